/**
 * The lengths of a phase's steps, stage by stage. It is told what each stage did, and knows nothing else.
 *
 * A *stage* is some iterations with one step length. That length is given as a *progress*, from about 0 for the longest
 * steps to about 1 for the shortest. The iterates of a stage zigzag around a better point, their mean, and the value
 * that this costs is the stage's *jitter*. Long steps travel fast and jitter much.
 *
 * The plan is to move evenly from one progress to another. After each stage, one of three things happens:
 *
 * - *Advance.* The stage gained little beside its jitter, so shorter steps are due.
 * - *Repeat.* It gained a fair share of its jitter, so the duals are still travelling. The steps keep their length.
 * - *Stride.* Several in a row gained more than their jitter, so the steps are too short, and are made longer.
 *
 * After the plan comes the *tail*, in which steps go on shrinking while only the jitter holds the value back.
 */
import { power } from "../matroid/basics/power.js";

export interface Timing {
  /** The plan, without repeats and tail. */
  readonly iterations: number;
  readonly stageLength: number;
  /** The step rule's progress at the start and at the end. */
  readonly from: number;
  readonly to: number;
  /** Repeats stop at `longest` times the planned iterations, and for gains below `tolerance` units per vertex. */
  readonly longest: number;
  readonly tolerance: number;
  /** The steps go on shrinking past `to` while the jitter is above this share of the value. */
  readonly lastJitter: number;
  /** They also do while the target is within so many jitters. Default: 1. */
  readonly jittersToTarget?: number;
  /** The stages before the first pricing. */
  readonly firstPricing: number;
  /**
   * Where new cuts keep raising the value, one stage says little. With this, a stage is repeated instead while the last
   * so many together gained this share of all that the phase has.
   */
  readonly trend?: { readonly stages: number; readonly share: number };
  /** The share of its jitter that a stage must gain to be repeated. */
  readonly stayingGain?: number;
  /** Above 1, more of the iterations go to the long steps, which the slowest drifts need. */
  readonly bend?: number;
  /** A long run of gaining stages shows a slow drift. Each of its later stages excuses this many that gain nothing. */
  readonly patience?: number;
  /** Steps may grow past `from` where the duals have far to go, as when every tour needs one huge cost. */
  readonly mayStride?: boolean;
}

/** A phase that is never lengthened, unless `more` says so. */
export function timing(iterations: number, from: number, to: number, more: Partial<Timing> = {}): Timing {
  return {
    stageLength: 25,
    longest: 1,
    tolerance: 0,
    lastJitter: Infinity,
    firstPricing: 1,
    iterations,
    from,
    to,
    ...more,
  };
}

export interface Stage {
  readonly length: number;
  readonly progress: number;
  /** The share of the phase that is done in its middle. */
  readonly done: number;
}

/** Values of the bound, all in the same unit. */
export interface StageOutcome {
  readonly value: number;
  /** Over the previous stage. */
  readonly gain: number;
  /** How far the mean of the stage's points lies above the mean of their values. */
  readonly jitter: number;
  /** A value that would end the run; Infinity if there is none. */
  readonly target: number;
}

/** The default for `stayingGain`. */
const STAYING_GAIN = 0.1;
/** More gaining stages in a row than this are the long run that `patience` speaks of. */
const LONG_RUN = 3;
/** While only the jitter parts the value from a cutoff or a tour, steps may shrink this far: to the grid's size. */
const FINEST_PROGRESS = 4;

/** After this many stages in a row that gain more than their jitter, each takes the progress this far back. */
const STEADY_STAGES = 3;
const STRIDE = 0.15;
const MOST_STRIDES = 40;

export class Schedule {
  private readonly total: number;
  private readonly stageLength: number;
  /** The planned iterations that are behind, and the iterations that may still be made. */
  private advanced: number = 0;
  private allowance: number;
  private progress: number = 0.5;
  /** The progress up to which shorter steps than planned are worth taking. */
  private tailEnd: number = 0;
  /** The latest stages in a row that set a record by more than their jitter, and those that gained at all. */
  private steadyStages: number = 0;
  private gainingStages: number = 0;
  /** The stages that may still be repeated without a gain. */
  private excused: number = 0;
  private strides: number = 0;
  /** The best value up to each stage so far. */
  private readonly bests: number[] = [];

