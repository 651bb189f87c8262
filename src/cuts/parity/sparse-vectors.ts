/**
 * Vectors over GF(2) that are mostly zero. The words of a vector form up to 32 *blocks*, and a mask says which of those
 * may hold a bit. Neighbouring chords have neighbouring coordinates, so few do.
 */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export class SparseVectors {
  /** The sum at hand, and its mask. */
  readonly sum: Int32Array;
  private sumMask: number = 0;
  /** A block has 2^blockBits words. */
  private readonly blockBits: number;
  private readonly vectors: Int32Array;
  private readonly masks: Int32Array;
  /** Block b is in the masks of the vectors holders[b * count] to holders[b * count + holderCounts[b] - 1]. */
  private readonly holders: Int32Array;
  private readonly holderCounts: Int32Array = new Int32Array(32);
  /** The words in which the sum is not zero. */
  private readonly nonzero: Int32Array;
  private nonzeroCount: number = 0;

  /** Copies `count` vectors of `words` words each. */
  constructor(
    given: Int32Array,
    private readonly count: number,
    private readonly words: number,
  ) {
    this.blockBits = Math.max(0, Math.ceil(Math.log2(words / 32)));
    this.vectors = given.slice();
    this.sum = new Int32Array(words);
    this.nonzero = new Int32Array(words);
    this.masks = new Int32Array(count);
    this.holders = new Int32Array(Math.min(32, words) * count);
    for (let vector = 0; vector < count; vector++) {
      let mask = 0;
      for (let word = 0; word < words; word++)
        if (given[vector * words + word] !== 0) mask |= 1 << (word >> this.blockBits);
      this.widen(vector, mask);
    }
  }

  /** Makes the sum that of the listed vectors. Returns the number of its nonzero words, which `wordAt` lists. */
  add(listed: Int32Array, start: number, end: number): number {
    const { sum, vectors, words, blockBits, nonzero } = this;
    for (let index = 0; index < this.nonzeroCount; index++) sum[nonzero[index]] = 0;
    let touched = 0;
    for (let at = start; at < end; at++) {
      const offset = listed[at] * words;
      touched |= this.masks[listed[at]];
      for (let blocks = this.masks[listed[at]]; blocks !== 0; blocks &= blocks - 1) {
        const first = lowestBit(blocks) << blockBits;
        for (let word = first, last = Math.min(words, first + (1 << blockBits)); word < last; word++)
          sum[word] ^= vectors[offset + word];
      }
    }
    let count = 0;
    this.sumMask = 0;
    for (; touched !== 0; touched &= touched - 1) {
      const first = lowestBit(touched) << blockBits;
      for (let word = first, last = Math.min(words, first + (1 << blockBits)); word < last; word++) {
        if (sum[word] === 0) continue;
        nonzero[count++] = word;
        this.sumMask |= touched & -touched;
      }
    }
    this.nonzeroCount = count;
    return count;
  }

  wordAt(index: number): number {
    return this.nonzero[index];
  }

  /** Rewrites every vector for a base in which the sum has taken the place of one of its coordinates. */
  replace(coordinate: number): void {
    const { sum, vectors, words, nonzero, nonzeroCount, holders } = this;
    const pivotWord = coordinate >> 5;
    const bit = 1 << (coordinate & 31);
    sum[pivotWord] ^= bit;
    if (nonzeroCount === 1 && sum[pivotWord] === 0) return;
    const block = pivotWord >> this.blockBits;
    for (let at = block * this.count, end = at + this.holderCounts[block]; at < end; at++) {
      const offset = holders[at] * words;
      if ((vectors[offset + pivotWord] & bit) === 0) continue;
      for (let index = 0; index < nonzeroCount; index++) vectors[offset + nonzero[index]] ^= sum[nonzero[index]];
      this.widen(holders[at], this.sumMask);
    }
  }

  private widen(vector: number, mask: number): void {
    for (let added = mask & ~this.masks[vector]; added !== 0; added &= added - 1) {
      const block = lowestBit(added);
      this.holders[block * this.count + this.holderCounts[block]++] = vector;
    }
    this.masks[vector] |= mask;
  }
}
