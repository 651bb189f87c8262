import { InputError } from "./errors.js";
import { checkVertex, cost, type Instance } from "./instance.js";

/** Why `tour` is not a tour of the instance, in terms of the cities' ids; undefined if it is one. */
export function tourFault(instance: Instance, tour: readonly number[]): string | undefined {
  const { dimension, ids } = instance;
  const successor = new Int32Array(dimension).fill(-1);
  for (const city of tour) checkVertex("the tour", city, dimension);
  for (const [position, city] of tour.entries()) {
    if (successor[city] >= 0) return `the tour visits city ${ids[city]} twice`;
    successor[city] = tour[(position + 1) % tour.length];
  }
  const missed = successor.indexOf(-1);
  if (missed >= 0) return `the tour has ${tour.length} of ${dimension} cities, and misses city ${ids[missed]}`;
  for (const [u, v] of instance.fixedEdges) {
    if (successor[u] === v || (!instance.asymmetric && successor[v] === u)) continue;
    return `the tour does not use the fixed edge from city ${ids[u]} to city ${ids[v]}`;
  }
  const blocked = tour.find((city: number): boolean => cost(instance, city, successor[city]) === Infinity);
  if (blocked === undefined) return undefined;
  return `the tour uses the forbidden edge from city ${ids[blocked]} to city ${ids[successor[blocked]]}`;
}

/** Checks that `tour` visits each city once and obeys the fixed and forbidden edges, and measures it. */
export function tourLength(instance: Instance, tour: readonly number[]): number {
  const fault = tourFault(instance, tour);
  if (fault) throw new InputError("value", fault);
  let length = 0;
  for (const [position, city] of tour.entries()) length += cost(instance, city, tour[(position + 1) % tour.length]);
  return length;
}
