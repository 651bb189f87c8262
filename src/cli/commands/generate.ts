import { once } from "node:events";
import { tsplibLines } from "../../formats/tsplib/writer.js";
import { GENERATORS, type GeneratorKind, generateInstance } from "../../instance/derived/generate.js";
import { checkWritable, inPieces, writeAtomically } from "../../node/files/writing.js";
import { defineCommand, type Flags } from "../command.js";
import { RUN_LIMITS, readNumber, textOption } from "../flags/options.js";

const GENERATE = {
  usage: "generate <kind> <cities>",
  describe: "write a seeded random instance",
  positionals: {
    kind: { type: "string", demandOption: true, describe: GENERATORS.join(", ") },
    cities: { type: "string", demandOption: true, describe: "how many" },
  },
  options: { seed: RUN_LIMITS.seed, out: textOption("write to this file, not to standard output") },
  examples: [["onetree generate clustered 1000 --seed 7 --out c.tsp", "the same file on every machine"]],
} as const;

async function run(flags: Flags<typeof GENERATE>): Promise<void> {
  await checkWritable(flags.out);
  const instance = generateInstance(flags.kind as GeneratorKind, readNumber("<cities>", flags.cities), flags.seed);
  const pieces = inPieces(tsplibLines(instance));
  if (flags.out !== undefined) return void (await writeAtomically(flags.out, pieces));
  for (const piece of pieces) {
    // The wait fails when the reader has closed the pipe.
    if (!process.stdout.write(piece) && !(await once(process.stdout, "drain").catch((): undefined => undefined)))
      return;
  }
}

export const addGenerate = defineCommand(GENERATE, run);
