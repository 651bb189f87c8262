/** The splits that are worth a trial: those that a node's average 1-tree lies half-way between. */
import type { BoundResult, Split } from "../../bound/index.js";
import type { SymmetricForm } from "../../instance/forms/form.js";
import { type Edge, pairKey } from "../../instance/instance.js";
import type { Subproblem } from "../subproblem.js";

/** An edge that nearly all or nearly none of the 1-trees hold would leave one child like its parent. */
const LEAST_DOUBT = 0.15;
/** A set's border must be crossed within this of three times, on average. */
const WIDEST_MISS = 0.5;
const MOST_SETS_MEASURED = 60;

/** The promise of a split on an edge or a bundle is its cost times its usage times the rest of that to 1. */
export interface Rated {
  readonly split: Split;
  readonly promise: number;
}

function bestFirst(rated: Rated[]): Rated[] {
  return rated.sort((a, b) => b.promise - a.promise);
}

export function splitKey(split: Split): string {
  return "edge" in split
    ? split.edge.join("-")
    : [split.set, split.to ?? []].map((set) => Int32Array.from(set).sort().join()).join("-");
}

/** Costly ones first, and before them those that skip a city, or that a constraint with a multiplier lists. */
export function doubtfulEdges(
  form: SymmetricForm,
  { candidates: { ends, usage }, constraints = [] }: BoundResult,
): Rated[] {
  const terms = constraints.flatMap(({ terms: own = [], multiplier }) => (multiplier > 0 ? own : []));
  const listed = new Set(terms.flatMap(([u, v]) => form.edgesOf([u, v])).map((edge) => pairKey(...edge, form.size)));
  for (const edge of form.selection?.skipEdges ?? []) if (edge) listed.add(pairKey(...edge, form.size));
  const costs = usage.map((_: number, edge: number): number => form.cost(ends[2 * edge], ends[2 * edge + 1]));
  const lightest = costs.reduce((least: number, cost: number): number => Math.min(least, cost), 0);
  // Under a constraint, the average may be one tour that just misses it, with a trace of another.
  const mostDoubt = usage.reduce((most, share) => Math.max(most, Math.min(share, 1 - share)), 0);
  const leastDoubt = constraints.length > 0 ? Math.min(LEAST_DOUBT, mostDoubt / 3 + 1e-9) : LEAST_DOUBT;
  const costliest = costs.reduce((most, cost) => Math.max(most, cost - lightest), 0) || 1;
  const rated: Rated[] = [];
  for (const [index, share] of usage.entries()) {
    if (Math.min(share, 1 - share) < leastDoubt) continue;
    const edge: Edge = [Math.min(ends[2 * index], ends[2 * index + 1]), Math.max(ends[2 * index], ends[2 * index + 1])];
    const stake = costs[index] - lightest + (listed.has(pairKey(...edge, form.size)) ? costliest : 0);
    rated.push({ split: { edge }, promise: share * (1 - share) * stake });
  }
  return bestFirst(rated);
}

/** The sets of the cuts that weigh most: those are where the bound has had to pay for fractions. */
export function doubtfulSets(size: number, node: Subproblem, result: BoundResult): Rated[] {
  const { ends, usage } = result.candidates;
  const weighted: [readonly number[], number][] = [];
  for (const cut of [...result.cuts, ...(result.parityCuts ?? [])]) {
    for (const set of [cut.handle, ...("teeth" in cut ? cut.teeth : cut.sets)])
      if (cut.multiplier > 0 && set.length > 2 && set.length < size - 2)
        weighted.push([set, set === cut.handle ? cut.multiplier : cut.multiplier / 2]);
  }
  weighted.sort((a: [unknown, number], b: [unknown, number]): number => b[1] - a[1]);
  const seen = new Set(node.crossings.map(splitKey));
  const inside = new Uint8Array(size);
  const rated: Rated[] = [];
  for (const [set, weight] of weighted.slice(0, MOST_SETS_MEASURED)) {
    for (const vertex of set) inside[vertex] = 1;
    let crossings = 0;
    for (let edge = 0; edge < usage.length; edge++)
      crossings += usage[edge] * (inside[ends[2 * edge]] ^ inside[ends[2 * edge + 1]]);
    for (const vertex of set) inside[vertex] = 0;
    const miss = Math.abs(crossings - 3);
    if (miss < WIDEST_MISS && seen.size < seen.add(splitKey({ set })).size)
      rated.push({ split: { set }, promise: weight * (1 - miss) * set.length });
  }
  return bestFirst(rated);
}
