/** Published optima say how good the heuristic's tours are. The limits are a little above what it reaches. */
import { expect, it } from "vitest";
import { generateInstance, knownValues, lowerBound, solve, tourLength } from "../../src/index.js";
import { symmetricForm } from "../../src/instance/symmetric-form.js";
import { TourFinder } from "../../src/tour/finder.js";
import { TourProblem } from "../../src/tour/problem.js";
import { drive } from "../../src/tree/work.js";
import { describeTsplib, readTsplib } from "../support/tsplib.js";

const percentAbove = (instance, length) => 100 * (length / knownValues(instance).optimum - 1);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function firstTour(instance, options) {
  const controller = new AbortController();
  const onProgress = ({ nodes }) => nodes > 0 && controller.abort();
  return solve(instance, { ...options, signal: controller.signal, onProgress }).length;
}

function afterTrials(instance, trials) {
  const form = symmetricForm(instance);
  const { penalties, candidates } = lowerBound(instance, { method: "greedy" });
  const problem = new TourProblem({ instance, form, include: [], exclude: [], penalties, classShift: 0 });
  let length = Infinity;
  const found = (cycle) => {
    length = tourLength(instance, form.tourOf(cycle));
  };
  drive(new TourFinder(problem, 1).search({ guides: [candidates], trials, kicks: 0.2, found, mustStop: () => false }));
  return length;
}

it("looks for a tour after the first bound, also if it has a rough one", () => {
  const instance = generateInstance("uniform", 300);
  expect(firstTour(instance, { initialTour: [...Array(300).keys()] })).toBeLessThan(1.01 * firstTour(instance));
});

describeTsplib("tours", () => {
  it.each([
    [["lin318", "pcb442", "att532", "rat783", "pr1002", "fl417"], 0.8, 0.35],
    [["ft70.atsp", "ftv170.atsp", "kro124p.atsp", "ry48p.atsp", "rbg323.atsp"], 0.65, 0.1],
  ])("on %j are on average within %s per cent at first, and %s after ten trials", (names, atFirst, later) => {
    const instances = names.map(readTsplib);
    const excess = (lengthOf) => mean(instances.map((instance) => percentAbove(instance, lengthOf(instance))));
    expect.soft(excess(firstTour)).toBeLessThan(atFirst);
    expect(excess((instance) => afterTrials(instance, 10))).toBeLessThan(later);
  });
});
