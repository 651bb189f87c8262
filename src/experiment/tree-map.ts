/** What a map of a run shows, as plain data that results can store. */

import type { BoundResult, WeightedCut, WeightedParityCut } from "../bound/index.js";
import { type TreeView, viewOnCities } from "../bound/tree-view.js";
import { NO_CITY, type SymmetricForm } from "../instance/forms/form.js";
import type { Edge, Instance } from "../instance/instance.js";
import { isSpherical } from "../instance/metric.js";
import { symmetricForm } from "../instance/symmetric-form.js";

export type SharedEdge = [u: number, v: number, share: number];

export interface Region {
  handle: number[];
  teeth: number[][];
  multiplier: number;
}

/** The end of a run. */
export interface RunView extends TreeView {
  /** Each edge with the share of the last 1-trees that held it. Absent if the run ended in a tour. */
  average?: SharedEdge[];
  /** The heaviest cuts that lie apart from each other. */
  regions: Region[];
}

export interface TreeMap {
  /** City to its x and y. */
  points: [number, number][];
  /** The last 1-tree. */
  edges: Edge[];
  root: number;
  special?: number;
  /** The tree edges in the second class. */
  classEdges: Edge[];
  /** The cities in the cuts' small handles, and the tree edges that leave a handle inside a tooth. */
  handleCities: number[];
  toothEdges: Edge[];
  /** These three are absent in results of version 0.1.0. Each edge has the share of the last 1-trees that held it. */
  average?: SharedEdge[];
  regions?: Region[];
  onSphere?: boolean;
}

/** Beyond this, a drawing is slow and shows only ink. */
const MAX_MAP_CITIES = 20_000;
const LEAST_SHARE = 0.05;
const MOST_REGIONS = 5;
/** A larger cut would cover the map. */
const LARGEST_REGION_SHARE = 0.3;
const SMALL_HANDLE = 30;

/** Three numbers for each city, if it has a place. */
export function coordinatesOf({ costs }: Instance): Float64Array | undefined {
  return costs.kind === "points" ? costs.coordinates : costs.display;
}

/** Longitude runs across. */
export function placesOf(instance: Instance, coordinates: Float64Array): Pick<TreeMap, "points" | "onSphere"> {
  const { costs, dimension } = instance;
  const onSphere = costs.kind === "points" && isSpherical(costs.metric);
  const points = Array.from({ length: dimension }, (_: unknown, city: number): [number, number] => [
    coordinates[3 * city + +onSphere],
    coordinates[3 * city + 1 - +onSphere],
  ]);
  return { points, onSphere };
}

/** For an edge of the form. */
function classTest(form: SymmetricForm, { secondClass }: BoundResult): (edge: Edge) => boolean {
  const blossomSets = secondClass?.blossoms?.flatMap((blossom: { handle: number[]; teeth: number[][] }): number[][] => [
    blossom.handle,
    ...blossom.teeth,
  ]);
  const setsAt = Array.from({ length: form.size }, (): (readonly number[])[] => []);
  for (const members of blossomSets ?? secondClass?.edges?.flatMap(form.edgesOf) ?? [])
    for (const vertex of members) setsAt[vertex]?.push(members);
  return ([u, v]: Edge): boolean =>
    form.cost(u, v) >= (secondClass?.costAtLeast ?? Infinity) ||
    setsAt[u].some((members: readonly number[]): boolean => setsAt[v].includes(members));
}

/** Undefined if the run ended in a tour, or made no iterations. */
function averageTree(
  { candidates: { ends, usage }, tour }: BoundResult,
  form: SymmetricForm,
): SharedEdge[] | undefined {
  const used = [...usage.keys()].flatMap((edge): SharedEdge[] => {
    const [cities, share] = [form.cityEdge(ends[2 * edge], ends[2 * edge + 1]), Number(usage[edge].toFixed(2))];
    return cities && cities[0] !== cities[1] && share >= LEAST_SHARE ? [[...cities, share]] : [];
  });
  const total = usage.reduce((sum, share) => sum + share, 0);
  return tour || total < 0.8 * form.size ? undefined : used;
}

