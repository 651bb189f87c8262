/** What a phase works with, and its two ways to ask for an exact value. */
import type { Certified } from "../relaxation/certifier.js";
import type { Ledger } from "../relaxation/ledger.js";
import type { Prover } from "../relaxation/prover.js";
import type { Work } from "../tree/work.js";
import { rateAt } from "./cluster-step.js";
import type { Clusters } from "./clusters.js";
import type { Referee } from "./referee.js";
import type { Step } from "./step-rule.js";

export interface Climb {
  readonly prover: Prover;
  readonly referee: Referee;
  readonly clusters: Clusters;
  /** Receives the certified values. A phase whose values must not be kept is given a climb without one. */
  readonly ledger?: Ledger;
  /** The candidates' usages come from an earlier run, and are worth remembering. */
  readonly isWarm: boolean;
  newStep(): Step;
  /** Called after each 1-tree, with the share of the run that is done. */
  onIteration(done: number): void;
}

/** Candidates may have an alpha up to this many units times the root of the rate. */
const REACH = 3;
/** Rounds of pricing after which an exact count's value is taken as it is. It is valid after any round. */
const SETTLING_ROUNDS = 30;

function* timedCertify({ prover, referee, ledger }: Climb, reach: number): Work<number> {
  const { clock } = referee;
  const startedAt = clock.seconds;
  return yield* prover.certify(reach, (certified: Certified): void => {
    ledger?.keep(certified);
    clock.notePricing(clock.seconds - startedAt);
  });
}

/** Certifies the latest 1-tree's duals, and renews the candidates for steps at `progress`. In grid units. */
export function certify(climb: Climb, progress: number): Work<number> {
  const reach = REACH * Math.sqrt(rateAt(progress)) * climb.clusters.unit * climb.prover.relaxation.model.scale;
  return timedCertify(climb, reach);
}

/** Certifies the present duals. Exact counts choose their own dual values, so that is repeated until they hold. */
export function* settle(climb: Climb): Work<void> {
  const { prover } = climb;
  for (let round = 0; round < SETTLING_ROUNDS; round++) {
    if (!(yield* prover.takeTree())) return;
    const { graph, classes } = prover.relaxation;
    yield* timedCertify(climb, 0);
    if (!classes || prover.relaxation.graph === graph) return;
  }
}
