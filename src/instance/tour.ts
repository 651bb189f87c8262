/** Checks and measures an answer: a tour, a path or several routes. */

import { ExactSum } from "../matroid/basics/exact-sum.js";
import { forEachLeg } from "./answer.js";
import type { TourConditions } from "./conditions/conditions.js";
import { checkConditions, faultUnder } from "./conditions/conditions.js";
import { citiesLeftOut, isIntegralUnder } from "./conditions/selection.js";
import { InputError } from "./errors.js";
import { checkInstance, cost, type Instance } from "./instance.js";
import type { Routing } from "./routing.js";

/** With real costs, a tour is called optimal once a bound is within this share of its length. */
export const OPTIMALITY_TOLERANCE = 1e-10;

export function isOptimal({ integral }: Pick<Instance, "integral">, length: number, bound: number): boolean {
  return length < Infinity && length - bound <= (integral ? 0 : OPTIMALITY_TOLERANCE * Math.abs(length));
}

/** Why `tour` is not a tour of the instance under the conditions, in terms of the cities' ids; undefined if it is one. */
export function tourFault(
  instance: Instance,
  tour: readonly number[],
  conditions: TourConditions = {},
): string | undefined {
  return faultUnder(instance, tour, checkConditions(instance, conditions));
}

/** The costs along a tour that is known to be one, and those of the cities that it skips. */
export function sumAlong(instance: Instance, tour: readonly number[], routing: Routing): ExactSum {
  const sum = new ExactSum();
  forEachLeg(tour, routing, (u: number, v: number): void => void sum.add(cost(instance, u, v)));
  const { skipCosts } = routing;
  if (skipCosts) for (const city of citiesLeftOut(instance, tour)) sum.add(skipCosts[city]);
  return sum;
}

export function lengthPastLimit(what: string): InputError {
  return new InputError(
    "limit",
    `${what} is past 2^53, where a number cannot hold every whole value; subtract a constant from all costs, or ` +
      "write Infinity for an edge that must not be used",
  );
}

/** Checks that `tour` visits each city once, as far as it must, and obeys the fixed and forbidden edges and the conditions, and measures it. */
export function tourLength(instance: Instance, tour: readonly number[], conditions: TourConditions = {}): number {
  const checked = checkConditions(checkInstance(instance), conditions);
  const fault = faultUnder(instance, tour, checked);
  if (fault) throw new InputError("value", fault);
  return lengthAlong(instance, tour, checked);
}

/** The length of a tour that is known to be one. */
export function lengthAlong(instance: Instance, tour: readonly number[], routing: Routing): number {
  const sum = sumAlong(instance, tour, routing);
  if (isIntegralUnder(instance, routing) && BigInt(sum.value) !== sum.whole)
    throw lengthPastLimit(`the tour's length, ${sum.whole},`);
  return sum.value;
}
