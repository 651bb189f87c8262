/**
 * Nagata's edge assembly crossover. Swapping the edges of one alternating cycle keeps every degree at 2, but may leave
 * subtours. The smallest is then joined to another by the cheapest exchange of two edges, until one cycle is left.
 *
 * It needs no reversal of a stretch, which the doubled form does not allow, so it serves for directed costs as well.
 * Both parents hold the fixed edges, and no exchange removes one.
 */

import {
  byte,
  clearBytes,
  copyBytes,
  type Int,
  int,
  larger,
  type Real,
  real,
  setByte,
  setInt,
  setReal,
} from "../machine.js";
import { alternation, child, stretches, view } from "./frames.js";
import {
  cutParent,
  firstPlaceOf,
  joinStretches,
  lengthOfStretch,
  nextInSubtour,
  smallestSubtour,
  stretchOf,
} from "./stretches.js";
import { placeAfter, viewWeight } from "./view.js";
import { areLinked, linkTo } from "./weights.js";

/** After `takeParent`. */
export function startAssembly(): void {
  copyBytes(child.links, view.parentLinks, 8 * view.size);
  clearBytes(child.isInside, view.size);
  for (let link = 0; link < 2 * view.size; link++) setInt(child.weighed, link, -1);
}

function relink(vertex: Int, old: Int, fresh: Int): void {
  setInt(child.links, linkTo(child.links, vertex, old), fresh);
}

function savingAt(link: Int): Real {
  const other = int(child.links, link);
  if (int(child.weighed, link) !== other) weighLink(link, other);
  return real(child.savings, link);
}

/** @noinline */
function weighLink(link: Int, other: Int): void {
  setInt(child.weighed, link, other);
  setReal(child.savings, link, areLinked(view.fixed, link >> 1, other) ? -Infinity : viewWeight(link >> 1, other));
}

/** Lists and marks the vertices of the smallest subtour. Returns their number. */
function enterSmallest(): Int {
  const first = smallestSubtour();
  let count = 0;
  let stretch = first;
  do {
    for (let place = firstPlaceOf(stretch), end = count + lengthOfStretch(stretch); count < end; count++) {
      setInt(child.inside, count, int(view.order, place));
      setByte(child.isInside, int(view.order, place), 1);
      place = placeAfter(place);
    }
    stretch = nextInSubtour(stretch);
  } while (stretch !== first);
  return count;
}

/** Tries the exchanges that join u and v by an edge of this weight. Returns the least loss so far. */
function tryExit(u: Int, v: Int, joining: Real, leastLoss: Real): Real {
  let least = leastLoss;
  for (let atU = 2 * u; atU < 2 * u + 2; atU++) {
    const opening = joining - savingAt(atU);
    for (let atV = 2 * v; atV < 2 * v + 2 && opening < Infinity; atV++) {
      const open = opening - savingAt(atV);
      const besideU = int(child.links, atU);
      const besideV = int(child.links, atV);
      if (open + larger(real(view.floors, besideU), real(view.floors, besideV)) >= least) continue;
      const loss = open + viewWeight(besideU, besideV);
      if (loss >= least) continue;
      least = loss;
      child.inner = atU;
      child.outer = atV;
    }
  }
  return least;
}

/** Sets `inner` and `outer`. False if no neighbour leads out of the smallest subtour. @noinline */
function findCheapestExit(): boolean {
  const count = enterSmallest();
  let least: Real = Infinity;
  for (let index = 0; index < count; index++) {
    const u = int(child.inside, index);
    for (let slot = u * view.width, end = slot + view.width; slot < end && int(view.neighbours, slot) >= 0; slot++) {
      const v = int(view.neighbours, slot);
      if (byte(child.isInside, v) === 0) least = tryExit(u, v, real(view.neighbourWeights, slot), least);
    }
  }
  for (let index = 0; index < count; index++) setByte(child.isInside, int(child.inside, index), 0);
  return least < Infinity;
}

function noteChange(removedEnd: Int, addedEnd: Int): void {
  setInt(child.removed, child.changeCount, removedEnd);
  setInt(child.added, child.changeCount++, addedEnd);
}

/** Joins the owners of the two links, and their other ends. */
function takeExit(): void {
  const u = child.inner >> 1;
  const v = child.outer >> 1;
  const besideU = int(child.links, child.inner);
  const besideV = int(child.links, child.outer);
  relink(u, besideU, v);
  relink(v, besideV, u);
  relink(besideU, u, besideV);
  relink(besideV, v, besideU);
  noteChange(u, u);
  noteChange(besideU, v);
  noteChange(v, besideU);
  noteChange(besideV, besideV);
  joinStretches(stretchOf(int(view.places, u)), stretchOf(int(view.places, v)));
}

/** Makes the child by this alternating cycle. False if it fails, which must be taken back as well. @noinline */
export function assemble(cycle: Int): boolean {
  const first = int(alternation.cycleStarts, cycle);
  const end = int(alternation.cycleStarts, cycle + 1);
  child.changeCount = 0;
  for (let at = first; at < end; at++)
    noteChange(int(alternation.cycleVertices, at), int(alternation.cycleVertices, at + 1 < end ? at + 1 : first));
  for (let at = 0; at < child.changeCount; at++) relink(int(child.removed, at), int(child.removed, at ^ 1), -1);
  for (let at = 0; at < child.changeCount; at++) relink(int(child.added, at), -1, int(child.added, at ^ 1));
  cutParent(child.removed, child.changeCount);
  for (let at = 0; at < child.changeCount; at += 2)
    joinStretches(
      int(stretches.stretchAt, int(view.places, int(child.added, at))),
      int(stretches.stretchAt, int(view.places, int(child.added, at + 1))),
    );
  while (stretches.subtourCount > 1) {
    if (!findCheapestExit()) return false;
    takeExit();
  }
  return true;
}

/** Makes the child the first parent again. */
export function takeBack(): void {
  for (let at = 0; at < child.changeCount; at++) {
    const link = 2 * int(child.removed, at);
    setInt(child.links, link, int(view.parentLinks, link));
    setInt(child.links, link + 1, int(view.parentLinks, link + 1));
  }
}
