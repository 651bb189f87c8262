/**
 * Which cities a tour visits, as a kind of condition: one of each cluster, or all but those that it pays to skip. The cities
 * that the routes name, and a first city, are *pinned*: every tour visits them.
 */

import type { Answer } from "../answer.js";
import { InputError, quote } from "../errors.js";
import { checkVertex, type Instance, nameOf } from "../instance.js";
import { checkCityCount, MAX_COST } from "../limits.js";
import { type Cities, type ConditionKind, type Excess, spellList } from "./kind.js";
import type { Timed } from "./windows.js";

export interface Selective extends Timed {
  /** Sets of cities that share none. A tour visits exactly one city of each, and every city that is in none. */
  clusters?: readonly (readonly number[])[] | undefined;
  /** By city, what it costs to leave it out; Infinity if it must be visited. A tour's length includes these costs. */
  skipCosts?: readonly number[] | undefined;
}

function isSelective({ clusters, skipCosts }: Selective): boolean {
  return clusters !== undefined || skipCosts !== undefined;
}

export function pinnedCities({ salesmen, path, first }: Selective): number[] {
  return [...new Set([salesmen?.depot, path?.start, path?.end, first])].filter((city) => city !== undefined);
}

/** Under skip costs, the first stop that every tour visits. For a path it is the one that joins the ends. */
export function anchorOf(own: Selective): number | undefined {
  const pinned = pinnedCities(own);
  return own.path
    ? own.skipCosts?.length
    : own.skipCosts?.findIndex((cost, city) => cost === Infinity || pinned.includes(city));
}

export function isIntegralUnder({ integral }: Instance, { skipCosts = [] }: Selective): boolean {
  return integral && skipCosts.every((cost) => cost === Infinity || Number.isInteger(cost));
}

/** Rising. */
export function citiesLeftOut({ dimension }: Pick<Instance, "dimension">, tour: readonly number[]): number[] {
  const visited = new Set(tour);
  return Array.from({ length: dimension }, (_, city) => city).filter((city) => !visited.has(city));
}

/** Those of several cities, each rising, and by their first cities. Undefined if there are none. */
function checkClusters(instance: Instance, given: Selective["clusters"]): number[][] | undefined {
  if (given === undefined) return undefined;
  const isList = (list: unknown): boolean => Array.isArray(list) || ArrayBuffer.isView(list);
  if (!Array.isArray(given) || !given.every(isList))
    throw new InputError("option", "clusters must be a list of lists of cities, such as [[0], [1, 2]]");
  const clusterOf = new Map<number, number>();
  const checked = given.map((cluster: readonly number[], index) => {
    if (cluster.length === 0) throw new InputError("value", `cluster ${index} is empty, so no tour can visit it`);
    for (const city of cluster) {
      const other = clusterOf.get(checkVertex(`cluster ${index}`, city, instance.dimension)) ?? index;
      if (other !== index)
        throw new InputError(
          "value",
          `city ${nameOf(instance, city)} is in two clusters, ${other} and ${index}; clusters must share no city`,
        );
      clusterOf.set(city, index);
    }
    return [...new Set(cluster)].sort((a, b) => a - b);
  });
  const several = checked.filter(({ length }) => length > 1).sort(([a], [b]) => a - b);
  return several.length > 0 ? several : undefined;
}

/** Undefined if no city may be left out. */
function checkSkipCosts(instance: Instance, given: Selective["skipCosts"]): number[] | undefined {
  if (given === undefined) return undefined;
  if (typeof given !== "object" || given?.length !== instance.dimension)
    throw new InputError(
      "count",
      `skipCosts must be a list with an entry for each of the ${instance.dimension} cities`,
    );
  const checked = Array.from(given, (cost, city) => {
    if (typeof cost === "number" && cost >= 0 && (cost <= MAX_COST || cost === Infinity)) return cost + 0;
    throw new InputError(
      "value",
      `the cost of skipping city ${nameOf(instance, city)} must be a number from 0 to 1e14, or Infinity if it must be visited, not ${quote(cost)}`,
    );
  });
  return checked.some(Number.isFinite) ? checked : undefined;
}

function differenceOf(own: Selective, other: Selective): "clusters" | "skipCosts" | undefined {
  if (own.clusters?.join(";") !== other.clusters?.join(";")) return "clusters";
  return own.skipCosts?.join() === other.skipCosts?.join() ? undefined : "skipCosts";
}

function refuseCompany(instance: Instance, own: Selective, { before, windows, salesmen }: Selective): void {
  const others = [
    own.clusters && own.skipCosts && "skip costs",
    (windows ?? instance.schedule) && "time windows",
    (before?.length || instance.before) && "an order of the cities",
    (salesmen?.count ?? 1) > 1 && "several salesmen",
  ];
  const other = others.find(Boolean);
  if (other)
    throw new InputError("unsupported", `${own.clusters ? "clusters" : "skip costs"} cannot be combined with ${other}`);
}

