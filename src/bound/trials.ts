/** A call's trials: the splits to try, checked and restated in the model's numbers. */
import type { Side } from "../ascent/trials.js";
import { crossingCuts } from "../cuts/crossing.js";
import { type Split, sidesOf } from "../instance/conditions/crossings.js";
import { checkWholeNumber, InputError } from "../instance/errors.js";
import { checkEdges, type Edge } from "../instance/instance.js";
import { type Naming, setsOnVertices } from "../instance/naming.js";
import type { Model } from "../tree/model.js";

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

function sidesInModel(model: Model, naming: Naming, split: Split): Side[] {
  if (split && "edge" in split) {
    const [u, v] = naming.edgeToFix(checkEdges("a trial", [split.edge], naming.count)[0]);
    const edge: Edge = [model.fromForm[u], model.fromForm[v]];
    return [{ exclude: edge }, { include: edge }];
  }
  return sidesOf(setsOnVertices(naming, split)).map((side) => {
    const cuts = crossingCuts(side, model);
    if (typeof cuts === "string") throw new InputError("option", `a trial needs an edge or a set: ${cuts}`);
    return { crossing: cuts[0] };
  });
}

export function planTrials(model: Model, naming: Naming, { splits, iterations = 40 }: TrialOptions): TrialPlan {
  checkWholeNumber("the trials' iterations", iterations, 1);
  if (!Array.isArray(splits)) throw new InputError("option", "trials need a list of splits");
  return { sides: splits.flatMap((split) => sidesInModel(model, naming, split)), iterations };
}
