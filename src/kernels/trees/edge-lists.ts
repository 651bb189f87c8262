/** Lists of edges, each an array of tails, one of heads and one of values. */
import {
  type Address,
  choose,
  copyBytes,
  flag,
  head,
  type Int,
  int,
  larger,
  lesserInt,
  type Real,
  real,
  setEnds,
  setInt,
  setReal,
  tail,
} from "../machine.js";
import { clearLists, countIn, placeIn, startLists } from "../sorting.js";
import { graph, listed, merger, oneTree, picked } from "./frames.js";
import { loopUnfree } from "./listed-edges.js";

/**
 * Lists the merger's edges by their lower ends, with those at the root last, and each only once. The last `fixedCount`
 * are fixed, and of the others only the free ones count. One with a value counts only if that is at least `least`.
 * If that is Infinity, it still gives its value to a copy that counts.
 * A listed edge's tail is its lower end or the root, and its value the greatest of its copies', and at least 0.
 * Returns the number listed.
 */
export function mergeEdges(root: Int, fixedCount: Int, least: Real): Int {
  const size = merger.vertexCount;
  const tails = merger.tails;
  const heads = merger.heads;
  const firstValued = merger.count - merger.valuedCount;
  const firstFixed = merger.count - fixedCount;
  const floor: Real = least < Infinity ? least : 0;
  loopUnfree(firstFixed, tails, heads, merger.forcedDegrees, merger.blockedStarts, merger.blockedItems);
  clearLists(merger.starts, size + 2);
  for (let edge = 0; edge < merger.count; edge++) {
    const u = int(tails, edge);
    const v = int(heads, edge);
    const counts = flag(u !== v) & flag(edge < firstValued || !(real(merger.values, edge - firstValued) < floor));
    const owner = choose(counts === 0, size + 1, u === root || v === root ? size : lesserInt(u, v));
    setInt(tails, edge, owner);
    setInt(heads, edge, u ^ v);
    countIn(merger.starts, owner);
  }
  startLists(merger.starts, size + 2);
  // Each edge is read from here before its place is written to.
  const byOwner = merger.mergedHeads;
  for (let edge = 0; edge < merger.count; edge++) setInt(byOwner, placeIn(merger.starts, int(tails, edge)), edge);
  const values = merger.mergedValues;
  let kept = 0;
  for (let owner = 0, at = 0; owner <= size; owner++) {
    const u = owner === size ? root : owner;
    for (const first = kept; at < int(merger.starts, owner + 1); at++) {
      const edge = int(byOwner, at);
      const v = int(heads, edge) ^ u;
      if (int(merger.latest, v) <= first) {
        if (least > floor && edge >= firstValued && edge < firstFixed) continue;
        setInt(merger.mergedTails, kept, u);
        setInt(merger.mergedHeads, kept, v);
        setReal(values, kept++, 0);
        setInt(merger.latest, v, kept);
      }
      const place = int(merger.latest, v) - 1;
      if (edge >= firstValued)
        setReal(values, place, larger(real(values, place), real(merger.values, edge - firstValued)));
    }
  }
  return kept;
}

/** Makes the listed edges the graph, and their values its costs and weights. */
export function takeGraph(): void {
  for (let edge = 0; edge < graph.edgeCount; edge++)
    setEnds(graph.ends, edge, int(listed.tails, edge), int(listed.heads, edge));
  copyBytes(graph.costs, listed.values, 8 * graph.edgeCount);
  copyBytes(graph.weights, listed.values, 8 * graph.edgeCount);
}

export function pickOneTree(): void {
  for (let index = 0; index < picked.count; index++) {
    setInt(picked.tails, index, tail(graph.ends, int(oneTree.edges, index)));
    setInt(picked.heads, index, head(graph.ends, int(oneTree.edges, index)));
  }
}

/** Vertex v gets the edges from incident[starts[v]] to incident[starts[v + 1] - 1], and in `across` their other ends. @noinline */
export function listIncidence(
  vertexCount: Int,
  edgeCount: Int,
  ends: Address,
  starts: Address,
  incident: Address,
  across: Address,
): void {
  clearLists(starts, vertexCount);
  for (let at = 0; at < 2 * edgeCount; at++) countIn(starts, int(ends, at));
  startLists(starts, vertexCount);
  for (let at = 0; at < 2 * edgeCount; at++) {
    const place = placeIn(starts, int(ends, at));
    setInt(incident, place, at >> 1);
    setInt(across, place, int(ends, at ^ 1));
  }
}