function checkPinned(instance: Instance, own: Selective): void {
  const pinned = pinnedCities(own);
  if (pinned.length > 1 && own.clusters?.some((cluster) => pinned.every((city) => cluster.includes(city)))) {
    const ends = pinned.map((city) => nameOf(instance, city)).join(" and ");
    throw new InputError(
      "option",
      `the path's ends, cities ${ends}, are in one cluster, of which a tour visits one city`,
    );
  }
  if (anchorOf(own) === -1)
    throw new InputError(
      "option",
      "every city has a cost of skipping it, but a closed tour needs one that it must visit; give that one none, or name it as the first city",
    );
}

/** The routes must have been checked. `first` stays only if it pins a city that could be left out. */
function checkSelection(instance: Instance, given: Selective): Selective {
  const read = (from: Selective): Selective => {
    const [clusters, skipCosts] = [checkClusters(instance, from.clusters), checkSkipCosts(instance, from.skipCosts)];
    return { ...(clusters && { clusters }), ...(skipCosts && { skipCosts }) };
  };
  const own = read({ clusters: given.clusters ?? instance.clusters, skipCosts: given.skipCosts ?? instance.skipCosts });
  for (const [field, noun] of [
    ["clusters", "clusters"],
    ["skipCosts", "skip costs"],
  ] as const)
    if (instance[field] && given[field] && differenceOf({ [field]: own[field] }, read({ [field]: instance[field] })))
      throw new InputError("option", `the instance has ${noun} of its own, and these are others`);
  if (!isSelective(own)) return {};
  refuseCompany(instance, own, given);
  if (instance.costs.kind === "points") checkCityCount(instance.dimension, "matrix");
  const { salesmen, path, first = instance.first } = given;
  const isOptional = (city: number): boolean =>
    own.clusters?.some((cluster) => cluster.includes(city)) ?? Number.isFinite(own.skipCosts?.[city]);
  const pinned = { ...own, ...(first !== undefined && !salesmen && !path && isOptional(first) && { first }) };
  checkPinned(instance, { ...pinned, salesmen, path });
  return pinned;
}

/** The tour visits no city twice. */
function selectionFault(instance: Instance, own: Selective, tour: readonly number[]): string | undefined {
  const [visited, named] = [new Set(tour), (city: number): string => nameOf(instance, city)];
  const { clusters = [], skipCosts } = own;
  for (const cluster of clusters) {
    const [one, another] = cluster.filter((city) => visited.has(city));
    if (one === undefined) return `the tour misses the cluster of city ${named(cluster[0])}`;
    if (another !== undefined)
      return `the tour visits cities ${named(one)} and ${named(another)}, which are in one cluster`;
  }
  const [inClusters, pinned] = [new Set(clusters.flat()), pinnedCities(own)];
  const missed = citiesLeftOut(instance, tour).find(
    (city) => pinned.includes(city) || !(inClusters.has(city) || Number.isFinite(skipCosts?.[city])),
  );
  if (missed !== undefined) return `the tour misses city ${named(missed)}, which must be visited`;
  return tour.length === 0 ? "the tour visits no city" : undefined;
}

export const SELECTION: ConditionKind<Selective, Selective, Selective> = {
  check: checkSelection,
  // Tours through other cities, or at other costs, are no narrower than each other, but different.
  excess(_: Cities, own: Selective, other: Selective): Excess | undefined {
    const field = differenceOf(own, other);
    if (field) return { field };
    return isSelective(own) && own.first !== undefined && own.first !== other.first ? { field: "first" } : undefined;
  },
  fault: (instance: Instance, own: Selective, { tour }: Answer): string | undefined =>
    isSelective(own) ? selectionFault(instance, own, tour) : undefined,
  describe(instance: Instance, own: Selective, isBrief: boolean): string[] {
    const [{ ids }, { clusters, skipCosts, first }] = [instance, own];
    const phrases = isSelective(own) && first !== undefined ? [`visit city ${ids[first]}`] : [];
    if (clusters) {
      const listed = instance.clusters
        ? "the instance's clusters"
        : spellList("cluster", clusters, (cluster) => `{${cluster.map((city) => ids[city]).join(" ")}}`, 5);
      phrases.push(`visit one city of each ${isBrief ? "cluster" : `of ${listed}`}`);
    }
    const source = instance.skipCosts ? "the instance's costs" : "the costs that the file lists";
    if (skipCosts)
      phrases.push(`may skip cities, ${isBrief ? "at a cost" : `at ${source}, which count in the length`}`);
    return phrases;
  },
};
