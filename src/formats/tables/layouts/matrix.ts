/** A square of costs: with the same labels on both sides, or told by its shape. Ids, names and totals may stand beside it. */

import type { Offer, Words } from "../../../instance/advice.js";
import { note, offer } from "../../../instance/advice.js";
import { InputError, quote } from "../../../instance/errors.js";
import { checkCityCount } from "../../../instance/limits.js";
import type { Read } from "../../annotate.js";
import { squareInstance } from "../../cost-matrix.js";
import { countsUp, isNumbering } from "../../invariants.js";
import type { Grid } from "../grid.js";
import { nameColumn } from "../names.js";
import type { Finding, Reading, Sheet } from "../reading.js";
import { EVIDENCE } from "../reading.js";
import { sampleBelow } from "../table.js";
import { isAsideTitle, REMEDY, wordsOf } from "../titles.js";
import { isTotalTitle } from "../totals.js";

/** Up to this many columns of numbers may also be an id and three coordinates. */
const WIDEST_POINTS = 4;

interface Square {
  /** The rows above this one number the columns. */
  readonly firstRow: number;
  /** The column of each city, in the order of the rows. */
  readonly columns: readonly number[];
  readonly labelColumn: number | undefined;
}

/** R writes "New York" as New.York and 12 as X12 in a header, and people are careless with case. */
export function labelKey(label: string = ""): string {
  const plain = label
    .toLowerCase()
    .replace(/\.0+$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
  return plain.replace(/^x(?=\d)/, "") || label;
}

function build({ grid: gridOf, table, options }: Sheet, { firstRow, columns, labelColumn: found }: Square): Read {
  const [grid, size] = [gridOf(), columns.length];
  checkCityCount(size, "matrix");
  // An empty diagonal is empty throughout. One cell too few in the last row would pass for that.
  const last = firstRow + size - 1;
  if (grid.widthOf(last) === columns[size - 1] && Number.isFinite(grid.at(last - 1, columns[size - 2])))
    throw new InputError("count", `${size} costs expected in this row, ${size - 1} found`, { line: grid.lines[last] });
  const isSettled = options.names === undefined && (grid.wordColumns.length < 2 || grid.frame.header);
  const sample = sampleBelow(table, grid.lines[firstRow] - 1);
  const labelColumn = (isSettled ? undefined : nameColumn(grid.frame.header, sample, columns, options.names)) ?? found;
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size; row++)
    for (let column = 0; column < size; column++) {
      // Any word will do for the diagonal, such as an x. A number with a slip in it may be a sign of shifted cells.
      const isMark = row === column && !/\d/.test(grid.wordAt(firstRow + row, columns[column]) ?? "");
      if (!isMark) matrix[row * size + column] = grid.valueAt(firstRow + row, columns[column]);
    }
  const labels = labelColumn === undefined ? undefined : grid.texts(labelColumn).slice(firstRow);
  return {
    ...squareInstance({ matrix, size, labels, lines: grid.lines.subarray(firstRow) }, options),
    obeysNames: true,
  };
}

function reading(sheet: Sheet, square: Square, evidence: number, choice?: Offer): Reading {
  const meaning = `a matrix of ${square.columns.length} cities`;
  return {
    kind: "matrix",
    evidence,
    meaning,
    options: choice,
    frame: sheet.grid().frame,
    instance: () => build(sheet, square),
  };
}

function misfit(evidence: number, reason: Words, line?: number): Finding[] {
  return [{ kind: "matrix", evidence, fault: new InputError("count", reason, { line }) }];
}

/** The columns of numbers, less those whose titles call them a total, an id or the like. */
function costColumns(grid: Grid): number[] {
  const isAside = (title: string | undefined): boolean =>
    isTotalTitle(title) || (isAsideTitle(title) && wordsOf(title).length === 1);
  return grid.numberColumns.length === grid.height
    ? grid.numberColumns
    : grid.numberColumns.filter((column) => !isAside(grid.titleOf(column)));
}

