/** The part of a result that a later call can start from. Plain data, so it survives structuredClone. */

import { lowerPenalties, type MultipliedCut, type TwinFinder } from "../cuts/cut.js";
import type { CutLists } from "../cuts/families.js";
import { readCuts } from "../cuts/families.js";
import type { WeightedConstraint } from "../instance/conditions/constraints.js";
import { InputError } from "../instance/errors.js";
import { GRID_LIMIT } from "../kernels/trees/listed-edges.js";
import { newReals } from "../matroid/basics/slab.js";
import type { InheritedState } from "../relaxation/first-graph.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";

/** The candidate graph: edge i joins ends[2 i] and ends[2 i + 1], and was in the share usage[i] of recent 1-trees. */
export interface Candidates {
  readonly ends: Int32Array;
  readonly usage: Float64Array;
}

type SomeCuts = { readonly [Field in keyof CutLists]?: Readonly<CutLists[Field]> | undefined };

/** Vertices are those of the symmetric form, and amounts are in cost units. */
export interface WarmStart extends SomeCuts {
  readonly penalties: ArrayLike<number>;
  /** Those of the call that have the same coefficients take their multipliers. The lazy ones pass to a call with `separate`. */
  readonly constraints?: readonly WeightedConstraint[] | undefined;
  readonly candidates?: Candidates | undefined;
  readonly root?: number | undefined;
  /** Without a method, or with the status of a run that was cut short, the penalties are tried out before they are trusted. */
  readonly method?: string | undefined;
  readonly status?: string | undefined;
  /** With a cutoff, this shows how far the run has to go, and so how long its steps should be. */
  readonly value?: number | undefined;
}

/** The same in the model's numbers. The penalties are for the pool's border form. */
export interface WarmState extends InheritedState {
  /** Those that every tour obeys, and those that were only conditions of the earlier call. */
  readonly cuts: readonly MultipliedCut[];
  readonly conditions: readonly MultipliedCut[];
  readonly constraints: readonly WeightedConstraint[];
  readonly method: string | undefined;
  /** They come from a run that has reached its end. */
  readonly isSettled: boolean;
  readonly value: number | undefined;
}

const CUT_SHORT: unknown[] = ["iteration-limit", "time-limit", "interrupted"];

/** Enough to be compared. One that is taken over is checked in full then. */
function isConstraintLike(given: WeightedConstraint): boolean {
  return (
    Boolean(given) &&
    Array.isArray(given.inside ?? []) &&
    (given.terms === undefined || (Array.isArray(given.terms) && given.terms.every(Array.isArray)))
  );
}

function unfit(what: string): InputError {
  return new InputError("option", `the warm start does not fit this instance: ${what}`);
}

/** Nothing is taken on trust: an invalid cut would make the bound invalid. */
export function readWarmStart(model: Model, warm: WarmStart, twinOf?: TwinFinder): WarmState {
  const { size, fromForm, toForm } = model;
  if (warm.penalties?.length !== size)
    throw unfit(`${size} penalties expected, ${warm.penalties?.length ?? "none"} found`);
  const penalties = newReals(size);
  for (let vertex = 0; vertex < size; vertex++) penalties[vertex] = warm.penalties[toForm[vertex]];
  if (!penalties.every(Number.isFinite)) throw unfit("a penalty is not a finite number");
  const given = readCuts(warm, model, twinOf);
  if (typeof given === "string") throw unfit(given);
  // Any duals are a valid start, so those beyond the grid are brought onto it.
  const most = (2 * GRID_LIMIT) / model.scale;
  const cuts = given.map(
    ({ cut, multiplier }: MultipliedCut): MultipliedCut => ({ cut, multiplier: Math.min(most, multiplier) }),
  );
  for (const { cut, multiplier } of cuts) lowerPenalties(penalties, cut, -multiplier / 2);
  for (let vertex = 0; vertex < size; vertex++) penalties[vertex] = Math.max(-most, Math.min(most, penalties[vertex]));
  const { constraints = [] } = warm;
  if (!Array.isArray(constraints) || !constraints.every(isConstraintLike))
    throw unfit("constraints is not a list of them");
  const { ends = [], usage = [] } = warm.candidates ?? {};
  const candidates = new EdgeBuffer(usage.length ?? 0);
  for (let edge = 0; edge < usage.length; edge++) {
    const u = fromForm[ends[2 * edge]];
    const v = fromForm[ends[2 * edge + 1]];
    if (u === undefined || v === undefined) throw unfit("a candidate edge names no vertex");
    candidates.add(u, v, Math.max(0, Math.min(1, usage[edge])) || 0);
  }
  return {
    penalties,
    cuts: cuts.filter(({ cut }: MultipliedCut): boolean => !cut.isCondition),
    conditions: cuts.filter(({ cut }: MultipliedCut): boolean => cut.isCondition === true),
    constraints,
    candidates,
    method: warm.method,
    isSettled: warm.method !== undefined && !CUT_SHORT.includes(warm.status),
    value: warm.value,
  };
}
