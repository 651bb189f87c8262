/**
 * The default step rule. On clustered cities a whole cluster's penalties must move together, yet its subgradients
 * add up to only 1 or 2. So every single-linkage cluster gets a variable of its own, and a city's penalty is the sum
 * along its path to the top. Each variable moves at its own scale, with momentum, divided by its recent magnitude.
 */
import type { PooledCut } from "../cuts/pool.js";
import { K } from "../matroid/knobs.js";
import type { Step, StepSetting, StepState } from "./step-rule.js";

const FIRST_RATE = K("r0", 2);
const LAST_RATE = K("r1", 0.001);
const MOMENTUM = K("mom", 0.96);
const SHARE_OF_MOMENTUM = K("share", 0.92);
const VARIANCE_MEMORY = K("vm", 0.98);
const VARIANCE_FLOOR = K("vf", 0.05);
const CLUSTER_CAP = K("cap", 0.3);
const CUT_RATE = K("cutRate", 1);
const CUT_MOMENTUM = K("cmom", 0.96);
const CUT_SHARE = K("cshare", 0.92);
const CUT_FLOOR = K("cvf", 0.05);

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
      // The tiny terms keep idle variables from decaying into denormal numbers, which are slow.
      const momentum = MOMENTUM * momenta[node] + (1 - MOMENTUM) * slope + 1e-30;
      const variance = VARIANCE_MEMORY * variances[node] + (1 - VARIANCE_MEMORY) * slope * slope + 1e-30;
      momenta[node] = momentum;
      variances[node] = variance;
      const direction = (SHARE_OF_MOMENTUM * momentum + (1 - SHARE_OF_MOMENTUM) * slope) / Math.sqrt(variance + VARIANCE_FLOOR);
      moves[node] = moves[parents[node]] + (node < size ? rate : clusterRate) * scales[node] * direction;
    }
    for (let vertex = 0; vertex < size; vertex++) penalties[vertex] += moves[vertex];
  };
}

/** The same step for the cuts' weights, which stay non-negative. It serves under every step rule. */
export function stepCuts(cuts: readonly PooledCut[], progress: number): void {
  const rate = CUT_RATE * rateAt(progress);
  for (let index = 0; index < cuts.length; index++) {
    const pooled = cuts[index];
    const slope = pooled.violation;
    pooled.momentum = CUT_MOMENTUM * pooled.momentum + (1 - CUT_MOMENTUM) * slope + 1e-30;
    pooled.variance = VARIANCE_MEMORY * pooled.variance + (1 - VARIANCE_MEMORY) * slope * slope + 1e-30;
    const direction = (CUT_SHARE * pooled.momentum + (1 - CUT_SHARE) * slope) / Math.sqrt(pooled.variance + CUT_FLOOR);
    pooled.weight = Math.max(0, pooled.weight + rate * pooled.stepScale * direction);
  }
}
