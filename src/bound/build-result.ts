/** Translates the end of a run from the model's numbers and grid to the caller's terms. */

import { type Comb, mapComb } from "../cuts/combs/comb.js";
import type { MultipliedCut } from "../cuts/cut.js";
import { type CutLists, writeCuts } from "../cuts/families.js";
import { faultUnder } from "../instance/conditions/conditions.js";
import { NO_CITY } from "../instance/forms/form.js";
import { type BoundValue, boundValue } from "../instance/grid.js";
import { cost, type Edge } from "../instance/instance.js";
import type { SecondClass } from "../relaxation/classes.js";
import { type Duals, gatherDuals } from "../relaxation/duals.js";
import type { Certified } from "../relaxation/exact-pricer.js";
import type { CandidateGraph } from "../tree/candidates/candidate-graph.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import { floorWithoutTree } from "../tree/pricing/nearest-floor.js";
import type { Call } from "./call.js";
import { chooseBranchEdge } from "./edges/branch-edge.js";
import { reportEdges } from "./edges/edge-report.js";
import type { BoundResult, ClassReport } from "./result.js";
import type { Outcome } from "./run-on-grid.js";
import { SideConditions } from "./side-conditions.js";
import { walkTour } from "./walk-tour.js";
import type { Candidates } from "./warm-start.js";

const NO_TOUR: BoundValue = { bound: Infinity, value: Infinity };
const NO_TREE = "the run was stopped before its first 1-tree, so the bound comes from nearest neighbours alone";

type DualPart = CutLists &
  Pick<BoundResult, "penalties" | "root" | "scale" | "special" | "specials" | "secondClass" | "constraints">;
type TreePart = Pick<BoundResult, "edges" | "degrees" | "tour" | "branchEdge">;
type RunPart = Pick<
  BoundResult,
  "method" | "iterations" | "phases" | "seconds" | "steps" | "notes" | "conditions" | "candidates"
>;

function describeClass({ model, statement }: Call, second: SecondClass, shift: number): ClassReport {
  const limits = {
    ...(second.least > -Infinity && { atLeast: second.least }),
    ...(second.most < Infinity && { atMost: second.most }),
  };
  if (second.blossoms.length > 0) {
    const blossoms = second.blossoms.map((blossom: Comb): ReturnType<typeof mapComb> => mapComb(blossom, model.toForm));
    return { kind: "blossoms", ...limits, blossoms, shift };
  }
  const members = second.threshold < Infinity ? { costAtLeast: second.threshold } : { edges: statement.classEdges };
  return { kind: "user", ...limits, ...members, shift };
}

/** Without `duals`, all are zero. */
function dualPart(call: Call, sides: SideConditions, given: Duals | undefined): DualPart {
  const { model, statement } = call;
  const { scale, toForm, fromForm } = model;
  const duals = given ?? gatherDuals(new Float64Array(model.size));
  const penalties = new Array<number>(model.size);
  for (let vertex = 0; vertex < model.size; vertex++) penalties[vertex] = duals.penalties[fromForm[vertex]] / scale + 0;
  const cuts = duals.cuts.map(
    ({ cut, multiplier }: MultipliedCut): MultipliedCut => ({ cut, multiplier: multiplier / scale }),
  );
  for (const cut of statement.crossings)
    if (!duals.cuts.some((weighted: MultipliedCut): boolean => weighted.cut === cut)) cuts.push({ cut, multiplier: 0 });
  const constraints = sides.report(cuts);
  return {
    root: toForm[statement.root],
    ...(statement.limited && { secondClass: describeClass(call, statement.limited, duals.classShift / scale) }),
    penalties,
    ...writeCuts(cuts, model),
    ...(constraints.length > 0 && { constraints }),
    scale,
  };
}

/** The special vertices and the blossoms of the best bound, or else those that the method counted last. */
function countedPart(call: Call, outcome: Outcome, certified: Certified): Partial<DualPart> {
  const { form, toForm, scale } = call.model;
  const classes = certified.classes?.second ? certified.classes : (outcome.relaxation?.classes ?? certified.classes);
  const second = call.statement.limited ? undefined : classes?.second;
  const cities = new Set(classes?.special.map((vertex) => form.cityOf[toForm[vertex]]));
  const [special = NO_CITY] = cities;
  // The best bound may date from before the blossoms were counted.
  const shift = classes === certified.classes ? certified.duals.classShift / scale : 0;
  return {
    ...(special !== NO_CITY && { special }),
    ...(cities.size > 1 && { specials: [...cities].filter((city) => city !== NO_CITY) }),
    ...(second && { secondClass: describeClass(call, second, shift) }),
  };
}

