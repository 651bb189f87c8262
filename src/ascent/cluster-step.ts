/**
 * The default step rule. On clustered cities a whole cluster's penalties must move together, yet its subgradients
 * add up to only 1 or 2. So every single-linkage cluster gets a variable of its own, and a city's penalty is the sum
 * along its path to the top. Each variable moves at its own scale, with momentum, divided by its recent magnitude.
 * High momentum averages the subgradient's noise away, which is what allows the long first steps.
 */

import type { PooledCut } from "../cuts/pool.js";
import type { Arena } from "../kernels/arena.js";
import { step, steps } from "../kernels/trees/frames.js";
import { TINY, VARIANCE_MEMORY } from "../kernels/trees/steps.js";
import { power } from "../matroid/basics/power.js";
import type { Step, StepSetting, StepState } from "./step-rule.js";

const FIRST_RATE = 2;
const LAST_RATE = 0.001;
const ROW_VARIANCE_FLOOR = 1e-6;

/** How the noise of single 1-trees is kept out of the steps. */
export interface Smoothing {
  /** The share of the running mean of a subgradient that an iteration keeps, and that mean's share in a step. */
  readonly momentum: number;
  readonly shareOfMomentum: number;
  /** Added to a subgradient's mean square, by whose root the step is divided. */
  readonly varianceFloor: number;
  /** The same two for the cuts' weights. */
  readonly cutMomentum: number;
  readonly cutShareOfMomentum: number;
  /** The cuts' weights move once in so many iterations. Weighing the edges for them is most of an iteration's work. */
  readonly cutInterval: number;
  /** The share of their full steps that the cuts' weights make. */
  readonly cutRate: number;
  /** A cluster's rate stays below this: its long steps would outrun the candidate edges. */
  readonly clusterCap: number;
  /** The share of the average 1-tree that a stage keeps. */
  readonly usageMemory: number;
}

export const QUICK: Smoothing = {
  momentum: 0.96,
  shareOfMomentum: 0.92,
  varianceFloor: 0.05,
  cutMomentum: 0.96,
  cutShareOfMomentum: 0.92,
  cutInterval: 1,
  cutRate: 1,
  clusterCap: 0.3,
  usageMemory: 0.5,
};

/** The share of its scale by which a variable moves. */
export function rateAt(progress: number): number {
  return FIRST_RATE * power(LAST_RATE / FIRST_RATE, progress);
}

/** Its memory is in the arena, so a new one takes the place of the last. */
export function clusterStep({ size, clusters }: StepSetting, arena: Arena, smoothing: Smoothing): Step {
  const { nodeCount } = arena.open(steps, { ...clusters, ...smoothing });
  const moving = arena.open(step, { vertexCount: size, nodeCount });
  const latest = { progress: Number.NaN, rate: 0.5 };
  return ({ progress, subgradient, penalties }: StepState): void => {
    if (progress !== latest.progress) Object.assign(latest, { progress, rate: rateAt(progress) });
    const { rate } = latest;
    moving.slopes.set(subgradient);
    moving.penalties.set(penalties);
    arena.kernels.stepClusters(rate, 1 / (1 / rate + 1 / smoothing.clusterCap));
    penalties.set(moving.penalties);
  };
}

/** The same step for the cuts' weights, which stay non-negative, for some iterations at once. It serves under every rule. */
export function stepCuts(cuts: readonly PooledCut[], progress: number, smoothing: Smoothing, iterations: number): void {
  const rate = iterations * smoothing.cutRate * rateAt(progress);
  const [momentum, memory] = [power(smoothing.cutMomentum, iterations), power(VARIANCE_MEMORY, iterations)];
  const share = power(smoothing.cutShareOfMomentum, iterations);
  for (let index = 0; index < cuts.length; index++) {
    const pooled = cuts[index];
    const slope = pooled.violation;
    pooled.momentum = momentum * pooled.momentum + (1 - momentum) * slope + TINY;
    pooled.variance = memory * pooled.variance + (1 - memory) * slope * slope + TINY;
    // A row's violation need not be whole, and the smallest may call for a far greater weight.
    const floor = pooled.rowSupport ? ROW_VARIANCE_FLOOR : smoothing.varianceFloor;
    const direction = (share * pooled.momentum + (1 - share) * slope) / Math.sqrt(pooled.variance + floor);
    const move = rate * (pooled.stepScale + pooled.growth * pooled.weight) * direction;
    pooled.weight = Math.max(pooled.least, Math.min(pooled.most, pooled.weight + move));
  }
}
