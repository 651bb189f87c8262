/**
 * Where the conditions leave no tour, the duals grow without end in one direction, and an ascent may take long to show
 * that. Each of these guesses the direction in one such case. A guess is priced like any duals, so a wrong one is harmless.
 */
import type { MultipliedCut } from "../cuts/cut.js";
import type { BestKnown } from "../relaxation/best-known.js";
import { type Duals, gatherDuals, roomFor, scaleDuals } from "../relaxation/duals.js";
import type { ExactPricer } from "../relaxation/exact-pricer.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import { isTour } from "../tree/one-tree/tree-shape.js";
import type { Work } from "../tree/work.js";
import type { Call } from "./call.js";
import type { SideConditions } from "./side-conditions.js";

interface Scope {
  readonly call: Call;
  readonly sides: SideConditions;
  readonly relaxation: Relaxation;
  readonly pricer: ExactPricer;
  readonly bestKnown: BestKnown;
}

/** With a tree to start the pricing from, or with none if the duals are a refutation by themselves. */
type Guess = (scope: Scope) => { duals: Duals; tree?: EdgeBuffer } | undefined;

function onCutsAlone({ model }: Call, cuts: MultipliedCut[]): Duals {
  return { ...gatherDuals(new Float64Array(model.size)), cuts };
}

/** The fixed edges leave one tour, and that breaks a condition. */
export const brokenOnlyTour: Guess = ({ call, sides, relaxation }) => {
  const { isOnlyTour, crossings } = call.statement;
  const tree = isOnlyTour && (sides.areAny || crossings.length > 0) && relaxation.solve() && relaxation.tree();
  const cut = tree && isTour(tree, tree.count, undefined) && !sides.admit(tree) && sides.brokenBy(tree);
  return cut ? { duals: onCutsAlone(call, [{ cut, multiplier: 1 }]), ...(cut.row && { tree }) } : undefined;
};

/** The two limits of a constraint have no sum between them. */
export const crossedLimits: Guess = ({ call, sides: { contradiction } }) =>
  contradiction && { duals: onCutsAlone(call, contradiction), tree: new EdgeBuffer(0) };

/** An ascent has met no tour, and may have been on its way. */
export const bestDuals: Guess = ({ call, sides, bestKnown }) =>
  sides.areAny && !bestKnown.tour && call.cutoff === Infinity ? bestKnown.bound : undefined;

/** Prices the greatest multiple of each guess. */
export function* tryToRefute(scope: Scope, guesses: readonly Guess[]): Work<void> {
  for (const guess of guesses) {
    const { duals, tree } = guess(scope) ?? {};
    if (duals && !tree) scope.bestKnown.noteRefutation(duals);
    const magnified = duals && tree && (yield* scope.pricer.evaluate(scaleDuals(duals, roomFor(duals)), tree, 0));
    if (magnified) scope.bestKnown.keep(magnified.certified);
  }
}
