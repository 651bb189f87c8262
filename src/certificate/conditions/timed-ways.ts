/**
 * The shortest tour that is on time, by dynamic programming. A *way* leads from the origin through a set of stops. It is
 * dropped if another through that set and to the same stop is no dearer and no later, if an urgent stop can no longer be
 * reached, or if its cost and a bound on the rest reach `below`. Costs are rounded down to the grid, and other conditions are
 * ignored, so the lesser of `below` and the best tour that is left bounds all tours.
 *
 * The rest of a tour is a walk of so many arcs to the origin that never turns straight back. If each arrival earns its
 * stop's prize, the rest costs at least the cheapest such walk, plus the prizes of the stops that it has yet to visit.
 */
import type { Timetable } from "../../instance/conditions/timetable.js";
import { boundValue } from "../../instance/grid.js";
import { magnitudesOf } from "../../instance/magnitude.js";
import { demand, type Fields, listOf, optional, wholeNumber } from "../demands.js";
import { MOST_TIMED_WAYS, URGENT_STOPS } from "../format.js";
import type { Scope } from "../scope.js";

interface Way {
  readonly stop: number;
  readonly cost: number;
  readonly time: number;
}

/** A set is a text with a 1 for each stop that it holds. */
type Layer = Map<string, Way[]>;

/** By the place of a stop in the tour, and by that stop. A stop's place leaves room for all that the order puts before and after it. */
function cheapestWalks({ order, count }: Timetable, costs: readonly number[][], prizes: readonly number[]): number[][] {
  const stops = [...costs.keys()];
  const [before, after] = [
    stops.map((v) => stops.filter((u) => order.precedes(u, v)).length),
    stops.map((u) => stops.filter((v) => order.precedes(u, v)).length),
  ];
  const walks: number[][] = [];
  // By stop: its cheapest walk, that walk's next stop, and the cheapest with another.
  let later = stops.map((stop) => (stop === order.origin ? [0, -1, 0] : [Infinity, -1, Infinity]));
  for (let place = count - 1; place > 0; place--) {
    const onward = later;
    later = stops.map((u) => {
      let [best, next, second] = [Infinity, -1, Infinity];
      for (const v of u !== order.origin && place > before[u] && place < count - after[u] ? stops : []) {
        const cost = costs[u][v] - prizes[v] + onward[v][onward[v][1] === u ? 2 : 0];
        if (cost < best) [best, next, second] = [cost, v, best];
        else second = Math.min(second, cost);
      }
      return [best, next, second];
    });
    walks[place] = later.map(([best]) => best);
  }
  return walks;
}

/** Those of the ways to one stop that no other is at least as good as. */
function undominated(ways: Way[]): Way[] {
  let soonest = Infinity;
  return ways
    .sort((a, b) => a.cost - b.cost || a.time - b.time)
    .filter(({ time }) => {
      const isSooner = time < soonest;
      soonest = Math.min(soonest, time);
      return isSooner;
    });
}

/** For the tours on the edges of the form that `isUsable` lets pass. */
export function boundByTimedWays(
  { instance, form }: Scope,
  timetable: Timetable,
  scale: number,
  fields: Fields,
  isUsable: (u: number, v: number) => boolean,
): number {
  const { count, order, deadlines } = timetable;
  const prizes = listOf(fields.prizes, "the prizes of visitedSets").map((prize) => wholeNumber(prize, "a prize"));
  const below = optional(fields.below, (given) => wholeNumber(given, "the below of visitedSets")) ?? Infinity;
  demand(prizes.length === count, `visitedSets must have ${count} prizes`);
  demand(
    count * (scale * magnitudesOf(instance).greatest + 1 + 2 * Math.max(...prizes.map(Math.abs))) < 2 ** 53,
    "the numbers of visitedSets are too large to check exactly",
  );
  const stops = [...prizes.keys()];
  const costs = stops.map((u) =>
    stops.map((v) => (u === v || !isUsable(u, count + v) ? Infinity : Math.floor(scale * form.cost(u, count + v)))),
  );
  const walks = cheapestWalks(timetable, costs, prizes);
  const byDeadline = stops.filter((stop) => stop !== order.origin).sort((u, v) => deadlines[u] - deadlines[v] || u - v);
  const extended = (ways: readonly Way[], stop: number): Way[] =>
    ways
      .map((way) => ({ stop, cost: way.cost + costs[way.stop][stop], time: timetable.begin(way.time, way.stop, stop) }))
      .filter(({ cost, time }) => cost < Infinity && time < Infinity);
  let layer: Layer = new Map([
    ["0".repeat(count), [{ stop: order.origin, cost: 0, time: timetable.opens[order.origin] }]],
  ]);
  for (let place = 1, total = 0; place < count; place++) {
    const next: Layer = new Map();
    for (const [set, ways] of layer) {
      const left = byDeadline.filter((stop) => set[stop] === "0");
      const [urgent, toEarn] = [
        left.slice(0, URGENT_STOPS),
        left.reduce((sum, stop) => sum + prizes[stop], prizes[order.origin]),
      ];
      for (const stop of left) {
        if (walks[place][stop] === Infinity || order.predecessors[stop].some((earlier) => set[earlier] === "0"))
          continue;
        const rest = walks[place][stop] + toEarn - prizes[stop];
        const kept = extended(ways, stop).filter(
          ({ cost, time }) =>
            cost + rest < below && urgent.every((other) => other === stop || timetable.mayReach(time, stop, other)),
        );
        if (kept.length === 0) continue;
        const [grown, best] = [`${set.slice(0, stop)}1${set.slice(stop + 1)}`, undominated(kept)];
        next.set(grown, best.concat(next.get(grown) ?? []));
        total += best.length;
        demand(total <= MOST_TIMED_WAYS, `its time windows leave over ${MOST_TIMED_WAYS} ways`);
      }
    }
    layer = next;
  }
  const least = extended([...layer.values()].flat(), order.origin).reduce((so, { cost }) => Math.min(so, cost), below);
  return least < Infinity ? boundValue(BigInt(least), scale, instance.integral).bound : Infinity;
}
