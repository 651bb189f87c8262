/**
 * A cycle through all vertices that reverses any stretch in time about the root of their number.
 *
 * The vertices lie in one array, which is cut into segments. The cycle reads the segments in an order of their own,
 * each forwards or backwards. A reversal cuts at its two ends and turns the segments between them, without moving a
 * vertex. Once there are too many segments, the array is written afresh.
 */
import { take } from "../layout.js";
import { type Address, copyBytes, greaterInt, type Int, int, lesserInt, type Real, setInt, toInt } from "../machine.js";
import { size } from "./weights.js";

/** Place to vertex, and vertex to its place and its segment. */
let vertices: Address = 0;
let spare: Address = 0;
let places: Address = 0;
let segmentOf: Address = 0;
/** Segment to the places where the cycle enters and leaves it, to 1 or -1 for the way between, and to its rank. */
let entries: Address = 0;
let exits: Address = 0;
let ways: Address = 0;
let ranks: Address = 0;
/** Rank to segment. The number of segments stands just before it. */
let ranked: Address = 0;
let segmentLength: Int = 0;
let mostSegments: Int = 0;

export function layOutCycle(): void {
  const vertexCount: Real = size;
  segmentLength = greaterInt(32, toInt(Math.ceil(2 * Math.sqrt(vertexCount))));
  mostSegments = 4 * toInt(Math.ceil(vertexCount / segmentLength)) + 16;
  vertices = take(4 * size);
  spare = take(4 * size);
  places = take(4 * size);
  segmentOf = take(4 * size);
  entries = take(4 * mostSegments);
  exits = take(4 * mostSegments);
  ways = take(4 * mostSegments);
  ranks = take(4 * mostSegments);
  ranked = take(4 * mostSegments + 4) + 4;
}

function segmentCount(): Int {
  return int(ranked, -1);
}

function setRank(segment: Int, rank: Int): void {
  setInt(ranked, rank, segment);
  setInt(ranks, segment, rank);
}

export function startCycle(order: Address): void {
  copyBytes(vertices, order, 4 * size);
  let segment = 0;
  for (let first = 0; first < size; first += segmentLength) {
    const end = lesserInt(size, first + segmentLength);
    setInt(entries, segment, first);
    setInt(exits, segment, end - 1);
    setInt(ways, segment, 1);
    setRank(segment, segment);
    for (let place = first; place < end; place++) {
      setInt(places, int(vertices, place), place);
      setInt(segmentOf, int(vertices, place), segment);
    }
    segment++;
  }
  setInt(ranked, -1, segment);
}

export function writeCycle(order: Address): void {
  for (let rank = 0, written = 0; rank < segmentCount(); rank++) {
    const segment = int(ranked, rank);
    const way = int(ways, segment);
    for (let at = int(entries, segment); at !== int(exits, segment) + way; at += way)
      setInt(order, written++, int(vertices, at));
  }
}

export function nextOf(vertex: Int): Int {
  const segment = int(segmentOf, vertex);
  const place = int(places, vertex);
  if (place !== int(exits, segment)) return int(vertices, place + int(ways, segment));
  const rank = int(ranks, segment) + 1;
  return int(vertices, int(entries, int(ranked, rank === segmentCount() ? 0 : rank)));
}

/** Rises along the cycle, but for one drop. */
export function sequenceOf(vertex: Int): Int {
  const segment = int(segmentOf, vertex);
  return int(ranks, segment) * segmentLength + (int(places, vertex) - int(entries, segment)) * int(ways, segment);
}

/** False unless the stretch lies inside one segment. */
function reverseInPlace(first: Int, last: Int): boolean {
  const segment = int(segmentOf, first);
  const from = int(places, first);
  const to = int(places, last);
  if (segment !== int(segmentOf, last) || (to - from) * int(ways, segment) < 0) return false;
  for (let low = lesserInt(from, to), high = from + to - low; low < high; low++) {
    const early = int(vertices, low);
    const late = int(vertices, high);
    setInt(vertices, low, late);
    setInt(vertices, high, early);
    setInt(places, late, low);
    setInt(places, early, high--);
  }
  return true;
}

/** Makes the vertex the first of a segment. The shorter part becomes the new segment. */
function cutBefore(vertex: Int): void {
  const old = int(segmentOf, vertex);
  const place = int(places, vertex);
  if (place === int(entries, old)) return;
  const added = segmentCount();
  const way = int(ways, old);
  const takesFront = (place - int(entries, old)) * way <= (int(exits, old) - place) * way;
  setInt(ranked, -1, added + 1);
  setInt(ways, added, way);
  setInt(entries, added, takesFront ? int(entries, old) : place);
  setInt(exits, added, takesFront ? place - way : int(exits, old));
  if (takesFront) setInt(entries, old, place);
  else setInt(exits, old, place - way);
  for (let at = int(entries, added); at !== int(exits, added) + way; at += way)
    setInt(segmentOf, int(vertices, at), added);
  const rank = int(ranks, old) + (takesFront ? 0 : 1);
  for (let at = added; at > rank; at--) setRank(int(ranked, at - 1), at);
  setRank(added, rank);
}

/** Turns so many segments from the rank `first` on, which may wrap around. */
function turnSegments(first: Int, length: Int): void {
  const count = segmentCount();
  for (let step = 0, rank = first; step < length; step++) {
    const segment = int(ranked, rank);
    const entry = int(entries, segment);
    setInt(entries, segment, int(exits, segment));
    setInt(exits, segment, entry);
    setInt(ways, segment, -int(ways, segment));
    rank = rank + 1 === count ? 0 : rank + 1;
  }
  for (let left = first, right = (first + length - 1) % count, rest = length; rest > 1; rest -= 2) {
    const segment = int(ranked, left);
    setRank(int(ranked, right), left);
    setRank(segment, right);
    left = left + 1 === count ? 0 : left + 1;
    right = (right > 0 ? right : count) - 1;
  }
}

/** Reverses the stretch from `first` to `last`, or else the rest, which runs from `after` to `before`. */
export function reverseStretch(first: Int, last: Int, after: Int, before: Int): void {
  if (reverseInPlace(first, last) || reverseInPlace(after, before)) return;
  if (segmentCount() + 2 > mostSegments) {
    writeCycle(spare);
    startCycle(spare);
  }
  cutBefore(first);
  cutBefore(after);
  const count = segmentCount();
  const left = int(ranks, int(segmentOf, first));
  const right = int(ranks, int(segmentOf, after));
  const length = (right - left + count) % count;
  const turnsRest = 2 * length > count;
  turnSegments(turnsRest ? right : left, turnsRest ? count - length : length);
}
