/**
 * `cuts`: the whole run of `greedy`, so that the result is never below it, and then an ascent under a pool of blossoms
 * and combs, each with a multiplier of its own. Last, the 2-quasi-greedy solver is applied once.
 */

import { ascend } from "../ascent/ascent.js";
import { settle } from "../ascent/context.js";
import { type Timing, timing } from "../ascent/schedule.js";
import { CombCut, isBlossom } from "../cuts/combs/comb.js";
import { combSeparator } from "../cuts/combs/separator.js";
import type { MultipliedCut } from "../cuts/cut.js";
import type { PooledCut } from "../cuts/pool.js";
import type { Work } from "../tree/work.js";
import { greedy } from "./greedy.js";
import type { MethodInput, MethodReport } from "./method.js";
import type { Effort } from "./names.js";
import { selectBlossoms } from "./second-class/selection.js";
import { countBlossoms, twoQuasiGreedy } from "./two-quasi-greedy.js";

/** `resumed` follows a warm start from this method. `shrinkings` graphs are searched for combs in each round. */
const EFFORTS: Record<
  Effort,
  { readonly cold: Timing; readonly resumed: Timing; readonly shrinkings: number; readonly interval?: number }
> = {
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
    interval: 100,
  },
};
const GREEDY_SHARE = 0.2;

export function* cuts(input: MethodInput): Work<MethodReport> {
  const { context, parent } = input;
  const { oracle, monitor, clusters } = context;
  const inherited = (parent?.cuts ?? []).filter(({ cut }: MultipliedCut): boolean => cut instanceof CombCut);
  // With no iterations to find cuts in, only the exact counts are left.
  if (monitor.iterationLimit === 0 && inherited.length === 0) return yield* twoQuasiGreedy(input);
  for (const { cut, multiplier } of inherited) oracle.relaxation.pool.add(cut, clusters.unit).weight += multiplier / 2;

  const resumes = parent?.method === "cuts";
  const start = resumes ? 0 : GREEDY_SHARE;
  yield* greedy(input, start);
  if (monitor.isOver()) return {};
  const { cold, resumed, shrinkings, interval } = EFFORTS[input.effort];
  const separators = [
    combSeparator({ shrinkings: resumes ? shrinkings / 2 : shrinkings, random: input.random }, interval),
  ];
  yield* ascend(context, { ...(resumes ? resumed : cold), name: "cuts", span: [start, 1], separators });
  if (parent || monitor.isOver() || input.limited || !oracle.solve()) return {};
  return { finishGain: yield* closingStep(input) };
}

/** Counts the special vertex and the best class of the pool exactly. Returns the gain. */
function* closingStep(input: MethodInput): Work<number> {
  const { oracle, bestKnown, clusters } = input.context;
  const { pool, model } = oracle.relaxation;
  const before = bestKnown.bound?.numerator ?? 0n;
  const selection = selectBlossoms(
    pool.cuts.filter(({ cut }: PooledCut): boolean => cut instanceof CombCut && isBlossom(cut)),
    input.special ?? [],
  );
  for (const blossom of selection.blossoms) pool.add(blossom, clusters.unit).weight -= selection.weight;
  countBlossoms(input, selection);
  yield* settle(input.context);
  return Number((bestKnown.bound?.numerator ?? 0n) - before) / model.scale;
}
