import type { Phase } from "../ascent/ascent.js";
import { addCombs } from "../cuts/combs/renew.js";
import type { Work } from "../tree/work.js";
import type { Task } from "./method.js";
import type { Effort } from "./names.js";

/** The iterations from one round to the next. */
const INTERVALS: Record<Effort, number> = { low: 50, normal: 50, high: 100 };
/** Cuts that come later than this share of a phase would have no time to earn a weight. */
const LAST_SEPARATION = 0.85;

/** Between stages, ages the pool and feeds it. `shrinkings` graphs are searched for combs; with 0, only blossoms are. */
export function combRounds({ climb, effort, random }: Task, shrinkings: number): Phase["between"] {
  const { referee, prover, clusters } = climb;
  let lastAt = referee.iterations;
  return function* (done: number): Work<void> {
    if (referee.iterations - lastAt < INTERVALS[effort]) return;
    lastAt = referee.iterations;
    const { pool, graph } = prover.relaxation;
    pool.age();
    if (done >= LAST_SEPARATION) return;
    yield* addCombs(pool, graph, clusters.unit, { shrinkings, random, isOver: (): boolean => referee.isOver() });
  };
}
