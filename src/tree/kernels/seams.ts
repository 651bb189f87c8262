/** The highest seam between two places of a dendrogram, from the tables of tree/range-maximum.ts. */
import { type Address, type Int, larger, leadingZeros, type Real, real } from "./machine.js";

export const BLOCK_BITS: Int = 4;

let seams: Address = 0;
let fromStart: Address = 0;
let toEnd: Address = 0;
let table: Address = 0;
let blockCount: Int = 0;

export function useSeams(values: Address, starts: Address, ends: Address, levels: Address, blocks: Int): void {
  seams = values;
  fromStart = starts;
  toEnd = ends;
  table = levels;
  blockCount = blocks;
}

/** The highest of the seams from `start` to `end` - 1; -Infinity if there are none. */
export function highestSeam(start: Int, end: Int): Real {
  const firstBlock = start >> BLOCK_BITS;
  const lastBlock = (end - 1) >> BLOCK_BITS;
  if (firstBlock >= lastBlock) {
    let highest: Real = -Infinity;
    for (let at = start; at < end; at++) highest = larger(highest, real(seams, at));
    return highest;
  }
  const atEnds = larger(real(toEnd, start), real(fromStart, end - 1));
  const between = lastBlock - firstBlock - 1;
  if (between === 0) return atEnds;
  const level = 31 - leadingZeros(between);
  const row = table + 8 * level * blockCount;
  return larger(atEnds, larger(real(row, firstBlock + 1), real(row, lastBlock - (1 << level))));
}
