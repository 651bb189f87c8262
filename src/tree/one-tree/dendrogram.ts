/**
 * Kruskal's merges, laid out on a line. Each merge appends one component's vertices to the other's and notes its
 * weight at the seam, so every cluster is a run, and the heaviest edge on the tree path between two vertices is the
 * highest seam between their places:
 *
 *     vertices   a   b   c   d   e
 *     seams        1   4   2   3         from b to e, the heaviest edge weighs 4
 */

import type { Arena } from "../../kernels/arena.js";
import { line } from "../../kernels/trees/frames.js";
import { copyOf } from "../../matroid/basics/slab.js";
import { EdgeBuffer, type Edges } from "../edge-buffer.js";
import type { Work } from "../work.js";

/** Pricing mostly adds a few edges to the forest. */
const SPARE_ROOM = 1.1;

export interface Dendrogram {
  /** Place to vertex, and back. */
  readonly order: Int32Array;
  readonly places: Int32Array;
  /** Place to the seam between it and the next. */
  readonly seams: Float64Array;
  /** The lightest spanning forest, lightest edge first. */
  readonly forest: EdgeBuffer;
}

/** The values of `edges` are their weights: whole numbers, or -Infinity. */
export function* buildDendrogram(arena: Arena, size: number, edges: Required<Edges>): Work<Dendrogram> {
  const { count } = edges;
  yield;
  const at = arena.open(line, {
    size,
    tails: edges.tails.subarray(0, count),
    heads: edges.heads.subarray(0, count),
    weights: edges.values.subarray(0, count),
  });
  arena.kernels.sortLine();
  yield;
  const forest = new EdgeBuffer(Math.ceil(SPARE_ROOM * size));
  forest.append({
    count: arena.kernels.joinRuns(),
    tails: at.forestTails,
    heads: at.forestHeads,
    values: at.forestWeights,
  });
  return { order: copyOf(at.order), places: copyOf(at.places), seams: copyOf(at.seams), forest };
}
