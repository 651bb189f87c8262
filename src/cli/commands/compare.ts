import type { BoundOptions } from "../../bound/options.js";
import type { Figures } from "../../experiment/summary.js";
import { summarise, summariseSearch } from "../../experiment/summary.js";
import { fastestOf, warmUp } from "../../experiment/timing.js";
import { checkChoice, InputError } from "../../instance/errors.js";
import { statedFingerprint } from "../../instance/fingerprint.js";
import type { Instance } from "../../instance/instance.js";
import { ALL_METHODS, METHODS, type Method } from "../../methods/names.js";
import { packageVersion } from "../../node/experiments/machine.js";
import { type Entry, instanceNamer } from "../../report/entries.js";
import { describeSettings } from "../../report/settings.js";
import { Study } from "../../report/study.js";
import { defineCommand, type Flags } from "../command.js";
import { describeConditions } from "../describe/bound.js";
import { boundOptionsOf, watchedBound } from "../flags/ascent-flags.js";
import {
  ASCENT_OPTIONS,
  choiceOption,
  FILE,
  JSON_OPTION,
  option,
  READING_OPTIONS,
  TABLE_FORMATS,
} from "../flags/options.js";
import { checkTableFlags, readJoins, TABLE_OPTIONS } from "../flags/table-flags.js";
import { loadInstance } from "../load.js";
import { complain, print, printJson } from "../output.js";
import { interruptSignal } from "../progress.js";
import { formatOf, studyText } from "../table-output.js";

const COMPARE = {
  usage: "compare <files..>",
  describe: "show the methods' bounds side by side",
  positionals: { files: { ...FILE, array: true } },
  options: {
    methods: option(
      `a list out of ${ALL_METHODS.join(",")}, or all (default: all but parity, or all with --search)`,
      (text: string): Method[] =>
        text.trim() === "all"
          ? [...ALL_METHODS]
          : text.split(",").map((name: string): Method => checkChoice("the method", name.trim(), ALL_METHODS)),
    ),
    search: { type: "boolean", describe: "compare the methods inside solve: instances proved, nodes and time" },
    format: choiceOption("--format", "the kind of table (default table)", TABLE_FORMATS),
    ...TABLE_OPTIONS,
    ...ASCENT_OPTIONS,
    ...READING_OPTIONS,
    ...JSON_OPTION,
  },
  examples: [
    ["onetree compare kroA100.tsp gr137.tsp", "four methods on two instances"],
    ["onetree compare kroA100.tsp --methods all", "parity too"],
    ["onetree compare a.tsp b.tsp --search --time-limit 60", "the methods inside a search"],
    ["onetree compare a.tsp --iterations 0 --format latex", "the effect of the exact counts alone, for a paper"],
  ],
} as const;

const NOT_IN_SEARCH = ["effort", "iterations", "step-rule", "root", "special", "exact-degrees", "threads"] as const;
const SAMPLE_SECONDS = 1;

type Compared = Figures & { notes: string[] };

/** Only `quasi-greedy` takes another number of exact degrees than one. */
function optionsFor(method: Method, options: BoundOptions): BoundOptions {
  const special = Array.isArray(options.special) ? undefined : options.special;
  return { ...options, method, ...(method !== "quasi-greedy" && { special, exactDegrees: undefined }) };
}

async function timedBound(instance: Instance, options: BoundOptions, threads: number | undefined): Promise<Compared> {
  const { lowerBoundAsync } = await import("../../bound/index.js");
  const { method, stepRule, signal } = options;
  await warmUp(`${method}`, instance, (sample) => lowerBoundAsync(sample, { method, stepRule, signal }));
  return (
    await fastestOf(async () => ({ summary: summarise(instance, await watchedBound(instance, options, threads)) }))
  ).summary;
}

async function timedSearch(instance: Instance, given: BoundOptions): Promise<Compared> {
  const { solveAsync } = await import("../../search/solve.js");
  const { method = "parity", signal } = given;
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  await warmUp(`solve ${method}`, instance, (sample) =>
    solveAsync(sample, { method, signal, timeLimit: SAMPLE_SECONDS }),
  );
  const { summary } = await fastestOf(async () => {
    const result = await solveAsync(instance, options);
    return { summary: { ...summariseSearch(instance, method, result, options), notes: result.notes } };
  });
  return summary;
}

async function run(flags: Flags<typeof COMPARE>): Promise<void> {
  const format = formatOf(flags) as (typeof TABLE_FORMATS)[number];
  checkTableFlags(flags, format);
  const unused = flags.search && NOT_IN_SEARCH.find((flag) => flags[flag] !== undefined);
  if (unused) throw new InputError("option", `--${unused} is for a single bound, and does not go with --search`);
  const join = await readJoins(flags);
  // Every file is read first, so that a bad one costs no waiting.
  const jobs: [Instance, BoundOptions][] = [];
  for (const file of flags.files) {
    const instance = await loadInstance(file, flags);
    const options = await boundOptionsOf(instance, { ...flags, file }).catch((error: unknown): never => {
      throw error instanceof InputError && error.code === "vertex" ? error.at({ file }) : error;
    });
    for (const method of flags.methods ?? (flags.search ? ALL_METHODS : METHODS))
      jobs.push([instance, optionsFor(method, options)]);
  }
  const signal = interruptSignal();
  const nameOf = instanceNamer();
  const entries: (Entry & { summary: Compared })[] = [];
  for (const [instance, options] of jobs) {
    const summary = await (flags.search ? timedSearch : timedBound)(instance, { ...options, signal }, flags.threads);
    entries.push({ summary, instance: nameOf(instance.name, statedFingerprint(instance)), series: summary.method });
    if (signal.aborted) break;
  }
  const unmade = jobs.length - entries.length;
  const conditions = describeConditions(entries[0].summary);
  const settings = describeSettings(
    jobs.map(([, options]) => ({ ...options, job: flags.search ? "solve" : undefined })),
    [packageVersion()],
  );
  const lack = signal.aborted ? `interrupted, with ${unmade} runs left` : undefined;
  const study = new Study(join(entries), lack, conditions ? `They hold for ${conditions}. ${settings}` : settings);
  if (format === "json") return printJson(study.entries.map(({ summary }) => summary));
  print(await studyText(study, flags, format, flags.files.length > 1 && format !== "csv" ? "below" : "none"));
  if (conditions) (format === "table" ? print : complain)(`these bounds hold for ${conditions}`);
  for (const { summary } of entries)
    for (const note of summary.notes) complain(`${summary.instance}, ${summary.method}: ${note}`);
}

export const addCompare = defineCommand(COMPARE, run);
