/**
 * A number that no 1-tree weighs less than, for a run that is stopped before its first one is known.
 *
 * The edges of a 1-tree can be shared out so that each vertex has one of its own edges. On points, that edge leads into the
 * vertex's own leaf of the k-d tree, or into one of the boxes beside the path from that leaf to the top.
 */

import { gapBetween, leastCost } from "../../instance/least-cost.js";
import { magnitudesOf } from "../../instance/magnitude.js";
import { pointCost } from "../../instance/metric.js";
import { onGrid } from "../../kernels/trees/listed-edges.js";
import { exactSum } from "../../matroid/basics/exact-sum.js";
import { type Model, type Space, spaceOf } from "../model.js";

function gap(coordinate: number, low: number, high: number): number {
  return gapBetween(coordinate, coordinate, low, high);
}

/** For each point, a cost that none of its edges is below. */
function nearestOnPoints({ geometry, tree }: Space): Float64Array {
  const { formula, positions } = geometry;
  const { leafCount, leafStarts, boxes } = tree;
  const nearest = new Float64Array(positions.length / 3);
  for (let leaf = 0; leaf < leafCount; leaf++) {
    for (let u = leafStarts[leaf]; u < leafStarts[leaf + 1]; u++) {
      let least = Infinity;
      for (let v = leafStarts[leaf]; v < leafStarts[leaf + 1]; v++)
        if (v !== u) least = Math.min(least, pointCost(geometry, u, v));
      for (let node = leafCount + leaf; node > 1; node >>= 1) {
        const box = 6 * (node ^ 1);
        const dx = gap(positions[3 * u], boxes[box], boxes[box + 3]);
        const dy = gap(positions[3 * u + 1], boxes[box + 1], boxes[box + 4]);
        const dz = gap(positions[3 * u + 2], boxes[box + 2], boxes[box + 5]);
        least = Math.min(least, leastCost(formula, dx, dy, dz));
      }
      nearest[u] = least;
    }
  }
  return nearest;
}

/** In either direction. */
function nearestInMatrix(matrix: Float64Array, size: number): Float64Array {
  const nearest = new Float64Array(size).fill(Infinity);
  for (let u = 0; u < size; u++) {
    let least = nearest[u];
    for (let v = 0; v < size; v++) {
      const cost = u === v ? Infinity : matrix[u * size + v];
      if (cost < least) least = cost;
      if (cost < nearest[v]) nearest[v] = cost;
    }
    nearest[u] = least;
  }
  return nearest;
}

/** For each city, in any order. A stroke's fixed edge costs nothing, so its two ends count as one. */
function nearestCosts({ instance, space, toForm, size }: Model): Float64Array {
  const { costs, dimension, isStrokes } = instance;
  if (costs.kind === "matrix") return costs.sparse ? new Float64Array(0) : nearestInMatrix(costs.matrix, dimension);
  const own = space && size === dimension ? { ...space, order: toForm } : spaceOf(costs.geometry);
  const nearest = nearestOnPoints(own);
  if (!isStrokes) return nearest;
  const byStroke = new Float64Array(dimension / 2).fill(Infinity);
  for (const [at, city] of own.order.entries()) byStroke[city >> 1] = Math.min(byStroke[city >> 1], nearest[at]);
  return byStroke;
}

/** In grid units. */
export function floorWithoutTree(model: Model): bigint {
  const { form, scale, size, instance } = model;
  const { negative } = magnitudesOf(instance);
  if (negative > 0) return BigInt(size) * BigInt(onGrid(scale, -negative));
  const { path } = form.routing;
  // Edges at a hub cost nothing. As the root it has two, but in a doubled form any number, and strokes are not fixed there.
  // Nor need a city that may be left out have an edge that costs anything.
  if ((form.doubled && (path || instance.isStrokes)) || form.selection) return 0n;
  const nearest = nearestCosts(model).filter(Number.isFinite);
  const owning = path ? nearest.sort().subarray(0, -2) : nearest;
  return exactSum(owning.map((cost) => onGrid(scale, cost))).whole;
}
