/** A kind of node on which the usual passes are slow, or never end, and what is done about it. */
import type { BoundOptions, BoundResult, Work } from "../../../bound/index.js";
import type { Instance } from "../../../instance/instance.js";
import type { Incumbent } from "../../incumbent.js";
import type { SearchLimits } from "../../limits.js";
import type { SearchProblem } from "../../problem.js";
import type { Proved, Subproblem } from "../../subproblem.js";

/** A node that a pass has left open. */
export interface OpenPass {
  readonly node: Subproblem;
  readonly result: BoundResult;
}

export interface NodeTools {
  readonly problem: SearchProblem;
  readonly incumbent: Incumbent;
  readonly limits: SearchLimits;
  /** Bounds the node once more, and returns what that proves if it closes the node. */
  tryToClose(node: Subproblem, options: BoundOptions, instance?: Instance): Work<Proved | undefined>;
}

/** It is made once for a search, and then asked after every pass. It returns what closes the node, if it finds that. */
export type SpecialCase = (tools: NodeTools) => (open: OpenPass) => Work<Proved | undefined>;
