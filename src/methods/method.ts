/**
 * What a method is given and what it returns. Each imposes only what every tour obeys, so each value is a bound.
 * Degrees alone cannot pass the Held-Karp value, however exactly they are imposed; cuts can.
 */
import type { Climb } from "../ascent/climb.js";
import type { Multiplied } from "../cuts/cut.js";
import type { Random } from "../instance/random.js";
import type { SecondClass } from "../relaxation/classes.js";
import type { Ledger } from "../relaxation/ledger.js";
import type { Work } from "../tree/work.js";
import type { Effort } from "./names.js";

export interface Task {
  readonly climb: Climb & { readonly ledger: Ledger };
  readonly effort: Effort;
  readonly random: Random;
  /** The user's class of edges. */
  readonly limited: SecondClass | undefined;
  /** The vertex that the user chose, or the depot's copies; undefined leaves the choice to the method. */
  readonly special: readonly number[] | undefined;
  readonly hasSalesmen: boolean;
  /** After a warm start: the method that made it, and its cuts with their multipliers in cost units. */
  readonly parent: { readonly method: string | undefined; readonly cuts: readonly Multiplied[] } | undefined;
}

export interface MethodReport {
  notes?: string[];
  /** What the closing 2-quasi-greedy step of `cuts` added to the value. */
  finishGain?: number;
}

export type MethodRun = (task: Task) => Work<MethodReport>;
