/** A kind of node on which the usual passes are slow, or never end, and what is done about it. */
import type { BoundOptions, BoundResult, Work } from "../../../bound/index.js";
import type { Instance } from "../../../instance/instance.js";
import type { Incumbent } from "../../incumbent.js";
import type { SearchLimits } from "../../limits.js";
import type { SearchProblem } from "../../problem.js";
import type { Proved, Stage, Subproblem } from "../../subproblem.js";
import type { Pass } from "../stages.js";

/** A node that a pass has left open. */
export interface OpenPass {
  readonly node: Subproblem;
  readonly result: BoundResult;
  readonly pass: Pass;
}

export interface NodeTools {
  readonly problem: SearchProblem;
  readonly incumbent: Incumbent;
  readonly limits: SearchLimits;
  /** Bounds the node once more, and returns what that proves if it closes the node. */
  tryToClose(node: Subproblem, options: BoundOptions, instance?: Instance): Work<Proved | undefined>;
}

/** What closes the node, or the stage in which it starts anew, or nothing. */
export type Remedy = Proved | Stage | undefined;

/** It is made once for a search, and then asked after every pass. */
export type SpecialCase = (tools: NodeTools) => (open: OpenPass) => Work<Remedy>;
