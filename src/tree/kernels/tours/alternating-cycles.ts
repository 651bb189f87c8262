/** The edges in which two cycles differ fall into *alternating cycles*, whose edges come from each parent in turn. */

import { drawBelow } from "../draws.js";
import { take } from "../layout.js";
import { type Address, flag, type Int, int, setInt } from "../machine.js";
import { parentLinks, viewSize } from "./view.js";
import { areLinked, linkTo, size } from "./weights.js";

/** Cycle c has the vertices from cycleStarts[c] to cycleStarts[c + 1] - 1, with an edge of the first parent first. */
export let cycleStarts: Address = 0;
export let cycleVertices: Address = 0;
/** The links of both parents that differ and have not been walked yet, the second's from 2 * size on; otherwise -1. */
let unused: Address = 0;
let starts: Address = 0;
let walk: Address = 0;
/** 2 v + s to the place in the walk at which v is left by an edge of parent s, or -1. */
let placeOf: Address = 0;

export function layOutAlternation(): void {
  cycleStarts = take(4 * size + 4);
  cycleVertices = take(8 * size);
  unused = take(16 * size);
  starts = take(4 * size);
  walk = take(8 * size + 4);
  placeOf = take(8 * size);
}

/** Fills `unused`, and lists the vertices at which the parents differ. Returns their number. */
function listDifferences(mateLinks: Address): Int {
  let count = 0;
  for (let vertex = 0; vertex < viewSize; vertex++) {
    const first = int(parentLinks, 2 * vertex);
    const second = int(parentLinks, 2 * vertex + 1);
    if (areLinked(mateLinks, vertex, first) && areLinked(mateLinks, vertex, second)) continue;
    setInt(starts, count++, vertex);
    for (let at = 2 * vertex; at < 2 * vertex + 2; at++) {
      const own = int(parentLinks, at);
      const other = int(mateLinks, at);
      setInt(unused, at, areLinked(mateLinks, vertex, own) ? -1 : own);
      setInt(unused, 2 * size + at, other === first || other === second ? -1 : other);
      setInt(placeOf, at, -1);
    }
  }
  return count;
}

/** Uses up one of the vertex's edges in that parent, and returns its other end. */
function stepFrom(vertex: Int, parent: Int): Int {
  const links = unused + 8 * size * parent;
  const isOnlyOne = int(links, 2 * vertex) < 0 || int(links, 2 * vertex + 1) < 0;
  const link = 2 * vertex + (isOnlyOne ? flag(int(links, 2 * vertex) < 0) : drawBelow(2));
  const next = int(links, link);
  setInt(links, link, -1);
  setInt(links, linkTo(links, next, vertex), -1);
  return next;
}

/** Moves the end of the walk, from the place `first` on, to the cycle of this number. */
function closeCycle(cycle: Int, first: Int, end: Int): void {
  const start = int(cycleStarts, cycle);
  const length = end - first;
  for (let at = 0; at < length; at++) {
    setInt(placeOf, 2 * int(walk, first + at) + ((first + at) & 1), -1);
    const place = at - (first & 1);
    setInt(cycleVertices, start + (place < 0 ? length - 1 : place), int(walk, first + at));
  }
  setInt(cycleStarts, cycle + 1, start + length);
}

/** Walks the differences between the first parent and the mate at random, for up to so many cycles. Returns their number. */
export function findAlternatingCycles(mateLinks: Address, most: Int): Int {
  let count = 0;
  setInt(cycleStarts, 0, 0);
  for (let left = listDifferences(mateLinks); left > 0 && count < most; ) {
    const index = drawBelow(left);
    let vertex = int(starts, index);
    if (int(unused, 2 * vertex) < 0 && int(unused, 2 * vertex + 1) < 0) {
      setInt(starts, index, int(starts, --left));
      continue;
    }
    let length = 0;
    do {
      const parent = length & 1;
      setInt(placeOf, 2 * vertex + parent, length);
      setInt(walk, length++, vertex);
      vertex = stepFrom(vertex, parent);
      const closesAt = int(placeOf, 2 * vertex + 1 - parent);
      if (closesAt < 0) continue;
      closeCycle(count++, closesAt, length);
      length = closesAt;
    } while (length > 0 && count < most);
  }
  return count;
}
