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

/** The limit is for the whole command, but starting and reading never leave the run less than an unhurried half. */
export function timeLeft(limit: number | undefined): { timeLimit?: number; hurryAfter?: number } {
  if (limit === undefined || limit < 0) return { timeLimit: limit };
  return { timeLimit: Math.max(limit / 2, limit - performance.now() / 1000), hurryAfter: limit / 2 };
}
