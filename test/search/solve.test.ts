import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  ALL_METHODS,
  fromMatrix,
  fromPoints,
  generateInstance,
  knownValues,
  solve,
  solveAsync,
  tourLength,
  verifyCertificate,
} from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { shortest as byProgramme, inexact } from "../harness/optimum.js";
import { anyInstances, check, edgeLists, matrices, pointSets } from "../support/arbitraries.js";
import { lengthOf, optimum, range } from "../support/enumerate.js";
import { describeTsplib, readTsplib } from "../support/tsplib.js";

describe.each(ALL_METHODS)("solve with %s", (method) => {
  it("is exact against enumeration, with fixed edges and asymmetric costs", () => {
    const fixed = anyInstances(2, 8).chain((instance) =>
      edgeLists(instance.dimension, 2).map((fixedEdges) => ({ ...instance, fixedEdges })),
    );
    check(120, fixed, (instance) => {
      const shortest = optimum(instance);
      const result = solve(instance, { method });
      if (shortest === Infinity)
        return void expect(result).toMatchObject({ status: "infeasible", bound: Infinity, optimal: false, tour: [] });
      expect(result.optimal).toBe(true);
      expect(tourLength(instance, result.tour)).toBe(result.length);
      expect(result.length).toBeCloseTo(shortest, 8);
      expect(result.bound).toBeLessThanOrEqual(result.length);
      expect(result.bound).toBeCloseTo(shortest, 6);
    });
  });

  it("is exact against the dynamic programme, also when it has no room for open nodes", () => {
    check(
      25,
      fc.oneof(pointSets(14), matrices(14), matrices(14, true)),
      fc.constantFrom(1, 100),
      (instance, mostOpen) => {
        const best = byProgramme(instance);
        expect(solve(instance, { method, mostOpen }).length).toBeCloseTo(
          best === undefined ? Infinity : inexact(best),
          6,
        );
      },
    );
  });
});

it("proves real-valued tours whose grid sums are past the exact range of a double", () => {
  for (const seed of range(6)) {
    const random = new Random(seed);
    const noise = range(80).map(() => range(80).map(() => random.below(1000)));
    const shifted = (offset) =>
      fromMatrix(noise.map((row, u) => row.map((entry, v) => offset + (u < v ? entry : noise[v][u]))));
    const result = solve(shifted(100_000.3));
    expect([result.optimal, result.length]).toEqual([
      true,
      expect.closeTo(solve(shifted(0)).length + 80 * 100_000.3, 5),
    ]);
  }
});

describe("limits", () => {
  const instance = generateInstance("uniform", 90, 2);
  const { length, nodes } = solve(instance, { method: "greedy" });

  it("branches to the length that cuts prove", () => {
    expect(nodes).toBeGreaterThan(3);
    expect(solve(instance).length).toBe(length);
  });

  it("finds a tour at the upper bound, and survives one that is too low", () => {
    expect(solve(instance, { upperBound: length })).toMatchObject({ length, optimal: true, notes: [] });
    expect(solve(instance, { method: "greedy", upperBound: length - 50_000 })).toMatchObject({
      length,
      optimal: true,
      notes: [expect.stringContaining("upper bound")],
    });
  });

  it("gives a tour, a valid bound and the gap when stopped", async () => {
    const controller = new AbortController();
    const stopped = await solveAsync(instance, {
      method: "greedy",
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    for (const [result, status] of [
      [stopped, "interrupted"],
      [solve(instance, { timeLimit: 0 }), "time-limit"],
    ]) {
      expect(result).toMatchObject({
        status,
        optimal: false,
        length: tourLength(instance, result.tour),
        gap: (result.length - result.bound) / result.length,
      });
      expect(result.bound).toBeLessThanOrEqual(length);
    }
  });
});

describeTsplib("published optima", () => {
  it.each(["gr48", "gr96", "kroB100", "ch130", "ftv35.atsp", "ry48p.atsp"])("proves %s", (name) => {
    const instance = readTsplib(name);
    const result = solve(instance);
    expect([result.optimal, lengthOf(instance, result.tour)]).toEqual([true, knownValues(instance).optimum]);
  });
});

it("proves collinear and coincident cities in one node", () => {
  const { coordinates } = generateInstance("uniform", 300).costs;
  const along = Array.from({ length: 300 }, (_, city) => coordinates[3 * city] / 7e5);
  const line = fromPoints(
    along.map((x) => [3 * x, 4 * x]),
    { metric: "EXACT" },
  );
  const spots = Array.from({ length: 8 }, (_, spot) => [0, 8].map((skip) => Math.round(200 * along[spot + skip])));
  const stacked = fromPoints(
    along.map((_, city) => spots[city % 8]),
    { metric: "CEIL_2D" },
  );
  const lengths = [
    10 * (Math.max(...along) - Math.min(...along)),
    solve(fromPoints(spots, { metric: "CEIL_2D" })).length,
  ];
  for (const [index, instance] of [line, stacked].entries()) {
    const result = solve(instance, { certificate: true, timeLimit: 60 });
    expect([result.nodes, result.length]).toEqual([1, expect.closeTo(lengths[index], 9)]);
    expect(verifyCertificate(instance, result.certificate).optimal).toBe(true);
  }
});
