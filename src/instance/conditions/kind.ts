/** The contract of a kind of condition. Each kind has one file here, and conditions.ts lists them. */
import type { Answer } from "../answer.js";
import type { Instance } from "../instance.js";

/** What comparing needs of an instance. A certificate states as much, so two can be compared without theirs. */
export type Cities = Pick<Instance, "dimension" | "asymmetric" | "ids" | "fixedEdges" | "before">;

/** A condition that narrows the tours further than some others do. */
export interface Excess {
  /** As options and certificates call it. */
  readonly field: string;
  /** Follows "it holds only for", where the field's name would say too little. */
  readonly detail?: string;
}

/** `Given` has what a user gives, and `Own` the checked form. `Seen` adds the other kinds' fields that it depends on. */
export interface ConditionKind<Given, Own, Seen> {
  /** A checked copy. */
  check(instance: Instance, given: Given): Own;
  /** Undefined if every tour that obeys `other` is sure to obey `own`. It compares the data themselves, never a digest. */
  excess(cities: Cities, own: Seen, other: Seen): Excess | undefined;
  /** Why the answer breaks it. */
  fault(instance: Instance, own: Seen, answer: Answer): string | undefined;
  /** Phrases that follow "the tours that". Brief ones count what the others list. */
  describe(instance: Instance, own: Seen, isBrief: boolean): string[];
}

const MOST_SHOWN = 20;

/** Such as "the edges 1-2, 3-4 and 7 more". */
export function spellList<Item>(
  noun: string,
  items: readonly Item[],
  spell: (item: Item) => string,
  most: number = MOST_SHOWN,
): string {
  if (items.length === 0) return `an empty list of ${noun}s`;
  const more = items.length > most ? ` and ${items.length - most} more` : "";
  return `the ${noun}${items.length > 1 ? "s" : ""} ${items.slice(0, most).map(spell).join(", ")}${more}`;
}
