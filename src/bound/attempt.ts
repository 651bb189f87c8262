/** Puts the levels together for one call on one grid, and runs its method. */
import type { Climb } from "../ascent/climb.js";
import { buildClusters, type Clusters } from "../ascent/clusters.js";
import { Referee } from "../ascent/referee.js";
import type { Step } from "../ascent/step-rule.js";
import { type Edge, pairKey } from "../instance/instance.js";
import { Random } from "../instance/random.js";
import { runMethod } from "../methods/index.js";
import type { MethodReport } from "../methods/method.js";
import { Certifier } from "../relaxation/certifier.js";
import { firstGraph } from "../relaxation/first-graph.js";
import { Ledger } from "../relaxation/ledger.js";
import { Prover } from "../relaxation/prover.js";
import { Relaxation } from "../relaxation/relaxation.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import { unlessOverdue, type Work } from "../tree/work.js";
import type { Call } from "./call.js";

/** Where a run stands. It may be dropped at any pause, so all but the first two may be missing. */
export interface Outcome {
  readonly ledger: Ledger;
  readonly referee: Referee;
  relaxation?: Relaxation;
  clusters?: Clusters;
  report?: MethodReport;
}

/** Exactly the listed edges, with the usages that a warm start knows. */
function listedEdges(only: readonly Edge[], size: number, known: EdgeBuffer | undefined): EdgeBuffer {
  const usages = new Map<number, number>();
  for (let edge = 0; known && edge < known.count; edge++) {
    if (known.values[edge] > 0) usages.set(pairKey(known.tails[edge], known.heads[edge], size), known.values[edge]);
  }
  const edges = new EdgeBuffer(only.length + size);
  for (const [u, v] of only) edges.add(u, v, usages.get(pairKey(u, v, size)) ?? 0);
  return edges;
}

function observer({ onIteration, model }: Call, outcome: Outcome, relaxation: Relaxation): Climb["onIteration"] {
  const info = { iteration: 0, estimate: 0.5, value: 0.5, done: 0.5, seconds: 0.5 };
  return (done: number): void => {
    if (!onIteration) return;
    info.iteration = outcome.referee.iterations;
    info.estimate = relaxation.value / model.scale;
    info.value = outcome.ledger.value;
    info.done = done;
    info.seconds = outcome.referee.clock.seconds;
    onIteration(info);
  };
}

function* run(call: Call, outcome: Outcome): Work<void> {
  const { model, workspace, statement, warm, clock } = call;
  const { restrictions, root, only, limited, special, conditions } = statement;
  const { ledger, referee } = outcome;
  const listed = only && listedEdges(only, model.size, warm?.candidates);
  const certifier = new Certifier({ model, restrictions, root, scanner: call.scanner }, listed);
  const startedAt = clock.seconds;
  const graph = yield* firstGraph(certifier, ledger, workspace.buffers.kernel, warm);
  if (!graph) return;
  clock.notePricing((clock.seconds - startedAt) / 2);
  const relaxation = new Relaxation(model, graph, workspace.buffers);
  outcome.relaxation = relaxation;
  if (warm) relaxation.penalties.set(warm.penalties);
  const clusters = workspace.clusters.get(model.scale) ?? (yield* buildClusters(graph, model.scale));
  workspace.clusters.set(model.scale, clusters);
  outcome.clusters = clusters;
  const climb = {
    prover: new Prover(relaxation, certifier, ledger, limited),
    referee,
    ledger,
    clusters,
    isWarm: warm !== undefined,
    newStep: (): Step => call.stepRule({ size: model.size, clusters, upperBound: call.cutoff }),
    onIteration: observer(call, outcome, relaxation),
  };
  const hasSalesmen = conditions.salesmen !== undefined;
  const task = {
    climb,
    effort: call.effort,
    random: new Random(call.seed),
    limited,
    special,
    hasSalesmen,
    parent: warm,
  };
  outcome.report = yield* runMethod(call.method, task);
}

/** `iterations` have been made on a finer grid already. */
export function* attempt(call: Call, iterations: number): Work<Outcome> {
  const { model } = call;
  const ledger = new Ledger(model, call.cutoff);
  const outcome = { ledger, referee: new Referee(ledger, call.clock, call.iterationLimit, iterations) };
  // Only points have a bound that needs no 1-tree, so on a matrix the first one is always finished.
  const mayBeDropped = (): boolean => ledger.best !== undefined || model.space !== undefined;
  yield* unlessOverdue(run(call, outcome), (): boolean => mayBeDropped() && outcome.referee.isOverdue(model.size));
  return outcome;
}
