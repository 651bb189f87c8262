/**
 * Lower bounds for the travelling salesman problem from 1-trees (Held and Karp).
 *
 * A 1-tree is a spanning tree on all vertices but a root, plus two edges at the root, and every tour is one. Adding
 * a penalty p(v) to each edge at v makes every tour longer by 2 sum(p), so the lightest 1-tree less that sum is a lower
 * bound for any p, and the ascent looks for the best p. Inequalities that every tour obeys join in the same way. The
 * reported value is always evaluated over all edges, in whole numbers.
 */

import type { PhaseReport } from "../ascent/run-monitor.js";
import type { Instance } from "../instance/instance.js";
import type { BestKnown } from "../relaxation/best-known.js";
import { Model } from "../tree/model.js";
import { drive, driveAsync, type Work, withFewerPauses } from "../tree/work.js";
import { buildResult, tinyResult } from "./build-result.js";
import { type Call, compileCall } from "./call.js";
import type { BoundOptions } from "./options.js";
import type { BoundResult } from "./result.js";
import { runOnGrid } from "./run-on-grid.js";
import { coldAgain, wasMisled, withSafeStart } from "./safe-start.js";
import { readWarmStart } from "./warm-start.js";

/** The greatest cost among the edges that the answer rests on. */
function costliestEdge(model: Model, bestKnown: BestKnown): number {
  let costliest = 0;
  for (const edges of [bestKnown.bound?.tree, bestKnown.meetsTour ? bestKnown.tour?.edges : undefined]) {
    for (let edge = 0; edges && edge < edges.count; edge++)
      costliest = Math.max(costliest, model.cost(edges.tails[edge], edges.heads[edge]));
  }
  return costliest;
}

/** A cost that the grid has lowered may turn out to matter. The call is then made again on a grid that holds it. */
function* answer(call: Call, earlier: readonly PhaseReport[]): Work<BoundResult> {
  const outcome = yield* runOnGrid(call, earlier);
  const result = buildResult(call, outcome);
  const { model, workspace } = call;
  const needed = model.lowersCosts && result.status !== "infeasible" ? costliestEdge(model, outcome.bestKnown) : 0;
  if (needed <= model.greatestCost) return result;
  const coarser = new Model(model.instance, workspace.layout, 2 * needed, undefined, model.headroom);
  const isSpent = call.iterationLimit < Infinity || call.clock.stop !== undefined;
  const warm =
    isSpent && !call.statement.isOnlyTour && result.iterations > 0 ? readWarmStart(coarser, result) : call.warm;
  return yield* answer({ ...call, model: coarser, warm }, result.phases);
}

/** With a pause wherever there can be one. */
export function* lowerBoundWork(instance: Instance, options: BoundOptions = {}): Work<BoundResult> {
  const call = compileCall(instance, options);
  if (call.model.size < 3) return tinyResult(call);
  call.workspace.busy = true;
  try {
    const [safe, phases] = yield* withSafeStart(call);
    const result = yield* answer(safe, phases);
    return wasMisled(safe, result) ? yield* answer(coldAgain(safe), result.phases) : result;
  } finally {
    call.workspace.busy = false;
  }
}

/** `lowerBound` as a generator that pauses every few milliseconds, for callers with a scheduler of their own. */
export function lowerBoundSteps(instance: Instance, options: BoundOptions = {}): Work<BoundResult> {
  return withFewerPauses(lowerBoundWork(instance, options));
}

/** A lower bound on the length of every tour that obeys the options' conditions. */
export function lowerBound(instance: Instance, options: BoundOptions = {}): BoundResult {
  return drive(lowerBoundSteps(instance, options));
}

/** The same result, while timers and events keep running, so that they can abort the signal. */
export function lowerBoundAsync(instance: Instance, options: BoundOptions = {}): Promise<BoundResult> {
  return driveAsync(lowerBoundSteps(instance, options));
}
