/**
 * Blossoms and combs. For a handle H and an odd number k of teeth T, every tour has
 *
 *     x(E(H)) + sum x(E(T)) <= |H| + sum (|T| - 1) - (k + 1) / 2
 *
 * where x(E(W)) counts its edges inside W. The teeth are distinct edges with one end in H, or disjoint sets that
 * each meet H and its complement and are not all vertices. A tour crosses the handle's border an even number of
 * times, and that parity is what the subtour LP does not see.
 */
import { pairKey } from "../../instance/instance.js";
import { setBlock } from "../../tree/candidates/block.js";
import {
  type Cut,
  type CutBlock,
  type CutFamily,
  hashSet,
  isMultiplier,
  type MultipliedCut,
  type Numbering,
} from "../cut.js";

export interface Comb {
  readonly handle: readonly number[];
  readonly teeth: readonly (readonly number[])[];
}

export interface WeightedCut extends Comb {
  readonly multiplier: number;
}

export function rightHandSide({ handle, teeth }: Comb): number {
  let total = handle.length - (teeth.length + 1) / 2;
  for (const tooth of teeth) total += tooth.length - 1;
  return total;
}

export function isBlossom(cut: Comb): boolean {
  return cut.teeth.every((tooth: readonly number[]): boolean => tooth.length === 2);
}

/** For a valid comb: each tooth has one vertex in the handle, as a blossom's has. No edge then lies in two of its sets. */
export function isSlim({ handle, teeth }: Comb): boolean {
  return teeth.every((tooth) => tooth.length === 2 || tooth.filter((vertex) => handle.includes(vertex)).length === 1);
}

/** The same cut, with the other side of the border as its handle. */
export function turnedOver({ handle, teeth }: Comb, size: number): Comb {
  const inside = new Uint8Array(size);
  for (const vertex of handle) inside[vertex] = 1;
  const outside: number[] = [];
  for (let vertex = 0; vertex < size; vertex++) if (!inside[vertex]) outside.push(vertex);
  return { handle: outside, teeth };
}

export function mapComb({ handle, teeth }: Comb, names: Int32Array): { handle: number[]; teeth: number[][] } {
  const rename = (vertex: number): number => names[vertex];
  return { handle: handle.map(rename), teeth: teeth.map((tooth: readonly number[]): number[] => tooth.map(rename)) };
}

/** True if the cut has one of the two forms above, on the vertices 0 to size - 1. */
export function isValidComb(cut: Comb, size: number): boolean {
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

/** Equal for cuts with the same sets in any order. */
export function combKey({ handle, teeth }: Comb): number {
  let key = hashSet(handle, 0x3c6ef372);
  for (const tooth of teeth) key = (key + hashSet(tooth, 1)) | 0;
  return key;
}

/** The handle is priced by its border, whose count is free of the noise in the handle's degrees. */
const HANDLE_SHIFTS = Float64Array.of(0, 1);
const TOOTH_SHIFTS = Float64Array.of(0, 0);

function blockOf(set: readonly number[], shifts: Float64Array): CutBlock {
  const { members, groups, groupCount, table, greatest } = setBlock(set);
  return { members, groups, groupCount, table, greatest, shifts };
}

export class CombCut implements Comb, Cut {
  readonly handle: readonly number[];
  readonly teeth: readonly (readonly number[])[];
  readonly blocks: readonly CutBlock[];
  readonly limit: number;
  readonly key: number;
  readonly grain: number = 1;
  readonly stepScale: number = 0.25;

  constructor(comb: Comb) {
    this.handle = comb.handle;
    this.teeth = comb.teeth;
    this.blocks = [
      blockOf(comb.handle, HANDLE_SHIFTS),
      ...comb.teeth.map((tooth: readonly number[]): CutBlock => blockOf(tooth, TOOTH_SHIFTS)),
    ];
    this.limit = rightHandSide(comb);
    this.key = combKey(comb);
  }
}

export const COMBS: CutFamily<WeightedCut> = {
  read(listed: readonly WeightedCut[], { fromForm }: Numbering): MultipliedCut[] | string {
    const cuts: MultipliedCut[] = [];
    for (const given of listed) {
      const hasLists = Array.isArray(given?.handle) && Array.isArray(given.teeth) && given.teeth.every(Array.isArray);
      if (!hasLists || !isValidComb(given, fromForm.length) || !isMultiplier(given.multiplier))
        return "a cut is not a blossom or comb with a finite multiplier from 0";
      cuts.push({ cut: new CombCut(mapComb(given, fromForm)), multiplier: given.multiplier });
    }
    return cuts;
  },
  write(cuts: readonly MultipliedCut[], { toForm }: Numbering): WeightedCut[] {
    return cuts.flatMap(({ cut, multiplier }: MultipliedCut): WeightedCut[] =>
      cut instanceof CombCut ? [{ ...mapComb(cut, toForm), multiplier }] : [],
    );
  },
};
