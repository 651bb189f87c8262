/**
 * Partition crossover. The edges in which two cycles differ fall into connected parts. Where both cycles pair up a
 * part's entrances and exits alike, either one's way through it fits into the other, so the lighter is taken. The
 * remaining parts are taken together from one cycle.
 */

import { DisjointSets } from "../matroid/basics/disjoint-sets.js";
import type { TourMemory } from "./memory.js";

/** For the vertex at which the cycle enters or leaves a part, the one at the other end of that visit; otherwise -1. */
function visitEnds(cycle: Int32Array, partOf: Int32Array): Int32Array {
  const differing = cycle.filter((vertex: number): boolean => partOf[vertex] >= 0);
  const { length } = differing;
  const ends = new Int32Array(cycle.length).fill(-1);
  for (let at = 0; at < length; at++) {
    const entrance = differing[at];
    if (partOf[entrance] === partOf[differing[(at || length) - 1]]) continue;
    let last = at;
    while (partOf[differing[(last + 1) % length]] === partOf[entrance]) last++;
    ends[entrance] = differing[last % length];
    ends[differing[last % length]] = entrance;
  }
  return ends;
}

/** No heavier than either cycle. */
export function crossover(memory: TourMemory, first: Int32Array, second: Int32Array): Int32Array {
  const { problem } = memory;
  const { size } = problem;
  const links = [memory.linksOf(first), memory.linksOf(second)];
  const parts = new DisjointSets(size);
  /** Vertex to how much lighter the second cycle's edges at it are, or NaN where they are the same edges. */
  const savings = new Float64Array(size).fill(Number.NaN);
  for (let side = 0; side < 2; side++) {
    const [own, other] = [links[side], links[1 - side]];
    for (let at = 0; at < 2 * size; at++) {
      if (own[at] === other[at] || own[at] === other[at ^ 1]) continue;
      parts.union(at >> 1, own[at]);
      savings[at >> 1] = (savings[at >> 1] || 0) + (1 - 2 * side) * problem.plainWeight(at >> 1, own[at]);
    }
  }
  const partOf = new Int32Array(size).map((_: number, vertex: number): number =>
    Number.isNaN(savings[vertex]) ? -1 : parts.find(vertex),
  );
  const [firstEnds, secondEnds] = [visitEnds(first, partOf), visitEnds(second, partOf)];
  /** Part to the one that it is decided with: itself, or `size` for all that do not fit alone. */
  const decidedBy = new Int32Array(size).map((_: number, part: number): number => part);
  for (let vertex = 0; vertex < size; vertex++)
    if (firstEnds[vertex] !== secondEnds[vertex]) decidedBy[partOf[vertex]] = size;
  const totals = new Float64Array(size + 1);
  for (let vertex = 0; vertex < size; vertex++)
    if (partOf[vertex] >= 0) totals[decidedBy[partOf[vertex]]] += savings[vertex];
  const [child] = links;
  for (let at = 0; at < 2 * size; at++)
    if (partOf[at >> 1] >= 0 && totals[decidedBy[partOf[at >> 1]]] > 0) child[at] = links[1][at];
  return memory.cycleAlong(child);
}
