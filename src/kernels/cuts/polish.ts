/**
 * Makes the odd circuits of circuits.ts lighter. An even circuit may be added to an odd one, which cancels the rows
 * that they share. So it gains twice their weight, less its own.
 */

import {
  type Address,
  byte,
  clearBytes,
  copyBytes,
  firstAbove,
  flag,
  head,
  type Int,
  int,
  type Real,
  real,
  setByte,
  setInt,
  tail,
  toInt,
  WORD_LANES,
  words,
} from "../machine.js";
import { clearLists, countIn, placeIn, startLists } from "../sorting.js";
import { circuits, MOST_PASSES, polish, rows } from "./frames.js";

/** Weights are counted in whole parts here, so that the gains stay exact as rows come and go. */
const PARTS: Real = 4096;
const LEAST_GAIN: Int = 20;
/** Cancelling a row this light gains nothing worth the search. */
const NEGLIGIBLE: Int = 41;

/** Takes so many circuits from `greedyCircuits`. @noinline */
export function indexEvenCircuits(circuitCount: Int): void {
  const rowCount = rows.count;
  for (let row = 0; row < rowCount; row++)
    setInt(polish.rowParts, row, toInt(Math.floor(real(rows.weights, row) * PARTS)));
  clearLists(polish.starts, rowCount);
  clearBytes(polish.isMember, rowCount);
  // The rows that count are gathered first, without a branch on each.
  let heavyCount = 0;
  polish.evenCount = 0;
  for (let circuit = 0; circuit < circuitCount; circuit++) {
    if (int(circuits.parities, circuit) !== 0) continue;
    let parts = 0;
    for (let at = int(circuits.firsts, circuit), end = int(circuits.firsts, circuit + 1); at < end; at++) {
      const row = int(circuits.members, at);
      parts += int(polish.rowParts, row);
      setInt(polish.heavy, 2 * heavyCount, row);
      setInt(polish.heavy, 2 * heavyCount + 1, polish.evenCount);
      heavyCount += flag(int(polish.rowParts, row) > NEGLIGIBLE);
    }
    setInt(polish.firstGains, polish.evenCount, -parts);
    setInt(polish.evens, polish.evenCount++, circuit);
  }
  for (let at = 0; at < heavyCount; at++) countIn(polish.starts, tail(polish.heavy, at));
  startLists(polish.starts, rowCount);
  for (let at = 0; at < heavyCount; at++)
    setInt(polish.through, placeIn(polish.starts, tail(polish.heavy, at)), head(polish.heavy, at));
}

/** Adds a circuit to the one at hand, and brings the gains up to date. */
function addCircuit(circuit: Int, listed: Address): void {
  for (let at = int(circuits.firsts, circuit); at < int(circuits.firsts, circuit + 1); at++) {
    const row = int(circuits.members, at);
    const enters = 1 - byte(polish.isMember, row);
    const change = (4 * enters - 2) * int(polish.rowParts, row);
    setByte(polish.isMember, row, enters);
    setInt(listed, polish.length, row);
    polish.length += enters;
    const end = polish.through + 4 * int(polish.starts, row + 1);
    for (let entry = polish.through + 4 * int(polish.starts, row); entry !== end; entry += 4)
      setInt(polish.gains, int(entry, 0), int(polish.gains, int(entry, 0)) + change);
  }
}

/** Writes the improved circuit's rows to `listed`, and returns their number. Each pass may list all rows. @noinline */
export function polishCircuit(odd: Int, listed: Address): Int {
  copyBytes(polish.gains, polish.firstGains, 4 * polish.evenCount);
  polish.length = 0;
  addCircuit(odd, listed);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let best = -1;
    let toBeat = LEAST_GAIN;
    for (
      let even = nextAbove(polish.gains, 0, polish.evenCount, toBeat);
      even < polish.evenCount;
      even = nextAbove(polish.gains, even, polish.evenCount, toBeat)
    ) {
      best = even;
      toBeat = int(polish.gains, even);
    }
    if (best < 0) break;
    addCircuit(int(polish.evens, best), listed);
  }
  let kept = 0;
  for (let at = 0; at < polish.length; at++) {
    const row = int(listed, at);
    setInt(listed, kept, row);
    kept += byte(polish.isMember, row);
    setByte(polish.isMember, row, 0);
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
