/** How long each phase runs at each effort. Nothing here depends on the instance. */
import { K } from "../matroid/knobs.js";
import type { Phase } from "./ascent.js";
import type { Effort } from "./options.js";

type Timing = Omit<Phase, "span" | "between">;

export interface Plan {
  /** The ascent to the Held-Karp value. */
  readonly degrees: Timing;
  /** The run with one multiplier per blossom that chooses the second class, and the run with its exact count. */
  readonly selection: Timing;
  readonly counted: Timing;
  readonly cuts: Timing;
  /** A warm start's only phase. */
  readonly warm: Timing;
  /** Shrunk graphs searched for combs in each round, and the iterations from one round to the next. */
  readonly shrinkings: number;
  readonly separationInterval: number;
}

const STEADY = { stageLength: 25, longest: 1, tolerance: 0, lastJitter: Infinity, pricingInterval: K("maxint", 8) };

function timing(iterations: number, from: number, to: number, more: Partial<Timing> = {}): Timing {
  return { ...STEADY, iterations, from, to, ...more };
}

export const PLANS: Record<Effort, Plan> = {
  low: {
    degrees: timing(K("lN", 140), K("lfrom", 0.05), K("lto", 0.62), { stageLength: K("lL", 20), longest: K("llong", 3), tolerance: K("ltol", 3e-4), lastJitter: 3e-3 }),
    selection: timing(200, 0.4, 0.7),
    counted: timing(150, 0.45, 0.9),
    cuts: timing(800, 0.35, 0.8),
    warm: timing(100, K("tfrom", 0.4), K("tto", 0.8), { stageLength: 16 }),
    shrinkings: 4,
    separationInterval: 50,
  },
  normal: {
    degrees: timing(K("N", 1000), 0, 1, { longest: 5, tolerance: K("tol", 1e-6), lastJitter: K("lj", 3e-5) }),
    selection: timing(K("sN", 400), K("sfrom", 0.35), K("sto", 0.7)),
    counted: timing(K("qN", 300), K("qfrom", 0.4), K("qto", 0.95)),
    cuts: timing(K("cN", 3000), K("cfrom", 0.3), K("cto", 0.85), { stageLength: K("cL", 25) }),
    warm: timing(300, K("wfrom", 0.35), K("wto", 0.9)),
    shrinkings: K("shr", 8),
    separationInterval: K("sepInt", 50),
  },
  high: {
    degrees: timing(3000, 0, 1.15, { longest: 5, tolerance: 1e-7, lastJitter: 1e-5, stageLength: 50 }),
    selection: timing(1200, 0.35, 0.8),
    counted: timing(1000, 0.4, 1.1),
    cuts: timing(K("hN", 15000), K("hfrom", 0.3), K("hto", 0.95), { stageLength: K("hL", 50) }),
    warm: timing(1200, 0.3, 1),
    shrinkings: K("hshr", 16),
    separationInterval: K("hsepInt", 100),
  },
};
