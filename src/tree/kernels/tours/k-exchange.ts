/**
 * An exchange of k edges. It removes the edges t0-t1, t2-t3, ... and adds t1-t2, t3-t4, ... and the last back to t0.
 * The removed edges cut the cycle into k stretches, and the result is a cycle if the added ones lead through them all.
 */
import { take } from "../layout.js";
import { type Address, type Int, int, setInt, setReal } from "../machine.js";
import { layOutCycle, nextOf, reverseStretch, sequenceOf, startCycle } from "./cycle.js";
import { areLinked, fixed, linkTo, size, weight } from "./weights.js";

export const MOST_EDGES: Int = 5;
export const JOURNAL_ROOM: Int = 1 << 16;

/** The t's. */
export let ends: Address = 0;
/** Vertex v has the neighbours at 2 v and 2 v + 1. Removing that edge saves its weight, or -Infinity if it is fixed. */
export let links: Address = 0;
export let savings: Address = 0;
/** Four vertices for each reversal that has been made, so that it can be taken back. */
export let journal: Address = 0;
export let journalLength: Int = 0;
/** The t's as indices, in their order along the cycle, and back. Positions 2 i and 2 i + 1 are one removed edge. */
let sorted: Address = 0;
let positions: Address = 0;
let keys: Address = 0;

export function layOutExchanges(): void {
  layOutCycle();
  ends = take(8 * MOST_EDGES);
  sorted = take(8 * MOST_EDGES);
  positions = take(8 * MOST_EDGES);
  keys = take(4 * MOST_EDGES);
  links = take(8 * size);
  savings = take(16 * size);
  journal = take(4 * JOURNAL_ROOM);
}

/** Joins u and v, each at its own link. */
function setEdge(u: Int, atU: Int, v: Int, atV: Int): void {
  const saving = areLinked(fixed, u, v) ? -Infinity : weight(u, v);
  setInt(links, atU, v);
  setInt(links, atV, u);
  setReal(savings, atU, saving);
  setReal(savings, atV, saving);
}

export function startExchanges(order: Address): void {
  startCycle(order);
  for (let at = 0, previous = int(order, size - 1); at < size; previous = int(order, at++))
    setEdge(previous, 2 * previous + 1, int(order, at), 2 * int(order, at));
}

function swapEdges(a: Int, b: Int, c: Int, d: Int): void {
  if (b === c || a === d) return;
  if (nextOf(a) === b) reverseStretch(b, c, d, a);
  else reverseStretch(c, b, a, d);
  const atB = linkTo(links, b, a);
  const atD = linkTo(links, d, c);
  setEdge(a, linkTo(links, a, b), c, linkTo(links, c, d));
  setEdge(b, atB, d, atD);
}

/** Replaces the edges ab and cd by ac and bd. Along the cycle, b must follow a as d follows c, in either direction. */
export function exchange(a: Int, b: Int, c: Int, d: Int): void {
  swapEdges(a, b, c, d);
  setInt(journal, journalLength++, a);
  setInt(journal, journalLength++, b);
  setInt(journal, journalLength++, c);
  setInt(journal, journalLength++, d);
}

export function forgetExchanges(): void {
  journalLength = 0;
}

export function undoTo(mark: Int): void {
  for (; journalLength > mark; journalLength -= 4) {
    const last = journal + 4 * (journalLength - 4);
    swapEdges(int(last, 0), int(last, 2), int(last, 1), int(last, 3));
  }
}

/** Of an odd index or position the next, and of an even one the one before, round the 2 k of them. */
function partnerOf(index: Int, k: Int): Int {
  if ((index & 1) === 1) return index + 1 === 2 * k ? 0 : index + 1;
  return (index > 0 ? index : 2 * k) - 1;
}

export function givesCycle(k: Int): boolean {
  for (let edge = 0; edge < k; edge++) {
    const earlier = nextOf(int(ends, 2 * edge)) === int(ends, 2 * edge + 1) ? 2 * edge : 2 * edge + 1;
    const key = sequenceOf(int(ends, earlier));
    let slot = edge;
    for (; slot > 0 && int(keys, slot - 1) > key; slot--) {
      setInt(keys, slot, int(keys, slot - 1));
      setInt(sorted, 2 * slot, int(sorted, 2 * slot - 2));
    }
    setInt(keys, slot, key);
    setInt(sorted, 2 * slot, earlier);
  }
  for (let slot = 0; slot < 2 * k; slot += 2) {
    const earlier = int(sorted, slot);
    setInt(sorted, slot + 1, earlier ^ 1);
    setInt(positions, earlier, slot);
    setInt(positions, earlier ^ 1, slot + 1);
  }
  let stretches = 0;
  let position = 0;
  do {
    position = partnerOf(int(positions, partnerOf(int(sorted, position), k)), k);
    stretches++;
  } while (position !== 0);
  return stretches === k;
}

function endAt(position: Int): Int {
  return int(ends, int(sorted, position));
}

function reverseEnds(first: Int, last: Int): void {
  exchange(endAt(first - 1), endAt(first), endAt(last), endAt(last + 1));
  for (let low = first, high = last; low < high; low++) {
    const index = int(sorted, low);
    setInt(sorted, low, int(sorted, high));
    setInt(sorted, high, index);
    setInt(positions, int(sorted, low), low);
    setInt(positions, index, high--);
  }
}

/** Makes an exchange that gives a cycle, by bringing one stretch after another into place. */
export function applyExchange(k: Int): void {
  givesCycle(k);
  for (let position = 0; position < 2 * k - 2; position += 2) {
    const wanted = partnerOf(int(sorted, position), k);
    const from = int(positions, wanted);
    if (from === position + 1) continue;
    // The end to be joined must come last in its stretch, so that reversing up to it brings it first.
    if ((from & 1) === 1) reverseEnds(from, from + 1);
    reverseEnds(position + 1, int(positions, wanted));
  }
}
