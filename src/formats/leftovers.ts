/**
 * Nothing that could change the answer is passed over. A reader hands in each key, section, array, sheet or column that it
 * has not used and does not know to be harmless, and only here is it decided what becomes of those.
 */

import { note, type Words } from "../instance/advice.js";
import { InputError, type Place } from "../instance/errors.js";
import { wordsOf } from "./tables/titles.js";

export interface Leftover extends Place {
  /** Such as `"depot"` or `the sheet "Notes"`. */
  readonly name: string;
  /** What would change the answer. Without it, the tour of the cities stands. */
  readonly holds?: "places" | "costs" | "rules" | undefined;
  /** How to have it read. */
  readonly remedy?: Words | undefined;
}

const MOST_WARNINGS = 10;
const RULE =
  /^(precedences?|before|forbid(den)?|fixed|required|mandatory|constraints?|relations|clusters?|excluded?|blocked|windows?|deadlines?|pickups?)$/;
const LIMIT = /^(demands?|capacity|capacities|ready|due|vehicles?|fleet|skills|prizes?|profits?)$/;

/** The name speaks of the edges or the order that a tour may have. */
export function namesRule(name: string): boolean {
  return wordsOf(name).some((word) => RULE.test(word));
}

/** The name speaks of a wider problem on the same cities, such as one with loads. */
export function namesLimit(name: string): boolean {
  return wordsOf(name).some((word) => LIMIT.test(word));
}

/** Refuses what would change the answer, unless the user has chosen the part that is read. Warns of all else. */
export function accountFor(leftovers: readonly Leftover[], isChosen: boolean = false): Words[] {
  const grave = isChosen ? undefined : leftovers.find(({ holds }) => holds);
  if (grave) {
    const {
      name,
      holds,
      remedy = holds === "places" ? "add them to the cities, or remove it" : "remove it to do without",
    } = grave;
    throw new InputError("unsupported", note`${name} holds ${holds ?? ""} that are not read; ${remedy}`, grave);
  }
  return leftovers
    .slice(0, MOST_WARNINGS)
    .map(({ name, remedy }) => (remedy ? note`${name} is not read; ${remedy}` : `${name} is not read`));
}
