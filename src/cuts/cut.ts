/**
 * Blossoms and combs. For a handle H and an odd number k of teeth T, every tour has
 *
 *     x(E(H)) + sum x(E(T)) <= |H| + sum (|T| - 1) - (k + 1) / 2
 *
 * where x(E(W)) counts its edges inside W. The teeth are distinct edges with one end in H, or disjoint sets that
 * each meet H and its complement and are not all vertices. A tour crosses the handle's border an even number of
 * times, and that parity is what the subtour LP does not see.
 */
import { pairKey } from "../instance/instance.js";
import { scramble } from "../instance/random.js";

export interface Cut {
  readonly handle: readonly number[];
  readonly teeth: readonly (readonly number[])[];
}

export function rightHandSide({ handle, teeth }: Cut): number {
  let total = handle.length - (teeth.length + 1) / 2;
  for (const tooth of teeth) total += tooth.length - 1;
  return total;
}

export function isBlossom(cut: Cut): boolean {
  return cut.teeth.every((tooth: readonly number[]): boolean => tooth.length === 2);
}

export function mapCut(
  { handle, teeth }: Cut,
  rename: (vertex: number) => number,
): { handle: number[]; teeth: number[][] } {
  return { handle: handle.map(rename), teeth: teeth.map((tooth: readonly number[]): number[] => tooth.map(rename)) };
}

/** True if the cut has one of the two forms above, on the vertices 0 to size - 1. */
export function isValidCut(cut: Cut, size: number): boolean {
  const { teeth } = cut;
  const handle = new Set(cut.handle);
  const isVertex = (vertex: number): boolean => Number.isInteger(vertex) && vertex >= 0 && vertex < size;
  if (teeth.length % 2 === 0 || handle.size < cut.handle.length || !cut.handle.every(isVertex)) return false;
  const asEdges = isBlossom(cut);
  const used = new Set<number>();
  let expected = 0;
  for (const tooth of teeth) {
    let inside = 0;
    for (const vertex of tooth) {
      if (!isVertex(vertex)) return false;
      inside += +handle.has(vertex);
      used.add(asEdges ? pairKey(tooth[0], tooth[1], size) : vertex);
    }
    if (inside === 0 || inside === tooth.length || tooth.length === size) return false;
    expected += asEdges ? 1 : tooth.length;
  }
  return used.size === expected;
}

function hashSet(members: readonly number[], salt: number): number {
  let sum = 0;
  for (const vertex of members) sum = (sum + scramble(vertex + salt)) | 0;
  return scramble(sum);
}

/** Equal for cuts with the same sets in any order. A rare collision only keeps a cut out of the pool. */
export function cutKey({ handle, teeth }: Cut): number {
  let key = hashSet(handle, 0x3c6ef372);
  for (const tooth of teeth) key = (key + hashSet(tooth, 1)) | 0;
  return key;
}
