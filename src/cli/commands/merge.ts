import { isProofFormat } from "../../certificate/format.js";
import { parseJson } from "../../formats/json/json-text.js";
import { InputError } from "../../instance/errors.js";
import { readFileWith, startOf } from "../../node/files/reading.js";
import { checkWritable } from "../../node/files/writing.js";
import { defineCommand, type Flags } from "../command.js";
import { JSON_OPTION, RESULTS, textOption } from "../flags/options.js";
import { complain, FAILED_CHECK, printFacts, printJson } from "../output.js";
import { saveCertificate } from "../saving.js";

const MERGE = {
  usage: "merge <results..>",
  describe: "join the shards of an experiment, a batch or a search, and say what is missing",
  positionals: { results: { ...RESULTS, describe: "results, journals of a batch, or proofs" } },
  options: { out: textOption("write all runs or rows, or the joined proof, to this one file"), ...JSON_OPTION },
  examples: [
    ["onetree merge results/study --out study.results.json", "exit status 1 if a shard or a run is missing"],
    ["onetree merge proof.1.json proof.2.json --out proof.json", "then: onetree verify"],
  ],
} as const;

/** Proofs start with their format, as the product writes them, and results never have these. */
function isProofFile(file: string): boolean {
  return isProofFormat(Number(/"format"\s*:\s*(\d+)/.exec(startOf(file))?.[1]));
}

async function joinProofs({ results, out, json }: Flags<typeof MERGE>): Promise<void> {
  if (out === undefined) throw new InputError("option", "proofs need --out, the file to join them in");
  const { mergeProofs } = await import("../../search/proof/merge.js");
  const parts: unknown[] = [];
  for (const file of results) parts.push(await readFileWith(file, parseJson));
  const proof = mergeProofs(parts);
  await saveCertificate(out, proof);
  const { length = null, bound, optimal = false, infeasible = false } = proof;
  if (!optimal && !infeasible) process.exitCode = FAILED_CHECK;
  if (json) return printJson({ proofs: parts.length, length, bound, optimal, infeasible });
  const claim = infeasible
    ? "there is no tour"
    : optimal
      ? "the tour is optimal"
      : "some leaves are open; go on with solve --resume";
  printFacts([
    ["proofs", parts.length],
    ["length", length ?? undefined],
    ["bound", !infeasible && bound],
    ["claim", `${claim} (onetree verify checks it)`],
  ]);
}

function isJournal(file: string): boolean {
  return /"format"\s*:\s*\d+\s*,\s*"batch"/.test(startOf(file));
}

async function joinJournals({ results, out, json }: Flags<typeof MERGE>): Promise<void> {
  const { mergeJournals, saveJournal } = await import("../../node/batch/merge-journals.js");
  const { BatchTally } = await import("../describe/batch.js");
  const merged = await mergeJournals(results);
  const { rows, missing } = merged;
  if (missing.length > 0) process.exitCode = FAILED_CHECK;
  else if (merged.isUncounted)
    complain("warning: no journal says how many instances there are, so some may be missing at the end");
  // A journal is read in order, so one with holes would be of no use.
  if (out !== undefined && missing.length > 0) complain(`${out} is not written until nothing is missing`);
  else if (out !== undefined) await saveJournal(out, merged);
  if (json) return printJson({ rows: rows.length, missing });
  const tally = new BatchTally();
  for (const row of rows) tally.add(row);
  printFacts([
    ["rows", tally.describe()],
    ["missing", missing.length > 0 && missing.join("; ")],
  ]);
}

async function run(flags: Flags<typeof MERGE>): Promise<void> {
  const { collectResults, describeMissing, saveMerged } = await import("../../node/experiments/collect-results.js");
  await checkWritable(flags.out, flags.results);
  if (flags.results.some(isProofFile)) return joinProofs(flags);
  if (flags.results.some(isJournal)) return joinJournals(flags);
  const collected = collectResults(flags.results);
  const { records, missing } = collected;
  if (flags.out !== undefined) await saveMerged(flags.out, collected);
  if (missing.length > 0) process.exitCode = FAILED_CHECK;
  if (flags.json) printJson({ runs: records.length, missing });
  else
    printFacts([
      ["runs", records.length],
      ["missing", describeMissing(missing)],
    ]);
}

export const addMerge = defineCommand(MERGE, run);
