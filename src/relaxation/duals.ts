/** Dual values in the form of a certificate, and their exact Lagrangian value. */

import { lowerPenalties, type MultipliedCut } from "../cuts/cut.js";
import type { PooledCut } from "../cuts/pool.js";
import { isDense } from "../instance/conditions/rows.js";
import { bigFlooredProduct } from "../instance/grid.js";
import { GRID_LIMIT } from "../kernels/trees/listed-edges.js";
import { copyOf } from "../matroid/basics/slab.js";
import { type EdgeWeights, edgeWeights, type Term } from "../tree/candidates/edge-weights.js";
import { penalisedSum } from "../tree/candidates/listed-edges.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { PricingScope } from "../tree/pricing/pricing.js";
import type { Classes, SecondClass } from "./classes.js";

/** All whole numbers, in grid units. */
export interface Duals {
  readonly penalties: Float64Array;
  readonly cuts: readonly MultipliedCut[];
  readonly limited: SecondClass | undefined;
  /** The second class's dual value. A user's class (`limited`) adds it to its edges; blossoms have it in `cuts`. */
  readonly classShift: number;
}

/** Exact counts become multipliers through their dual values, and the pool's border form becomes the usual one. */
export function gatherDuals(
  gridPenalties: Float64Array,
  pool: readonly PooledCut[] = [],
  classes?: Pick<Classes, "classAt" | "second" | "shifts">,
): Duals {
  const penalties = copyOf(gridPenalties);
  const cuts: MultipliedCut[] = [];
  for (const { cut, gridWeight } of pool) {
    if (gridWeight === 0) continue;
    cuts.push({ cut, multiplier: 2 * gridWeight });
    lowerPenalties(penalties, cut, gridWeight);
  }
  const shifts = classes?.shifts ?? [0, 0, 0];
  const [, , secondShift] = shifts;
  for (const [vertex, index] of classes?.classAt ?? []) penalties[vertex] += shifts[index] ?? 0;
  const second = classes?.second;
  const limited = second?.blossoms.length === 0 ? second : undefined;
  if (second && secondShift > 0) for (const cut of second.blossoms) cuts.push({ cut, multiplier: secondShift });
  return { penalties, cuts, limited, classShift: secondShift };
}

/** The duals times `factor`, rounded towards zero. */
export function scaleDuals(duals: Duals, factor: number): Duals {
  const scaled = (value: number): number => Math.trunc(value * factor) + 0;
  return {
    penalties: duals.penalties.map(scaled),
    cuts: duals.cuts.map(
      ({ cut, multiplier }: MultipliedCut): MultipliedCut => ({ cut, multiplier: scaled(multiplier) }),
    ),
    limited: duals.limited,
    classShift: scaled(duals.classShift),
  };
}

function addLoad(load: Float64Array, vertices: ArrayLike<number>, amount: number): void {
  for (let at = 0; at < vertices.length; at++) load[vertices[at]] += amount;
}

/** The power of two by which the duals can be multiplied, so that no edge's weight leaves the exact range of a double. */
export function roomFor(duals: Duals): number {
  const { penalties, cuts } = duals;
  const load = new Float64Array(cuts.length > 0 ? penalties.length : 0);
  let everywhere = duals.limited ? Math.abs(duals.classShift) : 0;
  for (const { cut, multiplier } of cuts) {
    const { row } = cut;
    // A row may have only edges that the form lacks. The checker limits its multiplier all the same.
    if (row && (isDense(row) || row.edges?.length === 0)) everywhere += multiplier * row.greatest;
    else if (row) addLoad(load, row.edges?.flat() ?? [...(row.inside ?? [])], multiplier * row.greatest);
    for (const { members, greatest } of cut.blocks) addLoad(load, members, multiplier * greatest);
  }
  let heaviest = 0;
  for (let vertex = 0; vertex < penalties.length; vertex++)
    heaviest = Math.max(heaviest, Math.abs(penalties[vertex]) + (cuts.length > 0 ? load[vertex] : 0));
  return 2 ** -Math.ceil(Math.log2((heaviest + everywhere || 1) / (8 * GRID_LIMIT)));
}

/** Any duals give a valid bound, so those that are too large are made smaller. */
export function withinExactRange(duals: Duals): Duals {
  const room = roomFor(duals);
  return room >= 1 ? duals : scaleDuals(duals, room);
}

export function weightsOf(scale: number, { penalties, cuts, limited, classShift }: Duals): EdgeWeights {
  const terms: Term[] = [];
  for (const { cut, multiplier } of cuts) for (const block of cut.blocks) terms.push({ block, multiplier });
  const rows = cuts.flatMap(({ cut: { row }, multiplier }) => (row ? [{ row, multiplier }] : []));
  return edgeWeights(scale, penalties, terms, limited && { ...limited, shift: classShift }, rows);
}

/** The Lagrangian value of a 1-tree, in grid units. It is a lower bound if the tree is a lightest one. */
export function exactValue(scope: PricingScope, duals: Duals, weights: EdgeWeights, tree: EdgeBuffer): bigint {
  let value = penalisedSum(scope, weights, tree);
  for (const { cut, multiplier } of duals.cuts) value -= bigFlooredProduct(multiplier, cut.limit);
  const { limited, classShift } = duals;
  if (limited && classShift !== 0) value -= BigInt(classShift) * BigInt(classShift > 0 ? limited.most : limited.least);
  return value;
}
