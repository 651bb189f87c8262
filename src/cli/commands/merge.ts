import { checkWritable } from "../../node/writing.js";
import { defineCommand, type Flags } from "../command.js";
import { JSON_OPTION, RESULTS, textOption } from "../options.js";
import { FAILED_CHECK, type Fact, printFacts, printJson } from "../output.js";

const MERGE = {
  usage: "merge <results..>",
  describe: "gather an experiment's shards, and say which are missing",
  positionals: { results: RESULTS },
  options: { out: textOption("write all runs to this one file"), ...JSON_OPTION },
  examples: [["onetree merge results/study --out study.results.json", "exit status 1 if a shard or a run is missing"]],
} as const;

async function run(flags: Flags<typeof MERGE>): Promise<void> {
  const { collectResults, saveMerged } = await import("../../node/results-store.js");
  await checkWritable(flags.out, flags.results);
  const collected = collectResults(flags.results);
  const { records, missing } = collected;
  if (flags.out !== undefined) await saveMerged(flags.out, collected);
  if (missing.length > 0) process.exitCode = FAILED_CHECK;
  if (flags.json) printJson({ runs: records.length, missing });
  else printFacts([["runs", records.length], ...missing.map((line: string): Fact => ["missing", line])]);
}

export const addMerge = defineCommand(MERGE, run);
