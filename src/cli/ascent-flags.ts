/** From the flags that `bound` and `compare` share to calls of the library. */
import type { InferredOptionTypes } from "yargs";
import type { BoundOptions, BoundResult, EdgeClass, IterationInfo } from "../bound/index.js";
import { shownValue } from "../experiment/comparison.js";
import { checkWholeNumber, InputError } from "../instance/errors.js";
import { cityOfId, type Edge, type Instance } from "../instance/instance.js";
import { readFileWith } from "./adapters/files.js";
import type { ASCENT_OPTIONS } from "./options.js";
import { startProgress } from "./progress.js";

export type AscentFlags = InferredOptionTypes<typeof ASCENT_OPTIONS>;

async function edgeClassOf(instance: Instance, flags: AscentFlags): Promise<EdgeClass | undefined> {
  const { "class-edges": file, "class-cost": costAtLeast, "class-count": count } = flags;
  if (file === undefined && costAtLeast === undefined && count === undefined) return undefined;
  if (count === undefined || (file === undefined) === (costAtLeast === undefined)) {
    throw new InputError("option", "a class needs --class-count and one of --class-edges and --class-cost");
  }
  if (file === undefined) return { costAtLeast, count };
  const { parseEdgeList } = await import("../formats/edge-table.js");
  return { edges: await readFileWith(file, (bytes: Uint8Array): Edge[] => parseEdgeList(bytes, instance)), count };
}

export async function boundOptionsOf(instance: Instance, flags: AscentFlags): Promise<BoundOptions> {
  const city = (flag: "root" | "special" | "depot"): number | undefined => {
    const id = flags[flag];
    return id === undefined ? undefined : cityOfId(instance.ids, id, `--${flag}`);
  };
  if (flags.depot !== undefined && flags.salesmen === undefined)
    throw new InputError("option", "--depot needs --salesmen");
  checkWholeNumber("--threads", flags.threads, 1);
  return {
    effort: flags.effort,
    iterations: flags.iterations,
    timeLimit: flags["time-limit"],
    seed: flags.seed,
    stepRule: flags["step-rule"],
    root: city("root"),
    special: city("special"),
    edgeClass: await edgeClassOf(instance, flags),
    salesmen: flags.salesmen === undefined ? undefined : { count: flags.salesmen, depot: city("depot") ?? 0 },
  };
}

/** One bound, with a progress bar on a terminal and with pricing threads if they were asked for. */
export async function watchedBound(
  instance: Instance,
  options: BoundOptions,
  threadCount: number = 1,
): Promise<BoundResult> {
  const threads =
    threadCount > 1 ? (await import("./adapters/pricing-threads.js")).pricingThreads(threadCount) : undefined;
  const { lowerBoundAsync } = await import("../bound/index.js");
  const progress = await startProgress();
  const onIteration = (info: IterationInfo): void => {
    options.onIteration?.(info);
    progress.update(info.done, (): string => {
      const bound = Number.isFinite(info.value)
        ? shownValue(instance.integral ? Math.ceil(info.value) : info.value)
        : "-";
      return `${instance.name} ${options.method ?? "cuts"}: bound ${bound}`;
    });
  };
  try {
    return await lowerBoundAsync(instance, { ...options, onIteration, scanner: threads?.scanner });
  } finally {
    progress.stop();
    await threads?.close();
  }
}
