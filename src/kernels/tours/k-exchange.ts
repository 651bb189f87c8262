/**
 * An exchange of k edges. It removes the edges t0-t1, t2-t3, ... and adds t1-t2, t3-t4, ... and the last back to t0.
 * The removed edges cut the cycle into k stretches, and the result is a cycle if the added ones lead through them all.
 */

import { type Address, type Int, int, setInt, setReal } from "../machine.js";
import { nextOf, reverseStretch, sequenceOf, startCycle } from "./cycle.js";
import { move, problem } from "./frames.js";
import { areLinked, linkTo, weight } from "./weights.js";

/** Joins u and v, each at its own link. */
function setEdge(u: Int, atU: Int, v: Int, atV: Int): void {
  const saving = areLinked(problem.fixed, u, v) ? -Infinity : weight(u, v);
  setInt(move.links, atU, v);
  setInt(move.links, atV, u);
  setReal(move.savings, atU, saving);
  setReal(move.savings, atV, saving);
}

export function startExchanges(order: Address): void {
  startCycle(order);
  for (let at = 0, previous = int(order, problem.size - 1); at < problem.size; previous = int(order, at++))
    setEdge(previous, 2 * previous + 1, int(order, at), 2 * int(order, at));
}

/** @noinline */
function swapEdges(a: Int, b: Int, c: Int, d: Int): void {
  if (b === c || a === d) return;
  if (nextOf(a) === b) reverseStretch(b, c, d, a);
  else reverseStretch(c, b, a, d);
  const atB = linkTo(move.links, b, a);
  const atD = linkTo(move.links, d, c);
  setEdge(a, linkTo(move.links, a, b), c, linkTo(move.links, c, d));
  setEdge(b, atB, d, atD);
}

/** Replaces the edges ab and cd by ac and bd. Along the cycle, b must follow a as d follows c, in either direction. */
export function exchange(a: Int, b: Int, c: Int, d: Int): void {
  swapEdges(a, b, c, d);
  setInt(move.journal, move.journalLength++, a);
  setInt(move.journal, move.journalLength++, b);
  setInt(move.journal, move.journalLength++, c);
  setInt(move.journal, move.journalLength++, d);
}

export function forgetExchanges(): void {
  move.journalLength = 0;
}

export function undoTo(mark: Int): void {
  for (; move.journalLength > mark; move.journalLength -= 4) {
    const last = move.journal + 4 * (move.journalLength - 4);
    swapEdges(int(last, 0), int(last, 2), int(last, 1), int(last, 3));
  }
}

/** Of an odd index or position the next, and of an even one the one before, round the 2 k of them. */
function partnerOf(index: Int, k: Int): Int {
  if ((index & 1) === 1) return index + 1 === 2 * k ? 0 : index + 1;
  return (index > 0 ? index : 2 * k) - 1;
}

/** @noinline */
export function givesCycle(k: Int): boolean {
  for (let edge = 0; edge < k; edge++) {
    const earlier = nextOf(int(move.ends, 2 * edge)) === int(move.ends, 2 * edge + 1) ? 2 * edge : 2 * edge + 1;
    const key = sequenceOf(int(move.ends, earlier));
    let slot = edge;
    for (; slot > 0 && int(move.keys, slot - 1) > key; slot--) {
      setInt(move.keys, slot, int(move.keys, slot - 1));
      setInt(move.sorted, 2 * slot, int(move.sorted, 2 * slot - 2));
    }
    setInt(move.keys, slot, key);
    setInt(move.sorted, 2 * slot, earlier);
  }
  for (let slot = 0; slot < 2 * k; slot += 2) {
    const earlier = int(move.sorted, slot);
    setInt(move.sorted, slot + 1, earlier ^ 1);
    setInt(move.positions, earlier, slot);
    setInt(move.positions, earlier ^ 1, slot + 1);
  }
  let stretches = 0;
  let position = 0;
  do {
    position = partnerOf(int(move.positions, partnerOf(int(move.sorted, position), k)), k);
    stretches++;
  } while (position !== 0);
  return stretches === k;
}

function endAt(position: Int): Int {
  return int(move.ends, int(move.sorted, position));
}

/** @noinline */
function reverseEnds(first: Int, last: Int): void {
  exchange(endAt(first - 1), endAt(first), endAt(last), endAt(last + 1));
  for (let low = first, high = last; low < high; low++) {
    const index = int(move.sorted, low);
    setInt(move.sorted, low, int(move.sorted, high));
    setInt(move.sorted, high, index);
    setInt(move.positions, int(move.sorted, low), low);
    setInt(move.positions, index, high--);
  }
}

/** Makes an exchange that gives a cycle, by bringing one stretch after another into place. @noinline */
export function applyExchange(k: Int): void {
  givesCycle(k);
  for (let position = 0; position < 2 * k - 2; position += 2) {
    const wanted = partnerOf(int(move.sorted, position), k);
    const from = int(move.positions, wanted);
    if (from === position + 1) continue;
    // The end to be joined must come last in its stretch, so that reversing up to it brings it first.
    if ((from & 1) === 1) reverseEnds(from, from + 1);
    reverseEnds(position + 1, int(move.positions, wanted));
  }
}
