/** The kernels' two sorts. */

import { MOST_DIGITS } from "./frames.js";
import {
  type Address,
  clearBytes,
  type Int,
  int,
  larger,
  type Real,
  real,
  setInt,
  setReal,
  smaller,
  toInt,
} from "./machine.js";

/**
 * A counting sort, in steps that its user puts into loops of its own: `clearLists`, then `countIn` for each item, then
 * `startLists`, then `placeIn` for each item again. List i then has the places from starts[i] to starts[i + 1] - 1.
 * `starts` has two more entries than there are lists.
 */
export function clearLists(starts: Address, listCount: Int): void {
  clearBytes(starts, 4 * listCount + 8);
}

export function countIn(starts: Address, list: Int): void {
  setInt(starts + 8, list, int(starts + 8, list) + 1);
}

export function startLists(starts: Address, listCount: Int): void {
  for (let list = 2; list <= listCount; list++) setInt(starts, list, int(starts, list) + int(starts, list - 1));
}

export function placeIn(starts: Address, list: Int): Int {
  const place = int(starts + 4, list);
  setInt(starts + 4, list, place + 1);
  return place;
}

/** Above every key. */
const BEYOND: Real = 9007199254740992.0;

/** The digit of a whole number at `place`, which is one over a power of `radix`. */
function digitOf(value: Real, place: Real, radix: Real, share: Real): Int {
  const upper = Math.floor(value * place);
  return toInt(upper - radix * Math.floor(upper * share));
}

/**
 * A radix sort of indices by their weights, which are whole numbers or -Infinity. Ties keep their order. The last three
 * arrays are a frame's `roomToSort`. Returns where the sorted indices are. @noinline
 */
export function sortByWeight(count: Int, weights: Address, keys: Address, items: Address, starts: Address): Address {
  let least = BEYOND;
  let greatest = -BEYOND;
  for (let item = 0; item < count; item++) {
    if (real(weights, item) > -Infinity) least = smaller(least, real(weights, item));
    greatest = larger(greatest, real(weights, item));
  }
  for (let item = 0; item < count; item++) {
    setReal(keys, item, larger(0, real(weights, item) - least + 1));
    setInt(items, item, item);
  }
  let digits = 16;
  while (digits < MOST_DIGITS && 2 * digits < count) digits *= 2;
  const radix: Real = digits;
  const share = 1 / radix;
  let from = 0;
  for (let place: Real = 1; larger(1, greatest - least + 1) * place >= 1; place *= share) {
    const to = count - from;
    clearLists(starts, digits);
    for (let at = from; at < from + count; at++) countIn(starts, digitOf(real(keys, at), place, radix, share));
    startLists(starts, digits);
    for (let at = from; at < from + count; at++) {
      const slot = to + placeIn(starts, digitOf(real(keys, at), place, radix, share));
      setReal(keys, slot, real(keys, at));
      setInt(items, slot, int(items, at));
    }
    from = to;
  }
  return items + 4 * from;
}
