/**
 * Gaussian elimination over GF(2). Taken in order, a row either joins the base or is the sum of some rows in it, and then
 * closes a circuit with them.
 *
 * The vector of every series of edges is kept in terms of the base so far and of the chords that it has not replaced
 * yet. A row has few series, so its own vector in those terms is a short sum.
 */
import { take } from "../layout.js";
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
import { countRows, keys, weights } from "./row-table.js";

/** Heavier circuits are no help, not even in polishing. */
const HEAVIEST: Real = 2;
/** The circuits have room for so many members per row. They seldom need a quarter of that. */
const MEMBERS_PER_ROW: Int = 100;

/** Circuit c has the rows from members[firsts[c]] to members[firsts[c + 1] - 1]. */
export let firsts: Address = 0;
export let members: Address = 0;
export let memberRoom: Int = 0;
export let circuitWeights: Address = 0;
export let parities: Address = 0;

/** The series' vectors have so many words, which is a multiple of 4. */
let vectors: Address = 0;
let seriesCount: Int = 0;
let wordCount: Int = 0;
/** For each chord that has not been replaced, the series whose vectors hold it, as a set of so many words. */
let holders: Address = 0;
let holderWords: Int = 0;
/** The sum at hand, the coordinates whose chords have been replaced, and coordinate to the row that has done so. */
let sum: Address = 0;
let replaced: Address = 0;
let owners: Address = 0;

export function layOutCircuits(series: Int, length: Int): void {
  seriesCount = series;
  wordCount = length;
  holderWords = 4 * ((series >> 7) + 1);
  memberRoom = MEMBERS_PER_ROW * countRows() + 64 * length;
  vectors = take(4 * length * series);
  holders = take(128 * length * holderWords);
  sum = take(4 * length);
  replaced = take(4 * length);
  owners = take(128 * length);
  firsts = take(4 * countRows() + 4);
  members = take(4 * memberRoom);
  circuitWeights = take(8 * countRows());
  parities = take(4 * countRows());
}

function holdersOf(coordinate: Int): Address {
  return holders + 4 * holderWords * coordinate;
}

function startFromChords(given: Address): void {
  copyBytes(vectors, given, 4 * wordCount * seriesCount);
  clearBytes(replaced, 4 * wordCount);
  clearBytes(holders, 128 * wordCount * holderWords);
  for (let series = 0; series < seriesCount; series++) {
    for (let word = 0; word < wordCount; word++) {
      for (let bits = int(vectors, series * wordCount + word); bits !== 0; bits &= bits - 1) {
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
  for (let word = 0; word < wordCount; word++) {
    const free = int(sum, word) & ~int(replaced, word);
    if (free !== 0) return 32 * word + trailingZeros(free);
  }
  return -1;
}

/** Rewrites every vector for a base in which the sum has taken the place of one of its coordinates. */
function replace(coordinate: Int): void {
  const bit = 1 << (coordinate & 31);
  const changed = holdersOf(coordinate);
  setInt(replaced, coordinate >> 5, int(replaced, coordinate >> 5) | bit);
  setInt(sum, coordinate >> 5, int(sum, coordinate >> 5) ^ bit);
  for (let word = 0; word < holderWords; word++) {
    for (let bits = int(changed, word); bits !== 0; bits &= bits - 1)
      addTo(vectors + 4 * wordCount * (32 * word + trailingZeros(bits)), sum, wordCount);
  }
  for (let word = 0; word < wordCount; word++) {
    for (let bits = int(sum, word) & ~int(replaced, word); bits !== 0; bits &= bits - 1)
      addTo(holdersOf(32 * word + trailingZeros(bits)), changed, holderWords);
  }
}

/** Sets the sum to that of the listed series. The list must not be empty. */
function addUp(listed: Address, start: Int, end: Int): void {
  const bytes = 4 * wordCount;
  for (let word = 0; word < wordCount; word += WORD_LANES) {
    const lane = vectors + 4 * word;
    let total = words(lane + bytes * int(listed, start), 0);
    for (let at = start + 1; at < end; at++) total = xorWords(total, words(lane + bytes * int(listed, at), 0));
    setWords(sum, word, total);
  }
}

/** Finds the light circuits as far as there is room, and returns their number. The rows' series are as from `listSeries`. */
export function greedyCircuits(given: Address, order: Address, starts: Address, series: Address): Int {
  startFromChords(given);
  let count = 0;
  setInt(firsts, 0, 0);
  for (let index = 0; index < countRows() && int(firsts, count) + 32 * wordCount < memberRoom; index++) {
    const row = int(order, index);
    if (int(starts, row) < int(starts, row + 1)) addUp(series, int(starts, row), int(starts, row + 1));
    else clearBytes(sum, 4 * wordCount);
    const pivot = freeCoordinate();
    if (pivot >= 0) {
      setInt(owners, pivot, row);
      replace(pivot);
      continue;
    }
    let end = int(firsts, count);
    let weight = real(weights, row);
    let parity = int(keys, row);
    setInt(members, end++, row);
    for (let word = 0; word < wordCount && weight < HEAVIEST; word++) {
      for (let bits = int(sum, word); bits !== 0; bits &= bits - 1) {
        const owner = int(owners, 32 * word + trailingZeros(bits));
        setInt(members, end++, owner);
        weight += real(weights, owner);
        parity ^= int(keys, owner);
      }
    }
    if (weight >= HEAVIEST) continue;
    setReal(circuitWeights, count, weight);
    setInt(parities, count++, parity & 1);
    setInt(firsts, count, end);
  }
  return count;
}
