import type { Fields } from "../../certificate/demands.js";
import { readScope } from "../../certificate/scope.js";
import { parseJson } from "../../formats/json/json-text.js";
import { unitOf } from "../../formats/tours/stops.js";
import { parseTour } from "../../formats/tours/tour-file.js";
import type { TourConditions } from "../../instance/conditions/conditions.js";
import { checkNumber, checkWholeNumber, InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { ALL_METHODS } from "../../methods/names.js";
import { readFileWith } from "../../node/files/reading.js";
import { checkOutputs } from "../../node/files/writing.js";
import { shownValue } from "../../report/measures.js";
import type { SolveOptions, SolveProgress, SolveResult } from "../../search/options.js";
import { defineCommand, type Flags } from "../command.js";
import { solutionFacts, solutionOf } from "../describe/solution.js";
import { conditionFiles, conditionsOf } from "../flags/condition-flags.js";
import {
  CONDITION_OPTIONS,
  choiceOption,
  FILE,
  JSON_OPTION,
  numberOption,
  READING_OPTIONS,
  RUN_LIMITS,
  SHARD_OPTION,
  textOption,
} from "../flags/options.js";
import { loadInstance } from "../load.js";
import { complain, percent, print, printFacts, printJson } from "../output.js";
import { checkPictureName, savePicture, suffixOf } from "../pictures.js";
import { interruptSignal, type Progress, startProgress } from "../progress.js";
import { attempt, proofSaver, routeWriter, saveTour, tourWriter } from "../saving.js";
import { numbersToWrite, runLimits } from "../time-limit.js";

const SOLVE = {
  usage: "solve <file>",
  describe: "find a shortest tour by branch and bound, and prove it",
  positionals: { file: FILE },
  options: {
    method: choiceOption("--method", "the bound at each node (default parity)", ALL_METHODS),
    ...RUN_LIMITS,
    "upper-bound": numberOption("--upper-bound", "a length that some tour is known to reach"),
    "initial-tour": textOption("start from the tour in this file"),
    gap: numberOption("--gap", "stop once the tour is proved to be within this many per cent of the shortest"),
    tour: textOption("write the best tour to this file; as GeoJSON if its name ends so"),
    route: textOption("write it for people: as a sheet with the input's own columns (.csv), or as .gpx or .geojson"),
    certificate: textOption("write the proof to this file, every minute and at the end"),
    resume: textOption("go on from this proof"),
    ...SHARD_OPTION,
    sbatch: numberOption("--sbatch", "run nothing, but print a Slurm script for this many shards"),
    "until-open": numberOption("--until-open", "stop once so many subproblems are open, as a start for shards"),
    "share-tours": textOption("a folder through which the shards pass each other their best tours"),
    threads: numberOption("--threads", "subproblems at a time (default 1)"),
    plot: textOption("draw the tour to this SVG, PNG or PDF file"),
    ...CONDITION_OPTIONS,
    ...READING_OPTIONS,
    ...JSON_OPTION,
  },
  examples: [
    ["onetree solve cities.tsp --time-limit 60 --tour best.tour", "the best tour and bound within a minute"],
    ["onetree solve stops.csv --first Depot --route route.csv", "the stops in their order, with each leg"],
    ["onetree solve cities.tsp --resume proof.json --certificate proof.json", "go on with a search that was stopped"],
    [
      "onetree solve roads.csv --budget 480 --budget-column minutes",
      "the shortest tour that takes eight hours at most",
    ],
    ["onetree solve cities.tsp --path --start 7", "a shortest path from city 7 through all others"],
  ],
} as const;

type SolveFlags = Flags<typeof SOLVE>;

function progressReporter(progress: Progress): (state: SolveProgress) => void {
  let firstGap: number | undefined;
  return ({ length, bound, nodes }: SolveProgress): void => {
    const gap = (length - bound) / Math.abs(length);
    if (gap < Infinity) firstGap ??= gap;
    const shown = (value: number): string => (Number.isFinite(value) ? shownValue(value) : "-");
    const describe = (): string =>
      `tour ${shown(length)}, bound ${shown(bound)}, gap ${gap < Infinity ? percent(gap) : "-"}, ${nodes} nodes`;
    progress.update(1 - gap / (firstGap ?? gap) || 0, describe);
  };
}

async function optionsOf(instance: Instance, flags: SolveFlags): Promise<SolveOptions> {
  const { method, seed, shard, threads = 1, gap, "initial-tour": initial } = flags;
  checkNumber("--gap", gap, 0);
  return {
    ...(await conditionsOf(instance, flags)),
    method,
    seed,
    shard,
    gap: gap === undefined ? undefined : gap / 100,
    initialTour:
      initial === undefined ? undefined : await readFileWith(initial, (bytes) => parseTour(bytes, instance, flags)),
    untilOpen: flags["until-open"],
    upperBound: flags["upper-bound"],
    certificate: flags.certificate !== undefined,
    resume: flags.resume === undefined ? undefined : await readFileWith(flags.resume, parseJson),
    threads: threads > 1 ? (await import("../../node/threads/search-threads.js")).searchThreads(threads) : undefined,
  };
}

async function drawTour(
  file: string,
  instance: Instance,
  result: SolveResult,
  conditions: TourConditions,
): Promise<void> {
  const { drawRoutes } = await import("../../report/figures/route-map.js");
  const { length, travel, routes } = result;
  const amount = `${travel === undefined ? "length" : "travel"} ${travel ?? length} ${unitOf(instance) ?? ""}`.trim();
  const title = `${instance.name}: ${amount}${travel === undefined ? "" : `, and ${length} with the skip costs`}`;
  await savePicture(file, drawRoutes(instance, routes, conditions.path !== undefined, title));
}

/** Shards with too little to share would all do the same work, or none, so the user is told what to run first. */
async function printScript(shards: number, flags: SolveFlags): Promise<void> {
  const { searchScript } = await import("../../node/experiments/slurm.js");
  const { OPEN_PER_SHARD, openAtStart } = await import("../../search/solve.js");
  const script = searchScript(shards, flags.certificate ?? "", flags.threads ?? 1, flags["share-tours"]);
  const instance = await loadInstance(flags.file, flags);
  const [open, wanted] = [openAtStart(instance, await optionsOf(instance, flags)), OPEN_PER_SHARD * shards];
  const start = flags.resume ?? "start.json";
  if (open === 0) complain(`warning: the search in ${start} is finished, so the shards will have nothing to do`);
  else if (open < wanted && shards > 1)
    complain(
      `warning: ${shards} shards need ${wanted} open subproblems, and there ${open === 1 ? "is 1" : `are ${open}`}, so most would be idle. ` +
        `First run this command with --until-open ${wanted} --certificate ${start} in place of --sbatch and --certificate, ` +
        `and then again ${flags.resume ? "as it is" : `with --resume ${start}`}`,
    );
  print(script);
}

async function run(flags: SolveFlags): Promise<void> {
  checkWholeNumber("--threads", flags.threads, 1);
  checkPictureName("--plot", flags.plot);
  if ((flags.shard ?? flags.sbatch) !== undefined && flags.certificate === undefined)
    throw new InputError("option", "shards need --certificate, as their results are joined through their proofs");
  if (flags.sbatch !== undefined) return printScript(flags.sbatch, flags);
  await checkOutputs(
    { "--tour": flags.tour, "--route": flags.route, "--certificate": flags.certificate, "--plot": flags.plot },
    conditionFiles(flags),
  );
  await checkOutputs({ "--tour": flags.tour, "--route": flags.route, "--plot": flags.plot }, [flags.resume]);
  await checkOutputs({ "--certificate": flags.certificate, "--plot": flags.plot }, [flags["initial-tour"]]);
  const { solveToWrite } = await import("../../search/solve.js");
  const instance = await loadInstance(flags.file, flags);
  if (flags.plot) (await import("../../report/figures/route-map.js")).checkDrawable(instance);
  const tourFiles = [
    ...(flags.tour ? [[flags.tour, tourWriter(flags.tour, instance)] as const] : []),
    ...(flags.route === undefined ? [] : [[flags.route, routeWriter(flags.route, instance)] as const]),
  ];
  // A format that the cities do not fit is refused before the search.
  for (const [, write] of tourFiles) write([[0]], true);
  if (["csv", "gpx", "kml", "xlsx"].includes(suffixOf(flags.tour)))
    complain(
      `warning: --tour writes TSPLIB's list of ids, whatever its name; --route writes a sheet (.csv), GPX or GeoJSON`,
    );
  const options = await optionsOf(instance, flags);
  const saver = flags.certificate === undefined ? undefined : proofSaver(flags.certificate);
  const { "share-tours": folder, shard: [shard] = [1] } = flags;
  const exchange =
    folder === undefined
      ? undefined
      : (await import("../../node/files/tour-exchange.js")).tourExchange(instance, folder, shard, (fault) =>
          complain(`warning: ${fault}`),
        );
  const progress = await startProgress();
  const result = await solveToWrite(instance, {
    ...options,
    ...runLimits(flags["time-limit"], saver ? numbersToWrite(instance, options) : 0),
    signal: interruptSignal(),
    onProgress: progressReporter(progress),
    onCheckpoint: saver?.checkpoint,
    onTour: exchange?.onTour,
    otherTours: exchange?.otherTours,
  }).finally(progress.stop);
  await exchange?.finish();
  // A search that goes on from a proof has that proof's conditions.
  const conditions = options.resume ? readScope(instance, options.resume as Fields).conditions : options;
  // The files go first, as a failure of standard output ends the process.
  const { certificate: proof } = result;
  if (proof) await attempt(() => saver?.finish(proof));
  const hasTour = result.tour.length > 0;
  for (const file of hasTour ? [] : [flags.tour, flags.route, flags.plot])
    if (file) complain(`warning: no tour was found, so ${file} is not written`);
  let isSaved = false;
  for (const [file, write] of hasTour ? tourFiles : [])
    if (await attempt(() => saveTour(file, write, instance, result, conditions))) isSaved = true;
  const { plot } = flags;
  if (plot && hasTour) await attempt(() => drawTour(plot, instance, result, conditions));
  const solution = solutionOf(instance, result, conditions);
  if (flags.json) printJson(solution);
  else printFacts(solutionFacts(solution, !isSaved));
  if (result.status === "infeasible" && instance.readAs?.includes(" edges") && !instance.roads)
    complain("if a city may be passed more than once, give --revisit");
}

export const addSolve = defineCommand(SOLVE, run);
