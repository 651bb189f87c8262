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
import { settle } from "../ascent/climb.js";
import { type Timing, timing } from "../ascent/schedule.js";
import { blossomClass } from "../relaxation/classes.js";
import type { Work } from "../tree/work.js";
import { type CapPlan, CLASS_SHRINKINGS, chooseUnderCaps } from "./capped-choice.js";
import { chooseSpecial, inheritedBlossoms, type Selection, selectBlossoms, starBlossoms } from "./choose-classes.js";
import { combRounds } from "./comb-rounds.js";
import { ascendOnDegrees } from "./greedy.js";
import type { MethodReport, Task } from "./method.js";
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

export function* twoQuasiGreedy(task: Task): Work<MethodReport> {
  const { referee, prover, ledger } = task.climb;
  if (task.limited) return yield* withUsersClass(task);
  const inherited = task.parent?.method === "2-quasi-greedy" && !task.special && inheritedBlossoms(task.parent.cuts);
  if (inherited) return yield* withParentsClass(task, inherited);

  yield* quasiGreedy(task, SELECTION_STARTS);
  if (!referee.isOver()) yield* referee.iterationLimit === 0 ? withoutIterations(task) : chooseAndAscend(task);
  const searched = !referee.hasEnded || ledger.meetsTour;
  return searched && !prover.relaxation.classes?.second ? { notes: [NO_BLOSSOM] } : {};
}

function* chooseAndAscend(task: Task): Work<void> {
  const { climb, effort } = task;
  const { relaxation } = climb.prover;
  const [degreeOnly, start] = [relaxation.classes, relaxation.save()];
  const selection = yield* chooseBlossoms(task);
  if (selection.blossoms.length > 0) countBlossoms(task, selection);
  else {
    relaxation.classes = degreeOnly;
    relaxation.restore(start);
    if (climb.referee.iterationLimit === Infinity) return;
  }
  yield* ascend(climb, { ...EFFORTS[effort].counted, span: [SELECTION_ENDS, 1] });
}

/** Short runs with one multiplier per blossom, first free and then capped, show which matter. Their values belong to no method. */
function* chooseBlossoms(task: Task): Work<Selection> {
  const { ledger: _, ...unrecorded } = task.climb;
  const { relaxation } = unrecorded.prover;
  relaxation.classes = undefined;
  const plan = EFFORTS[task.effort];
  const { referee } = unrecorded;
  const hasCaps = referee.iterationLimit >= FEWEST_FOR_CAPS;
  yield* ascend(unrecorded, {
    ...plan.free,
    name: "selection",
    span: [SELECTION_STARTS, hasCaps ? CAP_STARTS : SELECTION_ENDS],
    between: combRounds(task, CLASS_SHRINKINGS),
  });
  const first = selectBlossoms(referee.hasEnded ? [] : relaxation.pool.cuts, task.special ?? []);
  const best =
    hasCaps && first.blossoms.length > 0
      ? yield* chooseUnderCaps(task, unrecorded, first, plan, [CAP_STARTS, SELECTION_ENDS])
      : first;
  const selection = referee.hasEnded ? { blossoms: [], weight: 0 } : best;
  relaxation.pool.keepOnly((): boolean => false);
  return selection;
}

/** Puts the blossoms under one exact count, whose dual value starts at their common weight. */
export function countBlossoms(task: Task, { blossoms, weight }: Selection): void {
  const { relaxation } = task.climb.prover;
  const { size, scale } = relaxation.model;
  const second = blossoms.length > 0 ? blossomClass(size, blossoms) : undefined;
  const { shifts } = relaxation.count(chooseSpecial(task, second), second);
  const gridWeight = Math.floor(weight * scale);
  for (const { handle } of blossoms) for (const vertex of handle) relaxation.penalties[vertex] -= gridWeight / scale;
  shifts[2] = 2 * gridWeight;
}

/** The user's class is class 2, so nothing is left to choose but the special vertex. */
function withUsersClass(task: Task): Work<MethodReport> {
  return quasiGreedy(task);
}

/** A child keeps the blossoms of its parent. */
function* withParentsClass(task: Task, inherited: Selection): Work<MethodReport> {
  if (!(yield* task.climb.prover.takeTree())) return {};
  countBlossoms(task, inherited);
  yield* ascendOnDegrees(task, 1);
  return {};
}

/** There is one 1-tree to go by, and the blossoms are the stars at its crowded vertices. */
function* withoutIterations({ climb }: Task): Work<void> {
  const { relaxation } = climb.prover;
  const { size } = relaxation.model;
  const special = relaxation.classes?.special ?? [];
  const blossoms = starBlossoms(relaxation.tree(), size, special);
  if (blossoms.length > 0) relaxation.count(special, blossomClass(size, blossoms));
  yield* settle(climb);
}
