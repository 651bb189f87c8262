/**
 * Lin and Kernighan's search, with steps of up to five edges. From a vertex, every way to remove and add edges in turn
 * is tried while the running gain stays positive. The first that closes with a gain is made. Failing that, the deepest
 * step with the best running gain is made on trial, and the search goes on from its loose end.
 *
 * A kick swaps some short stretches, and is taken back unless the moves then make up for it.
 */

import { drawBelow } from "../draws.js";
import { startLayout, take } from "../layout.js";
import {
  type Address,
  byte,
  copyBytes,
  type Int,
  int,
  lesserInt,
  type Real,
  real,
  setByte,
  setInt,
} from "../machine.js";
import { nextOf } from "./cycle.js";
import {
  applyExchange,
  ends,
  exchange,
  forgetExchanges,
  givesCycle,
  JOURNAL_ROOM,
  journal,
  journalLength,
  layOutExchanges,
  links,
  MOST_EDGES,
  savings,
  startExchanges,
  undoTo,
} from "./k-exchange.js";
import { areLinked, classOf, countAlong, FINE, fineFor, fixed, isCounted, linkTo, size, weight } from "./weights.js";

export const LONGEST_CHAIN: Int = 10;
const LONGEST_KICKED_STRETCH: Int = 30;
/** A step makes up to two reversals for each of its edges. */
const JOURNAL_PER_CHAIN: Int = 8 * MOST_EDGES * LONGEST_CHAIN;

/** As in tour/neighbours.ts. */
let neighbours: Address = 0;
let neighbourWeights: Address = 0;
let width: Int = 0;
/** The most edges in a step, and the most steps in a chain. */
let depth: Int = 0;
let longestChain: Int = 0;
let classShift: Real = 0;
/** What lasts from call to call: the number of waiting vertices, and of the class's edges in the cycle. */
let counts: Address = 0;
const WAITING: Int = 0;
const IN_CLASS: Int = 1;
let waiting: Address = 0;
let isWaiting: Address = 0;
/** The ends of a kick's four edges, in their order along the cycle. */
let kicked: Address = 0;

/** What an edge of the class is taken to weigh more while a chain is looked for. */
let shift: Real = 0;
/** The ends of the edges that the present chain has added, which it may not remove again. */
let added: Address = 0;
let addedCount: Int = 0;
/** The best step that does not close with a gain: its t's, its running gain, and its change of the count. */
let bestEnds: Address = 0;
let bestGain: Real = 0;
let bestChange: Int = 0;
let closedGain: Real = 0;

/** Returns the end of the memory that it takes. */
export function layOutSearch(work: Address): Address {
  startLayout(work);
  layOutExchanges();
  counts = take(8);
  waiting = take(4 * size);
  isWaiting = take(size);
  kicked = take(32);
  added = take(8 * MOST_EDGES * LONGEST_CHAIN);
  bestEnds = take(8 * MOST_EDGES);
  return take(0);
}

export function useMoves(
  vertices: Address,
  weights: Address,
  slots: Int,
  edges: Int,
  steps: Int,
  perClass: Real,
): void {
  neighbours = vertices;
  neighbourWeights = weights;
  width = slots;
  depth = edges;
  longestChain = steps;
  classShift = perClass;
}

/** Every vertex starts out waiting to be tried. */
export function startSearch(order: Address): void {
  startExchanges(order);
  copyBytes(waiting, order, 4 * size);
  for (let vertex = 0; vertex < size; vertex++) setByte(isWaiting, vertex, 1);
  setInt(counts, WAITING, size);
  setInt(counts, IN_CLASS, countAlong(order));
}

export function countWaiting(): Int {
  return int(counts, WAITING);
}

function wake(vertex: Int): void {
  if (byte(isWaiting, vertex) === 1) return;
  setByte(isWaiting, vertex, 1);
  setInt(waiting, countWaiting(), vertex);
  setInt(counts, WAITING, countWaiting() + 1);
}

/** Among the pairs of vertices in `list`. */
function isPair(list: Address, pairs: Int, u: Int, v: Int): boolean {
  for (let at = 0; at < 2 * pairs; at += 2)
    if ((int(list, at) ^ int(list, at + 1)) === (u ^ v) && (int(list, at) === u || int(list, at) === v)) return true;
  return false;
}

/** Makes the exchange if joining its last t to the first gives a better cycle. */
function closes(k: Int, last: Int, open: Real, change: Int): boolean {
  let gain = open - weight(last, int(ends, 0));
  let count = int(counts, IN_CLASS);
  if (isCounted) {
    count += change + classOf(last, int(ends, 0));
    gain += fineFor(int(counts, IN_CLASS)) - fineFor(count);
  }
  if (gain <= 0 || !givesCycle(k)) return false;
  applyExchange(k);
  setInt(counts, IN_CLASS, count);
  closedGain = gain;
  return true;
}

