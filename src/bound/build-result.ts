/** Translates the end of a run from the model's numbers and grid to the caller's terms. */
import { type Cut, mapCut } from "../cuts/cut.js";
import { boundValue } from "../instance/grid.js";
import { cost, type Edge } from "../instance/instance.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import type { Certified } from "./certifier.js";
import { degreesOf } from "./choose-classes.js";
import type { SecondClass } from "./classes.js";
import type { WeightedCut } from "./duals.js";
import { reportEdges } from "./reduced-costs.js";
import type { BoundResult, ClassReport } from "./result.js";
import type { Run } from "./run.js";
import type { Call } from "./start-run.js";
import type { Candidates } from "./warm-start.js";

/** Undefined for the edge between the two vertices of one city of an asymmetric instance. */
function cityEdge({ toForm, form, instance }: Model, u: number, v: number): Edge | undefined {
  const [low, high] = [Math.min(toForm[u], toForm[v]), Math.max(toForm[u], toForm[v])];
  return instance.asymmetric && high === low + instance.dimension ? undefined : [form.cityOf[low], form.cityOf[high]];
}

/** From city 0, or from the depot, which then recurs once for each salesman. */
function walkTour({ size, toForm, fromForm, form, instance }: Model, tree: EdgeBuffer): number[] {
  const bothNeighbours = new Int32Array(size);
  const first = fromForm[instance.asymmetric ? instance.dimension : (form.depots[0] ?? 0)];
  let next = -1;
  for (let edge = 0; edge < tree.count; edge++) {
    const [u, v] = [tree.tails[edge], tree.heads[edge]];
    bothNeighbours[u] ^= v;
    bothNeighbours[v] ^= u;
    if (u === first || v === first) next = u ^ v ^ first;
  }
  // An asymmetric tour arrives at a city and then leaves it.
  if (instance.asymmetric) next = fromForm[0];
  const tour: number[] = [];
  for (let vertex = first, step = 0; step < size; step++) {
    if (!instance.asymmetric || step % 2 === 0) tour.push(form.cityOf[toForm[vertex]]);
    [vertex, next] = [next, bothNeighbours[next] ^ vertex];
  }
  return tour;
}

/** Prefers an edge that the recent 1-trees disagree about and that is costly; failing that, one at a crowded vertex. */
function chooseBranchEdge(
  { model, relaxation, statement, clusters }: Run,
  tree: EdgeBuffer,
  degrees: Int32Array,
): Edge | undefined {
  const { restrictions } = statement;
  const { tails, heads, usage, costs } = relaxation.graph;
  const depot = model.form.depots.length > 1 ? model.form.depots[0] : -1;
  let best: Edge | undefined;
  let bestScore = 0;
  const offer = (u: number, v: number, score: number): void => {
    const edge = score > bestScore && restrictions.isFree(u, v) ? cityEdge(model, u, v) : undefined;
    if (!edge || edge.includes(depot)) return;
    best = edge;
    bestScore = score;
  };
  const lightest = costs.reduce((least: number, value: number): number => Math.min(least, value), Infinity);
  for (let edge = 0; edge < usage.length; edge++) {
    const doubt = Math.min(usage[edge], 1 - usage[edge]);
    if (doubt > 0.02)
      offer(tails[edge], heads[edge], doubt * doubt * (1 + (costs[edge] - lightest) / (model.scale * clusters.unit)));
  }
  for (let edge = 0; edge < tree.count; edge++) {
    offer(tree.tails[edge], tree.heads[edge], 1e-9 * Math.max(degrees[tree.tails[edge]], degrees[tree.heads[edge]]));
  }
  return best;
}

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
  // The class's blossoms come last among the cuts, unless the best bound was found before they were counted.
  const counted = classes === certified.classes && duals.cuts.at(-1)?.handle === second?.blossoms.at(-1)?.handle;
  const shift = statement.limited ? duals.classShift : counted ? (duals.cuts.at(-1)?.multiplier ?? 0) : 0;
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
