/** Blossoms that share no edge, which is what lets one count stand for them all. */
import type { Comb, CombCut } from "../../cuts/combs/comb.js";

interface PackedSet {
  readonly blossom: CombCut;
  /** The number of the latest set that was found to share a vertex with it. */
  metBy: number;
}

export class Packing {
  private readonly blossoms: Set<CombCut> = new Set();
  private readonly setsAt: Map<number, PackedSet[]> = new Map();
  private asked: number = 0;

  /** No blossom may touch the `avoided` vertices. */
  constructor(private readonly avoided: readonly number[]) {}

  get all(): CombCut[] {
    return [...this.blossoms];
  }

  /** Those that share an edge with it. Undefined if it touches an avoided vertex. */
  clashes({ handle, teeth }: Comb): CombCut[] | undefined {
    const found = new Set<CombCut>();
    for (const members of [handle, ...teeth]) {
      const mark = ++this.asked;
      for (const vertex of members) {
        if (this.avoided.includes(vertex)) return undefined;
        for (const set of this.setsAt.get(vertex) ?? []) {
          if (set.metBy === mark) found.add(set.blossom);
          set.metBy = mark;
        }
      }
    }
    return [...found];
  }

  /** False, with nothing changed, if it does not fit. */
  add(blossom: CombCut): boolean {
    if (this.clashes(blossom)?.length !== 0) return false;
    this.blossoms.add(blossom);
    for (const members of [blossom.handle, ...blossom.teeth]) {
      const set = { blossom, metBy: 0 };
      for (const vertex of members) this.setsAt.set(vertex, [...(this.setsAt.get(vertex) ?? []), set]);
    }
    return true;
  }

  remove(blossom: CombCut): void {
    this.blossoms.delete(blossom);
    for (const vertex of [blossom.handle, ...blossom.teeth].flat())
      this.setsAt.set(vertex, this.setsAt.get(vertex)?.filter((set) => set.blossom !== blossom) ?? []);
  }
}

/** Takes blossoms in order, skipping those that do not fit. */
export function packBlossoms(blossoms: readonly CombCut[], avoided: readonly number[]): CombCut[] {
  const packing = new Packing(avoided);
  return blossoms.filter((blossom) => packing.add(blossom));
}
