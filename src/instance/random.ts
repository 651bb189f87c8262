/** Scrambles 32 bits, so that each bit of the input affects each bit of the output. */
export function scramble(input: number): number {
  let bits = Math.imul(input ^ (input >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** A scrambled counter. It is written here because generated instances must never change with a dependency. */
export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = scramble(seed ^ scramble(Math.floor(seed / 2 ** 32) + 1));
  }

  /** Uniform in [0, 1). */
  next(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return (scramble(this.counter) >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  shuffle<Items extends number[] | Int32Array>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }
}
