/**
 * The value of a set of duals. Edge uv weighs scale * c(uv), rounded down, plus both penalties, plus each cut's
 * multiplier times its coefficient. A tour is a 1-tree, has each penalty twice, and keeps each cut within its limit. So
 *
 *     scale * its length >= lightest 1-tree - 2 sum(penalties) - sum(multiplier * limit)
 *
 * With a scale of 0 the left side is 0, so a positive right side shows that there is no tour.
 *
 * A weight has four parts: the cost, the cuts, and each end's penalty with half of what the class and the constraints
 * add. Each is whole and at most 2^51, so a double holds
 * their sum. A greater cost or sum of cuts is lowered to that, which keeps the bound valid.
 */
import type { Edge } from "../instance/instance.js";
import { magnitudesOf } from "../instance/magnitude.js";
import { outermostBox, type WeightedGraph } from "./boxes.js";
import { crossingRow } from "./conditions/crossings.js";
import { type SideDuals, type SideWeights, sideWeights } from "./conditions/side-weights.js";
import { cutWeigher, type Weigher, type WeightedInequality } from "./cut-weights.js";
import { demand } from "./demands.js";
import type { EdgeRules } from "./edge-rules.js";
import type { BorderLimit, Scope } from "./scope.js";
import { remembering, withPivots } from "./shortcuts.js";
import { lightestForest, listedForest } from "./spanning-tree.js";

const EXACT_PART = 2 ** 51;

/** All whole numbers, but for the multipliers of constraints. */
export interface CheckedDuals extends SideDuals {
  readonly root: number;
  readonly scale: number;
  readonly penalties: readonly number[];
  readonly cuts: readonly WeightedInequality[];
  readonly crossings: readonly (BorderLimit & { readonly multiplier: number })[];
  /** Added to each edge of the user's class. */
  readonly classMultiplier: number;
}

export interface Weighing extends WeightedGraph {
  /** Also for an edge that is not free. */
  weightOf(u: number, v: number): number;
  isLowered(u: number, v: number): boolean;
}

export interface LightestTree {
  readonly graph: Weighing;
  /** The edges that are not fixed: those that avoid the root, and those at it, lighter first. */
  readonly inner: Edge[];
  readonly atRoot: Edge[];
  /** The right side above. */
  readonly value: bigint;
  /** Without this, the true value is that too. With it, the true value may be higher. */
  readonly hasLoweredEdge: boolean;
}

function weighing(
  { instance, form, counted }: Scope,
  rules: EdgeRules,
  duals: CheckedDuals,
  sides: SideWeights,
): Weighing {
  const { scale, classMultiplier, root } = duals;
  const penalties = Float64Array.from(duals.penalties);
  const room = EXACT_PART - (Math.abs(classMultiplier) + sides.greatest) / 2;
  demand(
    penalties.every((penalty: number): boolean => Math.abs(penalty) < room),
    "the numbers are too large to check exactly",
  );
  demand(scale * magnitudesOf(instance).negative < EXACT_PART, "the scale is too large to check exactly");
  // The hub has no place, and the root is never looked for in a box.
  const geometry = form.hub < 0 || form.hub === root ? form.geometry : undefined;
  const ofCuts = cutWeigher(form.size, duals.cuts);
  const quicker = (): Weigher => {
    if (rules.listed) return remembering(ofCuts, form.size);
    return geometry ? withPivots(ofCuts, form.size, outermostBox({ geometry, penalties }, root)) : ofCuts;
  };
  const insideWeight = duals.cuts.length > 0 ? quicker() : ofCuts;
  const borders = duals.crossings.map((crossing) => ({ ...crossingRow(crossing), multiplier: crossing.multiplier }));
  const cutWeight = (u: number, v: number, enough: number = Infinity): number => {
    let weight = insideWeight(u, v, enough) + sides.ofPrecedence(u, v);
    for (const { coefficient, multiplier } of borders) weight += multiplier * coefficient(u, v);
    return weight;
  };
  const scaled = (cost: number): number => Math.min(EXACT_PART, Math.floor(scale * cost));
  const classWeight = (u: number, v: number): number => {
    const edge = classMultiplier === 0 ? undefined : form.cityEdge(u, v);
    return edge && counted?.has(...edge) ? classMultiplier : 0;
  };
  const uncut = (u: number, v: number, cost: number = form.cost(u, v)): number =>
    scaled(cost) + penalties[u] + penalties[v] + classWeight(u, v) + sides.ofRows(u, v);
  const threshold = counted?.threshold ?? Infinity;
  return {
    geometry,
    penalties: penalties.map((penalty: number, vertex: number): number => (rules.isFull(vertex) ? Infinity : penalty)),
    leastWeight: (cost: number): number =>
      scaled(cost) + sides.least + (cost >= threshold ? classMultiplier : Math.min(0, classMultiplier)),
    weight(u: number, v: number, limit: number): number {
      const cost = form.cost(u, v);
      const least = cost < Infinity ? uncut(u, v, cost) : Infinity;
      return least < limit && rules.isFree(u, v)
        ? least + Math.min(EXACT_PART, cutWeight(u, v, limit - least))
        : Infinity;
    },
    weightOf: (u: number, v: number): number => uncut(u, v) + Math.min(EXACT_PART, cutWeight(u, v)),
    isLowered: (u: number, v: number): boolean =>
      scaled(form.cost(u, v)) === EXACT_PART || cutWeight(u, v) >= EXACT_PART,
  };
}