/** The titles repeat the labels of the rows, in any order. */
export function labelledMatrix(sheet: Sheet): Finding[] {
  const grid = sheet.grid();
  const { header } = grid.frame;
  if (!header || grid.height > header.cells.length + 1) return [];
  // A header without its corner stands over the last columns.
  const lacking = Math.max(0, grid.widthOf(0) - header.cells.length);
  const shift = grid.wordColumns.every((column) => column < lacking) ? lacking : 0;
  for (const labelColumn of [...grid.wordColumns.slice(0, 3), ...grid.numberColumns.slice(0, 1)]) {
    const written = grid.texts(labelColumn);
    const keyOf = new Set(written.map(labelKey)).size === written.length ? labelKey : String;
    const columnOf = new Map(
      header.cells
        .map((title, column) => [keyOf(title), column + shift] as const)
        .filter(([, column]) => column !== labelColumn),
    );
    const columns = written.map((label) => columnOf.get(keyOf(label)) ?? -1);
    const matched = columns.filter((column) => column >= 0);
    if (new Set(matched).size < matched.length) continue;
    const isNamed = grid.wordColumns.includes(labelColumn);
    const taken = new Set([...columns, labelColumn]);
    const others = costColumns(grid).filter(
      (column) => !taken.has(column) && !(column < Math.min(...matched) && isNumbering(grid.column(column))),
    );
    if (matched.length === grid.height && others.length === 0) {
      const names = isNamed ? labelColumn : (grid.wordColumns[0] ?? labelColumn);
      return [reading(sheet, { firstRow: 0, columns, labelColumn: names }, EVIDENCE.names)];
    }
    if (!isNamed && header.cells.length <= WIDEST_POINTS) continue;
    // Where a few labels are spelt otherwise, the shape can decide, if the rest are in the same order both ways.
    const firstCost = columns.findIndex((column) => column >= 0);
    const isInOrder = columns.every((column, row) => column < 0 || column - row === columns[firstCost] - firstCost);
    if (2 * matched.length > grid.height && !isInOrder) {
      const row = columns.indexOf(-1);
      if (row >= 0)
        return misfit(
          EVIDENCE.names,
          `no column is called ${quote(written[row])}, like this row, and the others are in another order`,
          grid.lines[row],
        );
    }
    if (matched.length === grid.height && matched.length > 1) {
      const title = header.cells[others[0] - shift];
      if (title)
        return misfit(
          EVIDENCE.names,
          `no row is called ${quote(title)}, like column ${others[0] + 1}; a matrix needs a row for each column`,
          header.line,
        );
    }
  }
  return [];
}

/** True if every cell of the diagonal is 0 or no number, or if all are the same, as where 9999 forbids a loop. */
function hasPlainDiagonal(grid: Grid, { firstRow, columns }: Square, onlyEmpty: boolean): boolean {
  const diagonal = columns.map((column, row) => grid.at(firstRow + row, column) || 0);
  return diagonal.every((value) => value === 0 || value === Infinity || (!onlyEmpty && value === diagonal[0]));
}

function evidenceOf(grid: Grid, square: Square): number {
  if (!hasPlainDiagonal(grid, square, true)) return EVIDENCE.square;
  return square.columns.length >= WIDEST_POINTS ? EVIDENCE.pattern : EVIDENCE.shape;
}

