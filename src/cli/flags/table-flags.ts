/** The flags with which `compare`, `report` and `gaps` shape their tables. */
import { parse } from "node:path";
import type { InferredOptionTypes } from "yargs";
import { InputError, quote, withPlace } from "../../instance/errors.js";
import { readFileWith } from "../../node/files/reading.js";
import type { Entry } from "../../report/entries.js";
import { MEASURES, type MeasureName } from "../../report/measures.js";
import { PAPER_WIDTHS, type PaperWidth } from "../../report/paper.js";
import { complain } from "../output.js";
import { choiceOption, DECIMAL_OPTION, option, type TABLE_FORMATS, textOption } from "./options.js";

function readLabel(text: string): string {
  if (/^[\w:./+-]+$/.test(text)) return text;
  throw new InputError("option", `--label takes letters, digits and _ : . / + -, not ${quote(text)}`);
}

/** Where a command reads instances, `--columns` is theirs, so the table's have a longer name. */
export const PAPER_OPTIONS = {
  "table-columns": textOption("the table's columns in their order, such as instance,optimum,bound"),
  width: choiceOption("--width", "for a two-column paper", Object.keys(PAPER_WIDTHS) as PaperWidth[]),
  caption: textOption("the table's caption, as plain text (default in a float: what was measured, and how)"),
  label: option("the float's label in LaTeX", readLabel),
} as const;

export const TABLE_OPTIONS = {
  layout: choiceOption(
    "--layout",
    "a row for each run, instance, method or pair of methods; plain data; or the means of searches",
    ["long", "wide", "pairs", "tests", "tidy", "searches"] as const,
  ),
  measure: choiceOption(
    "--measure",
    "what wide, pairs and tests compare (default bound)",
    Object.keys(MEASURES) as MeasureName[],
  ),
  optima: textOption("a CSV of your own values: instance, optimum and perhaps held_karp"),
  rival: {
    type: "string",
    array: true,
    requiresArg: true,
    describe: "a CSV of another solver's results: instance, bound or length, and perhaps solver, seconds",
  },
  ...PAPER_OPTIONS,
  ...DECIMAL_OPTION,
} as const;

export type TableFlags = InferredOptionTypes<typeof TABLE_OPTIONS>;
export type PaperFlags = InferredOptionTypes<typeof PAPER_OPTIONS>;
export type Format = (typeof TABLE_FORMATS)[number] | "html";

export function checkPaperFlags(flags: PaperFlags, format: Format | "figure"): void {
  const formats: Record<keyof PaperFlags, string[]> = {
    "table-columns": ["table", "markdown", "csv", "latex"],
    width: ["latex", "figure"],
    caption: ["table", "markdown", "latex"],
    label: ["latex"],
  };
  for (const flag of Object.keys(formats) as (keyof PaperFlags)[])
    if (flags[flag] !== undefined && !formats[flag].includes(format)) {
      const what = flag === "table-columns" ? "a choice of columns" : `--${flag}`;
      throw new InputError("option", `${what} needs the output ${formats[flag].join(" or ")}, not ${format}`);
    }
}

export function checkTableFlags(flags: TableFlags, format: Format | "figure"): void {
  const { layout = "", measure } = flags;
  checkPaperFlags(flags, format);
  if (layout && ["json", "html", "figure"].includes(format))
    throw new InputError(
      "option",
      `--layout shapes a table, and the output is ${format === "figure" ? "a figure" : format}`,
    );
  if (measure && !["wide", "pairs", "tests"].includes(layout) && format !== "html")
    throw new InputError("option", "--measure needs --layout wide, pairs or tests");
}

/** Reads the user's tables at once, so that a bad one costs no waiting, and returns the function that joins them. */
export async function readJoins({ optima, rival = [], decimal }: TableFlags): Promise<(entries: Entry[]) => Entry[]> {
  const { readOptima, readRivals } = await import("../../experiment/foreign-tables.js");
  const { withOptima, withRivals } = await import("../../report/join.js");
  type Join = (entries: Entry[]) => Entry[];
  const joinOf = async <Row>(
    file: string,
    read: (bytes: Uint8Array, mark: typeof decimal) => { rows: Row[]; warnings: string[] },
    join: (entries: Entry[], rows: Row[], warn: (message: string) => void) => Entry[],
  ): Promise<Join> => {
    const warn = (message: string): void => complain(`warning: ${file}: ${message}`);
    const { rows, warnings } = await readFileWith(file, (bytes) => read(bytes, decimal));
    for (const warning of warnings) warn(warning);
    return (entries) => withPlace({ file }, () => join(entries, rows, warn));
  };
  const joins = optima === undefined ? [] : [await joinOf(optima, readOptima, withOptima)];
  for (const file of rival)
    joins.push(
      await joinOf(file, readRivals, (entries, rows, warn) => withRivals(entries, rows, parse(file).name, warn)),
    );
  return (entries) => joins.reduce((joined, join) => join(joined), entries);
}
