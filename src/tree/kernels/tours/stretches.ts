/**
 * The stretches into which some removed edges cut the first parent, and the subtours that added edges make of them.
 * Stretch s runs from just after the place cuts[s] to cuts[s + 1], and the last one wraps around.
 */
import { take } from "../layout.js";
import { type Address, clearBytes, type Int, int, setInt, trailingZeros } from "../machine.js";
import { placeAfter, places, viewSize } from "./view.js";
import { size } from "./weights.js";

export let stretchCount: Int = 0;
export let subtourCount: Int = 0;
let cuts: Address = 0;
/** A bit for each place, which sorts the cuts. */
let isCut: Address = 0;
/** The first and the last place of a stretch to its number. */
export let stretchAt: Address = 0;
/** Stretch to one of the same subtour, and to the next in a ring of them all. One that leads to itself has their size. */
let leaders: Address = 0;
let rings: Address = 0;
let sizes: Address = 0;

export function layOutStretches(): void {
  cuts = take(4 * size + 4);
  isCut = take((size >> 3) + 4);
  stretchAt = take(4 * size);
  leaders = take(4 * size);
  rings = take(4 * size);
  sizes = take(4 * size);
}

export function firstPlaceOf(stretch: Int): Int {
  return placeAfter(int(cuts, stretch));
}

export function lastPlaceOf(stretch: Int): Int {
  return int(cuts, stretch + 1 < stretchCount ? stretch + 1 : 0);
}

export function lengthOfStretch(stretch: Int): Int {
  return int(cuts, stretch + 1) - int(cuts, stretch);
}

/** `removed` has `count` ends of edges, in pairs. Those that the parent lacks are passed over. */
export function cutParent(removed: Address, count: Int): void {
  const words = (viewSize >> 5) + 1;
  clearBytes(isCut, 4 * words);
  for (let at = 0; at < count; at++) {
    const place = int(places, int(removed, at));
    if (placeAfter(place) === int(places, int(removed, at ^ 1)))
      setInt(isCut, place >> 5, int(isCut, place >> 5) | (1 << (place & 31)));
  }
  stretchCount = 0;
  for (let word = 0; word < words; word++) {
    for (let bits = int(isCut, word); bits !== 0; bits &= bits - 1)
      setInt(cuts, stretchCount++, 32 * word + trailingZeros(bits));
  }
  setInt(cuts, stretchCount, int(cuts, 0) + viewSize);
  for (let stretch = 0; stretch < stretchCount; stretch++) {
    setInt(stretchAt, firstPlaceOf(stretch), stretch);
    setInt(stretchAt, lastPlaceOf(stretch), stretch);
    setInt(leaders, stretch, stretch);
    setInt(rings, stretch, stretch);
    setInt(sizes, stretch, lengthOfStretch(stretch));
  }
  subtourCount = stretchCount;
}

/** The stretch that holds any place. */
export function stretchOf(place: Int): Int {
  let low = 0;
  for (let high = stretchCount; low < high; ) {
    const middle = (low + high) >> 1;
    if (int(cuts, middle) < place) low = middle + 1;
    else high = middle;
  }
  return (low > 0 ? low : stretchCount) - 1;
}

function leaderOf(stretch: Int): Int {
  let leader = stretch;
  while (int(leaders, leader) !== leader) leader = int(leaders, leader);
  return leader;
}

export function joinStretches(first: Int, second: Int): void {
  const one = leaderOf(first);
  const other = leaderOf(second);
  if (one === other) return;
  const kept = int(sizes, one) < int(sizes, other) ? other : one;
  setInt(leaders, one ^ other ^ kept, kept);
  setInt(sizes, kept, int(sizes, one) + int(sizes, other));
  const next = int(rings, one);
  setInt(rings, one, int(rings, other));
  setInt(rings, other, next);
  subtourCount--;
}

/** One of its stretches. */
export function smallestSubtour(): Int {
  let least = leaderOf(0);
  for (let stretch = 0; stretch < stretchCount; stretch++)
    if (int(leaders, stretch) === stretch && int(sizes, stretch) < int(sizes, least)) least = stretch;
  return least;
}

export function nextInSubtour(stretch: Int): Int {
  return int(rings, stretch);
}
