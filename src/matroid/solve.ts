/** The paper's three problems, P, P(k) and P(k1, k2), and the one with any number of classes. Each starts at the greedy base and steps to its counts. */

import { MatroidError } from "./errors.js";
import { type Base, baseOf, type Count, countRange, isClass, type Problem, startWalk } from "./problem.js";
import type { Step, StepCounts } from "./walks/base-walk.js";
import { descendWithinLimits, fitShifts, LIMITS_MET, reachLimits } from "./walks/count-limits.js";
import { ShrinkingWalk } from "./walks/shrinking-walk.js";

export interface Counts {
  k1?: Count;
  k2?: Count;
}

export interface ConstrainedBase extends Base {
  feasible: true;
  steps: StepCounts;
  /** The steps from the greedy base, in order. */
  trace: Step[];
  /** Dual values: with these added to the weights of classes 1 and 2, the base is a plain greedy optimum. */
  shifts: [number, number];
}

export interface InfeasibleCounts {
  feasible: false;
  /** The class whose count could not be met, given the other's. */
  faultyClass: 1 | 2;
  reason: string;
}

export type ConstrainedResult = ConstrainedBase | InfeasibleCounts;

/** Class to its count. One that is left out is free. */
export type ClassCounts = Readonly<Record<number, Count | undefined>>;

export interface CountedBase extends Omit<ConstrainedBase, "shifts"> {
  /** Both by class, from class 0 on. */
  counts: number[];
  shifts: number[];
}

export interface InfeasibleClass extends Omit<InfeasibleCounts, "faultyClass"> {
  faultyClass: number;
}

/** P: a lightest base. */
export function greedy(problem: Problem): Base {
  return baseOf(startWalk(problem));
}

/** P(k): a lightest base with `k` elements of class 1. */
export function quasiGreedy(problem: Problem, k: Count): ConstrainedResult {
  return twoQuasiGreedy(problem, { k1: k });
}

/** P(k1, k2): a lightest base with `k1` elements of class 1 and `k2` of class 2. A count left out is free. */
export function twoQuasiGreedy(problem: Problem, counts: Counts): ConstrainedResult {
  const result = solveCounts(
    problem,
    { 1: counts.k1, 2: counts.k2 },
    { count: (index) => `k${index}`, members: ofClass },
  );
  if (!result.feasible) return { ...result, faultyClass: result.faultyClass === 1 ? 1 : 2 };
  const { counts: _, shifts, ...base } = result;
  return { ...base, shifts: [shifts[1], shifts[2]] };
}

/** A lightest base that has the counts, on any number of classes. */
export function constrainedBase(problem: Problem, counts: ClassCounts): CountedBase | InfeasibleClass {
  return solveCounts(problem, counts, { count: (index) => `the count of class ${index}`, members: ofClass });
}

/** What messages call a class's count, and its elements. */
export type Wording = Record<"count" | "members", (index: number) => string>;

const ofClass = (index: number): string => `elements of class ${index}`;

export function solveCounts(problem: Problem, counts: ClassCounts, wording: Wording): CountedBase | InfeasibleClass {
  let classCount = 0;
  for (const key of Object.keys(counts)) {
    if (!isClass(Number(key)) || `${Number(key)}` !== key)
      throw new MatroidError(`there is no class "${key}"; a class is a whole number from 0 to 65,535`);
    classCount = Math.max(classCount, Number(key) + 1);
  }
  const walk = startWalk(problem, undefined, classCount);
  const ranges = Array.from(walk.counts, (_, index) => countRange(counts[index], wording.count(index)));
  const limits = { least: ranges.map(([least]) => least), most: ranges.map(([, most]) => most) };
  const trace: Step[] = [];
  walk.trace = trace;
  const stepper = new ShrinkingWalk(walk, problem.matroid);
  const faulty = reachLimits(stepper, limits);
  if (faulty !== LIMITS_MET) {
    const [reached, [least, most]] = [walk.counts[faulty], ranges[faulty]];
    const wanted = reached > most ? `as few as ${most}` : `as many as ${least}`;
    const reason = `no base within the other limits has ${wanted} ${wording.members(faulty)}; the steps stopped at ${reached}`;
    return { feasible: false, faultyClass: faulty, reason };
  }
  descendWithinLimits(stepper, limits);
  const shifts = new Float64Array(walk.classCount);
  fitShifts(walk, limits, shifts);
  return { feasible: true, ...baseOf(walk), steps: walk.steps, trace, counts: [...walk.counts], shifts: [...shifts] };
}
