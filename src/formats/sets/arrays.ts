/** The arrays in a NumPy file, an archive of those, or a pickle, and one instance from them. */

import type { Words } from "../../instance/advice.js";
import { note, offer, option } from "../../instance/advice.js";
import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { checkCityCount } from "../../instance/limits.js";
import { axesOf } from "../../instance/metric.js";
import { annotated } from "../annotate.js";
import { isNpy, isZip } from "../bytes/file-kinds.js";
import type { Archive } from "../bytes/zip.js";
import { squareInstance } from "../cost-matrix.js";
import { squareOfVector, vectorInstance } from "../cost-vector.js";
import { onlyBest, refuseRowNumbers } from "../invariants.js";
import type { Leftover } from "../leftovers.js";
import { accountFor, namesLimit, namesRule } from "../leftovers.js";
import type { CheckedReadOptions } from "../read-options.js";
import { typedTableInstance } from "../tables/choose.js";
import { cellTable } from "../tables/table.js";
import { firstFew } from "../text.js";
import type { NamedArrays, NumberArray } from "./npy.js";
import { readNpy } from "./npy.js";

export function arraysOfArchive(archive: Archive): NamedArrays {
  const names = Object.keys(archive).filter((name) => name.endsWith(".npy"));
  return new Map(names.map((name) => [name.slice(0, -4), () => readNpy(archive[name])]));
}

export async function arraysOfFile(bytes: Uint8Array): Promise<NamedArrays> {
  if (isNpy(bytes)) return new Map([["", () => readNpy(bytes)]]);
  if (isZip(bytes)) return arraysOfArchive((await import("../bytes/zip.js")).unzip(bytes));
  return (await import("./pickle.js")).arraysOfPickle(bytes);
}

/** An array with more rows and more columns than this can only be a matrix. */
const WIDEST_POINTS = 50;

function describeShape({ shape }: NumberArray): string {
  return `(${shape.join(", ")})`;
}

/** Beside the array that is read. Lengths, tours and the like are harmless. */
function leftoverOf(key: string, { shape, isReal }: NumberArray, chosen: NumberArray): Leftover[] {
  const [height, width] = chosen.shape.slice(-2);
  // One number for each of two or three instances is no place.
  const isPlace =
    shape.at(-1) === width && width <= 3 && shape.length >= chosen.shape.length - 1 && !/tour|edge|length/i.test(key);
  const isCosts = shape.length === chosen.shape.length && shape.at(-1) === height && shape.at(-2) === height;
  const holds = namesRule(key) ? "rules" : isPlace ? "places" : undefined;
  const isOther = isCosts || namesLimit(key) || (shape.length > 1 && shape.at(-1) === 2 && isReal);
  return holds || isOther ? [{ name: `the array ${quote(key)}`, holds }] : [];
}

/**
 * The array that the user names, or the only one that fits the earliest of `tests` that any fits. Arrays of flags, text
 * and the like are passed over, but a damaged one is an error.
 */
export function chooseArray(
  arrays: NamedArrays,
  name: string | undefined,
  tests: readonly ((array: NumberArray) => boolean)[],
  expected: string,
): { array: NumberArray; warnings: Words[] } {
  if (name !== undefined && !arrays.has(name))
    throw new InputError(
      "option",
      note`${option("columns")} must be one of the arrays ${[...arrays.keys()].map(quote).join(", ")}`,
    );
  const read = [...arrays].flatMap(([key, arrayOf]): [string, NumberArray][] => {
    try {
      return [[key, arrayOf()]];
    } catch (error) {
      if (
        arrays.size > 1 &&
        key !== name &&
        error instanceof InputError &&
        (name !== undefined || error.code === "unsupported")
      )
        return [];
      throw error;
    }
  });
  for (const test of tests) {
    const fitting = read.filter(([key, array]) => key === (name ?? key) && test(array));
    const choices = fitting.map(([key, array]) => ({
      array,
      evidence: 0,
      meaning: `the array ${quote(key)}`,
      options: { columns: [key] },
    }));
    if (choices.length === 0) continue;
    const { array } = onlyBest(choices);
    const leftovers = read.flatMap(([key, other]) => (other === array ? [] : leftoverOf(key, other, array)));
    return { array, warnings: accountFor(leftovers, name !== undefined) };
  }
  const found = read.map(([key, array]) => `${key && `${quote(key)} `}${describeShape(array)}`);
  throw new InputError("count", `${expected} expected; found ${firstFew(found, 8) || "none"}`);
}

