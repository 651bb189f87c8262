/** Tours: a TSPLIB TOUR_SECTION or a bare list of ids, the forms of Concorde and linkern, the cities' names, or a route's file. */
import { note, offer } from "../../instance/advice.js";
import { checkChoice, InputError, quote, unlessRefused, withPlace } from "../../instance/errors.js";
import { cityOfId, findId, type Instance } from "../../instance/instance.js";
import { decodeText, type FileContent, toBytes, unpackedBytes, withoutEncoding } from "../bytes/decode.js";
import { NumberReader } from "../numbers.js";
import type { ListedBy } from "../read-options.js";
import { oneLine } from "../text.js";
import { keyword, looksLikeTsplib, scanTsplib } from "../tsplib/scan.js";
import { tourOfRoute } from "./route-file.js";

const NUMBERS = /^[\d\s.,;[\]]+$/;
const NAME_IN_LIST = /\s*"(?:[^"]|"")*"\s*(?=[,;\t]|$)|[^,;\t]*[^,;\s][^,;\t]*/g;

/** One name a line, or between commas, if the first is a city's. Numbers are names only if all of them are. */
function namedTour(text: string, { labels }: Instance, by: ListedBy | undefined): number[] | undefined {
  const lines = text
    .normalize()
    .trim()
    .split(/\s*[\r\n]\s*/);
  const areNumbers = NUMBERS.test(text);
  const names = areNumbers
    ? (text.match(/[\d.]+/g) ?? [])
    : (lines.length > 1 ? lines : (lines[0].match(NAME_IN_LIST) ?? [])).map((name) =>
        name.trim().replace(/^"(.*)"$/, (_, inner) => inner.replaceAll('""', '"')),
      );
  if (by === "name" && !labels) throw new InputError("option", "the cities have no names; list the tour by ids");
  if (by === "id" || !labels || !(by ?? labels.includes(names[0]))) return undefined;
  const cityOf = new Map(labels.map((label: string, city: number): [string, number] => [label, city]));
  if (areNumbers && !by && (cityOf.size < labels.length || !names.every((name) => cityOf.has(name)))) return undefined;
  return (names.length > 1 && names[0] === names.at(-1) ? names.slice(0, -1) : names).map((name: string): number => {
    const city = cityOf.get(name);
    if (city === undefined)
      throw new InputError("vertex", `the tour names ${quote(name)}, which is no city of the instance`);
    if (cityOf.size < labels.length && labels.indexOf(name) !== city)
      throw new InputError("ambiguous", `several cities are called ${quote(name)}; list the tour by ids`);
    return city;
  });
}

/**
 * Concorde writes the count on a line of its own, and then the cities from 0. linkern writes the count twice, and then
 * each edge with its length. Undefined for any other list.
 */
function countedTour(numbers: Float64Array, firstWidth: number, size: number): number[] | undefined {
  if (numbers[0] !== size) return undefined;
  const isLinkern = firstWidth === 2 && numbers[1] === size && numbers.length === 2 + 3 * size;
  const cities = [...numbers.subarray(firstWidth)].filter(
    (_: number, at: number): boolean => !isLinkern || at % 3 === 0,
  );
  const isChain = cities.every((_: number, at: number): boolean => numbers[3 + 3 * at] === cities[(at + 1) % size]);
  const isForm = isLinkern ? isChain : firstWidth === 1 && cities.length === size;
  return isForm && cities.every((city: number): boolean => Number.isInteger(city) && city >= 0 && city < size)
    ? cities
    : undefined;
}

function numberedTour(bytes: Uint8Array, written: string, instance: Instance): number[] {
  // In a list of ids, commas and brackets can only be separators.
  const text = written.replace(/[,;[\]]/g, " ");
  const file = scanTsplib(
    new TextEncoder().encode(looksLikeTsplib(bytes) ? text : `TOUR_SECTION ${text.replace(/^[^\S\r\n]+/, "")}`),
    new NumberReader(),
  );
  const section = file.sections.get("TOUR_SECTION");
  if (!section) {
    throw new InputError("syntax", `the file has no TOUR_SECTION; its TYPE is ${keyword(file, "TYPE") ?? "not given"}`);
  }
  const all = section.numbers.view();
  const counted = countedTour(all, section.rowWidths.items[0], instance.dimension);
  if (counted?.includes(0)) return counted;
  const end = all.indexOf(-1);
  if (end >= 0 && all.subarray(end).some((id: number): boolean => id !== -1)) {
    throw new InputError("count", "more ids follow the -1 that ends the tour; give one tour", section);
  }
  const listed = end < 0 ? all : all.subarray(0, end);
  const ids = listed.length > 1 && listed[0] === listed.at(-1) ? listed.subarray(0, -1) : listed;
  // A list that holds 0 where the cities are 1 to n counts from 0, and one that holds n where they are 0 to n - 1 from 1.
  const { dimension } = instance;
  const consecutive = instance.ids[dimension - 1] - instance.ids[0] === dimension - 1 && ids.length === dimension;
  const holds = (id: number): boolean => ids.includes(id) && findId(instance.ids, id) < 0;
  const shift = !consecutive
    ? 0
    : holds(0) && !ids.includes(dimension)
      ? 1
      : holds(dimension) && !ids.includes(0)
        ? -1
        : 0;
  const lines = Array.from(section.rowWidths.view()).flatMap((width: number, row: number): number[] =>
    new Array<number>(width).fill(section.rowLines.items[row]),
  );
  return Array.from(ids, (id: number, position: number): number =>
    withPlace({ line: lines[position] }, (): number => cityOfId(instance.ids, id + shift, "the tour")),
  );
}

export interface TourOptions {
  /** Settles a list of numbers where the cities' names are numbers too. */
  readonly by?: ListedBy | undefined;
}

/** The cities, 0 to n - 1, in the file's order. `tourLength` checks that they form a tour. */
export function parseTour(content: FileContent, instance: Instance, { by }: TourOptions = {}): number[] {
  if (by !== undefined) checkChoice("by", by, ["id", "name"]);
  const plain = withoutEncoding(unpackedBytes(content));
  const written = decodeText(plain.subarray(0, 2 ** 28));
  const route = tourOfRoute(instance, written);
  if (route) return route;
  const bytes = toBytes(content);
  // A TOUR_SECTION holds ids, unless the user says otherwise.
  const listed = (by === "name" ? written.replace(/^.*TOUR_SECTION/s, "") : written).replace(
    /(?<=\d)\s+-1\s*(EOF\s*)?$/,
    (mark) => (instance.labels?.includes("-1") ? mark : ""),
  );
  const named = namedTour(listed, instance, by);
  if (!named) return numberedTour(bytes, written, instance);
  const numbered =
    by || !NUMBERS.test(listed) ? undefined : unlessRefused(() => numberedTour(bytes, written, instance));
  if (!numbered || `${numbered}` === `${named}`) return named;
  const [byName, byId] = [offer({ by: "name" }), offer({ by: "id" })];
  throw new InputError(
    "ambiguous",
    note`these numbers could be the cities' names (${byName}) or their ids (${byId}); choose with that option`,
  );
}

export function formatTour(instance: Instance, tour: readonly number[]): string {
  const ids = tour.map((city: number): number => instance.ids[city]);
  const header = `NAME : ${oneLine(instance.name)}.tour\nTYPE : TOUR\nDIMENSION : ${tour.length}`;
  return `${header}\nTOUR_SECTION\n${ids.join("\n")}\n-1\nEOF\n`;
}
