/** Lists of edges, each an array of tails, one of heads and one of values. */
import { type Address, clearBytes, type Int, int, type Real, real, setInt, setReal } from "./machine.js";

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
 * Lists the edges by their lower ends, with those at the root last, and each only once, with its greatest value. From
 * `firstOptional` on, one whose value is below `least` is left out. Returns the number listed. `work` has room for two
 * integers for each vertex, and two more. Afterwards, a listed edge's tail is its lower end, or the root.
 */
export function mergeEdges(
  vertexCount: Int,
  root: Int,
  edgeCount: Int,
  tails: Address,
  heads: Address,
  values: Address,
  firstOptional: Int,
  least: Real,
  work: Address,
  list: Address,
): Int {
  const ends = work;
  clearBytes(ends, 4 * (vertexCount + 2));
  for (let edge = 0; edge < edgeCount; edge++) {
    if (edge >= firstOptional && real(values, edge) < least) continue;
    const owner = ownerOf(int(tails, edge), int(heads, edge), root, vertexCount);
    setInt(ends, owner + 1, int(ends, owner + 1) + 1);
  }
  for (let owner = 1; owner <= vertexCount; owner++) setInt(ends, owner, int(ends, owner) + int(ends, owner - 1));
  for (let edge = 0; edge < edgeCount; edge++) {
    if (edge >= firstOptional && real(values, edge) < least) continue;
    const owner = ownerOf(int(tails, edge), int(heads, edge), root, vertexCount);
    setInt(list, int(ends, owner), edge);
    setInt(ends, owner, int(ends, owner) + 1);
  }
  // Vertex to one more than the place in the list of the latest edge to it.
  const latest = ends + 4 * (vertexCount + 2);
  clearBytes(latest, 4 * vertexCount);
  let kept = 0;
  for (let owner = 0, at = 0; owner <= vertexCount; owner++) {
    const u = owner === vertexCount ? root : owner;
    for (const first = kept; at < int(ends, owner); at++) {
      const edge = int(list, at);
      const v = int(tails, edge) ^ int(heads, edge) ^ u;
      if (int(latest, v) > first) {
        const twin = int(list, int(latest, v) - 1);
        if (real(values, edge) > real(values, twin)) setReal(values, twin, real(values, edge));
        continue;
      }
      setInt(tails, edge, u);
      setInt(heads, edge, v);
      setInt(list, kept++, edge);
      setInt(latest, v, kept);
    }
  }
  return kept;
}
