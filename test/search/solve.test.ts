import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromMatrix, generateInstance, knownValues, METHODS, solve, solveAsync, tourLength } from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { LocalSearch } from "../../src/tour/local-search.js";
import { tourCosts } from "../../src/tour/tour-costs.js";
import { anyInstances, check, edgeLists, matrices, pointSets } from "../support/arbitraries.js";
import { lengthOf, optimum, range } from "../support/enumerate.js";
import { describeTsplib, readTsplib } from "../support/tsplib.js";

/** Held and Karp's dynamic programme, which reaches sizes where the search must branch. */
function optimumByProgramme(instance) {
  const { size, between } = tourCosts(instance);
  const best = new Float64Array(size << size).fill(Infinity);
  best[size] = 0;
  for (let set = 1; set < 1 << size; set += 2) {
    for (let last = 0; last < size; last++) {
      for (let next = 1; next < size && best[set * size + last] < Infinity; next++) {
        const state = (set | (1 << next)) * size + next;
        if (!(set & (1 << next))) best[state] = Math.min(best[state], best[set * size + last] + between(last, next));
      }
    }
  }
  return Math.min(...range(size).map((last) => best[((1 << size) - 1) * size + last] + between(last, 0)));
}

describe.each(METHODS)("solve with %s", (method) => {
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
        expect(solve(instance, { method, mostOpen }).length).toBeCloseTo(optimumByProgramme(instance), 6);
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

it("improves a tour by exactly the gain that its moves report, and never loses by a kick", () => {
  check(60, anyInstances(5, 30), fc.nat(), (instance, seed) => {
    const costs = tourCosts(instance);
    const cities = range(costs.size);
    const measured = (tour) =>
      tour.reduce((total, city, index) => total + costs.between(city, tour[(index + 1) % tour.length]), 0);
    const neighbours = cities.map((u) =>
      cities.filter((v) => v !== u).sort((a, b) => costs.between(u, a) - costs.between(u, b)),
    );
    const search = new LocalSearch(costs, neighbours, cities);
    let length = measured(cities) - search.descend(Infinity);
    expect(measured(search.tour.toArray())).toBeCloseTo(length, 6);
    const random = new Random(seed);
    for (const _ of range(10)) {
      search.kick(random);
      expect(search.tour.toArray().toSorted((a, b) => a - b)).toEqual(cities);
      expect(measured(search.tour.toArray())).toBeLessThanOrEqual(length + 1e-6);
      length = measured(search.tour.toArray());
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
