/** A block of numbers under no telling header: points or a matrix. Where it could be either, the user must say. */
import { matrixInstance } from "../instance/create.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { axesOf } from "../instance/metric.js";
import { type Grid, readGrid, WIDEST_POINTS } from "./csv-grid.js";
import { tablePoints } from "./csv-points.js";
import { isNumber, type Table } from "./csv-rows.js";
import { describeColumns } from "./header-alignment.js";
import { settleMissingEdges } from "./missing-edges.js";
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

/**
 * A first row and column that both count up from a corner of 0 number the cities. As costs they would put every city
 * that near to the first, which the other costs contradict.
 */
function withoutNumbering(grid: Grid, { header }: ReadOptions): Grid {
  const { numbers, width, lines, labels } = grid;
  if (header === false) return grid;
  const countsUp = (values: Float64Array): boolean =>
    values.every((value: number, index: number): boolean => value === index);
  const isFramed =
    !labels &&
    width > WIDEST_POINTS &&
    lines.length === width &&
    countsUp(numbers.subarray(0, width)) &&
    countsUp(firstColumn(grid));
  if (!isFramed) return withoutColumnNumbers(grid);
  if (!numbers.some((cost: number, at: number): boolean => cost > Math.floor(at / width) + (at % width))) return grid;
  return {
    ...grid,
    width: width - 1,
    lines: lines.subarray(1),
    numbers: numbers.subarray(width).filter((_: number, at: number): boolean => at % width > 0),
  };
}

/** A data frame numbers its columns from 0, and Concorde's files open with the count of the rows. */
function headerWarnings({ numbers, width, lines, header }: Grid, options: ReadOptions): string[] {
  const first = [...numbers.subarray(0, width)];
  const numbersColumns = first.every((value: number, column: number): boolean => value === column);
  const countsRows = width === 2 && first[0] === lines.length - 1 && first[1] === 0;
  if (header || options.header !== undefined || !(numbersColumns || countsRows)) return [];
  return [
    `the first row, ${first.join(" ")}, is read as a city; if it ${countsRows ? "counts the rows" : "numbers the columns"}, give --header`,
  ];
}

function isMatrix(grid: Grid, options: ReadOptions): boolean {
  const { numbers, width, lines } = grid;
  if (options.as) return options.as === "matrix";
  // A data frame of points numbers its rows and its columns alike.
  if ((grid.labelledBothWays && (width === lines.length || !isNumber(grid.labels?.[0] ?? ""))) || width > WIDEST_POINTS)
    return true;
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
    const remedy = "for points, call two columns x and y, or lat and lon, or give --columns";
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
  const warnings = settleMissingEdges(numbers, width, options);
  const instance = matrixInstance(numbers, width, {
    name: options.name,
    labels,
    warnings,
    readAs: `a matrix of ${width} cities`,
  });
  if (!instance.asymmetric) return instance;
  return {
    ...instance,
    warnings: ["the matrix is not symmetric, so it is read as an ATSP, from row to column", ...warnings],
  };
}

function gridPoints(grid: Grid, options: ReadOptions): Instance {
  const { width } = grid;
  const axes = options.metric && axesOf(options.metric);
  const settled = axes?.length === 1;
  const hasIds = settled ? width > axes[0] : width === WIDEST_POINTS || (width === 3 && isNumbering(firstColumn(grid)));
  if (width === 3 && !hasIds && !axes) {
    const first = firstColumn(grid);
    const areIds = first.every((id: number): boolean => Number.isInteger(id) && id >= 0);
    const other =
      new Set(first).size === first.length
        ? "id, x, y or x, y, z; choose with --metric EUC_2D or"
        : "a list of edges or x, y, z; choose with --as edges or";
    throw new InputError(
      "ambiguous",
      `three columns could be ${areIds ? other : "x, y, z or a plane's two and one more; choose with --columns or"} --metric EUC_3D`,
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
  const columns = coordinateColumns.map((column: number): number => grid.columns[column]);
  const warnings = headerWarnings(grid, options);
  if (columns.length === 3 && !options.metric)
    warnings.push(
      `${describeColumns(grid.header, [columns[2]])} is read as a height; if it is none, give --columns ${columns[0] + 1},${columns[1] + 1}`,
    );
  const source = { labels: grid.labels, from: describeColumns(grid.header, columns), warnings };
  return tablePoints({ ...grid, idColumn: hasIds ? 0 : undefined, coordinateColumns }, metric, source, options);
}

export function readNumbers(table: Table, reader: NumberReader, options: ReadOptions): Instance {
  const read = readGrid(table, reader);
  const grid = options.as === "points" ? read : withoutNumbering(read, options);
  return isMatrix(grid, options) ? gridMatrix(grid, options) : gridPoints(grid, options);
}
