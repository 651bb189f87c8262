/**
 * Lin and Kernighan's search, with steps of up to five edges. From a vertex, every way to remove and add edges in turn
 * is tried while the running gain stays positive. The first that closes with a gain is made. Failing that, the deepest
 * step with the best running gain is made on trial, and the search goes on from its loose end.
 *
 * A kick swaps some short stretches, and is taken back unless the moves then make up for it.
 */

import { drawBelow } from "../draws.js";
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
import { given, JOURNAL_ROOM, LONGEST_CHAIN, MOST_EDGES, move, problem, search } from "./frames.js";
import { applyExchange, exchange, forgetExchanges, givesCycle, startExchanges, undoTo } from "./k-exchange.js";
import { areLinked, classOf, countAlong, FINE, fineFor, linkTo, weight } from "./weights.js";

const LONGEST_KICKED_STRETCH: Int = 30;
/** A step makes up to two reversals for each of its edges. */
const JOURNAL_PER_CHAIN: Int = 8 * MOST_EDGES * LONGEST_CHAIN;

/** From the given cycle. Every vertex starts out waiting to be tried. */
export function startSearch(): void {
  const order = given.order;
  startExchanges(order);
  copyBytes(search.waiting, order, 4 * problem.size);
  for (let vertex = 0; vertex < problem.size; vertex++) setByte(search.isWaiting, vertex, 1);
  search.waitingCount = problem.size;
  search.inClass = countAlong(order);
}

export function countWaiting(): Int {
  return search.waitingCount;
}

function wake(vertex: Int): void {
  if (byte(search.isWaiting, vertex) === 1) return;
  setByte(search.isWaiting, vertex, 1);
  setInt(search.waiting, search.waitingCount++, vertex);
}

/** Among the pairs of vertices in `list`. */
function isPair(list: Address, pairs: Int, u: Int, v: Int): boolean {
  for (let at = 0; at < 2 * pairs; at += 2)
    if ((int(list, at) ^ int(list, at + 1)) === (u ^ v) && (int(list, at) === u || int(list, at) === v)) return true;
  return false;
}

/** Makes the exchange if joining its last t to the first gives a better cycle. */
function closes(k: Int, last: Int, open: Real, change: Int): boolean {
  let gain = open - weight(last, int(move.ends, 0));
  let count = search.inClass;
  if (problem.isCounted) {
    count += change + classOf(last, int(move.ends, 0));
    gain += fineFor(search.inClass) - fineFor(count);
  }
  if (gain <= 0 || !givesCycle(k)) return false;
  applyExchange(k);
  search.inClass = count;
  search.closedGain = gain;
  return true;
}

/** Chooses the k-th edge to remove. `gain` and `change` are those of the chain so far. True if it has closed. @noinline */
function extendStep(k: Int, gain: Real, change: Int): boolean {
  const base = int(move.ends, 0);
  const loose = int(move.ends, 2 * k - 3);
  for (
    let slot = loose * search.width, end = slot + search.width;
    slot < end && int(search.neighbours, slot) >= 0;
    slot++
  ) {
    const joined = int(search.neighbours, slot);
    const joinedGain = gain - real(search.neighbourWeights, slot);
    const joinedChange = change + classOf(loose, joined);
    if (
      joinedGain <= search.shift * joinedChange ||
      areLinked(move.links, loose, joined) ||
      isPair(move.ends + 4, k - 2, loose, joined)
    )
      continue;
    for (let link = 2 * joined; link < 2 * joined + 2; link++) {
      const freed = int(move.links, link);
      const open = joinedGain + real(move.savings, link);
      if (open === -Infinity || isPair(move.ends, k - 1, joined, freed)) continue;
      setInt(move.ends, 2 * k - 2, joined);
      setInt(move.ends, 2 * k - 1, freed);
      const openChange = joinedChange - classOf(joined, freed);
      if (freed !== base && closes(k, freed, open, openChange)) return true;
      if (k < search.depth) {
        if (extendStep(k + 1, open, openChange)) return true;
        continue;
      }
      const promise = open - search.shift * openChange;
      if (
        promise <= search.bestGain ||
        freed === base ||
        isPair(search.added, search.addedCount >> 1, joined, freed) ||
        !givesCycle(k)
      )
        continue;
      search.bestGain = promise;
      search.bestChange = openChange;
      for (let at = 0; at < 2 * k; at++) setInt(search.bestEnds, at, int(move.ends, at));
    }
  }
  return false;
}

