import { parentPort, workerData } from "node:worker_threads";
import { Arena } from "../../kernels/arena.js";
import type { Space } from "../../tree/model.js";
import { SpatialScanner } from "../../tree/pricing/spatial-scanner.js";
import { serveSeparation } from "./separation-channel.js";
import { type ScanMessage, scanChunks } from "./shared-scan.js";

const arena = new Arena();
let space: Space | undefined;
let scanner: SpatialScanner | undefined;

parentPort?.on("message", (message: ScanMessage): void => {
  space = message.space ?? space;
  if (space && message.task) scanner = new SpatialScanner(space, message.task, arena);
  if (scanner && message.batch) scanChunks(scanner, message.batch);
});
serveSeparation(workerData);
