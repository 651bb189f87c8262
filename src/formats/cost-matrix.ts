/** From a square of costs to an instance: its empty cells, the ways to write "no edge", and its symmetry. */

import type { Words } from "../instance/advice.js";
import { note, offer, option } from "../instance/advice.js";
import { describeUnequalPair, matrixInstance } from "../instance/create.js";
import { InputError } from "../instance/errors.js";
import type { Instance, Named } from "../instance/instance.js";
import { annotated } from "./annotate.js";
import type { ReadOptions } from "./read-options.js";
import { hasOrderMarks, takeOrder } from "./tsplib/sop.js";

function offDiagonal(size: number, visit: (at: number, mirrored: number) => void): void {
  for (let row = 0; row < size; row++)
    for (let column = 0; column < size; column++) if (row !== column) visit(row * size + column, column * size + row);
}

export function refuseMetricForMatrix(options: ReadOptions): void {
  if (options.metric)
    throw new InputError("option", note`${option("metric")} applies to coordinates, but this file holds a matrix`);
}

export function forbidMarked(matrix: Float64Array, size: number, { noEdge }: ReadOptions): void {
  if (noEdge === undefined) return;
  offDiagonal(size, (at) => {
    if (matrix[at] === noEdge) matrix[at] = Infinity;
  });
}

/** One triangle may be left empty as a whole. A single empty cell is more likely a slip, or a missing road. */
function fillEmptyTriangle(matrix: Float64Array, size: number, lines: ArrayLike<number> | undefined): void {
  const empty = [0, 0];
  offDiagonal(size, (at, mirrored) => {
    empty[+(at < mirrored)] += +Number.isNaN(matrix[at]);
  });
  if (empty[0] + empty[1] === 0) return;
  const mayMirror = empty.includes((size * (size - 1)) / 2);
  offDiagonal(size, (at, mirrored) => {
    if (!Number.isNaN(matrix[at])) return;
    const row = Math.floor(at / size);
    if (!mayMirror || Number.isNaN(matrix[mirrored]))
      throw new InputError(
        "value",
        `cost ${(at % size) + 1} of ${lines ? "this row" : `row ${row + 1}`} is blank or not available; give a number, or inf to forbid the edge`,
        { line: lines?.[row] },
      );
    matrix[at] = matrix[mirrored];
  });
}

/** Completes a triangle of zeros and forbids the marked edges. Returns warnings, also of what looks like a mark. */
function settleMissingEdges(matrix: Float64Array, size: number, options: ReadOptions): Words[] {
  const zeros = [0, 0];
  let [minusOnes, negatives] = [0, 0];
  offDiagonal(size, (at, mirrored) => {
    zeros[+(at < mirrored)] += +(matrix[at] === 0);
    minusOnes += +(matrix[at] === -1);
    negatives += +(matrix[at] < 0);
  });
  const pairs = (size * (size - 1)) / 2;
  if (size > 2 && zeros.includes(pairs) && zeros[0] !== zeros[1]) {
    offDiagonal(size, (at, mirrored) => {
      if (matrix[at] === 0) matrix[at] = matrix[mirrored];
    });
    const mirrored = "one triangle of the matrix is all zeros, so the other is taken for both directions";
    return [mirrored, ...settleMissingEdges(matrix, size, options)];
  }
  forbidMarked(matrix, size, options);
  if (options.noEdge !== undefined) return [];
  const zeroCount = zeros[0] + zeros[1];
  const [count, mark] = minusOnes > 0 && minusOnes === negatives ? [minusOnes, -1] : [zeroCount, 0];
  const remedy = note`if that stands for no edge, give ${offer({ noEdge: mark })}`;
  return count > 0 ? [note`${count} costs off the diagonal are ${mark}; ${remedy}`] : [];
}

/** For a matrix whose file did not say that it is asymmetric. */
export function asymmetryWarnings(matrix: Float64Array, cities: Named): string[] {
  const unequal = describeUnequalPair(matrix, cities);
  return unequal ? [`the matrix is not symmetric, so it is read as an ATSP, from row to column: ${unequal}`] : [];
}

export interface CostSquare {
  /** Row by row, with NaN for an empty cell. The instance takes it over. */
  readonly matrix: Float64Array;
  readonly size: number;
  readonly labels?: readonly string[];
  /** The line of each row, in a text. */
  readonly lines?: ArrayLike<number>;
  /** How the costs were listed, if not as a square. */
  readonly from?: string;
}

export function squareInstance({ matrix, size, labels, lines, from }: CostSquare, options: ReadOptions): Instance {
  refuseMetricForMatrix(options);
  fillEmptyTriangle(matrix, size, lines);
  const readAs = `a matrix of ${size} cities${from ? `, from ${from}` : ""}`;
  if (options.noEdge === undefined && hasOrderMarks(matrix, size)) {
    const order = takeOrder(
      matrix,
      Array.from({ length: size }, (_, city) => city + 1),
    );
    const meaning = "as a path from the first to the last, where -1 puts the column's city before the row's";
    return matrixInstance(matrix, size, { name: options.name, labels, readAs: `${readAs}, ${meaning}`, ...order });
  }
  const warnings = settleMissingEdges(matrix, size, options);
  const instance = matrixInstance(matrix, size, { name: options.name, labels, readAs });
  return annotated(instance, { warnings: [...asymmetryWarnings(matrix, instance), ...warnings] });
}
