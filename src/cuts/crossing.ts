/**
 * A limit on how often a tour crosses the border of a set S, or passes between S and a second set T. It is priced like
 * any cut, but holds only for the tours of its own call.
 *
 * A lower limit becomes an upper one through the degrees in S. They add up to 2 |S|, and count an edge inside S twice,
 * and one that leaves it once. So where k edges go to T, the other edges count 2 |S| - k at most.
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

/** Tables on the groups of the other vertices, of S, and of T. A whole border has no T. */
const [OTHER, FROM, TO] = [1, 2, 3];
const ACROSS = Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 1, 0);
const BETWEEN = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0);
const NOT_BETWEEN = Uint8Array.of(0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 2, 0, 0, 0, 0, 0);

export class CrossingCut implements Cut {
  readonly blocks: readonly CutBlock[];
  readonly limit: number;
  readonly key: number;
  readonly grain: number = 1;
  readonly stepScale: number = 2;
  readonly isCondition: boolean = true;

  private readonly groups: Uint8Array;

  /** `set` is neither empty nor all `size` vertices, and has none in common with `to`. */
  constructor(
    readonly set: readonly number[],
    readonly to: readonly number[] | undefined,
    readonly side: "atLeast" | "atMost",
    readonly count: number,
    size: number,
  ) {
    const salt = (side === "atLeast" ? 0x10000000 : 0x20000000) + count;
    this.key = hashSet(set, to ? hashSet(to, salt) : salt);
    const groups = new Uint8Array(size).fill(OTHER);
    for (const vertex of set) groups[vertex] = FROM;
    for (const vertex of to ?? []) groups[vertex] = TO;
    this.groups = groups;
    const onAll = (table: Uint8Array, shift: number): CutBlock[] => {
      const shifts = new Float64Array(Math.sqrt(table.length));
      shifts[FROM] = shift;
      return [
        { members: identity(size), groups, groupCount: shifts.length, table, greatest: Math.max(...table), shifts },
      ];
    };
    if (side === "atMost")
      [this.blocks, this.limit] = [onAll(to ? BETWEEN : ACROSS, 0), to ? count : count - (count % 2)];
    else if (to) [this.blocks, this.limit] = [onAll(NOT_BETWEEN, 2), 2 * set.length - count];
    else {
      // Without T only the edges inside S count, so the sum can be halved.
      this.blocks = [{ ...setBlock(set), shifts: Float64Array.of(0, 1) }];
      this.limit = set.length - Math.ceil(count / 2);
    }
  }

  /** True if the limit counts that edge. */
  counts(u: number, v: number): boolean {
    return this.groups[u] * this.groups[v] === FROM * (this.to ? TO : OTHER);
  }

  isKeptBy(tour: EdgeBuffer): boolean {
    let crossings = 0;
    for (let edge = 0; edge < tour.count; edge++) crossings += +this.counts(tour.tails[edge], tour.heads[edge]);
    return this.side === "atLeast" ? crossings >= this.count : crossings <= this.count;
  }
}

/** With other names for their vertices. */
function renamed({ set, to }: Pick<Crossing, "set" | "to">, names: Int32Array): Pick<Crossing, "set" | "to"> {
  return { set: set.map((vertex) => names[vertex]), ...(to && { to: to.map((vertex) => names[vertex]) }) };
}

/** One cut for each limit. Returns the fault if there is one. */
export function crossingCuts(given: Crossing, { fromForm }: Numbering): CrossingCut[] | string {
  const fault = crossingFault(given, fromForm.length);
  if (fault) return fault;
  const { set, to } = renamed(given, fromForm);
  return SIDES.flatMap((side) =>
    given[side] === undefined ? [] : new CrossingCut(set, to, side, given[side], fromForm.length),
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
      cut instanceof CrossingCut ? [{ ...renamed(cut, toForm), [cut.side]: cut.count, multiplier }] : [],
    );
  },
};
