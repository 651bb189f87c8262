import { expect, it } from "vitest";
import { cost, fromMatrix, generateInstance, lowerBound, solve, tourLength } from "../../src/index.js";
import { placesToDraw, runView } from "../../src/report/index.js";
import { pairs, range } from "../support/enumerate.js";

const plane = generateInstance("clustered", 60);
const scattered = generateInstance("matrix", 80, 4);
const matrixOf = (costOf, asymmetric = false) =>
  fromMatrix(
    range(60).map((u) => range(60).map((v) => (u === v ? 0 : costOf(u, v)))),
    { asymmetric },
  );
const oneWay = matrixOf((u, v) => cost(plane, u, v) + (u < v ? 0 : 900 * ((u * v) % 7)), true);

it.each([
  ["all costs", (u, v) => cost(plane, u, v)],
  ["the short ones alone", (u, v) => (cost(plane, u, v) < 450_000 ? cost(plane, u, v) : Infinity)],
  ["a huge cost for the long ones", (u, v) => (cost(plane, u, v) < 450_000 ? cost(plane, u, v) : 1e12)],
])("lays a matrix out as the plane that it came from, given %s", (_, costOf) => {
  const { points, source } = placesToDraw(matrixOf(costOf));
  const apart = (u, v) => Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]);
  const sum = (term) => pairs(60).reduce((total, [u, v]) => total + term(apart(u, v), cost(plane, u, v)), 0);
  const cosine = sum((a, b) => a * b) / Math.sqrt(sum((a) => a * a) * sum((_, b) => b * b));
  expect([source, cosine > 0.98]).toEqual(["costs", true]);
});

it.each([1, 2, 3])("gives places to %i cities that all coincide", (size) => {
  const { points } = placesToDraw(fromMatrix(range(size).map(() => range(size).map(() => 0))));
  expect(points.flat().filter(Number.isFinite)).toHaveLength(2 * size);
});

it("shows each iteration the 1-tree and the penalties that give its estimate", () => {
  const errors = [];
  const onIteration = ({ estimate, tree }) => {
    const { edges, penalties } = tree();
    const weight = edges.reduce((sum, [u, v]) => sum + cost(plane, u, v) + penalties[u] + penalties[v], 0);
    errors.push(Math.abs(weight - 2 * penalties.reduce((sum, penalty) => sum + penalty) - estimate));
  };
  lowerBound(plane, { method: "greedy", iterations: 50, onIteration });
  expect([errors.length, Math.max(...errors) < 1]).toEqual([50, true]);
});

it.each([
  ["symmetric", generateInstance("uniform", 150, 3)],
  [
    "asymmetric",
    fromMatrix(
      range(40).map((u) => range(40).map((v) => (u === v ? 0 : cost(scattered, u, 40 + v)))),
      { asymmetric: true },
    ),
  ],
])("keeps the second class's count in every view: %s", (_, instance) => {
  const views = [];
  const result = lowerBound(instance, { method: "2-quasi-greedy", onIteration: (info) => views.push(info.tree()) });
  const classes = [...views, runView(instance, result)].flatMap(({ secondClass }) => secondClass ?? []);
  expect(views.every(({ edges }) => edges.length === instance.dimension)).toBe(true);
  expect([classes.length > 0, classes.filter(({ count, atMost }) => count > atMost)]).toEqual([true, []]);
});

it("reports ever shorter tours, and the best one last", () => {
  const lengths = [];
  const onTour = (tour, length) => lengths.push(tourLength(oneWay, tour) === length && length);
  const { length } = solve(oneWay, { onTour });
  expect([lengths.at(-1), lengths]).toEqual([length, [...new Set(lengths)].sort((a, b) => b - a)]);
});

it("shows a whole 1-tree also in the iteration whose pricing ends the run", () => {
  const small = generateInstance("uniform", 30, 0);
  const warmStart = lowerBound(small, { method: "parity" });
  for (const edge of warmStart.edges) {
    const onIteration = ({ tree }) => expect(new Set(tree().edges.flat())).toEqual(new Set(small.ids.keys()));
    lowerBound(small, { method: "parity", warmStart, exclude: [edge], onIteration });
  }
});
