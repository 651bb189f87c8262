/** What the titles of columns say: which are coordinates, ends of edges, costs, or none of those. */

import type { Note } from "../../instance/advice.js";
import { note, offer, option } from "../../instance/advice.js";
import { InputError } from "../../instance/errors.js";
import { isNumber } from "../numbers.js";
import type { Row } from "./table.js";

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

const NUMBERING = wordSet(
  "id ids objectid fid oid gid uid vid index idx no nr num number rank seq sequence order row rownames key code unnamed",
);
const NAMING = wordSet("name label node city stop zone place location point station site vertex");
const QUANTITY = wordSet(
  "demand load stock supply capacity profit prize price population pop count quantity qty volume priority score " +
    "speed limit lanes zip postcode year date timestamp departure arrival ready due window service",
);
/** The kinds of cost, each with its words. */
const MEASURES: readonly ReadonlySet<string>[] = [
  wordSet("weight weights cost costs aggcost impedance"),
  wordSet("length len distance distances dist km kilometers kilometres meters metres miles feet"),
  wordSet("time times duration durations traveltime seconds secs sec minutes mins hours"),
];
const TIME = 2;
const WHOLE = wordSet("total tot agg aggcost sum overall");
const PART = wordSet("entry exit access egress shape reverse wait waiting");
/** Where several columns are costs of equal standing, the first of these is taken. */
const PREFERRED_COSTS = ["weight", "cost", "aggcost", "length", "distance", "dist"];

const SOURCE = wordSet("source from origin orig src start input in");
const TARGET = wordSet("target to destination dest dst end near");
const END_PAIRS = [
  ["u", "v"],
  ["node1", "node2"],
  ["city1", "city2"],
];

const AXIS_WORDS: Record<string, ReadonlySet<string>> = {
  x: wordSet("x easting east"),
  y: wordSet("y northing north"),
  lat: wordSet("lat latitude latitud breitengrad"),
  lon: wordSet("lon lng long longitude longitud langengrad laengengrad"),
};

