/**
 * The symmetric problem of one closed tour that stands for an instance and its routing, cost for cost.
 *
 * First the cities become N *stops*:
 * - m salesmen add m - 1 copies of the depot, and no edge joins two of the m. A tour then falls into m routes.
 * - One path adds a *hub* that is 0 away from every city, with a fixed edge to each fixed end.
 * - Several paths add m *finishes*, each followed by its own depot at no cost. They are the fixed end and m - 1
 *   copies of it, or else are 0 away from every city.
 *
 * Asymmetric costs, several paths and an order of the cities have a direction, and are then *doubled*: stop i becomes the vertices i (leave)
 * and N + i (arrive), joined by a fixed edge of cost 0. The arc from i to j is the edge between i and N + j, and
 * there are no others. An order forbids the arcs that no tour in it can take, and so do time windows.
 *
 * Clusters and optional stops then rebuild that form, as forms/ says.
 */

import { orderOf, orderPairs, originOf } from "./conditions/order.js";
import { isIntegralUnder } from "./conditions/selection.js";
import { Timetable } from "./conditions/timetable.js";
import { InputError } from "./errors.js";
import { withChain } from "./forms/chain.js";
import { NO_CITY, type SymmetricForm } from "./forms/form.js";
import { withRings } from "./forms/rings.js";
import { cost, type Edge, type Instance, nameOf, pairKey, sparseOf } from "./instance.js";
import { checkCityCount } from "./limits.js";
import { pointCost, reorderGeometry } from "./metric.js";
import { checkRouting, type Routing, type RoutingInput } from "./routing.js";

interface Stops {
  readonly cityOf: Int32Array;
  readonly depots: readonly number[];
  readonly finishes: readonly number[];
  readonly hub: number;
  /** Arcs that every tour uses and that cost nothing. */
  readonly links: readonly Edge[];
}

function stopsOf(dimension: number, { salesmen, path }: Routing): Stops {
  const extra: number[] = [];
  const add = (city: number): number => dimension + extra.push(city) - 1;
  const withCopies = (city: number, count: number): number[] =>
    Array.from({ length: count }, (_: unknown, copy: number): number =>
      copy === 0 && city !== NO_CITY ? city : add(city),
    );
  const depots = salesmen ? withCopies(salesmen.depot, salesmen.count) : [];
  const finishes = path && depots.length > 1 ? withCopies(path.end ?? NO_CITY, depots.length) : [];
  const hub = path && finishes.length === 0 ? add(NO_CITY) : -1;
  const links = finishes.map((finish: number, route: number): Edge => [finish, depots[route]]);
  if (hub >= 0 && path?.start !== undefined) links.push([hub, path.start]);
  if (hub >= 0 && path?.end !== undefined) links.push([path.end, hub]);
  const cityOf = new Int32Array(dimension + extra.length);
  for (let stop = 0; stop < cityOf.length; stop++) cityOf[stop] = stop < dimension ? stop : extra[stop - dimension];
  return { cityOf, depots, finishes, hub, links };
}

/** The cost from one stop to another. */
function stopCosts(instance: Instance, { cityOf, depots, finishes }: Stops): (from: number, to: number) => number {
  const { costs, dimension } = instance;
  if (cityOf.length === dimension && costs.kind === "matrix" && !costs.sparse)
    return (from: number, to: number): number => costs.matrix[from * dimension + to];
  const [depot, successors] = [depots[0], new Int32Array(cityOf.length).fill(-1)];
  for (const [route, finish] of finishes.entries()) successors[finish] = depots[route];
  return (from: number, to: number): number => {
    if (successors[from] >= 0) return successors[from] === to ? 0 : Infinity;
    const [first, second] = [cityOf[from], cityOf[to]];
    if (finishes.length > 0 && (second === depot || (first === depot && successors[to] >= 0))) return Infinity;
    return first === NO_CITY || second === NO_CITY ? 0 : cost(instance, first, second);
  };
}

export function symmetricForm(instance: Instance, given: RoutingInput = {}): SymmetricForm {
  const routing = checkRouting(instance, given);
  const whole = formOfAllCities(instance, routing);
  return routing.clusters ? withRings(instance, whole) : routing.skipCosts ? withChain(instance, whole) : whole;
}

