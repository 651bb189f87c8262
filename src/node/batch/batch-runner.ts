/** Runs a data set through a pool of threads, and gives the rows in order. Only a few jobs are under way at a time. */

import { Tinypool } from "tinypool";
import { InputError } from "../../instance/errors.js";
import { lockFile } from "../files/lock.js";
import { BatchJournal } from "./batch-journal.js";
import { batchItems, batchTours } from "./batch-source.js";
import type { BatchJob, BatchRow, BatchSettings } from "./batch-worker.js";

export interface BatchCall {
  readonly file: string;
  readonly tours?: string;
  readonly array?: string;
  readonly out?: string;
  readonly workers: number;
  readonly shard: readonly [number, number];
  readonly settings: BatchSettings;
}

/** So many may be done and waiting while one slow instance holds up the order. */
const JOBS_PER_WORKER = 256;

/** Leaves the number of all instances in `count`. */
async function* jobsOf(
  { file, tours: toursFile, array, settings, shard: [shard, shards] }: BatchCall,
  count: { instances?: number },
): AsyncGenerator<BatchJob> {
  const tours = toursFile === undefined ? undefined : batchTours(toursFile);
  let index = 0;
  for await (const item of batchItems(file, { as: settings.as, array })) {
    const tour = await tours?.next();
    if (tour?.done)
      throw new InputError("count", `there are only ${index} tours, but more instances`, { file: toursFile });
    if (index % shards === shard - 1) yield { index, item, tour: tour?.value };
    index++;
  }
  if (index === 0) throw new InputError("empty", "there are no instances", { file });
  if (tours && !(await tours.next()).done)
    throw new InputError("count", `there are more tours than the ${index} instances`, { file: toursFile });
  count.instances = index;
}

export async function* runBatch(call: BatchCall): AsyncGenerator<BatchRow> {
  const unlock = call.out === undefined ? undefined : lockFile(call.out);
  try {
    yield* rowsOf(call);
  } finally {
    await unlock?.();
  }
}

async function* rowsOf(call: BatchCall): AsyncGenerator<BatchRow> {
  const { out, workers, settings, shard } = call;
  const journal = out === undefined ? undefined : await BatchJournal.open(out, { ...settings, shard });
  const pool = new Tinypool({
    filename: new URL("./batch-worker.js", import.meta.url).href,
    minThreads: workers,
    maxThreads: workers,
    concurrentTasksPerWorker: 2,
  });
  const underWay: [BatchJob, Promise<BatchRow>][] = [];
  const count: { instances?: number } = {};
  async function* finish(kept: number): AsyncGenerator<BatchRow> {
    for (const [job, promised] of underWay.splice(0, Math.max(0, underWay.length - kept))) {
      const row = await promised;
      const isLast = shard[1] > 1 && job.index + shard[1] >= (count.instances ?? Infinity);
      journal?.append(job, row, isLast ? count.instances : undefined);
      yield row;
    }
  }
  try {
    let isResuming = journal !== undefined;
    for await (const job of jobsOf(call, count)) {
      const saved = isResuming ? await journal?.reuse(job) : undefined;
      isResuming = saved !== undefined;
      if (saved) yield saved;
      else
        underWay.push([
          job,
          pool.run({ job, settings }).catch((error: Error): BatchRow => ({ index: job.index, error: error.message })),
        ]);
      yield* finish(JOBS_PER_WORKER * workers);
    }
    yield* finish(0);
  } finally {
    await pool.destroy();
  }
}
