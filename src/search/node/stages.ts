/**
 * What a node does next. A *pass* is one run of the bound on it. After each pass that leaves it open, it is either
 * split or given another pass, in the same stage or a new one:
 *
 *     short-start ──> normal-start ──> long-start        while the ascent was still climbing at its end
 *          └───────────────┴───────────────┴──> first-cuts ──> narrow-gap <──> wide-gap
 *
 * Only the last two are ever split. Methods without parity cuts begin at normal-start, and skip first-cuts.
 */

import type { Effort, Method } from "../../bound/index.js";
import type { Stage } from "../subproblem.js";

export const STAGE_EFFORTS: Record<Stage, Effort> = {
  "short-start": "low",
  "normal-start": "normal",
  "long-start": "high",
  "first-cuts": "low",
  "narrow-gap": "normal",
  "wide-gap": "high",
};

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
  /** How many edges the cutoff leaves. It is unknown unless they were counted, and the cuts and the tour have settled. */
  readonly survivors: "few" | "many" | "unknown";
}

export interface NextStep {
  readonly action: "pass" | "split";
  readonly stage: Stage;
}

export function isStart(stage: Stage): boolean {
  return stage.endsWith("-start");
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
  const isWide = pass.survivors === "unknown" ? stage === "wide-gap" : pass.survivors === "many";
  // A split near the root doubles much work, so a gap that has turned out wide first gets its long run. So does a node
  // whose short run could not win back what its own jitter had cost, as the nodes below it would fare no better.
  // At the root a stall mostly means that the cuts have run out, and a split is quicker.
  if (
    (isWide && stage !== "wide-gap") ||
    (stage === "narrow-gap" && method === "parity" && pass.hasStalled && !pass.isRoot)
  )
    return { action: "pass", stage: "wide-gap" };
  if (stage === "wide-gap" && pass.isRoot && pass.gapClosed >= WORTH_A_PASS.wideRoot) return { action: "pass", stage };
  const enough = pass.isRoot ? WORTH_A_PASS.root : WORTH_A_PASS.below;
  return { action: pass.gapClosed >= enough ? "pass" : "split", stage: isWide ? "wide-gap" : "narrow-gap" };
}
