/**
 * `2-quasi-greedy`: Glover and Novick's algorithm as a bound. Choose two classes of edges whose counts every tour
 * keeps, and then ascend with one constrained 1-tree an iteration.
 *
 * Class 1 is the edges at a special vertex, of which a tour has exactly two. Class 2 is the edges of blossoms that share
 * none, of which a tour has at most the sum of their right-hand sides. The subtour LP does not imply that count, which
 * is why this method passes the Held-Karp value. A comb counts as a blossom here if each tooth has one vertex in the
 * handle: no edge is then counted twice.
 */

import type { Phase } from "../ascent/ascent.js";
import { ascend } from "../ascent/ascent.js";
import { settle } from "../ascent/context.js";
import { type Timing, timing } from "../ascent/schedule.js";
import type { Comb, CombCut } from "../cuts/combs/comb.js";
import { blossomClass } from "../relaxation/classes.js";
import type { Work } from "../tree/work.js";
import { ascendOnDegrees, greedy } from "./greedy.js";
import type { MethodInput, MethodReport } from "./method.js";
import type { Effort } from "./names.js";
import { quasiGreedy } from "./quasi-greedy.js";
import { ClassChoice } from "./second-class/class-choice.js";
import type { Pace } from "./second-class/class-walk.js";
import { packBlossoms } from "./second-class/packing.js";
import { inheritedBlossoms, type Selection, starBlossoms } from "./second-class/selection.js";
import { chooseSpecial } from "./special-vertices.js";

interface Plan {
  readonly survey?: Timing;
  /** One walk starts at each of these multiples of the first class's weight, and has so many rounds of exchanges. */
  readonly factors: readonly number[];
  readonly rounds: number;
  readonly pace: Pace;
  /** An ascent with the class's dual value as a multiplier, and then one with exact counts. */
  readonly polish?: Timing;
  readonly counted: Timing;
}

const PACE: Pace = { settle: 10, measure: 40, exchange: 48, progress: 0.4, shrinkings: 4 };
const NORMAL: Plan = {
  survey: timing(700, 0.35, 0.7),
  factors: [1.1, 1.6, 2.3],
  rounds: 12,
  pace: PACE,
  counted: timing(300, 0.4, 0.95),
};
const LOW: Plan = {
  survey: timing(200, 0.4, 0.7),
  factors: [1.5],
  rounds: 3,
  pace: PACE,
  counted: timing(150, 0.45, 0.9),
};
/** After a warm start from another method, as at the root of a search, and from this one, as in a child. */
const WARM: Plan = {
  survey: timing(150, 0.4, 0.7),
  factors: [1.5],
  rounds: 2,
  pace: PACE,
  polish: timing(100, 0.4, 0.88),
  counted: timing(12, 0.85, 0.9),
};
const RESUMED: Plan = {
  factors: [1],
  rounds: 2,
  pace: { settle: 8, measure: 24, exchange: 24, progress: 0.4, shrinkings: 1 },
  polish: timing(100, 0.4, 0.88, { mayStride: true, firstPricing: 8 }),
  counted: timing(1, 0.88, 0.9),
};
const RESUMED_LONG: Plan = {
  ...RESUMED,
  polish: timing(150, 0.35, 0.9, { mayStride: true, firstPricing: 8, longest: 3, tolerance: 1e-6 }),
};
/** What high effort adds to the whole run at normal effort. */
const HIGH = { survey: timing(1500, 0.35, 0.75), shakes: 30, rounds: 10, counted: timing(800, 0.45, 1.1) };
const GIVEN: Record<Effort, Timing> = {
  low: timing(300, 0.25, 0.9),
  normal: timing(1000, 0.2, 1, { longest: 3, tolerance: 1e-6 }),
  high: timing(3000, 0.2, 1.1, { longest: 3, tolerance: 1e-7 }),
};
/** The shares of the run that are done when the survey starts, when the walks do, and when those end. */
const SHARES = [0.25, 0.45, 0.8];
/** At high effort the run at normal effort takes this share, and a walk around the user's special vertex this one of that. */
const [NORMAL_SHARE, DETOUR_SHARE] = [0.25, 0.05];
/** With a lower limit, that share would be too short for the run at normal effort, which is then all that is made. */
const FEWEST_FOR_HIGH = 24_000;
const NO_GAIN = "the second class that was found added nothing, so the bound is that of the degrees alone";
const NO_BLOSSOM = "no blossom is violated, so there is no second class and the bound is that of quasi-greedy";

export function* twoQuasiGreedy(input: MethodInput): Work<MethodReport> {
  const { monitor, oracle, bestKnown } = input.context;
  // The user's class of edges is class 2, so nothing is left to choose but the special vertex.
  if (input.limited) return yield* quasiGreedy(input);
  const inherited = input.parent?.method === "2-quasi-greedy" ? inheritedBlossoms(input.parent.cuts) : undefined;
  if (input.blossoms) return yield* withGivenClass(input, input.blossoms, inherited?.weight);
  const report = yield* monitor.iterationLimit === 0
    ? withoutIterations(input, inherited)
    : withChosenClass(input, inherited);
  const searched = !monitor.hasEnded || bestKnown.meetsTour;
  return searched && !oracle.relaxation.classes?.second && !report.notes ? { notes: [NO_BLOSSOM] } : report;
}

