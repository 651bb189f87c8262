/**
 * What the pool, pricing, warm starts and certificates know of a cut: an inequality a.x <= limit that every tour obeys,
 * with whole coefficients that are not negative. Only a user's constraint has others, as a `row`.
 *
 * Iterations use its *border form*, twice the cut less s(v) times each degree equation:
 *
 *     sum over edges of (2 a(uv) - s(u) - s(v)) x(uv) <= 2 limit - 2 sum(s)
 *
 * The family chooses s so that few edges keep a coefficient; for a set, s = 1 leaves only its border. A weight w on
 * that form equals the multiplier 2 w on the cut itself, with each penalty lowered by w s(v).
 */

import type { SymmetricForm } from "../instance/forms/form.js";
import { scramble } from "../instance/random.js";
import type { Block } from "../tree/candidates/block.js";
import type { EdgeRow } from "../tree/candidates/edge-weights.js";

export interface CutBlock extends Block {
  /** Group to its s. */
  readonly shifts: Float64Array;
}

export interface Cut {
  /** The coefficients, and the shifts, are the sums of those of the blocks. */
  readonly blocks: readonly CutBlock[];
  readonly row?: EdgeRow | undefined;
  readonly limit: number;
  /** A power of two that makes every shift whole. */
  readonly grain: number;
  /** Equal for equal cuts. A rare collision only keeps a cut out of the pool. */
  readonly key: number;
  /** How far its weight may have to move, in the instance's unit. */
  readonly stepScale: number;
  /** Where nothing says how large its weight will be, this share of that is added to the scale of its steps. */
  readonly growth?: number;
  /** It holds only because the call says so. No method drops it, or takes it from a warm start. */
  readonly isCondition?: boolean;
}

export interface MultipliedCut<Kind extends Cut = Cut> {
  readonly cut: Kind;
  readonly multiplier: number;
}

/** The model's vertex to the one that plain data name, and back. */
export interface Numbering {
  readonly toForm: Int32Array;
  readonly fromForm: Int32Array;
  readonly form?: SymmetricForm;
}

/** Gives the same cut, if that is in memory already. */
export type TwinFinder = <Kind extends Cut>(cut: Kind) => Kind | undefined;

/** One kind of cut, and its form as plain data in results, warm starts and certificates. */
export interface CutFamily<Data> {
  /** Takes nothing on trust, as an invalid cut would make a bound invalid. Returns the fault if there is one. */
  read(listed: readonly Data[], numbering: Numbering, twinOf?: TwinFinder): MultipliedCut[] | string;
  /** Those of the cuts that belong to the family. */
  write(cuts: readonly MultipliedCut[], numbering: Numbering): readonly Data[];
}

/** Lowers each vertex's penalty by `weight` times its shift. */
export function lowerPenalties(penalties: Float64Array, { blocks }: Cut, weight: number): void {
  for (const { members, groups, shifts } of blocks)
    for (let at = 0; at < members.length; at++) penalties[members[at]] -= weight * shifts[groups ? groups[at] : 1];
}

/** The same for a set in any order. */
export function hashSet(members: ArrayLike<number>, salt: number): number {
  let sum = 0;
  for (let at = 0; at < members.length; at++) sum = (sum + scramble(members[at] + salt)) | 0;
  return scramble(sum);
}

export function isMultiplier(given: unknown): boolean {
  return typeof given === "number" && given >= 0 && given < Infinity;
}
