/**
 * The subgradient ascent, in stages of constant step length.
 *
 * The iterates of a stage jitter around a better point than any of them, as the value is concave. So each stage ends
 * by evaluating their mean, and how far that lies above their mean value measures the jitter. The schedule and the
 * pricing plan both go by that measure.
 */

import type { Round, Separator } from "../cuts/separator.js";
import { copyOf, newReals } from "../matroid/basics/slab.js";
import type { DualPoint, Relaxation } from "../relaxation/relaxation.js";
import type { Work } from "../tree/work.js";
import { QUICK, type Smoothing, stepCuts } from "./cluster-step.js";
import { type AscentContext, certify, settle } from "./context.js";
import { PricingPlan, type Valued } from "./pricing-plan.js";
import type { PhaseReport } from "./run-monitor.js";
import { Schedule, type Stage, type StageOutcome, type Timing } from "./schedule.js";
import type { Step, StepState } from "./step-rule.js";

export interface Phase extends Timing {
  /** Default: ascent. */
  readonly name?: PhaseReport["name"];
  /** The shares of the whole run that are done before and after. They divide the limits on iterations and time. */
  readonly span: readonly [number, number];
  /** The most stages from one pricing to the next. Default: MOST_UNPRICED. */
  readonly mostUnpriced?: number;
  /** Default: QUICK. */
  readonly smoothing?: Smoothing;
  /** They have their rounds between stages, after those of the call's conditions. */
  readonly separators?: readonly Separator[];
}

/** After this many gaining stages in a row, each adds this share of its move once more. */
const LONG_DRIFT = 8;
const EXTRAPOLATION = 0.9;
const MOST_UNPRICED = 8;
/** Iterations on small instances are too short to be worth a pause each. */
const VERTICES_PER_PAUSE = 20_000;

/** These loops stand apart so that the optimiser need not compile their callers. */
function addTo(sums: Float64Array, terms: Float64Array): void {
  for (let index = 0; index < sums.length; index++) sums[index] += terms[index];
}

function divide(sums: Float64Array, count: number): void {
  for (let index = 0; index < sums.length; index++) sums[index] /= count;
}

class Ascent {
  private readonly relaxation: Relaxation;
  private readonly pricing: PricingPlan<DualPoint>;
  private readonly smoothing: Smoothing;
  private step: Step;
  private readonly state: { -readonly [Key in keyof StepState]: StepState[Key] };
  /** The sums of a stage's penalties, and then their means. */
  private readonly means: Float64Array;
  private previousMeans: Float64Array | undefined;
  private previousValue: number = -Infinity;
  private gainingStages: number = 0;

  constructor(
    private readonly context: AscentContext,
    private readonly phase: Phase,
  ) {
    this.relaxation = context.oracle.relaxation;
    const { subgradient, penalties } = this.relaxation;
    this.smoothing = phase.smoothing ?? QUICK;
    this.step = context.newStep(this.smoothing);
    this.pricing = new PricingPlan(phase.firstPricing, phase.mostUnpriced ?? MOST_UNPRICED);
    this.state = { progress: 0.5, value: 0.5, squaredNorm: 0, subgradient, penalties };
    this.means = newReals(penalties.length);
  }

  *run(): Work<void> {
    const { context, phase, relaxation } = this;
    const { monitor, bestKnown } = context;
    const { size, scale } = relaxation.model;
    const [before, after] = phase.span;
    monitor.enterPhase(phase.name ?? "ascent", relaxation.classes?.size ?? 0);
    // A start that has not been certified yet competes with the stages' means.
    if (bestKnown && !bestKnown.bound) this.pricing.noteUnpriced(relaxation.value, (): DualPoint => relaxation.save());
    const separate = context.separation.enterPhase(phase.separators ?? [], monitor.iterations);
    const limit = monitor.iterationLimit;
    const exactly = limit < Infinity ? Math.round(limit * after) - monitor.iterations : undefined;
    const schedule = new Schedule(
      phase,
      {
        unit: context.clusters.unit * scale,
        size,
        start: bestKnown?.bound ? bestKnown.value * scale : relaxation.value,
      },
      exactly,
    );
    for (
      let stage = schedule.nextStage(false);
      stage && !monitor.isOver();
      stage = schedule.nextStage(!monitor.isHurried)
    ) {
      const done = before + (after - before) * stage.done;
      const meanValue = yield* this.iterate(stage, done);
      const outcome = meanValue === undefined ? undefined : yield* this.evaluateMean(meanValue);
      if (!outcome) break;
      this.drift(schedule.close(stage, outcome) && !outcome.wentBack);
      if (schedule.skipTo((monitor.clock.shareDue(done) - before) / (after - before))) monitor.noteHurry();
      if (schedule.done >= 1 || monitor.isOver()) continue;
      yield* separate(this.roundAt(schedule.done), monitor.iterations);
    }
    if (monitor.isDecided) return;
    const { point, unsettled } = this.pricing.finish;
    if (point) relaxation.restore(point);
    if (bestKnown && (unsettled || (relaxation.classes && !monitor.hasEnded))) yield* settle(context);
  }

