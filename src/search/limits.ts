/** A search's view of its clock. Until `hurryAfter`, nothing depends on it. */
import { Clock, type ClockLimits, unlessOverdue, type Work } from "../bound/index.js";

/** About what it takes to check and write one vertex's part of the last tour. */
const CLOSING_SECONDS = 1.5e-6;

export class SearchLimits {
  private clock: Clock;
  /** It ends early enough for the result to be written. */
  private working: Clock;

  /** `tick` is called often. */
  constructor(
    limits: ClockLimits,
    private readonly size: number,
    readonly tick: () => void,
  ) {
    this.clock = new Clock(limits);
    this.working = new Clock(this.forBound(1));
  }

  /** Another thread has its own `performance.now()`, so it is told the limits with each request. */
  reset(limits: ClockLimits): void {
    this.clock = new Clock(limits);
    this.working = new Clock(this.forBound(1));
  }

  get secondsLeft(): number {
    const { since = 0, timeLimit } = this.forBound(1);
    return timeLimit - (performance.now() - since) / 1000;
  }

  /** The limits for a run of the bound that must end by this share of the search's time limit. */
  forBound(share: number): ClockLimits {
    return this.clock.part(share, CLOSING_SECONDS * this.size);
  }

  /** The same for one that must end by this share of the time that is left. */
  forShareOfRest(share: number): ClockLimits {
    const { timeLimit } = this.forBound(1);
    return this.forBound(timeLimit > 0 && timeLimit < Infinity ? 1 - ((1 - share) * this.secondsLeft) / timeLimit : 1);
  }

  mustStop(): boolean {
    return this.working.stop !== undefined;
  }

  /** All work beside the bound's goes through here. It is dropped if it does not stop by itself soon after it must. */
  within<Result>(work: Work<Result>): Work<Result | undefined> {
    return unlessOverdue(work, () => {
      this.tick();
      return this.working.isOverdue(true, 0);
    });
  }
}
