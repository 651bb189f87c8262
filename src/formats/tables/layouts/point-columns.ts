/** From columns of coordinates to an instance, for all layouts of points. */

import type { Offer, Words } from "../../../instance/advice.js";
import { note, offer, option } from "../../../instance/advice.js";
import { pointInstance } from "../../../instance/create.js";
import { InputError } from "../../../instance/errors.js";
import { checkCityCount } from "../../../instance/limits.js";
import type { Metric } from "../../../instance/metric.js";
import { isSpherical } from "../../../instance/metric.js";
import { realList } from "../../../matroid/basics/number-list.js";
import type { Guess, Read } from "../../annotate.js";
import type { Frame } from "../../invariants.js";
import { accountFor, namesLimit, namesRule } from "../../leftovers.js";
import type { PointRows } from "../../point-rows.js";
import { assumedMetricWarning, orderCities } from "../../point-rows.js";
import type { ReadOptions } from "../../read-options.js";
import { namesTime } from "../../schedule.js";
import { noteSheet } from "../../tours/stop-sheet.js";
import { chosenColumns } from "../header.js";
import { nameColumn } from "../names.js";
import type { Reading, Sheet } from "../reading.js";
import { rowsWithin } from "../reading.js";
import type { Row, Table } from "../table.js";
import { sampleBelow } from "../table.js";
import { areWordTitles, describeColumns, findColumn, isAxisTitle, plainTitle } from "../titles.js";

const ID_TITLES = ["id", "nodeid", "cityid", "node"];

export interface PointSource {
  readonly metric: Metric;
  /** In the order of the rows. */
  readonly labels: readonly string[] | undefined;
  /** Such as "the columns x and y". */
  readonly from: string;
  readonly guess: Guess;
  readonly warnings?: readonly Words[];
  readonly table?: Table;
}

export function pointsInstance(
  rows: PointRows,
  { metric, labels, from, guess, warnings = [], table }: PointSource,
  options: ReadOptions,
): Read {
  const { numbers, width, lines, coordinateColumns } = rows;
  checkCityCount(lines.length, "points");
  for (let row = 0; isSpherical(metric) && row < lines.length; row++) {
    const latitude = numbers[row * width + coordinateColumns[0]];
    if (Math.abs(latitude) > 90)
      throw new InputError("value", `the latitude ${latitude} is not between -90 and 90; are the columns swapped?`, {
        line: lines[row],
      });
  }
  const cities = orderCities(rows);
  const instance = pointInstance(metric, cities.coordinates, {
    name: options.name,
    ids: cities.ids,
    labels: labels && Array.from(cities.rows, (row) => labels[row]),
    readAs: `${lines.length} cities from ${from}, in ${metric}`,
    warnings: options.metric ? warnings : [assumedMetricWarning(metric), ...warnings],
  });
  if (table) noteSheet(instance, table, guess.header, lines, cities.rows);
  return { ...instance, obeysNames: true, ...(!options.metric && !isSpherical(metric) && { guess }) };
}

export interface PointColumns {
  readonly frame: Frame;
  readonly metric: Metric;
  /** The latitude comes first on a sphere. */
  readonly columns: readonly number[];
  /** For coordinates that share a cell: gives their texts, as many as `metric` needs. */
  readonly split?: (cell: string, line: number) => readonly string[];
}

/** The columns beside the coordinates whose titles speak of other places, of heights, or of rules and loads. */
function unusedColumnWarnings(
  header: Row | undefined,
  used: readonly (number | undefined)[],
  hasWindows?: boolean,
): Words[] {
  const matters = (title: string): boolean =>
    namesRule(title) ||
    namesLimit(title) ||
    isAxisTitle(title) ||
    /^(z|height|elevation|altitude)$/.test(plainTitle(title));
  const columns = [...(header?.cells ?? []).keys()].filter(
    (column) =>
      !used.includes(column) &&
      matters(header?.cells[column] ?? "") &&
      !(hasWindows && namesTime(header?.cells[column] ?? "")),
  );
  const titled = (pattern: RegExp): string | undefined =>
    columns.map((column) => header?.cells[column] ?? "").find((title) => pattern.test(title));
  const [clusters, skipCosts] = [titled(/cluster/i), titled(/prize|profit/i)];
  const remedy = clusters
    ? note`${offer({ clusters })} visits one city of each cluster`
    : skipCosts && note`${offer({ skipCosts })} lets a city be skipped at that cost`;
  return accountFor(columns.length > 0 ? [{ name: `what stands in ${describeColumns(header, columns)}`, remedy }] : []);
}

