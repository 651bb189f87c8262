/**
 * Local search on a class of blossoms, while the ascent goes on. All members have one weight, as under an exact count.
 *
 * The slope of the bound in a blossom's weight is that blossom's violation. So if the entering blossoms' weights rise
 * slowly from 0 to the common one while those of the leaving ones fall, each one's mean violation on the way is its share of
 * the change in the bound. That judges many exchanges in one short run, each by itself, where the bound would show only
 * their sum, and that drowned in noise.
 */
import { QUICK } from "../../ascent/cluster-step.js";
import { type AscentContext, certify } from "../../ascent/context.js";
import type { Step } from "../../ascent/step-rule.js";
import type { CombCut } from "../../cuts/combs/comb.js";
import type { PooledCut } from "../../cuts/pool.js";
import type { Work } from "../../tree/work.js";
import { type Exchange, exchangesBetween, type Proposer } from "./exchanges.js";
import { Packing } from "./packing.js";
import type { Selection } from "./selection.js";

/** With the penalties that go with it, and the value there in grid units. */
export interface Candidate extends Selection {
  readonly penalties: Float64Array;
  readonly value: number;
}

/** In iterations: to settle after a change, to measure a class, and for the weights' way in an exchange. */
export interface Pace {
  readonly settle: number;
  readonly measure: number;
  readonly exchange: number;
  /** The step rule's. Steps this long let the penalties follow the weights. */
  readonly progress: number;
  /** The shrunk graphs that are searched for blossoms in a round. */
  readonly shrinkings: number;
}

const ITERATIONS_PER_WEIGHT = 4;
/** An exchange is kept although it loses this much of the common weight, which leads out of local optima. */
const TOLERATED_LOSS = 0.1;
/** A member whose inequality has this much slack may cost more than it adds. */
const MUCH_SLACK = 0.15;
/** The common weight grows by this share of the members' mean violation. */
const WEIGHT_RATE = 0.3;
/** With more vertices, each iteration is worth a pause. */
const LARGE = 2000;

export class ClassWalk {
  private readonly members: Packing;
  private readonly step: Step;
  private weight: number;
  /** At the latest measurement. */
  private slack: CombCut[] = [];

  constructor(
    private readonly context: AscentContext,
    start: Omit<Candidate, "value">,
    avoided: readonly number[],
    private readonly pace: Pace,
    private readonly shareDone: () => number,
  ) {
    this.members = new Packing(avoided);
    for (const blossom of start.blossoms) this.members.add(blossom);
    this.weight = start.weight;
    context.oracle.relaxation.penalties.set(start.penalties);
    context.monitor.enterPhase("selection", 0);
    this.step = context.newStep(QUICK);
  }

  get present(): Candidate {
    const penalties = this.context.oracle.relaxation.penalties.slice();
    return { blossoms: this.members.all, weight: this.weight, penalties, value: -Infinity };
  }

  /**
   * The present class with a rough value. Unless that reaches the target, it leaves the class's average 1-tree in the graph,
   * which it renews by pricing if the value on the candidates is above `pricedAbove`.
   */
  *measure(pricedAbove: number = Infinity, target: number = Infinity): Work<Candidate> {
    const { context, weight, pace } = this;
    const { oracle } = context;
    const { pool, penalties } = oracle.relaxation;
    const blossoms = this.members.all;
    const own = new Set(blossoms.map((cut) => this.pooled(cut)));
    pool.keepOnly((pooled) => own.has(pooled));
    for (const pooled of own) pooled.weight = weight;
    yield* this.iterate(pace.settle, target);
    oracle.relaxation.forgetUses();
    const means = new Float64Array(penalties.length);
    yield* this.iterate(pace.measure, target, means);
    if (oracle.relaxation.value >= target) return { ...this.present, value: oracle.relaxation.value };
    oracle.relaxation.foldUsage(0);
    this.slack = blossoms.filter((cut) => this.pooled(cut).violation < -MUCH_SLACK);
    const violation = [...own].reduce((sum, pooled) => sum + pooled.violation / own.size, 0);
    this.weight *= 1 + WEIGHT_RATE * Math.max(-0.5, Math.min(0.5, violation));
    const resume = penalties.slice();
    penalties.set(means);
    oracle.solve();
    const isPriced = oracle.relaxation.value > pricedAbove && !oracle.isComplete && !context.monitor.hasEnded;
    const value = isPriced ? yield* certify(context, pace.progress) : oracle.relaxation.value;
    penalties.set(resume);
    return { blossoms, weight, value, penalties: means };
  }

