/** Kruskal's algorithm, which lays its merges out on a line. tree/one-tree/dendrogram.ts explains the layout. */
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

/** The seam between vertices that no path joins. It is above every edge weight, and finite to keep their order. */
export const UNJOINED: Real = 9007199254740992.0;
export const MOST_DIGITS: Int = 2048;

/** The digit of a whole number at `place`, which is one over a power of `radix`. */
function digitOf(value: Real, place: Real, radix: Real, share: Real): Int {
  const upper = Math.floor(value * place);
  return toInt(upper - radix * Math.floor(upper * share));
}

/**
 * A radix sort of the edges by their weights, which are whole numbers or -Infinity. Ties keep their order. `keys` and
 * `items` each have room for twice the count, and `starts` for MOST_DIGITS. Returns where the sorted edges are.
 */
export function sortEdges(count: Int, weights: Address, keys: Address, items: Address, starts: Address): Address {
  let least = UNJOINED;
  let greatest = -UNJOINED;
  for (let edge = 0; edge < count; edge++) {
    if (real(weights, edge) > -Infinity) least = smaller(least, real(weights, edge));
    greatest = larger(greatest, real(weights, edge));
  }
  for (let edge = 0; edge < count; edge++) {
    setReal(keys, edge, larger(0, real(weights, edge) - least + 1));
    setInt(items, edge, edge);
  }
  let digits = 16;
  while (digits < MOST_DIGITS && 2 * digits < count) digits *= 2;
  const radix: Real = digits;
  const share = 1 / radix;
  let from = 0;
  for (let place: Real = 1; larger(1, greatest - least + 1) * place >= 1; place *= share) {
    const to = count - from;
    clearBytes(starts, 4 * digits);
    for (let at = from; at < from + count; at++) {
      const digit = digitOf(real(keys, at), place, radix, share);
      setInt(starts, digit, int(starts, digit) + 1);
    }
    for (let digit = 0, next = to; digit < digits; digit++) {
      const size = int(starts, digit);
      setInt(starts, digit, next);
      next += size;
    }
    for (let at = from; at < from + count; at++) {
      const digit = digitOf(real(keys, at), place, radix, share);
      const slot = int(starts, digit);
      setInt(starts, digit, slot + 1);
      setReal(keys, slot, real(keys, at));
      setInt(items, slot, int(items, at));
    }
    from = to;
  }
  return items + 4 * from;
}

/** A component's representative is the first vertex of its run. */
export function firstOfRun(parents: Address, vertex: Int): Int {
  let top = vertex;
  while (int(parents, top) !== top) {
    setInt(parents, top, int(parents, int(parents, top)));
    top = int(parents, top);
  }
  return top;
}

/**
 * Takes the edges in the order of `rising`, and leaves there those of the forest. Returns their number. `runs` has room
 * for three integers for each vertex, and `seamsAfter` for a real.
 */
export function joinRuns(
  vertexCount: Int,
  edgeCount: Int,
  tails: Address,
  heads: Address,
  weights: Address,
  rising: Address,
  runs: Address,
  seamsAfter: Address,
): Int {
  const last = runs + 4 * vertexCount;
  const next = last + 4 * vertexCount;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    setInt(runs, vertex, vertex);
    setInt(last, vertex, vertex);
    setInt(next, vertex, -1);
    setReal(seamsAfter, vertex, UNJOINED);
  }
  let joined = 0;
  for (let index = 0; index < edgeCount; index++) {
    const edge = int(rising, index);
    const first = firstOfRun(runs, int(tails, edge));
    const second = firstOfRun(runs, int(heads, edge));
    if (first === second) continue;
    const front = first < second ? first : second;
    const back = first + second - front;
    setInt(next, int(last, front), back);
    setReal(seamsAfter, int(last, front), real(weights, edge));
    setInt(last, front, int(last, back));
    setInt(runs, back, front);
    setInt(rising, joined++, edge);
  }
  return joined;
}

/** Puts the runs of `joinRuns` end to end. */
export function placeRuns(
  vertexCount: Int,
  runs: Address,
  seamsAfter: Address,
  order: Address,
  places: Address,
  seams: Address,
): void {
  const next = runs + 8 * vertexCount;
  for (let first = 0, place = 0; place < vertexCount; first++) {
    if (int(runs, first) !== first) continue;
    for (let vertex = first; vertex >= 0; vertex = int(next, vertex)) {
      setInt(order, place, vertex);
      setInt(places, vertex, place);
      setReal(seams, place++, real(seamsAfter, vertex));
    }
  }
}
