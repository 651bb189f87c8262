/** What the TSPLIB and CSV readers share: their options, and the way from rows of coordinates to ordered cities. */
import { checkChoice, checkNumber, InputError } from "../instance/errors.js";
import { METRICS, type Metric } from "../instance/metric.js";
import { identity, risingOrder } from "../matroid/weight-sorter.js";
import type { DecimalMark } from "./numbers.js";

export const TABLE_KINDS = ["points", "matrix", "edges"] as const;

export interface ReadOptions {
  /** The name of an instance whose file gives none. */
  name?: string;
  /** Replaces the file's metric, or the default one. */
  metric?: Metric;
  /** Settles numbers such as 1,234. */
  decimal?: DecimalMark;
  /** Settles a table that could be either. */
  as?: (typeof TABLE_KINDS)[number];
  /** By title, or by number from 1: the coordinates, or an edge's ends and cost. In JSON or an archive, the key of the costs. */
  columns?: readonly (string | number)[];
  /** Whether a first row of numbers is a header. */
  header?: boolean;
  /** The cost that stands for a forbidden edge. */
  noEdge?: number;
  /** Whether a listed edge is one-way. */
  directed?: boolean;
}

export function checkReadOptions({ metric, as, columns, noEdge }: ReadOptions): void {
  if (metric !== undefined) checkChoice("metric", metric, METRICS);
  if (as !== undefined) checkChoice("as", as, TABLE_KINDS);
  checkNumber("noEdge", noEdge);
  if (columns !== undefined && !(Array.isArray(columns) && columns.length > 0 && columns.length <= 3))
    throw new InputError("option", "--columns takes one to three titles or numbers");
}

export interface PointRows {
  /** Row by row, `width` numbers each. */
  numbers: Float64Array;
  width: number;
  lines: ArrayLike<number>;
  /** Without one, the rows are numbered from 1. */
  idColumn: number | undefined;
  coordinateColumns: readonly number[];
}

export interface OrderedCities {
  coordinates: Float64Array;
  ids: number[];
  /** City to its row. */
  rows: Int32Array;
}

export function assumedMetricWarning(metric: Metric): string {
  const meaning =
    metric === "GEOM" ? "great-circle metres from decimal degrees" : "Euclidean distance rounded to whole numbers";
  return `no metric is stated, so ${metric} is used (${meaning}); --metric chooses another`;
}

export function refuseMetricForMatrix(options: ReadOptions): void {
  if (options.metric) throw new InputError("option", "--metric applies to coordinates, but this file holds a matrix");
}

/** Orders the cities by rising id. */
export function orderCities({ numbers, width, lines, idColumn, coordinateColumns }: PointRows): OrderedCities {
  const rowIds = new Float64Array(lines.length).map((_: number, row: number): number => {
    const id = idColumn === undefined ? row + 1 : numbers[row * width + idColumn];
    if (Number.isSafeInteger(id) && id >= 0) return id;
    throw new InputError("syntax", `the id ${id} is not a whole number from 0`, { line: lines[row] });
  });
  const isOrdered = rowIds.every((id: number, row: number): boolean => row === 0 || rowIds[row - 1] < id);
  const rows = isOrdered ? identity(rowIds.length) : risingOrder(rowIds);
  const coordinates = new Float64Array(3 * rows.length);
  const ids = Array.from(rows, (row: number, city: number): number => {
    const line = lines[row];
    if (city > 0 && rowIds[rows[city - 1]] === rowIds[row]) {
      throw new InputError(
        "value",
        `id ${rowIds[row]} is used twice, on line ${lines[rows[city - 1]]} and line ${line}`,
        { line },
      );
    }
    for (let axis = 0; axis < coordinateColumns.length; axis++) {
      const coordinate = numbers[row * width + coordinateColumns[axis]];
      if (!Number.isFinite(coordinate)) throw new InputError("value", "a coordinate is missing or infinite", { line });
      coordinates[3 * city + axis] = coordinate;
    }
    return rowIds[row];
  });
  return { coordinates, ids, rows };
}
