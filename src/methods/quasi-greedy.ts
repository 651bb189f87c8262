/**
 * `quasi-greedy`: the same ascent, with exactly two edges at a special vertex in every 1-tree (Glover and Klingman).
 * That is stronger at equal penalties, but has the same limit, the Held-Karp value.
 */
import type { Work } from "../tree/work.js";
import { chooseSpecial } from "./choose-classes.js";
import { ascendOnDegrees } from "./greedy.js";
import type { MethodReport, Task } from "./method.js";

export function* quasiGreedy(task: Task, end: number = 1): Work<MethodReport> {
  const { prover } = task.climb;
  if (!(yield* prover.takeTree())) return {};
  prover.relaxation.count(chooseSpecial(task, task.limited), task.limited);
  yield* ascendOnDegrees(task, end);
  return {};
}
