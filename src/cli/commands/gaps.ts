import { availableParallelism } from "node:os";
import { checkOptions } from "../../bound/options.js";
import type { GapRow } from "../../experiment/reference-bound.js";
import { toJson } from "../../formats/text.js";
import { checkWholeNumber, InputError } from "../../instance/errors.js";
import { ALL_METHODS } from "../../methods/names.js";
import type { GivenFinder } from "../../node/batch/given-tours.js";
import { packageVersion } from "../../node/experiments/machine.js";
import { locate } from "../../node/files/instances.js";
import { readFileWith } from "../../node/files/reading.js";
import { checkWritable, writeAtomically } from "../../node/files/writing.js";
import { describeSettings } from "../../report/settings.js";
import { defineCommand, type Flags } from "../command.js";
import {
  ASCENT_OPTIONS,
  BY_OPTION,
  choiceOption,
  FILE,
  JSON_OPTION,
  numberOption,
  READING_OPTIONS,
  RUN_LIMITS,
  TABLE_FORMATS,
  textOption,
} from "../flags/options.js";
import { checkPaperFlags, type Format, PAPER_OPTIONS } from "../flags/table-flags.js";
import { loadInstance } from "../load.js";
import { complain, FAILED_CHECK, print } from "../output.js";
import { startProgress } from "../progress.js";
import { formatOf, tableText } from "../table-output.js";

const GAPS = {
  usage: "gaps <files..>",
  describe: "check another solver's tours, and say how far they are from the shortest",
  positionals: { files: { ...FILE, array: true } },
  options: {
    tours: textOption("a folder with a tour for each instance, such as NAME.tour"),
    lengths: textOption("or a CSV with the columns instance and length"),
    solve: { type: "boolean", describe: "prove each optimum, so that every gap is exact" },
    method: choiceOption("--method", "the bound (default parity)", ALL_METHODS),
    effort: ASCENT_OPTIONS.effort,
    ...RUN_LIMITS,
    workers: numberOption("--workers", "threads (default: one for each core)"),
    format: choiceOption("--format", "the kind of table (default: by the suffix of --out, or table)", [
      ...TABLE_FORMATS,
      "html",
    ] as const),
    ...PAPER_OPTIONS,
    out: textOption("write to this file, not to standard output"),
    ...BY_OPTION,
    ...READING_OPTIONS,
    ...JSON_OPTION,
  },
  examples: [
    ["onetree gaps data/*.tsp --tours mine --solve", "each tour's gap to the optimum"],
    ["onetree gaps data/*.tsp --lengths mine.csv --width column --out gaps.tex", "to our bounds, for a paper"],
  ],
} as const;

type GapFlags = Flags<typeof GAPS>;

async function finderOf({ tours, lengths, decimal }: GapFlags, files: readonly string[]): Promise<GivenFinder> {
  const { lengthsIn, toursIn } = await import("../../node/batch/given-tours.js");
  if (tours !== undefined && lengths === undefined) return toursIn(tours, files);
  if (tours !== undefined || lengths === undefined)
    throw new InputError("option", "give either --tours FOLDER or --lengths CSV");
  const { readRivals } = await import("../../experiment/foreign-tables.js");
  const { rows, warnings } = await readFileWith(lengths, (bytes) => readRivals(bytes, decimal, ["length"]));
  for (const warning of warnings) complain(`warning: ${lengths}: ${warning}`);
  return lengthsIn(rows);
}

async function render(rows: readonly GapRow[], format: Format, flags: GapFlags): Promise<string> {
  if (format === "json") return toJson(rows);
  const { gapsTable } = await import("../../report/tables/gaps.js");
  const { effort, seed, method = "parity", solve } = flags;
  const run = { job: effort ? undefined : ("solve" as const), effort, seed, timeLimit: flags["time-limit"] };
  const source = `The bounds are from ${solve ? "a search with " : ""}the method ${method}.`;
  const table = gapsTable(rows, flags.tours !== undefined, `${source} ${describeSettings([run], [packageVersion()])}`);
  if (format !== "html") return tableText(table, flags, format);
  return (await import("../../report/page.js")).tablePage("onetree: gaps", table);
}

async function run(flags: GapFlags): Promise<void> {
  const { out, effort, seed, solve = false, method = "parity", workers = availableParallelism() } = flags;
  const format = formatOf(flags);
  checkPaperFlags(flags, format);
  const settings = { solve, method, effort, seed, timeLimit: flags["time-limit"] };
  checkOptions(settings);
  checkWholeNumber("--workers", workers, 1);
  const files = flags.files.map((file) => locate(file));
  await checkWritable(out, [...files, flags.lengths]);
  const findGiven = await finderOf(flags, files);
  const { measureGaps } = await import("../../node/batch/gap-runner.js");
  const progress = await startProgress();
  let done = 0;
  const rows = await measureGaps({
    files,
    settings,
    workers,
    findGiven,
    by: flags.by,
    load: (file) => loadInstance(file, flags),
    onRow: () => progress.update(++done / files.length, () => `${done} of ${files.length} instances`),
  }).finally(progress.stop);
  const text = await render(rows, format, flags);
  if (out === undefined) print(text);
  else await writeAtomically(out, [`${text}\n`]);
  const faults = rows.filter(({ error }) => error !== undefined);
  if (faults.length > 0) process.exitCode = FAILED_CHECK;
  // A table on the screen names them itself.
  if (out !== undefined || format !== "table")
    for (const { instance, error } of faults) complain(`${instance}: ${error}`);
}

export const addGaps = defineCommand(GAPS, run);
