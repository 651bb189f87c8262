/** Points under a header that names their coordinates. */

import { note, offer, option } from "../../../instance/advice.js";
import { InputError } from "../../../instance/errors.js";
import { axesOf, isSpherical } from "../../../instance/metric.js";
import type { Frame } from "../../invariants.js";
import { titledHeader } from "../header.js";
import type { Finding, Reading, Sheet } from "../reading.js";
import { EVIDENCE, frameBelow } from "../reading.js";
import type { Row } from "../table.js";
import { axisColumn, columnsAlong, columnsOption, describeColumns, findColumn, wordsOf } from "../titles.js";
import { pointReading } from "./point-columns.js";

interface Axes {
  /** x and y, or the latitude and the longitude. */
  readonly columns: number[];
  readonly evidence: number;
}

/** Titles that say which of two points is meant. Any other pair beside x and y, such as x_norm and y_norm, is no rival. */
const SECOND_POINT = /^(2|end|to|dest|destination|target)$/;

function onlyColumns(header: Row, axes: readonly string[]): number[] | undefined {
  const found = axes.map((axis) => columnsAlong(header, axis));
  return found.every((columns) => columns.length === 1) && found[0][0] !== found[1][0] ? found.flat() : undefined;
}

function flatAxes(header: Row): Axes | undefined {
  const [x, y] = [axisColumn(header, "x"), axisColumn(header, "y")];
  if (x !== undefined && y !== undefined) return { columns: [x, y], evidence: EVIDENCE.titles };
  const columns = onlyColumns(header, ["x", "y"]);
  return columns && { columns, evidence: EVIDENCE.someTitles };
}

function sphericalAxes(header: Row): Axes | undefined {
  const [lat, lon] = [findColumn(header, ["lat", "latitude"]), findColumn(header, ["lon", "lng", "long", "longitude"])];
  const columns = lat !== undefined && lon !== undefined ? [lat, lon] : onlyColumns(header, ["lat", "lon"]);
  // A prefix, as in stop_lat, says whose latitude it is, and leaves no doubt that it is one.
  const isPlain = lat !== undefined || /^lat/.test(wordsOf(header.cells[columns?.[0] ?? 0]).at(-1) ?? "");
  return columns && { columns, evidence: isPlain ? EVIDENCE.titles : EVIDENCE.someTitles };
}

/** The columns of a row's two points, such as x1, y1, x2 and y2, if it has two and neither is the plain one. */
function strokeColumns(header: Row): number[] | undefined {
  for (const [axes, single] of [
    [["x", "y"], flatAxes],
    [["lat", "lon"], sphericalAxes],
  ] as const) {
    const found = axes.map((axis) => columnsAlong(header, axis));
    const isSecond = (column: number): boolean => wordsOf(header.cells[column]).some((word) => SECOND_POINT.test(word));
    if (found.every((columns) => columns.length > 1 && (columns.some(isSecond) || !single(header))))
      return [found[0][0], found[1][0], found[0][1], found[1][1]];
  }
  return undefined;
}

/** The height has the title z, or that of x with a z in its place. */
function heightColumn(header: Row, x: number): number | undefined {
  const likeX = wordsOf(header.cells[x]).map((word) => (word === "x" ? "z" : word));
  return axisColumn(header, "z") ?? (likeX.includes("z") ? findColumn(header, [likeX.join("")]) : undefined);
}

function readingOf(sheet: Sheet, header: Row, { columns, evidence }: Axes, isFlat: boolean): Reading {
  const z = heightColumn(header, columns[0]);
  const metric = sheet.options.metric ?? (!isFlat ? "GEOM" : z === undefined ? "EUC_2D" : "EUC_3D");
  // On a map, x is the longitude.
  const ordered = isFlat && isSpherical(metric) ? columns.toReversed() : [...columns];
  if (z !== undefined && axesOf(metric).includes(3)) ordered.push(z);
  if (!axesOf(metric).includes(ordered.length))
    throw new InputError("count", `${metric} needs a column called z`, header);
  return pointReading(sheet, evidence, { frame: frameBelow(header), metric, columns: ordered }, { metric });
}

export function coordinateColumns(header: Row): number[] | undefined {
  return (flatAxes(header) ?? sphericalAxes(header))?.columns;
}

export function titledPoints(sheet: Sheet): Finding[] {
  const { metric, as = "points" } = sheet.options;
  const header = as === "points" && titledHeader(sheet.table, (row) => coordinateColumns(row) ?? strokeColumns(row));
  if (!header) return [];
  const [flat, spherical, strokes] = [flatAxes(header), sphericalAxes(header), strokeColumns(header)];
  if (strokes) {
    const reason = note`${describeColumns(header, strokes)} give each row two points, as of a stroke or a trip; for one of them, give ${offer(columnsOption(strokes.slice(0, 2)))}`;
    return [{ kind: "points", evidence: EVIDENCE.someTitles, fault: new InputError("ambiguous", reason, header) }];
  }
  const takesBoth = !metric || !flat || !spherical;
  return [
    ...(flat && (takesBoth || !isSpherical(metric)) ? [readingOf(sheet, header, flat, true)] : []),
    ...(spherical && (takesBoth || isSpherical(metric)) ? [readingOf(sheet, header, spherical, false)] : []),
  ];
}

/** The user's columns. Their titles still tell a latitude from a longitude. */
export function givenPoints(sheet: Sheet, frame: Frame, columns: number[]): Reading {
  const cells = frame.header?.cells.map((cell, column) => (columns.includes(column) ? cell : "")) ?? [];
  const titled = { cells, line: frame.header?.line ?? 0 };
  const spherical = columns.length === 2 ? sphericalAxes(titled)?.columns : undefined;
  const metric = sheet.options.metric ?? (spherical ? "GEOM" : columns.length === 3 ? "EUC_3D" : "EUC_2D");
  if (!axesOf(metric).includes(columns.length))
    throw new InputError(
      "option",
      note`${metric} needs ${axesOf(metric)[0]} coordinates, but ${option("columns")} names ${columns.length}`,
    );
  const ordered = isSpherical(metric) ? (spherical ?? flatAxes(titled)?.columns.toReversed() ?? columns) : columns;
  return pointReading(sheet, EVIDENCE.stated, { frame, metric, columns: ordered }, columnsOption(columns));
}
