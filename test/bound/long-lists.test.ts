import { expect, it } from "vitest";
import { certificateOf, cost, generateInstance, lowerBound, solve, verifyCertificate } from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { pairs } from "../support/enumerate.js";

it.each([1, 2, 3, 4])("prices a long list after a warm start, and takes no other edge (seed %i)", (seed) => {
  const [instance, dice] = [generateInstance("uniform", 70, seed), new Dice(seed)];
  const isKept = pairs(70).map(([u, v]) => dice.chance(cost(instance, u, v) < 120_000 ? 0.85 : 0.6));
  const [only, exclude] = [true, false].map((kept) => pairs(70).filter((_, at) => isKept[at] === kept));
  const salesmen = seed % 2 === 0 ? { depot: 0, count: 2 } : undefined;
  const warmStart = lowerBound(instance, { method: "parity", salesmen });
  const result = lowerBound(instance, { method: "parity", warmStart, only, salesmen, effort: "high" });
  const { length } = solve(instance, { exclude, salesmen });
  expect(result.candidates.usage.length).toBeLessThan(only.length / 2);
  expect([result.bound <= length, result.bound > 0.995 * length]).toEqual([true, true]);
  expect(verifyCertificate(instance, certificateOf(instance, result))).toMatchObject({
    valid: true,
    bound: result.bound,
  });
});
