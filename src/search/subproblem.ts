/** A part of the search: some of the tours, on the vertices of the symmetric form. Plain data, so a thread can take it. */

import type { BoundResult, Crossing, CutLists, Split, WarmStart } from "../bound/index.js";
import { cutsIn } from "../bound/index.js";
import type { Constraint } from "../instance/conditions/constraints.js";
import { sidesOf } from "../instance/conditions/crossings.js";
import type { Edge } from "../instance/instance.js";

/**
 * What a subproblem's next run of the bound is for. node/stages.ts says how one stage leads to the next.
 *
 * - The three starts have no duals to start from, and run `greedy` at low, normal and high effort.
 * - `first-cuts` has penalties, and looks for its first parity cuts.
 * - `narrow-gap` is the usual state: a short run from the parent's duals.
 * - `wide-gap` is so far from the cutoff that few edges can be ruled out. Short runs then show nothing, so it gets long ones.
 *   A node whose short run has stalled gets one too. The nodes below it stay in this stage.
 */
export type Stage = "short-start" | "normal-start" | "long-start" | "first-cuts" | "narrow-gap" | "wide-gap";

export interface Subproblem {
  readonly include: readonly Edge[];
  readonly exclude: readonly Edge[];
  /** Once known, the only edges that a better tour can use, as from `endsOf`. */
  readonly only: Int32Array | undefined;
  readonly crossings: readonly Crossing[];
  readonly warmStart: WarmStart | undefined;
  /** What the nodes above it have proved, and the value that a trial has seen for it, which may be higher. */
  readonly bound: number;
  readonly estimate: number;
  /** The splits above it, and the runs of the bound that it has had since the last. */
  readonly depth: number;
  readonly passes: number;
  readonly stage: Stage;
}

/** Edge i joins the entries 2 i and 2 i + 1. That takes a tenth of the memory that pairs do. */
export function endsOf(edges: readonly Edge[]): Int32Array {
  const ends = new Int32Array(2 * edges.length);
  for (let edge = 0; edge < edges.length; edge++) [ends[2 * edge], ends[2 * edge + 1]] = edges[edge];
  return ends;
}

export function edgesOf(ends: Int32Array): Edge[] {
  const edges: Edge[] = [];
  for (let at = 0; at < ends.length; at += 2) edges.push([ends[at], ends[at + 1]]);
  return edges;
}

/** The tours without the edge or with few crossings, and the others. */
export function childrenOf(parent: Subproblem, split: Split): [Subproblem, Subproblem] {
  const child = { ...parent, depth: parent.depth + 1, passes: 0 };
  if ("edge" in split) {
    return [
      { ...child, exclude: [...parent.exclude, split.edge] },
      { ...child, include: [...parent.include, split.edge] },
    ];
  }
  const [few, many] = sidesOf(split).map((side) => ({ ...child, crossings: [...parent.crossings, side] }));
  return [few, many];
}

/** What a run of the bound has proved about a subproblem. */
export interface Proved {
  readonly bound: number;
  readonly duals?: CutLists &
    Pick<BoundResult, "root" | "scale" | "penalties" | "constraints" | "secondClass" | "status">;
  /** A lazy constraint that the only cycle left breaks. */
  readonly brokenByOnlyCycle?: Constraint;
}

export interface NodeOutcome extends Proved {
  /** The children have only the edges that a tour below this can use. */
  readonly ruleOutAt?: number;
  readonly split?: Split;
  /** None if it is closed, and one if it is not split. */
  readonly children: readonly Subproblem[];
  /** Short runs that only served to choose the split. */
  readonly trials: number;
}

export function warmStartOf(result: BoundResult): WarmStart {
  const { penalties, constraints, candidates, root, method, value } = result;
  return { ...cutsIn(result), penalties, constraints, candidates, root, method, value };
}
