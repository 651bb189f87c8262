import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { searchThreads } from "../../dist/node/index.js";
import {
  ALL_METHODS,
  certificateOf,
  generateInstance,
  InputError,
  lowerBound,
  mergeProofs,
  solve,
  solveAsync,
  verifyCertificate,
} from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { legsOf, range, sameEdge } from "../support/enumerate.js";
import { exampleRunner } from "../support/examples.js";
import { describeTsplib, readTsplib } from "../support/tsplib.js";

const [instance, second] = [1, 2].map((seed) => generateInstance("uniform", 40, seed));
const budget = { costs: second, atMost: 11_000_000 };

const examples = exampleRunner();

it("solves a TSP with time windows by lazy constraints", () =>
  examples.js(readFileSync("test/bound/time-windows.example.mjs", "utf8")));

describe.each(ALL_METHODS)("%s", (method) => {
  it("prices sets from both sides on more points than one box holds, and resumes at the same value", () => {
    const [many, dice] = [generateInstance("clustered", 300), new Dice(1)];
    const left = range(300).filter((city) => many.costs.coordinates[3 * city] < 500_000);
    const constraints = [
      { inside: dice.subset(300, 40), atLeast: 20 },
      { inside: left, atMost: left.length - 12 },
    ];
    const bound = lowerBound(many, { method, effort: "low", constraints });
    expect(bound.constraints.map(({ multiplier }) => multiplier > 0)).toEqual([true, true]);
    const certificate = certificateOf(many, bound);
    expect([certificate.format, verifyCertificate(many, certificate).value]).toEqual([6, bound.value]);
    const again = lowerBound(many, { method, constraints, warmStart: bound, iterations: 0 });
    expect(again.value / bound.value).toBeGreaterThan(0.9999);
  });

  it("prices far edges with negative coefficients, on more points than one box holds", () => {
    const [many, dice] = [generateInstance("clustered", 300), new Dice(1)];
    const far = { terms: dice.edges(300, 60).map((edge) => [...edge, -0.7 - dice.next()]), atMost: -9 };
    const [free, bound] = [[], [far]].map((constraints) => lowerBound(many, { method, effort: "low", constraints }));
    expect(bound.value).toBeGreaterThan(1.01 * free.value);
    expect(verifyCertificate(many, certificateOf(many, bound))).toMatchObject({ valid: true, value: bound.value });
  });

  it("refutes constraints that no average of 1-trees keeps", () => {
    const star = { terms: range(3).map((city) => [0, city + 1, 1]), atLeast: 3 };
    for (const constraint of [star, { costs: second, atMost: 3_000_000 }]) {
      const result = lowerBound(instance, { method, constraints: [constraint] });
      expect(verifyCertificate(instance, certificateOf(instance, result))).toMatchObject({
        valid: true,
        infeasible: true,
      });
    }
  });
});

it("passes multipliers on by their coefficients", () => {
  const parent = lowerBound(instance, { constraints: [budget] });
  const constraints = [{ terms: [[0, 1, 1]], atMost: 1 }, budget];
  const child = lowerBound(instance, { constraints, warmStart: structuredClone(parent), iterations: 0 });
  expect(child.constraints.map(({ multiplier }) => multiplier)).toEqual([0, parent.constraints[0].multiplier]);
  // The added constraint changes the grid, to which the duals are rounded.
  expect(child.value / parent.value).toBeCloseTo(1, 6);
});

it("keeps conditions out of the formats that earlier checkers read", () => {
  const options = { constraints: [budget], certificate: true };
  const certificates = [certificateOf(instance, lowerBound(instance, options)), solve(instance, options).certificate];
  expect(certificates.map(({ format }) => format)).toEqual([4, 5]);
  for (const certificate of certificates)
    expect(verifyCertificate(instance, { ...certificate, format: certificate.format - 2 }).reason).toMatch(
      /has no field constraints/,
    );
});

