/** Feeds the pool between stages and ages out idle cuts. */
import type { Cut } from "../cuts/cut.js";
import type { PooledCut } from "../cuts/pool.js";
import { separate } from "../cuts/separation.js";
import { K } from "../matroid/knobs.js";
import type { Run } from "./run.js";

const IDLE_STAGES = K("idle", 2);
/** The most new cuts in one round that may have a tooth at the same vertex. */
const CUTS_PER_VERTEX = K("perVertex", 3);

export function addCut(run: Run, cut: Cut): PooledCut {
  return run.relaxation.pool.add(cut, K("cutScale", 0.3) * run.clusters.unit);
}

export function renewCuts(run: Run, shrinkings: number, searching: boolean): void {
  const { pool, graph } = run.relaxation;
  pool.keepOnly((pooled: PooledCut): boolean => {
    pooled.idleStages = pooled.weightSum > 0 && pooled.weight > 0 ? 0 : pooled.idleStages + 1;
    return pooled.idleStages < IDLE_STAGES || pooled.weight > 0;
  });
  if (!searching) return;
  const active = pool.cuts.filter((pooled: PooledCut): boolean => pooled.idleStages === 0).map((pooled: PooledCut): Cut => pooled.cut);
  const load = new Uint8Array(graph.vertexCount);
  for (const { cut } of separate(graph, { shrinkings, active, random: run.random })) {
    const crowded = (tooth: readonly number[]): boolean => tooth.some((vertex: number): boolean => load[vertex] >= CUTS_PER_VERTEX);
    if ((K("any", 0) ? cut.teeth.some(crowded) : cut.teeth.every(crowded)) || pool.has(cut)) continue;
    for (const tooth of cut.teeth) for (const vertex of tooth) load[vertex] = Math.min(CUTS_PER_VERTEX, load[vertex] + 1);
    addCut(run, cut);
  }
}
