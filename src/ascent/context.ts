/** What a phase works with, and its two ways to ask for an exact value. */

import type { SeparationLoop } from "../cuts/separator.js";
import type { BestKnown } from "../relaxation/best-known.js";
import type { Certified } from "../relaxation/exact-pricer.js";
import type { TreeOracle } from "../relaxation/oracle.js";
import type { Work } from "../tree/work.js";
import { rateAt, type Smoothing } from "./cluster-step.js";
import type { Clusters } from "./clusters.js";
import type { RunMonitor } from "./run-monitor.js";
import type { Step } from "./step-rule.js";

export interface AscentContext {
  readonly oracle: TreeOracle;
  readonly monitor: RunMonitor;
  readonly clusters: Clusters;
  /** Receives the certified values. A phase whose values must not be kept is given a context without one. */
  readonly bestKnown?: BestKnown;
  /** The candidates' usages come from an earlier run, and are worth remembering. */
  readonly isWarm: boolean;
  readonly separation: SeparationLoop;
  newStep(smoothing: Smoothing): Step;
  /** Called after each 1-tree, with the share of the run that is done. */
  onIteration(done: number): void;
}

/** Candidates may have an alpha up to this many units times the root of the rate. */
const REACH = 3;
/** Rounds of pricing after which an exact count's value is taken as it is. It is valid after any round. */
const SETTLING_ROUNDS = 30;

function* timedCertify({ oracle, monitor, bestKnown }: AscentContext, reach: number): Work<number> {
  const { clock } = monitor;
  const startedAt = clock.seconds;
  return yield* oracle.certify(reach, (certified: Certified): void => {
    bestKnown?.keep(certified);
    clock.notePricing(clock.seconds - startedAt);
  });
}

/** Certifies the latest 1-tree's duals, and renews the candidates for steps at `progress`. In grid units. */
export function certify(context: AscentContext, progress: number): Work<number> {
  const reach = REACH * Math.sqrt(rateAt(progress)) * context.clusters.unit * context.oracle.relaxation.model.scale;
  return timedCertify(context, reach);
}

/** Certifies the present duals. Exact counts choose their own dual values, so that is repeated until they hold. */
export function* settle(context: AscentContext): Work<void> {
  const { oracle } = context;
  for (let round = 0; round < SETTLING_ROUNDS; round++) {
    if (!(yield* oracle.takeTree())) return;
    const { graph, classes } = oracle.relaxation;
    yield* timedCertify(context, 0);
    if (!classes || oracle.relaxation.graph === graph) return;
  }
}