  /**
   * `unit` is a typical difference between edges, `size` the number of vertices, and `start` the value before the phase.
   * With `exactly`, the phase has just that many iterations.
   */
  constructor(
    private readonly timing: Timing,
    private readonly extent: { readonly unit: number; readonly size: number; readonly start: number },
    private readonly exactly?: number,
  ) {
    this.total = exactly ?? timing.iterations;
    this.allowance = exactly ?? timing.iterations * timing.longest;
    // A short run still needs several step lengths.
    this.stageLength = Math.max(1, Math.min(timing.stageLength, Math.floor(this.total / 6)));
  }

  /** The share of the planned iterations that is behind. It passes 1 in the tail. */
  get done(): number {
    return this.total > 0 ? this.advanced / this.total : 1;
  }

  /** Undefined once the phase is over. */
  nextStage(mayOverrun: boolean): Stage | undefined {
    const { total, advanced, stageLength, timing } = this;
    const inTail = mayOverrun && this.exactly === undefined && this.progress < this.tailEnd;
    if (advanced >= total && !inTail) return undefined;
    const length = advanced < total ? Math.min(stageLength, total - advanced) : stageLength;
    const position = (advanced + length / 2) / total;
    const from = timing.from - STRIDE * this.strides;
    this.progress = from + (timing.to - from) * power(position, timing.bend ?? 1);
    return { length, progress: this.progress, done: Math.min(1, position) };
  }

  /** True if the stage was still gaining. */
  close({ length }: Stage, { value, gain, jitter, target }: StageOutcome): boolean {
    const { timing } = this;
    const { unit, size } = this.extent;
    const gaining = gain > (timing.stayingGain ?? STAYING_GAIN) * jitter && gain > timing.tolerance * unit * size;
    this.tailEnd = this.tailEndAfter(value, jitter, target);
    const isRecord = value > Math.max(this.extent.start, this.bests.at(-1) ?? -Infinity);
    this.bests.push(Math.max(value, this.bests.at(-1) ?? -Infinity));
    this.steadyStages = isRecord && gain > jitter && gaining ? this.steadyStages + 1 : 0;
    if (this.isStrideDue) {
      this.strides++;
      this.advanced = Math.floor(this.advanced / 2);
      return false;
    }
    const stays = timing.trend ? this.isTrending(timing.trend) : this.isDrifting(gaining);
    this.allowance -= length;
    // A repeat must leave enough of the allowance for the rest of the plan.
    if (!stays || this.allowance < Math.max(1, this.total - this.advanced)) this.advanced += length;
    return gaining && !timing.trend;
  }

  private tailEndAfter(value: number, jitter: number, target: number): number {
    if (target - value < (this.timing.jittersToTarget ?? 1) * jitter) return FINEST_PROGRESS;
    const isJittery = jitter > this.timing.lastJitter * Math.max(Math.abs(value), this.extent.unit);
    return isJittery ? 2 * this.timing.to : 0;
  }

  private get isStrideDue(): boolean {
    const isAllowed = this.timing.mayStride === true && this.exactly === undefined && this.strides < MOST_STRIDES;
    return isAllowed && this.steadyStages >= STEADY_STAGES && this.done < 1;
  }

  /** True if the stage is repeated for its own gain, or because a long run of gains has earned it an excuse. */
  private isDrifting(gaining: boolean): boolean {
    this.gainingStages = gaining ? this.gainingStages + 1 : 0;
    if (this.gainingStages > LONG_RUN) this.excused += this.timing.patience ?? 0;
    if (gaining || this.excused < 1) return gaining;
    this.excused--;
    return true;
  }

  /** True if the stage is repeated for what the latest stages have gained together. */
  private isTrending({ stages, share }: NonNullable<Timing["trend"]>): boolean {
    const { bests } = this;
    const best = bests[bests.length - 1];
    return best - bests[bests.length - 1 - stages] > share * Math.abs(best - this.extent.start);
  }

  /** Moves on to at least this share of the phase. True if that left iterations out. */
  skipTo(share: number): boolean {
    const due = Math.floor(this.total * Math.min(1, share));
    const skips = due > this.advanced;
    this.advanced = Math.max(this.advanced, due);
    return skips;
  }
}
