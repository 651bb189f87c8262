/**
 * A balanced k-d tree in implicit form: node i has the children 2i and 2i + 1, and the points are renumbered so that
 * each leaf is a run of numbers. That order follows space, which also keeps the 1-tree kernel's accesses close.
 */
import { identity } from "../matroid/weight-sorter.js";

export interface KdTree {
  /** A power of two. The leaves are the nodes leafCount to 2 leafCount - 1. */
  readonly leafCount: number;
  /** Leaf to its first point, with one more entry for the end. */
  readonly leafStarts: Int32Array;
  /** Node to its least x, y, z and its greatest x, y, z. */
  readonly boxes: Float64Array;
}

const LEAF_SIZE = 12;

/** Hoare's selection: afterwards nothing before `middle` is greater, and nothing after it less, than it. */
function partitionAt(order: Int32Array, keys: Float64Array, start: number, middle: number, end: number): void {
  for (let low = start, high = end - 1, round = 1; low < high; round++) {
    // A pivot that wanders keeps sorted and periodic inputs from being slow.
    const pivot = keys[low + ((Math.imul(round + low, 0x9e3779b1) >>> 1) % (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[left] < pivot) left++;
      while (keys[right] > pivot) right--;
      if (left > right) break;
      const key = keys[left];
      const point = order[left];
      keys[left] = keys[right];
      order[left++] = order[right];
      keys[right] = key;
      order[right--] = point;
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
}

/** `order` maps the tree's numbers to the given ones. */
export function buildKdTree(positions: Float64Array): { tree: KdTree; order: Int32Array } {
  const size = positions.length / 3;
  let leafCount = 1;
  while (leafCount * LEAF_SIZE < size) leafCount *= 2;
  const order = identity(size);
  const keys = new Float64Array(size);
  const leafStarts = new Int32Array(leafCount + 1).fill(size);
  const boxes = new Float64Array(12 * leafCount);
  const build = (node: number, start: number, end: number): void => {
    let widest = 0;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let index = start; index < end; index++) {
        const coordinate = positions[3 * order[index] + axis];
        if (coordinate < low) low = coordinate;
        if (coordinate > high) high = coordinate;
      }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
      if (high - low > boxes[6 * node + 3 + widest] - boxes[6 * node + widest]) widest = axis;
    }
    if (node >= leafCount) {
      leafStarts[node - leafCount] = start;
      return;
    }
    for (let index = start; index < end; index++) keys[index] = positions[3 * order[index] + widest];
    const middle = (start + end) >> 1;
    partitionAt(order, keys, start, middle, end);
    build(2 * node, start, middle);
    build(2 * node + 1, middle, end);
  };
  build(1, 0, size);
  return { tree: { leafCount, leafStarts, boxes }, order };
}
