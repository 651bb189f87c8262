/**
 * A limit on how often a tour crosses the border of a set S. That number is even and at least 2, so "at most 2" and
 * "at least 4" split the tours in two. It is priced like any cut, but holds only for the tours of its own call.
 */
import type { Crossing } from "../instance/conditions/crossings.js";
import { crossingFault } from "../instance/conditions/crossings.js";
import { SIDES } from "../instance/conditions/rows.js";
import { identity } from "../matroid/basics/weight-sorter.js";
import { setBlock } from "../tree/candidates/block.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import {
  type Cut,
  type CutBlock,
  type CutFamily,
  hashSet,
  isMultiplier,
  type MultipliedCut,
  type Numbering,
} from "./cut.js";

/** It has one of the two limits. */
export interface WeightedCrossing extends Crossing {
  readonly multiplier: number;
}

const ACROSS = Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 1, 0);

export class CrossingCut implements Cut {
  readonly blocks: readonly CutBlock[];
  readonly limit: number;
  readonly key: number;
  readonly grain: number = 1;
  readonly stepScale: number = 2;
  readonly isCondition: boolean = true;

  /** `set` is neither empty nor all `size` vertices. */
  constructor(
    readonly set: readonly number[],
    readonly side: "atLeast" | "atMost",
    readonly count: number,
    size: number,
  ) {
    this.key = hashSet(set, side === "atLeast" ? 0x10000000 + count : 0x20000000 + count);
    if (side === "atLeast") {
      // The degrees in S add up to twice the edges inside it, plus the crossings.
      this.blocks = [{ ...setBlock(set), shifts: Float64Array.of(0, 1) }];
      this.limit = set.length - Math.ceil(count / 2);
      return;
    }
    const groups = new Uint8Array(size).fill(1);
    for (const vertex of set) groups[vertex] = 2;
    this.blocks = [
      { members: identity(size), groups, groupCount: 3, table: ACROSS, greatest: 1, shifts: new Float64Array(3) },
    ];
    this.limit = count - (count % 2);
  }

  isKeptBy(tour: EdgeBuffer): boolean {
    const inside = new Set(this.set);
    let crossings = 0;
    for (let edge = 0; edge < tour.count; edge++)
      crossings += +(inside.has(tour.tails[edge]) !== inside.has(tour.heads[edge]));
    return this.side === "atLeast" ? crossings >= this.count : crossings <= this.count;
  }
}

/** One cut for each limit. Returns the fault if there is one. */
export function crossingCuts(given: Crossing, { fromForm }: Numbering): CrossingCut[] | string {
  const fault = crossingFault(given, fromForm.length);
  if (fault) return fault;
  const set = given.set.map((vertex: number): number => fromForm[vertex]);
  return SIDES.flatMap((side) =>
    given[side] === undefined ? [] : new CrossingCut(set, side, given[side], fromForm.length),
  );
}

export const CROSSINGS: CutFamily<WeightedCrossing> = {
  read(listed: readonly WeightedCrossing[], numbering: Numbering): MultipliedCut[] | string {
    const read: MultipliedCut[] = [];
    for (const given of listed) {
      const cuts = crossingCuts(given, numbering);
      if (typeof cuts === "string") return cuts;
      if (!isMultiplier(given.multiplier)) return "a crossing needs a finite multiplier from 0";
      read.push({ cut: cuts[0], multiplier: given.multiplier });
    }
    return read;
  },
  write(cuts: readonly MultipliedCut[], { toForm }: Numbering): WeightedCrossing[] {
    return cuts.flatMap(({ cut, multiplier }: MultipliedCut): WeightedCrossing[] =>
      cut instanceof CrossingCut
        ? [{ set: cut.set.map((vertex: number): number => toForm[vertex]), [cut.side]: cut.count, multiplier }]
        : [],
    );
  },
};
