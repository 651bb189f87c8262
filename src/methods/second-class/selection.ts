/** The quick ways to a second class: from a pool, from one 1-tree, and from a warm start. */

import { type Comb, CombCut, isSlim } from "../../cuts/combs/comb.js";
import type { Cut, MultipliedCut } from "../../cuts/cut.js";
import type { PooledCut } from "../../cuts/pool.js";
import { power } from "../../matroid/basics/power.js";
import { incidenceOf } from "../../tree/candidates/candidate-graph.js";
import type { EdgeBuffer } from "../../tree/edge-buffer.js";
import { packBlossoms } from "./packing.js";

/** A class of blossoms, and the weight on the border form that they have in common. */
export interface Selection {
  readonly blossoms: readonly CombCut[];
  readonly weight: number;
}

export type PooledBlossom = PooledCut & { readonly cut: CombCut };

const THRESHOLDS_TRIED = 24;

function isBlossomCut(cut: Cut): cut is CombCut {
  return cut instanceof CombCut && isSlim(cut);
}

/** Those that may join a class, and have weight. */
export function weightedBlossoms(pool: readonly PooledCut[]): PooledBlossom[] {
  return pool.filter((pooled): pooled is PooledBlossom => pooled.weight > 0 && isBlossomCut(pooled.cut));
}

/**
 * One count gives all its blossoms one multiplier t, and each blossom that deserves at least t then gains about t. So
 * take the t that maximises t times the number of such blossoms that fit together, packing small ones first.
 */
export function selectBlossoms(pool: readonly PooledCut[], avoided: readonly number[]): Selection {
  const weighted = weightedBlossoms(pool).sort((a, b) => a.cut.handle.length - b.cut.handle.length);
  const weights = Float64Array.from(weighted, (pooled: PooledCut): number => pooled.weight)
    .sort()
    .reverse();
  const growth = power(weights.length, 1 / THRESHOLDS_TRIED);
  let best: Selection = { blossoms: [], weight: 0 };
  for (let rank = 1; rank <= weights.length; rank = Math.max(rank + 1, Math.floor(rank * growth))) {
    const weight = weights[rank - 1];
    if (weight * rank <= best.weight * best.blossoms.length) continue;
    const deserving = weighted.filter((pooled: PooledCut): boolean => pooled.weight >= weight);
    const blossoms = packBlossoms(
      deserving.map((pooled: PooledBlossom): CombCut => pooled.cut),
      avoided,
    );
    if (weight * blossoms.length > best.weight * best.blossoms.length) best = { blossoms, weight };
  }
  return best;
}

/** A single 1-tree has no fractional edges, but each vertex of degree over 2 is the handle of a violated blossom. */
export function starBlossoms(tree: EdgeBuffer, size: number, avoided: readonly number[]): CombCut[] {
  const tails = tree.tails.subarray(0, tree.count);
  const { starts, items } = incidenceOf({ vertexCount: size, tails, heads: tree.heads });
  const stars: Comb[] = [];
  for (let centre = 0; centre < size; centre++) {
    const teeth = Array.from(items.subarray(starts[centre], starts[centre + 1]), (edge: number): number[] => [
      tails[edge],
      tree.heads[edge],
    ]);
    if (teeth.length > 2) stars.push({ handle: [centre], teeth: teeth.slice(0, 3) });
  }
  return packBlossoms(
    stars.map((star) => new CombCut(star)),
    avoided,
  );
}

/** The cuts of a warm start that can form a class: blossoms that share no edge. Undefined if there are none. */
export function inheritedBlossoms(cuts: readonly MultipliedCut[]): Selection | undefined {
  const blossoms = packBlossoms(cuts.map(({ cut }: MultipliedCut): Cut => cut).filter(isBlossomCut), []);
  return blossoms.length > 0 ? { blossoms, weight: cuts[0].multiplier / 2 } : undefined;
}
