/** The one cycle that the fixed edges leave may break a constraint by too little for any duals to show it. */
import { sideFault } from "../../../instance/conditions/conditions.js";
import { onlyCycle } from "../../../instance/conditions/only-cycle.js";
import { type Edge, pairKey } from "../../../instance/instance.js";
import type { SearchProblem } from "../../problem.js";
import type { Subproblem } from "../../subproblem.js";
import type { SpecialCase } from "./special-case.js";

/** Undefined unless they leave one cycle. */
export function edgesOfOnlyCycle({ form }: SearchProblem, { include }: Subproblem): Edge[] | undefined {
  const fixed = new Map([...form.fixed, ...include].map((edge) => [pairKey(...edge, form.size), edge]));
  return fixed.size >= form.size - 1 ? [...fixed.values()] : undefined;
}

export const brokenOnlyCycle: SpecialCase = ({ problem }) =>
  function* ({ node }) {
    const { instance, form, conditions, lazy, hasSideConditions } = problem;
    const fixed = (hasSideConditions || conditions.clusters) && edgesOfOnlyCycle(problem, node);
    if (!fixed) return undefined;
    yield;
    const tour = form.tourOf(onlyCycle(fixed, form.size));
    if (sideFault(instance, tour, conditions)) return { bound: Infinity };
    const [broken] = lazy?.brokenBy(tour) ?? [];
    return broken && { bound: Infinity, brokenByOnlyCycle: broken.given };
  };
