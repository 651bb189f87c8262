/** Points in a table whose titles name no coordinates: x y, id x y, or id x y z, perhaps with names beside them. */

import type { Offer, Words } from "../../../instance/advice.js";
import { note, offer, option } from "../../../instance/advice.js";
import type { InputErrorCode } from "../../../instance/errors.js";
import { InputError } from "../../../instance/errors.js";
import { axesOf, isSpherical } from "../../../instance/metric.js";
import type { Guess, Read } from "../../annotate.js";
import { countsUp, isNumbering } from "../../invariants.js";
import type { CheckedReadOptions, ReadOptions } from "../../read-options.js";
import type { Grid } from "../grid.js";
import { nameColumn } from "../names.js";
import type { Finding, Reading, Sheet } from "../reading.js";
import { EVIDENCE, rowsWithin } from "../reading.js";
import { NESTED, sampleBelow } from "../table.js";
import {
  areWordTitles,
  columnsOption,
  describeColumns,
  isAsideTitle,
  isCostTitle,
  isNumberingTitle,
  REMEDY,
} from "../titles.js";
import { pointsInstance } from "./point-columns.js";

/** A cell that may hold a place itself: two numbers, a geometry, or degrees. */
const HOLDS_PLACE =
  /^[([]?\s*-?[\d.]+\s*[,; ]\s*-?[\d.]+\s*[)\]]?$|^(SRID=\d+;)?[A-Z ]+\(+[-\d]|\d\s*\u00b0|^01010000[\dA-F]{34,}$/i;

interface Roles {
  readonly id: number | undefined;
  readonly coordinates: readonly number[];
}

/** A data frame numbers its columns from 0, and Concorde's files open with the count of the rows. */
function firstRowWarnings(grid: Grid, options: ReadOptions): Words[] {
  const first = grid.numberColumns.map((column) => grid.at(0, column));
  const numbersColumns = first.every((value, column) => value === column);
  const countsRows = first.length === 2 && first[0] === grid.height - 1 && [0, 2].includes(first[1]);
  if (grid.frame.header || options.header !== undefined || !(numbersColumns || countsRows)) return [];
  return [
    note`the first row, ${first.join(" ")}, is read as a city; if it ${countsRows ? "counts the rows" : "numbers the columns"}, give ${offer({ header: true })}`,
  ];
}

function build(sheet: Sheet, { id, coordinates }: Roles): Read {
  const [grid, { table, options }] = [sheet.grid(), sheet];
  const { header } = grid.frame;
  const columns = id === undefined ? coordinates : [...coordinates, id];
  // Going through the rows finds one that has lost a cell.
  if (grid.lines.some((_, row) => grid.widthOf(row) <= (grid.numberColumns.at(-1) ?? 0)))
    Array.from(rowsWithin(sheet, grid.frame, columns), () => 0);
  const numbers = new Float64Array(grid.height * columns.length);
  for (let row = 0, at = 0; row < grid.height; row++)
    for (const column of columns) numbers[at++] = grid.valueAt(row, column);
  const hasIndex = header?.cells[0] === "" && grid.numberColumns[0] === 0 && !columns.includes(0);
  const labelColumn =
    nameColumn(header, sampleBelow(table, grid.frame.firstLine - 1), columns, options.names) ??
    (hasIndex ? 0 : grid.wordColumns.find((column) => grid.wordAt(0, column) !== undefined));
  const warnings = firstRowWarnings(grid, options);
  if (coordinates.length === 3 && !options.metric)
    warnings.push(
      note`${describeColumns(header, [coordinates[2]])} is read as a height; if it is none, give ${offer(columnsOption(coordinates.slice(0, 2)))}`,
    );
  const unused = grid.numberColumns.filter((column) => !columns.includes(column) && column !== labelColumn);
  if (unused.length > 0)
    warnings.push(
      note`no coordinate is taken from ${describeColumns(header, unused)}; ${option("columns")} chooses others`,
    );
  const rows = {
    numbers,
    width: columns.length,
    lines: grid.lines,
    idColumn: id === undefined ? undefined : coordinates.length,
    coordinateColumns: [...coordinates.keys()],
  };
  const metric = options.metric ?? (coordinates.length === 3 ? "EUC_3D" : "EUC_2D");
  const labels = labelColumn === undefined ? undefined : grid.texts(labelColumn);
  const guess: Guess = {
    titles: areWordTitles(header, coordinates) ? "unknown" : "none",
    columns: coordinates,
    header,
    textColumns: grid.wordColumns.length,
  };
  return pointsInstance(rows, { metric, labels, from: describeColumns(header, coordinates), guess, warnings }, options);
}

function couldBeIds(values: Float64Array): boolean {
  return values.every((id) => Number.isInteger(id) && id >= 0) && new Set(values).size === values.length;
}

/** The columns that are left once those are set aside whose titles or numbering say that they are no coordinates. */
function openColumns(grid: Grid, { metric, as }: CheckedReadOptions): { id: number | undefined; open: number[] } {
  const all = grid.numberColumns;
  const fewest = metric ? axesOf(metric)[0] : 2;
  const isIndex = (column: number): boolean => column === 0 && grid.titleOf(0) === "";
  const titled = all.filter(
    (column) => !isIndex(column) && !isAsideTitle(grid.titleOf(column)) && !isCostTitle(grid.titleOf(column)),
  );
  const open = titled.length >= fewest || !(metric ?? as) ? titled : [...all];
  let id = all.find(
    (column) =>
      !open.includes(column) &&
      !isIndex(column) &&
      isNumberingTitle(grid.titleOf(column)) &&
      couldBeIds(grid.column(column)),
  );
  // An id mostly comes first, and then may be in any order.
  for (const [place, column] of [...open].entries()) {
    if (open.length <= fewest) break;
    const values = grid.column(column);
    if (!countsUp(values) && !(place === 0 && id === undefined && isNumbering(values))) continue;
    if (id !== undefined && metric && axesOf(metric).includes(open.length)) break;
    id ??= values[0] >= 0 ? column : undefined;
    open.splice(open.indexOf(column), 1);
  }
  return { id, open };
}

export function barePoints(sheet: Sheet): Finding[] {
  const [grid, { options }] = [sheet.grid(), sheet];
  const { frame, numberColumns } = grid;
  const { metric } = options;
  const misfit = (code: InputErrorCode, reason: Words, line?: number): Finding[] => [
    { kind: "points", evidence: EVIDENCE.possible, fault: new InputError(code, reason, { line }) },
  ];
  const stray = numberColumns.find((column) => grid.isSparse(column) && !grid.titleOf(column));
  if (stray !== undefined && stray <= 6) {
    const row = grid.column(stray).findIndex((value) => !Number.isNaN(value));
    return misfit("count", `cell ${stray + 1} of this row has a number, where most rows have none`, grid.lines[row]);
  }
  const placed = grid.wordColumns.find((column) =>
    [0, grid.height - 1].every(
      (row) => HOLDS_PLACE.test(grid.wordAt(row, column) ?? "") || grid.wordAt(row, column) === NESTED,
    ),
  );
  if (placed !== undefined)
    return misfit(
      "ambiguous",
      note`${describeColumns(frame.header, [placed])} may hold the places, in a form that is not read; ${REMEDY}`,
    );
  if (numberColumns.length > 12)
    return misfit("count", note`there are ${numberColumns.length} columns of numbers; ${REMEDY}`);
  const { id, open } = openColumns(grid, options);
  const reading = (roles: Roles, evidence: number, meaning: string, choice?: Offer): Reading => ({
    kind: "points",
    evidence,
    meaning,
    options: choice,
    frame,
    byPosition: roles.coordinates,
    instance: () => build(sheet, roles),
  });
  const axes = metric ? axesOf(metric) : [2, 3];
  const [first, ...rest] = open;
  if (metric && isSpherical(metric) && open.length === 2 && areWordTitles(frame.header, open)) {
    // Titles that we do not know may call either column the latitude.
    const orders = [open, open.toReversed()].filter(([latitude]) =>
      grid.column(latitude).every((value) => !(Math.abs(value) > 90)),
    );
    const meaningOf = (latitude: number): string =>
      `degrees with the latitude in ${describeColumns(frame.header, [latitude])}`;
    if (orders.length > 0)
      return orders.map((coordinates) =>
        reading({ id, coordinates }, EVIDENCE.shape, meaningOf(coordinates[0]), columnsOption(coordinates)),
      );
  }
  if (axes.includes(open.length) && (metric || id !== undefined || open.length === 2))
    return [reading({ id, coordinates: open }, EVIDENCE.shape, "points")];
  const mayHaveIds = id === undefined && axes.includes(rest.length);
  if (metric && mayHaveIds) return [reading({ id: first, coordinates: rest }, EVIDENCE.shape, "points")];
  if (metric || !(open.length === 3 || mayHaveIds)) {
    const need = metric ? `${metric} needs ${axes[0]} coordinates` : "points need 2 or 3 coordinates";
    return misfit("count", note`${need}, but ${open.length} of the columns could be one; ${REMEDY}`);
  }
  // No column numbers the rows, so the first may be an id, or a coordinate.
  const values = grid.column(first);
  const evidence = open.length === 3 ? EVIDENCE.shape : EVIDENCE.possible;
  const withIds = couldBeIds(values)
    ? [
        reading({ id: first, coordinates: rest }, evidence, `id, x, y${rest.length > 2 ? ", z" : ""}`, {
          metric: `EUC_${rest.length}D`,
        }),
      ]
    : [];
  const rises = values.length > 3 && values.every((value, row) => row === 0 || value > values[row - 1]);
  if (open.length === 4 && withIds.length > 0 && rises) return withIds;
  const leading = (count: number): Roles => ({ id: undefined, coordinates: open.slice(0, count) });
  return [
    ...withIds,
    reading(
      leading(3),
      evidence,
      `x, y, z${open.length > 3 ? " and one more" : ""}`,
      open.length > 3 ? columnsOption(open.slice(0, 3)) : { metric: "EUC_3D" },
    ),
    reading(
      leading(2),
      evidence,
      `x, y and ${open.length > 3 ? "two more, such as x2 and y2" : "one more"}`,
      columnsOption(open.slice(0, 2)),
    ),
  ];
}
