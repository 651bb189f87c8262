import { K } from "../knobs.js";
import { ascend, type Phase } from "../ascent/ascent.js";
import { timing } from "../ascent/schedule.js";
import { CombCut } from "../cuts/combs/comb.js";
import { combParts } from "../cuts/parity/family.js";
import { ParityCut, Tabulator } from "../cuts/parity/parity-cut.js";
import { separateParity } from "../cuts/parity/separation.js";
import type { PooledCut } from "../cuts/pool.js";
import type { Work } from "../tree/work.js";
import { greedy } from "./greedy.js";
import type { MethodReport, Task } from "./method.js";

function parityRounds({ climb, random }: Task): Phase["between"] {
  const { referee, prover, clusters } = climb;
  let lastAt = referee.iterations;
  return function* (done: number): Work<void> {
    if (referee.iterations - lastAt < K("every", 100)) return;
    lastAt = referee.iterations;
    const { pool, graph } = prover.relaxation;
    pool.age();
    if (done >= K("last", 0.85)) return;
    const active = pool.cuts.flatMap(({ cut, idleRounds }: PooledCut): ParityCut[] => (idleRounds === 0 && cut instanceof ParityCut ? [cut] : []));
    const found = yield* separateParity(graph, {
      active, random, mergings: K("hier", 4), bases: K("trials", 3), largestCut: K("bulk", 500), largestWindow: K("win", 2500),
      isKnown: (key: number): boolean => pool.hasKey(key),
      isOver: (): boolean => referee.isOver(),
    });
    for (const cut of found) pool.add(cut, clusters.unit);
    if (K("v", 0)) { const n = graph.vertexCount; const mean = (f: (c: ParityCut) => number): string => (active.reduce((s, c) => s + f(c), 0) / active.length).toFixed(1);
      console.log(referee.iterations, referee.clock.seconds.toFixed(2), climb.ledger.value.toFixed(1), "active", active.length, "new", found.length, "pool", pool.cuts.length, "entries/n", (pool.cuts.reduce((s, c) => s + c.end - c.start, 0) / n).toFixed(1), "m/n", (graph.edgeCount / n).toFixed(1), "rank", mean((c) => c.rank), "members", mean((c) => c.blocks[0].members.length), "cells", mean((c) => c.blocks[0].table.length)); }
  };
}

export function* parity(task: Task): Work<MethodReport> {
  const { climb, parent } = task;
  const { prover, referee, clusters } = climb;
  const tabulator = new Tabulator(prover.relaxation.model.size);
  for (const { cut, multiplier } of parent?.cuts ?? []) {
    const own = cut instanceof CombCut ? tabulator.build(combParts(cut)) : cut;
    if (own) prover.relaxation.pool.add(own, clusters.unit).weight += multiplier / 2;
  }
  yield* greedy({ ...task, effort: K("glow", 0) ? "low" : "normal" }, 0.1);
  for (let epoch = 0; epoch < K("epochs", 1) && !referee.isOver(); epoch++)
  yield* ascend(climb, { ...timing(K("iters", 4000), K("from", 0.35), K("to", 0.9), { stageLength: K("stage", 50), longest: K("longest", 1) }), span: [0.1, 1], between: parityRounds(task) });
  return {};
}
