/** A rough cycle may leave some salesmen without a city, and a search that is cut short has no time to mend that by moves. */

import { cost, type Instance } from "../instance/instance.js";
import { risingOrder } from "../matroid/basics/weight-sorter.js";

/** The same closed routes, but that each empty one takes over a part of another, at the place where that costs least. */
export function withoutEmptyRoutes(instance: Instance, tour: readonly number[], depot: number): number[] {
  const kept = tour.filter((city, at) => city !== depot || tour[(at + 1) % tour.length] !== depot);
  const detours = Float64Array.from(kept, (u, at) => {
    const v = kept[(at + 1) % kept.length];
    return u === depot || v === depot
      ? Infinity
      : cost(instance, u, depot) + cost(instance, depot, v) - cost(instance, u, v) || 0;
  });
  const places = new Set(risingOrder(detours).subarray(0, tour.length - kept.length));
  return kept.flatMap((city, at) => (places.has(at) ? [city, depot] : city));
}
