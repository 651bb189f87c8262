/** Two kinds of points on which the ascent crawls or the 1-trees mislead the heuristic, and a head start for each. */
import { fromPoints } from "../instance/from-memory.js";
import type { Instance } from "../instance/instance.js";
import { axesOf } from "../instance/metric.js";
import type { Task } from "./task.js";

/** Beyond this many cities, looking would eat into a time limit, and pricing a line's penalties takes quadratic time. */
const MOST_CITIES = 20_000;
const LEAST_CITIES_PER_SPOT = 2;

export interface Spots {
  /** One city for each place that has any. */
  readonly instance: Instance;
  readonly cities: readonly number[][];
}

function isPlainPoints({ instance, form }: Task): boolean {
  return form.geometry !== undefined && form.size === instance.dimension && form.size <= MOST_CITIES;
}

/** Where many cities coincide, a tour of their places visits each place's cities together. */
export function spotsOf(task: Task): Spots | undefined {
  const { costs, dimension } = task.instance;
  if (costs.kind !== "points" || !isPlainPoints(task)) return undefined;
  const axes = Math.max(...axesOf(costs.metric));
  const placeOf = (city: number): Float64Array => costs.coordinates.subarray(3 * city, 3 * city + axes);
  const citiesAt = new Map<string, number[]>();
  for (let city = 0; city < dimension; city++) {
    const place = placeOf(city).join();
    const together = citiesAt.get(place) ?? [];
    if (together.push(city) === 1) citiesAt.set(place, together);
  }
  if (citiesAt.size * LEAST_CITIES_PER_SPOT > dimension) return undefined;
  const cities = [...citiesAt.values()];
  const places = cities.map(([city]) => placeOf(city));
  return { instance: fromPoints(places, { metric: costs.metric }), cities };
}

/**
 * On a line, the penalties that make every edge at the root weigh nothing prove the tour that goes out and back.
 * Undefined unless `bound` is below that tour's length, which is seldom so off a line.
 */
export function linePenalties(task: Task, root: number, bound: number): number[] | undefined {
  if (!isPlainPoints(task)) return undefined;
  const { form } = task;
  const costsFrom = (u: number): number[] => Array.from(form.cityOf, (_, v) => (u === v ? 0 : form.cost(u, v)));
  const greatest = (costs: readonly number[]): number => costs.reduce((most, cost) => Math.max(most, cost));
  const fromRoot = costsFrom(root);
  const span = greatest(costsFrom(fromRoot.indexOf(greatest(fromRoot))));
  return bound < 2 * span ? fromRoot.map((cost) => -cost) : undefined;
}
