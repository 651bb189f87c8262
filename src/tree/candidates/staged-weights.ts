/** Gives the kernels the weights of edge-weights.ts. One pricing asks for the same ones many times. */
import type { Arena } from "../arena.js";
import type { EdgeWeights } from "./edge-weights.js";

/** Returns the kernels, which know the weights until the arena grows or another call uses them. */
export function useWeights(arena: Arena, weights: EdgeWeights): Arena["kernels"] {
  const { scale, threshold, thresholdShift, discount, starts, terms, rows, columns, tables, multipliers } = weights;
  if (terms.length > 0) {
    const at = arena.holding("terms", weights, () => {
      return { starts, terms, rows, columns, tables, multipliers, rowOf: new Int32Array(multipliers.length) };
    });
    arena.kernels.useTerms(at.starts, at.terms, at.rows, at.columns, at.tables, at.multipliers, at.rowOf);
  }
  arena.kernels.useWeights(scale, threshold, thresholdShift, discount, terms.length);
  return arena.kernels;
}
