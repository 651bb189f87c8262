/**
 * The one clock of a call, a search or a whole command. Long work is a generator, and whoever drives it drops it at the first
 * pause at which the clock says that it is overdue. So a loop need not know of the limit, and cannot ignore it.
 */

export interface ClockLimits {
  /** When the limits began to count, in milliseconds of `performance.now()`. Default: now. */
  readonly since?: number | undefined;
  /** In seconds. Until `hurryAfter`, the run is just as it would be without a limit. */
  readonly timeLimit: number;
  readonly hurryAfter: number;
  readonly signal: AbortSignal | undefined;
}

export type Stop = "interrupted" | "time-limit";

/** The last pricing is given this multiple of the slowest so far. */
const RESERVE_FACTOR = 1.2;
/** Work that is under way may overrun the time limit, or an interruption, by this many milliseconds. */
const GRACE = 150;
/** However short the limit, the first bound is given until so long after it began to count. */
const FIRST_BOUND_MILLISECONDS = 1000;

export class Clock {
  private readonly startedAt: number;
  private readonly since: number;
  private readonly deadline: number;
  private readonly calmUntil: number;
  private reserve: number = 0;
  private interruptedAt: number = Infinity;
  /** When the hurry began, and the share of the run that was done then. */
  private hurry: { readonly from: number; readonly done: number } | undefined;

  constructor(
    private readonly limits: ClockLimits,
    private readonly now: () => number = (): number => performance.now(),
  ) {
    this.startedAt = now();
    this.since = limits.since ?? this.startedAt;
    this.deadline = this.since + 1000 * limits.timeLimit;
    this.calmUntil = Math.min(this.deadline, this.since + 1000 * limits.hurryAfter);
  }

  get seconds(): number {
    return (this.now() - this.startedAt) / 1000;
  }

  /** Until this ends, the run must be just as it would be without a limit. */
  get isCalm(): boolean {
    return this.deadline === Infinity || this.now() < this.calmUntil;
  }

  /** Why iterating must end now, if it must. */
  get stop(): Stop | undefined {
    if (this.limits.signal?.aborted) return "interrupted";
    return this.deadline < Infinity && this.now() >= this.iteratingEnds ? "time-limit" : undefined;
  }

  /** True if even work that is under way must be given up. Writing the result will take `closing` milliseconds. */
  isOverdue(hasBound: boolean, closing: number): boolean {
    if (this.limits.signal?.aborted) this.interruptedAt = Math.min(this.interruptedAt, this.now());
    // Without a bound, closing takes twice as long, as it must find a simpler one.
    const owed = hasBound ? 0 : this.since + FIRST_BOUND_MILLISECONDS - 2 * closing;
    const earliest = Math.max(this.calmUntil, owed);
    const closingAt = this.deadline + GRACE - (hasBound ? closing : 2 * closing);
    const due = Math.min(Math.max(earliest, closingAt), this.interruptedAt + GRACE);
    return due < Infinity && this.now() > due;
  }

  /** The share of the run that must be done by now, if `done` is. What is left is spread over the time that is left. */
  shareDue(done: number): number {
    if (this.isCalm) return 0;
    const now = this.now();
    this.hurry ??= { from: now, done };
    const available = this.iteratingEnds - this.hurry.from;
    return available > 0 ? this.hurry.done + ((1 - this.hurry.done) * (now - this.hurry.from)) / available : 1;
  }

  /** The limits for a part of the work that must end by this share of the time limit, less `closing` seconds. */
  part(share: number, closing: number): ClockLimits {
    const { timeLimit, signal } = this.limits;
    const hurryAfter = Math.min(timeLimit, this.limits.hurryAfter);
    const end = Math.max(hurryAfter, Math.min(timeLimit - closing, share && share * timeLimit));
    return { since: this.since, timeLimit: end, hurryAfter, signal };
  }

  notePricing(seconds: number): void {
    this.reserve = Math.max(0.8 * this.reserve, 1000 * RESERVE_FACTOR * seconds);
  }

  private get iteratingEnds(): number {
    return Math.max(this.calmUntil, this.deadline - this.reserve);
  }
}
