/**
 * Where cities coincide, the 1-trees spread over them, which misleads the heuristics and hides violated cuts. Their places
 * make an easier instance, whose tour and duals start the search. That search is still needed: under rounded costs, it
 * can pay to visit a place twice.
 */
import type { WarmStart, WeightedParityCut } from "../../bound/index.js";
import { fromPoints } from "../../instance/from-memory.js";
import type { Instance } from "../../instance/instance.js";
import { axesOf } from "../../instance/metric.js";
import type { SearchProblem } from "../problem.js";

/** Beyond this many cities, looking would eat into a time limit, and pricing a line's penalties takes quadratic time. */
const MOST_CITIES = 20_000;
const LEAST_CITIES_PER_PLACE = 1.1;

export interface DistinctPlaces {
  /** One city for each place that has any. */
  readonly instance: Instance;
  readonly cities: readonly number[][];
}

/** The vertices are the cities, and are points. */
export function isPlainPoints({ instance, form }: SearchProblem): boolean {
  return (
    form.geometry !== undefined && form.size === instance.dimension && !instance.isStrokes && form.size <= MOST_CITIES
  );
}

/** Where many cities coincide, a tour of their places visits each place's cities together. */
export function distinctPlacesOf(problem: SearchProblem): DistinctPlaces | undefined {
  const { costs, dimension } = problem.instance;
  if (costs.kind !== "points" || !isPlainPoints(problem) || problem.hasSideConditions) return undefined;
  const axes = Math.max(...axesOf(costs.metric));
  const placeOf = (city: number): Float64Array => costs.coordinates.subarray(3 * city, 3 * city + axes);
  const citiesAt = new Map<string, number[]>();
  for (let city = 0; city < dimension; city++) {
    const place = placeOf(city).join();
    const together = citiesAt.get(place) ?? [];
    if (together.push(city) === 1) citiesAt.set(place, together);
  }
  if (citiesAt.size * LEAST_CITIES_PER_PLACE > dimension) return undefined;
  const cities = [...citiesAt.values()];
  const points = cities.map(([city]) => placeOf(city));
  return { instance: fromPoints(points, { metric: costs.metric }), cities };
}

/**
 * A cut on the places, with each place replaced by its cities. It is violated as much as before by a 1-tree that keeps
 * each place's cities together, provided that the edges among them lose nothing in rounding. So a place that is an odd
 * number of times in the sets and the parents becomes a set itself.
 */
function liftCuts(cities: DistinctPlaces["cities"], cuts: readonly WeightedParityCut[]): WeightedParityCut[] {
  const lift = (places: readonly number[]): number[] => places.flatMap((place) => cities[place]);
  /** By cut, a place of several cities to the coefficient of the edges among them. */
  const inner: Map<number, number>[] = [];
  return cuts.map(({ handle, sets, parents, multiplier }) => {
    const twice = new Map<number, number>();
    const count = (place: number, amount: number): void => {
      if (cities[place].length > 1) twice.set(place, (twice.get(place) ?? 0) + amount);
    };
    for (const place of handle) count(place, 2);
    for (const place of sets.flat()) count(place, 1);
    for (const parent of parents) for (const [place, coefficient] of inner[parent]) count(place, coefficient);
    inner.push(new Map([...twice].map(([place, sum]) => [place, Math.ceil(sum / 2)])));
    const odd = [...twice].filter(([, sum]) => sum % 2 === 1).map(([place]) => cities[place]);
    return { handle: lift(handle), sets: [...sets.map(lift), ...odd], parents, multiplier };
  });
}

/** The places' duals, for the cities. */
export function liftDuals({ cities }: DistinctPlaces, { penalties, parityCuts = [], root = 0 }: WarmStart): WarmStart {
  const lifted: number[] = [];
  for (const [place, together] of cities.entries()) for (const city of together) lifted[city] = penalties[place];
  return { penalties: lifted, parityCuts: liftCuts(cities, parityCuts), root: cities[root][0], method: "parity" };
}
