/** From the flags to the text of a table. */
import { InputError, quote } from "../instance/errors.js";
import type { Study } from "../report/study.js";
import type { LayoutChoice } from "../report/tables/layouts.js";
import type { Table } from "../report/tables/table.js";
import type { Format, PaperFlags, TableFlags } from "./flags/table-flags.js";
import { suffixOf } from "./pictures.js";

interface OutputFlags extends PaperFlags {
  readonly format?: Format;
  readonly json?: boolean;
  readonly out?: string;
}

type TextFormat = Exclude<Format, "json" | "html">;

const SUFFIXES: Map<string, Format> = new Map([
  ["html", "html"],
  ["htm", "html"],
  ["md", "markdown"],
  ["csv", "csv"],
  ["tex", "latex"],
  ["json", "json"],
  ...["", "txt", "text", "log", "out"].map((suffix): [string, Format] => [suffix, "table"]),
]);

export function formatOf({ format, json, out, width, label }: OutputFlags): Format {
  const suffix = suffixOf(out);
  const chosen = json ? "json" : (format ?? (suffix === "" && (width ?? label) ? "latex" : SUFFIXES.get(suffix)));
  if (chosen) return chosen;
  throw new InputError(
    "option",
    `a table cannot be written as ${quote(`.${suffix}`)}; use .html, .md, .csv, .tex, .json or .txt, or give --format`,
  );
}

function isFloat({ width, caption, label }: PaperFlags, format: TextFormat): boolean {
  return format === "latex" && (width ?? caption ?? label) !== undefined;
}

/** A `plain` table has no notes that define its columns, except on a terminal, as programs may read it. */
export async function tableText(
  whole: Table,
  flags: OutputFlags,
  format: TextFormat,
  isPlain: boolean = false,
): Promise<string> {
  const { explained, withColumns } = await import("../report/tables/columns.js");
  const { renderTable } = await import("../report/tables/render.js");
  const { floatLatex } = await import("../report/tables/latex-float.js");
  const { width = "page", caption, label, "table-columns": columns } = flags;
  const table = withColumns(whole, columns, isFloat(flags, format));
  if (isFloat(flags, format)) return floatLatex(explained(table), { width, caption, label });
  const isOnTerminal = format === "table" && flags.out === undefined && process.stdout.isTTY;
  if (isPlain && !isOnTerminal && (columns ?? caption) === undefined) return renderTable(table, format);
  const { legend = [], ...rest } = explained(table);
  const captioned = { ...rest, legend: caption === undefined ? legend : [caption, ...legend] };
  if (format === "latex") return renderTable(captioned, isPlain ? "latex" : "fitted latex");
  return renderTable(captioned, isOnTerminal && !process.env.NO_COLOR ? "terminal" : format);
}

export async function studyText(
  study: Study,
  flags: OutputFlags & TableFlags,
  format: TextFormat,
  summaryRows: LayoutChoice["summaryRows"],
): Promise<string> {
  const { tableOf } = await import("../report/tables/layouts.js");
  const { measure, "table-columns": columns } = flags;
  const text = (layout: LayoutChoice["layout"]): Promise<string> =>
    tableText(tableOf(study, { layout, measure, columns, summaryRows }), flags, format, layout === undefined);
  const hasRoom = format !== "csv" && columns === undefined && !isFloat(flags, format);
  if (flags.layout === undefined && study.comparesSearches && hasRoom) {
    // Plain means of nodes and times say little, so the table of searches takes their place.
    const runs = tableOf(study, { summaryRows: study.searches.length < study.series.length ? summaryRows : "none" });
    if (summaryRows === "only" && study.searches.length === study.series.length) return text("searches");
    return `${await tableText({ ...runs, notes: [] }, flags, format, true)}\n\n${await text("searches")}`;
  }
  // Wins and ties are followed by the tests, which hold them too. CSV has room for one table, as has a float.
  if (flags.layout !== "pairs" || format === "csv" || columns !== undefined || study.series.length < 2)
    return text(flags.layout);
  return isFloat(flags, format) ? text("tests") : `${await text("pairs")}\n\n${await text("tests")}`;
}
