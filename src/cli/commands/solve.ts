import { formatTour } from "../../formats/tour-file.js";
import { ALL_METHODS } from "../../methods/names.js";
import { checkWritable, writeAtomically } from "../../node/writing.js";
import { shownValue } from "../../report/comparison.js";
import type { SolveProgress } from "../../search/options.js";
import { defineCommand, type Flags } from "../command.js";
import { loadInstance } from "../load.js";
import { choiceOption, FILE, JSON_OPTION, numberOption, READING_OPTIONS, RUN_LIMITS, textOption } from "../options.js";
import { complain, type Fact, percent, printFacts, printJson } from "../output.js";
import { interruptSignal, startProgress } from "../progress.js";

const SOLVE = {
  usage: "solve <file>",
  describe: "find a shortest tour by branch and bound",
  positionals: { file: FILE },
  options: {
    method: choiceOption("--method", "the bound at each node (default cuts)", ALL_METHODS),
    ...RUN_LIMITS,
    "upper-bound": numberOption("--upper-bound", "a length that some tour is known to reach"),
    tour: textOption("write the best tour to this file"),
    ...READING_OPTIONS,
    ...JSON_OPTION,
  },
  examples: [["onetree solve cities.tsp --time-limit 60 --tour best.tour", "the best tour and bound within a minute"]],
} as const;

async function run(flags: Flags<typeof SOLVE>): Promise<void> {
  const { solveAsync } = await import("../../search/solve.js");
  await checkWritable(flags.tour, [flags.file]);
  const instance = await loadInstance(flags.file, flags);
  const progress = await startProgress();
  let firstBound: number | undefined;
  const onProgress = ({ length, bound, nodes }: SolveProgress): void => {
    firstBound ??= bound;
    progress.update(
      (bound - firstBound) / (length - firstBound) || 0,
      (): string => `tour ${length}, bound ${shownValue(bound)}, ${nodes} nodes`,
    );
  };
  const options = {
    method: flags.method,
    timeLimit: flags["time-limit"],
    upperBound: flags["upper-bound"],
    seed: flags.seed,
  };
  const result = await solveAsync(instance, { ...options, signal: interruptSignal(), onProgress }).finally(
    progress.stop,
  );
  const found = result.tour.length > 0;
  const tour = result.tour.map((city: number): number => instance.ids[city]);
  if (flags.json)
    printJson({ instance: instance.name, dimension: instance.dimension, ...result, tour, warnings: instance.warnings });
  else {
    printFacts([
      ["instance", instance.name],
      [
        "status",
        `${result.status}, after ${result.nodes} ${result.nodes === 1 ? "node" : "nodes"} and ${result.seconds.toFixed(2)} s`,
      ],
      ["length", found ? result.length : "no tour found"],
      ["bound", Number.isFinite(result.bound) && shownValue(result.bound)],
      ["gap", found && !result.optimal && percent(result.gap)],
      ["tour", found && !flags.tour && tour.join(" ")],
      ...result.notes.map((note: string): Fact => ["note", note]),
    ]);
  }
  if (flags.tour && found) await writeAtomically(flags.tour, [formatTour(instance, result.tour)]);
  else if (flags.tour) complain(`warning: no tour was found, so ${flags.tour} is not written`);
}

export const addSolve = defineCommand(SOLVE, run);
