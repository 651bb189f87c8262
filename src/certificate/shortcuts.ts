/**
 * Spares most of the sums over cuts, each of which takes a step for every cut around the edge. Inside a large cut the
 * penalties are low, so nearly every edge looks light until the cuts are added. But their sum W obeys a triangle inequality:
 *
 *     W(u, v) >= W(u, w) + W(w, v) - W(w, w)   for any vertex w
 *
 * That holds for a handle's ends and for each set, so by induction for the parents, and then for the halved sum, as
 * W(w, w) is rounded up and the others down. Give neighbouring vertices one *pivot*, and use it at both ends of an edge.
 * Then one sum between two pivots bounds those of all edges between their groups, and closely.
 */
import { pairKey } from "../instance/instance.js";
import type { Box } from "./boxes.js";
import type { Weigher } from "./cut-weights.js";

/** Three sums up to this add up exactly. A greater one may be lowered where it is added, but not where it is taken away. */
const EXACT_SUM = 2 ** 49;

/** The same weigher, but quicker for edges that are much too heavy. The vertices of each innermost box share a pivot. */
export function withPivots(weigh: Weigher, size: number, top: Box): Weigher {
  const sum = (u: number, v: number): number => Math.min(EXACT_SUM, weigh(u, v, Infinity));
  const pivots = new Int32Array(size);
  /** Vertex v to W(w, v) - W(w, w) at its pivot w. */
  const offsets = new Float64Array(size).fill(-Infinity);
  const assign = ({ vertices, halves }: Box): void => {
    halves.forEach(assign);
    const pivot = vertices[0];
    const own = halves.length > 0 ? Infinity : sum(pivot, pivot);
    for (const v of own < EXACT_SUM ? vertices : []) [pivots[v], offsets[v]] = [pivot, sum(pivot, v) - own];
  };
  assign(top);
  // Each pivot's latest sum, and its other end. One group is asked about many times in a row.
  const [latest, latestFrom] = [new Float64Array(size), new Int32Array(size).fill(-1)];
  return (u: number, v: number, enough: number): number => {
    if (enough === Infinity) return weigh(u, v, enough);
    const [from, to] = [pivots[u], pivots[v]];
    if (latestFrom[to] !== from) [latest[to], latestFrom[to]] = [sum(from, to), from];
    const least = offsets[u] + latest[to] + offsets[v];
    return least >= enough ? least : weigh(u, v, enough);
  };
}

/** The same weigher, for a list of edges that are each asked about several times. */
export function remembering(weigh: Weigher, size: number): Weigher {
  const sums = new Map<number, number>();
  return (u: number, v: number): number => {
    const sum = sums.get(pairKey(u, v, size)) ?? weigh(u, v, Infinity);
    sums.set(pairKey(u, v, size), sum);
    return sum;
  };
}
