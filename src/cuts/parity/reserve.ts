/**
 * One pool for a whole search. A parity cut holds for every tour, so one that has carried weight in some subproblem may serve
 * any other, and looking it up costs far less than finding it again. Each round looks through a part of them.
 */
import type { Arena } from "../../kernels/arena.js";
import { average, part } from "../../kernels/cuts/frames.js";
import { identity } from "../../matroid/basics/weight-sorter.js";
import type { Cut, TwinFinder } from "../cut.js";
import { ParityCut, withAncestors } from "./parity-cut.js";
import { slackOf } from "./rows.js";
import { type AverageTree, openEdges } from "./support.js";

const MOST_BYTES = 96 * 2 ** 20;
/** Beside its block, a cut takes about this much for its objects, and for each vertex of the lists that results share. */
const [BYTES_PER_CUT, BYTES_PER_LISTED] = [1500, 8];
/** A round measures so many cuts, and takes at most so many of them, each violated by more than this. */
const [MOST_MEASURED, MOST_TAKEN, LEAST_VIOLATION] = [2000, 200, 0.1];

function bytesOf({ blocks, listed }: ParityCut): number {
  return BYTES_PER_CUT + blocks[0].packed.length + BYTES_PER_LISTED * listed.length;
}

function haveSameParts(first: ParityCut, second: ParityCut): boolean {
  const areEqual = <Item>(one: ArrayLike<Item>, other: ArrayLike<Item>): boolean =>
    one.length === other.length && Array.prototype.every.call(one, (item, at) => item === other[at]);
  return areEqual(first.parents, second.parents) && areEqual(first.listed, second.listed);
}

/** Different parts may add up to one cut. */
function groupedByKey(cuts: readonly ParityCut[]): Map<number, ParityCut[]> {
  const groups = new Map<number, ParityCut[]>();
  for (const cut of cuts) groups.set(cut.key, [...(groups.get(cut.key) ?? []), cut]);
  return groups;
}

export class CutReserve {
  /** By their keys, those that have carried weight last at the end. */
  private readonly cuts: Map<number, ParityCut> = new Map();
  private bytes: number = 0;
  /** The keys of those that calls have brought since `takeNew`. */
  private readonly newKeys: Set<number> = new Set();
  /** Those that this turn through the reserve has yet to look at. */
  private waiting: ParityCut[] = [];

  /** Those that have gone longest without weight make room. Cuts from another reserve do not count as new. */
  keep(cuts: readonly ParityCut[], areForeign: boolean = false): void {
    for (const cut of cuts) {
      if (!this.drop(cut) && !areForeign) this.newKeys.add(cut.key);
      this.cuts.set(cut.key, cut);
      this.bytes += bytesOf(cut);
    }
    for (const cut of this.cuts.values()) {
      if (this.bytes <= MOST_BYTES) break;
      this.drop(cut);
      this.newKeys.delete(cut.key);
    }
  }

  takeNew(): ParityCut[] {
    const cuts = [...this.newKeys].flatMap((key) => this.cuts.get(key) ?? []);
    this.newKeys.clear();
    return cuts;
  }

  /** For one list that is read. Cuts that came back as copies would pile up as each other's ancestors. */
  twinFinder(): TwinFinder {
    let byKey: Map<number, ParityCut[]> | undefined;
    return <Kind extends Cut>(cut: Kind): Kind | undefined => {
      byKey ??= groupedByKey(withAncestors([...this.cuts.values()]));
      const twin = byKey.get(cut.key)?.find((each) => cut instanceof ParityCut && haveSameParts(cut, each));
      return twin as Cut as Kind | undefined;
    };
  }

  /** The most violated of the next ones that are not `isKnown`. */
  violated(arena: Arena, graph: AverageTree, isKnown: (key: number) => boolean): ParityCut[] {
    if (this.waiting.length === 0) this.waiting = [...this.cuts.values()].filter(({ key }) => !isKnown(key));
    const next = this.waiting.splice(-MOST_MEASURED);
    if (next.length === 0) return [];
    arena.open(average, graph);
    arena.open(part, openEdges(arena, identity(graph.vertexCount)));
    const found = next
      .map((cut) => ({ cut, violation: -2 * slackOf(arena, cut) }))
      .filter(({ violation }) => violation > LEAST_VIOLATION);
    return found
      .sort((a, b) => b.violation - a.violation)
      .slice(0, MOST_TAKEN)
      .map(({ cut }) => cut);
  }

  /** False if it had no such cut. */
  private drop({ key }: ParityCut): boolean {
    const kept = this.cuts.get(key);
    if (kept) this.bytes -= bytesOf(kept);
    return this.cuts.delete(key);
  }
}
