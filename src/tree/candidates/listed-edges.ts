/**
 * The costs and weights of whole lists of edges. The kernels do that, as a short run is over before JavaScript's
 * optimiser has paid for itself. All this takes the arena's scratch space, and what it returns lasts as long as that.
 */
import { SPHERE_KILOMETRES } from "../../instance/least-cost.js";
import type { Arena } from "../arena.js";
import type { Edges } from "../edge-buffer.js";
import { SPLIT } from "../kernels/listed-edges.js";
import type { Address } from "../kernels/machine.js";
import { GRID_LIMIT, type Model } from "../model.js";
import type { Restrictions } from "../restrictions.js";
import type { EdgeWeights } from "./edge-weights.js";
import { useWeights } from "./staged-weights.js";

export interface CostScope {
  readonly model: Model;
  readonly arena: Arena;
}

type Staged<Name extends string> = Record<"tails" | "heads" | "values" | Name, Address>;

/** The edges with their costs as values, and the other parts. */
function withCosts<Name extends string>(
  { model, arena }: CostScope,
  edges: Edges,
  parts: Record<Name, number | ArrayBufferView>,
): Staged<Name> {
  const { count, tails, heads } = edges;
  const geometry = model.space?.geometry;
  const isFlat = geometry !== undefined && geometry.formula < SPHERE_KILOMETRES;
  const at = arena.scratch({
    tails: tails.subarray(0, count),
    heads: heads.subarray(0, count),
    values: 8 * count,
    positions: isFlat ? geometry.positions : 0,
    ...parts,
  });
  const costs = arena.realsAt(at.values, count);
  if (isFlat)
    arena.kernels.costOnPoints(count, at.tails, at.heads, geometry.formula, at.positions, model.hub, at.values);
  else for (let edge = 0; edge < count; edge++) costs[edge] = model.cost(tails[edge], heads[edge]);
  if (model.instance.isStrokes)
    for (let edge = 0; edge < count; edge++) if (model.isStroke(tails[edge], heads[edge])) costs[edge] = 0;
  return at;
}

/** The same with their weights. */
function withWeights<Name extends string>(
  scope: CostScope,
  weights: EdgeWeights,
  edges: Edges,
  parts: Record<Name, number | ArrayBufferView>,
): Staged<Name | "penalties"> {
  const { count, tails, heads } = edges;
  const at = withCosts<Name | "penalties">(scope, edges, { ...parts, penalties: weights.penalties } as Record<
    Name | "penalties",
    number | ArrayBufferView
  >);
  const kernels = useWeights(scope.arena, weights);
  kernels.putOnGrid(count, at.values, weights.scale, GRID_LIMIT, weights.threshold, weights.thresholdShift);
  kernels.addPenalties(count, at.tails, at.heads, at.penalties, at.values);
  if (weights.terms.length > 0) kernels.addTerms(count, at.tails, at.heads, at.values);
  const { dense } = weights;
  const values = scope.arena.realsAt(at.values, count);
  for (let edge = 0; dense && edge < count; edge++) values[edge] += dense(tails[edge], heads[edge]);
  return at;
}

/** What `loopUnfree` needs, as parts of the scratch space. */
export function restrictionParts({
  forcedDegree,
  blocked,
}: Restrictions): Record<"degrees" | "starts" | "items", ArrayBufferView> {
  return { degrees: forcedDegree, starts: blocked.starts, items: blocked.items };
}

export function gridCosts(scope: CostScope, edges: Edges): Float64Array {
  const { values } = withCosts(scope, edges, {});
  scope.arena.kernels.putOnGrid(edges.count, values, scope.model.scale, GRID_LIMIT, Infinity, 0);
  return scope.arena.realsAt(values, edges.count);
}

/** Those of the edges that are free and do not touch the vertex `barred`, with their weights. */
export function weighFree(
  scope: CostScope & { readonly restrictions: Restrictions },
  weights: EdgeWeights,
  edges: Edges,
  barred: number,
): Required<Edges> {
  const { arena } = scope;
  const { tails, heads, values, degrees, starts, items } = withWeights(
    scope,
    weights,
    edges,
    restrictionParts(scope.restrictions),
  );
  arena.kernels.loopUnfree(edges.count, tails, heads, degrees, starts, items);
  const count = arena.kernels.dropUnusable(edges.count, tails, heads, values, barred);
  return {
    count,
    tails: arena.intsAt(tails, count),
    heads: arena.intsAt(heads, count),
    values: arena.realsAt(values, count),
  };
}

/** The edges' weights less twice the penalties, exactly. The weights must be finite. */
export function penalisedSum(scope: CostScope, weights: EdgeWeights, edges: Edges): bigint {
  const { arena } = scope;
  const { values, penalties, parts } = withWeights(scope, weights, edges, { parts: 16 });
  const sum = (address: Address, count: number): bigint => {
    arena.kernels.sumInParts(count, address, parts);
    return BigInt(arena.reals[parts / 8]) * BigInt(SPLIT) + BigInt(arena.reals[parts / 8 + 1]);
  };
  return sum(values, edges.count) - 2n * sum(penalties, scope.model.size);
}
