/**
 * A run from a warm start is short, which is right only if that start is near the best penalties. A short run cannot tell
 * that by itself: on clustered cities it may gain nothing although it is far below. So a doubtful start must beat a cold run at
 * low effort, which is always near. If it does not, the call starts cold.
 */
import { Clock } from "../ascent/clock.js";
import type { PhaseReport } from "../ascent/run-monitor.js";
import type { Work } from "../tree/work.js";
import { buildResult } from "./build-result.js";
import type { Call } from "./call.js";
import type { BoundResult } from "./result.js";
import { runOnGrid } from "./run-on-grid.js";
import { readWarmStart } from "./warm-start.js";

/** Values that differ by less than this share count as the same. */
const SETTLED = 1e-6;
const STARTED_COLD = "the warm start was far from the best penalties, so the run began anew without it";

/** It has a start of penalties alone, and no limit on its iterations that says how long it is to be. */
function hasBareStart({ warm, statement, iterationLimit }: Call): boolean {
  const others = warm ? warm.cuts.length + warm.conditions.length + warm.constraints.length : Infinity;
  return others === 0 && !statement.limited && iterationLimit === Infinity;
}

export function coldAgain(call: Call): Call {
  return { ...call, warm: undefined, notes: [...call.notes, STARTED_COLD] };
}

/** The run has ended below the value that its start was said to have, so that start was another's or has been changed. */
export function wasMisled(call: Call, { status, value }: BoundResult): boolean {
  const promised = call.warm?.value ?? -Infinity;
  return hasBareStart(call) && status === "converged" && value < promised - SETTLED * Math.abs(promised);
}

/** The call with a start that can be trusted, and the phases that it has taken to find that out. */
export function* withSafeStart(call: Call): Work<[Call, PhaseReport[]]> {
  if (!hasBareStart(call) || call.warm?.isSettled) return [call, []];
  // If the trial lasts until the run must hurry, the start is trusted, as there is no time for a cold run either.
  const clock = new Clock(call.clock.part(0, 0));
  const probe: Call = { ...call, method: "greedy", clock, trials: undefined, questions: {} };
  // The cold one goes first, so that the steps' scales are not measured on the candidates of a poor start.
  const rough = buildResult(probe, yield* runOnGrid({ ...probe, warm: undefined, effort: "low" }, []));
  if (rough.status === "time-limit" || rough.status === "interrupted") return [call, rough.phases];
  if (rough.status === "infeasible") return [{ ...call, warm: undefined }, rough.phases];
  const own = buildResult(probe, yield* runOnGrid(probe, rough.phases));
  if (own.value < rough.value - SETTLED * Math.abs(rough.value)) return [coldAgain(call), own.phases];
  return [own.status === "converged" ? { ...call, warm: readWarmStart(call.model, own) } : call, own.phases];
}
