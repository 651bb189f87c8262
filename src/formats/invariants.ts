/**
 * The two rules that keep a file from being misread in silence. Every reader is held to them here.
 *
 * 1. Every row is accounted for. It is data, a header, a title above the header, a comment, a total, the end mark, or
 *    empty. `dataRows` is the only way to a table's data, and whatever it leaves out has been checked for its role.
 *    JSON, arrays, maps and drill files become tables, or have no rows but data. TSPLIB hands in the rows that lie
 *    outside its sections.
 * 2. No number is chosen by its position alone when another could be meant. A column that numbers the rows is no
 *    coordinate and no cost, and of two equally good readings neither is taken.
 */

import type { Offer, Words } from "../instance/advice.js";
import { joined, note, offer } from "../instance/advice.js";
import { InputError, quote } from "../instance/errors.js";
import { isNumber } from "./numbers.js";
import type { Row, Table } from "./tables/table.js";
import { isComment, isValue, isWord, sampleBelow } from "./tables/table.js";
import { isCalledTotal, linesOfTotals } from "./tables/totals.js";

/** Where a table's data are. Whatever else stands above them claims to be a title. */
export interface Frame {
  readonly header: Row | undefined;
  readonly firstLine: number;
}

/** Fewer numbers than this may count up by chance. */
const SHORTEST_COUNT = 4;

export function isEndMark({ cells }: Row): boolean {
  return cells.length === 1 && /^eof$/i.test(cells[0]);
}

/** True of 1, 2, 3, 4, and of any other whole numbers that rise in steps of one. */
export function countsUp(values: ArrayLike<number>, shortest: number = SHORTEST_COUNT): boolean {
  if (values.length < shortest || !Number.isInteger(values[0])) return false;
  for (let at = 1; at < values.length; at++) if (values[at] !== values[0] + at) return false;
  return true;
}

/** True if the values are 0 to n - 1 or 1 to n, in any order. */
export function isNumbering(values: Float64Array): boolean {
  if (!values.every(Number.isInteger)) return false;
  const sorted = values.toSorted();
  return (sorted[0] === 0 || sorted[0] === 1) && countsUp(sorted, 1);
}

/** Two stray quotes make one cell of all that lies between them. A line end in a name or an address is harmless. */
export function checkLineEndsInCells(row: Row, delimiter: string): void {
  const numbers = Math.max(1, Math.min(2, row.cells.filter(isNumber).length));
  for (const cell of row.cells.filter((text) => text.includes("\n"))) {
    const pieces = cell.split("\n").flatMap((line) => line.split(delimiter));
    if (pieces.length > row.cells.length && pieces.filter((piece) => isNumber(piece.trim())).length >= numbers)
      throw new InputError(
        "syntax",
        "a quote opens here and takes in the rows that follow; close it, or remove it",
        row,
      );
  }
}

/** The most frequent row among the later ones of a sample, by its width and its count of values. */
export function typicalRow(sample: readonly Row[]): Row | undefined {
  const late = sample.slice(Math.floor(sample.length / 2));
  const shapes = late.map(({ cells }) => [cells.length, cells.filter(isValue).length]);
  const frequencies = shapes.map((shape) =>
    shape[1] === 0 ? 0 : shapes.filter((other) => `${other}` === `${shape}`).length,
  );
  const ranked = [...late.keys()].sort((a, b) => frequencies[b] - frequencies[a] || shapes[b][0] - shapes[a][0]);
  return late[ranked[0]];
}

/** True of a row that could be the typical one with a cell damaged, or with its end lost. */
export function resemblesData({ cells }: Row, typical: Row): boolean {
  const values = cells.filter(isValue).length;
  if (values === 0 || !cells.some((cell) => /\w/.test(cell))) return false;
  if (cells.length >= typical.cells.length - 1 && values >= typical.cells.filter(isValue).length - 1) return true;
  return cells.every((cell, column) => isValue(cell) === isValue(typical.cells[column]));
}

