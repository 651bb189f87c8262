/**
 * Costs in rows of unequal length: a lower or upper triangle, with or without its diagonal and the cities' names. In
 * PHYLIP's form a count comes first, each row starts with a name, and a long row goes on in further lines.
 */

import { InputError, quote } from "../../../instance/errors.js";
import type { Instance } from "../../../instance/instance.js";
import { checkCityCount } from "../../../instance/limits.js";
import { squareInstance } from "../../cost-matrix.js";
import type { Frame } from "../../invariants.js";
import { countsUp, dataRows, isEndMark } from "../../invariants.js";
import { isNumber } from "../../numbers.js";
import type { Finding, Sheet } from "../reading.js";
import { EVIDENCE } from "../reading.js";
import type { Row } from "../table.js";
import { BLANKS, isWord, NO_EDGE, NO_VALUE, sampleBelow } from "../table.js";
import { isCalledTotal } from "../totals.js";
import { labelKey } from "./matrix.js";

const FEWEST_ROWS = 3;

/** The costs of one city. */
interface CostRow {
  readonly label: string | undefined;
  readonly costs: string[];
  readonly line: number;
}

/** A name may have several words, and may follow an id. With `wraps`, a row without a name continues the one before. */
function* costRowsOf(rows: Iterable<Row>, wraps: boolean): Generator<CostRow> {
  let open: CostRow | undefined;
  for (const { cells, line } of rows) {
    const start =
      cells.slice(0, 6).findLastIndex((cell) => isWord(cell) && !/^x$/.test(cell) && !/^[-\d.]+\D$/.test(cell)) + 1;
    if (open && wraps && start === 0) for (const cell of cells) open.costs.push(cell);
    else {
      if (open) yield open;
      const name = cells.slice(0, start).filter((cell, column) => column > 0 || !isNumber(cell));
      open = { label: start > 0 ? name.join(" ").trim() : undefined, costs: cells.slice(start), line };
    }
  }
  if (open) yield open;
}

/** By how much each row is longer than the one before, if that is the same throughout. */
function growthOf(rows: readonly CostRow[]): number | undefined {
  const growth = rows[1].costs.length - rows[0].costs.length;
  return rows.every(({ costs }, index) => costs.length === rows[0].costs.length + index * growth) ? growth : undefined;
}

/** The cities' names. Without its diagonal a triangle may lack the row of one city, which the header then names. */
function labelsOf(
  rows: readonly Pick<CostRow, "label">[],
  header: Row | undefined,
  size: number,
  growth: number,
): string[] | undefined {
  const titles = header?.cells.filter(Boolean) ?? [];
  const own = rows.map(({ label }) => label);
  const labels = own.length === size ? own : growth > 0 ? [titles.at(-rows.length), ...own] : [...own, titles.at(-1)];
  const cityOf = new Map(labels.map((label, city) => [labelKey(label), city]));
  const order = titles.map((title) => cityOf.get(labelKey(title)));
  const known = order.filter((city) => city !== undefined);
  if (known.some((city, at) => city < known[at - 1]))
    throw new InputError("value", "the columns of this triangle are in another order than its rows", header);
  if (known.length > 1 && order.at(-1) === undefined && growth > 0)
    throw new InputError("count", `no row is called ${quote(titles.at(-1))}, like the last column`, header);
  return labels.every((label) => label !== undefined) ? labels : undefined;
}