it("forces just the edges without which the same duals reach the cutoff", () => {
  const { tour, length } = solve(instance);
  const options = { method: "greedy", cutoff: length + 1 };
  const parent = lowerBound(instance, { ...options, forced: true });
  const isNeeded = (edge) =>
    lowerBound(instance, { ...options, warmStart: parent, iterations: 0, exclude: [edge] }).bound > length;
  const isForced = (edge) => parent.forced.some((other) => sameEdge(instance, edge, other));
  expect(parent.forced.length).toBeGreaterThan(5);
  expect(parent.edges.map(isForced)).toEqual(parent.edges.map(isNeeded));
  expect(legsOf(tour).filter(isForced).length).toBe(parent.forced.length);
});

it("proves a budget under an order on threads and in shards", async () => {
  const options = { constraints: [budget], before: [[5, 9]], certificate: true };
  const { length, nodes } = solve(instance, options);
  const threaded = await solveAsync(instance, { ...options, threads: searchThreads(2) });
  const merged = mergeProofs([1, 2].map((shard) => solve(instance, { ...options, shard: [shard, 2] }).certificate));
  expect(nodes).toBeGreaterThan(2);
  for (const proof of [threaded.certificate, merged])
    expect(verifyCertificate(instance, proof)).toMatchObject({ optimal: true, length });
}, 120_000);

describe("separate", () => {
  it.each([lowerBound, solve])("passes its exception on unchanged", (call) => {
    const error = new RangeError("mine");
    const separate = () => {
      throw error;
    };
    expect(() => call(instance, { separate })).toThrow(error);
  });

  it("is named in the verdict, and is needed to go on", () => {
    const [edge] = legsOf(solve(instance).tour);
    const separate = () => [{ terms: [[...edge, 1]], atMost: 0 }];
    const { length, certificate } = solve(instance, { separate, certificate: true });
    expect(length).toBe(solve(instance, { exclude: [edge] }).length);
    expect(verifyCertificate(instance, certificate).holdsFor).toMatch(/rests on those/);
    expect(() => solve(instance, { resume: certificate })).toThrow(/separate/);
  });

  it("must not take a tour back", () => {
    let passed: number[] | undefined;
    const separate = ({ tour }) => {
      passed = tour ?? passed;
      return tour || !passed ? [] : [{ terms: legsOf(passed).map((leg) => [...leg, 1]), atMost: 39 }];
    };
    expect(() => solve(instance, { separate, constraints: [budget] })).toThrow(/had let pass/);
  });
});

it.each([
  [{ terms: [[0, 40, 1]], atMost: 1 }, /constraint 1: .*vertex 40/],
  [{ terms: [[0, 1]], atMost: 1 }, /constraint 1: the term/],
  [{ terms: [[0, 1, Number.NaN]], atMost: 1, name: "tolls" }, /"tolls": the coefficient/],
  [{ terms: [] }, /needs atLeast or atMost/],
  [{ terms: [], atLeast: 1, atmost: 2 }, /unknown field "atmost"/],
  [{ terms: [], atLeast: 3, atMost: 2 }, /is above atMost/],
  [{ costs: generateInstance("uniform", 5), atMost: 2 }, /for 5 cities/],
  [null, /must be an object/],
])("refuses a bad constraint, and says %#", (bad, reason) => {
  for (const call of [lowerBound, solve]) {
    expect(() => call(instance, { constraints: [budget, bad] })).toThrow(InputError);
    expect(() => call(instance, { constraints: [budget, bad] })).toThrow(reason);
  }
});

describeTsplib("published values", () => {
  it("reaches the subtour LP under a budget, and proves the optimum", () => {
    const [kroA, constraints] = [readTsplib("kroA100"), [{ costs: readTsplib("kroB100"), atMost: 25_000 }]];
    expect(lowerBound(kroA, { method: "greedy", constraints }).value / 118_102.2).toBeCloseTo(1, 4);
    expect(solve(kroA, { constraints })).toMatchObject({ optimal: true, length: 119_902 });
  });

  it.each([
    ["ESC25.sop", 1658.6, 1681],
    ["ry48p.4.sop", 29_077.5, 31_446],
  ])("comes close to the LP on %s, and proves it", (name, lp, optimum) => {
    expect(lowerBound(readTsplib(name), { method: "parity" }).value).toBeGreaterThan(0.995 * lp);
    expect(solve(readTsplib(name))).toMatchObject({ optimal: true, length: optimum });
  });
});
