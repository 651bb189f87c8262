/** Checks a user's statement of a problem and compiles it to the arrays that a walk runs on. */

import { exactSum } from "./basics/exact-sum.js";
import { risingOrder } from "./basics/weight-sorter.js";
import { MatroidError } from "./errors.js";
import { exchangeSearchOf, greedyElements, type Matroid, membersOf } from "./matroid.js";
import { BaseWalk } from "./walks/base-walk.js";

export interface Problem {
  matroid: Matroid;
  /** One finite number for each element. */
  weights: ArrayLike<number>;
  /** The elements of classes 1 and 2. All others form class 0. */
  class1?: Iterable<number>;
  class2?: Iterable<number>;
  /** In place of those, for any number of classes: element to its class, a whole number from 0 to 65,535. */
  classes?: ArrayLike<number>;
}

/** An exact count, or a range with either end left open. */
export type Count = number | { atLeast?: number; atMost?: number };

export interface Base {
  /** In rising order. */
  elements: number[];
  weight: number;
  k1: number;
  k2: number;
}

/** Keeps every sum of weights finite. */
const GREATEST_WEIGHT = 1e290;
const LAST_CLASS = 2 ** 16 - 1;

function checkedWeights(given: ArrayLike<number>): Float64Array {
  const weights = new Float64Array(given.length);
  for (let element = 0; element < given.length; element++) {
    const weight = given[element];
    if (!Number.isFinite(weight)) throw new MatroidError(`element ${element} weighs ${weight}; give a finite number`);
    if (Math.abs(weight) > GREATEST_WEIGHT)
      throw new MatroidError(`element ${element} weighs ${weight}, over the limit of 1e290`);
    weights[element] = weight;
  }
  return weights;
}

function checkElement(element: number, size: number, where: string): void {
  if (!Number.isInteger(element) || element < 0 || element >= size) {
    throw new MatroidError(`${where} names element ${element}, but the elements are 0 to ${size - 1}`);
  }
}

export function isClass(given: unknown): given is number {
  return Number.isInteger(given) && (given as number) >= 0 && (given as number) <= LAST_CLASS;
}

function listedClasses({ matroid, class1, class2 }: Problem, given: ArrayLike<number>): Uint16Array {
  if (class1 ?? class2) throw new MatroidError("give classes, or class1 and class2, but not both");
  if (given.length !== matroid.size)
    throw new MatroidError(`${matroid.size} classes expected, one for each element; ${given.length} found`);
  for (let element = 0; element < given.length; element++)
    if (!isClass(given[element]))
      throw new MatroidError(`element ${element} has class ${given[element]}; give a whole number from 0 to 65,535`);
  return Uint16Array.from(given);
}

export function classesOf(problem: Problem): Uint16Array {
  if (problem.classes) return listedClasses(problem, problem.classes);
  const classes = new Uint16Array(problem.matroid.size);
  for (const element of problem.class1 ?? []) {
    checkElement(element, classes.length, "class 1");
    classes[element] = 1;
  }
  for (const element of problem.class2 ?? []) {
    checkElement(element, classes.length, "class 2");
    if (classes[element] === 1) throw new MatroidError(`element ${element} is in both classes; they must not overlap`);
    classes[element] = 2;
  }
  return classes;
}

/** At least the paper's three. */
export function classCountOf(classes: Uint16Array): number {
  let last = 2;
  for (let element = 0; element < classes.length; element++) if (classes[element] > last) last = classes[element];
  return last + 1;
}

/** A walk that stands on `start`, or on the greedy base. It has at least `leastClasses`, of which some may be empty. */
export function startWalk(problem: Problem, start?: readonly number[], leastClasses: number = 0): BaseWalk {
  const { matroid } = problem;
  if (problem.weights.length !== matroid.size) {
    throw new MatroidError(`${matroid.size} weights expected, one for each element; ${problem.weights.length} found`);
  }
  const weights = checkedWeights(problem.weights);
  const classes = classesOf(problem);
  const greedy = greedyElements(matroid, risingOrder(weights));
  if (start) {
    for (const element of start) checkElement(element, matroid.size, "the base");
    if (start.length !== greedy.length || new Set(start).size < start.length || !matroid.isIndependent(start)) {
      throw new MatroidError(`the given elements are not a base: one has ${greedy.length} independent elements`);
    }
  }
  const inBase = new Uint8Array(matroid.size);
  for (const element of start ?? greedy) inBase[element] = 1;
  return new BaseWalk(
    { weights, classes, classCount: Math.max(leastClasses, classCountOf(classes)), inBase },
    exchangeSearchOf(matroid),
  );
}

/** The nearest number to the sum. Where that would lose a part of an ordinary whole weight, it is an error. */
function weightOf(weights: Float64Array, elements: readonly number[]): number {
  const terms = elements.map((element: number): number => weights[element]);
  const sum = exactSum(terms);
  const countsUnits = (term: number): boolean => term !== 0 && Number.isSafeInteger(term);
  if (
    Number.isSafeInteger(sum.value) ||
    !terms.every(Number.isInteger) ||
    !terms.some(countsUnits) ||
    BigInt(sum.value) === sum.whole
  )
    return sum.value;
  throw new MatroidError(
    `a base weighs ${sum.whole}, which is past 2^53 and which no number holds exactly; use smaller weights`,
  );
}

export function baseOf(walk: BaseWalk): Base {
  const elements = membersOf(walk.state.inBase);
  return { elements, weight: weightOf(walk.state.weights, elements), k1: walk.counts[1], k2: walk.counts[2] };
}

/** The least and greatest count that `count` allows; infinite where an end is open. */
export function countRange(count: Count | undefined, name: string): [number, number] {
  const { atLeast, atMost } = typeof count === "number" ? { atLeast: count, atMost: count } : (count ?? {});
  for (const end of [atLeast, atMost]) {
    if (end !== undefined && !(Number.isSafeInteger(end) && end >= 0)) {
      throw new MatroidError(`${name} must be a whole number from 0, not ${end}`);
    }
  }
  const [least, most] = [atLeast ?? -Infinity, atMost ?? Infinity];
  if (least > most) throw new MatroidError(`${name} is an empty range: at least ${least} and at most ${most}`);
  return [least, most];
}
