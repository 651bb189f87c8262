import type { Verdict } from "../../certificate/verify.js";
import { parseJson } from "../../formats/decode.js";
import { readFileWith } from "../adapters/files.js";
import { loadInstance } from "../adapters/instances.js";
import { defineCommand, type Flags } from "../command.js";
import { FILE, JSON_OPTION, READING_OPTIONS } from "../options.js";
import { FAILED_CHECK, printFacts, printJson } from "../output.js";

const VERIFY = {
  usage: "verify <file> <certificate>",
  describe: "recompute the bound that a certificate claims",
  positionals: { file: FILE, certificate: { ...FILE, describe: "from bound --certificate" } },
  options: { ...READING_OPTIONS, ...JSON_OPTION },
  examples: [["onetree verify cities.tsp proof.json", "exit status 0 if the bound holds, and 1 if not"]],
} as const;

async function run(flags: Flags<typeof VERIFY>): Promise<void> {
  const { verifyCertificate } = await import("../../certificate/verify.js");
  const instance = await loadInstance(flags.file, flags);
  const verdict = await readFileWith(
    flags.certificate,
    (bytes: Uint8Array): Verdict => verifyCertificate(instance, parseJson(bytes)),
  );
  if (!verdict.valid) process.exitCode = FAILED_CHECK;
  if (flags.json) return printJson({ ...verdict, bound: verdict.bound ?? null });
  printFacts([
    ["certificate", verdict.valid ? "valid" : `invalid: ${verdict.reason}`],
    ["bound", verdict.valid && verdict.bound],
    [
      "holds for",
      verdict.valid &&
        (verdict.conditions.length > 0
          ? `only the tours that obey its ${verdict.conditions.join(", ")}`
          : "every tour"),
    ],
  ]);
}

export const addVerify = defineCommand(VERIFY, run);
