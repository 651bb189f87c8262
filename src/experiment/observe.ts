/** What plots need from a run: its certified values over time, and a drawing of its 1-tree. */
import type { BoundResult, IterationInfo, WeightedCut, WeightedParityCut } from "../bound/index.js";
import { cost, type Edge, type Instance } from "../instance/instance.js";
import { isSpherical } from "../instance/metric.js";

export type HistoryPoint = [iteration: number, seconds: number, value: number];

export class History {
  private readonly points: HistoryPoint[] = [];

  /** Keeps a point whenever the certified value has changed. */
  note({ iteration, seconds, value }: IterationInfo): void {
    if (value !== this.points.at(-1)?.[2] && Number.isFinite(value)) this.points.push([iteration - 1, seconds, value]);
  }

  finish({ iterations, seconds, value }: BoundResult): HistoryPoint[] {
    return Number.isFinite(value) ? [...this.points, [iterations, seconds, value]] : [];
  }
}

export interface TreeMap {
  /** City to its x and y. */
  points: [number, number][];
  edges: Edge[];
  root: number;
  special?: number;
  /** The tree edges in the second class. */
  classEdges: Edge[];
  /** The cities in the cuts' handles, and the tree edges that leave a handle inside a tooth. */
  handleCities: number[];
  toothEdges: Edge[];
}

/** Beyond this, a drawing is slow and shows only ink. */
const MAX_MAP_CITIES = 20_000;

function classTest(instance: Instance, { secondClass }: BoundResult): (edge: Edge) => boolean {
  const blossomSets = secondClass?.blossoms?.flatMap((blossom: { handle: number[]; teeth: number[][] }): number[][] => [
    blossom.handle,
    ...blossom.teeth,
  ]);
  const setsAt = Array.from({ length: instance.dimension }, (): (readonly number[])[] => []);
  for (const members of blossomSets ?? secondClass?.edges ?? [])
    for (const vertex of members) setsAt[vertex]?.push(members);
  return ([u, v]: Edge): boolean =>
    cost(instance, u, v) >= (secondClass?.costAtLeast ?? Infinity) ||
    setsAt[u].some((members: readonly number[]): boolean => setsAt[v].includes(members));
}

/** Undefined where the instance has no coordinates to draw, or too many. */
export function treeMap(instance: Instance, result: BoundResult): TreeMap | undefined {
  const { costs, dimension, asymmetric } = instance;
  const coordinates = costs.kind === "points" ? costs.coordinates : costs.display;
  if (!coordinates || dimension > MAX_MAP_CITIES || asymmetric) return undefined;
  const across = costs.kind === "points" && isSpherical(costs.metric) ? 1 : 0;
  const isCity = (vertex: number): boolean => vertex < dimension;
  const neighbours = Array.from({ length: dimension }, (): number[] => []);
  for (const [u, v] of result.edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const toothEdges = new Map<string, Edge>();
  const parityCuts = (result.parityCuts ?? []).filter((cut: WeightedParityCut): boolean => cut.multiplier > 0);
  const cuts = [
    ...result.cuts,
    ...parityCuts.map(({ sets, ...cut }: WeightedParityCut): WeightedCut => ({ ...cut, teeth: sets })),
  ];
  for (const cut of cuts) {
    const handle = new Set(cut.handle);
    for (const tooth of cut.teeth) {
      for (const u of tooth.filter((vertex: number): boolean => isCity(vertex) && handle.has(vertex))) {
        for (const v of neighbours[u])
          if (!handle.has(v) && tooth.includes(v)) toothEdges.set([u, v].sort().join(), [u, v]);
      }
    }
  }
  // Large handles would cover the map.
  const small = cuts.filter((cut: WeightedCut): boolean => cut.handle.length <= 30);
  return {
    points: Array.from(neighbours.keys(), (city: number): [number, number] => [
      coordinates[3 * city + across],
      coordinates[3 * city + 1 - across],
    ]),
    edges: result.edges,
    root: Math.min(result.root, dimension - 1),
    special: result.special,
    classEdges: result.edges.filter(classTest(instance, result)),
    handleCities: [...new Set(small.flatMap((cut: WeightedCut): number[] => cut.handle.filter(isCity)))],
    toothEdges: [...toothEdges.values()],
  };
}
