/** The edges in which two cycles differ fall into *alternating cycles*, whose edges come from each parent in turn. */

import { drawBelow } from "../draws.js";
import { type Address, flag, type Int, int, setInt } from "../machine.js";
import { alternation, problem, view } from "./frames.js";
import { areLinked, linkTo } from "./weights.js";

/** Fills `unused`, and lists the vertices at which the parents differ. Returns their number. */
function listDifferences(mateLinks: Address): Int {
  let count = 0;
  for (let vertex = 0; vertex < view.size; vertex++) {
    const first = int(view.parentLinks, 2 * vertex);
    const second = int(view.parentLinks, 2 * vertex + 1);
    if (areLinked(mateLinks, vertex, first) && areLinked(mateLinks, vertex, second)) continue;
    setInt(alternation.starts, count++, vertex);
    for (let at = 2 * vertex; at < 2 * vertex + 2; at++) {
      const own = int(view.parentLinks, at);
      const other = int(mateLinks, at);
      setInt(alternation.unused, at, areLinked(mateLinks, vertex, own) ? -1 : own);
      setInt(alternation.unused, 2 * problem.size + at, other === first || other === second ? -1 : other);
      setInt(alternation.placeOf, at, -1);
    }
  }
  return count;
}

/** Uses up one of the vertex's edges in that parent, and returns its other end. */
function stepFrom(vertex: Int, parent: Int): Int {
  const links = alternation.unused + 8 * problem.size * parent;
  const isOnlyOne = int(links, 2 * vertex) < 0 || int(links, 2 * vertex + 1) < 0;
  const link = 2 * vertex + (isOnlyOne ? flag(int(links, 2 * vertex) < 0) : drawBelow(2));
  const next = int(links, link);
  setInt(links, link, -1);
  setInt(links, linkTo(links, next, vertex), -1);
  return next;
}

/** Moves the end of the walk, from the place `first` on, to the cycle of this number. */
function closeCycle(cycle: Int, first: Int, end: Int): void {
  const start = int(alternation.cycleStarts, cycle);
  const length = end - first;
  for (let at = 0; at < length; at++) {
    setInt(alternation.placeOf, 2 * int(alternation.walk, first + at) + ((first + at) & 1), -1);
    const place = at - (first & 1);
    setInt(alternation.cycleVertices, start + (place < 0 ? length - 1 : place), int(alternation.walk, first + at));
  }
  setInt(alternation.cycleStarts, cycle + 1, start + length);
}

/** Walks the differences between the first parent and the mate at random, for up to so many cycles. Returns their number. @noinline */
export function findAlternatingCycles(mateLinks: Address, most: Int): Int {
  let count = 0;
  setInt(alternation.cycleStarts, 0, 0);
  for (let left = listDifferences(mateLinks); left > 0 && count < most; ) {
    const index = drawBelow(left);
    let vertex = int(alternation.starts, index);
    if (int(alternation.unused, 2 * vertex) < 0 && int(alternation.unused, 2 * vertex + 1) < 0) {
      setInt(alternation.starts, index, int(alternation.starts, --left));
      continue;
    }
    let length = 0;
    do {
      const parent = length & 1;
      setInt(alternation.placeOf, 2 * vertex + parent, length);
      setInt(alternation.walk, length++, vertex);
      vertex = stepFrom(vertex, parent);
      const closesAt = int(alternation.placeOf, 2 * vertex + 1 - parent);
      if (closesAt < 0) continue;
      closeCycle(count++, closesAt, length);
      length = closesAt;
    } while (length > 0 && count < most);
  }
  return count;
}
