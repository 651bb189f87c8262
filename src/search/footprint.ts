/**
 * The memory that waiting subproblems take, unless shelved. Siblings share all their lists, and any two share the cuts that they have in
 * common, so each adds only its difference. It is reckoned from the lists' lengths, so that a search stays repeatable.
 */
import { countVertices, type WaitingNode } from "./shelf.js";

/** An entry of a list of cuts; a cut's objects; and each of its vertices, in its lists and its table. */
const BYTES = { perEntry: 200, perCut: 1500, perVertex: 24 };

/** Something that several subproblems may hold. */
type Part = readonly [identity: object, bytes: number];

function partsOf({ only, warmStart, shelved = [] }: WaitingNode): Part[] {
  const parts: Part[] = only ? [[only, only.byteLength]] : [];
  if (!warmStart) return parts;
  const { penalties, candidates, cuts = [], parityCuts = [] } = warmStart;
  const ofGraph = candidates ? candidates.ends.byteLength + candidates.usage.byteLength : 0;
  parts.push([penalties, 8 * penalties.length + ofGraph + BYTES.perCut * cuts.length]);
  for (const list of [parityCuts, shelved]) parts.push([list, BYTES.perEntry * list.length]);
  for (const { kept, vertexCount } of shelved) parts.push([kept, BYTES.perCut + BYTES.perVertex * vertexCount]);
  for (const cut of parityCuts) parts.push([cut.sets, BYTES.perCut + BYTES.perVertex * countVertices(cut)]);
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
