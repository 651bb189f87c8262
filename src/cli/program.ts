/** Each command's file declares its options, and imports what is heavy only when it runs. */

import yargs from "yargs";
import { InputError } from "../instance/errors.js";
import { MatroidError } from "../matroid/errors.js";
import { packageVersion } from "../node/experiments/machine.js";
import { CAUSES, STANDARD_INPUT } from "../node/files/reading.js";
import { messageWithFlags } from "../node/flag-words.js";
import { addBatch } from "./commands/batch.js";
import { addBound } from "./commands/bound.js";
import { addCompare } from "./commands/compare.js";
import { addExperiment } from "./commands/experiment.js";
import { addFetch } from "./commands/fetch.js";
import { addGaps } from "./commands/gaps.js";
import { addGenerate } from "./commands/generate.js";
import { addLength } from "./commands/length.js";
import { addMerge } from "./commands/merge.js";
import { addPage } from "./commands/page.js";
import { addReport } from "./commands/report.js";
import { addServe } from "./commands/serve.js";
import { addSolve } from "./commands/solve.js";
import { addTree } from "./commands/tree.js";
import { addVerify } from "./commands/verify.js";
import { BAD_INPUT, complain } from "./output.js";

process.stdout.on("error", (error: NodeJS.ErrnoException): void => {
  // A reader such as `head` may close the pipe early, which is no fault.
  if (error.code === "EPIPE") return;
  complain(`standard output: ${CAUSES[error.code ?? ""] ?? error.message}`);
  process.exit(BAD_INPUT);
});
// Remarks that nobody can read are no reason to stop the work.
process.stderr.on("error", (): void => undefined);

// yargs drops a lone dash.
const words = process.argv.slice(2).map((word: string): string => (word === "-" ? STANDARD_INPUT : word));
// It would also take a bare --no-edge for a negation.
const joined = words.flatMap((word: string, at: number): string[] =>
  word === "--no-edge" ? [`${word}=${words[at + 1] ?? ""}`] : words[at - 1] === "--no-edge" ? [] : [word],
);
const parser = yargs(joined)
  .scriptName("onetree")
  .usage("Certified lower bounds for the travelling salesman problem.\n\nonetree <command> [options]")
  .locale("en")
  .parserConfiguration({ "dot-notation": false, "greedy-arrays": false })
  .version(packageVersion())
  .alias("help", "h")
  .example("onetree compare a.tsp b.tsp", "the methods side by side")
  .demandCommand(1, "name a command")
  .strict()
  .wrap(Math.min(110, process.stdout.columns ?? 110))
  .fail((message: string | null, error: Error): never => {
    throw message ? new InputError("option", `${message}; see onetree --help`) : error;
  });

// Every value is read as a string and then checked, so yargs's type labels would mislead. Its typings lack this call.
(parser as unknown as { usageConfiguration(options: object): void }).usageConfiguration({ "hide-types": true });

const commands = [
  addBound,
  addCompare,
  addVerify,
  addSolve,
  addLength,
  addBatch,
  addGaps,
  addTree,
  addFetch,
  addGenerate,
  addExperiment,
  addMerge,
  addReport,
  addPage,
  addServe,
];
for (const add of commands) add(parser);

async function main(): Promise<void> {
  try {
    await parser.parseAsync();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof MatroidError)) throw error;
    complain(error instanceof InputError ? messageWithFlags(error) : error.message);
    process.exitCode = BAD_INPUT;
  }
}

void main();
