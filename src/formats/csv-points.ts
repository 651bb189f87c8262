/** A table of points whose header names the coordinates. */
import { pointInstance } from "../instance/create.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { checkCityCount } from "../instance/limits.js";
import { axesOf, isSpherical, type Metric } from "../instance/metric.js";
import { findColumn, type Row, rowsBelow, type Table } from "./csv-rows.js";
import { describeColumns } from "./header-alignment.js";
import { NumberList, type NumberReader } from "./numbers.js";
import { assumedMetricWarning, orderCities, type PointRows, type ReadOptions } from "./point-rows.js";

const LABEL_TITLES = ["name", "label", "city", "stop", "place", "location", "title", "node", "id"];
const ID_TITLES = ["id", "nodeid", "cityid", "node"];

function axisColumn(header: Row, axis: string): number | undefined {
  return findColumn(header, [
    axis,
    `${axis}coord`,
    `${axis}coordinate`,
    `coord${axis}`,
    `pos${axis}`,
    `${axis}pos`,
    `${axis}c`,
  ]);
}

function pair(first: number | undefined, second: number | undefined): number[] | undefined {
  return first === undefined || second === undefined ? undefined : [first, second];
}

function flatColumns(header: Row): number[] | undefined {
  return pair(axisColumn(header, "x"), axisColumn(header, "y"));
}

function sphericalColumns(header: Row): number[] | undefined {
  // A prefix is allowed, as in stop_lat, where only one column has the ending.
  const columnOf = (names: string[]): number | undefined => {
    const ending = new RegExp(`[\\W_](${names.join("|")})$`, "i");
    const prefixed = [...header.cells.keys()].filter((column: number): boolean => ending.test(header.cells[column]));
    return findColumn(header, names) ?? (prefixed.length === 1 ? prefixed[0] : undefined);
  };
  return pair(columnOf(["lat", "latitude"]), columnOf(["lon", "lng", "long", "longitude"]));
}

export function coordinateColumns(header: Row): number[] | undefined {
  return flatColumns(header) ?? sphericalColumns(header);
}

interface Coordinates {
  readonly metric: Metric;
  readonly columns: number[];
}

/** The user's columns. Their titles still tell a latitude from a longitude. */
function givenColumns(header: Row, columns: number[], stated: Metric | undefined): Coordinates {
  const titled = {
    ...header,
    cells: header.cells.map((cell: string, column: number): string => (columns.includes(column) ? cell : "")),
  };
  const spherical = columns.length === 2 ? sphericalColumns(titled) : undefined;
  const metric = stated ?? (spherical ? "GEOM" : columns.length === 3 ? "EUC_3D" : "EUC_2D");
  if (!axesOf(metric).includes(columns.length))
    throw new InputError(
      "option",
      `${metric} needs ${axesOf(metric)[0]} coordinates, but --columns names ${columns.length}`,
    );
  return { metric, columns: isSpherical(metric) ? (spherical ?? flatColumns(titled)?.reverse() ?? columns) : columns };
}

function chooseColumns(header: Row, stated: Metric | undefined): Coordinates {
  const flat = flatColumns(header);
  const spherical = sphericalColumns(header);
  if (flat && spherical && !stated) {
    throw new InputError(
      "ambiguous",
      "there are both x/y and lat/lon columns; choose with --metric EUC_2D or --metric GEOM",
      header,
    );
  }
  const z = axisColumn(header, "z");
  const metric = stated ?? (!flat ? "GEOM" : z === undefined ? "EUC_2D" : "EUC_3D");
  // On a map, x is the longitude.
  const columns = (isSpherical(metric) ? (spherical ?? flat?.toReversed()) : (flat ?? spherical)) ?? [];
  if (z !== undefined && axesOf(metric).includes(3)) columns.push(z);
  if (!axesOf(metric).includes(columns.length))
    throw new InputError("count", `${metric} needs a column called z`, header);
  return { metric, columns };
}

/** `labels` are in the order of the rows. */
export function tablePoints(
  rows: PointRows,
  metric: Metric,
  { labels, from, warnings = [] }: { labels: string[] | undefined; from: string; warnings?: string[] },
  options: ReadOptions,
): Instance {
  checkCityCount(rows.lines.length, "points");
  const cities = orderCities(rows);
  return pointInstance(metric, cities.coordinates, {
    name: options.name,
    ids: cities.ids,
    labels: labels && Array.from(cities.rows, (row: number): string => labels[row]),
    readAs: `${rows.lines.length} cities from ${from}, in ${metric}`,
    warnings: options.metric ? warnings : [assumedMetricWarning(metric), ...warnings],
  });
}

export function readNamedPoints(
  table: Table,
  header: Row,
  reader: NumberReader,
  options: ReadOptions,
  given?: number[],
): Instance {
  const { metric, columns } = given
    ? givenColumns(header, given, options.metric)
    : chooseColumns(header, options.metric);
  const idColumn = findColumn(header, ID_TITLES);
  const labelColumn = findColumn(header, LABEL_TITLES) ?? (columns.includes(0) ? undefined : 0);
  const numbers = new NumberList();
  const lines = new NumberList();
  const labels: string[] = [];
  let wholeIds = true;
  for (const { cells, line } of rowsBelow(table, header)) {
    checkCityCount(lines.length + 1, "points");
    lines.push(line);
    for (const column of columns) numbers.push(reader.require(cells[column] ?? "", line));
    const latitude = numbers.values[numbers.length - 2];
    if (isSpherical(metric) && Math.abs(latitude) > 90) {
      throw new InputError("value", `the latitude ${latitude} is not between -90 and 90; are the columns swapped?`, {
        line,
      });
    }
    const id = idColumn === undefined ? "" : (cells[idColumn] ?? "");
    wholeIds &&= /^\d{1,15}(\.0+)?$/.test(id);
    numbers.push(Number(id));
    if (labelColumn !== undefined) labels.push(cells[labelColumn] ?? "");
  }
  const rows: PointRows = {
    numbers: numbers.view(),
    width: columns.length + 1,
    lines: lines.view(),
    idColumn: wholeIds ? columns.length : undefined,
    coordinateColumns: [...columns.keys()],
  };
  const hasLabels = labelColumn !== undefined && !(wholeIds && labelColumn === idColumn);
  return tablePoints(
    rows,
    metric,
    { labels: hasLabels ? labels : undefined, from: describeColumns(header, columns) },
    options,
  );
}
