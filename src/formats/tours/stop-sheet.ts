/** The cities as rows of cells: those of the table that they came from, or else their ids, names and coordinates. */

import { roadCityOf } from "../../instance/derived/revisits.js";
import type { Instance } from "../../instance/instance.js";
import { isSpherical } from "../../instance/metric.js";
import type { Row, Table } from "../tables/table.js";

export interface StopSheet {
  readonly titles: readonly string[];
  /** By city, and as wide as the titles. */
  readonly rows: readonly (readonly string[])[];
  readonly delimiter: string;
  /** By city, its line in the table. */
  readonly lines?: readonly number[];
}

/** By an instance's `ids`, which its copies share as long as they have the same cities. The table is read again on demand. */
const sources = new WeakMap<readonly number[], { readonly header: Row | undefined; read(): StopSheet }>();

/** City c stands on the line `lines[rowOf[c]]`. */
export function noteSheet(
  { ids }: Instance,
  table: Table,
  header: Row | undefined,
  lines: ArrayLike<number>,
  rowOf: Int32Array,
): void {
  const read = (): StopSheet => {
    const byLine = new Map(Array.from(table.rows(), ({ line, cells }) => [line, cells]));
    const own = Array.from(rowOf, (row) => lines[row]);
    const rows = own.map((line) => byLine.get(line) ?? []);
    const width = rows.reduce((most, { length }) => Math.max(most, length), header?.cells.length ?? 0);
    const titles = Array.from({ length: width }, (_, column) => header?.cells[column] || `column ${column + 1}`);
    const delimiter = [";", "\t"].includes(table.delimiter) ? table.delimiter : ",";
    return { titles, rows: rows.map((cells) => titles.map((_, column) => cells[column] ?? "")), delimiter, lines: own };
  };
  sources.set(ids, { header, read });
}

/** The titles of the table that the instance's points were read from, if it has any. */
export function titlesOf({ ids, roads }: Instance): string[] {
  return sources.get(roads?.ids ?? ids)?.header?.cells.filter(Boolean) ?? [];
}

/** Undefined unless the instance's points were read from a table. */
export function sourceSheetOf(instance: Instance): StopSheet | undefined {
  const sheet = sources.get((instance.roads ?? instance).ids)?.read();
  const ofCities = <Item>(items: readonly Item[] = []): Item[] =>
    instance.ids.map((_, city) => items[roadCityOf(instance, city)]);
  return sheet && { ...sheet, rows: ofCities(sheet.rows), lines: ofCities(sheet.lines) };
}

export function plainSheetOf({ ids, labels, costs }: Instance): StopSheet {
  const points = costs.kind === "points" ? costs : undefined;
  const hasHeight = points?.coordinates.some((coordinate, at) => at % 3 === 2 && coordinate !== 0);
  const axes = !points ? [] : isSpherical(points.metric) ? ["lat", "lon"] : ["x", "y", ...(hasHeight ? ["z"] : [])];
  return {
    titles: ["id", ...(labels ? ["name"] : []), ...axes],
    rows: ids.map((id, city) =>
      [id, ...(labels ? [labels[city]] : []), ...axes.map((_, axis) => points?.coordinates[3 * city + axis])].map(
        String,
      ),
    ),
    delimiter: ",",
  };
}

export function sheetOf(instance: Instance): StopSheet {
  return sourceSheetOf(instance) ?? plainSheetOf(instance);
}
