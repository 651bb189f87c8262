/**
 * The costs and weights of whole lists of edges. The kernels do that, as a short run is over before JavaScript's
 * optimiser has paid for itself. What these return lies in a passing frame, and lasts as long as that.
 */

import { SPHERE_KILOMETRES } from "../../instance/least-cost.js";
import type { Arena } from "../../kernels/arena.js";
import type { Opened } from "../../kernels/frame.js";
import { duals } from "../../kernels/pricing/frames.js";
import { listed } from "../../kernels/trees/frames.js";
import { SPLIT } from "../../kernels/trees/listed-edges.js";
import type { Edges } from "../edge-buffer.js";
import type { Model } from "../model.js";
import type { Restrictions } from "../restrictions.js";
import type { EdgeWeights } from "./edge-weights.js";

export interface CostScope {
  readonly model: Model;
  readonly arena: Arena;
}

export const NO_INTS: Int32Array = new Int32Array(0);
export const NO_REALS: Float64Array = new Float64Array(0);

type RestrictionFields = Pick<Opened<typeof listed>, "forcedDegrees" | "blockedStarts" | "blockedItems">;
const UNRESTRICTED: RestrictionFields = {
  forcedDegrees: new Uint8Array(0),
  blockedStarts: NO_INTS,
  blockedItems: NO_INTS,
};

export function restrictionFields({ forcedDegree, blocked }: Restrictions): RestrictionFields {
  return { forcedDegrees: forcedDegree, blockedStarts: blocked.starts, blockedItems: blocked.items };
}

/** One pricing asks for the same weights many times, so they are copied only when they are others. */
export function openWeights(arena: Arena, weights: EdgeWeights): void {
  const opened = arena.openFor(weights, duals, weights.terms.length > 0 ? weights : { ...weights, starts: NO_INTS });
  if (!opened) return;
  const [firstOffset] = weights.tables.values();
  opened.tables.fill(0, 0, firstOffset);
  for (const [table, offset] of weights.tables) opened.tables.set(table, offset);
}

/** The edges with their costs as values. */
function withCosts({ model, arena }: CostScope, edges: Edges, restricted: RestrictionFields): Opened<typeof listed> {
  const { count, tails, heads } = edges;
  const geometry = model.space?.geometry;
  const isFlat = geometry !== undefined && geometry.formula < SPHERE_KILOMETRES;
  const positions = isFlat ? geometry.positions : NO_REALS;
  const at = arena.open(listed, {
    tails: tails.subarray(0, count),
    heads: heads.subarray(0, count),
    positions,
    ...restricted,
  });
  const costs = at.values;
  if (isFlat) arena.kernels.costOnPoints(geometry.formula, model.hub);
  else for (let edge = 0; edge < count; edge++) costs[edge] = model.cost(tails[edge], heads[edge]);
  if (model.instance.isStrokes)
    for (let edge = 0; edge < count; edge++) if (model.isStroke(tails[edge], heads[edge])) costs[edge] = 0;
  return at;
}

/** The same with their weights. */
function withWeights(
  scope: CostScope,
  weights: EdgeWeights,
  edges: Edges,
  restricted: RestrictionFields,
): Opened<typeof listed> {
  openWeights(scope.arena, weights);
  const at = withCosts(scope, edges, restricted);
  scope.arena.kernels.weighListed();
  const [{ dense }, { count, tails, heads, values }] = [weights, at];
  for (let edge = 0; dense && edge < count; edge++) values[edge] += dense(tails[edge], heads[edge]);
  return at;
}

export function gridCosts(scope: CostScope, edges: Edges): Float64Array {
  const { values } = withCosts(scope, edges, UNRESTRICTED);
  scope.arena.kernels.putOnGrid(scope.model.scale);
  return values;
}

/** Those of the edges that are free and do not touch the vertex `barred`, with their weights. */
export function weighFree(
  scope: CostScope & { readonly restrictions: Restrictions },
  weights: EdgeWeights,
  edges: Edges,
  barred: number,
): Required<Edges> {
  const { tails, heads, values } = withWeights(scope, weights, edges, restrictionFields(scope.restrictions));
  const count = scope.arena.kernels.dropUnusable(barred);
  return { count, tails, heads, values: values.subarray(0, count) };
}

/** The edges' weights less twice the penalties, exactly. The weights must be finite. */
export function penalisedSum(scope: CostScope, weights: EdgeWeights, edges: Edges): bigint {
  const { sums } = withWeights(scope, weights, edges, UNRESTRICTED);
  scope.arena.kernels.sumWeights();
  const sumAt = (at: number): bigint => BigInt(sums[at]) * BigInt(SPLIT) + BigInt(sums[at + 1]);
  return sumAt(0) - 2n * sumAt(2);
}
