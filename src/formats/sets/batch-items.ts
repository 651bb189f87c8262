/** One instance of a data set for learning: a line `x y x y ... output 1 5 ... 1`, a line of a matrix's rows, or an array. */

import { InputError, quote } from "../../instance/errors.js";
import { fromMatrix, fromPoints } from "../../instance/from-memory.js";
import type { Instance } from "../../instance/instance.js";
import { checkCityCount } from "../../instance/limits.js";
import { onlyBest } from "../invariants.js";
import type { NumberArray } from "./npy.js";

export const SET_KINDS = ["points", "matrix"] as const;
export type SetKind = (typeof SET_KINDS)[number];

/** It has either points or a matrix. */
export interface BatchItem {
  readonly points?: number[][];
  readonly matrix?: number[][];
  /** Ids from 1 or from 0, with or without the first again at the end. */
  readonly tour?: number[];
}

export function numbersOf(text: string): number[] {
  return (text.match(/[^\s,;[\]]+/g) ?? []).map((word) => {
    if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word)) return Number(word);
    if (/^inf(inity)?$/i.test(word)) return Infinity;
    throw new InputError("syntax", `${quote(word)} is not a number`);
  });
}

/** The cities, from 0. */
export function citiesOfTour(ids: readonly number[]): number[] {
  const open = ids.length > 1 && ids[0] === ids.at(-1) ? ids.slice(0, -1) : ids;
  const first = +!open.includes(0);
  return open.map((id) => id - first);
}

function rowsOf(numbers: readonly number[], width: number): number[][] {
  return Array.from({ length: numbers.length / width }, (_, row) => numbers.slice(width * row, width * (row + 1)));
}

/** A square count of numbers may be a matrix. The size of the tour tells, or an odd count, or the diagonal. */
function kindOfLine(numbers: readonly number[], tour: readonly number[] | undefined): SetKind {
  const size = Math.sqrt(numbers.length);
  const cities = tour && citiesOfTour(tour).length;
  if (!Number.isInteger(size) || size < 3 || cities === numbers.length / 2) return "points";
  if (cities === size) return "matrix";
  const rows = rowsOf(numbers, size);
  const isLevel = rows.every((row, city) => row[city] === numbers[0]);
  const standsOut = numbers.filter((number) => number === numbers[0]).length < 2 * size;
  if (isLevel && (standsOut || size % 2 === 1)) return "matrix";
  const isSymmetric = rows.every((row, u) => row.every((cost, v) => cost === rows[v][u]));
  if (!isLevel && !isSymmetric) return "points";
  if (size % 2 === 1) return "matrix";
  const meanings = { points: `${numbers.length / 2} points`, matrix: `a matrix of ${size} cities` };
  return onlyBest(SET_KINDS.map((kind) => ({ kind, evidence: 0, meaning: meanings[kind], options: { as: kind } })))
    .kind;
}

/** `replacement` is a tour that takes the place of the line's own. */
export function parseBatchLine(line: string, as?: SetKind, replacement?: number[]): BatchItem {
  const [written, tourText, more] = line.split(/\boutput\b/i);
  const numbers = numbersOf(written);
  if (more !== undefined) throw new InputError("syntax", 'the word "output" comes twice');
  const tour = tourText?.trim() ? numbersOf(tourText) : undefined;
  if ((as ?? kindOfLine(numbers, tour ?? replacement)) === "matrix") {
    const size = Math.sqrt(numbers.length);
    if (!Number.isInteger(size)) throw new InputError("count", `${numbers.length} numbers are not a square matrix`);
    return { matrix: rowsOf(numbers, size), tour };
  }
  if (numbers.length % 2 === 1) throw new InputError("count", `${numbers.length} numbers are not pairs of x and y`);
  return { points: rowsOf(numbers, 2), tour };
}

/** From an array of two axes. Up to three rows of as many numbers are points, unless their diagonal is all zeros. */
export function itemOfArray({ shape, at }: NumberArray, as?: SetKind): BatchItem {
  const [height, width] = shape;
  if (shape.length !== 2)
    throw new InputError("count", `an instance needs two axes, but has the shape (${shape.join(", ")})`);
  checkCityCount(height, width > 3 ? "matrix" : "points");
  checkCityCount(width, "matrix");
  const rows = Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (__, column) => at(row, column)),
  );
  const isMatrix = as
    ? as === "matrix"
    : height === width && (width > 3 || (width === 3 && rows.every((row, city) => !row[city])));
  if (!isMatrix) return { points: rows };
  // The diagonal is ignored, and NaN there would not survive the journal's JSON.
  return { matrix: rows.map((row, u) => row.map((cost, v) => (u === v ? 0 : cost))) };
}

export function instanceOfItem({ points = [], matrix }: BatchItem): Instance {
  if (!matrix) return fromPoints(points, { metric: "EXACT" });
  return fromMatrix(matrix, { asymmetric: matrix.some((row, u) => row.some((cost, v) => cost !== matrix[v]?.[u])) });
}
