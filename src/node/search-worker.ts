import { parentPort, workerData } from "node:worker_threads";
import { CutPost } from "../search/cut-post.js";
import { helperFor, type Order } from "../search/helper.js";
import type { SearchWorkerData } from "./search-threads.js";

const { setup, interrupted } = workerData as SearchWorkerData;
const fill = helperFor(setup, {
  get aborted(): boolean {
    return Atomics.load(interrupted, 0) === 1;
  },
});
const post = new CutPost();
parentPort?.on("message", (order: Order): void => parentPort?.postMessage(post.pack(fill(post.unpack(order)))));
