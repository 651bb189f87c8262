/** Finds a shortest tour and proves it, by branch and bound. */
import { drive, driveAsync, type Work, withFewerPauses } from "../bound/index.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { BranchAndBound } from "./branch-and-bound.js";
import type { SolveOptions, SolveResult } from "./options.js";
import { type Spelling, WHEN_WRITTEN } from "./proof/cut-table.js";

/** Shards that have no common proof to start from all search alike until each can have this many subproblems. */
export const OPEN_PER_SHARD = 4;

function* takeShare(search: BranchAndBound, { shard, resume }: SolveOptions): Work<void> {
  if (!shard) return;
  if (resume === undefined) yield* search.run(OPEN_PER_SHARD * shard[1]);
  search.keepShare(...shard);
}

export function solve(instance: Instance, options: SolveOptions = {}): SolveResult {
  if (options.threads) throw new InputError("option", "threads need solveAsync, as solve cannot wait for them");
  const search = new BranchAndBound(instance, options);
  drive(takeShare(search, options));
  do drive(search.run());
  while (search.startAfresh());
  return search.result;
}

/** The subproblems that a search has open at its start: those of the proof that it resumes, or one. */
export function openAtStart(instance: Instance, options: SolveOptions): number {
  return new BranchAndBound(instance, options).open;
}

async function searchAsync(instance: Instance, options: SolveOptions, spell?: Spelling): Promise<SolveResult> {
  const search = new BranchAndBound(instance, options, spell);
  const threads = search.takesThreads ? options.threads : undefined;
  await driveAsync(withFewerPauses(takeShare(search, options)));
  do {
    // Threads have nothing to go by before the first bound.
    await driveAsync(withFewerPauses(search.run(threads ? 0 : Infinity)));
    if (threads) await search.runOn(threads);
  } while (search.startAfresh());
  return search.result;
}

/** The same result as `solve`, while timers and events keep running, so that they can abort the signal. */
export function solveAsync(instance: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  return searchAsync(instance, options);
}

/** The same in less memory, for a caller who reads only the claims of its proofs, and writes them as JSON. */
export function solveToWrite(instance: Instance, options: SolveOptions): Promise<SolveResult> {
  return searchAsync(instance, options, WHEN_WRITTEN);
}
