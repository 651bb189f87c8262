/**
 * The stretches into which some removed edges cut the first parent, and the subtours that added edges make of them.
 * Stretch s runs from just after the place cuts[s] to cuts[s + 1], and the last one wraps around.
 */

import { type Address, clearBytes, type Int, int, setInt, trailingZeros } from "../machine.js";
import { stretches, view } from "./frames.js";
import { placeAfter } from "./view.js";

export function firstPlaceOf(stretch: Int): Int {
  return placeAfter(int(stretches.cuts, stretch));
}

export function lastPlaceOf(stretch: Int): Int {
  return int(stretches.cuts, stretch + 1 < stretches.count ? stretch + 1 : 0);
}

export function lengthOfStretch(stretch: Int): Int {
  return int(stretches.cuts, stretch + 1) - int(stretches.cuts, stretch);
}

/** `removed` has `count` ends of edges, in pairs. Those that the parent lacks are passed over. @noinline */
export function cutParent(removed: Address, count: Int): void {
  const words = (view.size >> 5) + 1;
  clearBytes(stretches.isCut, 4 * words);
  for (let at = 0; at < count; at++) {
    const place = int(view.places, int(removed, at));
    if (placeAfter(place) === int(view.places, int(removed, at ^ 1)))
      setInt(stretches.isCut, place >> 5, int(stretches.isCut, place >> 5) | (1 << (place & 31)));
  }
  stretches.count = 0;
  for (let word = 0; word < words; word++) {
    for (let bits = int(stretches.isCut, word); bits !== 0; bits &= bits - 1)
      setInt(stretches.cuts, stretches.count++, 32 * word + trailingZeros(bits));
  }
  setInt(stretches.cuts, stretches.count, int(stretches.cuts, 0) + view.size);
  for (let stretch = 0; stretch < stretches.count; stretch++) {
    setInt(stretches.stretchAt, firstPlaceOf(stretch), stretch);
    setInt(stretches.stretchAt, lastPlaceOf(stretch), stretch);
    setInt(stretches.leaders, stretch, stretch);
    setInt(stretches.rings, stretch, stretch);
    setInt(stretches.sizes, stretch, lengthOfStretch(stretch));
  }
  stretches.subtourCount = stretches.count;
}

/** The stretch that holds any place. */
export function stretchOf(place: Int): Int {
  let low = 0;
  for (let high = stretches.count; low < high; ) {
    const middle = (low + high) >> 1;
    if (int(stretches.cuts, middle) < place) low = middle + 1;
    else high = middle;
  }
  return (low > 0 ? low : stretches.count) - 1;
}

function leaderOf(stretch: Int): Int {
  let leader = stretch;
  while (int(stretches.leaders, leader) !== leader) leader = int(stretches.leaders, leader);
  return leader;
}

export function joinStretches(first: Int, second: Int): void {
  const one = leaderOf(first);
  const other = leaderOf(second);
  if (one === other) return;
  const kept = int(stretches.sizes, one) < int(stretches.sizes, other) ? other : one;
  setInt(stretches.leaders, one ^ other ^ kept, kept);
  setInt(stretches.sizes, kept, int(stretches.sizes, one) + int(stretches.sizes, other));
  const next = int(stretches.rings, one);
  setInt(stretches.rings, one, int(stretches.rings, other));
  setInt(stretches.rings, other, next);
  stretches.subtourCount--;
}

/** One of its stretches. */
export function smallestSubtour(): Int {
  let least = leaderOf(0);
  for (let stretch = 0; stretch < stretches.count; stretch++)
    if (int(stretches.leaders, stretch) === stretch && int(stretches.sizes, stretch) < int(stretches.sizes, least))
      least = stretch;
  return least;
}

export function nextInSubtour(stretch: Int): Int {
  return int(stretches.rings, stretch);
}
