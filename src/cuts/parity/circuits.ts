/**
 * Light circuits of the binary matroid of the rows, from its greedy base. Taken by rising cost, a row either joins the
 * base or is the sum of some rows in it, and then closes a circuit with them.
 *
 * The vector of every series of edges is kept in terms of the base so far and of the chords that it has not replaced
 * yet. A row has few series, so its own vector in those terms is a short sum.
 */
import { risingOrder } from "../../matroid/weight-sorter.js";
import type { Lists } from "../../tree/lists.js";
import type { Rows } from "./rows.js";
import { NO_SERIES, type Support } from "./support.js";

/** Circuit c has the rows from starts[c] to starts[c + 1] - 1. */
export class Circuits {
  readonly starts: number[] = [0];
  readonly rows: number[] = [];
  readonly weights: number[] = [];
  readonly parities: number[] = [];
}

/** Row to the series that hold an odd number of its edges. */
export function seriesOfRows({ seriesOf, seriesCount }: Support, rows: Rows): Lists {
  const starts = new Int32Array(rows.count + 1);
  const items: number[] = [];
  const isOdd = new Uint8Array(seriesCount);
  const edges: number[] = [];
  for (let row = 0; row < rows.count; row++) {
    edges.length = 0;
    rows.edgesOf(row, edges);
    for (let at = 0; at < edges.length; at++) if (seriesOf[edges[at]] !== NO_SERIES) isOdd[seriesOf[edges[at]]] ^= 1;
    for (let at = 0; at < edges.length; at++) {
      const series = seriesOf[edges[at]];
      if (series === NO_SERIES || !isOdd[series]) continue;
      isOdd[series] = 0;
      items.push(series);
    }
    starts[row + 1] = items.length;
  }
  return { starts, items: new Int32Array(items) };
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Rewrites every vector for a base in which `sum` has taken the place of coordinate `pivot`. */
function replaceCoordinate(vectors: Int32Array, sum: Int32Array, pivot: number, nonzero: Int32Array): void {
  const words = sum.length;
  const pivotWord = pivot >> 5;
  const bit = 1 << (pivot & 31);
  sum[pivotWord] ^= bit;
  let count = 0;
  for (let word = 0; word < words; word++) if (sum[word] !== 0) nonzero[count++] = word;
  for (let start = 0; count > 0 && start < vectors.length; start += words) {
    if ((vectors[start + pivotWord] & bit) === 0) continue;
    for (let index = 0; index < count; index++) vectors[start + nonzero[index]] ^= sum[nonzero[index]];
  }
}

/** The circuits that weigh less than `heaviest`, for the greedy base under `costs`. */
export function greedyCircuits(support: Support, rows: Rows, series: Lists, costs: Float64Array, heaviest: number): Circuits {
  const { words } = support;
  const { weights, keys } = rows;
  const vectors = support.vectors.slice();
  const [sum, replaced, nonzero] = [new Int32Array(words), new Int32Array(words), new Int32Array(words)];
  /** Coordinate to the row that has replaced its chord. */
  const owners = new Int32Array(32 * words);
  const found = new Circuits();
  const circuit = new Int32Array(32 * words + 1);
  const order = risingOrder(costs);
  for (let index = 0; index < order.length; index++) {
    const row = order[index];
    for (let word = 0; word < words; word++) sum[word] = 0;
    for (let at = series.starts[row]; at < series.starts[row + 1]; at++) {
      const start = series.items[at] * words;
      for (let word = 0; word < words; word++) sum[word] ^= vectors[start + word];
    }
    let word = 0;
    while (word < words && (sum[word] & ~replaced[word]) === 0) word++;
    if (word < words) {
      const pivot = 32 * word + lowestBit(sum[word] & ~replaced[word]);
      owners[pivot] = row;
      replaced[word] |= 1 << (pivot & 31);
      replaceCoordinate(vectors, sum, pivot, nonzero);
      continue;
    }
    let weight = weights[row];
    let parity = keys[row];
    let length = 1;
    circuit[0] = row;
    for (word = 0; word < words && weight < heaviest; word++) {
      for (let bits = sum[word]; bits !== 0; bits &= bits - 1) {
        const owner = owners[32 * word + lowestBit(bits)];
        circuit[length++] = owner;
        weight += weights[owner];
        parity ^= keys[owner];
      }
    }
    if (weight >= heaviest) continue;
    for (let at = 0; at < length; at++) found.rows.push(circuit[at]);
    found.starts.push(found.rows.length);
    found.weights.push(weight);
    found.parities.push(parity & 1);
  }
  return found;
}
