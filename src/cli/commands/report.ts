import { basename } from "node:path";
import type { RunRecord } from "../../experiment/record.js";
import { toJson } from "../../formats/text.js";
import { InputError } from "../../instance/errors.js";
import { checkWritable, writeAtomically } from "../../node/writing.js";
import { comparisonTable } from "../../report/comparison.js";
import { defineCommand, type Flags } from "../command.js";
import { choiceOption, JSON_OPTION, RESULTS, TABLE_FORMATS, textOption } from "../options.js";
import { complain, print } from "../output.js";

const REPORT = {
  usage: "report <results..>",
  describe: "make a table or a page of an experiment's results",
  positionals: { results: RESULTS },
  options: {
    format: choiceOption("--format", "the kind of report (default: by the suffix of --out, or table)", [
      ...TABLE_FORMATS,
      "html",
    ] as const),
    summary: { type: "boolean", describe: "give the summary rows alone" },
    out: textOption("write to this file, not to standard output"),
    ...JSON_OPTION,
  },
  examples: [
    ["onetree report results/small --format latex", "a booktabs table"],
    ["onetree report results/small --out report.html", "one page with plots"],
  ],
} as const;

type Format = NonNullable<Flags<typeof REPORT>["format"]>;
const SUFFIXES: Record<string, Format> = {
  html: "html",
  htm: "html",
  md: "markdown",
  csv: "csv",
  tex: "latex",
  json: "json",
};

async function render(records: readonly RunRecord[], format: Format, flags: Flags<typeof REPORT>): Promise<string> {
  if (format === "json")
    return toJson(records.map(({ summary, options }: RunRecord): unknown => ({ ...options, ...summary })));
  if (format === "html") {
    const { reportPage } = await import("../../report/page.js");
    return reportPage(
      `onetree: ${flags.results.map((source: string): string => basename(source)).join(", ")}`,
      records,
    );
  }
  const { entriesOf } = await import("../../report/entries.js");
  const { renderTable } = await import("../../report/table.js");
  return renderTable(comparisonTable(entriesOf(records), flags.summary ? "only" : "below"), format);
}

async function run(flags: Flags<typeof REPORT>): Promise<void> {
  const { collectResults } = await import("../../node/results-store.js");
  await checkWritable(flags.out, flags.results);
  const { records, missing } = collectResults(flags.results);
  for (const line of missing) complain(`warning: ${line}`);
  if (records.length === 0) throw new InputError("empty", "no run has finished yet", { file: flags.results[0] });
  const format = flags.json ? "json" : (flags.format ?? SUFFIXES[flags.out?.split(".").at(-1) ?? ""] ?? "table");
  const text = await render(records, format, flags);
  if (flags.out === undefined) print(text);
  else await writeAtomically(flags.out, [`${text}\n`]);
}

export const addReport = defineCommand(REPORT, run);
