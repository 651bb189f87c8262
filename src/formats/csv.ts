/** Decides whether a table holds points or a matrix, and refuses to guess where it could be either. */
import { matrixInstance } from "../instance/create.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { axesOf } from "../instance/metric.js";
import { type Grid, labelsBothWays, readGrid, WIDEST_POINTS } from "./csv-grid.js";
import { namesCoordinates, readNamedPoints, tablePoints } from "./csv-points.js";
import { openTable, type Row } from "./csv-rows.js";
import type { NumberReader } from "./numbers.js";
import { type ReadOptions, refuseMetricForMatrix } from "./point-rows.js";

/** True if the values are 0 to n - 1 or 1 to n, in any order. */
function isNumbering(values: Float64Array): boolean {
  const sorted = values.toSorted();
  return (
    (sorted[0] === 0 || sorted[0] === 1) &&
    sorted.every((id: number, index: number): boolean => id === sorted[0] + index)
  );
}

function firstColumn({ numbers, width, lines }: Grid): Float64Array {
  return lines.map((_: number, row: number): number => numbers[row * width]);
}

/** Data frames write a square matrix under a row of column numbers. */
function withoutColumnNumbers(grid: Grid): Grid {
  const { numbers, width, lines } = grid;
  if (width < WIDEST_POINTS || lines.length !== width + 1 || !isNumbering(numbers.subarray(0, width))) return grid;
  return { ...grid, numbers: numbers.subarray(width), lines: lines.subarray(1), labels: grid.labels?.slice(1) };
}

function isMatrix(grid: Grid, options: ReadOptions): boolean {
  const { numbers, width, lines } = grid;
  if (options.as) return options.as === "matrix";
  if (grid.labelledBothWays || width > WIDEST_POINTS) return true;
  if (width !== lines.length || options.metric) return false;
  const emptyDiagonal = lines.every((_: number, row: number): boolean => !numbers[row * width + row]);
  const hasIds = isNumbering(firstColumn(grid));
  if (width === WIDEST_POINTS && (emptyDiagonal || !hasIds)) return true;
  if (!emptyDiagonal && (width === 2 || hasIds)) return false;
  throw new InputError(
    "ambiguous",
    `${width} rows of ${width} numbers could be points or a matrix; choose with --as points or --as matrix`,
  );
}

function gridMatrix({ numbers, width, lines, labels }: Grid, options: ReadOptions): Instance {
  if (lines.length !== width) {
    const remedy = "for points, call two columns x and y, or lat and lon";
    throw new InputError(
      "count",
      `a matrix of ${width} columns needs ${width} rows, but ${lines.length} were found; ${remedy}`,
    );
  }
  refuseMetricForMatrix(options);
  // One triangle may be left blank as a whole. A single blank is more likely a slip, or a missing road.
  const isBlank = (row: number, column: number): boolean => Number.isNaN(numbers[row * width + column]);
  const blankTriangle = (upper: boolean): boolean =>
    lines.every((_: number, row: number): boolean =>
      lines
        .subarray(0, row)
        .every((__: number, column: number): boolean => (upper ? isBlank(column, row) : isBlank(row, column))),
    );
  const mirrored = blankTriangle(true) || blankTriangle(false);
  for (let row = 0; row < width; row++) {
    for (let column = 0; column < width; column++) {
      if (row === column || !isBlank(row, column)) continue;
      if (!mirrored || isBlank(column, row)) {
        throw new InputError(
          "value",
          `cost ${column + 1} of this row is blank; give a number, or inf to forbid the edge`,
          { line: lines[row] },
        );
      }
      numbers[row * width + column] = numbers[column * width + row];
    }
  }
  const instance = matrixInstance(numbers, width, { name: options.name, labels });
  if (!instance.asymmetric) return instance;
  return { ...instance, warnings: ["the matrix is not symmetric, so it is read as an ATSP, from row to column"] };
}

function gridPoints(grid: Grid, options: ReadOptions): Instance {
  const { width } = grid;
  const axes = options.metric && axesOf(options.metric);
  const settled = axes?.length === 1;
  const hasIds = settled ? width > axes[0] : width === WIDEST_POINTS || (width === 3 && isNumbering(firstColumn(grid)));
  if (width === 3 && !hasIds && !axes) {
    throw new InputError(
      "ambiguous",
      "three columns could be id, x, y or x, y, z; choose with --metric EUC_2D or --metric EUC_3D",
    );
  }
  const coordinateColumns = hasIds ? [1, 2, 3].slice(0, width - 1) : [0, 1, 2].slice(0, width);
  const metric = options.metric ?? (coordinateColumns.length === 3 ? "EUC_3D" : "EUC_2D");
  if (width > WIDEST_POINTS || !axesOf(metric).includes(coordinateColumns.length)) {
    throw new InputError(
      "count",
      `${metric} needs ${axesOf(metric)[0]} coordinates, but the rows hold ${width} numbers`,
    );
  }
  return tablePoints({ ...grid, idColumn: hasIds ? 0 : undefined, coordinateColumns }, metric, grid.labels, options);
}

export function csvInstance(bytes: Uint8Array, reader: NumberReader, options: ReadOptions): Instance {
  const table = openTable(bytes);
  const { opening } = table;
  reader.distrustPoints = table.delimiter === ";";
  const header = opening.find(
    (row: Row, index: number): boolean =>
      !labelsBothWays(row, opening.slice(index + 1, index + 3)) && namesCoordinates(row),
  );
  if (header && options.as !== "matrix") return readNamedPoints(table, header, reader, options);
  const read = readGrid(table, reader);
  const grid = options.as === "points" ? read : withoutColumnNumbers(read);
  return isMatrix(grid, options) ? gridMatrix(grid, options) : gridPoints(grid, options);
}
