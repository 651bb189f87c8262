/**
 * The shortest tour in an order, by dynamic programming. A state is the set of the stops visited so far, with the last
 * one. Only sets that hold all predecessors of their stops occur, and in a dense order those are few. Costs are rounded
 * down to the grid, and other conditions are ignored, so the result is a bound under those too.
 */

import type { SymmetricForm } from "../../instance/forms/form.js";
import { boundValue } from "../../instance/grid.js";
import type { Instance } from "../../instance/instance.js";
import { magnitudesOf } from "../../instance/magnitude.js";
import { demand } from "../demands.js";
import { MOST_VISITED_SETS } from "../format.js";

interface VisitedSet {
  /** The stops that may come next. */
  readonly open: readonly number[];
  /** Pairs of a last stop and the least cost of getting there. */
  readonly ways: number[];
}

export function boundByVisitedSets(instance: Instance, form: SymmetricForm, scale: number): number {
  const { order } = form;
  demand(order, "it has visitedSets, but no order");
  const { origin, successors, predecessors } = order;
  const count = successors.length;
  demand(
    count * (scale * magnitudesOf(instance).greatest + 1) < 2 ** 53,
    "the scale of visitedSets is too large to check exactly",
  );
  const stops = [...successors.keys()];
  const bits = stops.map((stop) => 1n << BigInt(stop));
  const needed = predecessors.map((earlier) => earlier.reduce((set, stop) => set | bits[stop], 0n));
  const arrive = ({ ways }: VisitedSet, stop: number): number => {
    let least = Infinity;
    for (let at = 0; at < ways.length; at += 2)
      least = Math.min(least, ways[at + 1] + Math.floor(scale * form.cost(ways[at], count + stop)));
    return least;
  };
  const first = { open: stops.filter((stop) => stop !== origin && needed[stop] === 0n), ways: [origin, 0] };
  // The keys are text, as a Map tells big integers apart by their lowest bits alone.
  let layer = new Map([["", { ...first, set: 0n }]]);
  for (let visited = 1, total = 0; visited < count; visited++) {
    const next: typeof layer = new Map();
    for (const from of layer.values()) {
      for (const stop of from.open) {
        const [set, least] = [from.set | bits[stop], arrive(from, stop)];
        if (least === Infinity) continue;
        const key = set.toString(32);
        let state = next.get(key);
        if (!state) {
          demand(++total <= MOST_VISITED_SETS, `its order has over ${MOST_VISITED_SETS} sets of visited stops`);
          const freed = successors[stop].filter((later) => (needed[later] & set) === needed[later]);
          state = { set, open: from.open.filter((other) => other !== stop).concat(freed), ways: [] };
          next.set(key, state);
        }
        state.ways.push(stop, least);
      }
    }
    layer = next;
  }
  const least = Math.min(...Array.from(layer.values(), (state) => arrive(state, origin)));
  return least < Infinity ? boundValue(BigInt(least), scale, instance.integral).bound : Infinity;
}
