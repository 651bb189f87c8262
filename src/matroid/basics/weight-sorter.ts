/**
 * Sorts element indices by weight in near-linear time: a radix sort on the weights' leading bits, then a
 * comparison sort inside the few runs that those bits cannot tell apart. Ties keep their given order.
 */
const DIGITS = 3;
/** The bits of a digit. A short list gets fewer, and so a coarser key, as it would spend its time on empty buckets. */
const [WIDE_DIGIT, NARROW_DIGIT] = [11, 8];
const SHORT_LIST = 1000;
const SHORT_RUN = 48;

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** Maps a number to 32 bits whose unsigned order never contradicts the order of the numbers. */
function orderedBits(weight: number): number {
  single[0] = weight + 0;
  const bits = singleBits[0];
  return bits ^ ((bits >> 31) | (1 << 31));
}

function sortRun(items: Int32Array, start: number, end: number, weights: Float64Array): void {
  let sorted = start + 1;
  while (sorted < end && weights[items[sorted - 1]] <= weights[items[sorted]]) sorted++;
  if (sorted >= end) return;
  if (end - start > SHORT_RUN) {
    items.subarray(start, end).sort((a: number, b: number): number => weights[a] - weights[b]);
    return;
  }
  for (let next = sorted; next < end; next++) {
    const item = items[next];
    let slot = next;
    for (; slot > start && weights[items[slot - 1]] > weights[item]; slot--) items[slot] = items[slot - 1];
    items[slot] = item;
  }
}

/** The buckets of each digit. All sorters share them, as making them costs more than a short sort. */
const starts = new Int32Array(DIGITS << WIDE_DIGIT);

export class WeightSorter {
  /** Element to the leading bits of its weight. */
  private readonly keys: Int32Array;
  private readonly spare: Int32Array;

  /** `capacity` must exceed every element index. */
  constructor(capacity: number) {
    this.keys = new Int32Array(capacity);
    this.spare = new Int32Array(capacity);
  }

  /** Reorders the first `count` of `items` by rising weight. */
  sort(items: Int32Array, count: number, weights: Float64Array): void {
    if (count <= SHORT_RUN) {
      sortRun(items, 0, count, weights);
      return;
    }
    const { keys, spare } = this;
    const bits = count < SHORT_LIST ? NARROW_DIGIT : WIDE_DIGIT;
    const radix = 1 << bits;
    const dropped = Math.max(0, 32 - DIGITS * bits);
    starts.fill(0, 0, DIGITS * radix);
    for (let index = 0; index < count; index++) {
      const key = (orderedBits(weights[items[index]]) >>> dropped) | 0;
      keys[items[index]] = key;
      spare[index] = items[index];
      starts[key & (radix - 1)]++;
      starts[radix + ((key >>> bits) & (radix - 1))]++;
      starts[2 * radix + (key >>> (2 * bits))]++;
    }
    this.distribute(spare, items, count, 0, bits);
    this.distribute(items, spare, count, 1, bits);
    this.distribute(spare, items, count, 2, bits);
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && keys[items[end]] === keys[items[start]]) end++;
      if (end - start > 1) sortRun(items, start, end, weights);
    }
  }

  private distribute(source: Int32Array, target: Int32Array, count: number, digit: number, bits: number): void {
    const { keys } = this;
    const radix = 1 << bits;
    const offset = digit * radix;
    const shift = digit * bits;
    for (let bucket = offset, total = 0; bucket < offset + radix; bucket++) {
      const size = starts[bucket];
      starts[bucket] = total;
      total += size;
    }
    for (let index = 0; index < count; index++) {
      const item = source[index];
      target[starts[offset + ((keys[item] >>> shift) & (radix - 1))]++] = item;
    }
  }
}

/** The numbers 0 to size - 1. */
export function identity(size: number): Int32Array {
  const items = new Int32Array(size);
  for (let index = 0; index < size; index++) items[index] = index;
  return items;
}

/** All indices of `weights`, lightest first. */
export function risingOrder(weights: Float64Array): Int32Array {
  const order = identity(weights.length);
  new WeightSorter(weights.length).sort(order, order.length, weights);
  return order;
}
