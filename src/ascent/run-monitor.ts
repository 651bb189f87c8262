/** Counts a run's iterations, and alone decides whether it is over and why. */
import type { BestKnown } from "../relaxation/best-known.js";
import type { Clock, Stop } from "./clock.js";

export type Status =
  "converged" | "optimal" | "iteration-limit" | "time-limit" | "cutoff" | "interrupted" | "infeasible";

export interface PhaseReport {
  /** An ascent moves the penalties alone. A selection chooses the second class, and its values are not reported. */
  name: "ascent" | "selection" | "cuts";
  /** How many counts the 2-quasi-greedy solver kept exactly in each of its 1-trees: 0, 1 or 2, or more with `exactDegrees`. */
  counts: number;
  iterations: number;
}

/** About what it takes to write one vertex's part of a result. */
const CLOSING_MILLISECONDS = 0.001;

export class RunMonitor {
  private stop: Stop | undefined;
  /** The time limit has made the run shorter than it would have been. */
  private hurried: boolean = false;
  private iterationCount: number;
  private readonly entered: PhaseReport[];

  constructor(
    private readonly bestKnown: BestKnown,
    readonly clock: Clock,
    readonly iterationLimit: number,
    earlier: readonly PhaseReport[] = [],
  ) {
    this.entered = earlier.map((phase: PhaseReport): PhaseReport => ({ ...phase }));
    this.iterationCount = earlier.reduce((sum: number, { iterations }: PhaseReport): number => sum + iterations, 0);
  }

  get phases(): PhaseReport[] {
    return this.entered.filter(({ iterations }: PhaseReport): boolean => iterations > 0);
  }

  get iterations(): number {
    return this.iterationCount;
  }

  /** The run has its answer, as against having been cut short, so nothing more needs certifying. */
  get isDecided(): boolean {
    return this.bestKnown.isFinal;
  }

  /** The run is over, as far as is known without a new look at the clock. */
  get hasEnded(): boolean {
    return this.stop !== undefined || this.isDecided;
  }

  get isHurried(): boolean {
    return this.hurried;
  }

  enterPhase(name: PhaseReport["name"], counts: number): void {
    const last = this.entered.at(-1);
    if (last?.name !== name || last.counts !== counts) this.entered.push({ name, counts, iterations: 0 });
  }

  countIteration(): void {
    this.entered[this.entered.length - 1].iterations++;
    this.iterationCount++;
  }

  isOver(): boolean {
    if (!this.hasEnded) this.stop = this.clock.stop;
    return this.hasEnded;
  }

  /** True if the work under way on `size` vertices must be dropped. */
  isOverdue(size: number): boolean {
    if (!this.clock.isOverdue(this.bestKnown.bound !== undefined, CLOSING_MILLISECONDS * size)) return false;
    this.stop ??= this.clock.stop ?? "time-limit";
    return true;
  }

  /** A phase has skipped some of its iterations to keep to the time limit. */
  noteHurry(): void {
    this.hurried = true;
  }

  /** `isOnlyTour` says that the fixed edges leave no second tour. */
  status(isOnlyTour: boolean): Status {
    const { bestKnown } = this;
    if (bestKnown.refutation) return "infeasible";
    if (bestKnown.provesTour || (isOnlyTour && bestKnown.meetsTour)) return "optimal";
    if (bestKnown.reachesCutoff) return "cutoff";
    if (this.stop || this.hurried) return this.stop ?? "time-limit";
    return this.iterationLimit < Infinity && !bestKnown.isFinal ? "iteration-limit" : "converged";
  }
}
