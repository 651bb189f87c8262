/** A first tour from a bound: follow the edges that its 1-trees used most, and jump to a near city when stuck. */
import type { Edge, Instance } from "../instance/instance.js";
import { successorLists, type TourCosts, type UsedEdge } from "./tour-costs.js";

/** Keeps the jumps from taking quadratic time on a large instance. */
const JUMPS_COMPARED = 3000;

export function firstTour(instance: Instance, costs: TourCosts, edges: readonly UsedEdge[]): number[] {
  const { asymmetric, fixedEdges } = instance;
  const preferred = successorLists(
    instance,
    edges.toSorted((a: UsedEdge, b: UsedEdge): number => b.usage - a.usage),
  );
  const fixedNext = successorLists(
    instance,
    fixedEdges.map((edge: Edge): UsedEdge => ({ edge, usage: 1 })),
  );
  // A path of fixed edges must be entered at its end.
  const inner = new Set(
    asymmetric
      ? fixedEdges.map((edge: Edge): number => edge[1])
      : [...fixedNext.keys()].filter((city: number): boolean => new Set(fixedNext[city]).size > 1),
  );
  const unvisited = new Set(preferred.keys());
  const nearest = (from: number | undefined): number => {
    let best = -1;
    let bestCost = Infinity;
    let compared = 0;
    for (const city of unvisited) {
      const jump = inner.has(city) ? Number.MAX_VALUE : from === undefined ? 0 : costs.between(from, city);
      if (jump < bestCost) [best, bestCost] = [city, jump];
      if (!inner.has(city) && ++compared === JUMPS_COMPARED) break;
    }
    return best;
  };
  const tour: number[] = [];
  for (let city = nearest(undefined); city >= 0; ) {
    tour.push(city);
    unvisited.delete(city);
    city =
      fixedNext[city].find((next: number): boolean => unvisited.has(next)) ??
      preferred[city].find((next: number): boolean => unvisited.has(next) && !inner.has(next)) ??
      nearest(city);
  }
  return tour;
}
