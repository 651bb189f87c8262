/**
 * What a node does next. A *pass* is one run of the bound on it. After each pass that leaves it open, it is either
 * split or given another pass, in the same stage or a new one:
 *
 *     short-start ──> normal-start ──> long-start        while the ascent was still climbing at its end
 *          └───────────────┴───────────────┴──> first-cuts ──> narrow-gap ──> wide-gap
 *
 * Only the last two are ever split. Methods without parity cuts begin at normal-start, and skip first-cuts.
 */

import type { BoundOptions, Effort, Method } from "../../bound/index.js";
import type { Stage, Subproblem } from "../subproblem.js";

const STAGE_EFFORTS: Record<Stage, Effort> = {
  "short-start": "low",
  "normal-start": "normal",
  "long-start": "high",
  "first-cuts": "low",
  "narrow-gap": "normal",
  "wide-gap": "high",
};

/** Below the root, a split gains more than the later iterations of a long run would. */
const WIDE_ITERATIONS = 1000;

/** A start that has been lengthened to so many iterations was still climbing, and is made again as the longer one. */
const LONGER_STARTS: Partial<Record<Stage, { readonly iterations: number; readonly stage: Stage }>> = {
  "short-start": { iterations: 400, stage: "normal-start" },
  "normal-start": { iterations: 2000, stage: "long-start" },
};
/** A node gets another pass while the last one closed this share of its gap. At the root, all nodes gain by it, and under a wide gap those are many. */
const WORTH_A_PASS = { wideRoot: 0.04, root: 0.1, below: 0.2 };

/** What a pass has shown. */
export interface Pass {
  readonly iterations: number;
  readonly isRoot: boolean;
  /** Time and the instance's size allow a start to be made again. */
  readonly mayRestart: boolean;
  /** The share of the node's gap to the cutoff that the pass closed. */
  readonly gapClosed: number;
  /** It ended no higher than the duals that it started from. */
  readonly hasStalled: boolean;
  /** The cuts and the tour have settled, and the cutoff still leaves many edges. */
  readonly leavesManyEdges: boolean;
}

export interface NextStep {
  readonly action: "pass" | "split";
  readonly stage: Stage;
}

export function isStart(stage: Stage): boolean {
  return stage.endsWith("-start");
}

/** How the node's next pass runs. */
export function runFor({ stage, depth }: Subproblem, method: Method): BoundOptions {
  return {
    effort: STAGE_EFFORTS[stage],
    ...(isStart(stage) && { method: "greedy" }),
    ...(stage === "wide-gap" && depth > 0 && method === "parity" && { iterations: WIDE_ITERATIONS }),
  };
}

/** Under `parity` the first bound only has to guide the first tour, as the cuts that follow move all penalties. */
export function firstStage(method: Method): Stage {
  return method === "parity" ? "short-start" : "normal-start";
}

export function stageAfterStart(method: Method): Stage {
  return method === "parity" ? "first-cuts" : "narrow-gap";
}

export function nextStep(stage: Stage, method: Method, pass: Pass): NextStep {
  const longer = LONGER_STARTS[stage];
  // Where the penalties have far to go, as on collinear points, only a long run from the start gets them there.
  if (longer && pass.mayRestart && pass.iterations >= longer.iterations) return { action: "pass", stage: longer.stage };
  if (isStart(stage)) return { action: "pass", stage: stageAfterStart(method) };
  // Only the next pass shows whether the gap is wide.
  if (stage === "first-cuts") return { action: "pass", stage: "narrow-gap" };
  // A split near the root doubles much work, so a gap that has turned out wide first gets a long run. So does a node
  // whose short run could not win back what its own jitter had cost, as the nodes below it would fare no better.
  // At the root a stall mostly means that the cuts have run out, and a split is quicker.
  if (stage === "narrow-gap" && (pass.leavesManyEdges || (method === "parity" && pass.hasStalled && !pass.isRoot)))
    return { action: "pass", stage: "wide-gap" };
  const atRoot = stage === "wide-gap" ? WORTH_A_PASS.wideRoot : WORTH_A_PASS.root;
  return { action: pass.gapClosed >= (pass.isRoot ? atRoot : WORTH_A_PASS.below) ? "pass" : "split", stage };
}
