/** What a call may ask about every edge, and the size up to which it may. */

import { InputError } from "../../instance/errors.js";

/** Answers that have an entry for every pair of cities are limited to this many cities. */
export const MAX_PAIR_CITIES = 5000;

/** The fields of the result that the caller asked for. */
export interface EdgeQuestions {
  readonly reducedCosts?: boolean;
  readonly eliminated?: boolean;
  readonly survivors?: boolean;
  readonly forced?: boolean;
  readonly nearest?: number;
}

export function checkPairLimit(dimension: number): void {
  if (dimension <= MAX_PAIR_CITIES) return;
  throw new InputError(
    "limit",
    `reduced costs of all edges are limited to 5,000 cities, and there are ${dimension}; give "only"`,
  );
}
