/**
 * An exchange of k edges. It removes the edges t0-t1, t2-t3, ... and adds t1-t2, t3-t4, ... and the last back to t0.
 * The removed edges cut the cycle into k stretches, and the result is a cycle if the added ones lead through them all.
 */
import type { Cycle } from "./cycle.js";

export const MOST_EDGES = 5;

export class KExchange {
  /** The t's. */
  readonly ends: Int32Array = new Int32Array(2 * MOST_EDGES);
  /** Four vertices for each reversal that has been made, so that it can be taken back. */
  readonly journal: number[] = [];
  /** The t's as indices, in their order along the cycle, and back. Positions 2 i and 2 i + 1 are one removed edge. */
  private readonly sorted: Int32Array = new Int32Array(2 * MOST_EDGES);
  private readonly positions: Int32Array = new Int32Array(2 * MOST_EDGES);
  private readonly keys: Int32Array = new Int32Array(MOST_EDGES);

  constructor(public cycle: Cycle) {}

  isCycle(k: number): boolean {
    const { ends, sorted, positions, keys, cycle } = this;
    for (let edge = 0; edge < k; edge++) {
      const earlier = cycle.next(ends[2 * edge]) === ends[2 * edge + 1] ? 2 * edge : 2 * edge + 1;
      const key = cycle.sequence(ends[earlier]);
      let slot = edge;
      for (; slot > 0 && keys[slot - 1] > key; slot--) {
        keys[slot] = keys[slot - 1];
        sorted[2 * slot] = sorted[2 * slot - 2];
      }
      keys[slot] = key;
      sorted[2 * slot] = earlier;
    }
    for (let slot = 0; slot < 2 * k; slot += 2) {
      sorted[slot + 1] = sorted[slot] ^ 1;
      positions[sorted[slot]] = slot;
      positions[sorted[slot + 1]] = slot + 1;
    }
    let stretches = 0;
    let position = 0;
    do {
      const entry = positions[this.joinedTo(sorted[position], k)];
      position = entry & 1 ? (entry + 1) % (2 * k) : (entry || 2 * k) - 1;
      stretches++;
    } while (position !== 0);
    return stretches === k;
  }

  /** Makes an exchange that gives a cycle, by bringing one stretch after another into place. */
  apply(k: number): void {
    const { sorted, positions } = this;
    this.isCycle(k);
    for (let position = 0; position < 2 * k - 2; position += 2) {
      const wanted = this.joinedTo(sorted[position], k);
      // The end to be joined must come last in its stretch, so that reversing up to it brings it first.
      if (positions[wanted] === position + 1) continue;
      if (positions[wanted] & 1) this.reverse(positions[wanted], positions[wanted] + 1);
      this.reverse(position + 1, positions[wanted]);
    }
  }

  undoTo(mark: number): void {
    const { journal, cycle } = this;
    for (let at = journal.length - 4; at >= mark; at -= 4)
      cycle.exchange(journal[at], journal[at + 2], journal[at + 1], journal[at + 3]);
    journal.length = mark;
  }

  /** Replaces the edges ab and cd by ac and bd. */
  exchange(a: number, b: number, c: number, d: number): void {
    this.cycle.exchange(a, b, c, d);
    this.journal.push(a, b, c, d);
  }

  /** The other end of the added edge at a t. */
  private joinedTo(index: number, k: number): number {
    return index & 1 ? (index + 1) % (2 * k) : (index || 2 * k) - 1;
  }

  private reverse(first: number, last: number): void {
    const { ends, sorted, positions } = this;
    this.exchange(ends[sorted[first - 1]], ends[sorted[first]], ends[sorted[last]], ends[sorted[last + 1]]);
    for (let low = first, high = last; low < high; low++, high--) {
      const index = sorted[low];
      sorted[low] = sorted[high];
      sorted[high] = index;
      positions[sorted[low]] = low;
      positions[index] = high;
    }
  }
}
