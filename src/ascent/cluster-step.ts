/**
 * The default step rule. On clustered cities a whole cluster's penalties must move together, yet its subgradients
 * add up to only 1 or 2. So every single-linkage cluster gets a variable of its own, and a city's penalty is the sum
 * along its path to the top. Each variable moves at its own scale, with momentum, divided by its recent magnitude.
 * High momentum averages the subgradient's noise away, which is what allows the long first steps.
 */
import type { PooledCut } from "../cuts/pool.js";
import type { Step, StepSetting, StepState } from "./step-rule.js";

/** Keeps idle variables from decaying into denormal numbers, which are slow. */
const TINY = 1e-30;
const FIRST_RATE = 2;
const LAST_RATE = 0.001;
const MOMENTUM = 0.96;
const SHARE_OF_MOMENTUM = 0.92;
const VARIANCE_MEMORY = 0.98;
const VARIANCE_FLOOR = 0.05;
/** A cluster's rate stays below this: its long steps would outrun the candidate edges. */
const CLUSTER_CAP = 0.3;

/** The share of its scale by which a variable moves. */
export function rateAt(progress: number): number {
  return FIRST_RATE * (LAST_RATE / FIRST_RATE) ** progress;
}

export function clusterStep({ size, clusters }: StepSetting): Step {
  const { parents, scales } = clusters;
  const top = parents.length - 1;
  const momenta = new Float64Array(parents.length);
  const variances = new Float64Array(parents.length).fill(1);
  const sums = new Int32Array(parents.length);
  const moves = new Float64Array(parents.length);
  return ({ progress, subgradient, penalties }: StepState): void => {
    const rate = rateAt(progress);
    const clusterRate = 1 / (1 / rate + 1 / CLUSTER_CAP);
    sums.fill(0, size).set(subgradient);
    for (let node = 0; node < top; node++) sums[parents[node]] += sums[node];
    for (let node = top - 1; node >= 0; node--) {
      const slope = sums[node];
      const momentum = MOMENTUM * momenta[node] + (1 - MOMENTUM) * slope + TINY;
      const variance = VARIANCE_MEMORY * variances[node] + (1 - VARIANCE_MEMORY) * slope * slope + TINY;
      momenta[node] = momentum;
      variances[node] = variance;
      const direction =
        (SHARE_OF_MOMENTUM * momentum + (1 - SHARE_OF_MOMENTUM) * slope) / Math.sqrt(variance + VARIANCE_FLOOR);
      moves[node] = moves[parents[node]] + (node < size ? rate : clusterRate) * scales[node] * direction;
    }
    for (let vertex = 0; vertex < size; vertex++) penalties[vertex] += moves[vertex];
  };
}

/** The same step for the cuts' weights, which stay non-negative. It serves under every step rule. */
export function stepCuts(cuts: readonly PooledCut[], progress: number): void {
  const rate = rateAt(progress);
  for (let index = 0; index < cuts.length; index++) {
    const pooled = cuts[index];
    const slope = pooled.violation;
    pooled.momentum = MOMENTUM * pooled.momentum + (1 - MOMENTUM) * slope + TINY;
    pooled.variance = VARIANCE_MEMORY * pooled.variance + (1 - VARIANCE_MEMORY) * slope * slope + TINY;
    const direction =
      (SHARE_OF_MOMENTUM * pooled.momentum + (1 - SHARE_OF_MOMENTUM) * slope) /
      Math.sqrt(pooled.variance + VARIANCE_FLOOR);
    pooled.weight = Math.max(0, pooled.weight + rate * pooled.stepScale * direction);
  }
}
