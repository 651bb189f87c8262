import type { ReadOptions } from "../formats/point-rows.js";
import type { Instance } from "../instance/instance.js";
import { locate, readInstance } from "../node/instances.js";
import { complain } from "./output.js";

/** Reads the instance that an argument names, and shows the reader's warnings. */
export async function loadInstance(argument: string, options: ReadOptions): Promise<Instance> {
  const instance = await readInstance(locate(argument), options);
  for (const warning of instance.warnings) complain(`warning: ${argument}: ${warning}`);
  return instance;
}

/** Starts counting. The function then gives what is left of a time limit, of which reading takes half at most. */
export function countReading(): (limit: number | undefined) => number | undefined {
  const startedAt = performance.now();
  return (limit: number | undefined): number | undefined =>
    limit === undefined || limit < 0 ? limit : Math.max(limit / 2, limit - (performance.now() - startedAt) / 1000);
}
