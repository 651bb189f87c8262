/** Objects whose keys name the cities, or the columns of a table. */

import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { isNumber } from "../numbers.js";
import type { CheckedReadOptions } from "../read-options.js";
import { coordinateColumns } from "../tables/layouts/titled-points.js";
import { endColumns, isAxisTitle, isCostTitle } from "../tables/titles.js";
import type { Candidate } from "./candidate.js";
import { linksInstance } from "./graphs.js";
import type { JsonFields } from "./json-text.js";
import { fieldsOrNone, isRecord, refuseRepeatedKeys } from "./json-text.js";
import { hasCoordinates, headerOf, recordsInstance, rowsInstance, SAMPLED_RECORDS } from "./lists.js";

/** pandas writes a column as an object by the index of its rows. */
function columnsInstance(columns: [string, unknown][], options: CheckedReadOptions): Instance {
  const lists = columns.filter(([, column]) => typeof column === "object" && column !== null) as [string, JsonFields][];
  const index = [...new Set(lists.flatMap(([, column]) => Object.keys(column)))];
  const hasNames = !index.every(isNumber) && !lists.some(([title]) => title === "name");
  const recordOf = (row: string): JsonFields => ({
    ...(hasNames && { name: row }),
    ...Object.fromEntries(lists.map(([title, column]) => [title, column[row]])),
  });
  return recordsInstance(index.map(recordOf), options);
}

/** Costs by the origin's name and then the destination's. networkx has an object of attributes for each. */
function costsByName(origins: [string, unknown][], options: CheckedReadOptions): Instance {
  const links = origins.flatMap(([source, targets]) => {
    if (!isRecord(targets))
      throw new InputError("syntax", `${quote(source)} has no object of costs, as the other cities have`);
    return Object.entries(targets).map(([target, cost]) => ({
      source,
      target,
      attributes: isRecord(cost) ? cost : { cost },
    }));
  });
  const names = new Set([...origins.map(([name]) => name), ...links.map(({ target }) => target)]);
  return linksInstance([...names], links, undefined, options);
}

export function keyedCandidate(fields: JsonFields, text: string): Candidate | undefined {
  const entries = Object.entries(fields);
  const keyed = (kind: Candidate["kind"], read: Candidate["read"]): Candidate => ({
    kind,
    read: (options) => {
      refuseRepeatedKeys(text);
      return read(options);
    },
  });
  const { columns, data, index } = fields;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    const rows = [["", ...columns], ...data.map((row, at) => [Array.isArray(index) ? index[at] : at, ...row])];
    return {
      kind: "places",
      uses: ["columns", "data", "index"],
      read: (options) => rowsInstance(rows, { header: true, ...options }),
    };
  }
  const isPlain = (value: unknown): boolean => typeof value !== "object" || value === null;
  const areMostly = (test: (value: unknown) => boolean): boolean =>
    entries.length > 1 && 2 * entries.filter(([, value]) => test(value)).length > entries.length;
  const isColumn = (value: unknown): boolean => !isPlain(value) && Object.values(value as object).every(isPlain);
  const titles = entries.filter(([, value]) => isColumn(value)).map(([title]) => title);
  // Two numbers beside longer columns are no column, but may be a place.
  const heightOf = (title: string): number => Object.keys(fields[title] as object).length;
  const uses = (): string[] =>
    titles.filter(
      (title) => heightOf(title) > 3 || titles.every((other) => heightOf(other) <= 3) || isAxisTitle(title),
    );
  const namesCities = (value: unknown): boolean =>
    isRecord(value) && Object.keys(value).some((key) => isRecord(fields[key]));
  // In a triangle of three cities, one of the two origins names the other.
  if (
    entries.every(([, value]) => isRecord(value))
      ? 2 * entries.filter(([, value]) => namesCities(value)).length >= Math.max(2, entries.length)
      : areMostly(namesCities)
  )
    return keyed("costs", (options) => costsByName(entries, options));
  if (
    titles.length < 50 &&
    (coordinateColumns(headerOf(titles)) || endColumns(headerOf(titles))) &&
    !areMostly((value) => isRecord(value) && hasCoordinates(value))
  )
    return {
      ...keyed("places", (options) =>
        columnsInstance(
          uses().map((title) => [title, fields[title]]),
          options,
        ),
      ),
      uses: uses(),
    };
  if (entries.some(([, value]) => Array.isArray(value) && !value.every(isPlain))) return undefined;
  if (areMostly((value) => isRecord(value) && hasCoordinates(value)))
    return keyed("places", (options) =>
      recordsInstance(
        entries.map(([name, record]) => ({ [isNumber(name) ? "id" : "name"]: name, ...fieldsOrNone(record) })),
        options,
      ),
    );
  if (
    !areMostly((value) => Array.isArray(value) && value.length > 1 && value.some((each) => typeof each === "number")) ||
    titles.some(isCostTitle)
  )
    return undefined;
  // The header makes every entry a row of data, and says that the keys are no coordinates.
  const width = Math.max(...entries.slice(0, SAMPLED_RECORDS).map(([, row]) => [row].flat().length));
  const header = [
    entries.every(([name]) => /^\d+$/.test(name)) ? "id" : "name",
    ...(width === 2 ? ["first", "second"] : Array.from({ length: width }, () => "value")),
  ];
  const rows = [header, ...entries.map(([name, row]) => [name, ...[row].flat()])];
  return keyed("keyed rows", (options) =>
    rowsInstance(rows, { ...options, as: options.as ?? (width === 2 ? "points" : undefined) }),
  );
}
