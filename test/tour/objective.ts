import { symmetricForm } from "../../src/instance/symmetric-form.js";
import { FINE } from "../../src/kernels/tours/weights.js";
import { TourProblem } from "../../src/tour/problem.js";
import { legsOf } from "../support/enumerate.js";

export function plainProblem(instance, more = {}) {
  const form = symmetricForm(instance);
  const penalties = new Float64Array(form.size);
  return new TourProblem({ instance, form, include: [], exclude: [], penalties, classShift: 0, ...more });
}

/** What the heuristics minimise, without the kernels. */
export function objectiveOf(problem, cycle) {
  const legs = legsOf([...cycle]);
  const { least = 0, most = Infinity } = problem.counted ?? {};
  const count = legs.filter((leg) => problem.isInClass(...leg)).length;
  const missed = Math.max(0, Math.min(least, problem.size + 1) - count, count - most);
  return legs.reduce((sum, leg) => sum + problem.weight(...leg), (FINE / 2) * Math.min(problem.size, missed));
}
