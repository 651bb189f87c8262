/** Checks a user's statement of a problem and compiles it to the arrays that a walk runs on. */
import { BaseWalk } from "./base-walk.js";
import type { CountLimits } from "./count-limits.js";
import { MatroidError } from "./errors.js";
import { exchangeSearchOf, greedyElements, type Matroid, membersOf } from "./matroid.js";
import { risingOrder } from "./weight-sorter.js";

export interface Problem {
  matroid: Matroid;
  /** One finite number for each element. */
  weights: ArrayLike<number>;
  /** The elements of classes 1 and 2. All others form class 0. */
  class1?: Iterable<number>;
  class2?: Iterable<number>;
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

/** Leaves room for the exact sum of three differences of weights. */
const GRID_BITS = 50;

/** The power of two by which weights are multiplied and rounded, so that the step compares exactly. */
export function gridScale(weights: ArrayLike<number>): number {
  let largest = 0;
  for (let element = 0; element < weights.length; element++) {
    const weight = weights[element];
    if (!Number.isFinite(weight)) throw new MatroidError(`element ${element} weighs ${weight}; give a finite number`);
    largest = Math.max(largest, Math.abs(weight));
  }
  return largest === 0 ? 1 : 2 ** Math.min(1000, GRID_BITS - Math.ceil(Math.log2(largest)));
}

function checkElement(element: number, size: number, where: string): void {
  if (!Number.isInteger(element) || element < 0 || element >= size) {
    throw new MatroidError(`${where} names element ${element}, but the elements are 0 to ${size - 1}`);
  }
}

function classesOf(problem: Problem): Uint8Array {
  const classes = new Uint8Array(problem.matroid.size);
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

/** A walk that stands on `start`, or on the greedy base. */
export function startWalk(problem: Problem, start?: readonly number[]): BaseWalk {
  const { matroid } = problem;
  if (problem.weights.length !== matroid.size) {
    throw new MatroidError(`${matroid.size} weights expected, one for each element; ${problem.weights.length} found`);
  }
  const scale = gridScale(problem.weights);
  const weights = new Float64Array(matroid.size);
  for (let element = 0; element < weights.length; element++) {
    weights[element] = Math.round(problem.weights[element] * scale);
  }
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
  return new BaseWalk({ weights, classes, inBase }, exchangeSearchOf(matroid));
}

export function weightOf(problem: Problem, elements: readonly number[]): number {
  return elements.reduce((sum: number, element: number): number => sum + problem.weights[element], 0);
}

export function baseOf(problem: Problem, walk: BaseWalk): Base {
  const elements = membersOf(walk.state.inBase);
  return { elements, weight: weightOf(problem, elements), k1: walk.counts[1], k2: walk.counts[2] };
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

export function limitsOf(k1: Count | undefined, k2: Count | undefined): CountLimits {
  const [first, second] = [countRange(k1, "k1"), countRange(k2, "k2")];
  return { least: [-Infinity, first[0], second[0]], most: [Infinity, first[1], second[1]] };
}
