/**
 * Finds each vertex's alpha-nearest edges in the complete graph. An edge's alpha is its weight less that of the
 * heaviest edge on the tree path between its ends: what the tree would gain in weight by taking it. A tree is a
 * lightest one exactly when no alpha is negative, so one scan both proves a tree and proposes candidates.
 */
import type { EdgeWeights } from "../candidates/edge-weights.js";
import type { Lists } from "../lists.js";

/** One scan's input. Plain data, so that threads can share the work. */
export interface ScanTask {
  readonly weights: EdgeWeights;
  readonly blocked: Lists;
  /** The penalties, but Infinity for the root and for vertices that take no further edge. */
  readonly openPenalties: Float64Array;
  /** The tree's dendrogram. */
  readonly places: Int32Array;
  readonly seams: Float64Array;
  /** Edges per vertex. Only those with an alpha below `reach` are kept. */
  readonly width: number;
  readonly reach: number;
}

/** For the i-th scanned vertex, `width` slots from i * width, by rising alpha. An empty slot has neighbour -1. */
export interface Nearest {
  readonly neighbours: Int32Array;
  readonly alphas: Float64Array;
}

export interface Scanner {
  scan(vertices: Int32Array): Nearest;
}
