/**
 * The memory that waiting subproblems take. Siblings share all their lists, and any two share the cuts that they have in
 * common, so each adds only its difference. It is reckoned from the lists' lengths, so that a search stays repeatable.
 */
import type { WaitingNode } from "./shelf.js";

/** An entry of a list of cuts; a cut's objects; and each of its vertices, in its lists and its table. */
const BYTES = { perEntry: 200, perCut: 1500, perVertex: 24 };
/** The same for a cut that is shelved, and for each character of its text. */
const SHELVED_BYTES = { perEntry: 100, perCut: 120, perCharacter: 2 };

/** Something that several subproblems may hold. */
type Part = readonly [identity: object, bytes: number];

function partsOf({ only, warmStart, shelved = [] }: WaitingNode): Part[] {
  const parts: Part[] = only ? [[only, only.byteLength]] : [];
  if (!warmStart) return parts;
  const { penalties, candidates, cuts = [], parityCuts = [] } = warmStart;
  const ofGraph = candidates ? candidates.ends.byteLength + candidates.usage.byteLength : 0;
  parts.push([penalties, 8 * penalties.length + ofGraph + BYTES.perCut * cuts.length]);
  parts.push([parityCuts, BYTES.perEntry * parityCuts.length], [shelved, SHELVED_BYTES.perEntry * shelved.length]);
  for (const { kept } of shelved)
    parts.push([kept, SHELVED_BYTES.perCut + SHELVED_BYTES.perCharacter * kept.text.length]);
  for (const { handle, sets } of parityCuts)
    parts.push([sets, BYTES.perCut + BYTES.perVertex * sets.reduce((sum, set) => sum + set.length, handle.length)]);
  return parts.filter(([, bytes]) => bytes > 0);
}

export class Footprint {
  bytes: number = 0;
  private readonly nodes: Set<WaitingNode> = new Set();
  /** A part to the number of those that hold it. */
  private readonly holders: Map<object, number> = new Map();

  add(node: WaitingNode): void {
    this.nodes.add(node);
    this.count(node, 1);
  }

  /** False for one that it does not hold. */
  remove(node: WaitingNode): boolean {
    if (this.nodes.has(node)) this.count(node, -1);
    return this.nodes.delete(node);
  }

  private count(node: WaitingNode, change: 1 | -1): void {
    for (const [identity, bytes] of partsOf(node)) {
      const before = this.holders.get(identity) ?? 0;
      if (before === 0 || before + change === 0) this.bytes += change * bytes;
      if (before + change === 0) this.holders.delete(identity);
      else this.holders.set(identity, before + change);
    }
  }
}
