/** The ways in which people write "no edge" in a matrix. */
import type { ReadOptions } from "./point-rows.js";

function offDiagonal(size: number, visit: (at: number, mirrored: number) => void): void {
  for (let row = 0; row < size; row++)
    for (let column = 0; column < size; column++) if (row !== column) visit(row * size + column, column * size + row);
}

export function forbidMarked(matrix: Float64Array, size: number, { noEdge }: ReadOptions): void {
  if (noEdge === undefined) return;
  offDiagonal(size, (at: number): void => {
    if (matrix[at] === noEdge) matrix[at] = Infinity;
  });
}

/** Completes a triangle of zeros and forbids the marked edges. Returns warnings, also of what looks like a mark. */
export function settleMissingEdges(matrix: Float64Array, size: number, options: ReadOptions): string[] {
  const zeros = [0, 0];
  let [minusOnes, negatives] = [0, 0];
  offDiagonal(size, (at: number, mirrored: number): void => {
    zeros[+(at < mirrored)] += +(matrix[at] === 0);
    minusOnes += +(matrix[at] === -1);
    negatives += +(matrix[at] < 0);
  });
  const pairs = (size * (size - 1)) / 2;
  if (size > 2 && zeros.includes(pairs) && zeros[0] !== zeros[1]) {
    offDiagonal(size, (at: number, mirrored: number): void => {
      if (matrix[at] === 0) matrix[at] = matrix[mirrored];
    });
    return [
      "one triangle of the matrix is all zeros, so the other is taken for both directions",
      ...settleMissingEdges(matrix, size, options),
    ];
  }
  forbidMarked(matrix, size, options);
  if (options.noEdge !== undefined) return [];
  if (minusOnes > 0 && minusOnes === negatives)
    return [`${minusOnes} costs are -1; if that stands for no edge, give --no-edge=-1`];
  const zeroCount = zeros[0] + zeros[1];
  return zeroCount > 0
    ? [`${zeroCount} costs off the diagonal are 0; if that stands for no edge, give --no-edge 0`]
    : [];
}