/** The array without its first axis. */
export function sliceOf(array: NumberArray, index: number): NumberArray {
  if (array.slice) return array.slice(index);
  return { shape: array.shape.slice(1), isReal: array.isReal, at: (...indices) => array.at(index, ...indices) };
}

function arrayInstance(array: NumberArray, options: CheckedReadOptions): Instance {
  const { shape, isReal, at } = array;
  const [rows, width] = shape;
  if (shape.length === 3 && rows === 1) return arrayInstance(sliceOf(array, 0), options);
  if (shape.length > 2 || shape.includes(0))
    throw new InputError(
      "unsupported",
      `an array of shape ${describeShape(array)} is neither points nor a matrix; for many instances, use onetree batch`,
    );
  // A small pickle can list one row many times, so the shape is checked before any value is read.
  if (shape.length === 2)
    checkCityCount(Math.max(rows, width), Math.min(rows, width) > WIDEST_POINTS ? "matrix" : "points");
  const listOf = (length: number, valueAt: (index: number) => number): Float64Array =>
    new Float64Array(length).map((_, index) => valueAt(index));
  if (shape.length === 1)
    return vectorInstance(
      squareOfVector(
        listOf(rows, (index) => at(index)),
        options,
      ),
      options,
    );
  // Up to three rows of as many numbers may just as well be points, so the rules for a table decide those.
  if (
    rows === width &&
    rows > 3 &&
    (options.as ?? "matrix") === "matrix" &&
    !options.metric &&
    !options.columns &&
    !options.header
  ) {
    checkCityCount(rows, "matrix");
    return squareInstance(
      { matrix: listOf(rows * rows, (cell) => at(Math.floor(cell / rows), cell % rows)), size: rows },
      options,
    );
  }
  const rowAt = (row: number): Float64Array => listOf(width, (column) => at(row, column));
  const hasIds = width === 3 && options.metric !== undefined && !axesOf(options.metric).includes(3);
  const holdsPoints = options.as ? options.as === "points" : rows !== width;
  if (!holdsPoints || options.columns || hasIds)
    return typedTableInstance(cellTable(rows, rowAt), { ...options, header: options.header ?? false });
  if (width < 2 || width > 3)
    throw new InputError(
      "count",
      `points need 2 or 3 columns, and a matrix is square, but the shape is ${describeShape(array)}`,
    );
  for (let column = 0; width === 3 && !options.as && column < width; column++)
    if (options.metric !== "EUC_3D")
      refuseRowNumbers(
        listOf(rows, (row) => at(row, column)),
        `column ${column + 1}`,
        note`give ${offer({ as: "points" })}, and otherwise ${option("columns")} for the others`,
      );
  const table = cellTable(rows + 1, (row) => (row === 0 ? ["x", "y", "z"].slice(0, width) : rowAt(row - 1)));
  // An array of fractions is not meant to be rounded.
  return typedTableInstance(table, { name: options.name, metric: options.metric ?? (isReal ? "EXACT" : undefined) });
}

export function arraysInstance(arrays: NamedArrays, options: CheckedReadOptions): Instance {
  const isNamed = !arrays.has("") && options.columns?.length === 1;
  const isInstance = ({ shape }: NumberArray): boolean => {
    const [rows, width, more] = shape.length === 3 && shape[0] === 1 ? shape.slice(1) : shape;
    return more === undefined && rows > 1 && (width === rows || width === 2 || width === 3);
  };
  const tests = [
    isInstance,
    ({ shape }: NumberArray): boolean => shape.length > 2,
    ({ shape }: NumberArray): boolean => shape.length > 0 && (arrays.size === 1 || isNamed),
  ];
  const { array, warnings } = chooseArray(
    arrays,
    isNamed ? String(options.columns?.[0]) : undefined,
    tests,
    "an array of points or costs",
  );
  return annotated(arrayInstance(array, isNamed ? { ...options, columns: undefined } : options), { warnings });
}
