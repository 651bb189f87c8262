/** The single-linkage clusters of the cities, and the distance that each one's penalties may have to move. */

import { UNJOINED } from "../kernels/trees/kruskal.js";
import { copyOf } from "../matroid/basics/slab.js";
import { EdgeBuffer, type Edges } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import { buildDendrogram, type Dendrogram } from "../tree/one-tree/dendrogram.js";
import type { OneTreeKernel } from "../tree/one-tree/one-tree-kernel.js";
import type { Work } from "../tree/work.js";

/** Nodes 0 to n - 1 are the vertices. The clusters follow, each before its parent, and the last holds everything. */
export interface Clusters {
  readonly parents: Int32Array;
  /** In cost units. */
  readonly scales: Float64Array;
  /** The instance's own measure of a typical difference between edges, in cost units. */
  readonly unit: number;
  /** A sample of the vertices of each of the groups that lie far apart. */
  readonly groups: readonly (readonly number[])[];
}

/** Clusters that merge this soon after forming, relative to the unit, are not worth a variable. */
const LEAST_LIFETIME = 0.1;

/** Groups are parted by at least this many units. Only the widest partings count. */
const LEAST_PARTING = 6;
const MOST_GROUPS = 48;
const GROUP_SAMPLE = 20;

/** The free edges between cities, with their loads, or their weights under the penalties. */
function freeEdges({ graph, loads }: OneTreeKernel, { hub, scale }: Model, penalties?: Float64Array): Required<Edges> {
  const { edgeCount, tails, heads, forcedEdges } = graph;
  if (forcedEdges.length === 0 && hub < 0 && !penalties) return { count: edgeCount, tails, heads, values: loads };
  const edges = new EdgeBuffer(edgeCount);
  const forced = new Set(forcedEdges);
  for (let edge = 0; edge < edgeCount; edge++) {
    const [u, v] = [tails[edge], heads[edge]];
    const shift = penalties ? Math.round(scale * (penalties[u] + penalties[v])) : 0;
    if (!forced.has(edge) && u !== hub && v !== hub) edges.add(u, v, loads[edge] + shift);
  }
  return edges;
}

/** The median over the vertices of how much their candidate edges differ. Unlike a mean it ignores huge costs. */
function typicalSpread(size: number, { count, tails, heads, values }: Required<Edges>): number {
  const least = new Float64Array(size).fill(Infinity);
  const next = new Float64Array(size).fill(Infinity);
  const note = (vertex: number, cost: number): void => {
    if (cost === least[vertex]) return;
    next[vertex] = Math.min(next[vertex], Math.max(cost, least[vertex]));
    least[vertex] = Math.min(least[vertex], cost);
  };
  for (let edge = 0; edge < count; edge++) {
    note(tails[edge], values[edge]);
    note(heads[edge], values[edge]);
  }
  let finite = 0;
  for (let vertex = 0; vertex < size; vertex++)
    if (next[vertex] < Infinity) next[finite++] = next[vertex] - least[vertex];
  return next.subarray(0, finite).sort()[finite >> 1] ?? 0;
}

/** The runs between the seams above `height`, each as an even sample. */
function sampleGroups({ order, seams }: Dendrogram, height: number): number[][] {
  const groups: number[][] = [];
  for (let start = 0, end = 1; start < order.length && groups.length <= MOST_GROUPS; start = end++) {
    while (seams[end - 1] <= height) end++;
    const length = Math.min(GROUP_SAMPLE, end - start);
    groups.push(Array.from({ length }, (_, step) => order[start + Math.floor((step * (end - start)) / length)]));
  }
  return groups;
}

/** Heights count from the lightest edge, so that adding a constant to all costs changes nothing. */
export function* buildClusters(kernel: OneTreeKernel, model: Model, penalties?: Float64Array): Work<Clusters> {
  const { size, scale } = model;
  const edges = freeEdges(kernel, model, penalties);
  const dendrogram = yield* buildDendrogram(kernel.arena, size, edges);
  yield;
  const merges = dendrogram.forest.values.subarray(0, dendrogram.forest.count);
  const floor = merges[0] ?? 0;
  const meanOf = (weights: Float64Array): number =>
    weights.reduce((sum: number, weight: number): number => sum + weight - floor, 0) / size;
  // A far outlier must not set the scale for all the other cities.
  const usual = meanOf(merges.subarray(0, Math.floor(0.98 * merges.length)));
  const mean = Math.min(meanOf(merges), 4 * usual || Infinity);
  const unit = Math.max(mean, typicalSpread(size, edges)) || scale;
  yield;
  const parting = Math.max(floor + LEAST_PARTING * unit, merges.at(-MOST_GROUPS) ?? floor);
  const groups = sampleGroups(dendrogram, Math.min(parting, UNJOINED / 2));
  return { ...sweep(dendrogram, floor, (merges.at(-1) ?? 0) - floor, unit, scale), unit: unit / scale, groups };
}

const MOST_GAPS_PER_SCALE = 10;

/**
 * The same clusters, with scales that suit a run whose value has `gap` to rise. Longer steps would drown that in their
 * jitter, and shorter ones would never get there. On most instances nothing changes. But where a tour needs a huge cost,
 * or many tours tie, the gap shrinks by many orders of magnitude from run to run, and the steps follow it.
 */
export function scaledToGap(clusters: Clusters, size: number, gap: number): Clusters {
  if (!(gap > 0 && gap < Infinity)) return clusters;
  const [least, most] = [gap / size, MOST_GAPS_PER_SCALE * gap];
  const scales = copyOf(clusters.scales);
  for (let node = 0; node < scales.length; node++)
    scales[node] = Math.min(most, node < size ? Math.max(least, scales[node]) : scales[node]);
  return { ...clusters, scales, unit: Math.max(least, Math.min(most, clusters.unit)) };
}

/** One pass along the seams. The stack holds the clusters that are still open, with falling heights. */
function sweep(
  { order, seams }: Dendrogram,
  floor: number,
  top: number,
  unit: number,
  scale: number,
): Pick<Clusters, "parents" | "scales"> {
  const size = order.length;
  const heightAfter = (place: number): number =>
    place < 0 || seams[place] === UNJOINED ? Infinity : seams[place] - floor;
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
  return { parents: parents.slice(0, nodeCount), scales: scales.slice(0, nodeCount) };
}
