/**
 * The same tours with all costs 0. Where there is no tour, an ascent has to outgrow the costs before it shows that, and
 * large ones may leave it no room. Here any value above 0 does, and the refutation holds for the real costs as it is.
 */

import { type BoundOptions, Workspace } from "../../../bound/index.js";
import { fromMatrix } from "../../../instance/from-memory.js";
import { cost, type Edge, type Instance } from "../../../instance/instance.js";
import type { SearchProblem } from "../../problem.js";
import type { SpecialCase } from "./special-case.js";

/** It takes a matrix. */
const MOST_CITIES = 500;
/** Under constraints, tours may be merely hard to find. So each try costs one of these, and each success earns as many. */
const CREDIT = 4;

interface ZeroCostProblem {
  readonly instance: Instance;
  /** These replace the problem's own. */
  readonly options: BoundOptions;
}

function withZeroCosts({ instance, counted, shared }: SearchProblem): ZeroCostProblem {
  const { asymmetric, fixedEdges, before, first } = instance;
  const cities = [...instance.ids.keys()];
  const rows = cities.map((u: number): number[] =>
    cities.map((v: number): number => (u === v || cost(instance, u, v) < Infinity ? 0 : Infinity)),
  );
  const flat = { ...fromMatrix(rows, { asymmetric, fixedEdges }), before, first };
  const classEdges = (u: number): Edge[] =>
    cities.flatMap((v: number): Edge[] => ((asymmetric ? u !== v : u < v) && counted?.has(u, v) ? [[u, v]] : []));
  const edgeClass = shared.edgeClass && { edges: cities.flatMap(classEdges), count: shared.edgeClass.count };
  const skipCosts = shared.skipCosts?.map((each) => (each < Infinity ? 0 : each));
  return {
    instance: flat,
    options: {
      edgeClass,
      skipCosts,
      workspace: new Workspace(flat, shared.salesmen, shared.path, { ...shared, skipCosts }),
      cutoff: Infinity,
      warmStart: undefined,
    },
  };
}

/** While no tour is known, there may be none. */
export const zeroCosts: SpecialCase = ({ problem, incumbent, limits, tryToClose }) => {
  let credit = CREDIT;
  let flat: ZeroCostProblem | undefined;
  return function* ({ node }) {
    if (incumbent.tour || node.passes > 0 || problem.instance.dimension > MOST_CITIES || limits.mustStop())
      return undefined;
    // The costs may be the times too, and the programme for time windows finds out by itself that there is no tour.
    if (problem.form.timetable) return undefined;
    if (problem.hasSideConditions && credit-- <= 0) return undefined;
    flat ??= withZeroCosts(problem);
    const proved = yield* tryToClose(node, { ...flat.options, effort: "low" }, flat.instance);
    if (proved) credit += CREDIT;
    return proved;
  };
};
