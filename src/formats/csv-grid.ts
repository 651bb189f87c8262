/** Finds the block of numbers in a table that names no coordinates: below titles and a header, beside labels. */
import { InputError } from "../instance/errors.js";
import { checkCityCount } from "../instance/limits.js";
import { isNumber, NO_EDGE, type Row, type Table } from "./csv-rows.js";
import { NumberList, type NumberReader } from "./numbers.js";

export interface Grid {
  /** Row by row; NaN for a blank cell. */
  numbers: Float64Array;
  width: number;
  lines: Float64Array;
  labels: string[] | undefined;
  /** The header repeats the labels of the rows, as only a matrix does. */
  labelledBothWays: boolean;
  header: Row | undefined;
  /** The table's columns that the numbers are from. */
  columns: number[];
}

const BLANK = /^[-\u2013\u2014]?$/;
/** Points have at most an id and three coordinates. */
export const WIDEST_POINTS = 4;

function filledWidth(row: Row): number {
  return row.cells.findLastIndex(Boolean) + 1;
}

/** True of a header over columns that are labelled like the rows, with or without a cell in the corner. */
export function labelsBothWays(header: Row, below: readonly Row[]): boolean {
  const hasCorner = !isNumber(header.cells[0]) && header.cells[1] === below[0]?.cells[0];
  const titles = header.cells.slice(hasCorner ? 1 : 0, filledWidth(header));
  const matches = (row: Row, index: number): boolean => row.cells[0] === titles[index];
  if (!hasCorner && isNumber(titles[0]) && filledWidth(header) === below[0]?.cells.length) return false;
  return below.length >= Math.min(2, titles.length) && below.length > 0 && below.every(matches);
}

interface Layout {
  header: Row | undefined;
  firstLine: number;
  labelColumn: number | undefined;
  /** The columns of numbers, and the number of cells in a row. */
  columns: number[];
  cellCount: number;
  labelledBothWays: boolean;
}

function isWord(cell: string | undefined): boolean {
  return !BLANK.test(cell ?? "") && !NO_EDGE.test(cell ?? "") && !isNumber(cell ?? "");
}

function findLayout(opening: readonly Row[]): Layout {
  // A lone number at the end is a fault of its own line, and says nothing of the layout.
  const lastWidth =
    (opening.findLast((row: Row): boolean => row.cells.length > 1) ?? opening.at(-1))?.cells.length ?? 0;
  const titleRows = opening.findIndex((row: Row): boolean => filledWidth(row) > 1 && row.cells.length >= lastWidth - 1);
  const body = opening.slice(Math.max(0, titleRows));
  const first = body.findIndex((row: Row): boolean => row.cells.some(isNumber) && row.cells.length >= lastWidth);
  if (first < 0 || lastWidth < 2) {
    throw new InputError("syntax", "this is neither a TSPLIB file nor a table of points or costs", opening[0]);
  }
  const numberedHeader = labelsBothWays(body[first], body.slice(first + 1, first + 3));
  const header = numberedHeader ? body[first] : body[first - 1];
  const data = body.slice(numberedHeader ? first + 1 : first);
  const labelledBothWays = header !== undefined && labelsBothWays(header, data.slice(0, 2));
  const cellCount = Math.max(...data.map(filledWidth), labelledBothWays ? filledWidth(header) : 0);
  if (cellCount > WIDEST_POINTS + 2) checkCityCount(cellCount - 2, "matrix");
  const all = [...new Array<undefined>(cellCount).keys()];
  // A column of words holds labels or remarks. A stray word among numbers is an error, and must stay one.
  const wordy = all.filter(
    (column: number): boolean => 2 * data.filter((row: Row): boolean => isWord(row.cells[column])).length > data.length,
  );
  const repeatsTitles = (column: number): boolean => header?.cells.includes(data[0].cells[column]) === true;
  const labelColumn = labelledBothWays ? 0 : (wordy.find(repeatsTitles) ?? (header?.cells[0] === "" ? 0 : wordy[0]));
  const remarks = wordy.filter(
    (column: number): boolean => header !== undefined || data.every((row: Row): boolean => isWord(row.cells[column])),
  );
  const columns = all.filter((column: number): boolean => column !== labelColumn && !remarks.includes(column));
  return { header, firstLine: data[0].line, labelColumn, columns, cellCount, labelledBothWays };
}

/** Where the columns have the rows' labels in another order, puts them in the rows' order. */
function alignColumns(numbers: Float64Array, titles: readonly string[], labels: readonly string[]): void {
  const columnOf = new Map(titles.map((title: string, column: number): [string, number] => [title, column]));
  const order = labels.map((label: string): number => columnOf.get(label) ?? -1);
  if (titles.length !== labels.length || order.includes(-1) || new Set(order).size < order.length) return;
  for (let start = 0; start < numbers.length; start += order.length) {
    const row = numbers.slice(start, start + order.length);
    for (let column = 0; column < order.length; column++) numbers[start + column] = row[order[column]];
  }
}

export function readGrid(table: Table, reader: NumberReader): Grid {
  const { header, firstLine, labelColumn, columns, cellCount, labelledBothWays } = findLayout(table.opening);
  const width = columns.length;
  const kind = width > WIDEST_POINTS ? "matrix" : "points";
  checkCityCount(width, kind);
  const numbers = new NumberList();
  const lines = new NumberList();
  const labels: string[] | undefined = labelColumn === undefined ? undefined : [];
  for (const row of table.rows()) {
    if (row.line < firstLine) continue;
    const { cells, line } = row;
    if (filledWidth(row) > cellCount || cells.length < cellCount) {
      throw new InputError("count", `${cellCount} cells expected, ${cells.length} found`, row);
    }
    lines.push(line);
    checkCityCount(lines.length, kind);
    labels?.push(cells[labelColumn ?? 0]);
    for (const column of columns)
      numbers.push(
        BLANK.test(cells[column])
          ? Number.NaN
          : NO_EDGE.test(cells[column])
            ? Infinity
            : reader.require(cells[column], line),
      );
  }
  if (header && labels)
    alignColumns(
      numbers.view(),
      columns.map((column: number): string => header.cells[column]),
      labels,
    );
  return { numbers: numbers.view(), width, lines: lines.view(), labels, labelledBothWays, header, columns };
}
