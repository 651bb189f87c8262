/**
 * A balanced k-d tree in implicit form: node i has the children 2i and 2i + 1, and the points are renumbered so that
 * each leaf is a run of numbers. That order follows space, which also keeps the 1-tree kernel's accesses close.
 */
import { Arena } from "../kernels/arena.js";
import { space } from "../kernels/pricing/frames.js";
import { identity } from "../matroid/basics/weight-sorter.js";

export interface KdTree {
  /** A power of two. The leaves are the nodes leafCount to 2 leafCount - 1. */
  readonly leafCount: number;
  /** Leaf to its first point, with one more entry for the end. */
  readonly leafStarts: Int32Array;
  /** Node to its least x, y, z and its greatest x, y, z. */
  readonly boxes: Float64Array;
}

const LEAF_SIZE = 12;

/** `order` maps the tree's numbers to the given ones, and the returned positions are in the tree's. */
export function buildKdTree(given: Float64Array): { tree: KdTree; order: Int32Array; positions: Float64Array } {
  const size = given.length / 3;
  let leafCount = 1;
  while (leafCount * LEAF_SIZE < size) leafCount *= 2;
  const arena = Arena.acquire(size);
  const { points, order, leafStarts, boxes } = arena.open(space, { points: given, order: identity(size), leafCount });
  arena.kernels.buildBoxes(1, 0, size);
  const tree = { leafCount, leafStarts: leafStarts.slice(), boxes: boxes.slice() };
  const built = { tree, order: order.slice(), positions: points.slice() };
  arena.release();
  return built;
}
