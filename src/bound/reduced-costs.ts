/**
 * An edge's reduced cost is its alpha under the certified duals. The lightest 1-tree through the edge weighs that
 * much more, so every tour through it is at least the value plus its reduced cost long.
 */
import { InputError } from "../instance/errors.js";
import type { Edge } from "../instance/instance.js";
import { weigh } from "../tree/edge-weights.js";
import { listHas, neighbourLists } from "../tree/lists.js";
import { RangeMaximum } from "../tree/range-maximum.js";
import type { Certified } from "./certifier.js";
import type { BoundResult } from "./result.js";
import { gridTarget, type Run } from "./run.js";

/** Answers that have an entry for every pair of cities are limited to this many cities. */
export const MAX_PAIR_CITIES = 5000;

type EdgeReport = Pick<BoundResult, "reducedCosts" | "eliminated" | "survivors">;

export function checkPairLimit(dimension: number): void {
  if (dimension <= MAX_PAIR_CITIES) return;
  throw new InputError(
    "limit",
    `reduced costs of all edges are limited to 5,000 cities, and there are ${dimension}; give "only"`,
  );
}

/**
 * In grid units and the model's numbers: 0 for a fixed edge, Infinity for one that cannot be used. A value
 * of `enough` or more may be too low, which spares most edges the look at their cuts.
 */
function reducedCostFunction(
  { model, statement }: Run,
  { weights, priced }: Certified,
  enough: number,
): (u: number, v: number) => number {
  const { restrictions, root } = statement;
  const { places, seams } = priced.dendrogram;
  const highestSeam = new RangeMaximum(seams);
  const heavierAtRoot = priced.tree.values[priced.tree.count - 1];
  const forced = neighbourLists(model.size, restrictions.forced);
  return (u: number, v: number): number => {
    if (!restrictions.isFree(u, v)) return listHas(forced, u, v) ? 0 : Infinity;
    const replaced = u === root || v === root ? heavierAtRoot : highestSeam.between(places[u], places[v]);
    const cost = model.cost(u, v);
    const least =
      Math.floor(weights.scale * cost) + weights.penalties[u] + weights.penalties[v] + weights.discount - replaced;
    return Math.max(0, least >= enough ? least : weigh(weights, u, v, cost) - replaced);
  };
}

/** Under `only`, the two lists speak of its edges alone. */
export function reportEdges(run: Run, certified: Certified): EdgeReport {
  const { model, options, statement } = run;
  if (!options.reducedCosts && !options.eliminated && !options.survivors) return {};
  const { instance, fromForm, form, scale } = model;
  const { dimension, asymmetric } = instance;
  const target = gridTarget(model, options.cutoff ?? Infinity);
  const fatal = target === undefined ? Infinity : Number(target - certified.numerator);
  const inModel = reducedCostFunction(run, certified, options.reducedCosts ? Infinity : fatal);
  const copies = (city: number): readonly number[] => (city === form.depots[0] ? form.depots : [city]);
  const reducedCost = (u: number, v: number): number => {
    if (form.depots.length === 0) return inModel(fromForm[u], fromForm[asymmetric ? dimension + v : v]);
    return Math.min(
      ...copies(u).flatMap((a: number): number[] =>
        copies(v).map((b: number): number => inModel(fromForm[a], fromForm[b])),
      ),
    );
  };
  const rows = options.reducedCosts
    ? Array.from({ length: dimension }, (): Float64Array => new Float64Array(dimension).fill(Infinity))
    : undefined;
  const eliminated: Edge[] | undefined = options.eliminated ? [] : undefined;
  const survivors: Edge[] | undefined = options.survivors ? [] : undefined;
  const visit = (u: number, v: number): void => {
    const reduced = reducedCost(u, v);
    if (rows) rows[u][v] = reduced / scale;
    if (rows && !asymmetric) rows[v][u] = reduced / scale;
    (reduced >= fatal ? eliminated : survivors)?.push([u, v]);
  };
  const { only, include } = statement.conditions;
  for (const [u, v] of only ?? []) visit(u, v);
  for (const [u, v] of rows && only ? [...include, ...instance.fixedEdges] : []) {
    if (rows?.[u][v] === Infinity) visit(u, v);
  }
  for (let u = 0; !only && u < dimension; u++) {
    for (let v = asymmetric ? 0 : u + 1; v < dimension; v++) if (u !== v) visit(u, v);
  }
  return { ...(rows && { reducedCosts: rows }), ...(eliminated && { eliminated }), ...(survivors && { survivors }) };
}
