import fc from "fast-check";
import { DirectedGraph, UndirectedGraph } from "graphology";
import { path } from "graphology-generators/classic/index.js";
import { describe, expect, it } from "vitest";
import {
  cost,
  fingerprint,
  fromGraph,
  fromMatrix,
  fromPoints,
  generateInstance,
  InputError,
  lowerBound,
  solve,
  tourLength,
} from "../../src/index.js";
import { boundValue } from "../../src/instance/grid.js";
import { leastCost } from "../../src/instance/least-cost.js";
import { anyInstances, check, listOf, pointSets } from "../support/arbitraries.js";
import { pairs, range } from "../support/enumerate.js";

describe("constructors", () => {
  it.each([
    [() => fromPoints([]), "empty"],
    [() => fromPoints([[0, 0], [1]]), "count"],
    [() => fromPoints([[0, "1"]]), "value"],
    [() => fromPoints([[0, Number.NaN]]), "value"],
    [() => fromPoints([[0, 1e200]]), "limit"],
    [() => fromPoints(new Array(2_000_001)), "limit"],
    [() => fromPoints([[0, 0]], { metric: "EUC" }), "option"],
    [() => fromPoints([[0, 0]], { fixedEdges: [[0, 1]] }), "vertex"],
    [() => fromMatrix(null), "value"],
    [() => fromMatrix(new Array(10_001)), "limit"],
    [
      () =>
        fromMatrix([
          [0, 1],
          [2, 0],
        ]),
      "asymmetric",
    ],
    [
      () =>
        fromMatrix([
          [0, -Infinity],
          [-Infinity, 0],
        ]),
      "value",
    ],
    [
      () =>
        fromMatrix([
          [0, 1e15],
          [1e15, 0],
        ]),
      "limit",
    ],
    [
      () =>
        tourLength(
          fromPoints([
            [0, 0],
            [1, 1],
          ]),
          [0, 0],
        ),
      "value",
    ],
  ])("raises a typed error: %s", (action, code) => {
    expect(action).toThrow(InputError);
    expect(action).toThrow(expect.objectContaining({ code }));
  });

  it("warns when rounding would flatten points in the unit square", () => {
    const points = [
      [0.1, 0.2],
      [0.4, 0.6],
      [0.9, 0.3],
    ];
    expect(fromPoints(points).warnings[0]).toContain('{ metric: "EXACT" }');
    expect(fromPoints(points, { metric: "EXACT" }).warnings).toEqual([]);
    expect(cost(fromPoints(points, { metric: "EXACT" }), 0, 1)).toBeCloseTo(0.5, 12);
  });

  it("measures GEOM in metres: a quarter of the equator", () => {
    expect(
      cost(
        fromPoints(
          [
            [0, 0],
            [0, 90],
          ],
          { metric: "GEOM" },
        ),
        0,
        1,
      ),
    ).toBe(Math.floor((6378388 * Math.PI) / 2 + 1));
  });

  it("forbids the edges that a graph lacks", () => {
    const graph = path(UndirectedGraph, 6);
    expect(lowerBound(fromGraph(graph, { weight: () => 3 })).status).toBe("infeasible");
    graph.addEdge("5", "0");
    expect(solve(fromGraph(graph, { weight: () => 3 }))).toMatchObject({ length: 18, optimal: true });
    const oneWay = path(DirectedGraph, 4);
    oneWay.addEdge("3", "0");
    expect(solve(fromGraph(oneWay, { weight: () => 1 })).tour).toEqual([0, 1, 2, 3]);
  });
});

it("never prunes by more than a cost, in any metric", () => {
  const nearby = listOf(listOf(fc.double({ min: -0.01, max: 0.01, noNaN: true }), 2), 6);
  const closeOnSphere = fc
    .tuple(nearby, fc.constantFrom("GEO", "GEOM"))
    .map(([points, metric]) => fromPoints(points, { metric }));
  check(300, fc.oneof(pointSets(6), closeOnSphere), (instance) => {
    const { formula, positions } = instance.costs.geometry;
    for (const [u, v] of pairs(6)) {
      const gaps = range(3).map((axis) => Math.abs(positions[3 * u + axis] - positions[3 * v + axis]));
      expect(leastCost(formula, ...gaps)).toBeLessThanOrEqual(cost(instance, u, v));
      expect(cost(instance, u, v)).toBe(cost(instance, v, u));
    }
  });
});

it("fingerprints the data, and not their order or name", () => {
  check(60, anyInstances(6, 6), fc.shuffledSubarray(range(6), { minLength: 6 }), (instance, order) => {
    const rebuilt = (cities, extra, name) =>
      fromMatrix(
        cities.map((u) =>
          cities.map((v) => (u + v === 1 ? Math.min(1e12, cost(instance, u, v)) + extra : cost(instance, u, v))),
        ),
        { asymmetric: instance.asymmetric, name },
      );
    expect(fingerprint(rebuilt(order, 0, "a"))).toBe(fingerprint(rebuilt(range(6), 0, "b")));
    expect(fingerprint(rebuilt(order, 1))).not.toBe(fingerprint(rebuilt(order, 0)));
  });
});

it("generates by the seed alone", () => {
  for (const kind of ["uniform", "clustered", "matrix"]) {
    expect(generateInstance(kind, 30, 5)).toEqual(generateInstance(kind, 30, 5));
    expect(fingerprint(generateInstance(kind, 30, 6))).not.toBe(fingerprint(generateInstance(kind, 30, 5)));
  }
});

it("rounds values down and whole bounds up, exactly", () => {
  expect(boundValue(6859n * 1024n, 1024, true)).toEqual({ value: 6859, bound: 6859 });
  expect(boundValue(-1025n, 1024, true)).toEqual({ value: -1025 / 1024, bound: -1 });
  expect(boundValue(2n ** 60n - 1n, 2 ** 20, false).value).toBeLessThan(2 ** 40);
  expect(boundValue(2n ** 55n + 3n, 1, true).bound).toBe(2 ** 55);
  expect(boundValue(1n, 10, false).value).toBeLessThan(0.1);
  expect(boundValue(3n, 2 ** 900, false).value).toBe(3 * 2 ** -900);
});
