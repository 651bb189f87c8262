/** Finds a table's header, puts its titles over their columns, and finds the columns that the user names. */

import { note, option } from "../../instance/advice.js";
import { InputError, quote } from "../../instance/errors.js";
import type { Frame } from "../invariants.js";
import { countsUp, isCountLine, isEndMark, isNumbering, resemblesData, typicalRow } from "../invariants.js";
import { isNumber, roughNumber } from "../numbers.js";
import type { Row, Table } from "./table.js";
import { BLANKS, isComment, isValue, isWord, sampleBelow } from "./table.js";
import { isCalledTotal } from "./totals.js";

type ColumnFinder = (header: Row) => readonly number[] | undefined;

/** R and pandas write row names that their header does not count. They are words, or count the rows. */
function hasRowNames(below: readonly Row[]): boolean {
  return [0, 1].some((first) => below.every(({ cells }, at) => !isNumber(cells[0]) || Number(cells[0]) === first + at));
}

/** The header with an empty title over the row names, if it lacks one. */
function withCorner(header: Row, below: readonly Row[]): Row {
  const lacksCorner = below.length > 0 && below.every(({ cells }) => cells.length === header.cells.length + 1);
  return lacksCorner && hasRowNames(below) ? { ...header, cells: ["", ...header.cells] } : header;
}

function sampleOfData(table: Table, header: Row): Row[] {
  return sampleBelow(table, header.line).filter((row) => !isEndMark(row) && !isCalledTotal(row));
}

/**
 * Where blanks part the cells, a title of two words counts twice and shifts those after it. `used` gives the columns that
 * matter under a header. If nothing shows where they are, it is an error.
 */
function alignHeader(table: Table, header: Row, used: ColumnFinder): Row {
  const below = sampleOfData(table, header);
  const [most, titles] = [Math.max(...below.map((row) => row.cells.length)), header.cells.length];
  if (table.delimiter !== BLANKS || below.length === 0 || most >= titles) return withCorner(header, below);
  // A title of two words cannot stand before the second word.
  const columns = used(header) ?? [];
  if (Math.min(...columns) <= 1 && Math.max(...columns) - Math.min(...columns) < columns.length) return header;
  const spaced = { ...header, cells: (table.textOf?.(header.line) ?? "").trim().split(/\s{2,}|\t/) };
  if (spaced.cells.length >= most && spaced.cells.length < titles && used(spaced)) return spaced;
  throw new InputError(
    "ambiguous",
    note`the header has ${titles} words over ${most} columns; say which to read by their numbers, with ${option("columns")}`,
    header,
  );
}

/** True of a header whose titles are the labels of the rows below it, with or without a cell in the corner. */
function labelsBothWays({ cells }: Row, below: readonly Row[]): boolean {
  const titles = cells.slice(+(cells[1] === below[0]?.cells[0]));
  return below.length > 1 && below.slice(0, 3).every((row, index) => row.cells[0] === titles[index]);
}

/** The first row in whose titles `columnsOf` finds its columns. NumPy writes a header as a comment. */
export function titledHeader(table: Table, columnsOf: ColumnFinder): Row | undefined {
  for (const row of table.opening) {
    const below = sampleOfData(table, row);
    const widths = below.map(({ cells }) => cells.length);
    const isRemark = isComment(row, table.delimiter);
    const header =
      isRemark && row.cells[0] === "#" && widths.includes(row.cells.length - 1) && !widths.includes(row.cells.length)
        ? { ...row, cells: row.cells.slice(1) }
        : row;
    if (isRemark && !widths.includes(header.cells.length)) continue;
    // In a list of edges between vertices called x and y, a row has its numbers just where the next one has.
    const isLikeNext =
      row.cells.some(isNumber) && row.cells.every((cell, column) => isValue(cell) === isValue(below[0]?.cells[column]));
    if (!isLikeNext && !labelsBothWays(header, below) && columnsOf(header))
      return alignHeader(table, header, columnsOf);
  }
  return undefined;
}

/**
 * A symmetric matrix whose first cell is lost also has the same numbers above it and beside it. Unlike ids, those are
 * distances to one more city, and obey the triangle inequality with the others.
 */
