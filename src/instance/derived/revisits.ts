/** Where cities may be passed again, as on roads with dead ends, each leg of a tour is a shortest path. */

import { realList } from "../../matroid/basics/number-list.js";
import { legsOf } from "../answer.js";
import { forEachPair, matrixInstance } from "../create.js";
import { InputError } from "../errors.js";
import { checkInstance, cost, type Instance } from "../instance.js";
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
    roads,
  };
}

/** Every city on the way, each time that it is passed. A closed tour ends where it began. */
export function walkOf({ roads }: Instance, tour: readonly number[], routing: Routing = {}): number[] {
  const [finder, lengths] = [roads && finderOn(roads), new Float64Array(roads?.dimension ?? 0)];
  const walk = tour.slice(0, 1);
  for (const [from, to] of legsOf(tour, routing)) {
    finder?.search(from, lengths, to);
    const leg = [to];
    const isByRoad = finder && from !== to && lengths[to] < Infinity && `${[from, to]}` !== `${roads?.closingArc}`;
    for (let city = to; isByRoad && finder.previous[city] !== from; leg.push(city)) city = finder.previous[city];
    walk.push(...(walk.at(-1) === from ? [] : [from]), ...leg.reverse());
  }
  return walk;
}
