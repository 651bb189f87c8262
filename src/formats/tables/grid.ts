/** All the data of a table whose titles say nothing, read once, for the layouts that go by the shape of its numbers. */

import { InputError, quote } from "../../instance/errors.js";
import { checkCityCount, MAX_MATRIX_CITIES } from "../../instance/limits.js";
import { realList } from "../../matroid/basics/number-list.js";
import type { Frame } from "../invariants.js";
import type { NumberReader } from "../numbers.js";
import type { Row } from "./table.js";
import { NO_EDGE, NO_VALUE } from "./table.js";

/** Columns beside a matrix, such as an id and a name. */
const MOST_LABELS = 8;

export class Grid {
  /** The line of each row. */
  readonly lines: Float64Array;
  /** The columns that hold more numbers than words, and those that hold more words. */
  readonly numberColumns: number[] = [];
  readonly wordColumns: number[] = [];
  /** The cells of all rows, one after another: Infinity for "no edge", and NaN for anything else that is no number. */
  private readonly values: Float64Array;
  /** Row r's cells are from starts[r] to starts[r + 1]. */
  private readonly starts: Float64Array;
  /** By column and row, the cells that are words. */
  private readonly words: string[][] = [];
  /** By column, how many cells are values. */
  private readonly valueCounts: number[] = [];

  constructor(
    private readonly rows: () => Iterable<Row>,
    readonly frame: Frame,
    reader: NumberReader,
  ) {
    const [values, starts, lines] = [realList(), realList(), realList()];
    const { words, valueCounts } = this;
    const wordCounts: number[] = [];
    for (const row of rows()) {
      const wide = row.wide?.hasPoints && !reader.trustsPoints ? undefined : row.wide;
      const { cells, line } = wide?.head ?? row;
      const width = cells.length + (wide?.numbers.length ?? 0);
      starts.push(values.length);
      while (valueCounts.length < width) wordCounts[valueCounts.push(0) - 1] = 0;
      for (let column = 0; column < cells.length; column++) {
        const cell = cells[column];
        const value = reader.parse(cell, line);
        const forbids = Number.isNaN(value) && NO_EDGE.test(cell);
        values.push(forbids ? Infinity : value);
        if (!Number.isNaN(value) || forbids || NO_VALUE.test(cell)) valueCounts[column] += +(cell !== "");
        else {
          words[column] ??= [];
          words[column][lines.length] = cell;
          wordCounts[column]++;
        }
      }
      if (wide) values.append(wide.numbers);
      for (let column = cells.length; column < width; column++) valueCounts[column]++;
      lines.push(line);
      if (width > MAX_MATRIX_CITIES + MOST_LABELS && lines.length > 1) checkCityCount(width, "matrix");
      if (values.length > MAX_MATRIX_CITIES * (MAX_MATRIX_CITIES + MOST_LABELS))
        throw new InputError("limit", "there are more numbers than the limit of 10,000 cities for a matrix allows");
    }
    starts.push(values.length);
    [this.values, this.starts, this.lines] = [values.view(), starts.view(), lines.view()];
    for (const [column, count] of valueCounts.entries())
      if (count + wordCounts[column] > 0)
        (wordCounts[column] > count ? this.wordColumns : this.numberColumns).push(column);
  }

  get height(): number {
    return this.lines.length;
  }

  titleOf(column: number): string | undefined {
    return this.frame.header?.cells[column];
  }

  widthOf(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  /** NaN unless the cell is a number. */
  at(row: number, column: number): number {
    return column < this.widthOf(row) ? this.values[this.starts[row] + column] : Number.NaN;
  }

  wordAt(row: number, column: number): string | undefined {
    return this.words[column]?.[row];
  }

  /** NaN for an empty cell or a mark such as NA. A stray word among numbers is an error. */
  valueAt(row: number, column: number): number {
    const value = this.at(row, column);
    const word = Number.isNaN(value) ? this.wordAt(row, column) : undefined;
    if (word === undefined) return value;
    throw new InputError("syntax", `${quote(word)} is not a number`, { line: this.lines[row] });
  }

  column(column: number): Float64Array {
    return this.lines.map((_, row) => this.at(row, column));
  }

  /** Fewer than half of the rows have a value here. */
  isSparse(column: number): boolean {
    return 2 * this.valueCounts[column] < this.height;
  }

  /** As written. Only words are kept, so a column that has anything else is read again. */
  texts(column: number): string[] {
    const words = this.words[column];
    const isAllWords = this.valueCounts[column] === 0;
    return isAllWords
      ? Array.from(this.lines, (_, row) => words?.[row] ?? "")
      : Array.from(this.rows(), (row) => row.wide?.head.cells[column] ?? row.cells[column] ?? "");
  }
}
