/** Which column names the cities. */

import { chosenColumns } from "./header.js";
import { isWord, type Row } from "./table.js";
import { plainTitle } from "./titles.js";

/** Of columns that tell the cities apart equally well, the earliest of these is taken. They may hold numbers. */
const NAME_TITLES = ["name", "label", "city", "stop", "place", "location", "title", "node"];
/** A geometry, a date, a link, or what stands for a value that is no text. */
const NO_NAME = /\(.*\d \d|^\(.*\)$|^\d{4}-\d\d-\d\d|^\d+:\d\d|^https?:|^[\dA-F]{40,}$/i;

/** The user's choice, or else the column of text whose cells differ most in the sample. `taken` columns hold other things. */
export function nameColumn(
  header: Row | undefined,
  sample: readonly Row[],
  taken: readonly (number | undefined)[],
  chosen: string | number | undefined,
): number | undefined {
  const width = Math.max(header?.cells.length ?? 0, ...sample.map(({ cells }) => cells.length));
  if (chosen !== undefined) return chosenColumns(header, [chosen], width, "names")[0];
  const columns = Array.from({ length: width }, (_, column) => {
    const cells = sample.map((row) => row.cells[column] ?? "").filter(Boolean);
    const rank = NAME_TITLES.indexOf(plainTitle(header?.cells[column])) + 1 || Infinity;
    const isText = 2 * cells.filter((cell) => isWord(cell) && !NO_NAME.test(cell)).length > cells.length;
    const kinds = new Set(cells).size;
    // A word that most rows share, such as a layer or a colour, is a name only if its title says so.
    return { column, rank, kinds, isName: rank < Infinity || (isText && 2 * kinds > sample.length) };
  });
  const names = columns.filter(({ column, isName }) => isName && !taken.includes(column));
  return names.sort((a, b) => b.kinds - a.kinds || a.rank - b.rank || 0)[0]?.column;
}