function build({ table, reader, options, notes }: Sheet, frame: Frame, wraps: boolean, growth: number): Instance {
  const read: { label: string | undefined; costs: Float64Array; line: number }[] = [];
  for (const { label, costs, line } of costRowsOf(dataRows(table, frame, notes), wraps)) {
    const expected = read.length === 0 ? costs.length : read[0].costs.length + growth * read.length;
    if (costs.length !== expected)
      throw new InputError("count", `${Math.max(0, expected)} costs expected in this row, ${costs.length} found`, {
        line,
      });
    const costOf = (cell: string): number =>
      NO_VALUE.test(cell) || cell === "x" ? Number.NaN : NO_EDGE.test(cell) ? Infinity : reader.require(cell, line);
    checkCityCount(read.push({ label, costs: Float64Array.from(costs, costOf), line }), "matrix");
  }
  const shortest = (): number => read[growth < 0 ? read.length - 1 : 0].costs.length;
  const isMostlyAlike = (values: number[]): boolean =>
    2 * values.filter((value) => !value || value === Infinity).length > values.length ||
    (values.length > 3 && values.every((value) => value === values[0] && value >= 999));
  const hasDiagonal = (): boolean =>
    shortest() === 1 && isMostlyAlike(read.map(({ costs }) => costs[growth < 0 ? 0 : costs.length - 1]));
  const firsts = read.map(({ costs }) => costs[0]);
  const hasIds =
    growth !== 0 &&
    read[0].label === undefined &&
    !hasDiagonal() &&
    countsUp(firsts, shortest() > 1 ? FEWEST_ROWS : undefined);
  if (hasIds) for (const row of read) row.costs = row.costs.subarray(1);
  const isSquare = growth === 0;
  if (isSquare ? shortest() !== read.length : shortest() > 1)
    throw new InputError("count", `these ${read.length} rows are neither a square nor a whole triangle`, read.at(-1));
  const lacksRow = !isSquare && shortest() === 1 && !hasDiagonal();
  const size = read.length + +lacksRow;
  const matrix = new Float64Array(size * size).fill(Number.NaN);
  const firstCity = +(lacksRow && growth > 0);
  for (const [row, { costs }] of read.entries())
    matrix.set(costs, (firstCity + row) * size + (growth < 0 ? size - costs.length : 0));
  const labels = labelsOf(read, frame.header, size, growth);
  const lines = [...(firstCity ? [read[0].line] : []), ...read.map(({ line }) => line)];
  return squareInstance(
    { matrix, size, labels, lines, from: isSquare ? undefined : `its ${growth > 0 ? "lower" : "upper"} triangle` },
    options,
  );
}

export function triangle(sheet: Sheet): Finding[] {
  const rows = sampleBelow(sheet.table, 0).filter((row) => !isEndMark(row) && !isCalledTotal(row));
  const count = rows[0]?.cells.length === 1 ? Number(rows[0].cells[0]) : 0;
  const isPhylip = count > 0 && sheet.table.delimiter === BLANKS && rows[1]?.cells.some(isWord);
  const findings = (first: number, wraps: boolean, growth: number): Finding[] => {
    const above = rows[first - 1];
    const isHeader =
      above?.cells.length > 1 && (!above.cells.some(isNumber) || countsUp(above.cells.filter(isNumber).map(Number), 2));
    const frame = { header: isHeader ? above : undefined, firstLine: rows[first].line };
    const instance = (): Instance => build(sheet, frame, wraps, growth);
    return [{ kind: "matrix", evidence: EVIDENCE.pattern, meaning: "a triangle of costs", frame, instance }];
  };
  if (isPhylip) {
    // The sample may end inside a row.
    const all = [...costRowsOf(rows.slice(1), true)];
    const whole = all.length < count ? all.slice(0, -1) : all;
    const growth = whole.length > 1 ? growthOf(whole) : undefined;
    const firstLength = all[0].costs.length;
    if (growth === 0 ? firstLength === count && count > FEWEST_ROWS : growth !== undefined && Math.abs(growth) === 1)
      return findings(1, true, growth ?? 0);
    // So long a row fills the sample.
    if (whole.length <= 1 && rows.length > 30)
      return findings(1, true, firstLength === count || whole.length === 0 ? 0 : -1);
  }
  const costRows = [...costRowsOf(rows, false)];
  for (let first = 0; first <= Math.min(costRows.length - FEWEST_ROWS, costRows.length / 2); first++) {
    const body = costRows.slice(first);
    const growth = growthOf(body);
    // A row of several names, one of which recurs below, is a header and not the name of a first city.
    const isHeader =
      body[0].costs.length === 0 &&
      rows[first].cells.length > 1 &&
      rows[first].cells.some((cell) => body.slice(1).some(({ label }) => label === cell));
    const isEven = body.every(({ label }) => (label === undefined) === (body[1].label === undefined));
    if (
      growth !== undefined &&
      Math.abs(growth) === 1 &&
      isEven &&
      !isHeader &&
      body.every(({ costs }) => !costs.includes(""))
    )
      return findings(first, false, growth);
  }
  return [];
}
