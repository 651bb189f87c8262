/** Plans a shard of an experiment, and makes the runs that its folder does not hold yet. */

import { once } from "node:events";
import { Tinypool } from "tinypool";
import { FIRST_FORMAT, type RunRecord } from "../../experiment/record.js";
import type { RunOptions, Specification } from "../../experiment/specification.js";
import { searchName } from "../../experiment/specification.js";
import { InputError } from "../../instance/errors.js";
import { fingerprint } from "../../instance/fingerprint.js";
import type { Instance } from "../../instance/instance.js";
import { messageWithFlags, withFlagWords } from "../flag-words.js";
import { instanceFrom, type Origin, type RunJob } from "./experiment-worker.js";
import { packageVersion } from "./machine.js";
import { digest, type ListedRun, loadRun, saveManifest, saveRun } from "./results-store.js";
import { solverDigest } from "./solver-digest.js";

export interface ExperimentCall {
  specification: Specification;
  /** Where the specification lies, and where the results go. */
  folder: string;
  out: string;
  shard: number;
  shards: number;
  workers: number;
  /** Ends the runs that are under way, and starts no more. */
  signal: AbortSignal;
  complain(message: string): void;
  /** Called after each run that was made or failed. */
  onRun(done: number, total: number, label: string): void;
}

export interface Tally {
  made: number;
  reused: number;
  failed: number;
  /** After an interruption, the runs that are still to be made. */
  left?: number;
}

interface PlannedRun extends ListedRun {
  job?: RunJob;
}

async function tryInstance(origin: Origin, complain: ExperimentCall["complain"]): Promise<Instance | undefined> {
  try {
    const instance = await instanceFrom(origin);
    for (const warning of withFlagWords(instance).warnings) complain(`warning: ${instance.name}: ${warning}`);
    return instance;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complain(messageWithFlags(error));
    return undefined;
  }
}

/** The fingerprint ignores the cities' order, but ties are broken by it and results name the cities by id. */
function arrangementOf({ costs, ids, name }: Instance): unknown {
  const numbers = costs.kind === "points" ? costs.coordinates : (costs.sparse?.costs ?? costs.matrix);
  return [
    name,
    digest(ids),
    numbers.reduce(
      (sum: number, value: number, at: number): number =>
        Number.isFinite(value) ? sum + value * (1 + (at % 1009)) : sum,
      0,
    ),
  ];
}

function labelOf(instance: string, options: RunOptions, all: readonly RunOptions[]): string {
  const { job, method, stepRule, seed } = options;
  const limits = (["effort", "iterations", "timeLimit", "special", "exactDegrees"] as const)
    .filter((key) => all.some((other) => other[key] !== options[key]))
    .map((key) => `${key} ${options[key] ?? "none"}`);
  return [instance, job ? searchName(method) : `${method} ${stepRule}`, `seed ${seed}`, ...limits].join(" ");
}

async function planShard(call: ExperimentCall): Promise<PlannedRun[]> {
  const { specification, folder, shard, shards, signal, complain } = call;
  const { instances, runs, metric } = specification;
  const solver = [packageVersion(), solverDigest()];
  const planned: PlannedRun[] = [];
  for (const [position, source] of instances.entries()) {
    // Turning by the instance's position keeps the slowest method from always falling to one shard.
    const own = [...runs.keys()].filter((run: number): boolean => (position + run) % shards === shard - 1);
    const origin = { source, folder, metric };
    const instance = own.length > 0 && !signal.aborted ? await tryInstance(origin, complain) : undefined;
    const input = instance && [fingerprint(instance), arrangementOf(instance)];
    for (const run of own) {
      const options: RunOptions = runs[run];
      const name = instance?.name ?? (typeof source === "string" ? source : source.generate);
      planned.push({
        index: position * runs.length + run,
        label: labelOf(name, options, runs),
        key: instance && digest([solver, input, options]),
        job: instance && { ...origin, fingerprint: fingerprint(instance), options },
      });
    }
  }
  return planned;
}

export async function runExperiment(call: ExperimentCall): Promise<Tally> {
  const { specification, out, shard, shards, workers, signal, complain } = call;
  const planned = await planShard(call);
  if (signal.aborted) return { made: 0, reused: 0, failed: 0, left: planned.length };
  const runs = planned.map(({ index, label, key }: PlannedRun): ListedRun => ({ index, label, key }));
  await saveManifest(out, {
    format: FIRST_FORMAT,
    experiment: digest(specification),
    startedAt: new Date().toISOString(),
    shard,
    shards,
    total: specification.instances.length * specification.runs.length,
    runs,
  });
  const pending = new Map<string, PlannedRun>();
  for (const run of planned) if (run.key && !loadRun(out, run.key)) pending.set(run.key, run);
  const unreadable = planned.filter((run: PlannedRun): boolean => !run.job).length;
  const tally: Tally = { made: 0, reused: planned.length - unreadable - pending.size, failed: unreadable };
  if (pending.size === 0) return tally;

  const threads = Math.min(workers, pending.size);
  const pool = new Tinypool({
    filename: new URL("./experiment-worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
  });
  // Ending the pool fails the runs that are under way, which is no news once the cause has been named.
  let isEnding = false;
  const saving: Promise<void>[] = [];
  const perform = async ([key, { job, label }]: [string, PlannedRun]): Promise<void> => {
    const outcome: RunRecord | Error = await pool.run(job).catch((error: Error): Error => error);
    if (isEnding) return;
    if ("summary" in outcome) await saving[saving.push(saveRun(out, key, outcome)) - 1];
    else complain(`${label}: ${outcome.message}`);
    tally["summary" in outcome ? "made" : "failed"]++;
    call.onRun(tally.made + tally.reused + tally.failed, planned.length, label);
  };
  try {
    await Promise.race([Promise.all([...pending].map(perform)), signal.aborted || once(signal, "abort")]);
  } finally {
    isEnding = true;
    await Promise.allSettled(saving);
    await pool.destroy();
  }
  const left = planned.length - tally.made - tally.reused - tally.failed;
  return left > 0 ? { ...tally, left } : tally;
}
