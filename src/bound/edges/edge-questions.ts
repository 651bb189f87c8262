/** What a call may ask about every edge, and the size up to which it may. */

import { InputError } from "../../instance/errors.js";

/** For work on every pair of cities. */
export const MAX_PAIR_CITIES = 5000;
/** A list of so many edges takes about 2 GiB. */
export const MOST_LISTED_EDGES = 2 ** 25;

/** The fields of the result that the caller asked for. */
export interface EdgeQuestions {
  readonly reducedCosts?: boolean;
  readonly eliminated?: boolean;
  readonly survivors?: boolean;
  readonly forced?: boolean;
  readonly nearest?: number;
}

/** The two answers that have an entry for nearly every pair of the `count` cities. */
export function checkPairLimits({ reducedCosts, eliminated }: EdgeQuestions, count: number, areArcs: boolean): void {
  if (reducedCosts && count > MAX_PAIR_CITIES)
    throw new InputError(
      "limit",
      `reduced costs of all edges are limited to 5,000 cities, and there are ${count}; ask for nearest`,
    );
  const pairs = (count * (count - 1)) / (areArcs ? 1 : 2);
  if (eliminated && pairs > MOST_LISTED_EDGES)
    throw new InputError(
      "limit",
      `nearly all ${pairs} edges would be listed as eliminated, which is over the limit of 2^25; ask for survivors, or give "only"`,
    );
}
