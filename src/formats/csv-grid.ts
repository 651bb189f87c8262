/** Finds the block of numbers in a table that names no coordinates: below titles and a header, beside labels. */
import { InputError } from "../instance/errors.js";
import { checkCityCount } from "../instance/limits.js";
import { isNumber, type Row, type Table } from "./csv-rows.js";
import { NumberList, type NumberReader } from "./numbers.js";

export interface Grid {
  /** Row by row; NaN for a blank cell. */
  numbers: Float64Array;
  width: number;
  lines: Float64Array;
  labels: string[] | undefined;
  /** The header repeats the labels of the rows, as only a matrix does. */
  labelledBothWays: boolean;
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

function checkColumnOrder(header: Row, labels: readonly string[]): void {
  const titles = header.cells.slice(0, filledWidth(header)).slice(-labels.length);
  if (titles.toSorted().join() !== labels.toSorted().join() || titles.join() === labels.join()) return;
  throw new InputError("value", "the columns are labelled in another order than the rows; sort both alike", header);
}

export function readGrid(table: Table, reader: NumberReader): Grid {
  const { opening } = table;
  const lastWidth = opening.at(-1)?.cells.length ?? 0;
  const isTitle = (row: Row): boolean => filledWidth(row) <= 1 || row.cells.length < lastWidth - 1;
  const body = opening.slice(Math.max(0, opening.findIndex((row: Row): boolean => !isTitle(row))));
  const first = body.findIndex((row: Row): boolean => row.cells.some(isNumber) && row.cells.length >= lastWidth);
  if (first < 0 || lastWidth < 2) {
    throw new InputError("syntax", "this is neither a TSPLIB file nor a table of points or costs", opening[0]);
  }
  const numberedHeader = labelsBothWays(body[first], body.slice(first + 1, first + 3));
  const header = numberedHeader ? body[first] : body[first - 1];
  const data = body.slice(numberedHeader ? first + 1 : first);
  const labelledBothWays = header !== undefined && labelsBothWays(header, data.slice(0, 2));
  const isWord = (row: Row): boolean => !isNumber(row.cells[0]) && !BLANK.test(row.cells[0]);
  const labelled = labelledBothWays || header?.cells[0] === "" || 2 * data.filter(isWord).length > data.length;
  const start = labelled ? 1 : 0;
  const end = Math.max(...data.map(filledWidth), labelledBothWays ? filledWidth(header) : 0);
  const width = end - start;
  if (width > WIDEST_POINTS) checkCityCount(width, "matrix");

  const numbers = new NumberList();
  const lines = new NumberList();
  const labels: string[] = [];
  for (const row of table.rows()) {
    if (row.line < data[0].line) continue;
    const { cells, line } = row;
    if (filledWidth(row) > end || cells.length < end) {
      throw new InputError("count", `${end} cells expected, ${Math.max(filledWidth(row), cells.length)} found`, row);
    }
    lines.push(line);
    checkCityCount(lines.length, width > WIDEST_POINTS ? "matrix" : "points");
    if (labelled) labels.push(cells[0]);
    for (let column = start; column < end; column++) {
      numbers.push(BLANK.test(cells[column]) ? Number.NaN : reader.require(cells[column], line));
    }
  }
  if (header && labelled && width === lines.length) checkColumnOrder(header, labels);
  return { numbers: numbers.view(), width, lines: lines.view(), labels: labelled ? labels : undefined, labelledBothWays };
}
