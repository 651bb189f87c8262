import { decodeText, toBytes } from "../formats/bytes/decode.js";
import type { ReadOptions } from "../formats/read-options.js";
import type { Instance } from "../instance/instance.js";
import { locate, readInstance } from "../node/files/instances.js";
import { readFileWith } from "../node/files/reading.js";
import { withFlagWords } from "../node/flag-words.js";
import { complain } from "./output.js";
import { watchPaths } from "./time-limit.js";

/** The cities that these flags name are stops too. */
const VISITED = ["first", "start", "end", "depot"] as const;

export interface ReadingFlags extends Omit<ReadOptions, "stops">, Partial<Record<(typeof VISITED)[number], string>> {
  readonly stops?: string;
  readonly "skip-costs"?: string;
  readonly "no-edge"?: number;
  readonly "time-limit"?: number;
  readonly "budget-column"?: string;
}

async function stopsOf(flags: ReadingFlags): Promise<string[] | undefined> {
  if (flags.stops === undefined) return undefined;
  const lines = await readFileWith(flags.stops, (bytes) => decodeText(toBytes(bytes)).split(/[\r\n]+/));
  return [...lines, ...VISITED.flatMap((flag) => flags[flag] ?? [])];
}

export async function readOptionsOf(flags: ReadingFlags): Promise<ReadOptions> {
  const { metric, decimal, as, columns, names, sheet, header, directed, revisit, by, clusters, windows, speed } = flags;
  const conditions = { by, clusters, windows, speed, skipCosts: flags["skip-costs"], stops: await stopsOf(flags) };
  return {
    metric,
    decimal,
    as,
    columns,
    names,
    sheet,
    header,
    directed,
    revisit,
    noEdge: flags["no-edge"],
    ...conditions,
  };
}

/** Reads the instance that an argument names, and shows the reader's warnings. */
export async function loadInstance(argument: string, flags: ReadingFlags): Promise<Instance> {
  const read = await readInstance(locate(argument), {
    ...(await readOptionsOf(flags)),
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
