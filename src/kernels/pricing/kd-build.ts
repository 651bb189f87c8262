/** Builds the k-d tree of tree/kd-tree.ts. */

import {
  type Address,
  type Int,
  int,
  larger,
  type Real,
  real,
  setInt,
  setReal,
  smaller,
  timesWrapped,
} from "../machine.js";
import { space } from "./frames.js";

/** 2^32 over the golden ratio, as a signed integer. */
const GOLDEN: Int = -1640531535;

function swap(points: Address, order: Address, first: Int, second: Int): void {
  for (let axis = 0; axis < 3; axis++) {
    const coordinate = real(points, 3 * first + axis);
    setReal(points, 3 * first + axis, real(points, 3 * second + axis));
    setReal(points, 3 * second + axis, coordinate);
  }
  const point = int(order, first);
  setInt(order, first, int(order, second));
  setInt(order, second, point);
}

/** Hoare's selection: afterwards nothing before `middle` is greater on the axis, and nothing after it less, than it. */
function partitionAt(points: Address, order: Address, axis: Int, start: Int, middle: Int, end: Int): void {
  const keys = points + 8 * axis;
  for (let low = start, high = end - 1, round = 1; low < high; round++) {
    // A pivot that wanders keeps sorted and periodic inputs from being slow.
    const pivot = real(keys, 3 * (low + ((timesWrapped(round + low, GOLDEN) >>> 1) % (high - low + 1))));
    let left = low;
    let right = high;
    while (left <= right) {
      while (real(keys, 3 * left) < pivot) left++;
      while (real(keys, 3 * right) > pivot) right--;
      if (left <= right) swap(points, order, left++, right--);
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
}

/** Returns the axis on which the box is widest. */
function fitBox(points: Address, start: Int, end: Int, box: Address): Int {
  let widest = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low: Real = Infinity;
    let high: Real = -Infinity;
    for (let at = start; at < end; at++) {
      low = smaller(low, real(points, 3 * at + axis));
      high = larger(high, real(points, 3 * at + axis));
    }
    setReal(box, axis, low);
    setReal(box, 3 + axis, high);
    if (high - low > real(box, 3 + widest) - real(box, widest)) widest = axis;
  }
  return widest;
}

/** Builds the subtree under `node`, from the points `start` to `end` - 1. */
export function buildBoxes(node: Int, start: Int, end: Int): void {
  const widest = fitBox(space.points, start, end, space.boxes + 48 * node);
  if (node >= space.leafCount) {
    setInt(space.leafStarts, node - space.leafCount, start);
    return;
  }
  const middle = (start + end) >> 1;
  partitionAt(space.points, space.order, widest, start, middle, end);
  buildBoxes(2 * node, start, middle);
  buildBoxes(2 * node + 1, middle, end);
}
