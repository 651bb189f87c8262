/**
 * The subgradient ascent, in stages of constant step length.
 *
 * The iterates of a stage jitter around a better point than any of them, as the value is concave. So each stage ends
 * by evaluating their mean, and how far that lies above their mean value measures the jitter. While a stage gains a
 * fair share of its jitter, the duals are still travelling and the step length is kept; otherwise it shrinks. Pricing
 * follows the same measure: it comes sooner when the candidates' value was too high by more than the jitter, and
 * the ascent goes back to its best certified point when missing edges have led it astray.
 */
import type { Work } from "./certifier.js";
import { rateAt, stepCuts } from "./cluster-step.js";
import type { DualPoint } from "./relaxation.js";
import type { Run } from "./run.js";
import type { Step, StepState } from "./step-rule.js";

export interface Phase {
  /** Without any lengthening. */
  readonly iterations: number;
  readonly stageLength: number;
  /** The step rule's progress at the start and at the end. */
  readonly from: number;
  readonly to: number;
  /** Lengthening stops at this multiple of the iterations, and for gains below this many units per vertex. */
  readonly longest: number;
  readonly tolerance: number;
  /** The steps go on shrinking past `to` while the jitter is above this share of the value. */
  readonly lastJitter: number;
  /** The stages before the first pricing. */
  readonly firstPricing: number;
  /** The shares of the whole run that are done before and after. They divide the limits on iterations and time. */
  readonly span: readonly [number, number];
  /** Called between stages, with the share of the phase that is done. */
  between?(done: number): void;
}

/** The share of its jitter that a stage must gain to be repeated. */
const STAYING_GAIN = 0.1;
/** After this many gaining stages in a row, each adds this share of its move once more. */
const LONG_DRIFT = 8;
const EXTRAPOLATION = 0.9;
/** While only the jitter parts the value from a cutoff or a tour, steps may shrink this far: to the grid's size. */
const FINEST_PROGRESS = 4;
const MOST_STAGES_UNPRICED = 8;
const USAGE_MEMORY = 0.5;
/** Candidates may have an alpha up to this many units times the root of the rate. */
const REACH = 3;

/** The alpha, in grid units, up to which an edge may enter the 1-trees at this length of step. */
export function reachAt({ clusters, model }: Run, progress: number): number {
  return REACH * Math.sqrt(rateAt(progress)) * clusters.unit * model.scale;
}

class Ascent {
  private step: Step;
  private readonly state: { -readonly [Key in keyof StepState]: StepState[Key] };
  private readonly penaltySums: Float64Array;
  /** The best mean that is certified, and the best since the last pricing, with their values in grid units. */
  private anchor: { point: DualPoint; value: number } | undefined;
  private pending: { point: DualPoint; value: number } | undefined;
  private previousMean: Float64Array | undefined;
  private streak: number = 0;
  /** The progress up to which shorter steps than planned are worth taking. */
  private tailEnd: number = 0;
  private previousValue: number = -Infinity;
  private pricingInterval: number;
  private stagesSincePricing: number = 0;
  private readonly startedAt: number = performance.now();

  constructor(
    private readonly run: Run,
    private readonly phase: Phase,
  ) {
    const { subgradient, penalties } = run.relaxation;
    this.step = run.newStep();
    this.pricingInterval = phase.firstPricing;
    this.state = { progress: 0.5, value: 0.5, squaredNorm: 0, subgradient, penalties };
    this.penaltySums = new Float64Array(penalties.length);
  }

  *climb(): Work<void> {
    const { run, phase } = this;
    const { budget, relaxation } = run;
    // A start that has not been certified yet competes with the stages' means.
    if (!run.certifier.best) this.pending = { point: relaxation.save(), value: relaxation.value };
    const limited = budget.iterationLimit < Infinity;
    const total = limited ? Math.round(budget.iterationLimit * phase.span[1]) - budget.iterations : phase.iterations;
    const end = budget.iterations + (limited ? total : total * phase.longest);
    // A short run still needs several step lengths.
    const stageLength = Math.max(1, Math.min(phase.stageLength, Math.floor(total / 6)));
    const mayGoOn = (): boolean => !limited && !budget.hurried && this.state.progress < this.tailEnd;
    for (let advanced = 0; (advanced < total || mayGoOn()) && !budget.isOver(); ) {
      const length = advanced < total ? Math.min(stageLength, total - advanced) : stageLength;
      const position = (advanced + length / 2) / total;
      const done = Math.min(1, position);
      this.state.progress = phase.from + (phase.to - phase.from) * position;
      const meanValue = yield* this.runStage(length, phase.span[0] + (phase.span[1] - phase.span[0]) * done);
      if (meanValue === undefined) break;
      const gaining = yield* this.closeStage(meanValue);
      if (!gaining || end - budget.iterations < Math.max(1, total - advanced)) advanced += length;
      const due = Math.floor(total * this.shareOfTimeUsed());
      budget.hurried ||= due > advanced;
      advanced = Math.max(advanced, due);
      if (advanced < total && !budget.isOver()) phase.between?.(advanced / total);
    }
    if (budget.isDecided) return;
    const unsettled = this.pending && this.pending.value > (this.anchor?.value ?? -Infinity);
    const finish = unsettled ? this.pending : this.anchor;
    if (finish) relaxation.restore(finish.point);
    if (run.recording && (unsettled || (relaxation.classes && !budget.status))) yield* run.settle();
  }

