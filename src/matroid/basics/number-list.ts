/** Typed arrays that grow. */

type Numbers = Int32Array | Float64Array;

/** The array itself if it has `length` places, and otherwise a copy with that many, and at least `growth` times its own. */
export function withRoom<Items extends Numbers>(items: Items, length: number, growth: number = 2): Items {
  if (length <= items.length) return items;
  const Kind = items.constructor as new (length: number) => Items;
  const grown = new Kind(Math.max(length, Math.ceil(growth * items.length)));
  grown.set(items);
  return grown;
}

export class NumberList<Items extends Numbers> {
  length: number = 0;

  /** The list is the first `length` of `items`. That array is replaced when it is full. */
  constructor(public items: Items) {}

  push(item: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  append(items: Items): void {
    this.items = withRoom(this.items, this.length + items.length);
    this.items.set(items, this.length);
    this.length += items.length;
  }

  view(): Items {
    return this.items.subarray(0, this.length) as Items;
  }
}

export type IntList = NumberList<Int32Array>;
export type RealList = NumberList<Float64Array>;

export function intList(): IntList {
  return new NumberList(new Int32Array(1024));
}

export function realList(capacity: number = 64): RealList {
  return new NumberList(new Float64Array(capacity));
}
