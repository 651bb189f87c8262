/**
 * What a child of edge assembly saves on its first parent. A folded one is priced by its true arcs, in the better of its
 * two directions: its unchanged stretches by sums along the parent, so that a reversal takes no time.
 */
import { take } from "../layout.js";
import { type Address, type Int, int, type Real, real, setReal, smaller } from "../machine.js";
import { added, changeCount, childLinks, removed } from "./edge-assembly.js";
import { cutParent, firstPlaceOf, lastPlaceOf, stretchAt, stretchCount } from "./stretches.js";
import { arc, isFolded, onward, order, placeAfter, placeBefore, places, viewSize } from "./view.js";
import { classOf, countAlong, fineFor, size, weight } from "./weights.js";

/** The weight of the parent's first so many arcs, along it and against it. */
let along: Address = 0;
let against: Address = 0;
/** The parent's edges of the class. */
let parentCount: Int = 0;

export function layOutGains(): void {
  along = take(8 * size + 8);
  against = take(8 * size + 8);
}

/** After `takeParent`. */
export function sumParent(): void {
  if (!isFolded) {
    parentCount = countAlong(order);
    return;
  }
  setReal(along, 0, 0);
  setReal(against, 0, 0);
  for (let place = 0; place < viewSize; place++) {
    const from = int(order, place);
    const to = int(order, placeAfter(place));
    setReal(along, place + 1, real(along, place) + arc(from, to));
    setReal(against, place + 1, real(against, place) + arc(to, from));
  }
}

function sumOver(sums: Address, first: Int, last: Int): Real {
  return real(sums, last) - real(sums, first) + (last < first ? real(sums, viewSize) : 0);
}

function foldedGain(): Real {
  cutParent(removed, changeCount);
  let forwards: Real = 0;
  let backwards: Real = 0;
  let entry = firstPlaceOf(0);
  const start = int(order, entry);
  let previous =
    entry === lastPlaceOf(0) ? int(childLinks, 2 * start) : onward(childLinks, start, int(order, placeAfter(entry)));
  for (let count = 0; count < stretchCount; count++) {
    const first = firstPlaceOf(int(stretchAt, entry));
    const last = lastPlaceOf(int(stretchAt, entry));
    const isAlong = entry === first;
    const exit = isAlong ? last : first;
    forwards += arc(previous, int(order, entry)) + sumOver(isAlong ? along : against, first, last);
    backwards += arc(int(order, entry), previous) + sumOver(isAlong ? against : along, first, last);
    const beforeExit = exit === entry ? previous : int(order, isAlong ? placeBefore(exit) : placeAfter(exit));
    previous = int(order, exit);
    entry = int(places, onward(childLinks, previous, beforeExit));
  }
  return real(along, viewSize) - smaller(forwards, backwards);
}

export function childGain(): Real {
  if (isFolded) return foldedGain();
  let gain: Real = 0;
  let count = parentCount;
  for (let at = 0; at < changeCount; at += 2) {
    gain += weight(int(removed, at), int(removed, at + 1)) - weight(int(added, at), int(added, at + 1));
    count += classOf(int(added, at), int(added, at + 1)) - classOf(int(removed, at), int(removed, at + 1));
  }
  return gain + fineFor(parentCount) - fineFor(count);
}
