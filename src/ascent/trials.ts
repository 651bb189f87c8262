/**
 * Trials: short ascents that estimate what each side of a split would add to the value. They all run on one relaxation,
 * with its candidates and its cuts as they are laid out, and none is priced. So they are cheap, and prove nothing.
 *
 * A run this short ends at a value that is mostly noise. So a trial goes by the price that the run has put on the side's
 * condition: at the mean of its later duals, what the condition adds to the lightest 1-tree, or the multiplier of its
 * cut. That is a slope, and the gain is the slope times the way that the average 1-tree has to go to obey the condition.
 */
import type { CrossingCut } from "../cuts/crossing.js";
import type { Edge } from "../instance/instance.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Work } from "../tree/work.js";
import { QUICK, type Smoothing, stepCuts } from "./cluster-step.js";
import type { AscentContext } from "./context.js";

/** One side of a split, in the model's numbers. */
export interface Side {
  readonly include?: Edge;
  readonly exclude?: Edge;
  readonly crossing?: CrossingCut;
}

/** A trial has no time to settle, so its cuts' multipliers move more rarely and more steadily than in a full run. */
const SMOOTHING: Smoothing = {
  ...QUICK,
  momentum: 0.98,
  shareOfMomentum: 0.97,
  varianceFloor: 1,
  cutMomentum: 0.995,
  cutShareOfMomentum: 0.99,
  cutInterval: 4,
};
/** The part of the step rule's course that a trial goes through. */
const [FIRST_PROGRESS, LAST_PROGRESS] = [0.5, 0.8];

/** The candidates of which the side wants one in every 1-tree, and those that it wants in none. */
function pinsOf({ graph }: Relaxation, { include, exclude, crossing }: Side): NonNullable<Relaxation["pins"]> {
  const { starts, items } = graph.incidence;
  const edgesAt = (vertex: number): number[] => Array.from(items.subarray(starts[vertex], starts[vertex + 1]));
  if (crossing) {
    const bundle = crossing.set
      .flatMap(edgesAt)
      .filter((edge) => crossing.counts(graph.tails[edge], graph.heads[edge]));
    return crossing.side === "atLeast" ? { wanted: bundle, unwanted: [] } : { wanted: [], unwanted: bundle };
  }
  const [u, v] = include ?? exclude ?? [0, 0];
  const own = edgesAt(u).filter((edge) => (graph.tails[edge] ^ graph.heads[edge] ^ u) === v);
  if (!include) return { wanted: [], unwanted: own };
  // A vertex that has a fixed edge already takes no third.
  const isFixed = (edge: number): boolean => graph.forcedEdges.includes(edge);
  const crowded = [u, v].map(edgesAt).filter((edges) => edges.some(isFixed));
  return { wanted: own, unwanted: crowded.flat().filter((edge) => !isFixed(edge) && edge !== own[0]) };
}

/** Leaves the relaxation solved at the mean of the later duals. False if the candidates have no 1-tree. */
function ascendBriefly(context: AscentContext, iterations: number): boolean {
  const { relaxation } = context.oracle;
  const { penalties, subgradient, pool, model } = relaxation;
  const { cutInterval } = SMOOTHING;
  const step = context.newStep(SMOOTHING);
  const state = { progress: FIRST_PROGRESS, value: 0.5, squaredNorm: 0, subgradient, penalties };
  const means = new Float64Array(penalties.length);
  const counted = Math.ceil(iterations / 2);
  for (const pooled of pool.cuts) [pooled.momentum, pooled.variance, pooled.weightSum] = [0, 1, 0];
  for (let count = 0; count < iterations; count++) {
    if (!relaxation.solve(count % cutInterval > 0)) return false;
    state.value = relaxation.value / model.scale;
    state.squaredNorm = relaxation.squaredNorm;
    state.progress = FIRST_PROGRESS + ((LAST_PROGRESS - FIRST_PROGRESS) * count) / iterations;
    step(state);
    if ((count + 1) % cutInterval === 0) {
      relaxation.measureCuts();
      stepCuts(pool.cuts, state.progress, SMOOTHING, cutInterval);
    }
    if (count < iterations - counted) continue;
    for (let vertex = 0; vertex < means.length; vertex++) means[vertex] += penalties[vertex] / counted;
    for (const pooled of pool.cuts) pooled.weightSum += pooled.weight / counted;
  }
  penalties.set(means);
  for (const pooled of pool.cuts) pooled.weight = pooled.weightSum;
  return relaxation.solve();
}

function gainOnEdges(context: AscentContext, side: Side, iterations: number): number {
  const { relaxation } = context.oracle;
  const { usage } = relaxation.graph;
  const pins = pinsOf(relaxation, side);
  relaxation.pins = pins;
  const isFeasible = ascendBriefly(context, iterations);
  const pinned = relaxation.value;
  relaxation.pins = undefined;
  if (!isFeasible) return Infinity;
  relaxation.solve();
  const usageOf = (edges: readonly number[]): number => edges.reduce((sum, edge) => sum + usage[edge], 0);
  const isWanted = side.include !== undefined || side.crossing?.side === "atLeast";
  const way = isWanted ? Math.max(0, 1 - usageOf(pins.wanted)) : usageOf(pins.unwanted);
  return ((pinned - relaxation.value) * way) / relaxation.model.scale;
}

/** A set that is worth a split is crossed about three times, which is 1 from either side's limit. */
function gainOnSet(context: AscentContext, crossing: CrossingCut, iterations: number): number {
  const { pool } = context.oracle.relaxation;
  if (pool.hasKey(crossing.key)) return 0;
  const added = pool.add(crossing, context.clusters.unit);
  const gain = ascendBriefly(context, iterations) ? added.weight : Infinity;
  pool.filter((pooled) => pooled !== added);
  return gain;
}

/** Each side's gain in cost units; 0 for those that there was no time for. The usages are left as they were. */
export function* trySides(context: AscentContext, sides: readonly Side[], iterations: number): Work<number[]> {
  const { relaxation } = context.oracle;
  relaxation.relaxCounts(context.clusters.unit);
  const start = relaxation.save();
  const gains = sides.map(() => 0);
  for (const [index, side] of sides.entries()) {
    yield;
    if (context.monitor.clock.stop) break;
    relaxation.restore(start);
    gains[index] =
      side.crossing && !side.crossing.to
        ? gainOnSet(context, side.crossing, iterations)
        : gainOnEdges(context, side, iterations);
  }
  relaxation.restore(start);
  relaxation.forgetUses();
  return gains;
}
