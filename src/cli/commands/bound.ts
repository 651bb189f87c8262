import type { BoundResult } from "../../bound/result.js";
import { certificateOf } from "../../certificate/create.js";
import { History } from "../../experiment/history.js";
import { type Summary, summarise } from "../../experiment/summary.js";
import { treeMap } from "../../experiment/tree-map.js";
import { parseBlossoms } from "../../formats/json/blossoms.js";
import { LKH_CANDIDATES } from "../../formats/tours/lkh.js";
import { parseTour } from "../../formats/tours/tour-file.js";
import type { TourConditions } from "../../instance/conditions/conditions.js";
import { InputError } from "../../instance/errors.js";
import { statedFingerprint } from "../../instance/fingerprint.js";
import type { Instance } from "../../instance/instance.js";
import { tourLength } from "../../instance/tour.js";
import { ALL_METHODS } from "../../methods/names.js";
import { readFileWith } from "../../node/files/reading.js";
import { checkOutputs } from "../../node/files/writing.js";
import { Study } from "../../report/study.js";
import { defineCommand, type Flags } from "../command.js";
import { boundFacts } from "../describe/bound.js";
import { boundOptionsOf, watchedBound } from "../flags/ascent-flags.js";
import { conditionFiles } from "../flags/condition-flags.js";
import {
  ASCENT_OPTIONS,
  choiceOption,
  FILE,
  JSON_OPTION,
  numberOption,
  READING_OPTIONS,
  textOption,
} from "../flags/options.js";
import { checkFitsLkh, lkhFiles, saveForLkh } from "../lkh-files.js";
import { loadInstance } from "../load.js";
import { complain, type Fact, percent, printFacts, printJson } from "../output.js";
import { checkPictureName, savePicture } from "../pictures.js";
import { interruptSignal } from "../progress.js";
import { attempt, saveCertificate } from "../saving.js";
import { numbersToWrite, runLimits } from "../time-limit.js";

const BOUND = {
  usage: "bound <file>",
  describe: "prove one lower bound",
  positionals: { file: FILE },
  options: {
    method: choiceOption("--method", "from weakest to strongest (default cuts)", ALL_METHODS),
    ...ASCENT_OPTIONS,
    blossoms: textOption("a JSON list of { handle, teeth }, which is the second class of 2-quasi-greedy"),
    certificate: textOption("write the certificate to this file"),
    lkh: textOption("write the penalties and candidate edges for LKH to this name, with .pi and .candidates added"),
    plot: textOption("draw the run to this SVG, PNG or PDF file"),
    tour: textOption("say how far from optimal the tour in this file is, at most"),
    "upper-bound": numberOption("--upper-bound", "the same for a tour's length"),
    ...READING_OPTIONS,
    ...JSON_OPTION,
  },
  examples: [
    ["onetree bound cities.tsp --certificate proof.json", "a bound, with its proof"],
    ["onetree bound stops.csv --metric exact --tour my.tour", "how good a tour is"],
    ["onetree bound cities.tsp --class-edges tolls.csv --class-count ..3", "tours with at most three toll roads"],
  ],
} as const;

interface Excess {
  upperBound: number;
  /** The tour is at most this much longer than a shortest one, and at most this share. */
  excess: number;
  gap: number | null;
}

async function upperBoundOf(
  instance: Instance,
  flags: Flags<typeof BOUND>,
  conditions: TourConditions,
): Promise<number | undefined> {
  if (flags.tour === undefined) return flags["upper-bound"];
  if (flags["upper-bound"] !== undefined) throw new InputError("option", "give --tour or --upper-bound, not both");
  return readFileWith(flags.tour, (bytes: Uint8Array): number =>
    tourLength(instance, parseTour(bytes, instance, flags), conditions),
  );
}

function excessOf(upperBound: number | undefined, bound: number): Excess | undefined {
  if (upperBound === undefined) return undefined;
  if (upperBound >= bound)
    return {
      upperBound,
      excess: upperBound - bound,
      gap: upperBound === bound ? 0 : bound > 0 ? upperBound / bound - 1 : null,
    };
  complain(`warning: no tour is as short as ${upperBound}, since the bound is ${bound}`);
  return undefined;
}

function excessFact({ upperBound, excess, gap }: Excess): Fact {
  const share = gap === null ? "" : ` (${percent(gap)})`;
  return [
    "your tour",
    excess === 0 ? `${upperBound}, which is optimal` : `${upperBound}, at most ${excess}${share} above the optimum`,
  ];
}

async function drawRun(instance: Instance, result: BoundResult, summary: Summary, history: History): Promise<string> {
  const { FIGURES } = await import("../../report/figures/figures.js");
  const { drawBoundMap } = await import("../../report/figures/bound-map.js");
  const { arranged } = await import("../../report/figures/svg.js");
  const study = new Study([
    { summary, instance: instance.name, series: result.method, history: history.finish(result) },
  ]);
  const choice = { instance: instance.name, within: 0 };
  const curves = [await FIGURES.iterations(study, choice), await FIGURES.time(study, choice)];
  const map = treeMap(instance, result);
  return arranged([
    curves.filter((svg) => svg !== undefined),
    map ? [drawBoundMap(map, `${instance.name}: ${result.method}`)] : [],
  ]);
}

async function run(flags: Flags<typeof BOUND>): Promise<void> {
  checkPictureName("--plot", flags.plot);
  const [pi, candidates] = lkhFiles(flags.lkh);
  await checkOutputs(
    { "--certificate": flags.certificate, "--plot": flags.plot, "--lkh": pi, "--lkh's candidates": candidates },
    [...conditionFiles(flags), flags.tour, flags.blossoms],
  );
  const instance = await loadInstance(flags.file, flags);
  const given = await boundOptionsOf(instance, flags);
  if (flags.lkh !== undefined) checkFitsLkh(instance, given);
  const upperBound = await upperBoundOf(instance, flags, given);
  // It is remembered. At the end there may be no time left for it.
  if (flags.certificate) statedFingerprint(instance);
  const history = new History();
  const options = {
    ...given,
    ...runLimits(given.timeLimit, flags.certificate ? numbersToWrite(instance, given) : 0),
    method: flags.method,
    nearest: flags.lkh === undefined ? undefined : LKH_CANDIDATES,
    blossoms:
      flags.blossoms === undefined
        ? undefined
        : await readFileWith(flags.blossoms, (bytes) => parseBlossoms(bytes, instance)),
    signal: interruptSignal(),
    onIteration: history.note.bind(history),
  };
  // A measured tour ends the run once it is proved optimal. A bare number may be too low, and must not.
  const result = await watchedBound(
    instance,
    { ...options, cutoff: flags.tour === undefined ? undefined : upperBound },
    flags.threads,
  );
  const summary = summarise(instance, result);
  if (flags.tour !== undefined && result.bound === upperBound) summary.status = "optimal";
  const excess = excessOf(upperBound, result.bound);
  // The files go first, as a failure of standard output ends the process.
  const { certificate, plot, lkh } = flags;
  if (certificate) await attempt(() => saveCertificate(certificate, certificateOf(instance, result)));
  if (lkh !== undefined) await attempt(() => saveForLkh(lkh, instance, result));
  if (plot && result.status === "infeasible") complain("warning: no tour exists, so there is nothing to draw");
  else if (plot) await attempt(async () => savePicture(plot, await drawRun(instance, result, summary, history)));
  if (flags.json) printJson({ ...summary, ...excess, readAs: instance.readAs, warnings: instance.warnings });
  else printFacts([...boundFacts(summary), ...(excess ? [excessFact(excess)] : [])]);
}

export const addBound = defineCommand(BOUND, run);
