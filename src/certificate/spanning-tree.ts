/**
 * The checker's own lightest spanning tree of the complete graph, by Boruvka's method: in each round every component
 * takes its lightest edge to another. A box is skipped if it lies inside the component, or cannot hold a lighter edge.
 */
import type { Edge } from "../instance/instance.js";
import { type Box, leastWeightInto, outermostBox, type WeightedGraph } from "./boxes.js";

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
  const [least, top] = [graph.penalties, outermostBox(graph, root)];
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
  const leastWeight = (u: number, box: Box): number =>
    box.component === leader[u] ? Infinity : leastWeightInto(graph, u, box);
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
