/**
 * A cycle through all vertices that reverses any stretch in time about the root of their number.
 *
 * The vertices lie in one array, which is cut into segments. The cycle reads the segments in an order of their own,
 * each forwards or backwards. A reversal cuts at its two ends and turns the segments between them, without moving a
 * vertex. Once there are too many segments, the array is written afresh.
 */

import { type Address, copyBytes, type Int, int, lesserInt, setInt } from "../machine.js";
import { cycle, given, problem } from "./frames.js";

function setRank(segment: Int, rank: Int): void {
  setInt(cycle.ranked, rank, segment);
  setInt(cycle.ranks, segment, rank);
}

/** @noinline */
export function startCycle(order: Address): void {
  copyBytes(cycle.vertices, order, 4 * problem.size);
  let segment = 0;
  for (let first = 0; first < problem.size; first += cycle.segmentLength) {
    const end = lesserInt(problem.size, first + cycle.segmentLength);
    setInt(cycle.entries, segment, first);
    setInt(cycle.exits, segment, end - 1);
    setInt(cycle.ways, segment, 1);
    setRank(segment, segment);
    for (let place = first; place < end; place++) {
      setInt(cycle.places, int(cycle.vertices, place), place);
      setInt(cycle.segmentOf, int(cycle.vertices, place), segment);
    }
    segment++;
  }
  cycle.segmentCount = segment;
}

/** @noinline */
function writeCycle(order: Address): void {
  for (let rank = 0, written = 0; rank < cycle.segmentCount; rank++) {
    const segment = int(cycle.ranked, rank);
    const way = int(cycle.ways, segment);
    for (let at = int(cycle.entries, segment); at !== int(cycle.exits, segment) + way; at += way)
      setInt(order, written++, int(cycle.vertices, at));
  }
}

export function nextOf(vertex: Int): Int {
  const segment = int(cycle.segmentOf, vertex);
  const place = int(cycle.places, vertex);
  if (place !== int(cycle.exits, segment)) return int(cycle.vertices, place + int(cycle.ways, segment));
  const rank = int(cycle.ranks, segment) + 1;
  return int(cycle.vertices, int(cycle.entries, int(cycle.ranked, rank === cycle.segmentCount ? 0 : rank)));
}

/** Rises along the cycle, but for one drop. */
export function sequenceOf(vertex: Int): Int {
  const segment = int(cycle.segmentOf, vertex);
  return (
    int(cycle.ranks, segment) * cycle.segmentLength +
    (int(cycle.places, vertex) - int(cycle.entries, segment)) * int(cycle.ways, segment)
  );
}

/** False unless the stretch lies inside one segment. */
function reverseInPlace(first: Int, last: Int): boolean {
  const segment = int(cycle.segmentOf, first);
  const from = int(cycle.places, first);
  const to = int(cycle.places, last);
  if (segment !== int(cycle.segmentOf, last) || (to - from) * int(cycle.ways, segment) < 0) return false;
  for (let low = lesserInt(from, to), high = from + to - low; low < high; low++) {
    const early = int(cycle.vertices, low);
    const late = int(cycle.vertices, high);
    setInt(cycle.vertices, low, late);
    setInt(cycle.vertices, high, early);
    setInt(cycle.places, late, low);
    setInt(cycle.places, early, high--);
  }
  return true;
}

/** Makes the vertex the first of a segment. The shorter part becomes the new segment. @noinline */
function cutBefore(vertex: Int): void {
  const old = int(cycle.segmentOf, vertex);
  const place = int(cycle.places, vertex);
  if (place === int(cycle.entries, old)) return;
  const added = cycle.segmentCount++;
  const way = int(cycle.ways, old);
  const takesFront = (place - int(cycle.entries, old)) * way <= (int(cycle.exits, old) - place) * way;
  setInt(cycle.ways, added, way);
  setInt(cycle.entries, added, takesFront ? int(cycle.entries, old) : place);
  setInt(cycle.exits, added, takesFront ? place - way : int(cycle.exits, old));
  if (takesFront) setInt(cycle.entries, old, place);
  else setInt(cycle.exits, old, place - way);
  for (let at = int(cycle.entries, added); at !== int(cycle.exits, added) + way; at += way)
    setInt(cycle.segmentOf, int(cycle.vertices, at), added);
  const rank = int(cycle.ranks, old) + (takesFront ? 0 : 1);
  for (let at = added; at > rank; at--) setRank(int(cycle.ranked, at - 1), at);
  setRank(added, rank);
}

/** Turns so many segments from the rank `first` on, which may wrap around. */
function turnSegments(first: Int, length: Int): void {
  const count = cycle.segmentCount;
  for (let step = 0, rank = first; step < length; step++) {
    const segment = int(cycle.ranked, rank);
    const entry = int(cycle.entries, segment);
    setInt(cycle.entries, segment, int(cycle.exits, segment));
    setInt(cycle.exits, segment, entry);
    setInt(cycle.ways, segment, -int(cycle.ways, segment));
    rank = rank + 1 === count ? 0 : rank + 1;
  }
  for (let left = first, right = (first + length - 1) % count, rest = length; rest > 1; rest -= 2) {
    const segment = int(cycle.ranked, left);
    setRank(int(cycle.ranked, right), left);
    setRank(segment, right);
    left = left + 1 === count ? 0 : left + 1;
    right = (right > 0 ? right : count) - 1;
  }
}

/** Reverses the stretch from `first` to `last`, or else the rest, which runs from `after` to `before`. @noinline */
export function reverseStretch(first: Int, last: Int, after: Int, before: Int): void {
  if (reverseInPlace(first, last) || reverseInPlace(after, before)) return;
  if (cycle.segmentCount + 2 > cycle.mostSegments) {
    writeCycle(cycle.spare);
    startCycle(cycle.spare);
  }
  cutBefore(first);
  cutBefore(after);
  const count = cycle.segmentCount;
  const left = int(cycle.ranks, int(cycle.segmentOf, first));
  const right = int(cycle.ranks, int(cycle.segmentOf, after));
  const length = (right - left + count) % count;
  const turnsRest = 2 * length > count;
  turnSegments(turnsRest ? right : left, turnsRest ? count - length : length);
}

export function giveCycle(): void {
  writeCycle(given.order);
}
