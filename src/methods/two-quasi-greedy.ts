/**
 * `2-quasi-greedy`: Glover and Novick's algorithm as a bound. Choose two classes of edges whose counts every tour
 * keeps, and then ascend with one constrained 1-tree an iteration.
 *
 * Class 1 is the edges at a special vertex, of which a tour has exactly two. Class 2 is the edges of blossoms that share
 * none, of which a tour has at most the sum of their right-hand sides. The subtour LP does not imply that count, which
 * is why this method passes the Held-Karp value. A comb counts as a blossom here if each tooth has one vertex in the
 * handle: no edge is then counted twice.
 */

import { ascend } from "../ascent/ascent.js";
import { settle } from "../ascent/context.js";
import { type Timing, timing } from "../ascent/schedule.js";
import { combSeparator } from "../cuts/combs/separator.js";
import { blossomClass } from "../relaxation/classes.js";
import type { Work } from "../tree/work.js";
import { type CapPlan, CLASS_SHRINKINGS, chooseUnderCaps } from "./capped-choice.js";
import { chooseSpecial, inheritedBlossoms, type Selection, selectBlossoms, starBlossoms } from "./choose-classes.js";
import { ascendOnDegrees } from "./greedy.js";
import type { MethodInput, MethodReport } from "./method.js";
import type { Effort } from "./names.js";
import { quasiGreedy } from "./quasi-greedy.js";

const EFFORTS: Record<Effort, CapPlan & Record<"free" | "counted", Timing>> = {
  low: {
    free: timing(200, 0.4, 0.7),
    factors: [1.5],
    capped: timing(200, 0.4, 0.65),
    trial: timing(25, 0.6, 0.8),
    counted: timing(150, 0.45, 0.9),
  },
  normal: {
    free: timing(400, 0.35, 0.7),
    factors: [1.1, 1.5, 2],
    capped: timing(400, 0.35, 0.65),
    trial: timing(125, 0.45, 0.85),
    counted: timing(300, 0.4, 0.95),
  },
  high: {
    free: timing(1200, 0.35, 0.8),
    factors: [0.8, 1, 1.2, 1.4, 1.6, 1.9, 2.2, 2.6],
    capped: timing(800, 0.35, 0.7),
    trial: timing(200, 0.45, 0.9),
    counted: timing(1000, 0.4, 1.1),
  },
};
/** The shares of the run that are done when the choice of class 2 starts, when its cap is set, and when it ends. */
const [SELECTION_STARTS, CAP_STARTS, SELECTION_ENDS] = [0.3, 0.45, 0.75];
/** In a run of fewer iterations, each cap would get too few to commit a blossom. */
const FEWEST_FOR_CAPS = 1500;
const NO_BLOSSOM = "no blossom is violated, so there is no second class and the bound is that of quasi-greedy";

export function* twoQuasiGreedy(input: MethodInput): Work<MethodReport> {
  const { monitor, oracle, bestKnown } = input.context;
  if (input.limited) return yield* withUsersClass(input);
  const inherited = input.parent?.method === "2-quasi-greedy" && !input.special && inheritedBlossoms(input.parent.cuts);
  if (inherited) return yield* withParentsClass(input, inherited);

  yield* quasiGreedy(input, SELECTION_STARTS);
  if (!monitor.isOver()) yield* monitor.iterationLimit === 0 ? withoutIterations(input) : chooseAndAscend(input);
  const searched = !monitor.hasEnded || bestKnown.meetsTour;
  return searched && !oracle.relaxation.classes?.second ? { notes: [NO_BLOSSOM] } : {};
}

function* chooseAndAscend(input: MethodInput): Work<void> {
  const { context, effort } = input;
  const { relaxation } = context.oracle;
  const [degreeOnly, start] = [relaxation.classes, relaxation.save()];
  const selection = yield* chooseBlossoms(input);
  if (selection.blossoms.length > 0) countBlossoms(input, selection);
  else {
    relaxation.classes = degreeOnly;
    relaxation.restore(start);
    if (context.monitor.iterationLimit === Infinity) return;
  }
  yield* ascend(context, { ...EFFORTS[effort].counted, span: [SELECTION_ENDS, 1] });
}

/** Short runs with one multiplier per blossom, first free and then capped, show which matter. Their values belong to no method. */
function* chooseBlossoms(input: MethodInput): Work<Selection> {
  const { bestKnown: _, ...unrecorded } = input.context;
  const { relaxation } = unrecorded.oracle;
  relaxation.classes = undefined;
  const plan = EFFORTS[input.effort];
  const { monitor } = unrecorded;
  const hasCaps = monitor.iterationLimit >= FEWEST_FOR_CAPS;
  yield* ascend(unrecorded, {
    ...plan.free,
    name: "selection",
    span: [SELECTION_STARTS, hasCaps ? CAP_STARTS : SELECTION_ENDS],
    separators: [combSeparator(CLASS_SHRINKINGS, input.random, input.effort === "high" ? 100 : 50)],
  });
  const first = selectBlossoms(monitor.hasEnded ? [] : relaxation.pool.cuts, input.special ?? []);
  const best =
    hasCaps && first.blossoms.length > 0
      ? yield* chooseUnderCaps(input, unrecorded, first, plan, [CAP_STARTS, SELECTION_ENDS])
      : first;
  const selection = monitor.hasEnded ? { blossoms: [], weight: 0 } : best;
  relaxation.pool.keepOnly((): boolean => false);
  return selection;
}

/** Puts the blossoms under one exact count, whose dual value starts at their common weight. */
export function countBlossoms(input: MethodInput, { blossoms, weight }: Selection): void {
  const { relaxation } = input.context.oracle;
  const { size, scale } = relaxation.model;
  const second = blossoms.length > 0 ? blossomClass(size, blossoms) : undefined;
  const { shifts } = relaxation.count(chooseSpecial(input, second), second);
  const gridWeight = Math.floor(weight * scale);
  for (const { handle } of blossoms) for (const vertex of handle) relaxation.penalties[vertex] -= gridWeight / scale;
  shifts[2] = 2 * gridWeight;
}

/** The user's class is class 2, so nothing is left to choose but the special vertex. */
function withUsersClass(input: MethodInput): Work<MethodReport> {
  return quasiGreedy(input);
}

/** A child keeps the blossoms of its parent. */
function* withParentsClass(input: MethodInput, inherited: Selection): Work<MethodReport> {
  if (!(yield* input.context.oracle.takeTree())) return {};
  countBlossoms(input, inherited);
  yield* ascendOnDegrees(input, 1);
  return {};
}

/** There is one 1-tree to go by, and the blossoms are the stars at its crowded vertices. */
function* withoutIterations({ context }: MethodInput): Work<void> {
  const { relaxation } = context.oracle;
  const { size } = relaxation.model;
  const special = relaxation.classes?.special ?? [];
  const blossoms = starBlossoms(relaxation.tree(), size, special);
  if (blossoms.length > 0) relaxation.count(special, blossomClass(size, blossoms));
  yield* settle(context);
}
