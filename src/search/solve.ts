/** Finds a shortest tour and proves it, by branch and bound. */
import { drive, driveAsync, paced, type Work } from "../bound/index.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import type { SolveOptions, SolveResult } from "./options.js";
import { Solver } from "./solver.js";

/** Shards that have no common proof to start from all search alike until each can have this many subproblems. */
const OPEN_PER_SHARD = 4;

function* takeShare(solver: Solver, { shard, resume }: SolveOptions): Work<void> {
  if (!shard) return;
  if (resume === undefined) yield* solver.run(OPEN_PER_SHARD * shard[1]);
  solver.keepShare(...shard);
}

export function solve(instance: Instance, options: SolveOptions = {}): SolveResult {
  if (options.threads) throw new InputError("option", "threads need solveAsync, as solve cannot wait for them");
  const solver = new Solver(instance, options);
  drive(takeShare(solver, options));
  do drive(solver.run());
  while (solver.startAfresh());
  return solver.result;
}

/** The same result, while timers and events keep running, so that they can abort the signal. */
export async function solveAsync(instance: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  const solver = new Solver(instance, options);
  await driveAsync(paced(takeShare(solver, options)));
  do {
    // Threads have nothing to go by before the first bound.
    await driveAsync(paced(solver.run(options.threads ? 0 : Infinity)));
    if (options.threads) await solver.runOn(options.threads);
  } while (solver.startAfresh());
  return solver.result;
}
