/** Points in nested boxes, so that a search may skip those that are too far away to hold a light edge. A matrix is a single box. */
import { leastCost } from "../instance/least-cost.js";
import type { Geometry } from "../instance/metric.js";

export interface WeightedGraph {
  readonly geometry: Geometry | undefined;
  /** An edge that costs at least c weighs at least leastWeight(c) + both of these penalties. */
  readonly penalties: Float64Array;
  leastWeight(cost: number): number;
  /** Infinity for an edge that may not be used. If the weight is `limit` or more, any such number will do. */
  weight(u: number, v: number, limit: number): number;
}

type Places = Pick<WeightedGraph, "geometry" | "penalties">;

export interface Box {
  readonly vertices: Int32Array;
  readonly low: number[];
  readonly high: number[];
  readonly least: number;
  readonly halves: Box[];
  /** The component of all its vertices, or -1. */
  component: number;
}

const BOX_SIZE = 16;

/** Reorders `vertices`, so that each half is a run of them. */
function buildBox(graph: Places, vertices: Int32Array, depth: number): Box {
  const positions = graph.geometry?.positions;
  const [low, high] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  let least = Infinity;
  for (const vertex of vertices) {
    least = Math.min(least, graph.penalties[vertex]);
    for (let axis = 0; positions && axis < 3; axis++) {
      low[axis] = Math.min(low[axis], positions[3 * vertex + axis]);
      high[axis] = Math.max(high[axis], positions[3 * vertex + axis]);
    }
  }
  if (!positions || vertices.length <= BOX_SIZE) return { vertices, low, high, least, halves: [], component: -1 };
  const widths = high.map((end: number, axis: number): number => end - low[axis]);
  const axis = widths.indexOf(Math.max(...widths));
  let split = 0;
  for (let index = 0; index < vertices.length; index++) {
    const vertex = vertices[index];
    if (positions[3 * vertex + axis] >= low[axis] + widths[axis] / 2) continue;
    vertices[index] = vertices[split];
    vertices[split++] = vertex;
  }
  // Any split is correct. This one serves points that coincide, or crowd ever closer.
  if (split === 0 || depth > 200) split = vertices.length >> 1;
  const halves = [vertices.subarray(0, split), vertices.subarray(split)].map(
    (half: Int32Array): Box => buildBox(graph, half, depth + 1),
  );
  return { vertices, low, high, least, halves, component: -1 };
}

/** All vertices but the root. */
export function outermostBox(graph: Places, root: number): Box {
  const vertices = new Int32Array(graph.penalties.length - 1).map(
    (_: number, index: number): number => index + +(index >= root),
  );
  return buildBox(graph, vertices, 0);
}

/** No edge from u into the box weighs less. Only points are split into boxes, so it is only asked about those. */
export function leastWeightInto(graph: WeightedGraph, u: number, box: Box): number {
  const { positions, formula } = graph.geometry as Geometry;
  const gap = (axis: number): number =>
    Math.max(0, box.low[axis] - positions[3 * u + axis], positions[3 * u + axis] - box.high[axis]);
  return graph.leastWeight(leastCost(formula, gap(0), gap(1), gap(2))) + graph.penalties[u] + box.least;
}
