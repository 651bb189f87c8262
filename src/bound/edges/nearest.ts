/** The edges that a good tour is likely to use, with what a heuristic or a model wants to know of them. */

import { lowerPenalties } from "../../cuts/cut.js";
import { edgeKey } from "../../instance/instance.js";
import type { Arena } from "../../kernels/arena.js";
import type { Certified } from "../../relaxation/exact-pricer.js";
import { edgePrices } from "../../relaxation/reduced-costs.js";
import { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import { priceOneTree } from "../../tree/pricing/pricing.js";
import { drive } from "../../tree/work.js";
import type { Call } from "../call.js";
import type { Candidates } from "../warm-start.js";

/** In the instance's cities, and each edge once. */
export interface NearestEdges extends Candidates {
  readonly reducedCosts: Float64Array;
  /** The result's penalties with what its cuts have lowered them by given back: those to use without the cuts. */
  readonly penalties: Float64Array;
}

const LEAST_USAGE = 0.002;

function penaltiesWithoutCuts({ model }: Call, { duals }: Certified): Float64Array {
  const raised = duals.penalties.slice();
  for (const { cut, multiplier } of duals.cuts) lowerPenalties(raised, cut, -multiplier / 2);
  return Float64Array.from(model.fromForm, (vertex) => raised[vertex] / model.scale);
}

/** Each vertex's `width` edges of least reduced cost, and all that the 1-trees on the last graph have used. */
export function nearestEdges(
  call: Call,
  arena: Arena,
  certified: Certified,
  last: CandidateGraph | undefined,
  width: number,
): NearestEdges {
  const { model, statement } = call;
  const { naming, only } = statement;
  const [scope, { weights, tree }] = [{ ...statement, model, arena }, certified];
  const near =
    only ?? drive(priceOneTree(scope, { weights, guess: tree, width, reach: Infinity, complete: false }))?.candidates;
  const { tails, heads, usage } = new CandidateGraph(scope, near ? [tree, near] : [tree], last?.edges, LEAST_USAGE);
  const { reducedCost } = edgePrices(scope, certified, Infinity);
  const [ends, shares, costs]: number[][] = [[], [], []];
  const shape = { dimension: naming.count, asymmetric: naming.directed };
  // Several edges of the form may stand for one of the instance.
  const places = model.size > naming.count ? new Map<number, number>() : undefined;
  for (let at = 0; at < tails.length; at++) {
    const edge = naming.nameOf(model.toForm[tails[at]], model.toForm[heads[at]]);
    if (!edge) continue;
    const place = places?.get(edgeKey(shape, ...edge)) ?? shares.length;
    places?.set(edgeKey(shape, ...edge), place);
    if (place === shares.length) ends.push(...edge);
    shares[place] = (shares[place] ?? 0) + usage[at];
    costs[place] = Math.min(costs[place] ?? Infinity, reducedCost(tails[at], heads[at]) / model.scale);
  }
  return {
    ends: Int32Array.from(ends),
    usage: Float64Array.from(shares),
    reducedCosts: Float64Array.from(costs),
    penalties: penaltiesWithoutCuts(call, certified),
  };
}
