/** Where cities may be passed again, as on roads with dead ends, each leg of a tour is a shortest path. */

import { realList } from "../../matroid/basics/number-list.js";
import { legsOf } from "../answer.js";
import { forEachPair, matrixInstance } from "../create.js";
import { InputError } from "../errors.js";
import { checkInstance, checkVertex, cost, findId, type Instance, nameOf } from "../instance.js";
import { checkCityCount } from "../limits.js";
import type { Routing } from "../routing.js";
import type { SparseCosts } from "../sparse.js";
import { PathFinder } from "./path-finder.js";

/** The roads as lists: city u's are from starts[u] to starts[u + 1]. */
function roadLists(roads: Instance): SparseCosts {
  const { dimension: size, costs, closingArc: [end, start] = [] } = roads;
  if (costs.kind === "matrix" && costs.sparse) return costs.sparse;
  const [starts, targets, lengths] = [new Int32Array(size + 1), realList(), realList()];
  for (let u = 0; u < size; starts[++u] = targets.length) {
    for (let v = 0; v < size; v++) {
      const length = costs.kind === "matrix" ? costs.matrix[u * size + v] : cost(roads, u, v);
      if (length === Infinity || v === u || (u === end && v === start)) continue;
      targets.push(v);
      lengths.push(length);
    }
  }
  return { starts, targets: Int32Array.from(targets.view()), costs: lengths.view() };
}

const finders = new WeakMap<Instance, PathFinder>();

function finderOn(roads: Instance): PathFinder {
  const known = finders.get(roads);
  if (known) return known;
  const lists = roadLists(roads);
  if (lists.costs.some((length) => length < 0))
    throw new InputError("value", "cities cannot be passed again where a cost is negative");
  const finder = new PathFinder(lists);
  finders.set(roads, finder);
  return finder;
}

/** The instance whose costs are the shortest paths of `roads`. `walkOf` turns its tours back into roads. `onProgress` gets the share that is done, and may throw. */
export function withRevisits(roads: Instance, onProgress?: (share: number) => void): Instance {
  const { dimension: size, costs, asymmetric, fixedEdges, before, first, closingArc } = checkInstance(roads);
  checkCityCount(size, "matrix");
  if (fixedEdges.length > 0) throw new InputError("unsupported", "cities cannot be passed again where edges are fixed");
  const matrix = finderOn(roads).all(onProgress);
  if (closingArc) matrix[closingArc[0] * size + closingArc[1]] = 0;
  // The two directions may have been rounded differently.
  if (!asymmetric)
    forEachPair(size, (u, v) => {
      matrix[v * size + u] = matrix[u * size + v];
    });
  const display = costs.kind === "points" ? costs.coordinates : costs.display;
  const readAs = roads.readAs && `${roads.readAs}, with shortest paths as costs`;
  return {
    ...matrixInstance(matrix, size, { ...roads, asymmetric, display, readAs }),
    ...(before && { before, first }),
    ...(roads.schedule && { schedule: roads.schedule }),
    ...(roads.clusters && { clusters: roads.clusters }),
    ...(roads.skipCosts && { skipCosts: roads.skipCosts }),
    roads,
  };
}

/**
 * The same for tours that need visit only the `stops`, and may pass all other cities. Its cities are those stops in rising
 * order, with their own ids and labels. Paths are sought from the stops alone, so the roads may be very many.
 */
export function withStops(roads: Instance, stops: readonly number[], onProgress?: (share: number) => void): Instance {
  const { dimension, costs, ids, labels, asymmetric, name, warnings, advice } = checkInstance(roads);
  const own =
    roads.fixedEdges.length > 0 || (roads.before ?? roads.schedule ?? roads.clusters ?? roads.skipCosts ?? roads.roads);
  if (own)
    throw new InputError(
      "unsupported",
      "stops cannot be chosen from an instance that has conditions or revisits of its own",
    );
  if (!Array.isArray(stops) || stops.length === 0)
    throw new InputError("option", "the stops must be a list of at least one city");
  const cities = [...new Set(stops.map((stop) => checkVertex("the list of stops", stop, dimension)))].sort(
    (a, b) => a - b,
  );
  checkCityCount(costs.kind === "points" ? dimension : cities.length, "matrix");
  const matrix = finderOn(roads).between(cities, !asymmetric, onProgress);
  const apart = matrix.indexOf(Infinity);
  const [from, to] = [Math.floor(apart / cities.length), apart % cities.length].map((stop) =>
    nameOf(roads, cities[stop]),
  );
  const places = costs.kind === "points" ? costs.coordinates : costs.display;
  const details = {
    name,
    advice,
    asymmetric,
    ids: cities.map((city) => ids[city]),
    labels: labels && cities.map((city) => labels[city]),
    display: places && Float64Array.from(cities.flatMap((city) => [...places.subarray(3 * city, 3 * city + 3)])),
    readAs: roads.readAs && `${roads.readAs}, with the shortest paths between ${cities.length} stops as costs`,
    warnings: apart < 0 ? warnings : [...warnings, `no road leads from stop ${from} to stop ${to}`],
  };
  return { ...matrixInstance(matrix, cities.length, details), roads };
}

/** The city of the instance's roads that one of its own stands for. */
export function roadCityOf({ roads, ids }: Instance, city: number): number {
  return roads && roads.ids !== ids ? findId(roads.ids, ids[city]) : city;
}

/** Every city on the way, each time that it is passed, as the `roads` number it. A closed tour ends where it began. */
export function walkOf(instance: Instance, tour: readonly number[], routing: Routing = {}): number[] {
  const [{ roads }, onRoads] = [instance, (city: number): number => roadCityOf(instance, city)];
  const [finder, lengths] = [roads && finderOn(roads), new Float64Array(roads?.dimension ?? 0)];
  const walk = tour.slice(0, 1).map(onRoads);
  for (const [from, to] of legsOf(tour, routing).map((leg) => leg.map(onRoads))) {
    finder?.search(from, lengths, (city) => city === to);
    const leg = [to];
    const isByRoad = finder && from !== to && lengths[to] < Infinity && `${[from, to]}` !== `${roads?.closingArc}`;
    for (let city = to; isByRoad && finder.previous[city] !== from; leg.push(city)) city = finder.previous[city];
    if (walk.at(-1) !== from) walk.push(from);
    for (const city of leg.reverse()) walk.push(city);
  }
  return walk;
}
