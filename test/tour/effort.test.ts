/** What each heuristic achieves with a fixed amount of work, against proved optima. */
import { expect, it } from "vitest";
import { cost, fromMatrix, generateInstance, lowerBound, solve, tourLength } from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { symmetricForm } from "../../src/instance/symmetric-form.js";
import { Breeder, wideEdges } from "../../src/tour/breeder.js";
import { ConstrainedSearch } from "../../src/tour/constrained-search.js";
import { lightestEdges, Neighbours } from "../../src/tour/neighbours.js";
import { beamCycle } from "../../src/tour/ordered-beam.js";
import { TourProblem } from "../../src/tour/problem.js";
import { softAssignment } from "../../src/tour/soft-assignment.js";
import { drive } from "../../src/tree/work.js";
import { Dice } from "../harness/draw.js";
import { allTours, legsOf, range, sum } from "../support/enumerate.js";

function problemOf(instance, penalties, routing) {
  const form = symmetricForm(instance, routing);
  const setting = { instance, form, include: [], exclude: [], penalties: penalties ?? Array(form.size).fill(0) };
  const lengthOf = (cycle) => tourLength(instance, form.tourOf(cycle));
  return { form, lengthOf, problem: new TourProblem({ ...setting, classShift: 0 }) };
}

it.each([1, 2, 3])(
  "breeds 60 tours of 400 cities to within 0.05% of the optimum, which none is near (seed %i)",
  (seed) => {
    const instance = generateInstance("uniform", 400, seed);
    const { penalties, candidates } = lowerBound(instance, { method: "greedy" });
    const { problem, lengthOf } = problemOf(instance, penalties);
    const breeder = new Breeder(problem, drive(wideEdges(problem, candidates)), new Random(seed));
    const breeding = { found() {}, mustStop: () => false };
    const starts = drive(breeder.starts(60, breeding));
    const { length } = solve(instance);
    const excess = (cycles) => 100 * (Math.min(...cycles.map(lengthOf)) / length - 1);
    expect(excess(starts)).toBeGreaterThan(0.5);
    expect(excess(drive(breeder.breed(starts, breeding)))).toBeLessThan(0.05);
  },
);

it("comes within 3% of the best tour under a budget in 1,000 kicks, from a tour far over it", () => {
  const excesses = [1, 2, 3].map((seed) => {
    const [instance, other] = [seed, 10 + seed].map((own) => generateInstance("uniform", 30, own));
    const free = solve(instance).tour;
    const limit = Math.round(0.6 * tourLength(other, free));
    const { problem, lengthOf } = problemOf(instance);
    const everyEdge = range(30).flatMap((u) => range(u).flatMap((v) => [u, v]));
    const neighbours = new Neighbours(
      problem,
      [{ ends: Int32Array.from(everyEdge), usage: new Float64Array(435) }],
      12,
    );
    const load = { limit, fine: problem.scale, coefficient: (u, v) => cost(other, u, v) };
    const found = [];
    const search = new ConstrainedSearch(problem, neighbours, [load], (cycle) => found.push(cycle.slice()));
    const start = Int32Array.from(free);
    drive(search.run(start, 1000, 0.15 * problem.typicalWeight(start), new Random(seed), () => false));
    expect(found.filter((cycle) => tourLength(other, [...cycle]) > limit)).toEqual([]);
    const { length } = solve(instance, { constraints: [{ costs: other, atMost: limit }] });
    return 100 * (Math.min(...found.map(lengthOf)) / length - 1);
  });
  expect(Math.max(...excesses)).toBeLessThan(3);
});

function beamOf(problem, width) {
  const neighbours = new Neighbours(problem, [drive(lightestEdges(problem, 10))], 10);
  return drive(beamCycle(problem, problem.form.order, drive(softAssignment(problem, neighbours, 0.35)), width));
}

it("keeps an order with a beam of any width, and is exact with one that holds every way", () => {
  const totals = [1, 8, 200].map(() => []);
  const shortest = range(12).map((seed) => {
    const dice = new Dice(seed);
    const rows = range(8).map((u) => range(8).map((v) => (u === v ? 0 : dice.below(100))));
    const instance = fromMatrix(rows, { asymmetric: true });
    const before = dice.list(3, () =>
      dice
        .subset(7, 2)
        .sort()
        .map((city) => city + 1),
    );
    const keepsOrder = (tour) => before.every(([a, b]) => tour.indexOf(a) < tour.indexOf(b));
    const { problem, form, lengthOf } = problemOf(instance, undefined, { before, first: 0 });
    for (const [at, width] of [1, 8, 200].entries()) {
      const cycle = beamOf(problem, width);
      expect(keepsOrder(form.tourOf(cycle))).toBe(true);
      totals[at].push(lengthOf(cycle));
    }
    return Math.min(
      ...allTours(8)
        .filter(keepsOrder)
        .map((tour) => sum(legsOf(tour).map(([u, v]) => rows[u][v]))),
    );
  });
  expect(totals[2]).toEqual(shortest);
  expect(sum(totals[1])).toBeLessThan(1.05 * sum(shortest));
  expect(sum(totals[0])).toBeGreaterThan(sum(totals[1]));
});

it("leaves the last stops good arcs, so a beam of 300 ways comes within 6% of the optimum on random costs", () => {
  const excesses = range(4).map((seed) => {
    const dice = new Dice(seed);
    const rows = range(60).map((u) => range(60).map((v) => (u === v ? 0 : dice.below(500))));
    const instance = fromMatrix(rows, { asymmetric: true });
    const before = [[1, 2]];
    const { problem, lengthOf } = problemOf(instance, undefined, { before, first: 0 });
    return 100 * (lengthOf(beamOf(problem, 300)) / solve(instance, { before }).length - 1);
  });
  expect(sum(excesses) / excesses.length).toBeLessThan(6);
});
