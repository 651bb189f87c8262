/**
 * Other ways to write a table, which are tried only once the plain one is refused: numbers with a unit, times as h:mm, and
 * other things below the table. So no table that could be read without them is read otherwise.
 */

import { InputError, unlessRefused } from "../../instance/errors.js";
import { annotated, type Read } from "../annotate.js";
import { resemblesData, typicalRow } from "../invariants.js";
import { accountFor } from "../leftovers.js";
import { isNumber } from "../numbers.js";
import { withSchedule } from "../schedule.js";
import { isComment, openingRows, type Row, type Table } from "./table.js";

type TableReader = (table: Table, known?: { as: "matrix" }) => Read;

const WITH_UNIT = /^([-+]?[\d.,]+) ?(mm|cm|m|km|mil|mi|in|ft|px|s|min|h|\u00b0|\u20ac)$/;
const CLOCKS = [
  { pattern: /^\d+:[0-5]\d$/, where: "with h:mm in minutes" },
  { pattern: /^\d+:[0-5]\d:[0-5]\d$/, where: "with h:mm:ss in seconds" },
];
const MOST_GAPS = 3;

/** `change` gives undefined for a row to leave out. */
function changed(table: Table, change: (row: Row) => Row | undefined): Table {
  function* rows(): Generator<Row> {
    for (const row of table.rows()) {
      const result = change(row);
      if (result) yield result;
    }
  }
  return { ...table, rows, opening: openingRows(rows(), table.delimiter) };
}

function withCells(table: Table, change: (cell: string) => string): Table {
  return changed(table, ({ cells, line, written }) => ({ cells: cells.map(change), line, written }));
}

/** One unit at a time, so that a number in another stays a word, and is an error where it matters. */
function* inUnits(table: Table, read: TableReader): Generator<() => Read | undefined> {
  const cells = table.opening.flatMap((row) => row.cells);
  for (const unit of new Set(cells.flatMap((cell) => WITH_UNIT.exec(cell)?.[2] ?? []))) {
    const withUnit = cells.filter((cell) => WITH_UNIT.exec(cell)?.[2] === unit).length;
    const bare = (cell: string): string =>
      cell.replace(WITH_UNIT, (whole, number, own) => (own === unit ? number : whole));
    // A few such cells are slips.
    if (withUnit > 2 && 2 * withUnit >= table.opening.length)
      yield () => annotated(read(withCells(table, bare)), { where: `with numbers in ${unit}` });
  }
  for (const { pattern, where } of CLOCKS.filter((clock) => cells.some((cell) => clock.pattern.test(cell)))) {
    const counted = (cell: string): string =>
      pattern.test(cell) ? `${cell.split(":").reduce((sum, part) => 60 * sum + Number(part), 0)}` : cell;
    yield () => {
      const instance = read(withCells(table, counted));
      // Hours of opening are no coordinates.
      return instance.costs.kind === "points" ? undefined : annotated(instance, { where });
    };
  }
}

/** The table above an empty row, if it is whole: a matrix with its labels, or one that has nothing like its rows below it. */
function* aboveGaps(table: Table, read: TableReader): Generator<() => Read | undefined> {
  let [previous, gaps] = [Infinity, 0];
  for (const { line } of table.rows()) {
    const end = previous;
    previous = line;
    if (line <= end + 1 || table.opening.filter((row) => row.line <= end).length < 4) continue;
    if (++gaps > MOST_GAPS) return;
    yield () => {
      const above = changed(table, (row) => (row.line <= end ? row : undefined));
      const [instance, typical] = [unlessRefused(() => read(above)), typicalRow(above.opening)];
      if (!instance || !typical) return undefined;
      const isSquare =
        instance.labels && instance.readAs?.startsWith("a matrix") && !instance.readAs.includes("triangle");
      for (const row of isSquare ? [] : table.rows())
        if (row.line > end && resemblesData(row, typical)) return undefined;
      return annotated(instance, {
        warnings: accountFor([{ name: `what stands below the table, from line ${line} on,` }]),
      });
    };
  }
}

/** Files of the TSP with time windows have a count, a matrix, and then two numbers for each city. */
function aboveWindows(table: Table, read: TableReader): Read | undefined {
  const isData = (row: Row): boolean => !isComment(row, table.delimiter);
  const [count, first] = table.opening.filter(isData);
  const size = count?.cells.length === 1 ? Number(count.cells[0]) : 0;
  if (!(size > 2) || first?.cells.length !== size) return undefined;
  const below: Row[] = [];
  let rows = 0;
  for (const row of table.rows()) if (isData(row) && rows++ > size) below.push({ cells: row.cells, line: row.line });
  if (below.length === 0 || below[0].cells.length > 3 || !below[0].cells.every(isNumber)) return undefined;
  const isWindow = ({ cells }: Row): boolean => cells.length === 2 && !cells.map(Number).some(Number.isNaN);
  const odd = below.find((row) => !isWindow(row)) ?? (below.length === size ? undefined : below.at(-1));
  if (odd) throw new InputError("count", `the time windows below the matrix must be ${size} rows of two numbers`, odd);
  const matrix = read(
    changed(table, (row) => (row.line < below[0].line ? row : undefined)),
    { as: "matrix" },
  );
  return withSchedule(
    matrix,
    { windows: below.map(({ cells }) => cells.map(Number)) },
    "with the time windows below it",
  );
}

export function inAnyNotation(table: Table, read: TableReader): Read {
  try {
    return read(table);
  } catch (error) {
    if (!(error instanceof InputError) || error.code === "limit") throw error;
    const timed = aboveWindows(table, read);
    if (timed) return timed;
    let fault: unknown;
    for (const attempt of [...inUnits(table, read), ...(unlessRefused(() => [...aboveGaps(table, read)]) ?? [])]) {
      try {
        const instance = attempt();
        if (instance) return instance;
      } catch (later) {
        fault ??= later;
      }
    }
    // Once its units are understood, a table's own fault shows.
    throw fault ?? error;
  }
}
