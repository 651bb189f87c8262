/** What the first stage of reading gives: rows of cells, with nothing interpreted and nothing dropped. */
import { isNumber } from "../numbers.js";

export interface Row {
  /** Trimmed, and without the empty ones at the end, so that a stray separator there means nothing. */
  readonly cells: string[];
  readonly line: number;
  /** The count of the cells that its text has, with the empty ones at the end. */
  readonly written?: number;
  /** A long row of plain numbers comes like this as well, and its `cells` are made only on demand. */
  readonly wide?: WideRow;
}

export interface WideRow {
  /** Its first few cells, where any labels are. */
  readonly head: Row;
  /** The others. The array is used again for the next row. */
  readonly numbers: Float64Array;
  /** Some have a point, which is read as the decimal mark. */
  readonly hasPoints: boolean;
}

export interface Table {
  /** Empty if the source is no text. */
  readonly delimiter: string;
  /** The first rows, for finding the layout. Of several comments in a row it has only the last. */
  readonly opening: readonly Row[];
  /** Every row that is not empty, from the first. */
  rows(): Generator<Row>;
  /** One of the first lines as it was written. */
  textOf?(line: number): string;
}

export const BLANKS = " ";
export const SAMPLED_ROWS = 40;

/** Forbids an edge, as JSON, Python and databases write it. */
export const NO_EDGE = /^(null|none)$/i;
/** What people and programs write where there is no number, as on a diagonal. */
export const NO_VALUE = /^([-\u2013\u2014]{0,3}|#?n\/?a|<na>|nan|\.|\?|\*)$/i;

/** A number, or a mark that stands in the place of one. */
export function isValue(cell: string = ""): boolean {
  return cell !== "" && (isNumber(cell) || NO_EDGE.test(cell) || NO_VALUE.test(cell));
}

export function isWord(cell: string = ""): boolean {
  return cell !== "" && !isValue(cell);
}

/** A row that starts with # may still be a city, such as "#12,3,4". It is a comment if it cannot be one. */
export function isComment({ cells }: Row, delimiter: string): boolean {
  const [first] = cells;
  if (first[0] !== "#") return first.startsWith("```") && cells.length === 1;
  if (delimiter === "" || NO_VALUE.test(first)) return false;
  if (delimiter === BLANKS) return /^#+$/.test(first) || !cells.some(isValue);
  return cells.length === 1 ? !/^#\d+$/.test(first) : /^#+(\s|$)/.test(first) && !cells.some(isValue);
}

export function trimmedCells(cells: string[]): string[] {
  for (let column = 0; column < cells.length; column++) cells[column] = cells[column].trim();
  while (cells.length > 0 && cells[cells.length - 1] === "") cells.pop();
  return cells;
}

export function openingRows(rows: Iterable<Row>, delimiter: string): Row[] {
  const opening: Row[] = [];
  let followsComment = false;
  for (const row of rows) {
    const comments = isComment(row, delimiter);
    if (comments && followsComment) opening.pop();
    followsComment = comments;
    if (opening.push(row) >= SAMPLED_ROWS && !comments) break;
  }
  return opening;
}

/** The opening below a line, without its comments. */
export function sampleBelow({ opening, delimiter }: Table, line: number): Row[] {
  return opening.filter((row) => row.line > line && !isComment(row, delimiter));
}

/** What stands for a value that no cell can hold. It is no number, and is never taken for an empty cell. */
export const NESTED = "(a list or object)";

/** A missing value is an empty cell, and null is spelt out, as it forbids an edge. */
function cellOf(value: unknown): string {
  if (typeof value === "number") return `${value}`;
  // A workbook holds a span of time as a moment of its day 0.
  const minutes =
    value instanceof Date ? Math.round((value.getTime() - Date.UTC(1899, 11, 30)) / 1000) / 60 : undefined;
  if (minutes !== undefined)
    return Number.isInteger(minutes) && minutes >= 0 && minutes < 1440
      ? `${Math.floor(minutes / 60)}:${`${minutes % 60}`.padStart(2, "0")}`
      : "(a date)";
  return value === undefined ? "" : typeof value === "object" && value !== null ? NESTED : String(value);
}

/** Rows from a source that is no text. `rowAt` gives a row's values, from 0. Its number, from 1, stands for the line. */
export function cellTable(count: number, rowAt: (index: number) => ArrayLike<unknown>): Table {
  function* rows(): Generator<Row> {
    for (let index = 0; index < count; index++) {
      const values = rowAt(index);
      const cells: string[] = [];
      for (let column = 0; column < values.length; column++) cells.push(cellOf(values[column]));
      if (trimmedCells(cells).length > 0) yield { cells, line: index + 1 };
    }
  }
  return { delimiter: "", opening: openingRows(rows(), ""), rows };
}

export function listTable(rows: readonly ArrayLike<unknown>[]): Table {
  return cellTable(rows.length, (index) => rows[index]);
}
