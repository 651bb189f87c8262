/** Rows from a source that is no text table, as one. They are then read by the same rule. */
import { OPENING_ROWS, type Row, type Table } from "./csv-rows.js";

/** A missing value is a blank cell, and null is spelt out, as it forbids an edge. */
function cellOf(value: unknown): string {
  return value === undefined
    ? ""
    : typeof value === "object" && value !== null
      ? "(a list or object)"
      : String(value).trim();
}

/** `rowAt` gives the values of a row, from 0. Its number, from 1, stands for the line. */
export function cellTable(count: number, rowAt: (index: number) => ArrayLike<unknown>): Table {
  function* rows(): Generator<Row> {
    for (let index = 0; index < count; index++) {
      const cells = Array.from(rowAt(index), cellOf);
      if (cells.some(Boolean)) yield { cells, line: index + 1 };
    }
  }
  const opening: Row[] = [];
  for (const row of rows()) if (opening.push(row) === OPENING_ROWS) break;
  return { delimiter: "", opening, rows };
}

export function listTable(rows: readonly ArrayLike<unknown>[]): Table {
  return cellTable(rows.length, (index: number): ArrayLike<unknown> => rows[index]);
}
