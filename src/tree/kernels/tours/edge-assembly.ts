/**
 * Nagata's edge assembly crossover. Swapping the edges of one alternating cycle keeps every degree at 2, but may leave
 * subtours. The smallest is then joined to another by the cheapest exchange of two edges, until one cycle is left.
 *
 * It needs no reversal of a stretch, which the doubled form does not allow, so it serves for directed costs as well.
 * Both parents hold the fixed edges, and no exchange removes one.
 */
import { take } from "../layout.js";
import {
  type Address,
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
import { cycleStarts, cycleVertices } from "./alternating-cycles.js";
import {
  cutParent,
  firstPlaceOf,
  joinStretches,
  lengthOfStretch,
  nextInSubtour,
  smallestSubtour,
  stretchAt,
  stretchOf,
  subtourCount,
} from "./stretches.js";
import {
  floors,
  neighbours,
  neighbourWeights,
  order,
  parentLinks,
  placeAfter,
  places,
  viewFixed,
  viewSize,
  viewWeight,
  width,
} from "./view.js";
import { areLinked, linkTo, size } from "./weights.js";

/** The child at hand, and how it differs from its first parent: so many ends of edges in pairs, in each of two lists. */
export let childLinks: Address = 0;
export let removed: Address = 0;
export let added: Address = 0;
export let changeCount: Int = 0;
/** The vertices of the subtour at hand, as a list and as marks. */
let inside: Address = 0;
let isInside: Address = 0;
/** By link, the latest neighbour there and what removing that edge saves: -Infinity if it is fixed. */
let weighed: Address = 0;
let savings: Address = 0;
/** The best exit so far: a link inside the subtour, and one outside it. */
let inner: Int = 0;
let outer: Int = 0;

export function layOutAssembly(): void {
  childLinks = take(8 * size);
  removed = take(24 * size);
  added = take(24 * size);
  inside = take(4 * size);
  isInside = take(size);
  weighed = take(8 * size);
  savings = take(16 * size);
}

/** After `takeParent`. */
export function startAssembly(): void {
  copyBytes(childLinks, parentLinks, 8 * viewSize);
  clearBytes(isInside, viewSize);
  for (let link = 0; link < 2 * viewSize; link++) setInt(weighed, link, -1);
}

function relink(vertex: Int, old: Int, fresh: Int): void {
  setInt(childLinks, linkTo(childLinks, vertex, old), fresh);
}

function savingAt(link: Int): Real {
  const other = int(childLinks, link);
  if (int(weighed, link) !== other) weighLink(link, other);
  return real(savings, link);
}

function weighLink(link: Int, other: Int): void {
  setInt(weighed, link, other);
  setReal(savings, link, areLinked(viewFixed, link >> 1, other) ? -Infinity : viewWeight(link >> 1, other));
}

/** Lists and marks the vertices of the smallest subtour. Returns their number. */
function enterSmallest(): Int {
  const first = smallestSubtour();
  let count = 0;
  let stretch = first;
  do {
    for (let place = firstPlaceOf(stretch), end = count + lengthOfStretch(stretch); count < end; count++) {
      setInt(inside, count, int(order, place));
      setByte(isInside, int(order, place), 1);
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
      const besideU = int(childLinks, atU);
      const besideV = int(childLinks, atV);
      if (open + larger(real(floors, besideU), real(floors, besideV)) >= least) continue;
      const loss = open + viewWeight(besideU, besideV);
      if (loss >= least) continue;
      least = loss;
      inner = atU;
      outer = atV;
    }
  }
  return least;
}

/** Sets `inner` and `outer`. False if no neighbour leads out of the smallest subtour. */
function findCheapestExit(): boolean {
  const count = enterSmallest();
  let least: Real = Infinity;
  for (let index = 0; index < count; index++) {
    const u = int(inside, index);
    for (let slot = u * width, end = slot + width; slot < end && int(neighbours, slot) >= 0; slot++) {
      const v = int(neighbours, slot);
      if (byte(isInside, v) === 0) least = tryExit(u, v, real(neighbourWeights, slot), least);
    }
  }
  for (let index = 0; index < count; index++) setByte(isInside, int(inside, index), 0);
  return least < Infinity;
}

function noteChange(removedEnd: Int, addedEnd: Int): void {
  setInt(removed, changeCount, removedEnd);
  setInt(added, changeCount++, addedEnd);
}

/** Joins the owners of the two links, and their other ends. */
function takeExit(): void {
  const u = inner >> 1;
  const v = outer >> 1;
  const besideU = int(childLinks, inner);
  const besideV = int(childLinks, outer);
  relink(u, besideU, v);
  relink(v, besideV, u);
  relink(besideU, u, besideV);
  relink(besideV, v, besideU);
  noteChange(u, u);
  noteChange(besideU, v);
  noteChange(v, besideU);
  noteChange(besideV, besideV);
  joinStretches(stretchOf(int(places, u)), stretchOf(int(places, v)));
}

/** Makes the child by this alternating cycle. False if it fails, which must be taken back as well. */
export function assemble(cycle: Int): boolean {
  const first = int(cycleStarts, cycle);
  const end = int(cycleStarts, cycle + 1);
  changeCount = 0;
  for (let at = first; at < end; at++)
    noteChange(int(cycleVertices, at), int(cycleVertices, at + 1 < end ? at + 1 : first));
  for (let at = 0; at < changeCount; at++) relink(int(removed, at), int(removed, at ^ 1), -1);
  for (let at = 0; at < changeCount; at++) relink(int(added, at), -1, int(added, at ^ 1));
  cutParent(removed, changeCount);
  for (let at = 0; at < changeCount; at += 2)
    joinStretches(int(stretchAt, int(places, int(added, at))), int(stretchAt, int(places, int(added, at + 1))));
  while (subtourCount > 1) {
    if (!findCheapestExit()) return false;
    takeExit();
  }
  return true;
}

/** Makes the child the first parent again. */
export function takeBack(): void {
  for (let at = 0; at < changeCount; at++) {
    const link = 2 * int(removed, at);
    setInt(childLinks, link, int(parentLinks, link));
    setInt(childLinks, link + 1, int(parentLinks, link + 1));
  }
}
