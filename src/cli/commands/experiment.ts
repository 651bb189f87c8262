import { availableParallelism } from "node:os";
import { dirname, join, parse } from "node:path";
import { readSpecification, type Specification } from "../../experiment/specification.js";
import { parseJson } from "../../formats/json/json-text.js";
import { checkWholeNumber } from "../../instance/errors.js";
import { experimentScript } from "../../node/experiments/slurm.js";
import { readFileWith } from "../../node/files/reading.js";
import { defineCommand, type Flags } from "../command.js";
import { FILE, JSON_OPTION, numberOption, SHARD_OPTION, textOption } from "../flags/options.js";
import { complain, FAILED_CHECK, print, printFacts, printJson } from "../output.js";
import { INTERRUPTED, interruptSignal, startProgress } from "../progress.js";

const EXPERIMENT = {
  usage: "experiment <spec>",
  describe: "run each instance with each listed option, resuming where it stopped",
  positionals: { spec: { ...FILE, describe: "the specification, in JSON" } },
  options: {
    out: textOption("the folder for results (default results/NAME)"),
    workers: numberOption("--workers", "runs at a time (default: one for each core)"),
    ...SHARD_OPTION,
    sbatch: numberOption("--sbatch", "run nothing, but print a Slurm script for this many shards"),
    ...JSON_OPTION,
  },
  examples: [
    ["onetree experiment experiments/small.json", "then: onetree report results/small"],
    ["onetree experiment study.json --sbatch 16 > job.sh", "then: sbatch job.sh"],
  ],
} as const;

async function run(flags: Flags<typeof EXPERIMENT>): Promise<void> {
  checkWholeNumber("--workers", flags.workers, 1);
  checkWholeNumber("--sbatch", flags.sbatch, 1);
  const specification = await readFileWith(
    flags.spec,
    (bytes: Uint8Array): Specification => readSpecification(parseJson(bytes)),
  );
  for (const warning of specification.warnings) complain(`warning: ${flags.spec}: ${warning}`);
  const out = flags.out ?? join("results", parse(flags.spec).name);
  if (flags.sbatch !== undefined) return print(experimentScript(flags.spec, out, flags.sbatch, flags.workers ?? 1));
  const { runExperiment } = await import("../../node/experiments/experiment-runner.js");
  const [shard, shards] = flags.shard ?? [1, 1];
  const progress = await startProgress();
  const tally = await runExperiment({
    specification,
    folder: dirname(flags.spec),
    out,
    shard,
    shards,
    workers: flags.workers ?? availableParallelism(),
    signal: interruptSignal(),
    complain,
    onRun(done: number, total: number, label: string): void {
      progress.update(done / total, (): string => label);
      if (!process.stderr.isTTY) complain(`${done}/${total} ${label}`);
    },
  }).finally(progress.stop);
  if (tally.failed > 0) process.exitCode = FAILED_CHECK;
  if (tally.left) {
    process.exitCode = INTERRUPTED;
    complain("interrupted; the finished runs are kept, so run the same command again to resume");
  }
  if (flags.json) return printJson({ ...tally, out });
  printFacts([
    [
      "runs",
      `${tally.made} made, ${tally.reused} reused, ${tally.failed} failed${tally.left ? `, ${tally.left} left` : ""}`,
    ],
    ["results", out],
  ]);
}

export const addExperiment = defineCommand(EXPERIMENT, run);
