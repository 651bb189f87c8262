/**
 * A blurred assignment of the stops to their successors, on the arcs between neighbours. Each arc has a *share*, which
 * falls exponentially with its reduced weight. Sinkhorn's scaling finds the reductions under which the shares out of
 * each stop add up to about 1, and those into it too. So a share is a guess at how likely a good tour is to take the arc.
 */
import type { Work } from "../bound/index.js";
import { FINE } from "../kernels/tours/weights.js";
import type { Neighbours } from "./neighbours.js";
import type { TourProblem } from "./problem.js";

/** As one of its ends sees it. Both ends are vertices of the doubled form. */
export interface SharedArc {
  readonly other: number;
  readonly weight: number;
  share: number;
}

export interface SoftAssignment {
  /** By vertex, the greatest share first. */
  readonly arcs: readonly (readonly SharedArc[])[];
  /** By vertex: what is taken off the weights of its arcs. */
  readonly reductions: Float64Array;
  /** A reduced weight of this much divides a share by e. */
  readonly temperature: number;
}

const SCALINGS = 40;
/** A vertex's spread runs from its lightest arc to that of this rank. */
const SPREAD_RANK = 5;

function arcsAmong(problem: TourProblem, { vertices, width }: Neighbours): SharedArc[][] {
  const arcs = Array.from({ length: problem.size }, (): SharedArc[] => []);
  for (const [slot, v] of vertices.entries()) {
    const u = Math.floor(slot / width);
    const weight = v < 0 || arcs[u].some(({ other }) => other === v) ? FINE : problem.plainWeight(u, v);
    if (weight >= FINE) continue;
    arcs[u].push({ other: v, weight, share: 0 });
    arcs[v].push({ other: u, weight, share: 0 });
  }
  return arcs.map((own) => own.sort((a, b) => a.weight - b.weight));
}

function typicalSpread(arcs: readonly SharedArc[][]): number {
  const spreads = arcs.map((own) =>
    own.length > 0 ? own[Math.min(SPREAD_RANK, own.length - 1)].weight - own[0].weight : 0,
  );
  const counted = Float64Array.from(spreads.filter(Boolean)).sort();
  return counted[counted.length >> 1] ?? 1;
}

/** `blur` is the temperature as a share of how much a stop's lightest arcs differ. */
export function* softAssignment(problem: TourProblem, neighbours: Neighbours, blur: number): Work<SoftAssignment> {
  const arcs = arcsAmong(problem, neighbours);
  const temperature = blur * typicalSpread(arcs);
  const reductions = new Float64Array(problem.size);
  for (let scaling = 0; scaling < SCALINGS; scaling++) {
    yield;
    for (const [vertex, own] of arcs.entries()) {
      // Measured from the lightest, no term overflows, and the sum is at least 1.
      let [least, sum] = [Infinity, 0];
      for (const { other, weight } of own) least = Math.min(least, weight - reductions[other]);
      for (const { other, weight } of own) sum += Math.exp((least - weight + reductions[other]) / temperature);
      if (sum > 0) reductions[vertex] = least - temperature * Math.log(sum);
    }
  }
  for (const [vertex, own] of arcs.entries()) {
    for (const arc of own)
      arc.share = Math.exp((reductions[vertex] + reductions[arc.other] - arc.weight) / temperature);
    own.sort((a, b) => b.share - a.share);
  }
  return { arcs, reductions, temperature };
}
