/** Lists of rows, of records or of numbers, as tables. */

import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { isSpherical } from "../../instance/metric.js";
import type { Read } from "../annotate.js";
import { squareOfVector, vectorInstance } from "../cost-vector.js";
import type { CheckedReadOptions, ReadOptions } from "../read-options.js";
import { typedTableInstance } from "../tables/choose.js";
import type { Row } from "../tables/table.js";
import { cellTable } from "../tables/table.js";
import { axisColumn, columnsAlong, endColumns, isCostTitle } from "../tables/titles.js";
import type { Candidate } from "./candidate.js";
import type { JsonFields } from "./json-text.js";
import { fieldsOrNone, isRecord } from "./json-text.js";

const MOST_TITLES = 1000;
export const SAMPLED_RECORDS = 100;
/** A pair of numbers under such a key is x and y. */
const PLACE_KEY = /^(coord(inate)?s?|pos(ition)?|xy|point|loc(ation)?)$/i;

/** An item without values is still a city, so it must not look like an empty row. */
function orMark(row: unknown): readonly unknown[] {
  const isEmpty = !Array.isArray(row) || row.every((cell) => cell === undefined || cell === "");
  return isEmpty ? [Array.isArray(row) ? "(nothing)" : (row ?? null)] : row;
}

/**
 * With the fields of the objects inside it, under titles such as location.lat. On a sphere a bare pair could be in
 * either order, so it stays as it is.
 */
function flattened(record: JsonFields, isFlat: boolean, prefix: string = ""): JsonFields {
  if (!Object.values(record).some((value) => typeof value === "object" && value !== null) && prefix === "")
    return record;
  const entries = Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    if (isRecord(value) && prefix.split(".").length < 3)
      return Object.entries(flattened(value, isFlat, `${prefix}${key}.`));
    const isPair =
      isFlat && prefix === "" && PLACE_KEY.test(key) && Array.isArray(value) && [2, 3].includes(value.length);
    return isPair ? value.map((each, axis) => [`${key}.${"xyz"[axis]}`, each]) : [[prefix + key, value]];
  });
  return Object.fromEntries(entries);
}

export function headerOf(titles: string[]): Row {
  return { cells: titles, line: 1 };
}

export function hasCoordinates(record: JsonFields): boolean {
  const header = headerOf(Object.keys(flattened(record, true)));
  return [
    ["x", "y"],
    ["lat", "lon"],
  ].some((axes) =>
    axes.every((axis) => columnsAlong(header, axis).length > 0 || axisColumn(header, axis) !== undefined),
  );
}

export function recordsInstance(items: readonly unknown[], options: CheckedReadOptions): Read {
  const isFlat = !options.metric || !isSpherical(options.metric);
  const recordAt = (index: number): JsonFields => flattened(fieldsOrNone(items[index]), isFlat);
  const sampled = items.slice(0, SAMPLED_RECORDS).flatMap((_, index) => Object.keys(recordAt(index)));
  const titles = [...new Set(sampled)].slice(0, MOST_TITLES);
  const rowAt = (index: number): readonly unknown[] => {
    if (index === 0) return titles;
    const record = recordAt(index - 1);
    return orMark(titles.map((title) => (Object.hasOwn(record, title) ? record[title] : undefined)));
  };
  return typedTableInstance(cellTable(items.length + 1, rowAt), { header: true, ...options });
}

export function rowsInstance(rows: readonly unknown[], options: CheckedReadOptions): Read {
  const table = cellTable(rows.length, (index) => orMark(rows[index]));
  // Nobody writes row numbers into a list of pairs, so the form says what they are.
  const arePairs = rows.length > 2 && rows.every((row) => Array.isArray(row) && row.length === 2);
  return typedTableInstance(table, {
    ...options,
    header: options.header ?? false,
    as: options.as ?? (arePairs ? "points" : undefined),
  });
}

export function listCandidate(items: unknown[], key: string | undefined): Candidate | undefined {
  const [first] = items;
  const refusal = (error: InputError): Candidate => ({
    kind: "list",
    read: () => {
      throw error;
    },
  });
  if (items.length === 0)
    return key === undefined ? refusal(new InputError("empty", "there are no cities")) : undefined;
  if (items.every((item) => typeof item === "number" || item === null)) {
    const read = (options: ReadOptions): Instance =>
      vectorInstance(
        squareOfVector(
          Float64Array.from(items, (item) => (item as number | null) ?? Infinity),
          options,
        ),
        options,
      );
    // An even count of numbers may be pairs of x and y, which the rules for a table know.
    return { kind: "list", read: (options) => (isCostTitle(key) ? read(options) : rowsInstance([items], options)) };
  }
  if (!items.some((item) => typeof item === "object" && item !== null)) return undefined;
  const areRows = items.some(Array.isArray);
  const odd = items.findIndex((item) => (areRows ? !Array.isArray(item) : !isRecord(item)));
  const mixed = new InputError(
    "syntax",
    `a list must hold only rows, or only records, and item ${odd + 1} is not like the others`,
  );
  if (areRows && Array.isArray(first) && Array.isArray(first[0]))
    return refusal(
      new InputError("unsupported", "this list is three deep, as a set of instances is; for those, use onetree batch"),
    );
  const sample = items.find(isRecord) ?? {};
  const kind = areRows
    ? "rows"
    : hasCoordinates(sample) || endColumns(headerOf(Object.keys(sample)))
      ? "places"
      : "list";
  if (odd >= 0) return { ...refusal(mixed), kind };
  return { kind, read: (options) => (areRows ? rowsInstance : recordsInstance)(items, options) };
}
