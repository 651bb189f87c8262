import type { ReadOptions } from "../formats/read-options.js";
import type { Instance } from "../instance/instance.js";
import { locate, readInstance } from "../node/files/instances.js";
import { withFlagWords } from "../node/flag-words.js";
import { complain } from "./output.js";
import { watchPaths } from "./time-limit.js";

export interface ReadingFlags extends ReadOptions {
  readonly "no-edge"?: number;
  readonly "time-limit"?: number;
  readonly "budget-column"?: string;
}

export function readOptionsOf(flags: ReadingFlags): ReadOptions {
  const { metric, decimal, as, columns, names, sheet, header, directed, revisit, windows, speed } = flags;
  const noEdge = flags["no-edge"];
  return { metric, decimal, as, columns, names, sheet, header, directed, revisit, windows, speed, noEdge };
}

/** Reads the instance that an argument names, and shows the reader's warnings. */
export async function loadInstance(argument: string, flags: ReadingFlags): Promise<Instance> {
  const read = await readInstance(locate(argument), {
    ...readOptionsOf(flags),
    onProgress: watchPaths(flags["time-limit"]),
  });
  const instance = withFlagWords(read);
  // A TSPLIB file states what it holds. Of any other, the reading is worth a look.
  if (!instance.readAs?.includes("TSPLIB")) complain(`${argument}: read as ${instance.readAs}`);
  const column = flags["budget-column"]?.toLowerCase();
  const isUsedAfterAll = (warning: string): boolean =>
    warning.toLowerCase().replaceAll('"', "").replace("the column ", "").startsWith(`${column} is not used`);
  for (const warning of instance.warnings) if (!isUsedAfterAll(warning)) complain(`warning: ${argument}: ${warning}`);
  return instance;
}