/** Returns the gain, and leaves the cycle as it was if there is none. @noinline */
function chainFrom(base: Int, loose: Int): Real {
  let gain = real(move.savings, linkTo(move.links, base, loose));
  if (gain === -Infinity) return 0;
  // While the count is missed, whatever brings it closer is a gain.
  const count = search.inClass;
  search.shift =
    fineFor(count) === 0 ? search.classShift : fineFor(count - 1) < fineFor(count + 1) ? FINE / 2 : -FINE / 2;
  const mark = move.journalLength;
  search.addedCount = 0;
  setInt(move.ends, 0, base);
  setInt(move.ends, 1, loose);
  let change = -classOf(base, loose);
  for (let step = 1; ; step++) {
    // The last step is not made on trial, so none is good enough for that.
    search.bestGain = step < search.longestChain ? -Infinity : Infinity;
    if (extendStep(2, gain, change)) {
      for (let at = mark; at < move.journalLength; at++) wake(int(move.journal, at));
      return search.closedGain;
    }
    if (Math.abs(search.bestGain) === Infinity) break;
    for (let at = 0; at < 2 * search.depth; at++) setInt(move.ends, at, int(search.bestEnds, at));
    applyExchange(search.depth);
    for (let at = 1; at < 2 * search.depth - 1; at++) setInt(search.added, search.addedCount++, int(move.ends, at));
    setInt(move.ends, 1, int(move.ends, 2 * search.depth - 1));
    change = search.bestChange;
    gain = search.bestGain + search.shift * change;
  }
  undoTo(mark);
  return 0;
}

/** Takes the next waiting vertex. Returns the gain of a move from it. @noinline */
function tryNext(): Real {
  const vertex = int(search.waiting, --search.waitingCount);
  setByte(search.isWaiting, vertex, 0);
  // The descent after a kick ends where it could no longer be taken back.
  if (move.journalLength + JOURNAL_PER_CHAIN > JOURNAL_ROOM) return 0;
  const second = int(move.links, 2 * vertex + 1);
  const gain = chainFrom(vertex, int(move.links, 2 * vertex));
  return gain > 0 ? gain : chainFrom(vertex, second);
}

/** Tries moves from up to `limit` waiting vertices. Returns the gain. */
export function descend(limit: Int): Real {
  let total: Real = 0;
  for (let tried = 0; tried < limit && search.waitingCount > 0; tried++) {
    forgetExchanges();
    total += tryNext();
  }
  return total;
}

/** Fills `kicked` with four edges that are not fixed, from `first` on. False if the cycle is too short for them. */
function chooseKicked(first: Int): boolean {
  const longest = lesserInt(LONGEST_KICKED_STRETCH, (problem.size - 1) >> 2);
  for (let at = 0, vertex = first, walked = 0; at < 8; at += 2) {
    for (
      let steps = at > 0 ? drawBelow(longest) : 0;
      steps > 0 || areLinked(problem.fixed, vertex, nextOf(vertex));
      steps--
    ) {
      vertex = nextOf(vertex);
      if (++walked + 4 >= problem.size) return false;
    }
    setInt(search.kicked, at, vertex);
    vertex = nextOf(vertex);
    setInt(search.kicked, at + 1, vertex);
  }
  return true;
}

/** The stretches B, C and D after the first kicked edge are put in the order D, C, B, which no single chain can undo. */
function swapStretches(): void {
  exchange(int(search.kicked, 0), int(search.kicked, 1), int(search.kicked, 6), int(search.kicked, 7));
  exchange(int(search.kicked, 0), int(search.kicked, 6), int(search.kicked, 5), int(search.kicked, 4));
  exchange(int(search.kicked, 6), int(search.kicked, 4), int(search.kicked, 3), int(search.kicked, 2));
  exchange(int(search.kicked, 4), int(search.kicked, 2), int(search.kicked, 1), int(search.kicked, 7));
}

/** One kick after `first`, and the descent after it. Returns the gain, which is never negative. */
export function kick(first: Int): Real {
  if (!chooseKicked(first)) return 0;
  const count = search.inClass;
  let gain: Real = 0;
  for (let at = 0; at < 8; at += 2) {
    const u = int(search.kicked, at);
    const old = int(search.kicked, at + 1);
    const fresh = int(search.kicked, (at + 5) & 7);
    gain += weight(u, old) - weight(u, fresh);
    search.inClass += classOf(u, fresh) - classOf(u, old);
    wake(u);
    wake(old);
  }
  forgetExchanges();
  swapStretches();
  gain += fineFor(count) - fineFor(search.inClass);
  while (search.waitingCount > 0) gain += tryNext();
  if (gain >= 0) return gain;
  undoTo(0);
  search.inClass = count;
  return 0;
}
