/**
 * A route as CSV: a row for each stop, with the input's own columns, the leg that leads there and the total so far. A stop
 * is known by its row. Only where two rows are alike does a column `id` follow, and for several routes a column `route`.
 */
import Papa from "papaparse";
import { InputError } from "../../instance/errors.js";
import { cityOfId, type Instance } from "../../instance/instance.js";
import { disarmFormula } from "../text.js";
import { plainSheetOf, sheetOf } from "./stop-sheet.js";
import { type Stop, shownTime } from "./stops.js";

const PLAIN_NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const HEADER_END = /([,;\t])"?leg"?\1"?total"?(\1"?begins"?)?(\1"?route"?)?(\1"?id"?)?\s*$/;

function written(cell: string): string {
  return PLAIN_NUMBER.test(cell) ? cell : disarmFormula(cell);
}

/** The same for a row and for what a spreadsheet makes of it. */
function keyOf(cells: readonly string[]): string {
  const plain = cells.map((cell) => written(cell).normalize().trim().replace(/^'\s*/, ""));
  return JSON.stringify(plain.map((cell) => (PLAIN_NUMBER.test(cell) ? Number(cell.replace(",", ".")) : cell)));
}

export function formatRouteSheet(instance: Instance, routes: readonly (readonly Stop[])[]): string {
  const { titles, rows, delimiter } = sheetOf(instance);
  const { schedule } = instance;
  const [hasRoutes, hasIds] = [routes.length > 1, new Set(rows.map(keyOf)).size < rows.length];
  const hasCommas = delimiter !== "," && rows.some((row) => row.some((cell) => /^-?\d+,\d+$/.test(cell)));
  const spelt = (amount: number | string): string => (hasCommas ? `${amount}`.replace(".", ",") : `${amount}`);
  const more = (route: string, id: string): string[] => [...(hasRoutes ? [route] : []), ...(hasIds ? [id] : [])];
  const body = routes.flatMap((stops, index) =>
    stops.map(({ city, leg, total, begins }) => [
      ...rows[city].map(written),
      ...[leg, total].map(spelt),
      ...(begins === undefined ? [] : [spelt(shownTime(begins, schedule?.isClock))]),
      ...more(`${index + 1}`, `${instance.ids[city]}`),
    ]),
  );
  const header = [...titles.map(written), "leg", "total", ...(schedule ? ["begins"] : []), ...more("route", "id")];
  return `${Papa.unparse([header, ...body], { delimiter, newline: "\n" })}\n`;
}

/** With any way back. Undefined if the text is no such sheet. */
export function routesOfSheet(instance: Instance, text: string): number[][] | undefined {
  const [, delimiter, hasTimes, hasRoutes, hasIds] = HEADER_END.exec(/^.*/.exec(text)?.[0] ?? "") ?? [];
  if (!delimiter) return undefined;
  const [header, ...body] = Papa.parse<string[]>(text.replace(/\r\n?/g, "\n"), { delimiter, newline: "\n" }).data;
  const width = header.length - 2 - [hasTimes, hasRoutes, hasIds].filter(Boolean).length;
  const sheet = [sheetOf(instance), plainSheetOf(instance)].find(
    ({ titles }) => keyOf(titles) === keyOf(header.slice(0, width)),
  );
  if (!sheet) throw new InputError("value", "the route's columns are not those of the instance's file", { line: 1 });
  const keys = sheet.rows.map(keyOf);
  const cityOf = new Map(keys.map((key, city) => [key, city]));
  const routes = new Map<string, number[]>();
  for (const [row, cells] of body.entries()) {
    if (cells.every((cell) => cell.trim() === "")) continue;
    const [key, place] = [keyOf(cells.slice(0, width)), { line: row + 2 }];
    const city = hasIds ? cityOfId(instance.ids, Number(cells.at(-1)), "the route") : cityOf.get(key);
    if (city === undefined || keys[city] !== key)
      throw new InputError("vertex", "this row of the route is no city of the instance", place);
    const name = hasRoutes ? cells[width + 2] : "";
    const route = routes.get(name) ?? [];
    if (route.push(city) === 1) routes.set(name, route);
  }
  return [...routes.values()];
}