function formOfAllCities(instance: Instance, routing: Routing): SymmetricForm {
  const { dimension, costs } = instance;
  const stops = stopsOf(dimension, routing);
  const { depots, finishes, hub, links } = stops;
  const doubled = instance.asymmetric || finishes.length > 0 || routing.directed === true;
  if (doubled && !sparseOf(instance)) checkCityCount(dimension, "matrix");
  const count = stops.cityOf.length;
  const arrival = doubled ? count : 0;
  const cityOf = new Int32Array(count + arrival);
  cityOf.set(stops.cityOf);
  cityOf.set(stops.cityOf, arrival);
  const between = stopCosts(instance, stops);
  const first = finishes.length > 0 ? depots[0] : originOf(instance, routing);
  const pairs = orderPairs(instance, routing);
  const ends = { ...routing.path, origin: first };
  const timetable = routing.windows && new Timetable(instance, routing, count, pairs, ends);
  const order = timetable?.order ?? (pairs.length > 0 ? orderOf(instance, pairs, count, ends) : undefined);
  const edgeOf = ([from, to]: Edge): Edge => [from, arrival + to];
  const stopsAt = (city: number): readonly number[] =>
    city === depots[0] ? depots : city === finishes[0] ? finishes : [city];
  const arcsOf = (from: number, to: number): Edge[] =>
    stopsAt(from).flatMap((a: number): Edge[] => stopsAt(to).map((b: number): Edge => [a, b]));
  const isReturn = (from: number): boolean => finishes.length > 0 && stops.cityOf[from] === stops.cityOf[finishes[0]];
  const edgesOf = ([u, v]: Edge): Edge[] => {
    if (count === dimension && !routing.directed) return [edgeOf([u, v])];
    const arcs = doubled && !instance.asymmetric ? arcsOf(u, v).concat(arcsOf(v, u)) : arcsOf(u, v);
    return arcs.filter(([from]: Edge): boolean => !isReturn(from)).map(edgeOf);
  };
  const edgeToFix = (edge: Edge): Edge => {
    const edges = edgesOf(edge);
    if (edges.length === 1) return edges[0];
    const which = `the fixed or included edge from city ${nameOf(instance, edge[0])} to city ${nameOf(instance, edge[1])}`;
    const shared = edge.some((city: number): boolean => stopsAt(city).length > 1);
    const fault = shared
      ? "touches the depot or the paths' end, and would not say which salesman takes it"
      : "would not say in which direction one of several paths takes it";
    throw new InputError("unsupported", `${which} ${fault}`);
  };
  // An edge that may be taken either way is left to a constraint: see `withEdgesAsConstraints`.
  const fixed = [...(routing.directed ? [] : instance.fixedEdges.map(edgeToFix)), ...links.map(edgeOf)];
  for (let stop = 0; stop < arrival; stop++) fixed.push([stop, count + stop]);
  const forbidden = depots.flatMap((u: number, index: number): Edge[] =>
    (doubled ? depots.toSpliced(index, 1) : depots.slice(0, index)).map((v: number): Edge => edgeOf([u, v])),
  );
  const points = !doubled && costs.kind === "points" ? costs.geometry : undefined;
  const geometry =
    points && count > dimension
      ? reorderGeometry(
          points,
          cityOf.map((city: number): number => Math.max(0, city)),
        )
      : points;
  const doubledCost = (u: number, v: number): number => {
    if (u < count === v < count) return Infinity;
    const from = Math.min(u, v);
    const to = Math.max(u, v) - count;
    return from === to ? 0 : !order || (timetable ?? order).allowsArc(from, to) ? between(from, to) : Infinity;
  };
  const directCost =
    geometry && hub < 0 && !instance.isStrokes ? (u: number, v: number): number => pointCost(geometry, u, v) : between;
  return {
    size: cityOf.length,
    routing,
    doubled,
    integral: isIntegralUnder(instance, routing),
    selection: undefined,
    order,
    timetable,
    cityOf,
    geometry,
    hub: doubled ? -1 : hub,
    fixed,
    forbidden,
    depots,
    cost: doubled ? doubledCost : directCost,
    cityEdge(u: number, v: number): Edge | undefined {
      const [from, to] = [Math.min(u, v), Math.max(u, v) - arrival];
      const isReal = from !== to && cityOf[u] !== NO_CITY && cityOf[v] !== NO_CITY && !isReturn(from);
      return isReal ? [cityOf[from], cityOf[to + arrival]] : undefined;
    },
    ownEdges(): Edge[] {
      const own = fixed.filter(([u, v]: Edge): boolean => !this.cityEdge(u, v));
      for (let u = 0; u < cityOf.length; u++)
        for (let v = 0; cityOf[u] === NO_CITY && v < cityOf.length; v++)
          if (u !== v && this.cost(u, v) < Infinity) own.push([u, v]);
      return [...new Map(own.map((edge: Edge): [number, Edge] => [pairKey(...edge, cityOf.length), edge])).values()];
    },
    edgesOf,
    verticesOf(cities: Iterable<number>): { vertices: number[]; links: number } {
      const own = [...cities].flatMap(stopsAt);
      if (!doubled) return { vertices: own, links: 0 };
      const returns = own.includes(finishes[0]) && own.includes(depots[0]) ? finishes.length : 0;
      return { vertices: own.concat(own.map((stop) => count + stop)), links: own.length + returns };
    },
    edgeToFix,
    tourOf(cycle: ArrayLike<number>): number[] {
      const size = cycle.length;
      const start = Array.prototype.indexOf.call(cycle, first);
      const [next, previous] = [cycle[(start + 1) % size], cycle[(start + size - 1) % size]];
      const { path } = routing;
      const isBackwards = doubled
        ? next === count + first
        : hub >= 0 && (previous === path?.start || next === path?.end);
      const tour: number[] = [];
      for (let step = 0; step < size; step += doubled ? 2 : 1) {
        const city = cityOf[cycle[(start + (isBackwards ? size - step : step)) % size]];
        if (city !== NO_CITY) tour.push(city);
      }
      return tour;
    },
  };
}
