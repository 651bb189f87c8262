/**
 * When to price, and which point to trust. Pricing comes sooner when the candidates' value was too high by more than
 * the jitter, and the ascent goes back to its best certified point when missing edges have led it astray.
 */
export interface Valued<Point> {
  readonly point: Point;
  readonly value: number;
}

export class PricingPlan<Point> {
  /** The best point that is certified, and the best since the last pricing. */
  private anchor: Valued<Point> | undefined;
  private pending: Valued<Point> | undefined;
  private stagesSincePricing: number = 0;

  constructor(
    private interval: number,
    private readonly longestInterval: number,
  ) {}

  /** Counts a stage. True if it is time to price. */
  countStage(): boolean {
    return ++this.stagesSincePricing >= this.interval;
  }

  noteUnpriced(estimate: number, save: () => Point): void {
    if (estimate > (this.pending?.value ?? -Infinity)) this.pending = { point: save(), value: estimate };
  }

  /** Returns the point to go back to, if the ascent has gone astray. */
  notePriced(estimate: number, value: number, jitter: number, save: () => Point): Valued<Point> | undefined {
    const misled = estimate - value > jitter / 2;
    this.interval = misled ? Math.ceil(this.interval / 2) : Math.min(this.longestInterval, 2 * this.interval);
    this.stagesSincePricing = 0;
    this.pending = undefined;
    if (!this.anchor || value >= this.anchor.value) this.anchor = { point: save(), value };
    return estimate - value > jitter && this.anchor.value - value > jitter ? this.anchor : undefined;
  }

  /** The best point of the phase, and whether it has yet to be certified. */
  get finish(): { point: Point | undefined; unsettled: boolean } {
    const unsettled = this.pending !== undefined && this.pending.value > (this.anchor?.value ?? -Infinity);
    return { point: (unsettled ? this.pending : this.anchor)?.point, unsettled };
  }
}
