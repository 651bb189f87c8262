/** The places of a map file, as a table of points. */

import { InputError } from "../../instance/errors.js";
import type { Instance, PointCosts } from "../../instance/instance.js";
import type { Metric } from "../../instance/metric.js";
import { axesOf, isSpherical } from "../../instance/metric.js";
import type { Read } from "../annotate.js";
import { annotated } from "../annotate.js";
import type { JsonFields } from "../json/json-text.js";
import { accountFor } from "../leftovers.js";
import type { CheckedReadOptions } from "../read-options.js";
import { typedTableInstance } from "../tables/choose.js";
import { nameColumn } from "../tables/names.js";
import { cellTable, listTable, SAMPLED_ROWS } from "../tables/table.js";
import { noteSheet } from "../tours/stop-sheet.js";

export interface MapPlace {
  /** Its name, and any other properties that could be one. */
  readonly about?: JsonFields | undefined;
  /** On the globe, x is the longitude. */
  readonly x: unknown;
  readonly y: unknown;
  readonly z?: unknown;
}

/** What a map holds: single places, and lines through several. */
export interface Shapes {
  readonly points: MapPlace[];
  readonly lines: MapPlace[][];
  /** The count of the features that hold no single place. */
  readonly others: number;
}

/** Lets the places' properties be read as columns beside their coordinates. */
function noteProperties(
  instance: Instance,
  places: readonly MapPlace[],
  axes: readonly string[],
  rowAt: (index: number) => unknown[],
): void {
  const titles = [...new Set(places.flatMap(({ about = {} }) => Object.keys(about)))];
  const table = cellTable(places.length + 1, (index) => [
    ...titles.map((title) => (index === 0 ? title : (places[index - 1].about?.[title] ?? undefined))),
    ...rowAt(index),
  ]);
  const rows = Int32Array.from(places.keys());
  noteSheet(
    instance,
    table,
    { cells: [...titles, ...axes], line: 1 },
    rows.map((row) => row + 2),
    rows,
  );
}

/** `metric` applies where the user names none. */
export function placesInstance(
  places: readonly MapPlace[],
  from: string,
  metric: Metric | undefined,
  options: CheckedReadOptions,
): Read {
  if (places.length === 0) throw new InputError("empty", `there are no ${from}`);
  const chosen = options.metric ?? metric;
  const hasHeights = places.some(({ z = 0 }) => Number(z) !== Number(places[0].z ?? 0));
  const usesHeights = hasHeights && (!chosen || axesOf(chosen).includes(3)) && !(metric && isSpherical(metric));
  const axes =
    metric && isSpherical(metric)
      ? ["lon", "lat"]
      : usesHeights || (chosen && axesOf(chosen)[0] === 3)
        ? ["x", "y", "z"]
        : ["x", "y"];
  const rowAt = (index: number): unknown[] => {
    const { x = null, y = null, z = 0 } = places[index - 1] ?? {};
    return index === 0 ? axes : [x, y, z].slice(0, axes.length);
  };
  const instance = typedTableInstance(cellTable(places.length + 1, rowAt), { name: options.name, metric: chosen });
  const sample = places.slice(0, SAMPLED_ROWS).map(({ about = {} }) => about);
  const titles = [...new Set(sample.flatMap(Object.keys))].filter((title) =>
    sample.some((about) => about[title] !== undefined),
  );
  const table = listTable(sample.map((about) => titles.map((title) => about[title] ?? undefined)));
  const title = titles[nameColumn({ cells: titles, line: 0 }, table.opening, [], options.names) ?? -1];
  const labels = title && places.map(({ about }) => String(about?.[title] ?? "").trim());
  if (options.windows || (options.clusters ?? options.skipCosts) !== undefined)
    noteProperties(instance, places, axes, rowAt);
  return annotated(
    { ...instance, ...(labels && { labels }), obeysNames: true },
    {
      readAs: `${instance.dimension} cities from ${from}, in ${(instance.costs as PointCosts).metric}`,
      warnings: accountFor(hasHeights && !usesHeights ? [{ name: "the height of the places" }] : []),
    },
  );
}

/** The points, or else the vertices of the only line. `format` names the kind of file. */
export function shapesInstance(
  { points, lines, others }: Shapes,
  format: string,
  metric: Metric | undefined,
  options: CheckedReadOptions,
): Instance {
  if (points.length > 0 || lines.length === 0) {
    const warnings = others > 0 ? [`${others} features are not points, and are left out`] : [];
    return annotated(placesInstance(points, `${format} points`, metric, options), { warnings });
  }
  if (lines.length > 1 || others > 1)
    throw new InputError(
      "ambiguous",
      `there are no points, but ${Math.max(lines.length, others)} lines or other features; keep one line, or export the stops as points`,
    );
  const [line] = lines;
  const isClosed = line.length > 1 && line[0].x === line.at(-1)?.x && line[0].y === line.at(-1)?.y;
  return placesInstance(isClosed ? line.slice(0, -1) : line, `the vertices of a ${format} line`, metric, options);
}
