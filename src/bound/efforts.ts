/** How long each phase runs at each effort, and between which values of the step rule's progress. Nothing here depends on the instance. */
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
  /** What takes the place of `degrees` after a warm start, and of `cuts` after one from that method. */
  readonly warm: Timing;
  readonly warmCuts: Timing;
  /** Shrunk graphs searched for combs in each round, and the iterations from one round to the next. */
  readonly shrinkings: number;
  readonly separationInterval: number;
}

const STEADY = { stageLength: 25, longest: 1, tolerance: 0, lastJitter: Infinity, firstPricing: 1 };

const WARM = { firstPricing: 8 };

function timing(iterations: number, from: number, to: number, more: Partial<Timing> = {}): Timing {
  return { ...STEADY, iterations, from, to, ...more };
}

export const PLANS: Record<Effort, Plan> = {
  low: {
    degrees: timing(140, 0.05, 0.62, { stageLength: 20, longest: 3, tolerance: 3e-4, lastJitter: 3e-3 }),
    selection: timing(200, 0.4, 0.7),
    counted: timing(150, 0.45, 0.9),
    cuts: timing(800, 0.35, 0.8),
    warm: timing(30, 0.4, 0.75, WARM),
    warmCuts: timing(100, 0.35, 0.8, WARM),
    shrinkings: 4,
    separationInterval: 50,
  },
  normal: {
    degrees: timing(1000, 0, 1, { longest: 5, tolerance: 1e-6, lastJitter: 3e-5 }),
    selection: timing(400, 0.35, 0.7),
    counted: timing(300, 0.4, 0.95),
    cuts: timing(3000, 0.3, 0.85),
    warm: timing(48, 0.37, 0.8, WARM),
    warmCuts: timing(200, 0.33, 0.8, WARM),
    shrinkings: 8,
    separationInterval: 50,
  },
  high: {
    degrees: timing(3000, 0, 1.15, { longest: 5, tolerance: 1e-7, lastJitter: 1e-5, stageLength: 50 }),
    selection: timing(1200, 0.35, 0.8),
    counted: timing(1000, 0.4, 1.1),
    cuts: timing(15000, 0.3, 0.95, { stageLength: 50 }),
    warm: timing(400, 0.3, 1, { ...WARM, longest: 3, tolerance: 1e-6 }),
    warmCuts: timing(1200, 0.3, 0.95, WARM),
    shrinkings: 16,
    separationInterval: 100,
  },
};
