/** One call's state, and the moves that every phase of every method is made of. */
import { Random } from "../instance/random.js";
import type { StepCounts } from "../matroid/base-walk.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import type { Budget } from "./budget.js";
import type { Certifier, Work } from "./certifier.js";
import { heldWolfeCrowder, volgenantJonker } from "./classic-steps.js";
import { clusterStep } from "./cluster-step.js";
import type { Clusters } from "./clusters.js";
import type { BoundOptions, IterationInfo, StepRuleName } from "./options.js";
import type { Relaxation } from "./relaxation.js";
import type { Statement } from "./statement.js";
import type { Step, StepRule } from "./step-rule.js";

const RULES: Record<StepRuleName, StepRule> = {
  default: clusterStep,
  "held-wolfe-crowder": heldWolfeCrowder,
  "volgenant-jonker": volgenantJonker,
};

/** Rounds of pricing after which an exact count's value is taken as it is. It is valid after any round. */
const SETTLING_ROUNDS = 30;

/** The least value in grid units whose bound reaches `length`. */
export function gridTarget({ instance, scale }: Model, length: number): bigint | undefined {
  const scaled = instance.integral ? (Math.ceil(length) - 1) * scale : Math.ceil(length * scale);
  if (scaled === Infinity) return undefined;
  return BigInt(Math.max(scaled, -Number.MAX_VALUE)) + (instance.integral ? 1n : 0n);
}

export interface RunParts {
  readonly options: BoundOptions;
  readonly statement: Statement;
  readonly budget: Budget;
  readonly certifier: Certifier;
  readonly relaxation: Relaxation;
  readonly clusters: Clusters;
}

export class Run {
  readonly model: Model;
  readonly options: BoundOptions;
  readonly statement: Statement;
  readonly budget: Budget;
  readonly certifier: Certifier;
  readonly relaxation: Relaxation;
  readonly clusters: Clusters;
  readonly random: Random;
  readonly steps: StepCounts = { single: 0, double: 0, diagonal: 0 };
  readonly notes: string[] = [];
  /** While false, bounds are not kept: the phase is only a means to choose a class. */
  recording: boolean = true;
  /** The shortest tour met so far. */
  tour: EdgeBuffer | undefined;
  /** A value on the candidates from which certifying may end the run, in grid units. */
  target: number = Infinity;
  /** The tour's cost in grid units, as the iterations sum it and exactly. */
  private tourCost: number = Infinity;
  private exactTourCost: bigint | undefined;
  private readonly cutoffTarget: bigint | undefined;
  /** No tour is this long. */
  private readonly ceiling: bigint;
  private readonly info: { -readonly [Key in keyof IterationInfo]: number } = {
    iteration: 0,
    estimate: 0.5,
    value: -Infinity,
    done: 0.5,
    seconds: 0.5,
  };

  constructor(parts: RunParts) {
    this.options = parts.options;
    this.statement = parts.statement;
    this.budget = parts.budget;
    this.certifier = parts.certifier;
    this.relaxation = parts.relaxation;
    this.clusters = parts.clusters;
    this.model = parts.relaxation.model;
    this.random = new Random(parts.options.seed ?? 1);
    const { size, greatestCost, scale } = this.model;
    this.cutoffTarget = gridTarget(this.model, parts.options.cutoff ?? Infinity);
    this.ceiling = BigInt(size) * BigInt(Math.ceil(greatestCost * scale)) + BigInt(size + 1);
    this.target = Math.min(Number(this.ceiling), Number(this.cutoffTarget ?? Infinity));
    this.checkBest();
  }

  newStep(): Step {
    const { stepRule = "default", cutoff = Infinity } = this.options;
    const rule = typeof stepRule === "function" ? stepRule : RULES[stepRule];
    return rule({ size: this.model.size, clusters: this.clusters, upperBound: cutoff });
  }

  /** Computes the 1-tree at the present duals. If this fails, call `recover`. */
  solve(): boolean {
    const { relaxation } = this;
    if (!relaxation.solve()) return false;
    const keepsUserCount = !this.statement.limited || relaxation.classes !== undefined;
    if (relaxation.squaredNorm === 0 && keepsUserCount && relaxation.treeCost < this.tourCost) this.keepTour();
    return true;
  }

  /** False if the problem is infeasible, which ends the run. */
  *recover(): Work<boolean> {
    if ((yield* this.certifier.widen(this.relaxation)) && this.solve()) return true;
    this.budget.status = "infeasible";
    return false;
  }

  /** Certifies the latest 1-tree's duals. Returns their exact value in grid units, or -Infinity if time ran out. */
  *certify(reach: number): Work<number> {
    const certified = yield* this.certifier.certify(this.relaxation, reach);
    if (certified && this.recording) {
      this.certifier.record(certified);
      this.checkBest();
    }
    return certified ? Number(certified.numerator) : -Infinity;
  }

  /** Certifies the present duals. Exact counts choose their own dual values, so that is repeated until they hold. */
  *settle(): Work<void> {
    for (let round = 0; round < SETTLING_ROUNDS; round++) {
      if (!this.solve() && !(yield* this.recover())) return;
      const { graph, classes } = this.relaxation;
      yield* this.certify(0);
      if (!classes || this.relaxation.graph === graph) return;
    }
  }

  countIteration(done: number): void {
    const { budget, info, options, model } = this;
    budget.iterations++;
    if (!options.onIteration) return;
    info.iteration = budget.iterations;
    info.estimate = this.relaxation.value / model.scale;
    info.done = done;
    info.seconds = budget.seconds;
    options.onIteration(info);
  }

  private keepTour(): void {
    const { model, relaxation } = this;
    const tour = relaxation.tree();
    let cost = 0n;
    for (let edge = 0; edge < tour.count; edge++) cost += BigInt(model.gridCost(tour.tails[edge], tour.heads[edge]));
    this.tour = tour;
    this.tourCost = relaxation.treeCost;
    this.exactTourCost = cost;
    // A whole bound could stop up to 1 short of the tour. Going on to the tour itself makes the value exact too.
    this.target = Math.min(this.target, this.tourCost);
    this.checkBest();
  }

  /** True if a tour meets the best bound. */
  get isProven(): boolean {
    const numerator = this.certifier.best?.numerator;
    const roundedUpBy = this.model.instance.integral ? BigInt(this.model.scale) - 1n : 0n;
    return numerator !== undefined && this.exactTourCost !== undefined && numerator + roundedUpBy >= this.exactTourCost;
  }

  private checkBest(): void {
    const numerator = this.certifier.best?.numerator;
    if (numerator === undefined) return;
    this.info.value = Number(numerator) / this.model.scale;
    if (numerator >= this.ceiling) this.budget.status = "infeasible";
    else if (this.exactTourCost !== undefined && numerator >= this.exactTourCost) this.budget.status ??= "optimal";
    else if (this.cutoffTarget !== undefined && numerator >= this.cutoffTarget) this.budget.status ??= "cutoff";
  }
}