/** Chooses the k-th edge to remove. `gain` and `change` are those of the chain so far. True if it has closed. */
function extendStep(k: Int, gain: Real, change: Int): boolean {
  const base = int(ends, 0);
  const loose = int(ends, 2 * k - 3);
  for (let slot = loose * width, end = slot + width; slot < end && int(neighbours, slot) >= 0; slot++) {
    const joined = int(neighbours, slot);
    const joinedGain = gain - real(neighbourWeights, slot);
    const joinedChange = change + classOf(loose, joined);
    if (joinedGain <= shift * joinedChange || areLinked(links, loose, joined) || isPair(ends + 4, k - 2, loose, joined))
      continue;
    for (let link = 2 * joined; link < 2 * joined + 2; link++) {
      const freed = int(links, link);
      const open = joinedGain + real(savings, link);
      if (open === -Infinity || isPair(ends, k - 1, joined, freed)) continue;
      setInt(ends, 2 * k - 2, joined);
      setInt(ends, 2 * k - 1, freed);
      const openChange = joinedChange - classOf(joined, freed);
      if (freed !== base && closes(k, freed, open, openChange)) return true;
      if (k < depth) {
        if (extendStep(k + 1, open, openChange)) return true;
        continue;
      }
      const promise = open - shift * openChange;
      if (promise <= bestGain || freed === base || isPair(added, addedCount >> 1, joined, freed) || !givesCycle(k))
        continue;
      bestGain = promise;
      bestChange = openChange;
      for (let at = 0; at < 2 * k; at++) setInt(bestEnds, at, int(ends, at));
    }
  }
  return false;
}

/** Returns the gain, and leaves the cycle as it was if there is none. */
function chainFrom(base: Int, loose: Int): Real {
  let gain = real(savings, linkTo(links, base, loose));
  if (gain === -Infinity) return 0;
  // While the count is missed, whatever brings it closer is a gain.
  const count = int(counts, IN_CLASS);
  shift = fineFor(count) === 0 ? classShift : fineFor(count - 1) < fineFor(count + 1) ? FINE / 2 : -FINE / 2;
  const mark = journalLength;
  addedCount = 0;
  setInt(ends, 0, base);
  setInt(ends, 1, loose);
  let change = -classOf(base, loose);
  for (let step = 1; ; step++) {
    // The last step is not made on trial, so none is good enough for that.
    bestGain = step < longestChain ? -Infinity : Infinity;
    if (extendStep(2, gain, change)) {
      for (let at = mark; at < journalLength; at++) wake(int(journal, at));
      return closedGain;
    }
    if (Math.abs(bestGain) === Infinity) break;
    for (let at = 0; at < 2 * depth; at++) setInt(ends, at, int(bestEnds, at));
    applyExchange(depth);
    for (let at = 1; at < 2 * depth - 1; at++) setInt(added, addedCount++, int(ends, at));
    setInt(ends, 1, int(ends, 2 * depth - 1));
    change = bestChange;
    gain = bestGain + shift * change;
  }
  undoTo(mark);
  return 0;
}

/** Takes the next waiting vertex. Returns the gain of a move from it. */
function tryNext(): Real {
  setInt(counts, WAITING, countWaiting() - 1);
  const vertex = int(waiting, countWaiting());
  setByte(isWaiting, vertex, 0);
  // The descent after a kick ends where it could no longer be taken back.
  if (journalLength + JOURNAL_PER_CHAIN > JOURNAL_ROOM) return 0;
  const second = int(links, 2 * vertex + 1);
  const gain = chainFrom(vertex, int(links, 2 * vertex));
  return gain > 0 ? gain : chainFrom(vertex, second);
}

/** Tries moves from up to `limit` waiting vertices. Returns the gain. */
export function descend(limit: Int): Real {
  let total: Real = 0;
  for (let tried = 0; tried < limit && countWaiting() > 0; tried++) {
    forgetExchanges();
    total += tryNext();
  }
  return total;
}

/** Fills `kicked` with four edges that are not fixed, from `first` on. False if the cycle is too short for them. */
function chooseKicked(first: Int): boolean {
  const longest = lesserInt(LONGEST_KICKED_STRETCH, (size - 1) >> 2);
  for (let at = 0, vertex = first, walked = 0; at < 8; at += 2) {
    for (let steps = at > 0 ? drawBelow(longest) : 0; steps > 0 || areLinked(fixed, vertex, nextOf(vertex)); steps--) {
      vertex = nextOf(vertex);
      if (++walked + 4 >= size) return false;
    }
    setInt(kicked, at, vertex);
    vertex = nextOf(vertex);
    setInt(kicked, at + 1, vertex);
  }
  return true;
}

/** The stretches B, C and D after the first kicked edge are put in the order D, C, B, which no single chain can undo. */
function swapStretches(): void {
  exchange(int(kicked, 0), int(kicked, 1), int(kicked, 6), int(kicked, 7));
  exchange(int(kicked, 0), int(kicked, 6), int(kicked, 5), int(kicked, 4));
  exchange(int(kicked, 6), int(kicked, 4), int(kicked, 3), int(kicked, 2));
  exchange(int(kicked, 4), int(kicked, 2), int(kicked, 1), int(kicked, 7));
}

/** One kick after `first`, and the descent after it. Returns the gain, which is never negative. */
export function kick(first: Int): Real {
  if (!chooseKicked(first)) return 0;
  const count = int(counts, IN_CLASS);
  let gain: Real = 0;
  for (let at = 0; at < 8; at += 2) {
    const u = int(kicked, at);
    const old = int(kicked, at + 1);
    const fresh = int(kicked, (at + 5) & 7);
    gain += weight(u, old) - weight(u, fresh);
    setInt(counts, IN_CLASS, int(counts, IN_CLASS) + classOf(u, fresh) - classOf(u, old));
    wake(u);
    wake(old);
  }
  forgetExchanges();
  swapStretches();
  gain += fineFor(count) - fineFor(int(counts, IN_CLASS));
  while (countWaiting() > 0) gain += tryNext();
  if (gain >= 0) return gain;
  undoTo(0);
  setInt(counts, IN_CLASS, count);
  return 0;
}
