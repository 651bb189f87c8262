/** The weight of any edge of the complete graph under given dual values, without a table of edges. */
import { buildLists, type Lists } from "./lists.js";

/** Its multiplier is added to each edge with both ends among its members. */
export interface WeightedSet {
  readonly members: readonly number[];
  readonly multiplier: number;
}

/** Plain data, in grid units. */
export interface EdgeWeights {
  readonly scale: number;
  readonly penalties: Float64Array;
  /** Vertex to the sets that hold it, in rising order, and set to its multiplier. */
  readonly sets: Lists;
  readonly multipliers: Float64Array;
  /** Edges that cost at least `threshold` weigh `thresholdShift` more. */
  readonly threshold: number;
  readonly thresholdShift: number;
  /** No edge weighs less than its cost, its penalties and this. Only a user's class can make it negative. */
  readonly discount: number;
}

/** A user's class of edges with its dual value: the listed edges, each once, and those that cost at least `threshold`. */
export interface ShiftedClass {
  readonly edges: readonly (readonly number[])[];
  readonly threshold: number;
  readonly shift: number;
}

export function edgeWeights(
  scale: number,
  penalties: Float64Array,
  cutSets: readonly WeightedSet[],
  shifted?: ShiftedClass,
): EdgeWeights {
  const shift = shifted?.shift ?? 0;
  const pairs = shift === 0 ? [] : (shifted?.edges ?? []);
  const all = cutSets.concat(pairs.map((members: readonly number[]): WeightedSet => ({ members, multiplier: shift })));
  const sets = buildLists(penalties.length, (add: (owner: number, item: number) => void): void => {
    for (let set = 0; set < all.length; set++) for (const vertex of all[set].members) add(vertex, set);
  });
  return {
    scale,
    penalties,
    sets,
    multipliers: Float64Array.from(all, (set: WeightedSet): number => set.multiplier),
    threshold: shifted?.threshold ?? Infinity,
    thresholdShift: shift,
    discount: Math.min(0, shift),
  };
}

/** The weight of the edge uv, whose cost is given. */
export function weigh(weights: EdgeWeights, u: number, v: number, cost: number): number {
  const { starts, items } = weights.sets;
  let weight = Math.floor(weights.scale * cost) + weights.penalties[u] + weights.penalties[v];
  if (cost >= weights.threshold) weight += weights.thresholdShift;
  const endU = starts[u + 1];
  const endV = starts[v + 1];
  for (let atU = starts[u], atV = starts[v]; atU < endU && atV < endV; ) {
    const setU = items[atU];
    const setV = items[atV];
    if (setU === setV) weight += weights.multipliers[setU];
    atU += +(setU <= setV);
    atV += +(setV <= setU);
  }
  return weight;
}
