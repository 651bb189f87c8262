/** What one set of duals proves: certificates of format 1, and of the even ones. */

import { faultUnder } from "../instance/conditions/conditions.js";
import { SIDES } from "../instance/conditions/rows.js";
import { type BoundValue, boundValue } from "../instance/grid.js";
import { lengthAlong } from "../instance/tour.js";
import { readPrecedenceCut } from "./conditions/precedence.js";
import { readClusterCut, readVisitCut } from "./conditions/selection.js";
import { type CutRule, type Weighted, weightedRows } from "./conditions/side-weights.js";
import type { WeightedInequality } from "./cut-weights.js";
import {
  demand,
  type Fields,
  fieldsOf,
  listOf,
  naturalNumber,
  optionalList,
  vertexOf,
  wholeNumber,
} from "./demands.js";
import { choicesOf, edgeRules } from "./edge-rules.js";
import { type Inequality, readComb, readParityCut } from "./inequalities.js";
import { type CheckedDuals, lightestOneTree } from "./lagrangian.js";
import type { BorderLimit, Scope } from "./scope.js";

const NO_TOUR: BoundValue = { bound: Infinity, value: Infinity };
/** Up to here, dividing by the scale cannot leave the normal doubles. */
const GREATEST_SCALE = 2 ** 900;

/** A power of two multiplies any cost exactly, and another whole number only a whole cost. */
export function readScale({ form }: Scope, given: unknown): number {
  const scale = given as number;
  demand(
    Number.isInteger(scale) && scale > 0 && scale <= GREATEST_SCALE,
    "the scale is not a whole number from 1 to 2^900",
  );
  demand(
    form.integral || 2 ** Math.round(Math.log2(scale)) === scale,
    "for real costs the scale must be a power of two",
  );
  return scale;
}

export function readPenalties({ form }: Scope, given: unknown): number[] {
  const penalties = listOf(given, "penalties");
  demand(penalties.length === form.size, `it must have ${form.size} penalties`);
  return penalties.map((penalty: unknown): number => wholeNumber(penalty, "a penalty"));
}

function readDuals(scope: Scope, fields: Fields): CheckedDuals {
  const { size } = scope.form;
  const cuts: WeightedInequality[] = [];
  const add = (given: unknown, cut: Inequality, name: string): Inequality => {
    cuts.push({ cut, multiplier: naturalNumber(fieldsOf(given, name).multiplier, `the multiplier of ${name}`) });
    return cut;
  };
  const listed = (name: string): unknown[] => optionalList(fields[name], name);
  for (const [index, given] of listed("cuts").entries())
    add(given, readComb(given, size, `cut ${index + 1}`), `cut ${index + 1}`);
  const earlier: Inequality[] = [];
  for (const given of listed("parityCuts"))
    earlier.push(add(given, readParityCut(given, size, earlier), `parity cut ${earlier.length}`));
  const weighted = <Cut>(field: string, noun: string, read: CutRule<Cut>): Weighted<Cut>[] =>
    listed(field).map((given, index) => ({
      cut: read(scope, given, `${noun} ${index}`),
      multiplier: naturalNumber((given as Fields).multiplier, `the multiplier of ${noun} ${index}`),
    }));
  const edgeClass = scope.counted && fieldsOf(fields.edgeClass, "edgeClass");
  return {
    root: vertexOf(fields.root, size, "the root"),
    scale: readScale(scope, fields.scale),
    penalties: readPenalties(scope, fields.penalties),
    cuts,
    rows: Object.entries(scope.checked).flatMap(([name, constraints]) =>
      constraints.flatMap((constraint, index) => {
        const multipliers = fieldsOf(
          (listed(name)[index] as Fields).multipliers,
          `the multipliers of ${constraint.title}`,
        );
        return SIDES.flatMap((side) => weightedRows(constraint, side, multipliers[side] ?? 0));
      }),
    ),
    precedenceCuts: weighted("precedenceCuts", "precedence cut", readPrecedenceCut),
    selectionCuts: [
      ...weighted("clusterCuts", "cluster cut", readClusterCut),
      ...weighted("visitCuts", "visit cut", readVisitCut),
    ],
    crossings: scope.crossings.map((crossing: BorderLimit, index: number): CheckedDuals["crossings"][number] => ({
      ...crossing,
      multiplier: naturalNumber((listed("crossings")[index] as Fields).multiplier, "the multiplier of a crossing"),
    })),
    classMultiplier: edgeClass ? wholeNumber(edgeClass.multiplier, "the multiplier of edgeClass") : 0,
  };
}

/** Under three vertices there is no 1-tree, and a single tour to try. */
export function onlyTourValue({ instance, form, conditions }: Scope): BoundValue {
  demand(!conditions.onVertices || form.size === instance.dimension, "onVertices needs three vertices or more");
  const tour = Array.from(instance.ids.keys());
  if (faultUnder(instance, tour, conditions)) return NO_TOUR;
  const length = lengthAlong(instance, tour, conditions);
  return { value: length, bound: length };
}

export function provenByDuals(scope: Scope, fields: Fields): BoundValue {
  const { form } = scope;
  const duals = readDuals(scope, fields);
  if (form.size < 3) return onlyTourValue(scope);
  const rules = edgeRules(form, choicesOf(scope));
  if (fields.infeasible) {
    const tree = rules && lightestOneTree(scope, rules, { ...duals, scale: 0 });
    demand(
      !tree || tree.value > 0n,
      `it claims that there is no tour, but its value without costs is ${tree?.value}, not above 0`,
    );
    return NO_TOUR;
  }
  demand(rules, "no tour has all the fixed edges");
  const tree = lightestOneTree(scope, rules, duals);
  demand(tree, "the usable edges hold no 1-tree, so there is no tour to bound");
  demand(!tree.hasLoweredEdge, "an edge of the 1-tree weighs too much to check exactly");
  return boundValue(tree.value, duals.scale, form.integral);
}