function areDistances(titles: readonly number[], below: readonly Row[]): boolean {
  if (countsUp(titles, 2) || isNumbering(Float64Array.from(titles))) return false;
  const sampled = below.slice(0, titles.length);
  const costAt = (from: number, to: number): number => roughNumber(sampled[from].cells[to + 1]);
  const fits = (u: number, v: number): boolean =>
    costAt(u, v) === costAt(v, u) &&
    Math.abs(titles[u] - titles[v]) <= costAt(u, v) + 1 &&
    costAt(u, v) <= titles[u] + titles[v] + 1;
  return sampled.every((_, u) => sampled.every((__, v) => u === v || fits(u, v)));
}

/** A first row of numbers that are titles: those of a data frame's columns, or the ids over a matrix. */
function numbersColumns({ cells }: Row, below: readonly Row[]): boolean {
  const start = cells.findIndex(isNumber);
  const [corner, titles] = [cells[0], cells.slice(start).map(roughNumber)];
  const labels = below.slice(0, titles.length).map((row) => roughNumber(row.cells[0]));
  const repeatsLabels = labels.length > 1 && labels.every((label, index) => label === titles[index]);
  if (repeatsLabels && (start === 0 || /\d/.test(corner)) && areDistances(titles, below)) return false;
  if (start === 0) return repeatsLabels && cells.length === below[0].cells.length - 1;
  // A symmetric matrix with a mark on its diagonal repeats its first column too.
  if (repeatsLabels) return countsUp(titles, 2) || (below[0].cells[start] ?? "") !== corner;
  const standsOverLabels =
    corner === "" ? below.every((row) => row.cells[0] !== "") : isWord(corner) && !labels.some(Number.isNaN);
  const isLikeDiagonal = below.length > 0 && corner === "" && below[0].cells[1] === "";
  return (
    standsOverLabels && !isLikeDiagonal && (titles[0] === 0 ? countsUp(titles, 1) : titles[0] === 1 && countsUp(titles))
  );
}

/** For a table whose titles say nothing. The data start at the first row that looks like the later ones. */
export function frameByShape(table: Table, hasHeader: boolean | undefined): Frame | undefined {
  const rows = sampleBelow(table, 0).filter((row) => !isEndMark(row));
  const typical = typicalRow(rows);
  if (!typical) return undefined;
  const isData = (row: Row): boolean => resemblesData(row, typical) && !isCountLine(row, typical);
  let first = rows.findIndex(isData);
  if (first < 0) return undefined;
  const headerAbove = (line: number): Row | undefined => {
    const above = table.opening.findLast(
      (row) =>
        row.line < line && !(isComment(row, table.delimiter) && (table.delimiter === BLANKS || row.cells.length === 1)),
    );
    const isWideEnough =
      above && above.cells.length >= Math.max(Math.min(2, typical.cells.length), typical.cells.length - 2);
    return isWideEnough && !isCountLine(above, typical) ? above : undefined;
  };
  let header = headerAbove(rows[first].line);
  const isNumbered =
    hasHeader !== false && first + 1 < rows.length && numbersColumns(rows[first], rows.slice(first + 1));
  if (first + 1 < rows.length && ((hasHeader && !header) || isNumbered)) {
    header = rows[first++];
    // The names may follow in a second header.
    if (first + 1 < rows.length && !rows[first].cells.some(isValue) && rows[first].cells.length === header.cells.length)
      header = rows[first++];
  }
  return { header: header && withCorner(header, sampleOfData(table, header)), firstLine: rows[first].line };
}

/** By title, or by number from 1. */
export function chosenColumns(
  header: Row | undefined,
  names: readonly (string | number)[],
  width: number,
  optionName: string = "columns",
): number[] {
  const written = header?.cells ?? [];
  const titles = written.map((cell) => cell.toLowerCase());
  const columns = names.map((name) => {
    const isPosition = /^\d+$/.test(String(name));
    const column = isPosition ? Number(name) - 1 : titles.indexOf(String(name).toLowerCase());
    if (column >= 0 && column < width && (isPosition || titles.lastIndexOf(titles[column]) === column)) return column;
    const present = written.length > 0 ? `${written.slice(0, 20).map(quote).join(", ")}, or ` : "";
    throw new InputError(
      "option",
      note`${option(optionName)} ${quote(String(name))} is not one column; there are ${present}1 to ${width}`,
    );
  });
  if (new Set(columns).size < columns.length)
    throw new InputError("option", note`${option("columns")} names a column twice`);
  return columns;
}
