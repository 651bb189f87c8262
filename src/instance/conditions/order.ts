/**
 * Which cities come before which, closed under transitivity. A tour is read from its *origin*: the first city of a
 * closed tour, or the stop that joins a path's ends. The origin is both before and after all others, and is in no pair.
 */

import type { Answer, Routes } from "../answer.js";
import { InputError } from "../errors.js";
import type { Edge, EdgeInput, Instance, Named } from "../instance.js";
import { checkEdges, checkVertex, nameOf } from "../instance.js";
import type { Cities, ConditionKind, Excess } from "./kind.js";
import { spellList } from "./kind.js";
import { ROUTES } from "./routes.js";

export interface Ordered extends Routes {
  /** Pairs of cities: the first is visited before the second. A closed tour is read from `first`. */
  before?: EdgeInput | undefined;
  /** The city from which a closed tour is listed. Default: 0. */
  first?: number | undefined;
}

export interface Order {
  readonly origin: number;
  /** By stop, those that follow and precede it with none between. */
  readonly successors: readonly (readonly number[])[];
  readonly predecessors: readonly (readonly number[])[];
  precedes(u: number, v: number): boolean;
  /** False if v comes before u, or if another stop must lie between them. */
  allowsArc(u: number, v: number): boolean;
}

export interface OrderEnds {
  readonly origin: number;
  /** A path's fixed ends. */
  readonly start?: number | undefined;
  readonly end?: number | undefined;
}

/** Each stop before those that precede it. */
function latestFirst(cities: Named, later: readonly (readonly number[])[]): number[] {
  const sorted: number[] = [];
  /** By stop, how many of its pairs have been followed; -1 before it is reached, and Infinity once it is sorted. */
  const followed = later.map(() => -1);
  for (const top of later.keys()) {
    for (const path = followed[top] < 0 ? [top] : []; path.length > 0; ) {
      const stop = path[path.length - 1];
      followed[stop] = Math.max(0, followed[stop]);
      const next = later[stop][followed[stop]++];
      if (next === undefined) followed[sorted[sorted.push(path.pop() ?? stop) - 1]] = Infinity;
      else if (followed[next] < 0) path.push(next);
      else if (followed[next] < Infinity) {
        const cycle = [...path.slice(path.indexOf(next)), next].map((city) => nameOf(cities, city));
        throw new InputError("value", `the order has a cycle: city ${cycle.join(" before ")}`);
      }
    }
  }
  return sorted;
}

function laterLists(
  cities: Named,
  pairs: readonly Edge[],
  count: number,
  { origin, start, end }: OrderEnds,
): number[][] {
  const later = Array.from({ length: count }, (): number[] => []);
  for (const [u, v] of pairs) {
    const reason = v === origin || v === start ? "the first city" : u === end && "the path's end";
    if (reason)
      throw new InputError(
        "value",
        `city ${nameOf(cities, u)} cannot come before city ${nameOf(cities, v)}, as ${nameOf(cities, u === end ? u : v)} is ${reason}`,
      );
    if (u !== origin) later[u].push(v);
  }
  for (let city = 0; city < count; city++) {
    if (city !== origin && start !== undefined && city !== start) later[start].push(city);
    if (city !== origin && end !== undefined && city !== end) later[city].push(end);
  }
  return later;
}

/** There are `count` stops, of which the cities come first. */
export function orderOf(cities: Named, pairs: readonly Edge[], count: number, ends: OrderEnds): Order {
  const { origin } = ends;
  const later = laterLists(cities, pairs, count, ends);
  const words = (count + 31) >> 5;
  /** By stop, a bit for each that comes after it, and for each that comes after one of those. */
  const [after, farAfter] = [new Int32Array(count * words), new Int32Array(count * words)];
  const has = (bits: Int32Array, u: number, v: number): boolean => ((bits[u * words + (v >> 5)] >> v) & 1) === 1;
  const successors = later.map((): number[] => []);
  const predecessors = later.map((): number[] => []);
  for (const u of latestFirst(cities, later)) {
    for (const v of later[u])
      for (let word = 0; word < words; word++) farAfter[u * words + word] |= after[v * words + word];
    after.set(farAfter.subarray(u * words, (u + 1) * words), u * words);
    for (const v of later[u]) {
      if (has(after, u, v)) continue;
      after[u * words + (v >> 5)] |= 1 << v;
      successors[u].push(v);
      predecessors[v].push(u);
    }
  }
  return {
    origin,
    successors,
    predecessors,
    precedes: (u, v) => has(after, u, v),
    allowsArc(u: number, v: number): boolean {
      if (u === origin || v === origin) return (u === origin ? predecessors[v] : successors[u]).length === 0;
      return !has(after, v, u) && !has(farAfter, u, v);
    },
  };
}

