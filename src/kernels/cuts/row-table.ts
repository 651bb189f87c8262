/** The rows of cuts/parity/rows.ts. Of those with equal vector and parity, the table keeps the one that costs least. */

import {
  type Address,
  byte,
  flag,
  type Int,
  int,
  larger,
  type Real,
  real,
  setByte,
  setInt,
  setReal,
} from "../machine.js";
import { clearChain, lengthOf, listChain } from "./chains.js";
import { CHAIN_BYTES, CHAINS_PER_ROW, rows, support } from "./frames.js";

const HEAVIEST_ROW: Real = 0.7;
/** What each vertex of a domino adds to the cost of its row. */
export const COST_PER_VERTEX: Real = 0.0002;
export const NO_ROW: Int = -1;

export function countRows(): Int {
  return rows.count;
}

export function oddEdgesOf(row: Int): Address {
  return rows.chains + CHAIN_BYTES * CHAINS_PER_ROW * row;
}

export function halfOf(row: Int, half: Int): Address {
  return oddEdgesOf(row) + CHAIN_BYTES * (1 + half);
}

/** Returns the row, whose chains the caller must fill, or NO_ROW if it is not wanted. `parent` is -1 but for a cut. */
export function offerRow(signature: Int, parity: Int, slack: Real, surcharge: Real, size: Real, parent: Int): Int {
  if (slack > HEAVIEST_ROW || (signature === 0 && parity === 0)) return NO_ROW;
  const weight = larger(slack, 0);
  const key = (signature << 1) | parity;
  let slot = key & (rows.slotCount - 1);
  while (int(rows.slots, slot) > 0 && int(rows.keys, int(rows.slots, slot) - 1) !== key)
    slot = (slot + 1) & (rows.slotCount - 1);
  let row = int(rows.slots, slot) - 1;
  if (row >= 0 ? weight + surcharge >= real(rows.costs, row) : rows.count === rows.capacity) return NO_ROW;
  if (row < 0) {
    row = rows.count++;
    setInt(rows.slots, slot, row + 1);
  }
  setInt(rows.keys, row, key);
  setReal(rows.weights, row, weight);
  setReal(rows.costs, row, weight + surcharge);
  setReal(rows.sizes, row, size);
  setInt(rows.parents, row, parent);
  clearChain(oddEdgesOf(row));
  clearChain(halfOf(row, 0));
  clearChain(halfOf(row, 1));
  return row;
}

/** Over all rows. */
export function countOddEdges(): Int {
  let count = 0;
  for (let row = 0; row < rows.count; row++) count += lengthOf(oddEdgesOf(row));
  return count;
}

/**
 * Lists for each row the series that hold an odd number of its edges. `isOdd` is a byte of 0 for each series, after one
 * that takes the edges in no series.
 */
export function listSeries(starts: Address, series: Address, isOdd: Address, listed: Address): void {
  let end = 0;
  setInt(starts, 0, 0);
  for (let row = 0; row < rows.count; row++) {
    const length = listChain(oddEdgesOf(row), listed);
    for (let at = 0; at < length; at++) {
      const place = int(support.seriesOf, int(listed, at)) + 1;
      setInt(listed, at, place);
      setByte(isOdd, place, 1 - byte(isOdd, place));
    }
    for (let at = 0; at < length; at++) {
      const place = int(listed, at);
      setInt(series, end, place - 1);
      end += byte(isOdd, place) & flag(place > 0);
      setByte(isOdd, place, 0);
    }
    setInt(starts, row + 1, end);
  }
}
