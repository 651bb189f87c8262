/** The greatest of any run of numbers in constant time: by blocks, with a sparse table over whole blocks. */
import { BLOCK_BITS } from "./kernels/seams.js";

/** Faster than Math.max, which must mind NaN and -0. */
function larger(a: number, b: number): number {
  return a > b ? a : b;
}

export class RangeMaximum {
  /** Index to the greatest value from its block's start, and to its block's end. */
  readonly fromStart: Float64Array;
  readonly toEnd: Float64Array;
  /** Level * blockCount + block to the greatest value in 2^level blocks from there. */
  readonly table: Float64Array;
  readonly blockCount: number;

  constructor(private readonly values: Float64Array) {
    const size = values.length;
    const mask = (1 << BLOCK_BITS) - 1;
    const fromStart = values.slice();
    const toEnd = values.slice();
    for (let at = 1; at < size; at++) if (at & mask) fromStart[at] = larger(fromStart[at], fromStart[at - 1]);
    for (let at = size - 1; at > 0; at--) if (at & mask) toEnd[at - 1] = larger(toEnd[at - 1], toEnd[at]);
    const blocks = (size + mask) >> BLOCK_BITS;
    const table = new Float64Array(blocks * (32 - Math.clz32(blocks)));
    for (let block = 0; block < blocks; block++) table[block] = toEnd[block << BLOCK_BITS];
    for (let level = 1; 1 << level <= blocks; level++) {
      for (let block = 0; block + (1 << level) <= blocks; block++) {
        const below = (level - 1) * blocks + block;
        table[below + blocks] = larger(table[below], table[below + (1 << (level - 1))]);
      }
    }
    this.fromStart = fromStart;
    this.toEnd = toEnd;
    this.table = table;
    this.blockCount = blocks;
  }

  /** `over`, with the ends in either order. */
  between(first: number, second: number): number {
    return this.over(Math.min(first, second), Math.max(first, second));
  }

  /** The greatest of values[start] to values[end - 1]; -Infinity if there are none. */
  over(start: number, end: number): number {
    const firstBlock = start >> BLOCK_BITS;
    const lastBlock = (end - 1) >> BLOCK_BITS;
    if (firstBlock >= lastBlock) {
      let greatest = -Infinity;
      for (let at = start; at < end; at++) greatest = larger(greatest, this.values[at]);
      return greatest;
    }
    const ends = larger(this.toEnd[start], this.fromStart[end - 1]);
    const between = lastBlock - firstBlock - 1;
    if (between === 0) return ends;
    const level = 31 - Math.clz32(between);
    const row = level * this.blockCount;
    return larger(ends, larger(this.table[row + firstBlock + 1], this.table[row + lastBlock - (1 << level)]));
  }
}
