import fc from "fast-check";
import { expect, it } from "vitest";
import { pricingThreads } from "../../../dist/node/index.js";
import { certificateOf, fromPoints, generateInstance, lowerBound, verifyCertificate } from "../../../src/index.js";
import { Arena, wasm } from "../../../src/kernels/arena.js";
import { Dice } from "../../harness/draw.js";
import { check, listOf, matrices, pointSets, uniform } from "../../support/arbitraries.js";
import { range, valueByDefinition } from "../../support/enumerate.js";

it("prices all edges as Kruskal on all pairs does, under wild penalties and cuts", () => {
  const SIZE = 70;
  const instances = fc.oneof(pointSets(SIZE), pointSets(SIZE), matrices(SIZE));
  const combs = fc.array(fc.tuple(fc.shuffledSubarray(range(SIZE), { minLength: 20, maxLength: 50 }), uniform(0, 60)), {
    maxLength: 3,
  });
  check(
    120,
    instances,
    listOf(uniform(-40, 40), SIZE),
    fc.constantFrom(0, 0.25, 1, 1000),
    combs,
    (instance, noise, spread, drawn) => {
      const cuts = drawn.map(([cities, multiplier]) => ({
        handle: cities.slice(6),
        teeth: range(3).map((k) => [cities[k], cities[3 + k], cities[6 + k]]),
        multiplier,
      }));
      const warmStart = { penalties: noise.map((value) => value * spread), cuts, method: "cuts" };
      const result = lowerBound(instance, { method: cuts.length > 0 ? "cuts" : "greedy", iterations: 0, warmStart });
      const certificate = certificateOf(instance, result);
      expect(result.cuts.length > 0).toBe(drawn.some(([, multiplier]) => multiplier > 0));
      expect(result.value).toBeCloseTo(valueByDefinition(instance, certificate), 6);
      expect(verifyCertificate(instance, certificate)).toMatchObject({ valid: true, value: result.value });
    },
  );
});

it("does so under parity cuts that whole boxes of cities share, too", () => {
  for (const seed of range(25)) {
    const dice = new Dice(seed);
    const instance = fromPoints(range(90).map((city) => [10 * city + dice.below(30), dice.below(60)]));
    const run = (length = dice.between(2, 60), first = dice.below(90 - length)) =>
      range(length).map((step) => first + step);
    const parityCuts = range(8).map((position) => ({
      handle: run(),
      sets: dice.list(3, () => run()),
      parents: dice.list(Math.min(position, 2), () => dice.below(position)),
      multiplier: dice.below(40),
    }));
    const penalties = dice.list(90, () => dice.between(-90, 10));
    const result = lowerBound(instance, { method: "parity", iterations: 0, warmStart: { penalties, parityCuts } });
    const certificate = certificateOf(instance, result);
    expect([certificate.format, result.value]).toEqual([2, valueByDefinition(instance, certificate)]);
    expect(verifyCertificate(instance, certificate)).toMatchObject({ valid: true, value: result.value });
  }
});

it.each([
  ["one spot", () => [5, 5], 0],
  ["two spots", (city) => [100 * (city % 2), 0], 200],
  ["a line", (city) => [10 * city, 0], 2 * 10 * 399],
  ["a grid", (city) => [10 * (city % 20), 10 * Math.floor(city / 20)], 4000],
])("bounds 400 cities on %s closely", (_, place, shortest) => {
  const { bound } = lowerBound(fromPoints(range(400).map(place)), { method: "greedy" });
  expect(bound).toBeLessThanOrEqual(shortest);
  expect(bound).toBeGreaterThanOrEqual(0.999 * shortest);
});

it("gives the same result without WebAssembly", () => {
  check(
    40,
    fc.oneof(pointSets(41), matrices(41), matrices(20, true)),
    fc.constantFrom("cuts", "parity"),
    (instance, method) => {
      const outcome = () => ({ ...lowerBound(instance, { method, iterations: 200 }), seconds: 0 });
      const fast = outcome();
      expect(Arena.acquire(1).isCompiled).toBe(wasm.enabled);
      wasm.enabled = false;
      const plain = outcome();
      wasm.enabled = true;
      expect(plain).toEqual(fast);
    },
  );
});

it("does so on many cities in far groups, flat and on the globe", () => {
  const dice = new Dice(5);
  const points = range(700).map((city) => [
    20 * (city % 4) + dice.below(300) / 100,
    30 * (city % 3) + dice.below(300) / 100,
  ]);
  for (const metric of ["EXACT", "GEOM"]) {
    const instance = fromPoints(points, { metric });
    const outcome = () => ({ ...lowerBound(instance, { method: "cuts", iterations: 150 }), seconds: 0 });
    const fast = outcome();
    wasm.enabled = false;
    const plain = outcome();
    wasm.enabled = true;
    expect(plain).toEqual(fast);
    expect(verifyCertificate(instance, certificateOf(instance, fast))).toMatchObject({
      valid: true,
      value: fast.value,
    });
  }
});

it("gives the same result with threads", async () => {
  const instance = generateInstance("clustered", 12_000);
  const threads = pricingThreads(3);
  const options = { method: "parity", iterations: 150 };
  const shared = lowerBound(instance, { ...options, scanner: threads.scanner });
  await threads.close();
  const { value, penalties } = lowerBound(instance, options);
  expect([shared.value, shared.penalties]).toEqual([value, penalties]);
  expect(verifyCertificate(instance, certificateOf(instance, shared))).toMatchObject({ valid: true, value });
});
