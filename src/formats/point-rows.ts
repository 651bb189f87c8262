/** The way from rows of coordinates to ordered cities, which the readers of TSPLIB and of tables share. */

import type { Note } from "../instance/advice.js";
import { note, option } from "../instance/advice.js";
import { InputError } from "../instance/errors.js";
import type { Metric } from "../instance/metric.js";
import { identity, risingOrder } from "../matroid/basics/weight-sorter.js";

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

export function assumedMetricWarning(metric: Metric): Note {
  const meaning =
    metric === "GEOM" ? "great-circle metres from decimal degrees" : "Euclidean distance rounded to whole numbers";
  return note`no metric is stated, so ${metric} is used (${meaning}); ${option("metric")} chooses another`;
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
