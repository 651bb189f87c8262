/**
 * The memory that waiting subproblems take. Siblings share all their lists, and any two share the cuts that they have in
 * common, so each adds only its difference. It is reckoned from the lists' lengths, so that a search stays repeatable.
 */
import type { Subproblem } from "./subproblem.js";

/** An entry of a list of cuts; a cut's objects; and each of its vertices, in its lists, its table and the proof. */
const BYTES = { perEntry: 200, perCut: 1500, perVertex: 24 };

/** Something that several subproblems may hold. */
type Part = readonly [identity: object, bytes: number];

function partsOf({ only, warmStart }: Subproblem): Part[] {
  const parts: Part[] = only ? [[only, only.byteLength]] : [];
  if (!warmStart) return parts;
  const { penalties, candidates, cuts = [], parityCuts = [] } = warmStart;
  const ofGraph = candidates ? candidates.ends.byteLength + candidates.usage.byteLength : 0;
  parts.push([
    warmStart,
    8 * penalties.length + ofGraph + BYTES.perCut * cuts.length + BYTES.perEntry * parityCuts.length,
  ]);
  for (const { handle, sets } of parityCuts)
    parts.push([sets, BYTES.perCut + BYTES.perVertex * sets.reduce((sum, set) => sum + set.length, handle.length)]);
  return parts;
}

export class Footprint {
  bytes: number = 0;
  private readonly nodes: Set<Subproblem> = new Set();
  /** A part to the number of those that hold it. */
  private readonly holders: Map<object, number> = new Map();

  add(node: Subproblem): void {
    this.nodes.add(node);
    this.count(node, 1);
  }

  /** It passes over one that was never added. */
  remove(node: Subproblem): void {
    if (this.nodes.delete(node)) this.count(node, -1);
  }

  private count(node: Subproblem, change: 1 | -1): void {
    for (const [identity, bytes] of partsOf(node)) {
      const before = this.holders.get(identity) ?? 0;
      if (before === 0 || before + change === 0) this.bytes += change * bytes;
      if (before + change === 0) this.holders.delete(identity);
      else this.holders.set(identity, before + change);
    }
  }
}
