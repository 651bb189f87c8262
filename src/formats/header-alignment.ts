/** Puts a header's titles over their columns, and finds the columns that the user names. */
import { InputError, quote } from "../instance/errors.js";
import { BLANKS, isNumber, type Row, type Table } from "./csv-rows.js";

export function rowsAfter({ opening }: Table, header: Row): Row[] {
  return opening.filter((row: Row): boolean => row.line > header.line);
}

/** R writes row names that its header does not count. They are words, or count the rows. */
function hasRowNames(below: readonly Row[]): boolean {
  return below.every(({ cells }: Row, index: number): boolean => !isNumber(cells[0]) || Number(cells[0]) === index + 1);
}

/**
 * Where blanks part the cells, a title of two words counts twice and shifts those after it. `used` gives the columns that
 * matter under a header. If nothing shows where they are, it is an error.
 */
export function alignHeader(table: Table, header: Row, used: (header: Row) => readonly number[] | undefined): Row {
  const below = rowsAfter(table, header);
  const widths = below.map((row: Row): number => row.cells.length);
  const [least, most, titles] = [Math.min(...widths), Math.max(...widths), header.cells.length];
  if (
    least === titles + 1 &&
    most === least &&
    below.every((row: Row): boolean => row.cells[titles] !== "") &&
    hasRowNames(below)
  )
    return { ...header, cells: ["", ...header.cells] };
  if (table.delimiter !== BLANKS || below.length === 0 || most >= titles) return header;
  // A title of two words cannot stand before the second word.
  const columns = used(header) ?? [];
  if (Math.min(...columns) <= 1 && Math.max(...columns) - Math.min(...columns) < columns.length) return header;
  const spaced = { ...header, cells: (table.textOf?.(header.line) ?? "").trim().split(/\s{2,}|\t/) };
  if (spaced.cells.length >= most && spaced.cells.length < titles && used(spaced)) return spaced;
  throw new InputError(
    "ambiguous",
    `the header has ${titles} words over ${most} columns; say which to read by their numbers, as in --columns 2,3`,
    header,
  );
}

/** By title, or by number from 1. */
export function chosenColumns(header: Row, names: readonly (string | number)[], width: number): number[] {
  const titles = header.cells.map((cell: string): string => cell.toLowerCase());
  const columns = names.map((name: string | number): number => {
    const isPosition = /^\d+$/.test(String(name));
    const column = isPosition ? Number(name) - 1 : titles.indexOf(String(name).toLowerCase());
    if (column >= 0 && column < width && (isPosition || titles.lastIndexOf(titles[column]) === column)) return column;
    const present = header.cells.some(Boolean) ? `${header.cells.slice(0, 20).map(quote).join(", ")}, or ` : "";
    throw new InputError(
      "option",
      `--columns ${quote(String(name))} is not one column; there are ${present}1 to ${width}`,
    );
  });
  if (new Set(columns).size < columns.length) throw new InputError("option", "--columns names a column twice");
  return columns;
}

/** "the columns x and y", or by their numbers where they have no titles. */
export function describeColumns(header: Row | undefined, columns: readonly number[]): string {
  const names = columns.map((column: number): string => {
    const title = header?.cells[column] ?? "";
    return title === "" || isNumber(title) ? String(column + 1) : title;
  });
  return `the column${names.length > 1 ? `s ${names.slice(0, -1).join(", ")} and` : ""} ${names.at(-1)}`;
}
