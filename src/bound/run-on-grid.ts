/** Puts the levels together for one call on one grid, and runs its method. */

import { ascend } from "../ascent/ascent.js";
import { bridgesBetween } from "../ascent/bridges.js";
import { buildClusters, type Clusters, scaledToGap } from "../ascent/clusters.js";
import type { AscentContext } from "../ascent/context.js";
import { type PhaseReport, RunMonitor } from "../ascent/run-monitor.js";
import { timing } from "../ascent/schedule.js";
import { trySides } from "../ascent/trials.js";
import { SeparationLoop } from "../cuts/separator.js";
import { Random } from "../instance/random.js";
import { Arena } from "../kernels/arena.js";
import { runMethod } from "../methods/index.js";
import type { MethodInput, MethodReport } from "../methods/method.js";
import { BestKnown } from "../relaxation/best-known.js";
import { ExactPricer } from "../relaxation/exact-pricer.js";
import { firstGraph } from "../relaxation/first-graph.js";
import { TreeOracle } from "../relaxation/oracle.js";
import { type FinalState, Relaxation } from "../relaxation/relaxation.js";
import { Overdue, unlessOverdue, type Work } from "../tree/work.js";
import type { Call } from "./call.js";
import { footingOf } from "./footing.js";
import { bestDuals, brokenOnlyTour, crossedLimits, tryToRefute } from "./refutations.js";
import { SideConditions } from "./side-conditions.js";
import { latestTree, type TreeView } from "./tree-view.js";

/** From this many vertices on, the candidates take more memory than Node itself. */
const SAVE_MEMORY_FROM = 200_000;

/** Where a run stands. It may be dropped at any pause, so all but the first three may be missing. */
export interface Outcome {
  readonly bestKnown: BestKnown;
  readonly monitor: RunMonitor;
  readonly sides: SideConditions;
  relaxation?: FinalState;
  clusters?: Clusters;
  report?: MethodReport;
  trials?: [number, number][];
}

function observer(
  { onIteration, model }: Call,
  outcome: Outcome,
  relaxation: Relaxation,
): AscentContext["onIteration"] {
  if (!onIteration) return () => {};
  const tree = (): TreeView => latestTree(relaxation);
  const info = { iteration: 0, estimate: 0.5, value: 0.5, done: 0.5, seconds: 0.5, tree };
  // A copy of the numbers must stay plain data.
  Object.defineProperty(info, "tree", { enumerable: false });
  return (done: number): void => {
    info.iteration = outcome.monitor.iterations;
    info.estimate = relaxation.value / model.scale;
    info.value = outcome.bestKnown.value;
    info.done = done;
    info.seconds = outcome.monitor.clock.seconds;
    onIteration(info);
  };
}

/** A short ascent that finds the size of the multipliers on all edges, before the steps' scales are measured. */
const AIMING = timing(200, 0.1, 0.5, { longest: 4, tolerance: 1e-2 });
const AIMING_SHARE = 0.03;

function contextOf(call: Call, outcome: Outcome, oracle: TreeOracle, measured: Clusters): MethodInput["context"] {
  const { model, warm, cutoff } = call;
  const { bestKnown, monitor, sides } = outcome;
  const { relaxation } = oracle;
  const clusters = scaledToGap(measured, model.size, cutoff - (warm?.value ?? -Infinity));
  outcome.clusters = clusters;
  return {
    oracle,
    monitor,
    bestKnown,
    clusters,
    isWarm: warm !== undefined,
    newStep: (smoothing) =>
      call.stepRule({ size: model.size, clusters, upperBound: cutoff }, relaxation.arena, smoothing),
    separation: new SeparationLoop(sides.separators()),
    onIteration: observer(call, outcome, relaxation),
  };
}

function* run(call: Call, arena: Arena, outcome: Outcome, started: (relaxation: Relaxation) => void): Work<void> {
  const { model, statement, warm, clock, effort } = call;
  const { restrictions, root, only, limited, blossoms, special, exactDegrees, conditions } = statement;
  const { bestKnown, monitor, sides } = outcome;
  const savesMemory = effort === "low" && model.size >= SAVE_MEMORY_FROM;
  const pricer = new ExactPricer({ model, restrictions, root, arena, scanner: call.scanner }, only, savesMemory);
  const startedAt = clock.seconds;
  const first = yield* firstGraph(pricer, bestKnown, warm, call.method === "parity");
  if (!first) return;
  clock.notePricing((clock.seconds - startedAt) / 2);
  const checkClock = (): void => {
    if (monitor.isOverdue(model.size)) throw new Overdue();
  };
  let relaxation = new Relaxation(model, first, checkClock);
  started(relaxation);
  const footing = yield* footingOf(call, pricer, bestKnown, first);
  if (!footing) return;
  const { kernel, clusters } = footing;
  if (kernel !== first) relaxation = new Relaxation(model, kernel, checkClock);
  started(relaxation);
  relaxation.penalties.set(warm?.penalties ?? footing.penalties ?? []);
  if (!only && !warm && clusters.groups.length > 2) {
    pricer.anchor(bridgesBetween(model, clusters.groups));
    relaxation.graph = pricer.withAnchors(kernel.graph);
  }
  const oracle = new TreeOracle(relaxation, pricer, bestKnown, (edges) => sides.admit(edges));
  let context = contextOf(call, outcome, oracle, clusters);
  sides.impose(relaxation, context.clusters.unit, warm);
  const scope = { call, sides, relaxation, pricer, bestKnown };
  yield* tryToRefute(scope, [brokenOnlyTour, crossedLimits]);
  if (bestKnown.refutation) return;
  if (sides.isDense) {
    if (!warm && (yield* oracle.takeTree())) yield* ascend(context, { ...AIMING, span: [0, AIMING_SHARE] });
    if (relaxation.solve()) {
      const aimed = yield* buildClusters(kernel, model, footing.penalties);
      context = { ...contextOf(call, outcome, oracle, aimed), separation: context.separation };
    }
  }

  const hasSalesmen = conditions.salesmen !== undefined;
  const input = {
    context,
    effort,
    random: new Random(call.seed),
    limited,
    blossoms,
    special,
    exactDegrees,
    hasSalesmen,
    parent: warm,
    separators: call.separators,
    reserve: call.workspace.reserve,
  };
  outcome.report = yield* runMethod(call.method, input);
  if (monitor.iterations > 0 && !monitor.isOver()) yield* tryToRefute(scope, [bestDuals]);
  if (!call.trials || monitor.isOver()) return;
  const gains = yield* trySides(context, call.trials.sides, call.trials.iterations);
  outcome.trials = Array.from({ length: gains.length / 2 }, (_, split) => [gains[2 * split], gains[2 * split + 1]]);
}

/** The `earlier` phases have been run on a finer grid already. */
export function* runOnGrid(call: Call, earlier: readonly PhaseReport[]): Work<Outcome> {
  const { model } = call;
  const bestKnown = new BestKnown(model, call.cutoff);
  const monitor = new RunMonitor(bestKnown, call.clock, call.iterationLimit, earlier);
  const outcome: Outcome = { bestKnown, monitor, sides: new SideConditions(model, call.statement, call.lazy) };
  const arena = Arena.acquire(model.size);
  let relaxation: Relaxation | undefined;
  const started = (own: Relaxation): void => {
    relaxation = own;
  };
  yield* unlessOverdue(run(call, arena, outcome, started), (): boolean => outcome.monitor.isOverdue(model.size));
  // The result is built without the arena, whose memory may go meanwhile.
  const ended = { ...outcome, relaxation: relaxation?.finalState };
  arena.release();
  return ended;
}