  private roundAt(done: number): Round {
    const [{ graph, pool }, { clusters, monitor }] = [this.relaxation, this.context];
    return {
      graph,
      weights: () => this.relaxation.weights,
      pool,
      done,
      add: (cut) => pool.add(cut, clusters.unit),
      isOver: () => monitor.isOver(),
    };
  }

  private get target(): number {
    return this.context.bestKnown?.target ?? Infinity;
  }

  /** Leaves the mean of the iterates, and returns their mean value; undefined if there is nothing to use. */
  private *iterate({ length, progress }: Stage, done: number): Work<number | undefined> {
    const { context, means, relaxation } = this;
    const { oracle, monitor } = context;
    this.state.progress = progress;
    means.fill(0);
    for (const pooled of relaxation.pool.cuts) pooled.weightSum = 0;
    const { cutInterval } = this.smoothing;
    let valueSum = 0;
    let cutSteps = 0;
    let count = 0;
    let mayReachTarget = true;
    const pauseEvery = Math.min(length, Math.ceil(VERTICES_PER_PAUSE / means.length));
    while (count < length && !monitor.isOver()) {
      if (!oracle.solve(count % cutInterval > 0) && !(yield* oracle.recover())) return undefined;
      if (mayReachTarget && relaxation.value >= this.target) {
        yield* certify(context, progress);
        // If that did not end the run, the candidates misled it, and once a stage is often enough to ask.
        mayReachTarget = false;
      }
      monitor.countIteration();
      context.onIteration(done);
      valueSum += relaxation.value;
      count++;
      this.stepPenalties();
      if (count % cutInterval === 0 || count === length) cutSteps += this.stepCuts(((count - 1) % cutInterval) + 1);
      if (count % pauseEvery === 0) yield;
    }
    if (count === 0 || monitor.isDecided) return undefined;
    divide(means, count);
    for (const pooled of relaxation.pool.cuts)
      pooled.weightSum = cutSteps > 0 ? pooled.weightSum / cutSteps : pooled.weight;
    return valueSum / count;
  }

  private stepPenalties(): void {
    const { state, means, relaxation } = this;
    state.value = relaxation.value / relaxation.model.scale;
    state.squaredNorm = relaxation.squaredNorm;
    this.step(state);
    addTo(means, relaxation.penalties);
  }

  /** One step for so many iterations. Returns that number. */
  private stepCuts(iterations: number): number {
    const { relaxation } = this;
    const { cuts } = relaxation.pool;
    if (cuts.length === 0) return iterations;
    relaxation.measureCuts();
    stepCuts(cuts, this.state.progress, this.smoothing, iterations);
    for (let index = 0; index < cuts.length; index++) cuts[index].weightSum += iterations * cuts[index].weight;
    return iterations;
  }

  /** Evaluates the stage's mean, prices it if that is due, and returns to where the next stage starts. */
  private *evaluateMean(meanValue: number): Work<(StageOutcome & { wentBack: boolean }) | undefined> {
    const { context, relaxation, pricing } = this;
    const { oracle, monitor } = context;
    relaxation.foldUsage(
      monitor.iterations <= this.phase.stageLength && !context.isWarm ? 0 : this.smoothing.usageMemory,
    );
    const save = (): DualPoint => relaxation.save();
    const resume = save();
    relaxation.penalties.set(this.means);
    for (const pooled of relaxation.pool.cuts) pooled.weight = pooled.weightSum;
    if (!(yield* oracle.takeTree())) return undefined;
    relaxation.forgetUses();
    const estimate = relaxation.value;
    const jitter = Math.abs(estimate - meanValue);
    const gain = estimate - this.previousValue;
    let value = estimate;
    let retreat: Valued<DualPoint> | undefined;
    // Listed edges need no pricing before the end. But under a time limit, only one shows how long the last will take.
    const lacksBound = context.bestKnown !== undefined && !context.bestKnown.bound;
    if (oracle.isComplete && lacksBound && !monitor.clock.isCalm && !monitor.hasEnded) yield* certify(context, 0);
    if ((!oracle.isComplete && pricing.countStage() && !monitor.hasEnded) || estimate >= this.target) {
      value = yield* certify(context, this.state.progress);
      retreat = pricing.notePriced(estimate, value, jitter, save);
    } else pricing.noteUnpriced(estimate, save);
    relaxation.restore(retreat?.point ?? resume);
    if (retreat) this.step = context.newStep(this.smoothing);
    this.previousValue = retreat?.value ?? value;
    return { value: this.previousValue, gain, jitter, target: this.target, wentBack: retreat !== undefined };
  }

  /** Momentum from stage to stage. The means are smooth enough to show a slow drift that single steps drown. */
  private drift(gaining: boolean): void {
    if (this.phase.longest === 1) return;
    const { means, previousMeans } = this;
    const { penalties } = this.relaxation;
    this.gainingStages = gaining ? this.gainingStages + 1 : 0;
    for (let vertex = 0; previousMeans && this.gainingStages > LONG_DRIFT && vertex < means.length; vertex++)
      penalties[vertex] += EXTRAPOLATION * (means[vertex] - previousMeans[vertex]);
    this.previousMeans = copyOf(means);
  }
}

/** Runs one phase, and leaves the relaxation at its best point. */
export function ascend(context: AscentContext, phase: Phase): Work<void> {
  return new Ascent(context, phase).run();
}
