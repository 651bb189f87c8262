/** Tours: a TSPLIB TOUR_SECTION or a bare list of ids, any number to a line. */
import { InputError, withPlace } from "../instance/errors.js";
import { cityOfId, findId, type Instance } from "../instance/instance.js";
import { decodeText, type FileContent, toBytes } from "./decode.js";
import { NumberReader } from "./numbers.js";
import { oneLine } from "./text.js";
import { keyword, looksLikeTsplib, scanTsplib } from "./tsplib-file.js";

/** The cities, 0 to n - 1, in the file's order. `tourLength` checks that they form a tour. */
export function parseTour(content: FileContent, instance: Instance): number[] {
  const bytes = toBytes(content);
  // In a list of ids, commas and brackets can only be separators.
  const text = decodeText(bytes.subarray(0, 2 ** 28)).replace(/[,;[\]]/g, " ");
  const file = scanTsplib(
    new TextEncoder().encode(looksLikeTsplib(bytes) ? text : `TOUR_SECTION ${text.replace(/^[^\S\r\n]+/, "")}`),
    new NumberReader(),
  );
  const section = file.sections.get("TOUR_SECTION");
  if (!section) {
    throw new InputError("syntax", `the file has no TOUR_SECTION; its TYPE is ${keyword(file, "TYPE") ?? "not given"}`);
  }
  const all = section.numbers.view();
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
    new Array<number>(width).fill(section.rowLines.values[row]),
  );
  return Array.from(ids, (id: number, position: number): number =>
    withPlace({ line: lines[position] }, (): number => cityOfId(instance.ids, id + shift, "the tour")),
  );
}

export function formatTour(instance: Instance, tour: readonly number[]): string {
  const ids = tour.map((city: number): number => instance.ids[city]);
  const header = `NAME : ${oneLine(instance.name)}.tour\nTYPE : TOUR\nDIMENSION : ${tour.length}`;
  return `${header}\nTOUR_SECTION\n${ids.join("\n")}\n-1\nEOF\n`;
}
