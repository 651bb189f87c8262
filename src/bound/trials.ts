/** A call's trials: the splits to try, checked and restated in the model's numbers. */
import type { Side } from "../ascent/trials.js";
import { crossingCuts } from "../cuts/crossing.js";
import { checkWholeNumber, InputError } from "../instance/errors.js";
import { checkEdges, type Edge, isVertexSet } from "../instance/instance.js";
import type { Naming } from "../instance/naming.js";
import type { Model } from "../tree/model.js";

/** On whether a tour has an edge, or on whether it crosses a set's border only twice. */
export type Split = { readonly edge: Edge } | { readonly set: readonly number[] };

export interface TrialOptions {
  readonly splits: readonly Split[];
  /** For each side of a split. Default: 40. */
  readonly iterations?: number | undefined;
}

export interface TrialPlan {
  /** Two for each split. */
  readonly sides: readonly Side[];
  readonly iterations: number;
}

function sidesOf(model: Model, naming: Naming, split: Split): Side[] {
  if (split && "edge" in split) {
    const [u, v] = naming.edgeToFix(checkEdges("a trial", [split.edge], naming.count)[0]);
    const edge: Edge = [model.fromForm[u], model.fromForm[v]];
    return [{ exclude: edge }, { include: edge }];
  }
  const set = isVertexSet(split?.set, naming.count) ? naming.verticesOf(split.set) : [];
  const cuts = crossingCuts({ set, atLeast: 4, atMost: 2 }, model);
  if (typeof cuts === "string") throw new InputError("option", `a trial needs an edge or a set: ${cuts}`);
  return cuts.reverse().map((crossing) => ({ crossing }));
}

export function planTrials(model: Model, naming: Naming, { splits, iterations = 40 }: TrialOptions): TrialPlan {
  checkWholeNumber("the trials' iterations", iterations, 1);
  if (!Array.isArray(splits)) throw new InputError("option", "trials need a list of splits");
  return { sides: splits.flatMap((split) => sidesOf(model, naming, split)), iterations };
}
