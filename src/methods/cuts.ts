/**
 * `cuts`: the whole run of `greedy`, so that the result is never below it, and then an ascent under a pool of blossoms
 * and combs, each with a multiplier of its own. Last, the 2-quasi-greedy solver is applied once.
 */
import { ascend } from "../ascent/ascent.js";
import { settle } from "../ascent/climb.js";
import { type Timing, timing } from "../ascent/schedule.js";
import { CombCut, isBlossom } from "../cuts/combs/comb.js";
import type { Multiplied } from "../cuts/cut.js";
import type { PooledCut } from "../cuts/pool.js";
import type { Work } from "../tree/work.js";
import { selectBlossoms } from "./choose-classes.js";
import { combRounds } from "./comb-rounds.js";
import { greedy } from "./greedy.js";
import type { MethodReport, Task } from "./method.js";
import type { Effort } from "./names.js";
import { countBlossoms, twoQuasiGreedy } from "./two-quasi-greedy.js";

/** `resumed` follows a warm start from this method. `shrinkings` graphs are searched for combs in each round. */
const EFFORTS: Record<Effort, { readonly cold: Timing; readonly resumed: Timing; readonly shrinkings: number }> = {
  low: { cold: timing(800, 0.35, 0.8), resumed: timing(100, 0.35, 0.8, { firstPricing: 8 }), shrinkings: 4 },
  normal: {
    cold: timing(3000, 0.3, 0.85),
    resumed: timing(200, 0.33, 0.8, { mayStride: true, firstPricing: 8 }),
    shrinkings: 8,
  },
  high: {
    cold: timing(15000, 0.3, 0.95, { stageLength: 50 }),
    resumed: timing(1200, 0.3, 0.95, { firstPricing: 8 }),
    shrinkings: 16,
  },
};
const GREEDY_SHARE = 0.2;

export function* cuts(task: Task): Work<MethodReport> {
  const { climb, parent } = task;
  const { prover, referee, clusters } = climb;
  const inherited = (parent?.cuts ?? []).filter(({ cut }: Multiplied): boolean => cut instanceof CombCut);
  // With no iterations to find cuts in, only the exact counts are left.
  if (referee.iterationLimit === 0 && inherited.length === 0) return yield* twoQuasiGreedy(task);
  for (const { cut, multiplier } of inherited) prover.relaxation.pool.add(cut, clusters.unit).weight += multiplier / 2;

  const resumes = parent?.method === "cuts";
  const start = resumes ? 0 : GREEDY_SHARE;
  yield* greedy(task, start);
  if (referee.isOver()) return {};
  const { cold, resumed, shrinkings } = EFFORTS[task.effort];
  const between = combRounds(task, resumes ? shrinkings / 2 : shrinkings);
  yield* ascend(climb, { ...(resumes ? resumed : cold), name: "cuts", span: [start, 1], between });
  if (parent || referee.isOver() || task.limited || !prover.solve()) return {};
  return { finishGain: yield* closingStep(task) };
}

/** Counts the special vertex and the best class of the pool exactly. Returns the gain. */
function* closingStep(task: Task): Work<number> {
  const { prover, ledger, clusters } = task.climb;
  const { pool, model } = prover.relaxation;
  const before = ledger.best?.numerator ?? 0n;
  const selection = selectBlossoms(
    pool.cuts.filter(({ cut }: PooledCut): boolean => cut instanceof CombCut && isBlossom(cut)),
    task.special ?? [],
  );
  for (const blossom of selection.blossoms) pool.add(blossom, clusters.unit).weight -= selection.weight;
  countBlossoms(task, selection);
  yield* settle(task.climb);
  return Number((ledger.best?.numerator ?? 0n) - before) / model.scale;
}
