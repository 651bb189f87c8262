/** The best tour so far, and the cutoff that follows from it. */

import type { BoundResult } from "../bound/index.js";
import { Answer } from "../instance/answer.js";
import { faultUnder } from "../instance/conditions/conditions.js";
import { type CheckedConstraint, isBrokenBy } from "../instance/conditions/constraints.js";
import { onlyCycle } from "../instance/conditions/only-cycle.js";
import { InputError } from "../instance/errors.js";
import { Random } from "../instance/random.js";
import { OPTIMALITY_TOLERANCE, sumAlong } from "../instance/tour.js";
import { withoutEmptyRoutes } from "../tour/empty-routes.js";
import { firstCycle } from "../tour/first-cycle.js";
import { TourProblem } from "../tour/problem.js";
import type { SearchProblem } from "./problem.js";

export class Incumbent {
  /** In cities, and on vertices. A resumed search knows its tour only in cities. */
  tour: number[] | undefined;
  cycle: Int32Array | undefined;
  length: number = Infinity;
  /** Tours above this are not sought. */
  upperBound: number = Infinity;

  constructor(private readonly problem: SearchProblem) {
    if (problem.lazy) problem.lazy.onReturn = (constraint) => this.confirm(constraint);
  }

  /** A subproblem whose bound reaches this holds nothing that is sought. */
  get cutoff(): number {
    const { length, upperBound } = this;
    if (this.problem.form.integral)
      return Math.min(length, Math.floor(upperBound) + 1, length < Infinity ? 2 ** 53 : Infinity);
    const slack = (amount: number): number =>
      Number.isFinite(amount) ? 0.9 * OPTIMALITY_TOLERANCE * Math.abs(amount) : 0;
    return Math.min(length - slack(length), upperBound + slack(upperBound));
  }

  /** Anything may be offered: what is no tour under the conditions is passed over. False only for that. */
  offerTour(tour: number[], cycle?: Int32Array): boolean {
    const { instance, form, conditions, lazy } = this.problem;
    if (faultUnder(instance, tour, conditions)) return false;
    const length = sumAlong(instance, tour, conditions).value;
    if (length >= this.length) return true;
    if (lazy && lazy.brokenBy(tour).length > 0) return false;
    this.tour = tour;
    // A cycle through a forbidden part of a selection's form may yet list a tour.
    this.cycle = form.selection ? Int32Array.from(form.selection.cycleOf(tour)) : cycle;
    this.length = length;
    return true;
  }

  offerCycle(cycle: Int32Array): boolean {
    const {
      instance,
      form,
      conditions: { salesmen, path },
    } = this.problem;
    const tour = form.tourOf(cycle);
    if (this.offerTour(tour, cycle)) return true;
    if (salesmen && !path && !this.cycle) this.offerTour(withoutEmptyRoutes(instance, tour, salesmen.depot));
    return false;
  }

  /** The search has relied on its best tour, so no lazy constraint may rule that out. */
  private confirm(constraint: CheckedConstraint): void {
    const { instance, conditions } = this.problem;
    if (this.tour && isBrokenBy(constraint, new Answer(instance, this.tour, conditions)))
      throw new InputError(
        "option",
        `${constraint.title} rules out a tour that separate had let pass; it must return a violated constraint for every tour that does not count`,
      );
  }

  offerResult({ tour, edges }: BoundResult): void {
    if (!tour) return;
    if (edges.length < 3) this.offerTour(tour);
    else this.offerCycle(Int32Array.from(onlyCycle(edges.toReversed(), edges.length)));
  }

  /** Joins near neighbours, with no bound to guide it. The fixed edges must not contradict each other. */
  offerRoughCycle(): void {
    const { problem } = this;
    const unguided = new TourProblem({ ...problem, penalties: new Float64Array(problem.form.size), classShift: 0 });
    this.offerCycle(
      firstCycle(unguided, { ends: new Int32Array(0), usage: new Float64Array(0) }, 0, new Random(problem.seed)),
    );
  }
}
