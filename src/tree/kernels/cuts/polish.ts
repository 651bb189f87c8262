/**
 * Makes the odd circuits of circuits.ts lighter. An even circuit may be added to an odd one, which cancels the rows
 * that they share. So it gains twice their weight, less its own.
 */

import { take } from "../layout.js";
import {
  type Address,
  byte,
  clearBytes,
  copyBytes,
  firstAbove,
  flag,
  type Int,
  int,
  type Real,
  real,
  setByte,
  setInt,
  toInt,
  WORD_LANES,
  words,
} from "../machine.js";
import { firsts, memberRoom, members, parities } from "./circuits.js";
import { countRows, weights } from "./row-table.js";

const MOST_PASSES: Int = 8;
/** Weights are counted in whole parts here, so that the gains stay exact as rows come and go. */
const PARTS: Real = 4096;
const LEAST_GAIN: Int = 20;
/** Cancelling a row this light gains nothing worth the search. */
const NEGLIGIBLE: Int = 41;

/** Row to its weight in those parts. */
let rowParts: Address = 0;
/** Row r is in the even circuits through[starts[r]] to through[starts[r + 1] - 1], by their numbers among the even. */
let starts: Address = 0;
let through: Address = 0;
/** Those as pairs of a row and a number. */
let heavy: Address = 0;
/** By that number: the circuit, its gain on an empty one, and its gain on the one at hand. */
let evens: Address = 0;
let firstGains: Address = 0;
let gains: Address = 0;
let evenCount: Int = 0;
/** The circuit at hand is the rows that are marked here. They are listed, among others, in its first `length` places. */
let isMember: Address = 0;
let length: Int = 0;

/** After `layOutCircuits`. */
export function layOutPolish(): void {
  const rowCount = countRows();
  rowParts = take(4 * rowCount);
  gains = take(4 * rowCount + 16);
  firstGains = take(4 * rowCount);
  evens = take(4 * rowCount);
  starts = take(4 * rowCount + 8);
  through = take(4 * memberRoom);
  heavy = take(8 * memberRoom + 8);
  isMember = take(rowCount);
}

/** Takes so many circuits from `greedyCircuits`. */
export function indexEvenCircuits(circuitCount: Int): void {
  const rowCount = countRows();
  for (let row = 0; row < rowCount; row++) setInt(rowParts, row, toInt(Math.floor(real(weights, row) * PARTS)));
  clearBytes(starts, 4 * rowCount + 8);
  clearBytes(isMember, rowCount);
  // The rows that count are gathered first, without a branch on each.
  let heavyCount = 0;
  evenCount = 0;
  for (let circuit = 0; circuit < circuitCount; circuit++) {
    if (int(parities, circuit) !== 0) continue;
    let parts = 0;
    for (let at = int(firsts, circuit), end = int(firsts, circuit + 1); at < end; at++) {
      const row = int(members, at);
      parts += int(rowParts, row);
      setInt(heavy, 2 * heavyCount, row);
      setInt(heavy, 2 * heavyCount + 1, evenCount);
      heavyCount += flag(int(rowParts, row) > NEGLIGIBLE);
    }
    setInt(firstGains, evenCount, -parts);
    setInt(evens, evenCount++, circuit);
  }
  for (let at = 0; at < 2 * heavyCount; at += 2)
    setInt(starts, int(heavy, at) + 2, int(starts, int(heavy, at) + 2) + 1);
  for (let row = 0; row < rowCount; row++) setInt(starts, row + 2, int(starts, row + 2) + int(starts, row + 1));
  for (let at = 0; at < 2 * heavyCount; at += 2) {
    const place = int(starts, int(heavy, at) + 1);
    setInt(starts, int(heavy, at) + 1, place + 1);
    setInt(through, place, int(heavy, at + 1));
  }
}

/** Adds a circuit to the one at hand, and brings the gains up to date. */
function addCircuit(circuit: Int, listed: Address): void {
  for (let at = int(firsts, circuit); at < int(firsts, circuit + 1); at++) {
    const row = int(members, at);
    const enters = 1 - byte(isMember, row);
    const change = (4 * enters - 2) * int(rowParts, row);
    setByte(isMember, row, enters);
    setInt(listed, length, row);
    length += enters;
    const end = through + 4 * int(starts, row + 1);
    for (let entry = through + 4 * int(starts, row); entry !== end; entry += 4)
      setInt(gains, int(entry, 0), int(gains, int(entry, 0)) + change);
  }
}

/** Writes the improved circuit's rows to `listed`, which has room for 9 times all rows, and returns their number. */
export function polishCircuit(odd: Int, listed: Address): Int {
  copyBytes(gains, firstGains, 4 * evenCount);
  length = 0;
  addCircuit(odd, listed);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let best = -1;
    let toBeat = LEAST_GAIN;
    for (
      let even = nextAbove(gains, 0, evenCount, toBeat);
      even < evenCount;
      even = nextAbove(gains, even, evenCount, toBeat)
    ) {
      best = even;
      toBeat = int(gains, even);
    }
    if (best < 0) break;
    addCircuit(int(evens, best), listed);
  }
  let kept = 0;
  for (let at = 0; at < length; at++) {
    const row = int(listed, at);
    setInt(listed, kept, row);
    kept += byte(isMember, row);
    setByte(isMember, row, 0);
  }
  return kept;
}

/** The first place from `start` whose gain is above the limit; `end` or more if there is none. */
function nextAbove(array: Address, start: Int, end: Int, limit: Int): Int {
  for (let at = start; at < end; at += WORD_LANES) {
    const lane = firstAbove(words(array, at), limit);
    if (lane < WORD_LANES) return at + lane;
  }
  return end;
}
