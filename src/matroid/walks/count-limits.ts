/**
 * Walks a base into limits on its class counts, and reads off the dual values there.
 *
 * The least weight Z is an M-convex function of the counts. So a class that is over its limit and can pass a
 * unit to no class with room proves that the limits cannot be met, and a state inside the limits from which no
 * single move is lighter is optimal among all of them.
 */

import type { BaseWalk, Stepper } from "./base-walk.js";
import type { Arc } from "./class-paths.js";

/** Class to its least and greatest count. A free one has -Infinity and Infinity. */
export interface CountLimits {
  readonly least: readonly number[];
  readonly most: readonly number[];
}

export const LIMITS_MET = -1;

function classesWhere({ counts }: Stepper, holds: (count: number, index: number) => boolean): number[] {
  const found: number[] = [];
  for (let index = 0; index < counts.length; index++) if (holds(counts[index], index)) found.push(index);
  return found;
}

const withSpare = (walk: Stepper, { least }: CountLimits): number[] =>
  classesWhere(walk, (count, at) => count > least[at]);
const withRoom = (walk: Stepper, { most }: CountLimits): number[] =>
  classesWhere(walk, (count, at) => count < most[at]);

/** Brings the counts inside the limits. Returns LIMITS_MET, or the class whose limit no base can meet. */
export function reachLimits(walk: Stepper, limits: CountLimits): number {
  for (;;) {
    const over = classesWhere(walk, (count, at) => count > limits.most[at]).slice(0, 1);
    const under = classesWhere(walk, (count, at) => count < limits.least[at]).slice(0, 1);
    if (over.length + under.length === 0) return LIMITS_MET;
    const [givers, takers] = [withSpare(walk, limits), withRoom(walk, limits)];
    // A move that mends two counts comes first, and then one with the first class that has the room.
    const move =
      walk.lightestMove(over.length > 0 ? over : givers.slice(0, 1), under.length > 0 ? under : takers.slice(0, 1)) ??
      (over.length > 0 ? walk.lightestMove(over, takers) : walk.lightestMove(givers, under));
    if (!move) return over[0] ?? under[0];
    walk.make(move);
  }
}

/** From inside the limits, makes every move that stays inside and lowers the weight. */
export function descendWithinLimits(walk: Stepper, limits: CountLimits): void {
  for (;;) {
    const move = walk.lightestMove(withSpare(walk, limits), withRoom(walk, limits));
    if (!move || move.change >= 0) return;
    walk.make(move);
  }
}

/** Lowers the bounds of the classes up to `last`, until none exceeds that of the far end of one of its arcs by more than the arc. */
function spread(
  bounds: number[],
  arcsAt: readonly (readonly Arc[])[],
  near: "from" | "to",
  changed: Iterable<number>,
  last: number,
): void {
  // Rounding may make a cycle of length 0 look negative, so the rounds are counted.
  for (let round = 0, latest = new Set(changed); round <= last && latest.size > 0; round++) {
    const next = new Set<number>();
    for (const far of latest) {
      for (const { [near]: index, change } of arcsAt[far]) {
        if (index > last || bounds[far] + change >= bounds[index]) continue;
        bounds[index] = bounds[far] + change;
        next.add(index);
      }
    }
    latest = next;
  }
}

/**
 * Moves the shifts as little as it takes for the optimal base to be a plain greedy optimum once each class's weights are
 * raised by its own. For that, shift i may exceed shift j by at most d(i, j), and a shift is positive only at a greatest
 * count, negative only at a least one. They are settled from the last class on, each within what the others still allow.
 */
export function fitShifts(walk: BaseWalk, { least, most }: CountLimits, shifts: Float64Array): void {
  const { counts, classCount } = walk;
  // How far each may rise above 0, and fall below it.
  const above = most.map((count, index) => (counts[index] < count ? 0 : Infinity));
  const below = least.map((count, index) => (counts[index] > count ? 0 : Infinity));
  const into = least.map((_, to) => walk.arcsInto(to));
  const outOf = least.map((): Arc[] => []);
  for (const arcs of into) for (const arc of arcs) outOf[arc.from].push(arc);
  for (let open = classCount - 1, changed = [...counts.keys()]; open >= 0; changed = [open--]) {
    spread(above, into, "from", changed, open);
    spread(below, outOf, "to", changed, open);
    const shift = Math.max(-below[open], Math.min(above[open], shifts[open]));
    // Rounding must not change a sign.
    shifts[open] = (counts[open] < most[open] ? Math.min(0, shift) : shift) + 0;
    [above[open], below[open]] = [shifts[open], -shifts[open]];
  }
}
