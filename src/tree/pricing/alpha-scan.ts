/**
 * Finds each vertex's alpha-nearest edges in the complete graph. An edge's alpha is its weight less that of the
 * heaviest edge on the tree path between its ends: what the tree would gain in weight by taking it. A tree is a
 * lightest one exactly when no alpha is negative, so one scan both proves a tree and proposes candidates.
 */
import type { Arena } from "../../kernels/arena.js";
import type { Opened } from "../../kernels/frame.js";
import { scan } from "../../kernels/pricing/frames.js";
import type { EdgeWeights } from "../candidates/edge-weights.js";
import { NO_INTS, NO_REALS, openWeights } from "../candidates/listed-edges.js";
import type { Lists } from "../lists.js";
import type { Space } from "../model.js";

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

/** Gives the kernels the task, for a scan of points if there is a space. Its frame is a passing one, and a scanner serves only as long as that. */
export function openScan(
  arena: Arena,
  { weights, blocked, openPenalties, places, seams }: Omit<ScanTask, "width" | "reach">,
  space: Space | undefined,
  hasSurcharges: boolean,
): Opened<typeof scan> {
  openWeights(arena, weights);
  const opened = arena.open(scan, {
    penalties: openPenalties,
    places,
    blockedStarts: blocked.starts,
    blockedItems: blocked.items,
    seams,
    formula: space?.geometry.formula ?? 0,
    positions: space?.geometry.positions ?? NO_REALS,
    ...(space?.tree ?? { leafCount: 0, leafStarts: NO_INTS, boxes: NO_REALS }),
    entryCount: weights.terms.length,
    termCount: weights.multipliers.length,
    hasSurcharges,
  });
  arena.kernels.tabulateSeams();
  return opened;
}
