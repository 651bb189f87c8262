/**
 * Precedence cuts (Balas, Fischetti and Pulleyblank). Let every stop of X come before every stop of Y, and let R be the
 * stops that come before one of X or after one of Y. The stretch of a tour from the last of X to the first of Y visits
 * none of R. So if a set S holds X and none of Y, the stretch has an arc from A = S - R to B = the stops outside S and R.
 * An empty X stands for the origin as the tour's start, and an empty Y for the origin as its end.
 *
 * On the doubled form, the vertices that leave A have 2 |A| edges in all. So at most 2 |A| - 1 of them arrive outside B.
 */
import type { Order } from "../../instance/conditions/order.js";
import { isVertexSet } from "../../instance/instance.js";
import {
  type Cut,
  type CutBlock,
  type CutFamily,
  hashSet,
  isMultiplier,
  type MultipliedCut,
  type Numbering,
} from "../cut.js";

/** S, X and Y, as stops: the cities, and after them the one that joins a path's ends. None holds the origin. */
export interface PrecedenceSets {
  readonly set: readonly number[];
  readonly earlier: readonly number[];
  readonly later: readonly number[];
}

export interface WeightedPrecedenceCut extends PrecedenceSets {
  readonly multiplier: number;
}

const FROM_A = Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 1, 0);
/** These leave only the arcs from A to B in the border form. */
const SHIFTS = Float64Array.of(0, 2, 0);

/** 1 for each stop of R. There is one more entry, for the origin as a tour's end. */
export function skippedStops(
  { successors, predecessors }: Order,
  { earlier, later }: Omit<PrecedenceSets, "set">,
): Uint8Array {
  const skipped = new Uint8Array(successors.length + 1);
  for (const [from, onward] of [
    [earlier, predecessors],
    [later, successors],
  ] as const)
    for (const stack = [...from]; stack.length > 0; )
      for (const next of onward[stack.pop() ?? 0]) {
        if (!skipped[next]) stack.push(next);
        skipped[next] = 1;
      }
  return skipped;
}

export class PrecedenceCut implements Cut {
  readonly blocks: readonly CutBlock[];
  readonly limit: number;
  readonly key: number;
  readonly grain: number = 1;
  readonly stepScale: number = 0.25;
  readonly growth: number = 0.05;
  readonly isCondition: boolean = true;

  /** The sets must keep the rule. */
  constructor(
    readonly sets: PrecedenceSets,
    order: Order,
    { fromForm }: Numbering,
  ) {
    const count = order.successors.length;
    const skipped = skippedStops(order, sets);
    const inSet = new Set(sets.set);
    const [leaving, arriving]: number[][] = [[], []];
    for (let stop = 0; stop < count; stop++) {
      const isOrigin = stop === order.origin;
      if (isOrigin ? sets.earlier.length === 0 : inSet.has(stop) && !skipped[stop]) leaving.push(fromForm[stop]);
      if (isOrigin ? sets.later.length > 0 : inSet.has(stop) || skipped[stop]) arriving.push(fromForm[count + stop]);
    }
    const members = Int32Array.from([...leaving, ...arriving]);
    const groups = new Uint8Array(members.length).fill(2).fill(1, 0, leaving.length);
    this.blocks = [{ members, groups, groupCount: 3, table: FROM_A, greatest: 1, shifts: SHIFTS }];
    this.limit = 2 * leaving.length - 1;
    this.key = hashSet(members, 0x30000000);
  }
}

function keepsRule({ origin, precedes }: Order, { set, earlier, later }: PrecedenceSets): boolean {
  const inSet = new Set(set);
  return (
    earlier.length + later.length > 0 &&
    ![set, later].some((stops) => stops.includes(origin)) &&
    earlier.every((u) => inSet.has(u) && later.every((v) => precedes(u, v))) &&
    !later.some((v) => inSet.has(v))
  );
}

export const PRECEDENCE_CUTS: CutFamily<WeightedPrecedenceCut> = {
  /** Those that the call's own order does not bear out are left out. */
  read(listed: readonly WeightedPrecedenceCut[], numbering: Numbering): MultipliedCut[] | string {
    const order = numbering.form?.order;
    const read: MultipliedCut[] = [];
    for (const given of order ? listed : []) {
      const { set, earlier, later, multiplier } = given ?? {};
      if (
        !order ||
        ![set, earlier, later].every((stops) => isVertexSet(stops, order.successors.length)) ||
        !isMultiplier(multiplier)
      )
        return "a precedence cut needs three sets of stops and a finite multiplier from 0";
      if (keepsRule(order, given))
        read.push({ cut: new PrecedenceCut({ set, earlier, later }, order, numbering), multiplier });
    }
    return read;
  },
  write(cuts: readonly MultipliedCut[]): WeightedPrecedenceCut[] {
    return cuts.flatMap(({ cut, multiplier }) => (cut instanceof PrecedenceCut ? [{ ...cut.sets, multiplier }] : []));
  },
};
