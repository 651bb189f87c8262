/**
 * Parity cuts. Add up the degree equations of a handle H, the subtour inequalities of some sets S, and some earlier
 * cuts, the parents. Halve the sum and round down:
 *
 *     a(uv) = floor((ends of uv in H + sets that hold u and v + the parents' a(uv)) / 2)
 *     limit = floor((2 |H| + sum (|S| - 1) + the parents' limits) / 2)
 *
 * Every tour has a.x <= limit, as its left side is whole. So a cut is valid however its parts were chosen.
 */

import { GRAIN, HALF_TEETH, KEY, SET_LIMITS } from "../../kernels/cuts/blocks.js";
import { power } from "../../matroid/basics/power.js";
import type { Cut } from "../cut.js";
import type { PackedBlock } from "../packed-block.js";

export interface Parts {
  /** The handle and then the sets, each after its length. */
  readonly listed: Int32Array;
  readonly parents: readonly ParityCut[];
}

const STEP_SCALE = 0.25;
/** Cuts up to this size move at the full scale, and larger ones slower, by this power of their size. */
const SMALL_SIZE = 10;
const SLOWING = 0.35;

/** The handle and the sets as `listed`, under other names for their vertices if those are given. */
export function listSets(sets: readonly (readonly number[])[], names?: Int32Array): Int32Array {
  const listed = new Int32Array(sets.reduce((length, set) => length + set.length, sets.length));
  let at = 0;
  for (const set of sets) {
    listed[at++] = set.length;
    for (let index = 0; index < set.length; index++) listed[at++] = names ? names[set[index]] : set[index];
  }
  return listed;
}

/** And back. */
export function setsOf(listed: Int32Array, names?: Int32Array): number[][] {
  const sets: number[][] = [];
  for (let at = 0; at < listed.length; ) {
    const set: number[] = [];
    for (let count = listed[at++]; count > 0; count--) set.push(names ? names[listed[at++]] : listed[at++]);
    // A list that has grown keeps its spare room, and a search holds very many of these.
    sets.push(set.slice());
  }
  return sets;
}

export class ParityCut implements Cut, Parts {
  readonly listed: Int32Array;
  /** Its members are in the order of their groups. */
  readonly blocks: readonly [PackedBlock];
  readonly limit: number;
  readonly grain: number;
  readonly key: number;
  readonly stepScale: number;
  /** The generations that it stands on, and about the number of teeth in all of them. */
  readonly rank: number;
  readonly size: number;

  /** `header` is that of the block. */
  constructor(
    block: PackedBlock,
    header: Int32Array,
    readonly parents: readonly ParityCut[],
  ) {
    this.listed = block.listed;
    this.blocks = [block];
    this.grain = header[GRAIN];
    this.key = header[KEY];
    let [twice, rank, size] = [header[SET_LIMITS], 0, header[HALF_TEETH] / 2];
    for (const parent of parents) {
      twice += parent.limit;
      rank = Math.max(rank, parent.rank);
      size += parent.size;
    }
    this.limit = Math.floor(twice / 2);
    this.rank = rank + 1;
    this.size = size;
    this.stepScale = STEP_SCALE / power(Math.max(1, size / SMALL_SIZE), SLOWING);
  }
}

export function withAncestors(cuts: readonly ParityCut[]): ParityCut[] {
  const all = new Set(cuts);
  for (const cut of all) for (const parent of cut.parents) all.add(parent);
  return [...all];
}
