import { availableParallelism } from "node:os";
import { checkOptions } from "../../bound/options.js";
import { SET_KINDS } from "../../formats/sets/batch-items.js";
import { toJson } from "../../formats/text.js";
import { checkWholeNumber, InputError } from "../../instance/errors.js";
import { ALL_METHODS } from "../../methods/names.js";
import { checkOutputs } from "../../node/files/writing.js";
import { defineCommand, type Flags } from "../command.js";
import {
  ASCENT_OPTIONS,
  choiceOption,
  FILE,
  JSON_OPTION,
  numberOption,
  RUN_LIMITS,
  SHARD_OPTION,
  textOption,
} from "../flags/options.js";
import { complain, FAILED_CHECK, print } from "../output.js";
import { startCounter } from "../progress.js";

const FORMATS = ["table", "csv", "jsonl"] as const;

const BATCH = {
  usage: "batch <file>",
  describe: "bound or solve each of many small instances, and measure given tours",
  positionals: {
    file: {
      ...FILE,
      describe:
        "one instance a line (x y x y ... output 1 5 ... 1), or an array or pickle of shape (count, n, 2) or (count, n, n)",
    },
  },
  options: {
    solve: { type: "boolean", describe: "prove each optimum" },
    tours: textOption("the tours to measure: one a line, or an array of shape (count, n)"),
    as: choiceOption("--as", "what an instance is, where it could be either", SET_KINDS),
    columns: textOption("the name of the array, where a file has several"),
    method: choiceOption("--method", "the bound (default parity)", ALL_METHODS),
    effort: ASCENT_OPTIONS.effort,
    ...RUN_LIMITS,
    workers: numberOption("--workers", "threads (default: one for each core)"),
    ...SHARD_OPTION,
    sbatch: numberOption("--sbatch", "run nothing, but print a Slurm script for this many shards"),
    out: textOption("keep the rows in this file as they come, and go on from it if it is there"),
    format: choiceOption("--format", "of the rows (default table)", FORMATS),
    ...JSON_OPTION,
  },
  examples: [
    ["onetree batch test50.txt --solve --out done.jsonl", "the optimum of each line, and the gap of its tour"],
  ],
} as const;

async function run(flags: Flags<typeof BATCH>): Promise<void> {
  const { file, tours, out, workers = availableParallelism(), shard = [1, 1], format = "table", json } = flags;
  const settings = {
    solve: flags.solve ?? false,
    method: flags.method ?? "parity",
    effort: flags.effort,
    timeLimit: flags["time-limit"],
    seed: flags.seed,
    as: flags.as,
  };
  checkOptions(settings);
  checkWholeNumber("--workers", workers, 1);
  await checkOutputs({ "--out": out }, [file, tours]);
  if (flags.sbatch !== undefined) {
    if (out === undefined)
      throw new InputError("option", "--sbatch needs --out, as the shards are joined through their journals");
    return print((await import("../../node/experiments/slurm.js")).batchScript(flags.sbatch, out, flags.workers ?? 1));
  }
  const { runBatch } = await import("../../node/batch/batch-runner.js");
  const { BatchTally, headerLine, rowLine } = await import("../describe/batch.js");
  const tally = new BatchTally();
  const counter = startCounter(() => tally.describe());
  try {
    for await (const row of runBatch({ file, tours, array: flags.columns, out, workers, shard, settings })) {
      const data = { ...row, ...(row.gap !== undefined && { gapIsExact: row.optimal }) };
      if (json) process.stdout.write(`${tally.rows === 0 ? "[" : ",\n"}${toJson(data)}`);
      else if (format === "jsonl") print(toJson(data));
      else print(`${tally.rows === 0 ? `${headerLine(format)}\n` : ""}${rowLine(format, row)}`);
      tally.add(row);
    }
  } finally {
    counter.stop();
  }
  if (json) print(tally.rows === 0 ? "[]" : "]");
  if (tally.faults > 0) process.exitCode = FAILED_CHECK;
  (json || format !== "table" ? complain : print)(tally.describe());
}

export const addBatch = defineCommand(BATCH, run);