function treePart(call: Call, outcome: Outcome, tree: EdgeBuffer, isProven: boolean): TreePart {
  const { model, statement } = call;
  const edges: Edge[] = [];
  const degrees = new Array<number>(statement.naming.count).fill(0);
  for (let index = 0; index < tree.count; index++) {
    const edge = statement.naming.nameOf(model.toForm[tree.tails[index]], model.toForm[tree.heads[index]]);
    if (!edge) continue;
    edges.push(edge);
    degrees[edge[0]]++;
    degrees[edge[1]]++;
  }
  const branchEdge = isProven ? undefined : chooseBranchEdge(model, statement, outcome, tree);
  return {
    edges,
    degrees,
    ...((tree === outcome.bestKnown.tour?.edges || outcome.sides.admit(tree)) && { tour: walkTour(model, tree) }),
    ...(branchEdge && { branchEdge }),
  };
}

function candidatesOf({ toForm }: Model, graph: CandidateGraph | undefined): Candidates {
  const { tails = [], heads = [], usage = [] } = graph ?? {};
  const ends = new Int32Array(2 * tails.length);
  for (let edge = 0; edge < tails.length; edge++) {
    ends[2 * edge] = toForm[tails[edge]];
    ends[2 * edge + 1] = toForm[heads[edge]];
  }
  return { ends, usage: new Float64Array(usage) };
}

/** It goes last in a result, so that its time includes the rest. */
function runPart(call: Call, outcome?: Outcome, notes: readonly string[] = []): RunPart {
  // These three are reported with their multipliers.
  const { edgeClass: _, crossings: __, constraints: ___, ...conditions } = call.statement.conditions;
  const conflict = call.model.form.timetable?.conflict;
  return {
    ...outcome?.report,
    method: call.method,
    iterations: outcome?.monitor.iterations ?? 0,
    phases: outcome?.monitor.phases ?? [],
    steps: outcome?.relaxation?.steps ?? { single: 0, double: 0, diagonal: 0 },
    notes: [...call.notes, ...(conflict ? [conflict] : []), ...(outcome?.report?.notes ?? []), ...notes],
    conditions,
    candidates: candidatesOf(call.model, outcome?.relaxation?.graph),
    seconds: call.clock.seconds,
  };
}

/** One or two cities have a single tour and no 1-tree. */
export function tinyResult(call: Call): BoundResult {
  const { instance } = call.model;
  const pair = instance.dimension === 2;
  const length = pair ? 2 * cost(instance, 0, 1) : 0;
  const tour = pair ? [0, 1] : [0];
  const sides = new SideConditions(call.model, call.statement, call.lazy);
  const isBarred = faultUnder(instance, tour, call.statement.conditions) !== undefined || !sides.admitTour(tour);
  const rest = { ...dualPart(call, sides, undefined), ...runPart(call) };
  if (isBarred) return { ...NO_TOUR, status: "infeasible", edges: [], degrees: [], ...rest };
  const edges = pair ? tour.map((city: number): Edge => [city, 1 - city]) : [];
  return { bound: length, value: length, status: "optimal", tour, edges, degrees: pair ? [2, 2] : [0], ...rest };
}

export function buildResult(call: Call, outcome: Outcome): BoundResult {
  const { model, statement } = call;
  const { scale, form } = model;
  const { bestKnown, monitor } = outcome;
  const { bound: best, refutation, tour } = bestKnown;
  const status = monitor.status(statement.isOnlyTour);
  if (refutation || !best) {
    const floor = refutation ? NO_TOUR : boundValue(floorWithoutTree(model), scale, form.integral);
    const run = runPart(call, outcome, refutation ? [] : [NO_TREE]);
    return { ...floor, status, edges: [], degrees: [], ...dualPart(call, outcome.sides, refutation), ...run };
  }
  return {
    ...boundValue(best.numerator, scale, form.integral),
    status,
    ...treePart(call, outcome, tour && bestKnown.meetsTour ? tour.edges : best.tree, status === "optimal"),
    ...dualPart(call, outcome.sides, best.duals),
    ...countedPart(call, outcome, best),
    ...reportEdges(call, best, outcome.relaxation?.graph),
    ...(outcome.trials && { trials: outcome.trials }),
    ...runPart(call, outcome),
  };
}
