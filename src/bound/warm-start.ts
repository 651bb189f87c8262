/** The part of a result that a later call can start from. Plain data, so it survives structuredClone. */
import { type Cut, isValidCut, mapCut } from "../cuts/cut.js";
import { InputError } from "../instance/errors.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import type { WeightedCut } from "./duals.js";

/** The candidate graph: edge i joins ends[2 i] and ends[2 i + 1], and was in the share usage[i] of recent 1-trees. */
export interface Candidates {
  readonly ends: Int32Array;
  readonly usage: Float64Array;
}

/** Vertices are those of the symmetric form, and amounts are in cost units. */
export interface WarmStart {
  readonly penalties: ArrayLike<number>;
  readonly cuts?: readonly WeightedCut[];
  readonly candidates?: Candidates;
  readonly root?: number;
  readonly method?: string;
}

/** The same in the model's numbers. The penalties are for the pool's border form. */
export interface WarmState {
  readonly penalties: Float64Array;
  readonly cuts: WeightedCut[];
  /** The values are usages. */
  readonly candidates: EdgeBuffer;
}

function unfit(what: string): InputError {
  return new InputError("option", `the warm start does not fit this instance: ${what}`);
}

/** Nothing is taken on trust: an invalid cut would make the bound invalid. */
export function readWarmStart(model: Model, warm: WarmStart): WarmState {
  const { size, fromForm, toForm } = model;
  if (warm.penalties?.length !== size)
    throw unfit(`${size} penalties expected, ${warm.penalties?.length ?? "none"} found`);
  const penalties = new Float64Array(size);
  for (let vertex = 0; vertex < size; vertex++) penalties[vertex] = warm.penalties[toForm[vertex]];
  if (!penalties.every(Number.isFinite)) throw unfit("a penalty is not a finite number");
  const cuts = (warm.cuts ?? []).map((given: WeightedCut): WeightedCut => {
    const { multiplier } = given;
    if (!isValidCut(given, size) || !(multiplier >= 0 && multiplier < Infinity)) {
      throw unfit("a cut is not a blossom or comb with a finite multiplier from 0");
    }
    const cut: Cut = mapCut(given, (vertex: number): number => fromForm[vertex]);
    for (const vertex of cut.handle) penalties[vertex] += multiplier / 2;
    return { handle: cut.handle, teeth: cut.teeth, multiplier };
  });
  const { ends, usage } = warm.candidates ?? { ends: [], usage: [] };
  const candidates = new EdgeBuffer(usage.length);
  for (let edge = 0; edge < usage.length; edge++) {
    const u = fromForm[ends[2 * edge]];
    const v = fromForm[ends[2 * edge + 1]];
    if (u === undefined || v === undefined) throw unfit("a candidate edge names no vertex");
    candidates.add(u, v, usage[edge]);
  }
  return { penalties, cuts, candidates };
}