/** The instance's own pairs, and the given ones, which have been checked. */
export function orderPairs(cities: Pick<Cities, "before">, { before = [] }: Ordered): Edge[] {
  return [...(cities.before ?? []), ...(before as readonly Edge[])];
}

/** The origin of a path is the stop after the cities. */
export function originOf({ dimension }: Cities, { salesmen, path, first = 0 }: Ordered): number {
  return path ? dimension : (salesmen?.depot ?? first);
}

function checkFirst({ dimension, ids }: Instance, { salesmen, path }: Routes, first: number): void {
  checkVertex("first", first, dimension);
  if ((salesmen || path) && first !== (salesmen?.depot ?? path?.start))
    throw new InputError(
      "option",
      `only a closed tour of one salesman can be listed from city ${ids[first]}; give a path's start, or the depot, instead`,
    );
}

/** `first` stays only if an order needs it. */
function checkOrder(instance: Instance, given: Ordered): Ordered {
  const routes = ROUTES.check(instance, given);
  const { first = instance.first ?? 0 } = given;
  if (given.first !== undefined) checkFirst(instance, routes, first);
  const before = checkEdges("before", given.before, instance.dimension);
  if (before.length === 0 && !instance.before) return {};
  if ((routes.salesmen?.count ?? 1) > 1)
    throw new InputError("unsupported", "an order of the cities is for one salesman, not for several");
  if (instance.before && !routes.path && originOf(instance, { ...routes, first }) !== (instance.first ?? 0))
    throw new InputError(
      "option",
      `the instance's own order is read from city ${nameOf(instance, instance.first ?? 0)}; name no other first city`,
    );
  return {
    ...(before.length > 0 && { before }),
    ...(first > 0 && !routes.salesmen && !routes.path && { first }),
  };
}

export const ORDER: ConditionKind<Ordered, Ordered, Ordered> = {
  check: checkOrder,
  excess(cities: Cities, own: Ordered, other: Ordered): Excess | undefined {
    if (!own.before?.length) return undefined;
    const [pairs, origin] = [orderPairs(cities, other), originOf(cities, other)];
    if (pairs.length > 0 && origin !== originOf(cities, own))
      return { field: "first", detail: "an order from another first city" };
    const { precedes } = orderOf(cities, pairs, cities.dimension + +(other.path !== undefined), {
      ...other.path,
      origin,
    });
    const extra = own.before.find(([u, v]) => pairs.length === 0 || !(u === origin || precedes(u, v)));
    const pair = extra?.map((city) => cities.ids[city]).join(" before ");
    return extra && { field: "before", detail: `the tours with ${pair}, which the given order does not ask for` };
  },
  fault(instance: Instance, own: Ordered, { tour }: Answer): string | undefined {
    const pairs = orderPairs(instance, own);
    if (pairs.length === 0) return undefined;
    const offset = own.path ? 0 : tour.length - tour.indexOf(originOf(instance, own));
    const places = new Int32Array(tour.length);
    for (const [at, city] of tour.entries()) places[city] = (at + offset) % tour.length;
    const [u, v] = pairs.find(([earlier, later]) => places[earlier] > places[later]) ?? [];
    if (u === undefined || v === undefined) return undefined;
    return `the tour visits city ${nameOf(instance, v)} before city ${nameOf(instance, u)}, against the order`;
  },
  describe(instance: Instance, own: Ordered, isBrief: boolean): string[] {
    const [{ ids }, count] = [instance, orderPairs(instance, own).length];
    if (count === 0) return [];
    if (isBrief) return [`keep the order of ${count === 1 ? "a pair" : `${count} pairs`} of cities`];
    const from = own.path ? "" : `, counted from city ${ids[originOf(instance, own)]},`;
    const keep = (noun: string, pairs: EdgeInput | undefined): string[] =>
      pairs ? [`keep${from} ${spellList(noun, pairs, ([u, v]) => `${ids[u]} before ${ids[v]}`)}`] : [];
    return [...keep("instance's pair", instance.before), ...keep("pair", own.before)];
  },
};
