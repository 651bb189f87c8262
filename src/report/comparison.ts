/** Bounds side by side: one row for each, and one summary row for each method. */
import type { Summary } from "../experiment/summary.js";
import type { Column, Table } from "./table.js";

/** A bound, with what tells it from others of the same instance and method. */
export interface Entry {
  readonly summary: Summary;
  /** The method, and the step rule where several are compared. */
  readonly series: string;
  readonly seed?: number;
}

function percent(share: number | undefined, digits: number): string {
  return share === undefined ? "" : (100 * share).toFixed(digits).replace(/^-(?=[0.]*$)/, "");
}

/** Cut, not rounded: the digits shown must be a lower bound too. */
export function shownValue(value: number | null): string {
  if (value === null) return "infeasible";
  if (Number.isInteger(value) || Math.abs(value) >= 1e11 || Math.abs(value) < 1e-3) return String(value);
  const digits = Math.abs(value) >= 1000 ? 2 : 6;
  const rounded = value.toFixed(digits);
  return Number(rounded) <= value ? rounded : (Number(rounded) - 10 ** -digits).toFixed(digits);
}

function mean(values: readonly (number | undefined)[]): number | undefined {
  const known = values.filter((value?: number): value is number => value !== undefined);
  return known.length === 0
    ? undefined
    : known.reduce((sum: number, value: number): number => sum + value, 0) / known.length;
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

interface Field extends Column {
  cell(entry: Entry): string;
  /** The cell of a series' summary row. */
  total?(entries: readonly Entry[]): string;
}

function measure(
  title: string,
  read: (summary: Summary) => number | undefined,
  show: (value?: number) => string,
): Field {
  return {
    title,
    numeric: true,
    cell: ({ summary }: Entry): string => show(read(summary)),
    total: (entries: readonly Entry[]): string =>
      show(mean(entries.map(({ summary }: Entry): number | undefined => read(summary)))),
  };
}

const FIELDS: readonly Field[] = [
  {
    title: "instance",
    numeric: false,
    cell: ({ summary }: Entry): string => summary.instance,
    total: (entries: readonly Entry[]): string => `mean of ${entries.length}`,
  },
  { title: "n", numeric: true, cell: ({ summary }: Entry): string => String(summary.dimension) },
  {
    title: "method",
    numeric: false,
    cell: ({ series }: Entry): string => series,
    total: (entries: readonly Entry[]): string => entries[0].series,
  },
  { title: "seed", numeric: true, cell: ({ seed }: Entry): string => String(seed ?? "") },
  { title: "bound", numeric: true, cell: ({ summary }: Entry): string => shownValue(summary.bound) },
  { title: "value", numeric: true, cell: ({ summary }: Entry): string => shownValue(summary.value) },
  measure(
    "vs HK %",
    (summary: Summary): number | undefined => summary.aboveHeldKarp,
    (share?: number): string => percent(share, 4),
  ),
  measure(
    "below opt %",
    (summary: Summary): number | undefined => summary.belowOptimum,
    (share?: number): string => percent(share, 3),
  ),
  measure(
    "gap closed %",
    (summary: Summary): number | undefined => summary.gapClosed,
    (share?: number): string => percent(share, 1),
  ),
  measure(
    "iterations",
    (summary: Summary): number => summary.iterations,
    (count?: number): string => count?.toFixed(0) ?? "",
  ),
  measure(
    "seconds",
    (summary: Summary): number => summary.seconds,
    (seconds?: number): string => seconds?.toFixed(2) ?? "",
  ),
  { title: "status", numeric: false, cell: ({ summary }: Entry): string => summary.status },
];

/** `none` has no summary rows and `only` nothing else. Columns that would be empty are left out. */
export function comparisonTable(entries: readonly Entry[], summaryRows: "none" | "below" | "only"): Table {
  const series = [...groupBy(entries, (entry: Entry): string => entry.series).values()];
  const filled = FIELDS.filter((field: Field): boolean =>
    entries.some((entry: Entry): boolean => field.cell(entry) !== ""),
  );
  const fields = summaryRows === "only" ? filled.filter((field: Field): boolean => field.total !== undefined) : filled;
  const totals = series.map((group: Entry[]): string[] =>
    fields.map((field: Field): string => field.total?.(group) ?? ""),
  );
  if (summaryRows === "only") return { columns: fields, rows: totals, footer: [] };
  const rows = entries.map((entry: Entry): string[] => fields.map((field: Field): string => field.cell(entry)));
  return { columns: fields, rows, footer: summaryRows === "below" ? totals : [] };
}
