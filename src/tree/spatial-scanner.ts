/**
 * The alpha scan for points, in near-linear time. For a vertex u and a box of the k-d tree,
 *
 *     alpha(u, v) >= least cost to the box + p(u) + least p in the box - highest seam between u and the box's places
 *
 * for every v in the box, as multipliers only add weight; those that the whole box shares are added too.
 * A box that cannot beat u's kept edges is skipped.
 */
import { leastCost, pointCost } from "../instance/metric.js";
import { emptyNearest, keepNearest, type Nearest, type Scanner, type ScanTask } from "./alpha-scan.js";
import { listHas } from "./lists.js";
import type { Space } from "./model.js";
import { RangeMaximum } from "./range-maximum.js";
import { SharedTerms } from "./shared-terms.js";

const DEEPEST_STACK = 64;

/** The distance from a coordinate to an interval. Adding the magnitude clears a negative number without a branch. */
export function gap(coordinate: number, low: number, high: number): number {
  const below = low - coordinate;
  const above = coordinate - high;
  return 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
}

export class SpatialScanner implements Scanner {
  private readonly highestSeam: RangeMaximum;
  /** Node to the least penalty of its vertices, and to the first and last of their places. */
  private readonly leastPenalty: Float64Array;
  private readonly firstPlace: Int32Array;
  private readonly lastPlace: Int32Array;
  private readonly stack: Int32Array = new Int32Array(DEEPEST_STACK);
  /** For each node on the stack, what the terms above it add. */
  private readonly extras: Float64Array = new Float64Array(DEEPEST_STACK);
  private readonly shared: SharedTerms | undefined;

  constructor(
    private readonly space: Space,
    private readonly task: ScanTask,
  ) {
    const { leafCount, leafStarts } = space.tree;
    const { openPenalties, places } = task;
    const leastPenalty = new Float64Array(2 * leafCount).fill(Infinity);
    const firstPlace = new Int32Array(2 * leafCount).fill(places.length);
    const lastPlace = new Int32Array(2 * leafCount);
    for (let node = 2 * leafCount - 1; node > 0; node--) {
      const leaf = node - leafCount;
      for (let vertex = leaf < 0 ? 0 : leafStarts[leaf]; leaf >= 0 && vertex < leafStarts[leaf + 1]; vertex++) {
        if (openPenalties[vertex] === Infinity) continue;
        leastPenalty[node] = Math.min(leastPenalty[node], openPenalties[vertex]);
        firstPlace[node] = Math.min(firstPlace[node], places[vertex]);
        lastPlace[node] = Math.max(lastPlace[node], places[vertex]);
      }
      const parent = node >> 1;
      leastPenalty[parent] = Math.min(leastPenalty[parent], leastPenalty[node]);
      firstPlace[parent] = Math.min(firstPlace[parent], firstPlace[node]);
      lastPlace[parent] = Math.max(lastPlace[parent], lastPlace[node]);
    }
    this.leastPenalty = leastPenalty;
    this.firstPlace = firstPlace;
    this.lastPlace = lastPlace;
    this.shared = task.weights.terms.length > 0 ? new SharedTerms(task.weights, space.tree) : undefined;
    this.highestSeam = new RangeMaximum(task.seams);
  }

  scan(vertices: Int32Array): Nearest {
    const found = emptyNearest(this.task, vertices.length);
    for (let index = 0; index < vertices.length; index++)
      this.scanVertex(vertices[index], found, index * this.task.width);
    return found;
  }

  private leafOf(vertex: number): number {
    const { leafCount, leafStarts } = this.space.tree;
    let leaf = Math.floor((vertex * leafCount) / leafStarts[leafCount]);
    while (leafStarts[leaf] > vertex) leaf--;
    while (leafStarts[leaf + 1] <= vertex) leaf++;
    return leafCount + leaf;
  }

