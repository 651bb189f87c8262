import { withRoom } from "../matroid/basics/number-list.js";
import { newInts, newReals } from "../matroid/basics/slab.js";

/** The first `count` edges of the arrays. */
export interface Edges {
  readonly count: number;
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  readonly values?: Float64Array;
}

/** These lists are the largest of a run, so they grow by less than double. */
const GROWTH = 1.5;

/** A growing list of edges, each with one number. */
export class EdgeBuffer {
  count: number = 0;
  tails: Int32Array;
  heads: Int32Array;
  values: Float64Array;

  constructor(capacity: number) {
    this.tails = newInts(capacity + 1);
    this.heads = newInts(capacity + 1);
    this.values = newReals(capacity + 1);
  }

  add(u: number, v: number, value: number): void {
    if (this.count === this.tails.length) this.grow(this.count + 1);
    this.tails[this.count] = u;
    this.heads[this.count] = v;
    this.values[this.count++] = value;
  }

  /** Adds the other's edges, with their values if they have any. */
  append({ tails, heads, values, count }: Edges): void {
    if (this.count + count > this.tails.length) this.grow(this.count + count);
    this.tails.set(tails.subarray(0, count), this.count);
    this.heads.set(heads.subarray(0, count), this.count);
    if (values) this.values.set(values.subarray(0, count), this.count);
    this.count += count;
  }

  private grow(least: number): void {
    this.tails = withRoom(this.tails, least, GROWTH);
    this.heads = withRoom(this.heads, least, GROWTH);
    this.values = withRoom(this.values, least, GROWTH);
  }
}
