/** The rows of a batch for the terminal and as CSV, and the line that sums them up. */
import Papa from "papaparse";
import { disarmFormula, oneLine } from "../../formats/text.js";
import type { BatchRow } from "../../node/batch/batch-worker.js";
import { percent } from "../output.js";

const CSV_COLUMNS = ["index", "bound", "tourLength", "gap", "length", "optimal", "error"] as const;
/** Rows are printed as they come, so the columns have a fixed width. */
const WIDTH = 12;

const TABLE_COLUMNS: Record<string, (row: BatchRow) => string | undefined> = {
  index: ({ index }) => String(index),
  bound: ({ bound }) => bound?.toPrecision(10),
  tourLength: ({ tourLength }) => tourLength?.toPrecision(10),
  gap: ({ gap }) => gap?.toPrecision(4),
  gapTo: ({ gap, optimal }) => (gap === undefined ? undefined : optimal ? "optimum" : "bound"),
  length: ({ length }) => length?.toPrecision(10),
  instance: ({ optimal }) => (optimal === undefined ? undefined : optimal ? "solved" : "open"),
};

function tableLine(cells: readonly (string | undefined)[], error: string = ""): string {
  return [...cells.map((cell = "") => cell.padStart(WIDTH)), oneLine(error)].join("  ").trimEnd();
}

export function headerLine(format: "table" | "csv"): string {
  return format === "csv" ? CSV_COLUMNS.join() : tableLine(Object.keys(TABLE_COLUMNS), "error");
}

export function rowLine(format: "table" | "csv", row: BatchRow): string {
  if (format === "table")
    return tableLine(
      Object.values(TABLE_COLUMNS).map((cell) => cell(row)),
      row.error,
    );
  const error = row.error && Papa.unparse([[disarmFormula(row.error)]], { quotes: true });
  return CSV_COLUMNS.map((column) => String((column === "error" ? error : row[column]) ?? "")).join();
}

export class BatchTally {
  rows: number = 0;
  faults: number = 0;
  proved: number = 0;
  private tours: number = 0;
  private exactGaps: number = 0;
  private gapSum: number = 0;

  add({ optimal, error, gap }: BatchRow): void {
    this.rows++;
    this.proved += +(optimal === true);
    this.faults += +(error !== undefined);
    if (!Number.isFinite(gap)) return;
    this.tours++;
    this.exactGaps += +(optimal === true);
    this.gapSum += gap ?? 0;
  }

  describe(): string {
    const { rows, proved, faults, tours, exactGaps } = this;
    const against =
      exactGaps === tours
        ? "to the optimum"
        : `at most, as ${tours - exactGaps} of them are measured against a lower bound only`;
    const gap = tours > 0 ? `, mean gap ${percent(this.gapSum / tours)} over ${tours} tours (${against})` : "";
    return `${rows} instances, ${proved} proved${gap}${faults > 0 ? `, ${faults} with an error` : ""}`;
  }
}