  private shareOfTimeUsed(): number {
    const [before, after] = this.phase.span;
    const available = ((this.run.budget.iteratingEnds - this.startedAt) * (after - before)) / (1 - before);
    return available > 0 ? (performance.now() - this.startedAt) / available : 1;
  }

  /** Leaves the mean of the iterates in the sums, and returns their mean value; undefined if there is nothing to use. */
  private *runStage(length: number, done: number): Work<number | undefined> {
    const { run, penaltySums } = this;
    const { budget, relaxation } = run;
    penaltySums.fill(0);
    for (const pooled of relaxation.pool.cuts) pooled.weightSum = 0;
    let valueSum = 0;
    let count = 0;
    let mayReachTarget = true;
    while (count < length && !budget.isOver()) {
      if (!run.solve() && !(yield* run.recover())) return undefined;
      if (mayReachTarget && run.recording && relaxation.value >= run.target) {
        yield* run.certify(reachAt(run, this.state.progress));
        // If that did not end the run, the candidates misled it, and once a stage is often enough to ask.
        mayReachTarget = false;
      }
      run.countIteration(done);
      valueSum += relaxation.value;
      count++;
      this.takeStep();
      if (budget.isPauseDue()) yield;
    }
    if (count === 0 || budget.isDecided) return undefined;
    for (let vertex = 0; vertex < penaltySums.length; vertex++) penaltySums[vertex] /= count;
    for (const pooled of relaxation.pool.cuts) pooled.weightSum /= count;
    return valueSum / count;
  }

  private takeStep(): void {
    const { state, penaltySums } = this;
    const { relaxation, model } = this.run;
    const { penalties } = relaxation;
    const { cuts } = relaxation.pool;
    state.value = relaxation.value / model.scale;
    state.squaredNorm = relaxation.squaredNorm;
    this.step(state);
    stepCuts(cuts, state.progress);
    for (let vertex = 0; vertex < penalties.length; vertex++) penaltySums[vertex] += penalties[vertex];
    for (let index = 0; index < cuts.length; index++) cuts[index].weightSum += cuts[index].weight;
  }

  /** Evaluates the stage's mean, and prices it if that is due. True if the step length should be kept. */
  private *closeStage(meanValue: number): Work<boolean> {
    const { run, phase } = this;
    const { relaxation } = run;
    relaxation.foldUsage(run.budget.iterations <= phase.stageLength && !run.options.warmStart ? 0 : USAGE_MEMORY);
    const resume = relaxation.save();
    relaxation.penalties.set(this.penaltySums);
    for (const pooled of relaxation.pool.cuts) pooled.weight = pooled.weightSum;
    if (!run.solve() && !(yield* run.recover())) return false;
    relaxation.forgetUses();
    const estimate = relaxation.value;
    const jitter = Math.abs(estimate - meanValue);
    const gain = estimate - this.previousValue;
    const due = !run.certifier.complete && ++this.stagesSincePricing >= this.pricingInterval && !run.budget.status;
    const priced = due || (estimate >= run.target && run.recording);
    const value = priced ? yield* this.price(estimate, jitter) : estimate;
    if (!priced && value > (this.pending?.value ?? -Infinity)) this.pending = { point: relaxation.save(), value };
    const { anchor } = this;
    const astray = anchor && estimate - value > jitter && anchor.value - value > jitter;
    relaxation.restore(astray ? anchor.point : resume);
    this.previousValue = astray ? anchor.value : value;
    if (astray) this.step = run.newStep();

    const unit = run.clusters.unit * run.model.scale;
    const gaining = gain > STAYING_GAIN * jitter && gain > phase.tolerance * unit * run.model.size;
    const jittery = jitter > phase.lastJitter * Math.max(Math.abs(this.previousValue), unit);
    const nearTarget = run.recording && run.target - this.previousValue < jitter;
    this.tailEnd = nearTarget ? FINEST_PROGRESS : jittery ? 2 * phase.to : 0;
    this.streak = gaining && !astray ? this.streak + 1 : 0;
    if (phase.longest > 1) this.extrapolate(this.streak > LONG_DRIFT ? EXTRAPOLATION : 0);
    return gaining;
  }

  /** Returns the mean's exact value, and sets the next pricing by how far the candidates' estimate was off. */
  private *price(estimate: number, jitter: number): Work<number> {
    const { run, pricingInterval } = this;
    const value = yield* run.certify(reachAt(run, this.state.progress));
    const misled = estimate - value > jitter / 2;
    this.pricingInterval = misled
      ? Math.ceil(pricingInterval / 2)
      : Math.min(MOST_STAGES_UNPRICED, 2 * pricingInterval);
    this.stagesSincePricing = 0;
    this.pending = undefined;
    if (!this.anchor || value >= this.anchor.value) this.anchor = { point: run.relaxation.save(), value };
    return value;
  }

  /** Momentum from stage to stage. The means are smooth enough to show a slow drift that single steps drown. */
  private extrapolate(share: number): void {
    const { penalties } = this.run.relaxation;
    const { penaltySums: mean, previousMean } = this;
    for (let vertex = 0; previousMean && vertex < mean.length; vertex++)
      penalties[vertex] += share * (mean[vertex] - previousMean[vertex]);
    this.previousMean = mean.slice();
  }
}

/** Runs one phase, and leaves the relaxation at its best point. */
export function ascend(run: Run, phase: Phase): Work<void> {
  return new Ascent(run, phase).climb();
}
