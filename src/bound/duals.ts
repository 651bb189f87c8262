/** Dual values in the form of a certificate, and their exact Lagrangian value. */
import { type Cut, rightHandSide } from "../cuts/cut.js";
import type { PooledCut } from "../cuts/pool.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import { type EdgeWeights, edgeWeights, type WeightedSet, weigh } from "../tree/edge-weights.js";
import { GRID_LIMIT, type Model } from "../tree/model.js";
import type { Classes, SecondClass } from "./classes.js";

export interface WeightedCut extends Cut {
  readonly multiplier: number;
}

/** All whole numbers, in grid units. */
export interface Duals {
  readonly penalties: Float64Array;
  readonly cuts: readonly WeightedCut[];
  readonly limited: SecondClass | undefined;
  /** The second class's dual value. A user's class (`limited`) adds it to its edges; blossoms have it in `cuts`. */
  readonly classShift: number;
}

/** Exact counts become multipliers through their dual values, and the pool's border form becomes the usual one. */
export function gatherDuals(
  gridPenalties: Float64Array,
  pool: readonly PooledCut[],
  classes?: Pick<Classes, "special" | "second" | "shifts">,
): Duals {
  const penalties = gridPenalties.slice();
  const cuts: WeightedCut[] = [];
  for (const { cut, gridWeight } of pool) {
    if (gridWeight === 0) continue;
    cuts.push({ handle: cut.handle, teeth: cut.teeth, multiplier: 2 * gridWeight });
    for (const vertex of cut.handle) penalties[vertex] -= gridWeight;
  }
  const [, specialShift, secondShift] = classes?.shifts ?? [0, 0, 0];
  for (const vertex of classes?.special ?? []) penalties[vertex] += specialShift;
  const second = classes?.second;
  const limited = second?.blossoms.length === 0 ? second : undefined;
  if (second && secondShift > 0)
    for (const { handle, teeth } of second.blossoms) cuts.push({ handle, teeth, multiplier: secondShift });
  return { penalties, cuts, limited, classShift: secondShift };
}

/** Halves the duals until no edge's weight can leave the exact range of a double. Any duals give a valid bound. */
export function withinExactRange(duals: Duals): Duals {
  const load = duals.penalties.map(Math.abs);
  for (const { handle, teeth, multiplier } of duals.cuts) {
    // An edge lies in the handle and in one tooth at most.
    for (const vertex of handle) load[vertex] += multiplier;
    for (const tooth of teeth) for (const vertex of tooth) load[vertex] += multiplier;
  }
  const room = 8 * GRID_LIMIT - (duals.limited ? Math.abs(duals.classShift) : 0);
  if (load.every((total: number): boolean => total <= room)) return duals;
  const half = (value: number): number => Math.trunc(value / 2) + 0;
  return withinExactRange({
    penalties: duals.penalties.map(half),
    cuts: duals.cuts.map((cut: WeightedCut): WeightedCut => ({ ...cut, multiplier: half(cut.multiplier) })),
    limited: duals.limited,
    classShift: half(duals.classShift),
  });
}

export function weightsOf(model: Model, { penalties, cuts, limited, classShift }: Duals): EdgeWeights {
  const sets: WeightedSet[] = [];
  for (const { handle, teeth, multiplier } of cuts) {
    sets.push({ members: handle, multiplier });
    for (const members of teeth) sets.push({ members, multiplier });
  }
  return edgeWeights(model.scale, penalties, sets, limited && { ...limited, shift: classShift });
}

/** Adds whole numbers below 2^52 exactly, using BigInt only when a double could no longer hold the sum. */
class ExactSum {
  private carried: bigint = 0n;
  private recent: number = 0;

  add(term: number): void {
    if (Math.abs(this.recent) > 2 ** 52) {
      this.carried += BigInt(this.recent);
      this.recent = 0;
    }
    this.recent += term;
  }

  total(): bigint {
    return this.carried + BigInt(this.recent);
  }
}

/** The Lagrangian value of a 1-tree, in grid units. It is a lower bound if the tree is a lightest one. */
export function exactValue(model: Model, duals: Duals, weights: EdgeWeights, tree: EdgeBuffer): bigint {
  const sum = new ExactSum();
  const { tails, heads } = tree;
  for (let edge = 0; edge < tree.count; edge++) {
    sum.add(weigh(weights, tails[edge], heads[edge], model.cost(tails[edge], heads[edge])));
  }
  for (let vertex = 0; vertex < model.size; vertex++) sum.add(-2 * duals.penalties[vertex]);
  let value = sum.total();
  for (const cut of duals.cuts) value -= BigInt(cut.multiplier) * BigInt(rightHandSide(cut));
  const { limited, classShift } = duals;
  if (limited && classShift !== 0) value -= BigInt(classShift) * BigInt(classShift > 0 ? limited.most : limited.least);
  return value;
}
