/**
 * An edge's reduced cost is its alpha under the certified duals. The lightest 1-tree through the edge weighs that
 * much more, so every tour through it is at least the value plus its reduced cost long.
 */

import { onGrid } from "../kernels/trees/listed-edges.js";
import type { EdgeWeights } from "../tree/candidates/edge-weights.js";
import { openScan } from "../tree/pricing/alpha-scan.js";
import type { PricedTree, PricingScope } from "../tree/pricing/pricing.js";

/** In grid units and the model's numbers. */
export interface EdgePrices {
  weight(u: number, v: number): number;
  /** 0 for a fixed edge, Infinity for one that cannot be used. */
  reducedCost(u: number, v: number): number;
}

/**
 * They serve until the arena is next used. A reduced cost of `enough` or more may be too low, which spares most edges
 * the look at their cuts.
 */
export function edgePrices(
  { model, restrictions, root, arena }: PricingScope,
  { weights, priced }: { readonly weights: EdgeWeights; readonly priced: Omit<PricedTree, "candidates"> },
  enough: number,
): EdgePrices {
  const { scale, penalties, discount, dense } = weights;
  const heavierAtRoot = priced.tree.values[priced.tree.count - 1];
  const task = { ...priced.dendrogram, weights, blocked: restrictions.blocked, openPenalties: penalties };
  openScan(arena, task, undefined, false);
  const weighed = (u: number, v: number, cost: number): number =>
    (dense?.(u, v) ?? 0) + arena.kernels.weightOf(u, v, cost);
  return {
    weight: (u, v) => weighed(u, v, model.cost(u, v)),
    reducedCost: (u, v) => {
      if (!restrictions.isFree(u, v)) return restrictions.isForced(u, v) ? 0 : Infinity;
      const replaced = u === root || v === root ? heavierAtRoot : arena.kernels.seamBetween(u, v);
      const cost = model.cost(u, v);
      const least = onGrid(scale, cost) + penalties[u] + penalties[v] + discount - replaced;
      return Math.max(0, least >= enough ? least : weighed(u, v, cost) - replaced);
    },
  };
}
