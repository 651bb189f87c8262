/**
 * What a method is given and what it returns. Each imposes only what every tour obeys, so each value is a bound.
 * Degrees alone cannot pass the Held-Karp value, however exactly they are imposed; cuts can.
 */

import type { AscentContext } from "../ascent/context.js";
import type { CombCut } from "../cuts/combs/comb.js";
import type { MultipliedCut } from "../cuts/cut.js";
import type { SeparationLink } from "../cuts/parity/remote.js";
import type { CutReserve } from "../cuts/parity/reserve.js";
import type { Random } from "../instance/random.js";
import type { BestKnown } from "../relaxation/best-known.js";
import type { SecondClass } from "../relaxation/classes.js";
import type { Work } from "../tree/work.js";
import type { Effort } from "./names.js";

export interface MethodInput {
  readonly context: AscentContext & { readonly bestKnown: BestKnown };
  readonly effort: Effort;
  readonly random: Random;
  readonly separators: readonly SeparationLink[] | undefined;
  readonly reserve: CutReserve | undefined;
  /** The user's class of edges, or of blossoms. */
  readonly limited: SecondClass | undefined;
  readonly blossoms: readonly CombCut[] | undefined;
  /** The vertices that the user chose, or the depot's copies; undefined leaves the choice of so many to the method. */
  readonly special: readonly number[] | undefined;
  readonly exactDegrees: number;
  readonly hasSalesmen: boolean;
  /** After a warm start: the method that made it, and its cuts with their multipliers in cost units. */
  readonly parent: { readonly method: string | undefined; readonly cuts: readonly MultipliedCut[] } | undefined;
}

export interface MethodReport {
  notes?: string[];
  /** What the closing 2-quasi-greedy step of `cuts` added to the value. */
  finishGain?: number;
}

export type MethodRun = (input: MethodInput) => Work<MethodReport>;
