/** Translates the end of a run from the model's numbers and grid to the caller's terms. */
import { type Cut, mapCut } from "../cuts/cut.js";
import { boundValue } from "../instance/grid.js";
import { cost, type Edge } from "../instance/instance.js";
import { chooseBranchEdge } from "./branch-edge.js";
import type { Certified } from "./certifier.js";
import { degreesOf } from "./choose-classes.js";
import { cityEdge, walkTour } from "./city-terms.js";
import type { SecondClass } from "./classes.js";
import type { WeightedCut } from "./duals.js";
import { reportEdges } from "./reduced-costs.js";
import type { BoundResult, ClassReport } from "./result.js";
import type { Run } from "./run.js";
import type { Call } from "./start-run.js";
import type { Candidates } from "./warm-start.js";

function candidatesOf({ model, relaxation }: Run): Candidates {
  const { tails, heads, usage } = relaxation.graph;
  const ends = new Int32Array(2 * tails.length);
  for (let edge = 0; edge < tails.length; edge++) {
    ends[2 * edge] = model.toForm[tails[edge]];
    ends[2 * edge + 1] = model.toForm[heads[edge]];
  }
  return { ends, usage: usage.slice() };
}

function describeClass({ workspace, statement }: Call, second: SecondClass, shift: number): ClassReport {
  const { toForm } = workspace.model;
  const limits = {
    ...(second.least > -Infinity && { atLeast: second.least }),
    ...(second.most < Infinity && { atMost: second.most }),
  };
  if (second.blossoms.length > 0) {
    const blossoms = second.blossoms.map(
      (blossom: Cut): ReturnType<typeof mapCut> => mapCut(blossom, (vertex: number): number => toForm[vertex]),
    );
    return { kind: "blossoms", ...limits, blossoms, shift };
  }
  const members =
    second.threshold < Infinity ? { costAtLeast: second.threshold } : { edges: statement.conditions.classEdges };
  return { kind: "user", ...limits, ...members, shift };
}

/** Also the common part of every other result. */
export function infeasibleResult(call: Call): BoundResult {
  const { workspace, options, statement, budget } = call;
  const { model } = workspace;
  const { include, exclude, only } = statement.conditions;
  return {
    method: options.method ?? "cuts",
    bound: Infinity,
    value: Infinity,
    status: "infeasible",
    iterations: budget.iterations,
    seconds: budget.seconds,
    edges: [],
    degrees: [],
    root: model.toForm[statement.root],
    ...(statement.limited && { secondClass: describeClass(call, statement.limited, 0) }),
    steps: { single: 0, double: 0, diagonal: 0 },
    notes: [],
    penalties: new Array<number>(model.size).fill(0),
    cuts: [],
    scale: model.scale,
    candidates: { ends: new Int32Array(0), usage: new Float64Array(0) },
    conditions: {
      include,
      exclude,
      ...(only && { only }),
      ...(options.salesmen && { salesmen: { ...options.salesmen } }),
    },
  };
}

/** One or two cities have a single tour and no 1-tree. */
export function tinyResult(call: Call): BoundResult {
  const { instance } = call.workspace.model;
  const { limited, conditions } = call.statement;
  const pair = instance.dimension === 2;
  const length = pair ? 2 * cost(instance, 0, 1) : 0;
  const count = pair && limited?.has(0, 1) ? 2 : 0;
  const unlisted = conditions.only?.length === 0 && conditions.include.length + instance.fixedEdges.length === 0;
  const barred = conditions.exclude.length > 0 || (pair && unlisted) || length === Infinity;
  if (barred || (limited && (count < limited.least || count > limited.most))) return infeasibleResult(call);
  const tour = pair ? [0, 1] : [0];
  const edges: Edge[] = pair
    ? [
        [0, 1],
        [1, 0],
      ]
    : [];
  return {
    ...infeasibleResult(call),
    bound: length,
    value: length,
    status: "optimal",
    tour,
    edges,
    degrees: pair ? [2, 2] : [0],
  };
}

export function buildResult(call: Call, run: Run, certified: Certified): BoundResult {
  const { model, budget, statement } = run;
  const { size, scale, toForm, fromForm, instance } = model;
  const { duals } = certified;
  const proven = run.isProven ? run.tour : undefined;
  const tree = proven ?? certified.tree;
  const modelDegrees = degreesOf(tree, size);
  const edges: Edge[] = [];
  const degrees = new Array<number>(instance.dimension).fill(0);
  let classCount = 0;
  for (let index = 0; index < tree.count; index++) {
    const edge = cityEdge(model, tree.tails[index], tree.heads[index]);
    if (!edge) continue;
    edges.push(edge);
    degrees[edge[0]]++;
    degrees[edge[1]]++;
    if (statement.limited?.has(tree.tails[index], tree.heads[index])) classCount++;
  }
  const keepsCount =
    !statement.limited || (classCount >= statement.limited.least && classCount <= statement.limited.most);
  const isTour = keepsCount && modelDegrees.every((degree: number): boolean => degree === 2);
  const branchEdge = proven ? undefined : chooseBranchEdge(run, tree, modelDegrees);
  const classes = run.relaxation.classes ?? certified.classes;
  const second = classes?.second ?? statement.limited;
  // The best bound may date from before the blossoms were counted.
  const shift = statement.limited || classes === certified.classes ? duals.classShift : 0;
  const unhurried = budget.iterationLimit < Infinity ? "iteration-limit" : "converged";
  return {
    ...infeasibleResult(call),
    ...boundValue(certified.numerator, scale, instance.integral),
    status: proven ? "optimal" : (budget.status ?? (budget.hurried ? "time-limit" : unhurried)),
    edges,
    degrees,
    ...(isTour && { tour: walkTour(model, tree) }),
    ...(branchEdge && { branchEdge }),
    ...(classes?.special.length && { special: model.form.cityOf[toForm[classes.special[0]]] }),
    ...(second && { secondClass: describeClass(call, second, shift / scale) }),
    steps: run.steps,
    notes: run.notes,
    penalties: Array.from(fromForm, (vertex: number): number => duals.penalties[vertex] / scale + 0),
    cuts: duals.cuts.map((cut: WeightedCut): WeightedCut => {
      const { handle, teeth } = mapCut(cut, (vertex: number): number => toForm[vertex]);
      return { handle, teeth, multiplier: cut.multiplier / scale };
    }),
    candidates: candidatesOf(run),
    ...reportEdges(run, certified),
    seconds: budget.seconds,
  };
}
