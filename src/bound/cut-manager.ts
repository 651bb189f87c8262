/** Feeds the pool between stages and ages out idle cuts. */
import type { Cut } from "../cuts/cut.js";
import type { PooledCut } from "../cuts/pool.js";
import { separate } from "../cuts/separation.js";
import type { Run } from "./run.js";

/** A cut's step scale, in the instance's unit. */
const STEP_SCALE = 0.25;
/** A cut is dropped once it has had no weight in this many rounds in a row. */
const IDLE_ROUNDS = 2;
/** A new cut is passed over if each of its teeth meets this many that were added in the same round. */
const CUTS_PER_VERTEX = 2;

export function addCut(run: Run, cut: Cut): PooledCut {
  return run.relaxation.pool.add(cut, STEP_SCALE * run.clusters.unit);
}

export function renewCuts(run: Run, shrinkings: number, searching: boolean): void {
  const { pool, graph } = run.relaxation;
  pool.keepOnly((pooled: PooledCut): boolean => {
    pooled.idleRounds = pooled.weight > 0 ? 0 : pooled.idleRounds + 1;
    return pooled.idleRounds < IDLE_ROUNDS;
  });
  if (!searching) return;
  const active = pool.cuts
    .filter((pooled: PooledCut): boolean => pooled.idleRounds === 0)
    .map((pooled: PooledCut): Cut => pooled.cut);
  const load = new Uint8Array(graph.vertexCount);
  for (const { cut } of separate(graph, {
    shrinkings,
    active,
    random: run.random,
    isOver: (): boolean => run.budget.isOver(),
  })) {
    const crowded = (tooth: readonly number[]): boolean =>
      tooth.some((vertex: number): boolean => load[vertex] >= CUTS_PER_VERTEX);
    if (cut.teeth.every(crowded) || pool.has(cut)) continue;
    for (const tooth of cut.teeth)
      for (const vertex of tooth) load[vertex] = Math.min(CUTS_PER_VERTEX, load[vertex] + 1);
    addCut(run, cut);
  }
}
