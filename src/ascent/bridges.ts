/**
 * Edges between large groups of cities that lie far apart. A group's penalties move in long steps, and a city's
 * alpha-nearest edges all stay inside it. Without other ways between the groups, the ascent would chase a gain that
 * only the candidates' gaps allow, and have to go back at the next pricing.
 */
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";

/** Each group is joined to this many others, by so many edges each. */
const NEIGHBOURS = 6;
const EDGES = 2;

interface Bridge {
  readonly u: number;
  readonly v: number;
  readonly cost: number;
}

function byCost(first: Bridge, second: Bridge): number {
  return first.cost < second.cost ? -1 : +(first.cost > second.cost);
}

function shortestFrom(model: Model, u: number, others: readonly number[]): Bridge {
  let [v, cost] = [others[0], Infinity];
  for (const other of others) {
    const found = model.cost(u, other);
    if (found < cost) [v, cost] = [other, found];
  }
  return { u, v, cost };
}

/** Each group is given by a sample of its vertices. */
export function bridgesBetween(model: Model, groups: readonly (readonly number[])[]): EdgeBuffer {
  const edges = new EdgeBuffer(NEIGHBOURS * EDGES * groups.length);
  for (const group of groups) {
    const ways = groups
      .filter((other) => other !== group)
      .map((other) => group.map((u) => shortestFrom(model, u, other)).sort(byCost))
      .sort(([first], [second]) => byCost(first, second));
    for (const way of ways.slice(0, NEIGHBOURS)) for (const { u, v } of way.slice(0, EDGES)) edges.add(u, v, 0);
  }
  return edges;
}
