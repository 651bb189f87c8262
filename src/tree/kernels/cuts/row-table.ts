/** The rows of cuts/parity/rows.ts. Of those with equal vector and parity, the table keeps the one that costs least. */

import { startLayout, take } from "../layout.js";
import {
  type Address,
  byte,
  clearBytes,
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
import { CHAIN_BYTES, clearChain, lengthOf, listChain } from "./chains.js";
import { seriesOf } from "./window.js";

const HEAVIEST_ROW: Real = 0.7;
/** What each vertex of a domino adds to the cost of its row. */
export const COST_PER_VERTEX: Real = 0.0002;
export const NO_ROW: Int = -1;
/** A row's chains: its odd edges, and the vertices in the two halves of its domino. */
const CHAINS_PER_ROW: Int = 3;

let capacity: Int = 0;
/** A hash table from key to row + 1, and after its last slot the number of rows. */
let slots: Address = 0;
let slotCount: Int = 0;
/** By row. The lowest bit of the key is its parity. The cost is the weight, and a little more for a large part. */
export let keys: Address = 0;
export let weights: Address = 0;
export let costs: Address = 0;
/** The size is 0 for an edge that is left odd. */
export let sizes: Address = 0;
export let parents: Address = 0;
let chains: Address = 0;

/** The number of slots is a power of two. Returns the end of the memory that the table takes. */
export function layOutRows(mostRows: Int, tableLength: Int, work: Address): Address {
  capacity = mostRows;
  slotCount = tableLength;
  startLayout(work);
  slots = take(4 * slotCount + 4);
  keys = take(4 * capacity);
  weights = take(8 * capacity);
  costs = take(8 * capacity);
  sizes = take(8 * capacity);
  parents = take(4 * capacity);
  chains = take(CHAINS_PER_ROW * CHAIN_BYTES * capacity);
  return take(0);
}

export function clearRows(): void {
  clearBytes(slots, 4 * slotCount + 4);
}

/** The row's slack. */
export function weightOfRow(row: Int): Real {
  return real(weights, row);
}

export function countRows(): Int {
  return int(slots, slotCount);
}

export function oddEdgesOf(row: Int): Address {
  return chains + CHAIN_BYTES * CHAINS_PER_ROW * row;
}

export function halfOf(row: Int, half: Int): Address {
  return oddEdgesOf(row) + CHAIN_BYTES * (1 + half);
}

/** Returns the row, whose chains the caller must fill, or NO_ROW if it is not wanted. `parent` is -1 but for a cut. */
export function offerRow(signature: Int, parity: Int, slack: Real, surcharge: Real, size: Real, parent: Int): Int {
  if (slack > HEAVIEST_ROW || (signature === 0 && parity === 0)) return NO_ROW;
  const weight = larger(slack, 0);
  const key = (signature << 1) | parity;
  let slot = key & (slotCount - 1);
  while (int(slots, slot) > 0 && int(keys, int(slots, slot) - 1) !== key) slot = (slot + 1) & (slotCount - 1);
  let row = int(slots, slot) - 1;
  if (row >= 0 ? weight + surcharge >= real(costs, row) : countRows() === capacity) return NO_ROW;
  if (row < 0) {
    row = countRows();
    setInt(slots, slot, row + 1);
    setInt(slots, slotCount, row + 1);
  }
  setInt(keys, row, key);
  setReal(weights, row, weight);
  setReal(costs, row, weight + surcharge);
  setReal(sizes, row, size);
  setInt(parents, row, parent);
  clearChain(oddEdgesOf(row));
  clearChain(halfOf(row, 0));
  clearChain(halfOf(row, 1));
  return row;
}

/** Over all rows. */
export function countOddEdges(): Int {
  let count = 0;
  for (let row = 0; row < countRows(); row++) count += lengthOf(oddEdgesOf(row));
  return count;
}

/**
 * Lists for each row the series that hold an odd number of its edges. `isOdd` is a byte of 0 for each series, after one
 * that takes the edges in no series.
 */
export function listSeries(starts: Address, series: Address, isOdd: Address, listed: Address): void {
  let end = 0;
  setInt(starts, 0, 0);
  for (let row = 0; row < countRows(); row++) {
    const length = listChain(oddEdgesOf(row), listed);
    for (let at = 0; at < length; at++) {
      const place = int(seriesOf, int(listed, at)) + 1;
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
