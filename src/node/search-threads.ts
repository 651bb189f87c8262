/** Threads that each work on one subproblem of a search at a time. */
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { checkWholeNumber } from "../instance/errors.js";
import { CutPost } from "../search/cut-post.js";
import type { Crew, Delivery, Hand, Order, SearchThreads } from "../search/helper.js";
import type { Setup } from "../search/task.js";

export interface SearchWorkerData {
  readonly setup: Setup;
  /** One number, which turns 1 when the search is interrupted. */
  readonly interrupted: Int32Array;
}

/** For the option `threads` of `solveAsync`. The caller's thread is one of them, and the others start once they have work. */
export function searchThreads(count: number): SearchThreads {
  checkWholeNumber("the number of threads", count, 1);
  return {
    hire(setup: Setup): Crew {
      const interrupted = new Int32Array(new SharedArrayBuffer(4));
      const workers: Worker[] = [];
      const hands = Array.from({ length: count - 1 }, (_: unknown, index: number): Hand => {
        const post = new CutPost();
        let worker: Worker | undefined;
        return async (order: Order): Promise<Delivery> => {
          const workerData: SearchWorkerData = {
            setup: { ...setup, seed: setup.seed + 1000 * (index + 1) },
            interrupted,
          };
          if (!worker)
            workers.push(new Worker(new URL("./search-worker.js", import.meta.url), { execArgv: [], workerData }));
          worker ??= workers[workers.length - 1];
          worker.postMessage(post.pack(order));
          return post.unpack<Delivery>((await once(worker, "message"))[0]);
        };
      });
      return {
        hands,
        interrupt: (): void => void Atomics.store(interrupted, 0, 1),
        dismiss: async (): Promise<void> =>
          void (await Promise.all(workers.map((worker: Worker): Promise<number> => worker.terminate()))),
      };
    },
  };
}