/** "OriginID", "origin_id" and "Origin ID (new)" all have the words origin and id. */
export function wordsOf(title: string = ""): string[] {
  // A matrix has thousands of titles, which are asked about many times.
  if (/^\d+$/.test(title)) return [title];
  const bare = title.split(/[([]/)[0].normalize("NFKD").replace(/\p{M}/gu, "");
  return (
    bare
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** Without case, punctuation or a unit in brackets. */
export function plainTitle(title: string = ""): string {
  return wordsOf(title).join("");
}

function says(title: string | undefined, words: ReadonlySet<string>): boolean {
  return wordsOf(title).some((word) => words.has(word));
}

/** The column whose plain title is the earliest of `names` to occur. */
export function findColumn(header: Row, names: readonly string[]): number | undefined {
  const titles = header.cells.map(plainTitle);
  for (const name of names) {
    const column = titles.indexOf(name);
    if (column < 0) continue;
    if (titles.lastIndexOf(name) === column) return column;
    throw new InputError("ambiguous", `two columns are called ${name}; rename one`, header);
  }
  return undefined;
}

/** The column that is called by the axis and nothing else, such as x, xc or "X coord". */
export function axisColumn(header: Row, axis: string): number | undefined {
  const spellings = ["_", "_coord", "_coordinate", "coord_", "pos_", "_pos", "_c"];
  return findColumn(
    header,
    spellings.map((spelling) => spelling.replace("_", axis)),
  );
}

/** The columns that have x, y, lat or lon among their words, such as POINT_X or lat_deg. */
export function columnsAlong(header: Row, axis: string): number[] {
  return [...header.cells.keys()].filter((column) => says(header.cells[column], AXIS_WORDS[axis]));
}

export function isNumberingTitle(title: string | undefined): boolean {
  return says(title, NUMBERING) || (wordsOf(title).length === 1 && says(title, NAMING));
}

/** The kind of cost that a title names, or -1. */
function measureOf(title: string | undefined): number {
  if (says(title, NUMBERING) || says(title, QUANTITY) || isAxisTitle(title)) return -1;
  return MEASURES.findIndex((words) => says(title, words));
}

export function isAxisTitle(title: string | undefined): boolean {
  return Object.values(AXIS_WORDS).some((words) => says(title, words));
}

export function isCostTitle(title: string | undefined): boolean {
  return measureOf(title) >= 0 || (wordsOf(title).length === 1 && says(title, WHOLE));
}

export function isTimeTitle(title: string | undefined): boolean {
  return measureOf(title) === TIME;
}

/** The title says that the column is neither a coordinate nor a cost. */
export function isAsideTitle(title: string | undefined): boolean {
  return (isNumberingTitle(title) || says(title, QUANTITY)) && !isAxisTitle(title);
}

/** The columns of an edge's two ends. Titles that are alike, such as from_id and to_id, go together. */
export function endColumns(header: Row): [number, number] | undefined {
  const endsOfKind = (kind: ReadonlySet<string>): { column: number; rest: string }[] =>
    header.cells
      .flatMap((title, column) => {
        const words = wordsOf(
          plainTitle(title).replace(/^(source|from|origin|target|to|destination)(id|node|city|name)$/, "$1 $2"),
        );
        const split = words.length > 1 ? words : wordsOf(title);
        const rest = split.filter((word) => !kind.has(word));
        const isEnd = rest.length === split.length - 1 && rest.every((word) => NUMBERING.has(word) || NAMING.has(word));
        return isEnd && !rest.includes("rank") ? [{ column, rest: rest.join("") }] : [];
      })
      // The bare word goes first, and then an id before a name.
      .sort((a, b) => a.rest.length - b.rest.length);
  const [sources, targets] = [endsOfKind(SOURCE), endsOfKind(TARGET)];
  for (const source of sources) {
    const target = targets.find(({ rest }) => rest === source.rest);
    if (target) return [source.column, target.column];
  }
  if (sources.length > 0 && targets.length > 0) return [sources[0].column, targets[0].column];
  for (const pair of END_PAIRS) {
    const [source, target] = pair.map((name) => findColumn(header, [name]));
    if (source !== undefined && target !== undefined) return [source, target];
  }
  return undefined;
}

/**
 * Of these columns, those that could be an edge's cost, the likeliest first. A total goes before its parts. Titles that
 * name a cost go before those that say nothing, and ids, ranks, coordinates and the like are left out.
 */
export function rankCosts(header: Row | undefined, columns: readonly number[]): number[] {
  const titleOf = (column: number): string => header?.cells[column] ?? "";
  const totals = columns.map(titleOf).filter((title) => isCostTitle(title) && says(title, WHOLE));
  const isPart = (title: string): boolean =>
    says(title, PART) ||
    (!says(title, WHOLE) && totals.some((total) => [-1, measureOf(title)].includes(measureOf(total))));
  const rankOf = (column: number): number => {
    const title = titleOf(column);
    const preference = PREFERRED_COSTS.indexOf(plainTitle(title));
    if (!isCostTitle(title)) return PREFERRED_COSTS.length + 2;
    return isPart(title) ? PREFERRED_COSTS.length + 1 : preference < 0 ? PREFERRED_COSTS.length : preference;
  };
  return columns
    .filter((column) => !isAsideTitle(titleOf(column)) && !isAxisTitle(titleOf(column)))
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** "the columns x and y", or by their numbers where they have no titles. */
export function describeColumns(header: Row | undefined, columns: readonly number[]): string {
  const names = columns.map((column) => {
    const title = header?.cells[column] ?? "";
    return title === "" || isNumber(title) ? String(column + 1) : title.slice(0, 60);
  });
  return `the column${names.length > 1 ? `s ${names.slice(0, -1).join(", ")} and` : ""} ${names.at(-1)}`;
}

/** The option that takes these columns. */
export function columnsOption(columns: readonly number[]): { columns: number[] } {
  return { columns: columns.map((column) => column + 1) };
}

export const REMEDY = note`call two columns x and y, or lat and lon, or give ${option("columns")}`;

/** For a second cost beside the one that is taken. */
export function unusedCosts(name: string, columns: readonly (string | number)[]): Note {
  return note`${name} is not used; ${offer({ columns })} takes the costs from it`;
}

/** True if the titles say something, unlike 0 and 1, a and b, or V1 and V2. */
export function areWordTitles(header: Row | undefined, columns: readonly number[]): boolean {
  return columns.every(
    (column) => !/^([a-z]?|col(umn)?|field|var|first|second|value)\d*$/.test(plainTitle(header?.cells[column])),
  );
}
