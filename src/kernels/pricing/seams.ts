/** The highest seam between two places of a dendrogram, by blocks, with a sparse table over whole blocks. */

import { type Int, larger, leadingZeros, lesserInt, type Real, real, setReal } from "../machine.js";
import { BLOCK_BITS, scan } from "./frames.js";

/** The highest of the seams from `start` to `end` - 1; -Infinity if there are none. */
export function highestSeam(start: Int, end: Int): Real {
  const firstBlock = start >> BLOCK_BITS;
  const lastBlock = (end - 1) >> BLOCK_BITS;
  if (firstBlock >= lastBlock) {
    let highest: Real = -Infinity;
    for (let at = start; at < end; at++) highest = larger(highest, real(scan.seams, at));
    return highest;
  }
  const atEnds = larger(real(scan.toEnd, start), real(scan.fromStart, end - 1));
  const between = lastBlock - firstBlock - 1;
  if (between === 0) return atEnds;
  const level = 31 - leadingZeros(between);
  const row = scan.blockSeams + 8 * level * scan.blockCount;
  return larger(atEnds, larger(real(row, firstBlock + 1), real(row, lastBlock - (1 << level))));
}

export function tabulateSeams(): void {
  for (let block = 0; block < scan.blockCount; block++) {
    const first = block << BLOCK_BITS;
    const last = lesserInt(scan.size, first + (1 << BLOCK_BITS)) - 1;
    let forwards: Real = -Infinity;
    let backwards: Real = -Infinity;
    for (let step = 0; step <= last - first; step++) {
      forwards = larger(forwards, real(scan.seams, first + step));
      backwards = larger(backwards, real(scan.seams, last - step));
      setReal(scan.fromStart, first + step, forwards);
      setReal(scan.toEnd, last - step, backwards);
    }
    setReal(scan.blockSeams, block, forwards);
  }
  for (let half = 1, row = scan.blockSeams; 2 * half <= scan.blockCount; half *= 2, row += 8 * scan.blockCount) {
    for (let block = 0; block + 2 * half <= scan.blockCount; block++)
      setReal(row, scan.blockCount + block, larger(real(row, block), real(row, block + half)));
  }
}
