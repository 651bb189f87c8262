/**
 * `parity`: the run of `greedy`, and then an ascent under a pool of parity cuts, each with a multiplier of its own.
 * Between stages, the average 1-tree is searched for violated ones, and the cuts that carry weight may become their
 * parents. The steps keep their length while the value climbs, so a hard instance gets a longer run.
 */

import { ascend } from "../ascent/ascent.js";
import { QUICK, type Smoothing } from "../ascent/cluster-step.js";
import { type Timing, timing } from "../ascent/schedule.js";
import { CombCut } from "../cuts/combs/comb.js";
import { CutBuilder } from "../cuts/parity/builder.js";
import { combParts } from "../cuts/parity/family.js";
import { ParityCut } from "../cuts/parity/parity-cut.js";
import type { SeparationEffort } from "../cuts/parity/separation.js";
import { paritySeparator } from "../cuts/parity/separator.js";
import type { Work } from "../tree/work.js";
import { greedy } from "./greedy.js";
import type { MethodInput, MethodReport } from "./method.js";
import type { Effort } from "./names.js";

interface Plan extends Timing {
  readonly smoothing: Smoothing;
  /** In stages. Each pricing lays out all cuts anew, but a short run cannot afford to be misled for long. */
  readonly mostUnpriced: number;
  readonly search: SeparationEffort;
}

/** Thousands of multipliers pull against each other, so the steps follow a long average of their directions. */
const SMOOTHING: Smoothing = {
  ...QUICK,
  momentum: 0.98,
  shareOfMomentum: 0.97,
  varianceFloor: 1,
  cutMomentum: 0.99,
  cutShareOfMomentum: 0.985,
  cutInterval: 2,
};
const SEARCH: SeparationEffort = {
  mergings: 3,
  bases: 3,
  costNoise: 0.2,
  heaviestOdd: 1.6,
  leastViolation: 0.05,
  crowding: 0.35,
  largestCut: 500,
  largestWindow: 2500,
};
const NORMAL: Omit<Plan, keyof Timing> = { smoothing: SMOOTHING, mostUnpriced: 16, search: SEARCH };
const LOW: typeof NORMAL = {
  smoothing: SMOOTHING,
  mostUnpriced: 8,
  search: { ...SEARCH, mergings: 2, bases: 2, leastViolation: 0.1, crowding: 0.4, largestCut: 150 },
};
const HIGH: typeof NORMAL = { ...NORMAL, search: { ...SEARCH, leastViolation: 0.03, crowding: 0.4 } };

const COLD: Record<Effort, Plan> = {
  low: { ...LOW, ...timing(700, 0.38, 0.9, { longest: 2, trend: { stages: 6, share: 0.04 }, firstPricing: 4 }) },
  normal: { ...NORMAL, ...timing(1500, 0.25, 0.95, { longest: 8, trend: { stages: 10, share: 0.008 } }) },
  high: { ...HIGH, ...timing(6000, 0.1, 1.15, { longest: 8, trend: { stages: 16, share: 0.004 } }) },
};
/**
 * After a warm start from this method. Most of the jitter then comes from the many cuts that overlap, and from the
 * clusters, so those move less. At high effort the small cuts have been found. What is left are large ones, which show
 * only in a long average of the 1-trees, in a wide window, and after much polishing.
 */
const RESUMED: Record<Effort, Plan> = {
  low: { ...LOW, ...timing(100, 0.35, 0.8, { firstPricing: 8 }) },
  normal: {
    ...NORMAL,
    ...timing(400, 0.45, 0.95, { firstPricing: 8, stageLength: 50, jittersToTarget: 4 }),
    smoothing: { ...SMOOTHING, cutRate: 0.4, clusterCap: 0.03, usageMemory: 0.6 },
  },
  high: {
    ...HIGH,
    ...timing(1500, 0.4, 0.9, { firstPricing: 8, longest: 2, trend: { stages: 4, share: 0.035 }, jittersToTarget: 4 }),
    smoothing: {
      ...SMOOTHING,
      cutMomentum: 0.996,
      cutShareOfMomentum: 0.994,
      cutRate: 0.7,
      clusterCap: 0.01,
      usageMemory: 0.8,
    },
    search: {
      ...HIGH.search,
      mergings: 2,
      bases: 6,
      costNoise: 0.18,
      heaviestOdd: 2.3,
      crowding: 0.45,
      largestCut: 5000,
      largestWindow: 7500,
    },
  },
};
const GREEDY_SHARE = 0.15;

export function* parity(input: MethodInput): Work<MethodReport> {
  const { context, parent } = input;
  inheritCuts(input);
  const resumes = parent?.method === "parity";
  const start = resumes ? 0 : GREEDY_SHARE;
  yield* greedy(input, start);
  if (context.monitor.isOver()) return {};
  const { search, ...plan } = (resumes ? RESUMED : COLD)[input.effort];
  const { random, separators: links, reserve } = input;
  yield* ascend(context, {
    ...plan,
    name: "cuts",
    mayStride: true,
    span: [start, 1],
    separators: [paritySeparator(search, { random, arena: context.oracle.relaxation.arena, links, reserve })],
  });
  reserve?.keep(
    context.oracle.relaxation.pool.cuts.flatMap(({ cut, weight }) =>
      weight > 0 && cut instanceof ParityCut ? [cut] : [],
    ),
  );
  return {};
}

/** Combs become the parity cuts that they are, so that they can be parents too. */
function inheritCuts({ context, parent }: MethodInput): void {
  const { pool, model, arena } = context.oracle.relaxation;
  const builder = new CutBuilder(arena, model.size);
  for (const { cut, multiplier } of parent?.cuts ?? []) {
    const own = cut instanceof CombCut ? builder.build(combParts(cut)) : cut;
    if (own) pool.add(own, context.clusters.unit).weight += multiplier / 2;
  }
}
