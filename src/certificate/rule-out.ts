/**
 * The edges that can still be in a tour below some length. The lightest 1-tree through an edge weighs more than the
 * lightest of all by the edge's weight, less that of the heaviest edge which it could replace.
 */
import type { Edge } from "../instance/instance.js";
import { type Box, leastWeightInto, outermostBox } from "./boxes.js";
import { demand } from "./demands.js";
import type { EdgeRules } from "./edge-rules.js";
import type { LightestTree } from "./lagrangian.js";

const MOST_KEPT_PER_VERTEX = 100;

/** The heaviest edge that is not fixed on the tree's path between two vertices. */
function heaviestOnPaths({ graph, inner }: LightestTree, joined: readonly Edge[]): (u: number, v: number) => number {
  // Kruskal's merges, the smaller component under the larger. Times rise on the way up, and the way is short.
  const size = graph.penalties.length;
  const [above, sizes, times] = [
    new Int32Array(size).fill(-1),
    new Int32Array(size).fill(1),
    new Int32Array(size).fill(size),
  ];
  const top = (vertex: number): number => (above[vertex] < 0 ? vertex : top(above[vertex]));
  const merges = [
    ...joined.map((edge: Edge): [Edge, number] => [edge, -Infinity]),
    ...inner
      .map((edge: Edge): [Edge, number] => [edge, graph.weightOf(...edge)])
      .sort((a: [Edge, number], b: [Edge, number]): number => a[1] - b[1]),
  ];
  for (const [time, [edge]] of merges.entries()) {
    const [small, large] = edge.map(top).sort((a: number, b: number): number => sizes[a] - sizes[b]);
    above[small] = large;
    sizes[large] += sizes[small];
    times[small] = time;
  }
  const weights = Float64Array.from(merges, (merge: [Edge, number]): number => merge[1]);
  return (u: number, v: number): number => {
    let latest = 0;
    for (let first = u, second = v; first !== second; ) {
      latest = Math.min(times[first], times[second]);
      if (times[first] === latest) first = above[first];
      else second = above[second];
    }
    return weights[latest];
  };
}

/** The free edges through which a 1-tree weighs less than `slack` more than `tree`. */
export function edgesWithin(tree: LightestTree, rules: EdgeRules, root: number, slack: bigint): Edge[] {
  const { graph, atRoot } = tree;
  const size = graph.penalties.length;
  const heaviest = heaviestOnPaths(
    tree,
    rules.fixed.filter((edge: Edge): boolean => !edge.includes(root)),
  );
  const heavierAtRoot = atRoot.length > 0 ? graph.weightOf(...atRoot[atRoot.length - 1]) : -Infinity;
  // Weights are below 2^53 in magnitude, so a rounded limit can only differ from the true one where that tells nothing.
  const room = slack < 2n ** 53n ? Number(slack) : Infinity;
  const isWithin = (u: number, v: number): boolean => {
    const replaced = u === root || v === root ? heavierAtRoot : heaviest(u, v);
    return replaced > -Infinity && graph.weight(u, v, replaced + room) < replaced + room;
  };
  if (rules.listed) return rules.listed.filter(([u, v]: Edge): boolean => isWithin(u, v));
  const top = outermostBox(graph, root);
  // The path from u to a vertex of a box lies within those to its first vertex, and from there to the others.
  const heights = new Map<Box, number>();
  const measure = (box: Box): void => {
    const [first] = box.vertices;
    heights.set(
      box,
      box.vertices.reduce((most, v) => (v === first ? most : Math.max(most, heaviest(first, v))), -Infinity),
    );
    box.halves.forEach(measure);
  };
  top.halves.forEach(measure);
  const kept: Edge[] = [];
  const search = (u: number, box: Box): void => {
    for (const half of box.halves) {
      const toFirst = half.vertices[0] === u ? -Infinity : heaviest(u, half.vertices[0]);
      if (leastWeightInto(graph, u, half) < Math.max(toFirst, heights.get(half) as number) + room) search(u, half);
    }
    if (box.halves.length === 0) for (const v of box.vertices) if (v < u && isWithin(u, v)) kept.push([u, v]);
  };
  for (const u of top.vertices) {
    if (isWithin(u, root)) kept.push([u, root]);
    search(u, top);
    demand(
      kept.length <= MOST_KEPT_PER_VERTEX * size,
      `ruling out edges must leave ${MOST_KEPT_PER_VERTEX} per vertex at most`,
    );
  }
  return kept;
}