/** The heaviest cuts that lie apart from each other. */
function heaviestRegions(cuts: readonly Region[], size: number): Region[] {
  const taken = new Set<number>();
  const regions: Region[] = [];
  for (const cut of cuts.toSorted((a, b) => b.multiplier - a.multiplier)) {
    if (regions.length === MOST_REGIONS) break;
    // A set and the rest have the same border.
    const [handle, ...teeth] = [cut.handle, ...cut.teeth].map((cities) => {
      const inside = new Set(cities);
      return 2 * inside.size > size ? [...Array(size).keys()].filter((city) => !inside.has(city)) : [...inside];
    });
    const cities = new Set(handle.concat(...teeth));
    const fits = cities.size <= Math.max(12, LARGEST_REGION_SHARE * size);
    if (handle.length === 0 || !fits || [...cities].some((city) => taken.has(city))) continue;
    for (const city of cities) taken.add(city);
    regions.push({ handle, teeth, multiplier: cut.multiplier });
  }
  return regions;
}

function toothEdgesOf(cuts: readonly Region[], edges: readonly Edge[], size: number): Edge[] {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (const [u, v] of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const found = new Map<string, Edge>();
  for (const cut of cuts) {
    const handle = new Set(cut.handle);
    for (const tooth of cut.teeth) {
      for (const u of tooth.filter((city) => handle.has(city))) {
        for (const v of neighbours[u]) if (!handle.has(v) && tooth.includes(v)) found.set([u, v].sort().join(), [u, v]);
      }
    }
  }
  return [...found.values()];
}

function weightedCuts(result: BoundResult, { cityOf }: SymmetricForm): Region[] {
  const citiesIn = (vertices: readonly number[]): number[] =>
    [...new Set(vertices.map((vertex) => cityOf[vertex]))].filter((city) => city !== NO_CITY);
  const parityCuts = (result.parityCuts ?? []).map(
    ({ sets, ...cut }: WeightedParityCut): WeightedCut => ({ ...cut, teeth: sets }),
  );
  return [...result.cuts, ...parityCuts]
    .filter(({ multiplier }) => multiplier > 0)
    .map(({ handle, teeth, multiplier }) => ({ handle: citiesIn(handle), teeth: teeth.map(citiesIn), multiplier }));
}

/** What a display shows of a result that was made without `onVertices`. */
export function runView(instance: Instance, result: BoundResult): RunView {
  const { secondClass, special, method } = result;
  const form = symmetricForm(instance, result.conditions);
  const own = form.fixed.filter(([u, v]) => !form.cityEdge(u, v));
  const edges = [...result.edges.flatMap((edge) => form.edgesOf(edge).slice(0, 1)), ...own];
  const second = secondClass && { has: classTest(form, result), atMost: secondClass.atMost };
  return {
    ...viewOnCities(form, instance.dimension, edges, result.penalties, second),
    edges: result.edges,
    special,
    average: averageTree(result, form),
    // The blossoms of the second class share one multiplier, and show as that class.
    regions: method === "2-quasi-greedy" ? [] : heaviestRegions(weightedCuts(result, form), instance.dimension),
  };
}

/** Undefined where the instance has no coordinates to draw, or too many. */
export function treeMap(instance: Instance, result: BoundResult): TreeMap | undefined {
  const { dimension, asymmetric } = instance;
  const coordinates = coordinatesOf(instance);
  if (!coordinates || dimension > MAX_MAP_CITIES || asymmetric) return undefined;
  const { edges, special, secondClass, average, regions } = runView(instance, result);
  const form = symmetricForm(instance, result.conditions);
  const cuts = weightedCuts(result, form);
  return {
    ...placesOf(instance, coordinates),
    edges,
    root: form.selection ? Math.max(0, form.cityOf[result.root]) : Math.min(result.root, dimension - 1),
    special,
    classEdges: secondClass?.edges ?? [],
    handleCities: [...new Set(cuts.flatMap(({ handle }) => (handle.length <= SMALL_HANDLE ? handle : [])))],
    toothEdges: toothEdgesOf(cuts, edges, dimension),
    average,
    regions,
  };
}