/** The choice pays no heed to the special vertex until its end, so naming the one that a result reports repeats that run. */
function* withChosenClass(given: MethodInput, inherited: Selection | undefined): Work<MethodReport> {
  const { context, parent, effort } = given;
  const { monitor, oracle } = context;
  const isHigh = effort === "high" && !parent && monitor.iterationLimit >= FEWEST_FOR_HIGH;
  const input = effort === "high" && !parent ? { ...given, effort: "normal" as const } : given;
  const plan = inherited
    ? effort === "high"
      ? RESUMED_LONG
      : RESUMED
    : effort === "low"
      ? LOW
      : parent && effort === "normal"
        ? WARM
        : NORMAL;
  const end = isHigh ? NORMAL_SHARE : 1;
  const [surveyStarts, walksStart, walksEnd] = SHARES.map((share) => share * end);
  const choice = new ClassChoice(input, plan.pace);
  if (inherited) {
    choice.adopt(inherited);
  } else yield* greedy(input, surveyStarts);
  if (monitor.isOver() && !inherited) return {};
  if (plan.survey) yield* choice.survey(plan.survey, [surveyStarts, walksStart]);
  yield* choice.start(plan.factors, plan.rounds, [plan.survey ? walksStart : 0, walksEnd]);
  const lost = choice.avoid(input.special ?? []);
  if (lost > 0)
    yield* choice.start(plan.factors.slice(0, 1).fill(1), plan.rounds, [walksEnd, walksEnd + DETOUR_SHARE * end]);
  if (plan.polish) yield* choice.polish(plan.polish);
  if (monitor.isDecided) return {};
  yield* ascendUnder(input, choice, { ...plan.counted, span: [walksEnd, end] });
  if (isHigh && !monitor.isOver()) {
    const special = oracle.relaxation.classes?.special ?? [];
    choice.avoid(special);
    yield* choice.survey(HIGH.survey, [end, 0.3]);
    yield* choice.shake(HIGH.shakes, HIGH.rounds, [0.3, 0.93]);
    if (!monitor.isDecided) yield* ascendUnder({ ...input, special }, choice, { ...HIGH.counted, span: [0.93, 1] });
  }
  const { classes } = oracle.relaxation;
  if (classes?.second && context.bestKnown.bound && !context.bestKnown.bound.classes?.second && !monitor.isDecided) {
    oracle.relaxation.count(classes.special, undefined);
    return { notes: [NO_GAIN] };
  }
  if (lost === 0 || input.hasSalesmen) return {};
  const count = lost === 1 ? "a blossom" : `${lost} blossoms`;
  return {
    notes: [
      `the special vertex lies in ${count} that the second class would have held, so the bound may be weaker for it`,
    ],
  };
}

/** With both counts exact. */
function* ascendUnder(input: MethodInput, { best, known }: ClassChoice, phase: Phase): Work<void> {
  const { context } = input;
  const { oracle } = context;
  oracle.relaxation.classes = undefined;
  if (best) oracle.relaxation.penalties.set(best.penalties);
  if (!(yield* oracle.takeTree())) return;
  countBlossoms(input, best ?? { blossoms: [], weight: 0 }, known);
  if (!(yield* oracle.takeTree())) return;
  yield* ascend(context, phase);
}

/** Puts the blossoms under one exact count, whose dual value starts at their common weight. */
export function countBlossoms(input: MethodInput, { blossoms, weight }: Selection, wanted?: readonly Comb[]): void {
  const { relaxation } = input.context.oracle;
  const { size, scale } = relaxation.model;
  const second = blossoms.length > 0 ? blossomClass(size, blossoms) : undefined;
  const { shifts } = relaxation.count(chooseSpecial(input, second, wanted), second);
  const gridWeight = Math.floor(weight * scale);
  for (const { handle } of blossoms) for (const vertex of handle) relaxation.penalties[vertex] -= gridWeight / scale;
  shifts[2] = 2 * gridWeight;
}

/** `weight` is that of a warm start. */
function* withGivenClass(
  input: MethodInput,
  blossoms: readonly CombCut[],
  weight: number | undefined,
): Work<MethodReport> {
  const { context, effort } = input;
  const isCold = weight === undefined && context.monitor.iterationLimit > 0;
  if (isCold) yield* greedy(input, SHARES[0]);
  if (context.monitor.isDecided || !(yield* context.oracle.takeTree())) return {};
  countBlossoms(input, { blossoms, weight: weight ?? 0 });
  if (!isCold) yield* ascendOnDegrees(input, 1);
  else if (yield* context.oracle.takeTree()) yield* ascend(context, { ...GIVEN[effort], span: [SHARES[0], 1] });
  return {};
}

/** Without a class to inherit, there is one 1-tree to go by, and the blossoms are the stars at its crowded vertices. */
function* withoutIterations(input: MethodInput, inherited: Selection | undefined): Work<MethodReport> {
  const { context } = input;
  const { relaxation } = context.oracle;
  if (inherited)
    return yield* withGivenClass(input, packBlossoms(inherited.blossoms, input.special ?? []), inherited.weight);
  yield* quasiGreedy(input);
  if (context.monitor.isOver()) return {};
  const { size } = relaxation.model;
  const special = relaxation.classes?.special ?? [];
  const blossoms = starBlossoms(relaxation.tree(), size, special);
  if (blossoms.length > 0) relaxation.count(special, blossomClass(size, blossoms));
  yield* settle(context);
  return {};
}
