import type { Verdict } from "../../certificate/verify.js";
import { parseJson } from "../../formats/json/json-text.js";
import { readFileWith } from "../../node/files/reading.js";
import { defineCommand, type Flags } from "../command.js";
import { conditionsOf } from "../flags/condition-flags.js";
import { CONDITION_OPTIONS, FILE, JSON_OPTION, READING_OPTIONS, textOption } from "../flags/options.js";
import { loadInstance } from "../load.js";
import { FAILED_CHECK, printFacts, printJson } from "../output.js";

const VERIFY = {
  usage: "verify <file> <certificate>",
  describe: "recompute what a certificate claims; with conditions, for the tours that obey those",
  positionals: { file: FILE, certificate: { ...FILE, describe: "from --certificate of bound or solve" } },
  options: {
    "every-tour": { type: "boolean", describe: "fail unless the certificate has no conditions" },
    ...CONDITION_OPTIONS,
    before: textOption("fail unless the claim holds for the tours in this order: two cities a line"),
    ...READING_OPTIONS,
    ...JSON_OPTION,
  },
  examples: [["onetree verify cities.tsp proof.json", "exit status 0 if the bound holds, and 1 if not"]],
} as const;

async function run(flags: Flags<typeof VERIFY>): Promise<void> {
  const { verifyCertificate } = await import("../../certificate/verify.js");
  const instance = await loadInstance(flags.file, flags);
  const asked = await conditionsOf(instance, flags);
  const verdict = await readFileWith(
    flags.certificate,
    (bytes: Uint8Array): Verdict =>
      verifyCertificate(instance, parseJson(bytes), { everyTour: flags["every-tour"], ...asked }),
  );
  if (!verdict.valid) process.exitCode = FAILED_CHECK;
  if (flags.json) return printJson({ ...verdict, bound: verdict.bound ?? null, length: verdict.length ?? null });
  printFacts([
    ["certificate", verdict.valid ? "valid" : `invalid: ${verdict.reason}`],
    ["infeasible", verdict.infeasible && "there is no tour"],
    ["optimal", verdict.optimal && `no tour is shorter than its own`],
    ["length", verdict.valid && verdict.length],
    ["bound", verdict.valid && !verdict.infeasible && verdict.bound],
    ["holds for", verdict.valid && verdict.holdsFor],
  ]);
}

export const addVerify = defineCommand(VERIFY, run);
