/** The contract for branching rules. Any split of a node shares out its tours, so a rule cannot make a search wrong. */

import type { BoundResult, Split, Work } from "../../bound/index.js";
import type { NodeOutcome, Subproblem } from "../subproblem.js";

/** What each side of a split would add to the node's value. */
export type Gains = readonly [number, number];

/** A side's gain, as a share of the gap, counts as at least this: less is noise. */
export const LEAST_GAIN = 0.005;

/** Estimates the gains of the splits, in their order. It may end early. */
export type Trials = (node: Subproblem, splits: readonly Split[]) => Work<Gains[]>;

/** The children are those of `childrenOf`. Without a split, the one child is the node itself. */
export type Branching = Pick<NodeOutcome, "split" | "children" | "trials">;

export interface BranchingRule {
  /** `result` is the node's latest bound, which has not reached the cutoff. */
  branch(node: Subproblem, result: BoundResult, cutoff: number, trials: Trials): Work<Branching>;
}
