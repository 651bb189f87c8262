import { settle } from "../ascent/climb.js";
import type { Work } from "../tree/work.js";
import { cuts } from "./cuts.js";
import { greedy } from "./greedy.js";
import type { MethodReport, MethodRun, Task } from "./method.js";
import type { Method } from "./names.js";
import { parity } from "./parity.js";
import { quasiGreedy } from "./quasi-greedy.js";
import { twoQuasiGreedy } from "./two-quasi-greedy.js";

const RUNS: Record<Method, MethodRun> = {
  greedy,
  "quasi-greedy": quasiGreedy,
  "2-quasi-greedy": twoQuasiGreedy,
  cuts,
  parity,
};

/** Leaves a bound or a refutation in the ledger. */
export function* runMethod(method: Method, task: Task): Work<MethodReport> {
  const { climb } = task;
  const report = yield* RUNS[method](task);
  const owesBound = (): boolean => !climb.ledger.best && !climb.ledger.refutation;
  // A run may be stopped before its first stage ends.
  if (owesBound()) yield* settle(climb);
  if (owesBound()) {
    climb.prover.relaxation.classes = undefined;
    yield* settle(climb);
  }
  return report;
}
