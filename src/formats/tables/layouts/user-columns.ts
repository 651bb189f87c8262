/** The columns that the user names with --columns: coordinates, or an edge's ends and its cost. */

import { note, option } from "../../../instance/advice.js";
import { InputError } from "../../../instance/errors.js";
import { typicalRow } from "../../invariants.js";
import { chosenColumns, frameByShape, titledHeader } from "../header.js";
import type { Finding, Sheet } from "../reading.js";
import { EVIDENCE, frameBelow } from "../reading.js";
import type { Row } from "../table.js";
import { BLANKS, isWord, sampleBelow } from "../table.js";
import { endColumns } from "../titles.js";
import { edgeReading, withCosts } from "./edges.js";
import { givenPoints } from "./titled-points.js";
import { wktPoints } from "./wkt-points.js";

export function userColumns(sheet: Sheet): Finding[] {
  const { table, options } = sheet;
  const { columns: names, as } = options;
  if (!names) return [];
  const byTitle = (header: Row): number[] | undefined => {
    const columns = names.map((name) =>
      header.cells.findIndex((cell) => cell.toLowerCase() === String(name).toLowerCase()),
    );
    return columns.includes(-1) ? undefined : columns;
  };
  const isNumbered = names.every((name) => /^\d+$/.test(String(name)));
  const titled = isNumbered ? undefined : titledHeader(table, byTitle);
  const sample = sampleBelow(table, titled?.line ?? 0);
  const found = titled
    ? frameBelow(titled)
    : (frameByShape(table, options.header) ?? { header: undefined, firstLine: 0 });
  const width = typicalRow(sample)?.cells.length ?? 0;
  // Titles that blanks may have shifted are no help, and numbers need none.
  const isShifted = isNumbered && table.delimiter === BLANKS && found.header && found.header.cells.length !== width;
  const header =
    isShifted && found.header ? { ...found.header, cells: new Array<string>(width).fill("") } : found.header;
  const frame = { ...found, header };
  const columns = chosenColumns(header, names, Math.max(width, header?.cells.length ?? 0));
  if (as === "matrix")
    throw new InputError("option", note`${option("columns")} is for points or edges, not for a matrix`);
  const titledEnds = header && endColumns(header);
  const wkt = columns.length === 1 && as !== "edges" ? wktPoints(sheet, columns[0]) : [];
  if (wkt.length > 0) return wkt;
  const areWords = (column: number): boolean => sample.slice(-3).every(({ cells }) => isWord(cells[column]));
  const areEnds =
    titledEnds?.every((column) => columns.length === 1 || columns.includes(column)) ||
    (columns.length === 3 && columns.slice(0, 2).every(areWords));
  if (as === "points" || (as === undefined && !areEnds)) return [givenPoints(sheet, frame, columns)];
  if (columns.length === 2) return withCosts(sheet, frame, columns, EVIDENCE.stated);
  const ends = columns.length === 1 ? (titledEnds ?? [0, 1]) : columns.slice(0, 2);
  return [edgeReading(sheet, EVIDENCE.stated, { frame, ends, costs: columns.slice(-1) })];
}
