import { unitOf } from "../../formats/tours/stops.js";
import { parseTour } from "../../formats/tours/tour-file.js";
import { tourFault, tourLength } from "../../instance/tour.js";
import { readFileWith } from "../../node/files/reading.js";
import { defineCommand, type Flags } from "../command.js";
import { conditionsOf } from "../flags/condition-flags.js";
import { CONDITION_OPTIONS, FILE, JSON_OPTION, READING_OPTIONS } from "../flags/options.js";
import { loadInstance } from "../load.js";
import { complain, FAILED_CHECK, print, printJson } from "../output.js";

const LENGTH = {
  usage: "length <file> <tour>",
  describe: "check a tour and measure it",
  positionals: {
    file: FILE,
    tour: { ...FILE, describe: "a TSPLIB tour, a list of ids or names, or a file from --route" },
  },
  options: { ...CONDITION_OPTIONS, ...READING_OPTIONS, ...JSON_OPTION },
  examples: [["onetree length kroA100.tsp kroA100.opt.tour", "exit status 1 if it is not a tour of the instance"]],
} as const;

async function run(flags: Flags<typeof LENGTH>): Promise<void> {
  const instance = await loadInstance(flags.file, flags);
  const tour = await readFileWith(flags.tour, (bytes: Uint8Array): number[] => parseTour(bytes, instance, flags));
  const conditions = await conditionsOf(instance, flags);
  const fault = tourFault(instance, tour, conditions);
  const length = fault ? null : tourLength(instance, tour, conditions);
  if (fault) {
    complain(`${flags.tour}: ${fault}`);
    process.exitCode = FAILED_CHECK;
  }
  if (flags.json) printJson({ instance: instance.name, valid: !fault, length, unit: unitOf(instance), reason: fault });
  else if (!fault) print(String(length));
}

export const addLength = defineCommand(LENGTH, run);
