/** The reduced costs, and what a cutoff makes of them, in the instance's cities. */

import { type Edge, edgeKey } from "../../instance/instance.js";
import { Arena } from "../../kernels/arena.js";
import { gridTarget } from "../../relaxation/best-known.js";
import type { Certified } from "../../relaxation/exact-pricer.js";
import { forcedEdges } from "../../relaxation/forced-edges.js";
import { type ListedScope, nearEdges } from "../../relaxation/near-edges.js";
import { edgePrices } from "../../relaxation/reduced-costs.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import type { Edges } from "../../tree/edge-buffer.js";
import type { Call } from "../call.js";
import type { BoundResult } from "../result.js";
import type { EdgeQuestions } from "./edge-questions.js";
import { nearestEdges } from "./nearest.js";

type EdgeReport = Pick<BoundResult, keyof EdgeQuestions | "hasTooManySurvivors">;

/** Each once, by their first and then their second end. */
function namesOf({ model: { toForm }, statement: { naming } }: Call, { count, tails, heads }: Edges): Edge[] {
  const [keys, shape] = [[] as number[], { dimension: naming.count, asymmetric: naming.directed }];
  for (let at = 0; at < count; at++) {
    const edge = naming.nameOf(toForm[tails[at]], toForm[heads[at]]);
    if (edge && edge[0] !== edge[1]) keys.push(edgeKey(shape, edge[0], edge[1]));
  }
  const edges: Edge[] = [];
  let last = -1;
  for (const key of Float64Array.from(keys).sort()) {
    if (key !== last) edges.push([Math.floor(key / naming.count), key % naming.count]);
    last = key;
  }
  return edges;
}

function forcedByName({ model, statement: { naming } }: Call, edges: readonly Edge[]): Edge[] {
  const shape = { dimension: naming.count, asymmetric: naming.directed };
  const named = edges.flatMap(([u, v]) => {
    const edge = naming.nameOf(model.toForm[u], model.toForm[v]);
    return edge ? [[edgeKey(shape, ...edge), edge] as const] : [];
  });
  return [...new Map(named).values()];
}

export function reportEdges(call: Call, certified: Certified, last: CandidateGraph | undefined): EdgeReport {
  if (!Object.values(call.questions).some(Boolean)) return {};
  const arena = Arena.acquire(call.model.size);
  const report = answer(call, arena, certified);
  const { nearest } = call.questions;
  if (nearest) report.nearest = nearestEdges(call, arena, certified, last, nearest);
  arena.release();
  return report;
}

/** Under `only`, the two lists speak of its edges alone. */
function answer(call: Call, arena: Arena, certified: Certified): EdgeReport {
  const { model, questions, statement, cutoff } = call;
  const { restrictions, root, conditions } = statement;
  const scope = { model, arena, restrictions, root, only: statement.only };
  const target = gridTarget(model, cutoff);
  const fatal = target === undefined ? Infinity : Number(target - certified.numerator);
  const wantsAll = questions.reducedCosts || questions.eliminated;
  if (fatal <= 0 && !wantsAll && !questions.forced) return questions.survivors ? { survivors: [] } : {};
  const searches = questions.survivors && !wantsAll && !conditions.only;
  const near = questions.forced || searches ? nearEdges(scope, certified, fatal, call.mostSurvivors) : undefined;
  const forced = questions.forced && near && forcedByName(call, forcedEdges(scope, certified, fatal, near));
  const pairs = searches ? (near ? namesOf(call, near) : []) : conditions.only;
  const lists = wantsAll || questions.survivors ? sortOut(call, scope, certified, fatal, pairs) : {};
  const areTooMany =
    (questions.forced || searches) &&
    (!near || (!conditions.only && (lists.survivors?.length ?? 0) > call.mostSurvivors));
  if (!areTooMany) return forced ? { ...lists, forced } : lists;
  const { survivors: _, ...others } = lists;
  return { ...others, hasTooManySurvivors: true };
}

/** Goes through the pairs, by default all. */
function sortOut(
  { model, questions, statement }: Call,
  scope: ListedScope,
  certified: Certified,
  fatal: number,
  pairs: readonly Edge[] | undefined,
): EdgeReport {
  const { instance, fromForm, form, scale } = model;
  const { count: dimension, directed: asymmetric, edgesOf } = statement.naming;
  const { only, include } = statement.conditions;
  const inModel = edgePrices(scope, certified, questions.reducedCosts ? Infinity : fatal).reducedCost;
  const reducedCost = (u: number, v: number): number => {
    if (form.size === dimension) return inModel(fromForm[u], fromForm[v]);
    let least = Infinity;
    for (const [a, b] of edgesOf([u, v])) least = Math.min(least, inModel(fromForm[a], fromForm[b]));
    return least;
  };
  const rows = questions.reducedCosts
    ? Array.from({ length: dimension }, (): Float64Array => new Float64Array(dimension).fill(Infinity))
    : undefined;
  const eliminated: Edge[] | undefined = questions.eliminated ? [] : undefined;
  const survivors: Edge[] | undefined = questions.survivors ? [] : undefined;
  const visit = (u: number, v: number): void => {
    const reduced = reducedCost(u, v);
    if (rows) rows[u][v] = reduced / scale;
    if (rows && !asymmetric) rows[v][u] = reduced / scale;
    (reduced >= fatal ? eliminated : survivors)?.push([u, v]);
  };
  for (const edge of pairs ?? []) visit(edge[0], edge[1]);
  for (const [u, v] of rows && only
    ? [...include, ...(statement.conditions.onVertices ? form.fixed : instance.fixedEdges)]
    : []) {
    if (rows?.[u][v] === Infinity) visit(u, v);
  }
  for (let u = 0; !pairs && u < dimension; u++) {
    for (let v = asymmetric ? 0 : u + 1; v < dimension; v++) if (u !== v) visit(u, v);
  }
  return {
    ...(rows && { reducedCosts: rows }),
    ...(eliminated && { eliminated }),
    ...(survivors && { survivors }),
  };
}
