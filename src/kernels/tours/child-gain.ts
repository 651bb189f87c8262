/**
 * What a child of edge assembly saves on its first parent. A folded one is priced by its true arcs, in the better of its
 * two directions: its unchanged stretches by sums along the parent, so that a reversal takes no time.
 */

import { type Address, type Int, int, type Real, real, setReal, smaller } from "../machine.js";
import { child, stretches, view } from "./frames.js";
import { cutParent, firstPlaceOf, lastPlaceOf } from "./stretches.js";
import { arc, onward, placeAfter, placeBefore } from "./view.js";
import { classOf, countAlong, fineFor, weight } from "./weights.js";

/** After `takeParent`. */
export function sumParent(): void {
  if (!view.isFolded) {
    view.parentCount = countAlong(view.order);
    return;
  }
  setReal(view.along, 0, 0);
  setReal(view.against, 0, 0);
  for (let place = 0; place < view.size; place++) {
    const from = int(view.order, place);
    const to = int(view.order, placeAfter(place));
    setReal(view.along, place + 1, real(view.along, place) + arc(from, to));
    setReal(view.against, place + 1, real(view.against, place) + arc(to, from));
  }
}

function sumOver(sums: Address, first: Int, last: Int): Real {
  return real(sums, last) - real(sums, first) + (last < first ? real(sums, view.size) : 0);
}

function foldedGain(): Real {
  cutParent(child.removed, child.changeCount);
  let forwards: Real = 0;
  let backwards: Real = 0;
  let entry = firstPlaceOf(0);
  const start = int(view.order, entry);
  let previous =
    entry === lastPlaceOf(0)
      ? int(child.links, 2 * start)
      : onward(child.links, start, int(view.order, placeAfter(entry)));
  for (let count = 0; count < stretches.count; count++) {
    const first = firstPlaceOf(int(stretches.stretchAt, entry));
    const last = lastPlaceOf(int(stretches.stretchAt, entry));
    const isAlong = entry === first;
    const exit = isAlong ? last : first;
    forwards += arc(previous, int(view.order, entry)) + sumOver(isAlong ? view.along : view.against, first, last);
    backwards += arc(int(view.order, entry), previous) + sumOver(isAlong ? view.against : view.along, first, last);
    const beforeExit = exit === entry ? previous : int(view.order, isAlong ? placeBefore(exit) : placeAfter(exit));
    previous = int(view.order, exit);
    entry = int(view.places, onward(child.links, previous, beforeExit));
  }
  return real(view.along, view.size) - smaller(forwards, backwards);
}

/** @noinline */
export function childGain(): Real {
  if (view.isFolded) return foldedGain();
  let gain: Real = 0;
  let count = view.parentCount;
  for (let at = 0; at < child.changeCount; at += 2) {
    gain +=
      weight(int(child.removed, at), int(child.removed, at + 1)) -
      weight(int(child.added, at), int(child.added, at + 1));
    count +=
      classOf(int(child.added, at), int(child.added, at + 1)) -
      classOf(int(child.removed, at), int(child.removed, at + 1));
  }
  return gain + fineFor(view.parentCount) - fineFor(count);
}
