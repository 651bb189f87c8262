/**
 * A matrix from a flat list of its costs. SciPy's pdist and R's dist list the upper triangle by rows, without the
 * diagonal. Other orders show by the zeros of their diagonals.
 */

import { note, offer } from "../instance/advice.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { checkCityCount } from "../instance/limits.js";
import { annotated } from "./annotate.js";
import type { CostSquare } from "./cost-matrix.js";
import { squareInstance } from "./cost-matrix.js";
import { isNumbering } from "./invariants.js";
import type { ReadOptions } from "./read-options.js";
import { entryCount, expandMatrix, sizeForCount } from "./tsplib/matrix-layouts.js";

/** With fewer cities, random costs may obey the triangle inequality by chance. */
const FEWEST_TELLING = 6;
const MOST_SAMPLED = 30;
/** Rounding and detours may break the triangle inequality by a little. */
const SLACK = 1.05;

const ORDERS: Record<string, string> = {
  FULL_MATRIX: "a list of its rows",
  LOWER_DIAG_ROW: "a list of its lower triangle by rows",
  UPPER_DIAG_ROW: "a list of its upper triangle by rows",
};

export interface VectorSquare extends CostSquare {
  /** The numbers show that they are costs in this order: by a diagonal of zeros, or by the triangle inequality. */
  readonly isEvident: boolean;
}

function obeysTriangleInequality(matrix: Float64Array, size: number): boolean {
  const sampled = Math.min(size, MOST_SAMPLED);
  for (let u = 0; u < sampled; u++)
    for (let v = 0; v < u; v++)
      for (let via = 0; via < sampled; via++)
        if (matrix[u * size + v] > SLACK * (matrix[u * size + via] + matrix[via * size + v])) return false;
  return true;
}

export function squareOfVector(costs: Float64Array, options: ReadOptions): VectorSquare {
  for (const [layout, from] of Object.entries(ORDERS)) {
    const size = sizeForCount(layout, costs.length);
    if (entryCount(layout, size) !== costs.length || size < 3) continue;
    checkCityCount(size, "matrix");
    const diagonalAt = (city: number): number =>
      layout === "FULL_MATRIX"
        ? city * (size + 1)
        : layout === "LOWER_DIAG_ROW"
          ? entryCount(layout, city + 1) - 1
          : costs.length - entryCount(layout, size - city);
    const zeros = Array.from({ length: size }, (_, city) => costs[diagonalAt(city)]).filter((cost) => !cost).length;
    // One slip on the diagonal must not turn the list into that of one more city.
    if (zeros === size || (zeros > 3 && zeros === size - 1))
      return { matrix: expandMatrix(layout, size, costs), size, from, isEvident: true };
  }
  const size = sizeForCount("UPPER_ROW", costs.length);
  if (entryCount("UPPER_ROW", size) !== costs.length || size < 3)
    throw new InputError(
      "count",
      `${costs.length} numbers in one list are not the costs between all pairs of some cities; ${size} cities have ${entryCount("UPPER_ROW", size)}`,
    );
  if (!options.as && costs.length > 3 && isNumbering(costs))
    throw new InputError(
      "ambiguous",
      note`the numbers are a numbering of ${costs.length} cities, as in a tour; if they are costs, give ${offer({ as: "matrix" })}`,
    );
  checkCityCount(size, "matrix");
  const matrix = expandMatrix("UPPER_ROW", size, costs);
  const isEvident = size >= FEWEST_TELLING && obeysTriangleInequality(matrix, size);
  if (!isEvident && size >= FEWEST_TELLING && obeysTriangleInequality(expandMatrix("LOWER_ROW", size, costs), size))
    throw new InputError(
      "ambiguous",
      "the costs look like a lower triangle by rows, not the upper one of pdist and R; give each row a line of its own, or use TSPLIB's LOWER_ROW",
    );
  return { matrix, size, from: "a list of its upper triangle by rows", isEvident };
}

export function vectorInstance(square: VectorSquare, options: ReadOptions): Instance {
  const warnings = square.isEvident ? [] : ["the order of the costs is not stated, so that of pdist and R is assumed"];
  return annotated(squareInstance(square, options), { warnings });
}
