/** Costs as the tour heuristic sees them, and the neighbours that it tries. */
import type { Candidates } from "../bound/index.js";
import { cost, type Edge, type Instance } from "../instance/instance.js";
import { magnitudesOf } from "../instance/magnitude.js";

export interface TourCosts {
  readonly size: number;
  readonly directed: boolean;
  /** Gains up to this may be rounding errors. */
  readonly tolerance: number;
  /** A fixed edge is a reward and a forbidden one a fine, each greater than any tour's length. */
  between(u: number, v: number): number;
}

/** Up to this many cities, a table is faster than computing distances. */
const LARGEST_TABLE = 1500;

export function tourCosts(instance: Instance): TourCosts {
  const { dimension: size, asymmetric: directed, fixedEdges } = instance;
  const outweighing = 2 * size * (magnitudesOf(instance).relevant || 1);
  const fixed = new Set(
    fixedEdges.flatMap(([u, v]: Edge): number[] => (directed ? [u * size + v] : [u * size + v, v * size + u])),
  );
  const compute = (u: number, v: number): number =>
    fixed.size > 0 && fixed.has(u * size + v) ? -outweighing : Math.min(outweighing, cost(instance, u, v));
  const shared = { size, directed, tolerance: 1e-14 * outweighing };
  if (size > LARGEST_TABLE) return { ...shared, between: compute };
  const table = new Float64Array(size * size).map((_: number, at: number): number =>
    compute(Math.floor(at / size), at % size),
  );
  return { ...shared, between: (u: number, v: number): number => table[u * size + v] };
}

export interface UsedEdge {
  edge: Edge;
  usage: number;
}

/** A bound's alpha-nearest candidates as edges or arcs between cities. */
export function candidateEdges({ dimension, asymmetric }: Instance, { ends, usage }: Candidates): UsedEdge[] {
  const edges: UsedEdge[] = [];
  for (let index = 0; index < usage.length; index++) {
    const from = Math.min(ends[2 * index], ends[2 * index + 1]);
    const to = Math.max(ends[2 * index], ends[2 * index + 1]) - (asymmetric ? dimension : 0);
    if (from !== to) edges.push({ edge: [from, to], usage: usage[index] });
  }
  return edges;
}

/** City to the cities that the edges lead to, in the order of the edges. */
export function successorLists(instance: Instance, edges: readonly UsedEdge[]): number[][] {
  const lists = Array.from({ length: instance.dimension }, (): number[] => []);
  for (const { edge } of edges) {
    lists[edge[0]].push(edge[1]);
    if (!instance.asymmetric) lists[edge[1]].push(edge[0]);
  }
  return lists;
}
