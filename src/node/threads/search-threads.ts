/** Threads that each work on one subproblem of a search at a time. */

import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { SearchSetup } from "../../search/problem.js";
import { Packer } from "../../search/threads/packer.js";
import type { SearchThreads, WorkerLink, WorkerPool, WorkRequest, WorkResult } from "../../search/threads/worker.js";
import type { SearchWorkerData } from "./search-worker.js";
import { separationChannel } from "./separation-channel.js";
import { checkThreadCount } from "./thread-count.js";

/** From so many cities on, the first round of separation is sure to come, and should not wait for its thread to start. */
const EARLY_START = 200;

/** For the option `threads` of `solveAsync`. The caller's thread is one of them, and the others start once they have work. */
export function searchThreads(count: number): SearchThreads {
  checkThreadCount(count);
  return {
    start(setup: SearchSetup): WorkerPool {
      const [interrupted, results] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
      const workers: Worker[] = [];
      const threads = Array.from({ length: count - 1 }, (_, index) => {
        const codec = new Packer();
        const { link: separator, end } = separationChannel(() => started());
        let worker: Worker | undefined;
        const started = (): Worker => {
          if (worker) return worker;
          const own = { ...setup, seed: setup.seed + 1000 * (index + 1) };
          const workerData: SearchWorkerData = { setup: own, interrupted, results, separation: end };
          const options = { execArgv: [], workerData, transferList: [end.port] };
          worker = new Worker(new URL("./search-worker.js", import.meta.url), options);
          workers.push(worker);
          return worker;
        };
        const link: WorkerLink = async (request: WorkRequest): Promise<WorkResult> => {
          started().postMessage(codec.pack(request));
          const [result] = await once(started(), "message");
          Atomics.sub(results, 0, 1);
          return codec.unpack<WorkResult>(result);
        };
        if (index === 0 && setup.method === "parity" && setup.instance.dimension >= EARLY_START) started();
        return { link, separator };
      });
      return {
        links: threads.map(({ link }) => link),
        separator: threads[0]?.separator,
        hasResult: (): boolean => Atomics.load(results, 0) > 0,
        interrupt: (): void => void Atomics.store(interrupted, 0, 1),
        close: async (): Promise<void> =>
          void (await Promise.all(workers.map((worker: Worker): Promise<number> => worker.terminate()))),
      };
    },
  };
}