/** Those of the clusters and the skip costs. */
function askedColumns(
  header: Row | undefined,
  sample: readonly Row[],
  coordinates: readonly number[],
  options: ReadOptions,
): number[] {
  const width = Math.max(header?.cells.length ?? 0, ...sample.map(({ cells }) => cells.length));
  return (["clusters", "skipCosts"] as const).flatMap((name) => {
    const chosen = options[name];
    const columns = chosen === undefined ? [] : chosenColumns(header, [chosen], width, name);
    if (coordinates.includes(columns[0]))
      throw new InputError(
        "option",
        note`${option(name)} names a column that is read as a coordinate; name those with ${option("columns")}`,
      );
    return columns;
  });
}

/** Reads the rows one by one, and only the cells that matter. The header's titles tell the ids and the labels. */
function readPointColumns(sheet: Sheet, { frame, metric, columns, split }: PointColumns): Read {
  const { reader, options } = sheet;
  const { header } = frame;
  const idColumn = header && findColumn(header, ID_TITLES);
  const sample = sampleBelow(sheet.table, frame.firstLine - 1);
  const asked = askedColumns(header, sample, columns, options);
  const taken = [...columns, ...asked];
  const labelColumn =
    nameColumn(header, sample, taken, options.names) ?? idColumn ?? (taken.includes(0) ? undefined : 0);
  const [numbers, lines] = [realList(), realList()];
  const labels: string[] = [];
  let wholeIds = idColumn !== undefined;
  for (const row of rowsWithin(sheet, frame, columns)) {
    const { cells, line } = row;
    // Files with time windows end in a row of 999 and zeros.
    const isLast = cells[0] === "999" && cells.length > 5 && cells.slice(1).every((cell) => Number(cell) === 0);
    if (isLast && lines.length < 998) {
      sheet.notes.add(`line ${line} is read as an end mark`);
      continue;
    }
    checkCityCount(lines.length + 1, "points");
    lines.push(line);
    if (split) for (const text of split(cells[columns[0]] ?? "", line)) numbers.push(reader.require(text, line));
    else for (const column of columns) numbers.push(reader.require(cells[column] ?? "", line));
    const id = cells[idColumn ?? 0] ?? "";
    wholeIds &&= /^\d{1,15}(\.0+)?$/.test(id);
    numbers.push(wholeIds ? Number(id) : 0);
    if (labelColumn !== undefined) labels.push(cells[labelColumn] ?? "");
  }
  const axes = numbers.length / lines.length - 1;
  const rows: PointRows = {
    numbers: numbers.view(),
    width: axes + 1,
    lines: lines.view(),
    idColumn: wholeIds ? axes : undefined,
    coordinateColumns: [0, 1, 2].slice(0, axes),
  };
  const hasLabels = labelColumn !== undefined && !(wholeIds && labelColumn === idColumn);
  const isTitled =
    split !== undefined ||
    columns.every((column) => isAxisTitle(header?.cells[column]) || /^[xy]c/.test(plainTitle(header?.cells[column])));
  const guess: Guess = {
    titles: isTitled ? "axes" : areWordTitles(header, columns) ? "unknown" : "none",
    columns,
    header,
  };
  const warnings = options.columns
    ? []
    : unusedColumnWarnings(header, [...columns, labelColumn, ...asked], options.windows);
  return pointsInstance(
    rows,
    {
      metric,
      labels: hasLabels ? labels : undefined,
      from: describeColumns(header, columns),
      guess,
      warnings,
      table: sheet.table,
    },
    options,
  );
}

export function pointReading(sheet: Sheet, evidence: number, points: PointColumns, options: Offer): Reading {
  const { frame, columns } = points;
  const meaning = `points in ${describeColumns(frame.header, columns)}`;
  return { kind: "points", evidence, meaning, options, frame, instance: () => readPointColumns(sheet, points) };
}
