/** From the flags that `bound` and `compare` share to calls of the library. */

import type { InferredOptionTypes } from "yargs";
import type { BoundOptions, BoundResult, IterationInfo } from "../../bound/index.js";
import { methodFor } from "../../bound/options.js";
import { isIntegralUnder } from "../../instance/conditions/selection.js";
import { checkWholeNumber } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { shownValue } from "../../report/measures.js";
import { startProgress } from "../progress.js";
import { type ConditionFlags, cityOfFlag, conditionsOf } from "./condition-flags.js";
import type { ASCENT_OPTIONS } from "./options.js";

export type AscentFlags = InferredOptionTypes<typeof ASCENT_OPTIONS> & ConditionFlags;

/** A name may hold commas itself. */
async function specialOf(instance: Instance, given: string | undefined): Promise<BoundOptions["special"]> {
  if (!given?.includes(",") || instance.labels?.includes(given)) return cityOfFlag(instance, "--special", given);
  const cities = await Promise.all(given.split(",").map((name) => cityOfFlag(instance, "--special", name.trim())));
  return cities.filter((city) => city !== undefined);
}

export async function boundOptionsOf(instance: Instance, flags: AscentFlags): Promise<BoundOptions> {
  checkWholeNumber("--threads", flags.threads, 1);
  return {
    effort: flags.effort,
    iterations: flags.iterations,
    timeLimit: flags["time-limit"],
    seed: flags.seed,
    stepRule: flags["step-rule"],
    root: await cityOfFlag(instance, "--root", flags.root),
    special: await specialOf(instance, flags.special),
    exactDegrees: flags["exact-degrees"],
    ...(await conditionsOf(instance, flags)),
  };
}

/** One bound, with a progress bar on a terminal and with pricing threads if they were asked for. */
export async function watchedBound(
  instance: Instance,
  options: BoundOptions,
  threadCount: number = 1,
): Promise<BoundResult> {
  const threads =
    threadCount > 1 ? (await import("../../node/threads/pricing-threads.js")).pricingThreads(threadCount) : undefined;
  const { lowerBoundAsync } = await import("../../bound/index.js");
  const progress = await startProgress();
  const onIteration = (info: IterationInfo): void => {
    options.onIteration?.(info);
    progress.update(info.done, (): string => {
      const bound = Number.isFinite(info.value)
        ? shownValue(isIntegralUnder(instance, instance) ? Math.ceil(info.value) : info.value)
        : "-";
      return `${instance.name} ${methodFor(options)}: bound ${bound}`;
    });
  };
  try {
    return await lowerBoundAsync(instance, {
      ...options,
      onIteration,
      scanner: threads?.scanner,
      separators: threads?.separators,
    });
  } finally {
    progress.stop();
    await threads?.close();
  }
}
