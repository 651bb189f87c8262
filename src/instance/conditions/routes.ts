/** The shape of an answer, as a kind of condition: its salesmen and its path's ends. */

import type { PathEnds, Routes } from "../answer.js";
import { routesOf } from "../answer.js";
import { InputError } from "../errors.js";
import type { Instance } from "../instance.js";
import { checkVertex, nameOf } from "../instance.js";
import type { Cities, ConditionKind, Excess } from "./kind.js";

const MAX_SALESMEN = 1000;

function checkPath(instance: Instance, path: PathEnds, depot: number | undefined): PathEnds {
  const { dimension } = instance;
  if (typeof path !== "object" || path === null)
    throw new InputError("option", `path must be { start, end }, where either may be left out, not ${path}`);
  const { start = depot, end } = path;
  if (start !== undefined) checkVertex("the path's start", start, dimension);
  if (end !== undefined) checkVertex("the path's end", end, dimension);
  if (depot !== undefined && start !== depot)
    throw new InputError(
      "option",
      `the salesmen's paths start at the depot, city ${nameOf(instance, depot)}; name no other start`,
    );
  if (end !== undefined && start === end && dimension > 1)
    throw new InputError("option", `a path from city ${nameOf(instance, end)} to itself is a tour; ask for no path`);
  return { ...(start !== undefined && { start }), ...(end !== undefined && { end }) };
}

function checkRoutes(instance: Instance, { salesmen, path }: Routes): Routes {
  if (salesmen === undefined) return path === undefined ? {} : { path: checkPath(instance, path, undefined) };
  const depot = checkVertex("the depot", salesmen?.depot, instance.dimension);
  const ends = path === undefined ? undefined : checkPath(instance, path, depot);
  const { count } = salesmen;
  const most = Math.min(
    MAX_SALESMEN,
    ends?.end === undefined ? instance.dimension - 1 : Math.max(1, instance.dimension - 2),
  );
  if (!Number.isInteger(count) || count < 1 || count > most) {
    throw new InputError("option", `the number of salesmen must be a whole number from 1 to ${most}, not ${count}`);
  }
  return { salesmen: { depot, count }, ...(ends && { path: ends }) };
}

/** The selection says which cities may be missing, where there is one. */
type Visiting = Routes & { clusters?: unknown; skipCosts?: unknown };

function visitFault(
  instance: Instance,
  tour: readonly number[],
  { salesmen, path, clusters, skipCosts }: Visiting,
): string | undefined {
  const { dimension } = instance;
  const routeCount = salesmen?.count ?? 1;
  const wanted = (city: number): number => (city === salesmen?.depot || city === path?.end ? routeCount : 1);
  const visits = new Int32Array(dimension);
  for (const city of tour) checkVertex("the tour", city, dimension);
  for (const city of tour)
    if (++visits[city] > 1 && wanted(city) === 1) return `the tour visits city ${nameOf(instance, city)} twice`;
  if (clusters || skipCosts) return undefined;
  const missed = visits.indexOf(0);
  if (missed >= 0)
    return `the tour has ${tour.length} of ${dimension} cities, and misses city ${nameOf(instance, missed)}`;
  for (const city of [salesmen?.depot, path?.end]) {
    if (city !== undefined && visits[city] !== routeCount)
      return `${routeCount} routes need city ${nameOf(instance, city)} ${routeCount} times in the tour, not ${visits[city]}`;
  }
  return undefined;
}

function routeFault(instance: Instance, tour: readonly number[], routing: Routes): string | undefined {
  const { start, end } = routing.path ?? {};
  const routes = routing.salesmen ? routesOf(tour, routing) : [tour];
  for (const route of tour.length > 0 ? routes : []) {
    const last = route[route.length - 1];
    if (start !== undefined && route[0] !== start)
      return `a path starts at city ${nameOf(instance, route[0])}, not at ${nameOf(instance, start)}`;
    if (end !== undefined && last !== end)
      return `a path ends at city ${nameOf(instance, last)}, not at ${nameOf(instance, end)}`;
    if (routes.length > 1 && route.length < (end === undefined ? 2 : 3)) return "a route visits no city of its own";
  }
  return undefined;
}

export const ROUTES: ConditionKind<Routes, Routes, Visiting> = {
  check: checkRoutes,
  // Answers of different shapes are no narrower than each other, but different.
  excess(_: Cities, own: Routes, other: Routes): Excess | undefined {
    if (own.salesmen?.count !== other.salesmen?.count || own.salesmen?.depot !== other.salesmen?.depot)
      return { field: "salesmen" };
    const isSame =
      !own.path === !other.path && own.path?.start === other.path?.start && own.path?.end === other.path?.end;
    return isSame ? undefined : { field: "path" };
  },
  fault: (instance, own, { tour }) => visitFault(instance, tour, own) ?? routeFault(instance, tour, own),
  describe({ ids }: Instance, { salesmen, path }: Routes): string[] {
    const ending = path?.end === undefined ? "" : ` to city ${ids[path.end]}`;
    if (salesmen)
      return [`are made of ${salesmen.count} ${path ? "open " : ""}routes from depot ${ids[salesmen.depot]}${ending}`];
    return path ? [`are open paths${path.start === undefined ? "" : ` from city ${ids[path.start]}`}${ending}`] : [];
  },
};
