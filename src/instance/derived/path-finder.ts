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

  /** Fills in `lengths`, until `isLast` says so of a city that is reached. `rows` has those of the cities that are finished. */
  search(
    source: number,
    lengths: Float64Array,
    isLast: (city: number) => boolean,
    rows: readonly (Float64Array | undefined)[] = [],
  ): void {
    const { queue, previous } = this;
    const { starts, targets, costs } = this.roads;
    lengths.fill(Infinity)[source] = 0;
    queue.clear();
    for (queue.push(source, 0); queue.length > 0; ) {
      const reached = queue.peekValue() as number;
      const u = queue.pop() as number;
      if (reached > lengths[u]) continue;
      if (isLast(u)) return;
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
      this.search(u, row, () => false, rows);
      if (areWhole) rows[u] = row;
    }
    return matrix;
  }

  /** The same between some cities. Where the roads go both ways, a search needs only those that have not had their own. */
  between(stops: readonly number[], isSymmetric: boolean, onProgress?: (share: number) => void): Float64Array {
    const [count, size] = [stops.length, this.previous.length];
    const [matrix, lengths, isWanted] = [new Float64Array(count * count), new Float64Array(size), new Uint8Array(size)];
    const waiting = new Set(stops.keys());
    for (const stop of stops) isWanted[stop] = 1;
    for (let from = 0; waiting.size > 0; ) {
      onProgress?.(1 - waiting.size / count);
      let left = isSymmetric ? waiting.size : count;
      this.search(stops[from], lengths, (city) => isWanted[city] === 1 && --left === 0);
      for (const to of isSymmetric ? waiting : stops.keys()) {
        matrix[from * count + to] = lengths[stops[to]];
        if (isSymmetric) matrix[to * count + from] = lengths[stops[to]];
      }
      waiting.delete(from);
      isWanted[stops[from]] = +!isSymmetric;
      // The farthest goes next, so that the rest lie ever closer together, and their searches end ever sooner.
      from = [...waiting].reduce((far, to) => (far < 0 || lengths[stops[to]] > lengths[stops[far]] ? to : far), -1);
    }
    return matrix;
  }
}

function lowerTo(lengths: Float64Array, reached: number, row: Float64Array): void {
  for (let v = 0; v < row.length; v++) if (reached + row[v] < lengths[v]) lengths[v] = reached + row[v];
}