/** A row such as "8" or "8 28" above wider ones, which states how many cities or edges there are. */
export function isCountLine({ cells }: Row, typical: Row | undefined): boolean {
  const filled = cells.filter(Boolean);
  const isNarrower = filled.length < (typical?.cells.length ?? 0);
  // A data frame's header is no count, though it may be "0 1".
  return isNarrower && filled.length <= 2 && filled[0] !== "0" && filled.every((cell) => /^\d+$/.test(cell));
}

function strayRow(row: Row, place: string): InputError {
  return new InputError(
    "syntax",
    `${quote(row.cells.join(" "))} looks like data, but stands ${place}; move it, mend it or remove it`,
    row,
  );
}

/** A header that has lost its line end goes on with all but the first cell of a row. */
function checkHeaderEnd(header: Row, below: readonly Row[]): void {
  const { cells } = below[0];
  const tail = header.cells.slice(cells.length);
  const holdsData = (cell: string): boolean => isNumber(cell) || /\(.*\d \d/.test(cell);
  const isRowInside =
    below.every((row) => row.cells.length <= cells.length) &&
    tail.length === cells.length - 1 &&
    tail.some(holdsData) &&
    tail.every((cell, column) => holdsData(cell) === holdsData(cells[column + 1]));
  if (isRowInside) throw strayRow({ ...header, cells: tail }, "in the line of the header");
}

/** The numbers in a row, whatever separates them, and the count of all its words. */
function numbersAmongWords({ cells }: Row): { numbers: number[]; words: number } {
  const words = cells.join(" ").match(/[^\s,;|]+/g) ?? [];
  return { numbers: words.filter(isNumber).map(Number), words: words.length };
}

/** A row of numbers is never a title. */
function checkTitles(table: Table, { header, firstLine }: Frame): void {
  const below = sampleBelow(table, firstLine - 1);
  const typical = typicalRow(below);
  if (header && below.length > 0) checkHeaderEnd(header, below);
  if (!typical) return;
  const above = sampleBelow(table, 0).filter((row) => row.line < firstLine && row.line !== header?.line);
  for (const [index, row] of above.entries()) {
    const { numbers, words } = numbersAmongWords(row);
    if (numbers.length === 0 || isCountLine(row, typical) || (header && countsUp(numbers))) continue;
    const hasSameShape =
      row.cells.length === typical.cells.length &&
      row.cells.every((cell, column) => isValue(cell) === isValue(typical.cells[column]));
    // Numbers under titles of their own, such as a fleet's size and capacity, are a small table apart.
    const isTableApart =
      header && above[index - 1]?.cells.length === row.cells.length && above[index - 1].cells.every(isWord);
    // A row with a slip, or with the wrong separators, still has as many numbers as the others and little else.
    const hasSameNumbers = [typical, below[0]].some(
      ({ cells }) =>
        numbers.length >= cells.filter(isValue).length && (words <= cells.length + 1 || words < 1.5 * numbers.length),
    );
    const isAllNumbers = row.cells.filter(Boolean).every(isNumber);
    if (hasSameShape || (hasSameNumbers && !header) || (isAllNumbers && !isTableApart))
      throw strayRow(row, header ? "above the header" : "above rows of another form");
  }
}

/**
 * Compares a count line with what was read, and returns a warning where a title could be a city that has lost its
 * numbers. Above a header, a lone number after other titles may be a year or the like.
 */
export function checkRowsAbove(
  table: Table,
  { header, firstLine }: Frame,
  cities: number,
  countEdges: () => number,
): string[] {
  const typical = typicalRow(sampleBelow(table, firstLine - 1));
  const above = sampleBelow(table, 0).filter((row) => row.line < firstLine && row.line !== header?.line);
  for (const row of header ? above.slice(0, 1) : above) {
    const count = Number(row.cells.find(Boolean));
    if (isCountLine(row, typical) && count !== cities && count !== countEdges())
      throw new InputError(
        "count",
        `this line counts ${count} cities, but ${cities} follow; if it is a title, remove it`,
        row,
      );
  }
  const last = header ? undefined : above.at(-1);
  const couldBeCity = last?.cells.every((cell, column) => isWord(cell) && isWord(typical?.cells[column]));
  return last && couldBeCity
    ? [`line ${last.line}, ${quote(last.cells.join(" "))}, has no numbers and is read as a title`]
    : [];
}

/** The rows of data. With `notes`, rows of totals are left out too, and a note there says so. */
export function* dataRows(table: Table, frame: Frame, notes?: Set<Words>): Generator<Row> {
  checkTitles(table, frame);
  const titles = frame.header && table.opening.find((row) => row.line === frame.header?.line)?.cells;
  // Files that were joined repeat their header. A header of numbers may well equal a row of data.
  const repeated = titles?.some(isWord) ? titles : undefined;
  let totals: Set<number> | undefined;
  let hasEnded = false;
  for (const row of table.rows()) {
    const start = row.wide?.head ?? row;
    const { cells } = start;
    if (row.line < frame.firstLine || isComment(start, table.delimiter)) continue;
    if (hasEnded && cells.some(isNumber)) throw strayRow(row, "after EOF");
    hasEnded ||= isEndMark(start);
    if (hasEnded || (cells[0] === repeated?.[0] && row.cells.join() === repeated.join())) continue;
    if (notes && isCalledTotal(start)) {
      totals ??= linesOfTotals(() => dataRows(table, frame));
      if (totals.has(row.line)) {
        notes.add(`line ${row.line} is a total, and is left out`);
        continue;
      }
    }
    yield row;
  }
}

/** The data below a header, where a row that overruns the header is an error. */
export function* rowsBelow(table: Table, header: Row, notes?: Set<Words>): Generator<Row> {
  const width = header.cells.length;
  for (const row of dataRows(
    table,
    { header: header.line > 0 ? header : undefined, firstLine: header.line + 1 },
    notes,
  )) {
    if (row.cells.length > width)
      throw new InputError("count", `${width} cells expected, as in the header; ${row.cells.length} found`, row);
    yield row;
  }
}

/** For a format with sections. Where it states its size, that vouches for the data, and a warning is enough. */
export function checkRowsOutsideSections(rows: readonly Row[], statesSize: boolean): string[] {
  const stray = rows.find(({ cells }) => cells.length > 1 && cells.slice(0, 3).every(isNumber));
  if (stray && !statesSize) throw strayRow(stray, "outside the sections");
  return stray ? [`line ${stray.line} has numbers outside the sections, which are not read`] : [];
}

/** For a column that only its position has chosen. `remedy` names the option with which the user may insist. */
export function refuseRowNumbers(values: ArrayLike<number>, column: string, remedy: Words): void {
  if (!countsUp(values)) return;
  const start = [0, 1, 2].map((at) => values[at]).join(", ");
  throw new InputError(
    "ambiguous",
    note`${column} counts ${start} and so on, as row numbers do; if it holds data, ${remedy}`,
  );
}

export interface Choice {
  readonly evidence: number;
  /** What the file would hold, and the option that says so. */
  readonly meaning: string;
  readonly options: Offer;
}

/** The choice with the strongest evidence. If two have that, the refusal names them, and the weaker ones too. */
export function onlyBest<Option extends Choice>(choices: readonly Option[]): Option {
  const ranked = choices.toSorted((a, b) => b.evidence - a.evidence);
  if (ranked[0].evidence !== ranked[1]?.evidence) return ranked[0];
  const named = ranked.slice(0, 8).map(({ meaning, options }) => note`${meaning} (${offer(options)})`);
  throw new InputError("ambiguous", note`this could be ${joined(named, " or ")}; choose with that option`);
}
