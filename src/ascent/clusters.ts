/** The single-linkage clusters of the cities, and the distance that each one's penalties may have to move. */
import type { Arena } from "../tree/arena.js";
import type { CandidateGraph } from "../tree/candidate-graph.js";
import { buildDendrogram, UNJOINED } from "../tree/dendrogram.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Work } from "../tree/work.js";

/** Nodes 0 to n - 1 are the vertices. The clusters follow, each before its parent, and the last holds everything. */
export interface Clusters {
  readonly parents: Int32Array;
  /** In cost units. */
  readonly scales: Float64Array;
  /** The instance's own measure of a typical difference between edges, in cost units. */
  readonly unit: number;
}

/** Clusters that merge this soon after forming, relative to the unit, are not worth a variable. */
const LEAST_LIFETIME = 0.1;

/** The median over the vertices of how much their candidate edges differ. Unlike a mean it ignores huge costs. */
function typicalSpread({ vertexCount, tails, heads, costs, forcedEdges }: CandidateGraph): number {
  const least = new Float64Array(vertexCount).fill(Infinity);
  const next = new Float64Array(vertexCount).fill(Infinity);
  const forced = new Set(forcedEdges);
  const note = (vertex: number, cost: number): void => {
    if (cost === least[vertex]) return;
    next[vertex] = Math.min(next[vertex], Math.max(cost, least[vertex]));
    least[vertex] = Math.min(least[vertex], cost);
  };
  for (let edge = 0; edge < costs.length; edge++) {
    if (forced.has(edge)) continue;
    note(tails[edge], costs[edge]);
    note(heads[edge], costs[edge]);
  }
  const spreads = next.map((cost: number, vertex: number): number => cost - least[vertex]).filter(Number.isFinite);
  return spreads.sort()[spreads.length >> 1] ?? 0;
}

/** Heights count from the lightest edge, so that adding a constant to all costs changes nothing. */
export function* buildClusters(arena: Arena, graph: CandidateGraph, scale: number): Work<Clusters> {
  const size = graph.vertexCount;
  const edges = new EdgeBuffer(graph.edgeCount);
  const forced = new Set(graph.forcedEdges);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (!forced.has(edge)) edges.add(graph.tails[edge], graph.heads[edge], graph.costs[edge]);
  }
  const { order, seams, forest } = yield* buildDendrogram(arena, size, edges);
  yield;
  const merges = forest.values.subarray(0, forest.count);
  const floor = merges[0] ?? 0;
  const top = (merges.at(-1) ?? 0) - floor;
  const meanOf = (weights: Float64Array): number =>
    weights.reduce((sum: number, weight: number): number => sum + weight - floor, 0) / size;
  // A far outlier must not set the scale for all the other cities.
  const usual = meanOf(merges.subarray(0, Math.floor(0.98 * merges.length)));
  const mean = Math.min(meanOf(merges), 4 * usual || Infinity);
  const unit = Math.max(mean, typicalSpread(graph)) || scale;
  const heightAfter = (place: number): number =>
    place < 0 || seams[place] === UNJOINED ? Infinity : seams[place] - floor;

  yield;
  // One sweep along the seams. The stack holds the clusters that are still open, with falling heights.
  const parents = new Int32Array(2 * size + 1);
  const scales = new Float64Array(2 * size + 1);
  const open: { height: number; firstChild: number }[] = [{ height: Infinity, firstChild: 0 }];
  const children: number[] = [];
  let nodeCount = size;
  const close = (firstChild: number, lifetime: number): void => {
    while (children.length > firstChild) parents[children.pop() ?? 0] = nodeCount;
    scales[nodeCount] = lifetime / scale;
    children.push(nodeCount++);
  };
  for (let place = 0; place < size; place++) {
    const height = heightAfter(place);
    const joinsAt = Math.min(heightAfter(place - 1), height);
    scales[order[place]] = Math.max(joinsAt < Infinity ? joinsAt : 0, unit) / scale;
    let firstChild = children.push(order[place]) - 1;
    while (open[open.length - 1].height < height) {
      const cluster = open.pop() ?? open[0];
      const lifetime = Math.min(open[open.length - 1].height, height, top) - cluster.height;
      firstChild = cluster.firstChild;
      if (lifetime > LEAST_LIFETIME * unit) close(firstChild, lifetime);
    }
    if (open[open.length - 1].height > height) open.push({ height, firstChild });
  }
  close(0, 0);
  parents[nodeCount - 1] = nodeCount - 1;
  return { parents: parents.slice(0, nodeCount), scales: scales.slice(0, nodeCount), unit: unit / scale };
}
