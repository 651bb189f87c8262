/** The reduced costs, and what a cutoff makes of them, in the instance's cities. */

import { type Edge, pairKey } from "../../instance/instance.js";
import { Arena } from "../../kernels/arena.js";
import { gridTarget } from "../../relaxation/best-known.js";
import type { Certified } from "../../relaxation/exact-pricer.js";
import { forcedEdges } from "../../relaxation/forced-edges.js";
import { nearEdges } from "../../relaxation/near-edges.js";
import { edgePrices } from "../../relaxation/reduced-costs.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import type { Call } from "../call.js";
import type { BoundResult } from "../result.js";
import type { EdgeQuestions } from "./edge-questions.js";
import { nearestEdges } from "./nearest.js";

type EdgeReport = Pick<BoundResult, keyof EdgeQuestions>;

function forcedByName({ model, statement }: Call, arena: Arena, certified: Certified, fatal: number): Edge[] {
  const { nameOf, directed, count } = statement.naming;
  const named = forcedEdges({ ...statement, model, arena }, certified, fatal).flatMap(([u, v]) => {
    const edge = nameOf(model.toForm[u], model.toForm[v]);
    return edge ? [[directed ? edge[0] * count + edge[1] : pairKey(...edge, count), edge] as const] : [];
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
  const { instance, fromForm, form, scale } = model;
  const { count: dimension, directed: asymmetric, edgesOf } = statement.naming;
  const target = gridTarget(model, cutoff);
  const fatal = target === undefined ? Infinity : Number(target - certified.numerator);
  const forced = questions.forced && { forced: forcedByName(call, arena, certified, fatal) };
  if (!questions.reducedCosts && !questions.eliminated && !questions.survivors) return { ...forced };
  if (fatal <= 0 && !questions.reducedCosts && !questions.eliminated) return { survivors: [], ...forced };
  const scope = { model, arena, restrictions: statement.restrictions, root: statement.root };
  const { only, include } = statement.conditions;
  const wantsAll = questions.reducedCosts || questions.eliminated || form.size !== dimension;
  const pairs = only ?? (wantsAll ? undefined : nearEdges(scope, certified, fatal));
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
    ...forced,
  };
}
