/** A workbook (.xlsx) to cells. */

import readSheets from "read-excel-file/universal";
import { joined, note, offer } from "../../instance/advice.js";
import { InputError, quote } from "../../instance/errors.js";
import type { Read } from "../annotate.js";
import { annotated } from "../annotate.js";
import { decodeText } from "../bytes/decode.js";
import { elementsOf, parseXml } from "../bytes/xml.js";
import type { Archive } from "../bytes/zip.js";
import { damagedArchive, zipAgain } from "../bytes/zip.js";
import { accountFor } from "../leftovers.js";
import type { CheckedReadOptions } from "../read-options.js";
import { firstFew } from "../text.js";
import { typedTableInstance } from "./choose.js";
import { listTable } from "./table.js";

const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];
const EMPTY_CELLS = { always: 2 ** 23, perCell: 8 };

/**
 * The library gives an empty cell for an error such as #N/A, and for a formula that was saved without its value. A row
 * of those would vanish, so they are turned into text first. A program that cannot compute writes 0 for a formula, and
 * marks the workbook as `isUncomputed`.
 */
function withFaultsAsText(sheet: Uint8Array, isUncomputed: boolean): Uint8Array {
  const xml = decodeText(sheet)
    .replace(/(<\/f>|<f\b[^<>]*\/>)<v>0<\/v>/g, isUncomputed ? "$1" : "$&")
    .replace(/(<(?:\w+:)?c\s[^<>]*\bt=["'])e(["'])/g, "$1str$2")
    .replace(
      /<c\s([^<>]*)>\s*<f\b[^<>]*(?:\/>|>[^<]*<\/f>)\s*(?:<v\s*\/>|<v><\/v>)?\s*<\/c>/g,
      (cell, attributes: string) =>
        /\bt=["']str/.test(attributes)
          ? cell
          : `<c ${attributes.replace(/\bt=["']\w*["']/, "")} t="str"><v>(a formula without its value)</v></c>`,
    );
  return new TextEncoder().encode(xml);
}

/** The library fills the whole rectangle up to the last row and column, so one stray cell could take all memory. */
function checkExtent(sheet: Uint8Array): void {
  let [row, column, height, width, cells, farthest] = [0, 0, 0, 0, 0, ""];
  for (const [, tag, attributes] of decodeText(sheet).matchAll(/<(?:\w+:)?(row|c)\b([^<>]*)>/g)) {
    const [, letters, digits] = /\br\s*=\s*["']([A-Z]*)(\d+)/.exec(attributes) ?? [];
    if (tag === "row") [row, column] = [digits ? Number(digits) : row + 1, 0];
    else column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) : column + 1;
    if (row > MOST_ROWS || column > MOST_COLUMNS)
      throw new InputError("syntax", "this workbook has a cell beyond the last one");
    if (tag === "row" || attributes.endsWith("/")) continue;
    if (row > height + 1 || column > width + 1) farthest = `${letters ?? ""}${row}`;
    [height, width, cells] = [Math.max(height, row), Math.max(width, column), cells + 1];
  }
  if (height * width > Math.max(EMPTY_CELLS.always, EMPTY_CELLS.perCell * cells))
    throw new InputError(
      "limit",
      `a sheet spans ${height} rows and ${width} columns for only ${cells} cells; is ${farthest} a stray one?`,
    );
}

/** The user's sheet, or else the first that is shown and holds anything. */
export async function workbookInstance(archive: Archive, options: CheckedReadOptions): Promise<Read> {
  const book = decodeText(archive["xl/workbook.xml"]);
  const members = Object.entries(archive).map(([name, bytes]) => {
    if (!/^xl\/worksheets\/[^/]+\.xml$/.test(name)) return [name, bytes];
    checkExtent(bytes);
    return [name, withFaultsAsText(bytes, /fullCalcOnLoad=["'](1|true)/.test(book))];
  });
  const sheets = await readSheets(zipAgain(Object.fromEntries(members))).catch((error: unknown): never => {
    throw damagedArchive(error, "workbook");
  });
  const hidden = elementsOf(parseXml(archive["xl/workbook.xml"]), "sheet").flatMap((each) =>
    /hidden/i.test(`${each["@_state"]}`) ? [each["@_name"]] : [],
  );
  const filled = sheets.filter(({ data }) => data.length > 0);
  const { sheet: wanted } = options;
  const chosen =
    wanted === undefined
      ? (filled.find(({ sheet }) => !hidden.includes(sheet)) ?? filled[0])
      : (sheets.find(({ sheet }) => typeof wanted === "string" && sheet.toLowerCase() === wanted.toLowerCase()) ??
        sheets[Number(wanted) - 1]);
  if (filled.length === 0) throw new InputError("empty", "the workbook is empty");
  if (!chosen)
    throw new InputError(
      "option",
      `there is no sheet ${quote(wanted)}, only ${firstFew(
        sheets.map(({ sheet }) => quote(sheet)),
        20,
      )}`,
    );
  const others = wanted === undefined ? filled.filter((each) => each !== chosen).map(({ sheet }) => sheet) : [];
  const where = `on the sheet ${quote(chosen.sheet)}`;
  const warnings = accountFor(
    others.map((sheet) => ({
      name: `the ${hidden.includes(sheet) ? "hidden " : ""}sheet ${quote(sheet)}`,
      remedy: note`${offer({ sheet })} reads it`,
    })),
  );
  try {
    const read = typedTableInstance(listTable(chosen.data.map((row) => row.map((cell) => cell ?? undefined))), options);
    return annotated({ ...read, obeysSheet: true }, { where, warnings });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const offers = joined(
      others.slice(0, 8).map((sheet) => offer({ sheet })),
      " or ",
    );
    const cause = note`${where}, ${{ text: error.reason, advice: error.advice }}`;
    throw new InputError(
      error.code,
      others.length > 0 ? note`${cause}; for another sheet, give ${offers}` : cause,
      error,
    );
  }
}
