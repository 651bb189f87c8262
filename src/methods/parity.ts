/**
 * `parity`: the run of `greedy`, and then an ascent under a pool of parity cuts, each with a multiplier of its own.
 * Between stages, the average 1-tree is searched for violated ones, and the cuts that carry weight may become their
 * parents. The steps keep their length while the value climbs, so a hard instance gets a longer run.
 */
import { K } from "../knobs.js";
import { ascend, type Phase } from "../ascent/ascent.js";
import { type Timing, timing } from "../ascent/schedule.js";
import { CombCut } from "../cuts/combs/comb.js";
import { combParts } from "../cuts/parity/family.js";
import { ParityCut, Tabulator } from "../cuts/parity/parity-cut.js";
import { type Thoroughness, separateParity } from "../cuts/parity/separation.js";
import type { PooledCut } from "../cuts/pool.js";
import type { Work } from "../tree/work.js";
import { greedy } from "./greedy.js";
import type { MethodReport, Task } from "./method.js";
import type { Effort } from "./names.js";

interface Plan {
  /** `resumed` follows a warm start from this method. */
  readonly cold: Timing;
  readonly resumed: Timing;
  /** The iterations from one round of separation to the next. */
  readonly interval: number;
  readonly search: Thoroughness;
}

const EFFORTS: Record<Effort, Plan> = {
  low: {
    cold: timing(K("iters", 900), K("from", 0.2), K("to", 0.8), { longest: K("longest", 2), trend: { stages: 6, share: K("share", 0.04) }, firstPricing: 4 }),
    resumed: timing(K("wi", 100), K("wf", 0.35), K("wt", 0.8), { firstPricing: 8 }),
    interval: K("every", 50),
    search: { mergings: K("hier", 1), bases: K("trials", 1), leastViolation: K("viol", 0.1), crowding: K("crowd", 0.4), largestCut: K("bulk", 150), largestWindow: K("win", 2500) },
  },
  normal: {
    cold: timing(K("iters", 2000), K("from", 0.17), K("to", 1), { longest: K("longest", 8), trend: { stages: K("ts", 8), share: K("share", 0.008) } }),
    resumed: timing(K("wi", 300), K("wf", 0.33), K("wt", 0.85), { firstPricing: 8, longest: K("wl", 1), trend: { stages: 4, share: K("ws", 0.1) } }),
    interval: K("every", 50),
    search: { mergings: K("hier", 2), bases: K("trials", 2), leastViolation: K("viol", 0.05), crowding: K("crowd", 0.35), largestCut: K("bulk", 500), largestWindow: K("win", 2500) },
  },
  high: {
    cold: timing(K("iters", 6000), K("from", 0.1), K("to", 1.15), { longest: K("longest", 8), trend: { stages: K("ts", 16), share: K("share", 0.004) } }),
    resumed: timing(1500, 0.3, 1, { firstPricing: 8, longest: 3, trend: { stages: 8, share: 0.03 } }),
    interval: K("every", 50),
    search: { mergings: K("hier", 3), bases: K("trials", 2), leastViolation: K("viol", 0.03), crowding: K("crowd", 0.5), largestCut: K("bulk", 500), largestWindow: K("win", 2500) },
  },
};
const GREEDY_SHARE = 0.15;
/** Cuts that come later than this share of a phase would have no time to earn a weight. */
const LAST_SEPARATION = K("last", 0.8);

export function* parity(task: Task): Work<MethodReport> {
  const { climb, parent } = task;
  inheritCuts(task);
  const resumes = parent?.method === "parity";
  const start = resumes ? 0 : GREEDY_SHARE;
  yield* greedy(task, start);
  if (climb.referee.isOver()) return {};
  const plan = EFFORTS[task.effort];
  yield* ascend(climb, { ...(resumes ? plan.resumed : plan.cold), span: [start, 1], between: rounds(task, plan) });
  return {};
}

/** Combs become the parity cuts that they are, so that they can be parents too. */
function inheritCuts({ climb, parent }: Task): void {
  const { pool, model } = climb.prover.relaxation;
  const tabulator = new Tabulator(model.size);
  for (const { cut, multiplier } of parent?.cuts ?? []) {
    const own = cut instanceof CombCut ? tabulator.build(combParts(cut)) : cut;
    if (own) pool.add(own, climb.clusters.unit).weight += multiplier / 2;
  }
}

function rounds({ climb, random }: Task, { interval, search }: Plan): Phase["between"] {
  const { referee, prover, clusters } = climb;
  let lastAt = referee.iterations;
  return function* (done: number): Work<void> {
    if (referee.iterations - lastAt < interval) return;
    lastAt = referee.iterations;
    const { pool, graph } = prover.relaxation;
    pool.age();
    if (done >= LAST_SEPARATION) return;
    const active = pool.cuts.flatMap(({ cut, idleRounds }: PooledCut): ParityCut[] => (idleRounds === 0 && cut instanceof ParityCut ? [cut] : []));
    const isKnown = (key: number): boolean => pool.hasKey(key);
    const found = yield* separateParity(graph, { ...search, active, random, isKnown, isOver: (): boolean => referee.isOver() });
    for (const cut of found) pool.add(cut, clusters.unit);
  };
}
