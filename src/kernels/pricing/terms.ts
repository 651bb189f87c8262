/** The weights of tree/candidates/edge-weights.ts. A *term* is what one cut adds to the weights of the edges inside it. */

import { type Address, byte, type Int, int, type Real, real, setInt, setReal, short } from "../machine.js";
import { listed } from "../trees/frames.js";
import { onGrid, sumInParts } from "../trees/listed-edges.js";
import { duals } from "./frames.js";

/** Loads the vertex if `presence` is 1, and unloads it if that is 0. */
export function loadTerms(u: Int, presence: Int): void {
  for (let at = int(duals.starts, u), end = int(duals.starts, u + 1); at < end; at++)
    setInt(duals.rowOf, int(duals.terms, at), presence * int(duals.rows, at));
}

/** What some entries add to the edges from the loaded vertex. */
export function extraOver(terms: Address, columns: Address, start: Int, end: Int): Real {
  let extra: Real = 0;
  for (let at = start; at < end; at++) {
    const term = int(terms, at);
    extra += real(duals.multipliers, term) * byte(duals.tables, int(duals.rowOf, term) + short(columns, at));
  }
  return extra;
}

/** To the edge from the loaded vertex to v. */
export function extraTo(v: Int): Real {
  return extraOver(duals.terms, duals.columns, int(duals.starts, v), int(duals.starts, v + 1));
}

function weightBeforeTerms(u: Int, v: Int, cost: Real): Real {
  const shift = cost >= duals.threshold ? duals.thresholdShift : 0;
  return onGrid(duals.scale, cost) + shift + real(duals.penalties, u) + real(duals.penalties, v);
}

/** Of the edge uv, whose cost is given. */
export function weightOf(u: Int, v: Int, cost: Real): Real {
  if (!duals.hasTerms) return weightBeforeTerms(u, v, cost);
  loadTerms(u, 1);
  const extra = extraTo(v);
  loadTerms(u, 0);
  return weightBeforeTerms(u, v, cost) + extra;
}

/** Turns the listed edges' costs into their weights. A run of edges with one tail loads it once. */
export function weighListed(): void {
  for (let edge = 0; edge < listed.count; edge++) {
    const weight = weightBeforeTerms(int(listed.tails, edge), int(listed.heads, edge), real(listed.values, edge));
    setReal(listed.values, edge, weight);
  }
  for (let edge = 0; duals.hasTerms && edge < listed.count; ) {
    const u = int(listed.tails, edge);
    loadTerms(u, 1);
    for (; edge < listed.count && int(listed.tails, edge) === u; edge++)
      setReal(listed.values, edge, real(listed.values, edge) + extraTo(int(listed.heads, edge)));
    loadTerms(u, 0);
  }
}

/** The listed values, and then the penalties, each as `sumInParts` does it. */
export function sumWeights(): void {
  sumInParts(listed.count, listed.values, listed.sums);
  sumInParts(duals.size, duals.penalties, listed.sums + 16);
}
