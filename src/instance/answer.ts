/** An answer is a list of cities: one closed tour, an open path, or several routes of either kind from a depot. */
import { type Edge, edgeKey, type Shape } from "./instance.js";

export interface Salesmen {
  depot: number;
  count: number;
}

/** An end that is left out is free. */
export interface PathEnds {
  start?: number | undefined;
  end?: number | undefined;
}

export interface Routes {
  /** This many routes start at the depot, and each visits at least one city that is not a depot or a fixed end. */
  salesmen?: Salesmen | undefined;
  /** The routes do not return. With salesmen, each starts at the depot, and all share a fixed end. */
  path?: PathEnds | undefined;
}

/** A tour lists the routes one after another, so the depot recurs in it. Each route starts at the depot. */
export function routesOf(tour: readonly number[], { salesmen, path }: Routes): number[][] {
  if (!salesmen || tour.length === 0) return tour.length > 0 ? [[...tour]] : [];
  const first = path ? 0 : Math.max(0, tour.indexOf(salesmen.depot));
  const routes: number[][] = [];
  for (let step = 0; step < tour.length; step++) {
    const city = tour[(first + step) % tour.length];
    if (city === salesmen.depot || step === 0) routes.push([]);
    routes[routes.length - 1].push(city);
  }
  return routes;
}

export function forEachLeg(tour: readonly number[], routing: Routes, visit: (from: number, to: number) => void): void {
  for (const route of routing.salesmen ? routesOf(tour, routing) : [tour]) {
    for (let at = 1; at < route.length; at++) visit(route[at - 1], route[at]);
    if (!routing.path && route.length > 1) visit(route[route.length - 1], route[0]);
  }
}

export function legsOf(tour: readonly number[], routing: Routes): Edge[] {
  const legs: Edge[] = [];
  forEachLeg(tour, routing, (from, to) => legs.push([from, to]));
  return legs;
}

/** What conditions ask about an answer, each worked out once and only on demand. */
export class Answer {
  private listed: Edge[] | undefined;
  private leaving: Edge[][] | undefined;
  private counts: Map<number, number> | undefined;

  constructor(
    private readonly instance: Shape,
    readonly tour: readonly number[],
    private readonly routes: Routes,
  ) {}

  get legs(): readonly Edge[] {
    this.listed ??= legsOf(this.tour, this.routes);
    return this.listed;
  }

  legsFrom(city: number): readonly Edge[] {
    if (!this.leaving) {
      this.leaving = Array.from({ length: this.instance.dimension }, (): Edge[] => []);
      for (const leg of this.legs) this.leaving[leg[0]].push(leg);
    }
    return this.leaving[city];
  }

  /** How often it takes an edge of the instance. A route to one city and back takes its edge twice. */
  uses(from: number, to: number): number {
    if (!this.counts) {
      const counts = new Map<number, number>();
      forEachLeg(this.tour, this.routes, (u, v) => {
        const key = edgeKey(this.instance, u, v);
        counts.set(key, (counts.get(key) ?? 0) + 1);
      });
      this.counts = counts;
    }
    return this.counts.get(edgeKey(this.instance, from, to)) ?? 0;
  }
}
