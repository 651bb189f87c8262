/** `greedy`: Held and Karp's ascent. Each iteration takes the lightest 1-tree, and the penalties follow its degrees. */
import { ascend } from "../ascent/ascent.js";
import { certify, settle } from "../ascent/context.js";
import { type Timing, timing } from "../ascent/schedule.js";
import type { Work } from "../tree/work.js";
import type { MethodInput, MethodReport } from "./method.js";
import type { Effort } from "./names.js";

const COLD: Record<Effort, Timing> = {
  low: timing(168, -0.01, 0.7, {
    stageLength: 14,
    longest: 6,
    tolerance: 1e-2,
    lastJitter: 2.5e-3,
    bend: 1.3,
    patience: 8,
  }),
  normal: timing(1000, 0, 1, { longest: 5, tolerance: 1e-6, lastJitter: 3e-5 }),
  high: timing(3000, 0, 1.15, { longest: 5, tolerance: 1e-7, lastJitter: 1e-5, stageLength: 50 }),
};
/** Where iterations are dear, few are planned, and measured progress decides which stages are repeated. */
const ADAPTIVE = timing(300, 0, 1, {
  stageLength: 20,
  longest: 12,
  tolerance: 2e-6,
  lastJitter: 5e-5,
  bend: 1.2,
  patience: 1,
  stayingGain: 0.025,
});
/** Below this many vertices, the full schedule takes less time than Node takes to start. */
const ADAPTIVE_FROM = 1500;
const WARM: Record<Effort, Timing> = {
  low: timing(60, 0.3, 0.8, { firstPricing: 8 }),
  normal: timing(150, 0.25, 0.9, { mayStride: true, firstPricing: 8 }),
  high: timing(400, 0.2, 1, { mayStride: true, firstPricing: 8, longest: 3, tolerance: 1e-6 }),
};

/** A node of a search, with its edges listed and a cutoff. Three times the iterations would spare no nodes. */
const NODE = timing(48, 0.25, 0.75, { mayStride: true });

/** Ascends under the relaxation's present counts and cuts, through the share `end` of the run. */
export function* ascendOnDegrees({ context, effort, parent }: MethodInput, end: number): Work<void> {
  const { oracle, monitor, bestKnown } = context;
  if (!(yield* oracle.takeTree())) return;
  if (monitor.iterationLimit === 0) {
    if (oracle.relaxation.classes || !bestKnown.bound) yield* settle(context);
  } else if (!bestKnown.bound && !oracle.isComplete) {
    // The inherited candidates were narrowed for the parent's last and shortest steps.
    yield* certify(context, WARM[effort].from);
  }
  const cold = effort === "normal" && oracle.relaxation.model.size >= ADAPTIVE_FROM ? ADAPTIVE : COLD[effort];
  const isNode = effort === "normal" && end === 1 && oracle.isComplete && bestKnown.hasCutoff;
  if (end > 0) yield* ascend(context, { ...(!parent ? cold : isNode ? NODE : WARM[effort]), span: [0, end] });
}

/** The user's own counts go through the 2-quasi-greedy solver under every method. */
export function* greedy(input: MethodInput, end: number = 1): Work<MethodReport> {
  const { limited, hasSalesmen, special } = input;
  if (limited || hasSalesmen) input.context.oracle.relaxation.count(hasSalesmen ? (special ?? []) : [], limited);
  yield* ascendOnDegrees(input, end);
  return {};
}
