/**
 * The checker's own lightest spanning tree of the complete graph, by Boruvka's method: in each round every component
 * takes its lightest edge to another. Points are kept in nested boxes, and a box is skipped if it lies inside the
 * component or is too far away to hold a lighter edge. A matrix is a single box.
 */
import type { Edge } from "../instance/instance.js";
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

interface Box {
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
function buildBox(graph: WeightedGraph, vertices: Int32Array, depth: number): Box {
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

/** Vertex to another of its component, and the function that follows those to the component's leader. */
function components(size: number, joined: readonly Edge[]): [Int32Array, (vertex: number) => number] {
  const leader = new Int32Array(size).map((_: number, vertex: number): number => vertex);
  const find = (vertex: number): number => {
    let current = vertex;
    for (; leader[current] !== current; current = leader[current]) leader[current] = leader[leader[current]];
    return current;
  };
  for (const [u, v] of joined) leader[find(u)] = find(v);
  return [leader, find];
}

/** The edges out of `listed` to add to `joined`, by Kruskal's method. */
export function listedForest(graph: WeightedGraph, joined: readonly Edge[], listed: readonly Edge[]): Edge[] {
  const [leader, find] = components(graph.penalties.length, joined);
  const weights = listed.map(([u, v]: Edge): number => graph.weight(u, v, Infinity));
  const forest: Edge[] = [];
  for (const index of [...listed.keys()].sort((a: number, b: number): number => weights[a] - weights[b])) {
    const [first, second] = listed[index].map(find);
    if (first !== second) forest.push(listed[index]);
    leader[first] = second;
  }
  return forest;
}

/** The edges to add to `joined`, on all vertices but the root. They span those only if the usable edges do. */
export function lightestForest(graph: WeightedGraph, joined: readonly Edge[], root: number): Edge[] {
  const { geometry, penalties: least } = graph;
  const vertices = new Int32Array(least.length - 1).map((_: number, index: number): number => index + +(index >= root));
  const top = buildBox(graph, vertices, 0);
  const [leader, find] = components(least.length, joined);
  /** Component to its lightest edge in this round. */
  const [bestFrom, bestTo, bestWeight] = [
    new Int32Array(least.length),
    new Int32Array(least.length),
    new Float64Array(least.length),
  ];
  /** Vertex to a weight that none of its edges to other components is below. Merging keeps that true. */
  const knownAbove = new Float64Array(least.length).fill(-Infinity);

  const label = (box: Box): number => {
    const parts = box.halves.length > 0 ? box.halves.map(label) : box.vertices.map(find);
    box.component = parts.every((part: number): boolean => part === parts[0]) ? parts[0] : -1;
    return box.component;
  };
  // Only points are split into boxes, so only those get to the next two functions.
  const { positions, formula } = { ...geometry } as Geometry;
  const gap = (u: number, box: Box, axis: number): number => {
    const coordinate = positions[3 * u + axis];
    return Math.max(0, box.low[axis] - coordinate, coordinate - box.high[axis]);
  };
  const leastWeight = (u: number, box: Box): number => {
    if (box.component === leader[u]) return Infinity;
    return graph.leastWeight(leastCost(formula, gap(u, box, 0), gap(u, box, 1), gap(u, box, 2))) + least[u] + box.least;
  };
  const search = (u: number, box: Box): void => {
    const own = leader[u];
    if (box.halves.length > 0) {
      const first = leastWeight(u, box.halves[0]);
      const second = leastWeight(u, box.halves[1]);
      if (Math.min(first, second) < bestWeight[own]) search(u, box.halves[+(second < first)]);
      if (Math.max(first, second) < bestWeight[own]) search(u, box.halves[+(second >= first)]);
      return;
    }
    for (let index = 0; index < box.vertices.length; index++) {
      const v = box.vertices[index];
      const weight = leader[v] === own ? Infinity : graph.weight(u, v, bestWeight[own]);
      if (weight >= bestWeight[own]) continue;
      bestWeight[own] = weight;
      bestFrom[own] = u;
      bestTo[own] = v;
    }
  };

  const forest: Edge[] = [];
  for (let before = -1; forest.length > before; ) {
    before = forest.length;
    for (const u of top.vertices) leader[u] = find(u);
    if (label(top) >= 0) break;
    bestWeight.fill(Infinity);
    for (const u of top.vertices) {
      if (knownAbove[u] >= bestWeight[leader[u]]) continue;
      search(u, top);
      knownAbove[u] = bestWeight[leader[u]];
    }
    // The chosen edges can close a cycle only if all on it weigh the same, so it does not matter which is left out.
    for (const component of top.vertices) {
      if (bestWeight[component] === Infinity || find(bestFrom[component]) === find(bestTo[component])) continue;
      leader[find(bestFrom[component])] = find(bestTo[component]);
      forest.push([bestFrom[component], bestTo[component]]);
    }
  }
  return forest;
}
