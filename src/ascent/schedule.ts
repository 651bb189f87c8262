/**
 * The lengths of a phase's steps, stage by stage. It is told what each stage did, and knows nothing else.
 *
 * A stage that gains a fair share of its jitter is still travelling, so it is repeated. Otherwise the progress moves
 * on, and the steps shrink. At the end they go on shrinking while the jitter is what holds the value back.
 */
export interface Timing {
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

/** All in one measure of length. */
export interface StageOutcome {
  readonly value: number;
  /** Over the previous stage. */
  readonly gain: number;
  /** How far the mean of the stage's points lies above the mean of their values. */
  readonly jitter: number;
  /** A value that would end the run; Infinity if there is none. */
  readonly target: number;
}

const STAYING_GAIN = 0.1;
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
  private steadyStages: number = 0;
  private gainingStages: number = 0;
  private excused: number = 0;
  private strides: number = 0;
  /** The best value up to each stage so far. */
  private readonly bests: number[] = [];

  /** `unit` is a typical difference between edges. `start` is the value before the phase. With `exactly`, the phase has just that many iterations. */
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
    this.progress = from + (timing.to - from) * position ** (timing.bend ?? 1);
    return { length, progress: this.progress, done: Math.min(1, position) };
  }

  /** True if the stage was still gaining. */
  close({ length }: Stage, { value, gain, jitter, target }: StageOutcome): boolean {
    const { timing } = this;
    const { unit, size } = this.extent;
    const gaining = gain > (timing.stayingGain ?? STAYING_GAIN) * jitter && gain > timing.tolerance * unit * size;
    const jittery = jitter > timing.lastJitter * Math.max(Math.abs(value), unit);
    this.tailEnd = target - value < jitter ? FINEST_PROGRESS : jittery ? 2 * timing.to : 0;
    const isRecord = value > Math.max(this.extent.start, this.bests.at(-1) ?? -Infinity);
    this.bests.push(Math.max(value, this.bests.at(-1) ?? -Infinity));
    this.steadyStages = isRecord && gain > jitter && gaining ? this.steadyStages + 1 : 0;
    if (
      timing.mayStride &&
      this.exactly === undefined &&
      this.steadyStages >= STEADY_STAGES &&
      this.strides < MOST_STRIDES &&
      this.done < 1
    ) {
      this.strides++;
      this.advanced = Math.floor(this.advanced / 2);
      return false;
    }
    const stays = timing.trend ? this.isTrending(timing.trend) : this.isDrifting(gaining);
    this.allowance -= length;
    if (!stays || this.allowance < Math.max(1, this.total - this.advanced)) this.advanced += length;
    return gaining && !timing.trend;
  }

  private isDrifting(gaining: boolean): boolean {
    this.gainingStages = gaining ? this.gainingStages + 1 : 0;
    if (this.gainingStages > LONG_RUN) this.excused += this.timing.patience ?? 0;
    if (gaining || this.excused < 1) return gaining;
    this.excused--;
    return true;
  }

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
