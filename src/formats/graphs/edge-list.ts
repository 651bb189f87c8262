import { InputError, quote, withPlace } from "../../instance/errors.js";
import { cityOfId, type Edge, findId, type Instance, nameOf } from "../../instance/instance.js";
import { type FileContent, toBytes } from "../bytes/decode.js";
import { isEndMark } from "../invariants.js";
import { isNumber } from "../numbers.js";
import type { ListedBy } from "../read-options.js";
import { openTable } from "../tables/delimited.js";
import type { Row, Table } from "../tables/table.js";
import { isComment } from "../tables/table.js";
import { endColumns, findColumn } from "../tables/titles.js";

export function findHeader(table: Table): Row | undefined {
  return table.opening.find((row: Row): boolean => endColumns(row) !== undefined);
}

/** A table without a header is read as if it had this one. */
export function impliedHeader(table: Table): Row {
  return findHeader(table) ?? { cells: ["source", "target", "weight", "class"], line: 0 };
}

export function endsOf(row: Row, columns: readonly (number | undefined)[]): string[] {
  const ends = columns.map((column?: number): string => row.cells[column ?? 0] ?? "");
  if (ends.includes("")) throw new InputError("syntax", "an edge needs both a source and a target", row);
  return ends;
}

function plainName(name: string): string {
  return name.normalize().trim().toLowerCase();
}

/** Returns the function that finds a city by its id or its name. `where` is for messages. */
export function cityFinder({ ids, labels = [] }: Instance, where: string, by?: ListedBy): (name: string) => number {
  const named = new Map<string, number[]>();
  for (const [city, label] of labels.entries())
    named.set(plainName(label), [...(named.get(plainName(label)) ?? []).slice(0, 9), city]);
  return (name) => {
    const alike = named.get(plainName(name)) ?? [];
    if (isNumber(name) && by !== "name" && (alike.length === 0 || findId(ids, Number(name)) >= 0))
      return cityOfId(ids, Number(name), where);
    const cities = alike.length > 1 ? alike.filter((city) => labels[city] === name) : alike;
    if (cities.length === 1) return cities[0];
    if (alike.length === 0)
      throw new InputError(
        "vertex",
        `${where} names ${quote(name)}, which is neither an id nor a label of the instance`,
      );
    throw new InputError(
      "ambiguous",
      `${where} names ${quote(name)}, which the cities ${alike.map((city) => ids[city]).join(", ")} share; give an id`,
    );
  };
}

/** Titles for the two cities of a pair in an order. */
const ORDER_TITLES = [
  ["before", "first", "earlier", "pickup", "predecessor"],
  ["after", "second", "then", "later", "delivery", "dropoff", "successor"],
];

function orderColumns(header: Row): number[] | undefined {
  const columns = ORDER_TITLES.map((titles) => findColumn(header, titles));
  return columns.every((column) => column !== undefined) ? columns : undefined;
}

/** True of a cell that is an id or a name of the instance, or that would be but for a slip in its brackets. */
function cityTest({ ids, labels = [] }: Instance): (cell: string | undefined) => boolean {
  const keyOf = (name: string): string => plainName(name).replace(/\s*[([].*/s, " (");
  const names = new Set(labels.map(keyOf));
  return (cell = "") => names.has(keyOf(cell)) || (isNumber(cell) && findId(ids, Number(cell)) >= 0);
}

/** Pairs of the instance's cities, by label or id. A row that names two cities is a pair, whatever else it looks like. */
export function parseEdgeList(content: FileContent, instance: Instance, by?: ListedBy): Edge[] {
  const table = openTable(toBytes(content));
  const [cityOf, isCity] = [cityFinder(instance, "the edge", by), cityTest(instance)];
  const titled = (row: Row): number[] | undefined => {
    const columns = isCity(row.cells[0]) && isCity(row.cells[1]) ? undefined : (orderColumns(row) ?? endColumns(row));
    // One city may be called "Start" under a header that says so too. "Pickup (Smith)" is never a title beside such cities.
    const cities = columns?.map((column) => row.cells[column]).filter(isCity) ?? [];
    return cities.length === 2 || cities.some((cell) => /[([]/.test(cell)) ? undefined : columns;
  };
  const header = table.opening.find(titled);
  const columns = (header && titled(header)) ?? [0, 1];
  const pairs: Edge[] = [];
  for (const row of table.rows()) {
    const { cells, line } = row;
    const cities = columns.filter((column) => isCity(cells[column])).length;
    if (cities < 2 && (isComment(row, table.delimiter) || isEndMark(row) || `${cells}` === `${header?.cells}`))
      continue;
    if (header && line < header.line) {
      if (cities === 0 || cells.length === 1) continue;
      throw new InputError("syntax", `${quote(cells.join(" "))} names a city, but stands above the header`, row);
    }
    // Without a header, a weight and a class may follow.
    if (cells.length > (header?.cells.length ?? 4) || (!header && isCity(cells[2]) && !isNumber(cells[2])))
      throw new InputError("count", `two cities expected; ${cells.length} cells found`, row);
    const [u, v] = withPlace({ line }, () => endsOf(row, columns).map(cityOf));
    if (u === v) throw new InputError("vertex", `the edge joins city ${nameOf(instance, u)} to itself`, row);
    pairs.push([u, v]);
  }
  return pairs;
}
