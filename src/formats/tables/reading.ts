/** The contract of the second stage: a layout looks at the cells, and says how they could be read, or why not. */

import type { Offer, Words } from "../../instance/advice.js";
import { InputError } from "../../instance/errors.js";
import type { Read } from "../annotate.js";
import type { Choice, Frame } from "../invariants.js";
import { dataRows, typicalRow } from "../invariants.js";
import type { NumberReader } from "../numbers.js";
import type { CheckedReadOptions, TABLE_KINDS } from "../read-options.js";
import type { Grid } from "./grid.js";
import type { Row, Table } from "./table.js";
import { BLANKS, isValue, isWord, sampleBelow } from "./table.js";

/** How strongly a file speaks for a reading. From `names` on it is strong: the file or the user has said something. */
export const EVIDENCE = {
  /** Nothing speaks against it. */
  possible: 0,
  /** There are as many rows as columns. */
  square: 1,
  /** The columns are those that the layout usually has. */
  shape: 2,
  /** A diagonal or a triangle, which does not come about by chance. */
  pattern: 3,
  /** The same names recur, as the ends of edges or on both sides of a matrix. */
  names: 4,
  /** Titles that only hint, or that leave a column open. */
  someTitles: 5,
  titles: 6,
  /** A format that defines its layout, or the user's own columns. */
  stated: 7,
} as const;

/** A table with all that the layouts need. */
export interface Sheet {
  readonly table: Table;
  readonly reader: NumberReader;
  readonly options: CheckedReadOptions;
  /** Warnings about rows that were left out. */
  readonly notes: Set<Words>;
  /** Made on first use. It fails if no rows look like data. */
  grid(): Grid;
}

export interface Reading extends Omit<Choice, "options"> {
  /** Those that choose it, if its kind is not enough. */
  readonly options?: Offer;
  readonly kind: (typeof TABLE_KINDS)[number];
  /** The roles of the rows. */
  readonly frame: Frame;
  /** The columns of the grid that are taken for coordinates or costs by their position alone. */
  readonly byPosition?: readonly number[];
  instance(): Read;
}

/** Why a layout does not fit. It is reported if no reading has as much evidence. */
export interface Misfit {
  readonly evidence: number;
  readonly kind: Reading["kind"];
  readonly fault: InputError;
}

export type Finding = Reading | Misfit;
export type Layout = (sheet: Sheet) => Finding[];

export function frameBelow(header: Row): Frame {
  return { header, firstLine: header.line + 1 };
}

/**
 * The rows of data, one by one, of which the `used` columns are read. A row with more or fewer cells than the header or
 * the first rows may have been shifted, and is an error, unless a column of words after those shows that it has not.
 */
export function* rowsWithin({ table, notes }: Sheet, frame: Frame, used: readonly number[]): Generator<Row> {
  const { header, firstLine } = frame;
  const typical = typicalRow(sampleBelow(table, firstLine - 1))?.cells ?? [];
  const width = header?.cells.length ?? typical.length;
  const anchor = typical.findIndex((cell, column) => column > Math.max(...used) && isWord(cell));
  const isInPlace = ({ cells }: Row): boolean =>
    anchor >= 0 &&
    !isValue(cells[anchor]) &&
    typical.slice(0, anchor).every((cell, at) => isValue(cell) === isValue(cells[at]));
  // A header that ends in separators has columns without titles there.
  const most = table.delimiter === "" && header ? Infinity : Math.max(width, header?.written ?? 0);
  for (const row of dataRows(table, frame, notes)) {
    const { cells, written = Infinity } = row;
    const isShort = written < Math.min(width, typical.length) && written > Math.max(...used);
    if (isShort ? !isInPlace(row) : cells.length > most && !(table.delimiter === BLANKS && isInPlace(row)))
      throw new InputError(
        "count",
        `${width} cells expected${header ? ", as in the header" : ""}; ${cells.length} found`,
        row,
      );
    yield row;
  }
}
