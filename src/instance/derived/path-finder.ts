/**
 * Shortest paths by Dijkstra's method. Where all are wanted, a search that reaches a city whose own row is finished takes that
 * row over, and need not go on from there (Peng and others, 2012). That adds the lengths in another order, which only whole
 * numbers allow without a change in their rounding.
 */

import FlatQueue from "flatqueue";
import { Random } from "../random.js";
import type { SparseCosts } from "../sparse.js";

export class PathFinder {
  /** City to the one before it on its latest path. */
  readonly previous: Int32Array;
  private readonly queue: FlatQueue<number>;

  /** No road may have a negative length. */
  constructor(private readonly roads: SparseCosts) {
    this.previous = new Int32Array(roads.starts.length - 1);
    this.queue = new FlatQueue(roads.targets.length + 1);
  }

  /** Fills in `lengths`, or only as far as the `target`. `rows` has those of the cities that are finished. */
  search(
    source: number,
    lengths: Float64Array,
    target: number,
    rows: readonly (Float64Array | undefined)[] = [],
  ): void {
    const { queue, previous } = this;
    const { starts, targets, costs } = this.roads;
    lengths.fill(Infinity)[source] = 0;
    queue.clear();
    for (queue.push(source, 0); queue.length > 0; ) {
      const reached = queue.peekValue() as number;
      const u = queue.pop() as number;
      if (u === target) return;
      if (reached > lengths[u]) continue;
      const row = rows[u];
      if (row) lowerTo(lengths, reached, row);
      for (let at = starts[u], end = row ? at : starts[u + 1]; at < end; at++) {
        const v = targets[at];
        if (reached + costs[at] >= lengths[v]) continue;
        lengths[v] = reached + costs[at];
        previous[v] = u;
        queue.push(v, lengths[v]);
      }
    }
  }

  /** Row by row. `onProgress` gets the share that is done. */
  all(onProgress?: (share: number) => void): Float64Array {
    const size = this.previous.length;
    const matrix = new Float64Array(size * size);
    const rows = new Array<Float64Array | undefined>(size).fill(undefined);
    const areWhole = this.roads.costs.every(Number.isInteger);
    // In a random order, finished cities soon lie all around each of the others.
    for (const [done, u] of new Random(1).shuffle([...rows.keys()]).entries()) {
      onProgress?.(done / size);
      const row = matrix.subarray(u * size, (u + 1) * size);
      this.search(u, row, -1, rows);
      if (areWhole) rows[u] = row;
    }
    return matrix;
  }
}

function lowerTo(lengths: Float64Array, reached: number, row: Float64Array): void {
  for (let v = 0; v < row.length; v++) if (reached + row[v] < lengths[v]) lengths[v] = reached + row[v];
}
