/** A table of points whose header names the coordinates. */
import { pointInstance } from "../instance/create.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { checkCityCount } from "../instance/limits.js";
import { axesOf, isSpherical, type Metric } from "../instance/metric.js";
import { findColumn, type Row, rowsBelow, type Table } from "./csv-rows.js";
import { NumberList, type NumberReader } from "./numbers.js";
import { assumedMetricWarning, orderCities, type PointRows, type ReadOptions } from "./point-rows.js";

const LABEL_TITLES = ["name", "label", "city", "stop", "place", "location", "title", "node", "id"];
const ID_TITLES = ["id", "nodeid", "cityid", "node"];

function axisColumn(header: Row, axis: string): number | undefined {
  return findColumn(header, [axis, `${axis}coord`, `${axis}coordinate`, `coord${axis}`, `pos${axis}`, `${axis}pos`]);
}

function pair(first: number | undefined, second: number | undefined): number[] | undefined {
  return first === undefined || second === undefined ? undefined : [first, second];
}

function flatColumns(header: Row): number[] | undefined {
  return pair(axisColumn(header, "x"), axisColumn(header, "y"));
}

function sphericalColumns(header: Row): number[] | undefined {
  return pair(findColumn(header, ["lat", "latitude"]), findColumn(header, ["lon", "lng", "long", "longitude"]));
}

export function namesCoordinates(header: Row): boolean {
  return (flatColumns(header) ?? sphericalColumns(header)) !== undefined;
}

function chooseColumns(header: Row, stated: Metric | undefined): { metric: Metric; columns: number[] } {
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
  const columns = (isSpherical(metric) ? (spherical ?? flat) : (flat ?? spherical)) ?? [];
  if (z !== undefined && axesOf(metric).includes(3)) columns.push(z);
  if (!axesOf(metric).includes(columns.length))
    throw new InputError("count", `${metric} needs a column called z`, header);
  return { metric, columns };
}

/** `labels` are in the order of the rows. */
export function tablePoints(
  rows: PointRows,
  metric: Metric,
  labels: string[] | undefined,
  options: ReadOptions,
): Instance {
  checkCityCount(rows.lines.length, "points");
  const cities = orderCities(rows);
  return pointInstance(metric, cities.coordinates, {
    name: options.name,
    ids: cities.ids,
    labels: labels && Array.from(cities.rows, (row: number): string => labels[row]),
    warnings: options.metric ? [] : [assumedMetricWarning(metric)],
  });
}

export function readNamedPoints(table: Table, header: Row, reader: NumberReader, options: ReadOptions): Instance {
  const { metric, columns } = chooseColumns(header, options.metric);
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
  return tablePoints(rows, metric, hasLabels ? labels : undefined, options);
}
