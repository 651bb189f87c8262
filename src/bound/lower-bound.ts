/**
 * Lower bounds for the travelling salesman problem from 1-trees (Held and Karp).
 *
 * A 1-tree is a spanning tree on all vertices but a root, plus two edges at the root, and every tour is one. Adding
 * a penalty p(v) to each edge at v makes every tour longer by 2 sum(p), so the lightest 1-tree less that sum is a lower
 * bound for any p, and the ascent looks for the best p. Inequalities that every tour obeys join in the same way. The
 * reported value is always evaluated over all edges, in whole numbers.
 */
import type { Instance } from "../instance/instance.js";
import { Budget } from "./budget.js";
import { buildResult, infeasibleResult, tinyResult } from "./build-result.js";
import type { Work } from "./certifier.js";
import { drive, driveAsync } from "./drive.js";
import { runMethod } from "./methods.js";
import { type BoundOptions, checkOptions } from "./options.js";
import { checkPairLimit } from "./reduced-costs.js";
import type { BoundResult } from "./result.js";
import { type Call, startRun } from "./start-run.js";
import { compileStatement } from "./statement.js";
import { readWarmStart } from "./warm-start.js";
import { workspaceFor } from "./workspace.js";

function* answer(call: Call): Work<BoundResult> {
  if (call.workspace.model.size < 3) return tinyResult(call);
  const run = call.statement.restrictions.contradictory ? undefined : yield* startRun(call);
  if (!run) return infeasibleResult(call);
  const report = yield* runMethod(run, call.options.method ?? "cuts", call.warm?.cuts ?? []);
  const { best } = run.certifier;
  return !best || call.budget.status === "infeasible"
    ? infeasibleResult(call)
    : { ...buildResult(call, run, best), ...report };
}

/** `lowerBound` as a generator that pauses every few milliseconds, for callers with a scheduler of their own. */
export function* lowerBoundSteps(instance: Instance, options: BoundOptions = {}): Work<BoundResult> {
  const budget = new Budget(options, performance.now());
  checkOptions(options);
  const workspace = workspaceFor(instance, options.salesmen, options.workspace);
  const { model } = workspace;
  if (options.reducedCosts || (!options.only && (options.eliminated || options.survivors)))
    checkPairLimit(instance.dimension);
  const statement = compileStatement(model, options);
  const given = options.warmStart && readWarmStart(model, options.warmStart);
  // When the fixed edges leave one tour, zero duals prove it, and inherited cuts could only blur that.
  const warm = statement.restrictions.forced.length >= model.size - 1 ? undefined : given;
  workspace.busy = true;
  try {
    return yield* answer({ workspace, options, statement, budget, warm });
  } finally {
    workspace.busy = false;
  }
}

/** A lower bound on the length of every tour that obeys the options' conditions. */
export function lowerBound(instance: Instance, options: BoundOptions = {}): BoundResult {
  return drive(lowerBoundSteps(instance, options));
}

/** The same result, while timers and events keep running, so that they can abort the signal. */
export function lowerBoundAsync(instance: Instance, options: BoundOptions = {}): Promise<BoundResult> {
  return driveAsync(lowerBoundSteps(instance, options));
}