  /** After `measure`. False if there was nothing to try. */
  *improve(proposer: Proposer): Work<boolean> {
    const { oracle, monitor } = this.context;
    const exchanges = yield* proposer.propose(oracle.relaxation.graph, this.members, () => monitor.isOver());
    const leaving = new Set(exchanges.flatMap((exchange) => exchange.leaving));
    for (const cut of this.slack) if (!leaving.has(cut)) exchanges.push({ entering: [], leaving: [cut] });
    if (exchanges.length === 0) return false;
    const worths = yield* this.attempt(exchanges, this.pace.exchange, -TOLERATED_LOSS);
    for (const [{ key }, worth] of worths) proposer.worths.set(key, worth);
    return true;
  }

  /** Takes the other class's blossoms in the regions where they are better. False if the two differ in one region at most. */
  *merge(other: Selection, iterations: number): Work<boolean> {
    const exchanges = exchangesBetween(this.members.all, other.blossoms, this.context.oracle.relaxation.model.size);
    if (exchanges.length < 2) return false;
    yield* this.measure();
    yield* this.attempt(exchanges, iterations, 0);
    return true;
  }

  /** Makes the exchanges that gain at least so much. Returns each moved blossom's mean violation. */
  private *attempt(exchanges: readonly Exchange[], iterations: number, leastGain: number): Work<Map<CombCut, number>> {
    const { members, weight } = this;
    const moved = exchanges.flatMap(({ entering, leaving }) => [...entering, ...leaving]);
    const worths = new Map(moved.map((cut) => [cut, 0]));
    const pieces = Math.ceil(iterations / ITERATIONS_PER_WEIGHT);
    for (const cut of members.all) this.pooled(cut).weight = weight;
    for (let piece = 0; piece < pieces; piece++) {
      const share = (piece + 0.5) / pieces;
      for (const { entering, leaving } of exchanges) {
        for (const cut of entering) this.pooled(cut).weight = share * weight;
        for (const cut of leaving) this.pooled(cut).weight = (1 - share) * weight;
      }
      yield* this.iterate(ITERATIONS_PER_WEIGHT);
      for (const [cut, worth] of worths) worths.set(cut, worth + this.pooled(cut).violation / pieces);
    }
    const worthOf = (cuts: readonly CombCut[]): number => cuts.reduce((sum, cut) => sum + (worths.get(cut) ?? 0), 0);
    for (const { entering, leaving } of exchanges) {
      if (worthOf(entering) - worthOf(leaving) < leastGain) continue;
      for (const cut of leaving) members.remove(cut);
      for (const cut of entering) members.add(cut);
    }
    return worths;
  }

  private pooled(cut: CombCut): PooledCut {
    return this.context.oracle.relaxation.pool.add(cut, this.context.clusters.unit);
  }

  /** Under the pool's present weights, whose mean violations it then sets. */
  private *iterate(count: number, target: number = Infinity, means?: Float64Array): Work<void> {
    const { oracle, monitor, onIteration } = this.context;
    const { relaxation } = oracle;
    const { subgradient, penalties } = relaxation;
    const state = { progress: this.pace.progress, value: 0.5, squaredNorm: 0, subgradient, penalties };
    const done = this.shareDone();
    for (let at = 0; at < count && !monitor.isOver() && oracle.solve(at > 0); at++) {
      if (relaxation.value >= target) break;
      monitor.countIteration();
      onIteration(done);
      state.value = relaxation.value / relaxation.model.scale;
      state.squaredNorm = relaxation.squaredNorm;
      this.step(state);
      for (let vertex = 0; means && vertex < means.length; vertex++)
        means[vertex] += (penalties[vertex] - means[vertex]) / (at + 1);
      if (penalties.length > LARGE) yield;
    }
    relaxation.measureCuts();
    yield;
  }
}
