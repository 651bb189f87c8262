/** Chooses the special vertex, and the blossoms that make up the second class. */
import { type Cut, isBlossom } from "../cuts/cut.js";
import type { PooledCut } from "../cuts/pool.js";
import { incidenceOf } from "../tree/candidate-graph.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { SecondClass } from "./classes.js";
import type { Run } from "./run.js";

/** A class of blossoms, and the weight on the border form that they have in common. */
export interface Selection {
  readonly blossoms: Cut[];
  readonly weight: number;
}

const THRESHOLDS_TRIED = 24;

export function degreesOf(tree: EdgeBuffer, size: number): Int32Array {
  const degrees = new Int32Array(size);
  for (let edge = 0; edge < tree.count; edge++) {
    degrees[tree.tails[edge]]++;
    degrees[tree.heads[edge]]++;
  }
  return degrees;
}

/** The caller's choice, or else the vertex outside `second` whose degree in `tree` is furthest from 2, if any. */
export function chooseSpecial(run: Run, tree: EdgeBuffer, second: SecondClass | undefined): readonly number[] {
  const { special, root } = run.statement;
  if (special) return special;
  // Nearly every vertex has an edge above a threshold.
  if (second && second.threshold < Infinity) return [];
  const degrees = degreesOf(tree, run.model.size);
  const taken = (second?.blossoms ?? []).flatMap(({ handle, teeth }: Cut): (readonly number[])[] => [handle, ...teeth]);
  for (const vertices of [[root], ...taken, ...(second?.edges ?? [])])
    for (const vertex of vertices) degrees[vertex] = -1;
  let best = -1;
  for (let vertex = 0; vertex < degrees.length; vertex++) {
    if (degrees[vertex] >= 0 && (best < 0 || Math.abs(degrees[vertex] - 2) > Math.abs(degrees[best] - 2)))
      best = vertex;
  }
  return best < 0 ? [] : [best];
}

/** Takes blossoms in order, skipping those that touch `avoided` or would share an edge with an earlier one. */
function packBlossoms(blossoms: readonly Cut[], avoided: readonly number[]): Cut[] {
  const setsAt = new Map<number, number[]>();
  let setCount = 0;
  const clashes = (members: readonly number[]): boolean => {
    const met = members.flatMap((vertex: number): number[] => setsAt.get(vertex) ?? []);
    return new Set(met).size < met.length || members.some((vertex: number): boolean => avoided.includes(vertex));
  };
  return blossoms.filter(({ handle, teeth }: Cut): boolean => {
    if (teeth.some(clashes) || clashes(handle)) return false;
    for (const members of [handle, ...teeth]) {
      for (const vertex of members) setsAt.set(vertex, [...(setsAt.get(vertex) ?? []), setCount]);
      setCount++;
    }
    return true;
  });
}

/**
 * One count gives all its blossoms one multiplier t, and each blossom that deserves at least t then gains about t. So
 * take the t that maximises t times the number of such blossoms that fit together, packing small ones first.
 */
export function selectBlossoms(pool: readonly PooledCut[], avoided: readonly number[]): Selection {
  const weighted = pool.filter((pooled: PooledCut): boolean => pooled.weight > 0 && isBlossom(pooled.cut));
  const weights = Float64Array.from(weighted, (pooled: PooledCut): number => pooled.weight)
    .sort()
    .reverse();
  weighted.sort((a: PooledCut, b: PooledCut): number => a.cut.handle.length - b.cut.handle.length);
  const growth = weights.length ** (1 / THRESHOLDS_TRIED);
  let best: Selection = { blossoms: [], weight: 0 };
  for (let rank = 1; rank <= weights.length; rank = Math.max(rank + 1, Math.floor(rank * growth))) {
    const weight = weights[rank - 1];
    if (weight * rank <= best.weight * best.blossoms.length) continue;
    const deserving = weighted.filter((pooled: PooledCut): boolean => pooled.weight >= weight);
    const blossoms = packBlossoms(
      deserving.map((pooled: PooledCut): Cut => pooled.cut),
      avoided,
    );
    if (weight * blossoms.length > best.weight * best.blossoms.length) best = { blossoms, weight };
  }
  return best;
}

/** A single 1-tree has no fractional edges, but each vertex of degree over 2 is the handle of a violated blossom. */
export function starBlossoms(tree: EdgeBuffer, size: number, avoided: readonly number[]): Cut[] {
  const tails = tree.tails.subarray(0, tree.count);
  const { starts, items } = incidenceOf({ vertexCount: size, tails, heads: tree.heads });
  const stars: Cut[] = [];
  for (let centre = 0; centre < size; centre++) {
    const teeth = Array.from(items.subarray(starts[centre], starts[centre + 1]), (edge: number): number[] => [
      tails[edge],
      tree.heads[edge],
    ]);
    if (teeth.length > 2) stars.push({ handle: [centre], teeth: teeth.slice(0, 3) });
  }
  return packBlossoms(stars, avoided);
}
