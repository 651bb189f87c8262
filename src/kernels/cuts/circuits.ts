/**
 * Gaussian elimination over GF(2). Taken in order, a row either joins the base or is the sum of some rows in it, and then
 * closes a circuit with them.
 *
 * The vector of every series of edges is kept in terms of the base so far and of the chords that it has not replaced
 * yet. A row has few series, so its own vector in those terms is a short sum.
 */

import {
  type Address,
  clearBytes,
  copyBytes,
  type Int,
  int,
  type Real,
  real,
  setInt,
  setReal,
  setWords,
  trailingZeros,
  WORD_LANES,
  words,
  xorWords,
} from "../machine.js";
import { basis, circuits, rows } from "./frames.js";

function holdersOf(coordinate: Int): Address {
  return circuits.holders + 4 * circuits.holderWords * coordinate;
}

function startFromChords(): void {
  copyBytes(circuits.vectors, basis.vectors, 4 * basis.wordCount * basis.seriesCount);
  clearBytes(circuits.replaced, 4 * basis.wordCount);
  clearBytes(circuits.holders, 128 * basis.wordCount * circuits.holderWords);
  for (let series = 0; series < basis.seriesCount; series++) {
    for (let word = 0; word < basis.wordCount; word++) {
      for (let bits = int(circuits.vectors, series * basis.wordCount + word); bits !== 0; bits &= bits - 1) {
        const set = holdersOf(32 * word + trailingZeros(bits));
        setInt(set, series >> 5, int(set, series >> 5) | (1 << (series & 31)));
      }
    }
  }
}

function addTo(target: Address, source: Address, length: Int): void {
  for (let word = 0; word < length; word += WORD_LANES)
    setWords(target, word, xorWords(words(target, word), words(source, word)));
}

/** A coordinate of the sum whose chord is still in the base, or -1. */
function freeCoordinate(): Int {
  for (let word = 0; word < basis.wordCount; word++) {
    const free = int(circuits.sum, word) & ~int(circuits.replaced, word);
    if (free !== 0) return 32 * word + trailingZeros(free);
  }
  return -1;
}

/** Rewrites every vector for a base in which the sum has taken the place of one of its coordinates. */
function replace(coordinate: Int): void {
  const bit = 1 << (coordinate & 31);
  const changed = holdersOf(coordinate);
  setInt(circuits.replaced, coordinate >> 5, int(circuits.replaced, coordinate >> 5) | bit);
  setInt(circuits.sum, coordinate >> 5, int(circuits.sum, coordinate >> 5) ^ bit);
  for (let word = 0; word < circuits.holderWords; word++) {
    for (let bits = int(changed, word); bits !== 0; bits &= bits - 1)
      addTo(circuits.vectors + 4 * basis.wordCount * (32 * word + trailingZeros(bits)), circuits.sum, basis.wordCount);
  }
  for (let word = 0; word < basis.wordCount; word++) {
    for (let bits = int(circuits.sum, word) & ~int(circuits.replaced, word); bits !== 0; bits &= bits - 1)
      addTo(holdersOf(32 * word + trailingZeros(bits)), changed, circuits.holderWords);
  }
}

/** Sets the sum to that of the listed series. The list must not be empty. */
function addUp(listed: Address, start: Int, end: Int): void {
  const bytes = 4 * basis.wordCount;
  for (let word = 0; word < basis.wordCount; word += WORD_LANES) {
    const lane = circuits.vectors + 4 * word;
    let total = words(lane + bytes * int(listed, start), 0);
    for (let at = start + 1; at < end; at++) total = xorWords(total, words(lane + bytes * int(listed, at), 0));
    setWords(circuits.sum, word, total);
  }
}

/** Finds the circuits below `heaviest` as far as there is room, and returns their number. The rows' series are as from `listSeries`. @noinline */
export function greedyCircuits(order: Address, starts: Address, series: Address, heaviest: Real): Int {
  startFromChords();
  let count = 0;
  setInt(circuits.firsts, 0, 0);
  for (
    let index = 0;
    index < rows.count && int(circuits.firsts, count) + 32 * basis.wordCount < circuits.memberRoom;
    index++
  ) {
    const row = int(order, index);
    if (int(starts, row) < int(starts, row + 1)) addUp(series, int(starts, row), int(starts, row + 1));
    else clearBytes(circuits.sum, 4 * basis.wordCount);
    const pivot = freeCoordinate();
    if (pivot >= 0) {
      setInt(circuits.owners, pivot, row);
      replace(pivot);
      continue;
    }
    let end = int(circuits.firsts, count);
    let weight = real(rows.weights, row);
    let parity = int(rows.keys, row);
    setInt(circuits.members, end++, row);
    for (let word = 0; word < basis.wordCount && weight < heaviest; word++) {
      for (let bits = int(circuits.sum, word); bits !== 0; bits &= bits - 1) {
        const owner = int(circuits.owners, 32 * word + trailingZeros(bits));
        setInt(circuits.members, end++, owner);
        weight += real(rows.weights, owner);
        parity ^= int(rows.keys, owner);
      }
    }
    if (weight >= heaviest) continue;
    setReal(circuits.weights, count, weight);
    setInt(circuits.parities, count++, parity & 1);
    setInt(circuits.firsts, count, end);
  }
  return count;
}