/** The root's `count` lightest free edges, as far as it has any. */
function lightestAtRoot(graph: WeightedGraph, rules: EdgeRules, root: number, count: number): Edge[] {
  const weights = new Float64Array(graph.penalties.length).fill(Infinity);
  const neighbours = rules.listed?.flatMap((edge: Edge): number[] =>
    edge.includes(root) ? [edge[0] ^ edge[1] ^ root] : [],
  );
  for (const v of neighbours ?? weights.keys()) weights[v] = graph.weight(root, v, Infinity);
  const edges: Edge[] = [];
  while (edges.length < count) {
    const nearest = weights.reduce(
      (best: number, weight: number, v: number): number => (weight < weights[best] ? v : best),
      root,
    );
    if (nearest === root) break;
    edges.push([root, nearest]);
    weights[nearest] = Infinity;
  }
  return edges;
}

/** What the duals add to every tour at most. */
function constantOf({ counted }: Scope, { penalties, cuts, crossings, classMultiplier }: CheckedDuals): bigint {
  const count = classMultiplier === 0 ? 0 : classMultiplier > 0 ? counted?.most : counted?.least;
  demand(count !== undefined && Number.isFinite(count), "the edge class has no limit on the side of its multiplier");
  let constant = BigInt(classMultiplier) * BigInt(count);
  for (const penalty of penalties) constant += 2n * BigInt(penalty);
  for (const { cut, multiplier } of cuts) constant += BigInt(multiplier) * BigInt(cut.limit);
  for (const crossing of crossings) constant += BigInt(crossing.multiplier) * BigInt(crossingRow(crossing).limit);
  return constant;
}

/** Undefined if the usable edges hold no 1-tree. */
export function lightestOneTree(scope: Scope, rules: EdgeRules, duals: CheckedDuals): LightestTree | undefined {
  const { size } = scope.form;
  const { root } = duals;
  const sides = sideWeights(scope, duals);
  const constant = constantOf(scope, duals) + sides.constant;
  const graph = weighing(scope, rules, duals, sides);
  const avoidsRoot = (edge: Edge): boolean => !edge.includes(root);
  const joined = rules.fixed.filter(avoidsRoot);
  const inner = rules.listed
    ? listedForest(graph, joined, rules.listed.filter(avoidsRoot))
    : lightestForest(graph, joined, root);
  const atRoot = lightestAtRoot(graph, rules, root, 2 - rules.fixed.length + joined.length);
  const tree = rules.fixed.concat(inner, atRoot);
  if (tree.length < size) return undefined;
  const total = tree.reduce((sum: bigint, [u, v]: Edge): bigint => sum + BigInt(graph.weightOf(u, v)), 0n);
  return {
    graph,
    inner,
    atRoot,
    value: total - constant,
    hasLoweredEdge: tree.some(([u, v]: Edge): boolean => graph.isLowered(u, v)),
  };
}
