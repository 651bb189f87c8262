/** A workbook (.xlsx) to cells. */

import readSheets from "read-excel-file/universal";
import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { annotated } from "../annotate.js";
import { decodeText } from "../bytes/decode.js";
import type { Archive } from "../bytes/zip.js";
import { damagedArchive, zipAgain } from "../bytes/zip.js";
import type { CheckedReadOptions } from "../read-options.js";
import { typedTableInstance } from "./choose.js";
import { listTable } from "./table.js";

const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];
const EMPTY_CELLS = { always: 2 ** 23, perCell: 8 };

/**
 * The library gives an empty cell for an error such as #N/A, and for a formula that was saved without its value. A row
 * of those would vanish, so they are turned into text first.
 */
function withFaultsAsText(sheet: Uint8Array): Uint8Array {
  const xml = decodeText(sheet)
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

/** The first sheet that holds anything. */
export async function workbookInstance(archive: Archive, options: CheckedReadOptions): Promise<Instance> {
  for (const [name, bytes] of Object.entries(archive))
    if (/^xl\/worksheets\/[^/]+\.xml$/.test(name)) checkExtent(bytes);
  const members = Object.entries(archive).map(([name, bytes]) => [
    name,
    /^xl\/worksheets\/[^/]+\.xml$/.test(name) ? withFaultsAsText(bytes) : bytes,
  ]);
  const sheets = await readSheets(zipAgain(Object.fromEntries(members))).catch((error: unknown): never => {
    throw damagedArchive(error, "workbook");
  });
  const [first, ...others] = sheets.filter(({ data }) => data.length > 0);
  if (!first) throw new InputError("empty", "the workbook is empty");
  const table = listTable(first.data.map((row) => row.map((cell) => cell ?? undefined)));
  return annotated(typedTableInstance(table, options), {
    where: `on the sheet ${quote(first.sheet)}`,
    warnings: others.map(({ sheet }) => `the sheet ${quote(sheet)} is not read`),
  });
}
