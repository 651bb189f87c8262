/** When a run must stop, and how much of its time and iterations is used. */
import type { BoundOptions } from "./options.js";

export type Status =
  "converged" | "optimal" | "iteration-limit" | "time-limit" | "cutoff" | "interrupted" | "infeasible";

/** Milliseconds of work between chances for the event loop to run. */
const PAUSE_INTERVAL = 40;
/** The last pricing is given this multiple of the slowest so far. */
const RESERVE_FACTOR = 1.2;
/** A pricing that is under way may overrun the time limit, or an interruption, by this many milliseconds. */
const LIMIT_GRACE = 400;
const INTERRUPT_GRACE = 2000;

export class Budget {
  iterations: number = 0;
  /** Set once, by whatever ends the run first. */
  status: Status | undefined;
  /** The time limit has made the run shorter than it would have been. */
  hurried: boolean = false;
  readonly iterationLimit: number;
  private readonly deadline: number;
  private readonly signal: AbortSignal | undefined;
  private reserve: number = 0;
  private lastPause: number;
  private interruptedAt: number = Infinity;

  constructor(
    options: BoundOptions,
    private readonly startedAt: number,
  ) {
    this.iterationLimit = options.iterations ?? Infinity;
    this.deadline = startedAt + 1000 * (options.timeLimit ?? Infinity);
    this.signal = options.signal;
    this.lastPause = startedAt;
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** The clock's reading by which iterating must end. */
  get iteratingEnds(): number {
    return this.deadline - this.reserve;
  }

  /** The run has its answer, as against having been cut short, so nothing more needs certifying. */
  get isDecided(): boolean {
    return this.status === "optimal" || this.status === "cutoff" || this.status === "infeasible";
  }

  /** Looks at the signal and the clock. True if the run is over. */
  isOver(): boolean {
    if (this.status) return true;
    if (this.signal?.aborted) this.status = "interrupted";
    else if (this.deadline < Infinity && performance.now() >= this.iteratingEnds) this.status = "time-limit";
    return this.status !== undefined;
  }

  /** True if even a pricing that is under way must be given up. */
  isOverdue(): boolean {
    const now = performance.now();
    if (this.signal?.aborted) this.interruptedAt = Math.min(this.interruptedAt, now);
    return now > Math.min(this.deadline + LIMIT_GRACE, this.interruptedAt + INTERRUPT_GRACE);
  }

  notePricing(milliseconds: number): void {
    this.reserve = Math.max(0.8 * this.reserve, RESERVE_FACTOR * milliseconds);
  }

  isPauseDue(): boolean {
    const now = performance.now();
    if (now - this.lastPause < PAUSE_INTERVAL) return false;
    this.lastPause = now;
    return true;
  }
}