/** A square whose first row and column are the same rising whole numbers may be a smaller one with ids around it. */
function withOrWithoutIds(sheet: Sheet, whole: Square): Finding[] {
  const grid = sheet.grid();
  const [first, ...columns] = whole.columns;
  const [corner, ...ids] = grid.column(first);
  const evidence = evidenceOf(grid, whole);
  const isFramed = ids.every(
    (id, at) => Number.isInteger(id) && id === grid.at(0, columns[at]) && !(id <= ids[at - 1]),
  );
  const isUntitled = !grid.frame.header && whole.labelColumn === undefined && sheet.options.header !== false;
  if (!isFramed || !isUntitled || ids.length < WIDEST_POINTS || !(countsUp(ids) || Number.isNaN(corner)))
    return [reading(sheet, whole, evidence)];
  const inner = reading(sheet, { firstRow: 1, columns, labelColumn: undefined }, evidence, { header: true });
  if (corner !== 0 || ids[0] !== 1)
    return corner === ids.length && ids[0] <= 1 ? [inner] : [reading(sheet, whole, evidence, { header: false }), inner];
  // As costs, 1, 2, 3 would put every city that near to the first, which the other costs may contradict.
  const contradicts = ids.some((from, row) => ids.some((to, at) => grid.at(row + 1, columns[at]) > from + to));
  if (contradicts)
    sheet.notes.add(
      note`the first row and column are read as the cities' numbers; if they are costs, give ${offer({ header: false })}`,
    );
  return [contradicts ? inner : reading(sheet, whole, evidence)];
}

export function bareMatrix(sheet: Sheet): Finding[] {
  const grid = sheet.grid();
  const { height, frame } = grid;
  let columns = costColumns(grid);
  const hasIndex = frame.header?.cells[0] === "" && columns[0] === 0 && columns.length > height;
  const labelColumn = hasIndex ? 0 : grid.wordColumns[0];
  if (hasIndex) columns = columns.slice(1);
  // Above an empty diagonal, the first column of an upper triangle is empty too.
  if (
    columns.length === height - 1 &&
    columns[0] > 0 &&
    !grid.wordColumns.includes(columns[0] - 1) &&
    !grid.numberColumns.includes(columns[0] - 1)
  )
    columns = [columns[0] - 1, ...columns];
  const square = { firstRow: 0, columns, labelColumn };
  // A lone number is a count or a length, and no matrix.
  if (columns.length === height && height > 1) return withOrWithoutIds(sheet, square);
  const afterIds = { ...square, columns: columns.slice(1) };
  const ids = columns.length === height + 1 && height > 1 ? grid.column(columns[0]) : undefined;
  if (ids && (isNumbering(ids) || countsUp(ids)) && hasPlainDiagonal(grid, afterIds, height < WIDEST_POINTS))
    return [
      reading(sheet, afterIds, Math.max(evidenceOf(grid, afterIds), height < WIDEST_POINTS ? 0 : EVIDENCE.pattern)),
    ];
  const belowNumbers = { ...square, firstRow: 1 };
  const isWide = columns.length > WIDEST_POINTS;
  if (columns.length === height - 1 && columns.length >= WIDEST_POINTS && sheet.options.header !== false) {
    const titles = Float64Array.from(columns, (column) => grid.at(0, column));
    // If the rows are numbered too, the first column holds no costs, and one that does is missing.
    const hasRowNumbers = countsUp(grid.column(columns[0]).subarray(1)) && !hasPlainDiagonal(grid, belowNumbers, false);
    if (hasRowNumbers && countsUp(titles))
      return misfit(EVIDENCE.pattern, `${height - 1} rows are numbered, but only ${height - 2} columns hold costs`);
    if (isNumbering(titles) || countsUp(titles)) return [reading(sheet, belowNumbers, evidenceOf(grid, belowNumbers))];
  }
  if (height === 1 && sheet.options.as !== "matrix") return [];
  const odd = grid.lines.findIndex((_, row) => grid.widthOf(row) > grid.widthOf(row > 0 ? 0 : 1));
  const reason = note`a matrix of ${columns.length} columns needs ${columns.length} rows, but ${height} were found; for points, ${REMEDY}`;
  // Points explain better what is wrong with a narrow table.
  return misfit(isWide ? EVIDENCE.square : -1, reason, grid.lines[odd]);
}