  /** Starts in u's own leaf and widens, so that good edges are found early and prune the rest. */
  private scanVertex(u: number, found: Nearest, firstSlot: number): void {
    const { stack, extras, shared, leastPenalty, firstPlace, lastPlace, highestSeam, task } = this;
    const { boxes, leafCount } = this.space.tree;
    const { formula, positions } = this.space.geometry;
    const { scale, threshold, thresholdShift } = task.weights;
    const x = positions[3 * u];
    const y = positions[3 * u + 1];
    const z = positions[3 * u + 2];
    const place = task.places[u];
    const own = task.openPenalties[u] + task.weights.discount;
    const home = this.leafOf(u);
    let height = 0;
    let above = 0;
    shared?.load(u);
    for (let shift = 30 - Math.clz32(home); shift >= 0; shift--) {
      if (shared) above += shared.extraAt(home >> (shift + 1));
      extras[height] = above;
      stack[height++] = (home >> shift) ^ 1;
    }
    extras[height] = above;
    stack[height++] = home;
    let limit = task.reach;
    while (height > 0) {
      const node = stack[--height];
      const box = 6 * node;
      const cost = leastCost(
        formula,
        gap(x, boxes[box], boxes[box + 3]),
        gap(y, boxes[box + 1], boxes[box + 4]),
        gap(z, boxes[box + 2], boxes[box + 5]),
      );
      const seam = highestSeam.over(Math.min(place, firstPlace[node]), Math.max(place, lastPlace[node]));
      const surcharge = cost >= threshold && thresholdShift > 0 ? thresholdShift : 0;
      const least = Math.floor(scale * cost) + surcharge + own + leastPenalty[node];
      let extra = extras[height];
      if (least + extra - seam >= limit) continue;
      if (shared) extra += shared.extraAt(node);
      if (least + extra - seam >= limit) continue;
      if (node >= leafCount) limit = this.scanLeaf(u, node - leafCount, seam, extra, found, firstSlot);
      else {
        // The child on u's side is the one whose centre lies that way from the other's.
        const low = 12 * node;
        let towardsSecond = 0;
        for (let axis = 0; axis < 3; axis++) {
          const first = boxes[low + axis] + boxes[low + 3 + axis];
          const second = boxes[low + 6 + axis] + boxes[low + 9 + axis];
          towardsSecond += (second - first) * (4 * positions[3 * u + axis] - first - second);
        }
        const nearer = 2 * node + +(towardsSecond > 0);
        extras[height] = extra;
        stack[height++] = nearer ^ 1;
        extras[height] = extra;
        stack[height++] = nearer;
      }
    }
  }

  /** `leafSeam` is at least the seam to every vertex of the leaf, and `extra` what they share. Returns the alpha to beat. */
  private scanLeaf(
    u: number,
    leaf: number,
    leafSeam: number,
    extra: number,
    found: Nearest,
    firstSlot: number,
  ): number {
    const { weights, openPenalties, places, blocked, width } = this.task;
    const { geometry, tree } = this.space;
    const lastSlot = firstSlot + width - 1;
    const own = openPenalties[u] + weights.discount + extra;
    const { shared } = this;
    let limit = found.alphas[lastSlot];
    for (let v = tree.leafStarts[leaf]; v < tree.leafStarts[leaf + 1]; v++) {
      const cost = pointCost(geometry, u, v);
      const least = Math.floor(weights.scale * cost) + own + openPenalties[v];
      if (least - leafSeam >= limit) continue;
      const seam = this.highestSeam.between(places[u], places[v]);
      if (least - seam >= limit) continue;
      const rest =
        (cost >= weights.threshold ? weights.thresholdShift : 0) +
        (shared ? shared.extraAt(shared.firstVertex + v) : 0);
      const alpha = least - weights.discount + rest - seam;
      if (alpha < limit && !listHas(blocked, u, v)) limit = keepNearest(found, firstSlot, lastSlot, v, alpha);
    }
    return limit;
  }
}
