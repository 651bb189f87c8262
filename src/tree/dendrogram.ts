/**
 * Kruskal's merges, laid out on a line. Each merge appends one component's vertices to the other's and notes its
 * weight at the seam, so every cluster is a run, and the heaviest edge on the tree path between two vertices is the
 * highest seam between their places:
 *
 *     vertices   a   b   c   d   e
 *     seams        1   4   2   3         from b to e, the heaviest edge weighs 4
 */
import { DisjointSets } from "../matroid/disjoint-sets.js";
import { identity, risingOrder } from "../matroid/weight-sorter.js";
import { EdgeBuffer } from "./edge-buffer.js";
import type { Work } from "./work.js";

/** The seam between vertices that no path joins. It is above every edge weight, and finite to keep their order. */
export const UNJOINED = 2 ** 53;

export interface Dendrogram {
  /** Place to vertex, and back. */
  readonly order: Int32Array;
  readonly places: Int32Array;
  /** Place to the seam between it and the next. */
  readonly seams: Float64Array;
  /** The lightest spanning forest, lightest edge first. */
  readonly forest: EdgeBuffer;
}

/** The values of `edges` are their weights. */
export function* buildDendrogram(size: number, edges: EdgeBuffer): Work<Dendrogram> {
  const { tails, heads, values } = edges;
  const components = new DisjointSets(size);
  // A component's representative is the first vertex of its run.
  const last = identity(size);
  const next = new Int32Array(size).fill(-1);
  const seamAfter = new Float64Array(size).fill(UNJOINED);
  const forest = new EdgeBuffer(size + 1);
  yield;
  const rising = risingOrder(values.subarray(0, edges.count));
  yield;
  for (let index = 0; index < rising.length; index++) {
    const edge = rising[index];
    const a = components.find(tails[edge]);
    const b = components.find(heads[edge]);
    if (a === b) continue;
    const front = Math.min(a, b);
    const back = Math.max(a, b);
    next[last[front]] = back;
    seamAfter[last[front]] = values[edge];
    last[front] = last[back];
    components.attach(back, front);
    forest.add(tails[edge], heads[edge], values[edge]);
  }
  const order = new Int32Array(size);
  const places = new Int32Array(size);
  const seams = new Float64Array(size);
  for (let first = 0, place = 0; place < size; first++) {
    if (components.find(first) !== first) continue;
    for (let vertex = first; vertex >= 0; vertex = next[vertex]) {
      order[place] = vertex;
      places[vertex] = place;
      seams[place++] = seamAfter[vertex];
    }
  }
  return { order, places, seams, forest };
}
