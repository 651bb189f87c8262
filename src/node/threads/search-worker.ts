import { parentPort, workerData } from "node:worker_threads";
import type { SearchSetup } from "../../search/problem.js";
import { Packer } from "../../search/threads/packer.js";
import { requestHandler, type WorkRequest } from "../../search/threads/worker.js";
import { type SeparationEnd, serveSeparation } from "./separation-channel.js";

export interface SearchWorkerData {
  readonly setup: SearchSetup;
  /** One number, which turns 1 when the search is interrupted. */
  readonly interrupted: Int32Array;
  /** And one that counts the results that have been sent and not taken yet. */
  readonly results: Int32Array;
  readonly separation: SeparationEnd;
}

const { setup, interrupted, results, separation } = workerData as SearchWorkerData;
const handle = requestHandler(setup, {
  get aborted(): boolean {
    return Atomics.load(interrupted, 0) === 1;
  },
});
const codec = new Packer();
parentPort?.on("message", (request: WorkRequest): void => {
  parentPort?.postMessage(codec.pack(handle(codec.unpack(request))));
  Atomics.add(results, 0, 1);
});
serveSeparation(separation);
