/** Lists of edges, each an array of tails, one of heads and one of values. */
import {
  type Address,
  choose,
  clearBytes,
  flag,
  head,
  type Int,
  int,
  larger,
  type Real,
  real,
  setEnds,
  setInt,
  setReal,
  tail,
} from "./machine.js";

/** Writes the listed edges, in that order, to `picked`: their values, then their tails, then their heads. */
export function pickEdges(
  count: Int,
  list: Address,
  tails: Address,
  heads: Address,
  values: Address,
  picked: Address,
): void {
  for (let index = 0; index < count; index++) {
    const edge = int(list, index);
    setReal(picked, index, real(values, edge));
    setInt(picked + 8 * count, index, int(tails, edge));
    setInt(picked + 12 * count, index, int(heads, edge));
  }
}

function ownerOf(u: Int, v: Int, root: Int, vertexCount: Int): Int {
  return u === root || v === root ? vertexCount : u < v ? u : v;
}

/**
 * Lists the edges by their lower ends, with those at the root last, and each only once. Loops are left out. The edges
 * from `firstValued` on have `values`, and count only if that is at least `least`. Returns the number listed.
 *
 * A listed edge's tail is its lower end or the root, and its value is the greatest of its copies', and at least 0.
 * These values replace `tails`, which needs room for them. `work` has room for two integers for each vertex, and two more.
 */
export function mergeEdges(
  vertexCount: Int,
  root: Int,
  edgeCount: Int,
  tails: Address,
  heads: Address,
  firstValued: Int,
  values: Address,
  least: Real,
  work: Address,
  listedTails: Address,
  listedHeads: Address,
): Int {
  const ends = work;
  clearBytes(ends, 4 * (vertexCount + 2));
  for (let edge = 0; edge < edgeCount; edge++) {
    const u = int(tails, edge);
    const v = int(heads, edge);
    const counts = flag(u !== v) & flag(edge < firstValued || !(real(values, edge - firstValued) < least));
    const owner = choose(counts !== 0, ownerOf(u, v, root, vertexCount), -1);
    setInt(tails, edge, owner);
    setInt(heads, edge, u ^ v);
    setInt(ends, owner + 1, int(ends, owner + 1) + counts);
  }
  for (let owner = 1; owner <= vertexCount; owner++) setInt(ends, owner, int(ends, owner) + int(ends, owner - 1));
  // Each edge is read from here before its place is written to.
  const byOwner = listedHeads;
  for (let edge = 0; edge < edgeCount; edge++) {
    const owner = int(tails, edge);
    if (owner < 0) continue;
    setInt(byOwner, int(ends, owner), edge);
    setInt(ends, owner, int(ends, owner) + 1);
  }
  // Vertex to one more than the place in the list of the latest edge to it.
  const latest = ends + 4 * (vertexCount + 2);
  clearBytes(latest, 4 * vertexCount);
  const listedValues = tails;
  let kept = 0;
  for (let owner = 0, at = 0; owner <= vertexCount; owner++) {
    const u = owner === vertexCount ? root : owner;
    for (const first = kept; at < int(ends, owner); at++) {
      const edge = int(byOwner, at);
      const v = int(heads, edge) ^ u;
      if (int(latest, v) <= first) {
        setInt(listedTails, kept, u);
        setInt(listedHeads, kept, v);
        setReal(listedValues, kept++, 0);
        setInt(latest, v, kept);
      }
      const place = int(latest, v) - 1;
      if (edge >= firstValued)
        setReal(listedValues, place, larger(real(listedValues, place), real(values, edge - firstValued)));
    }
  }
  return kept;
}

export function pairEnds(count: Int, tails: Address, heads: Address, ends: Address): void {
  for (let edge = 0; edge < count; edge++) setEnds(ends, edge, int(tails, edge), int(heads, edge));
}

/** Writes the ends of the listed edges to `tails` and `heads`. */
export function pickEnds(count: Int, list: Address, ends: Address, tails: Address, heads: Address): void {
  for (let index = 0; index < count; index++) {
    setInt(tails, index, tail(ends, int(list, index)));
    setInt(heads, index, head(ends, int(list, index)));
  }
}

/** Vertex v gets the edges from incident[starts[v]] to incident[starts[v + 1] - 1], and in `across` their other ends. */
export function listIncidence(
  vertexCount: Int,
  edgeCount: Int,
  ends: Address,
  starts: Address,
  incident: Address,
  across: Address,
): void {
  clearBytes(starts, 4 * vertexCount + 8);
  for (let at = 0; at < 2 * edgeCount; at++) setInt(starts, int(ends, at) + 2, int(starts, int(ends, at) + 2) + 1);
  for (let vertex = 2; vertex <= vertexCount; vertex++)
    setInt(starts, vertex, int(starts, vertex) + int(starts, vertex - 1));
  for (let at = 0; at < 2 * edgeCount; at++) {
    const place = int(starts, int(ends, at) + 1);
    setInt(starts, int(ends, at) + 1, place + 1);
    setInt(incident, place, at >> 1);
    setInt(across, place, int(ends, at ^ 1));
  }
}
