/**
 * Shares the pricing scans of large instances among threads. Each vertex's result depends on the task
 * alone, so the outcome is that of one thread. The calling thread takes chunks too and waits only for those that a
 * worker has claimed, so a worker that is slow to start holds nothing up.
 */

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { SeparationLink } from "../../cuts/parity/remote.js";
import { Arena } from "../../kernels/arena.js";
import type { Space } from "../../tree/model.js";
import type { Nearest, Scanner, ScanTask } from "../../tree/pricing/alpha-scan.js";
import type { ScannerFactory } from "../../tree/pricing/pricing.js";
import { SpatialScanner } from "../../tree/pricing/spatial-scanner.js";
import { separationChannel } from "./separation-channel.js";
import { awaitChunks, type ScanMessage, scanChunks, sharedBatch } from "./shared-scan.js";
import { checkThreadCount } from "./thread-count.js";

export interface PricingThreads {
  /** For the option `scanner` of `lowerBound`. */
  readonly scanner: ScannerFactory;
  /** For its option `separators`. */
  readonly separators: readonly SeparationLink[];
  close(): Promise<void>;
}

/** For fewer vertices, sending the task costs more than sharing it saves. */
const FEWEST_SHARED = 1024;

/** `count` includes the calling thread. */
export function pricingThreads(count: number): PricingThreads {
  checkThreadCount(count);
  const channels = Array.from({ length: Math.min(count, 4 * availableParallelism()) - 1 }, () => separationChannel());
  const workers = channels.map(({ end }): Worker => {
    const options = { execArgv: [], workerData: end, transferList: [end.port] };
    const worker = new Worker(new URL("./pricing-worker.js", import.meta.url), options);
    worker.unref();
    return worker;
  });
  const arena = new Arena();
  const sent: ScanMessage = {};
  const scanner = (space: Space, task: ScanTask): Scanner | undefined => {
    if (task.places.length < FEWEST_SHARED || channels.every(({ isBusy }) => isBusy())) return undefined;
    const local = new SpatialScanner(space, task, arena);
    const scan = (vertices: Int32Array): Nearest => {
      if (vertices.length < FEWEST_SHARED) return local.scan(vertices);
      const batch = sharedBatch(vertices, task.width);
      const message: ScanMessage = {
        batch,
        ...(sent.space !== space && { space }),
        ...(sent.task !== task && { task }),
      };
      Object.assign(sent, { space, task });
      for (const worker of workers) worker.postMessage(message);
      scanChunks(local, batch);
      awaitChunks(local, batch);
      return batch;
    };
    return { scan };
  };
  const close = async (): Promise<void> => {
    await Promise.all(workers.map((worker: Worker): Promise<number> => worker.terminate()));
  };
  return { scanner, separators: channels.map(({ link }) => link), close };
}
