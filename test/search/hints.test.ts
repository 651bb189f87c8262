import { expect, it } from "vitest";
import { generateInstance, InputError, lowerBound, solve, verifyCertificate } from "../../src/index.js";
import { Dice, drawConditions, drawInstance, seeds } from "../harness/draw.js";
import { drawOrder } from "../harness/side-conditions.js";
import { legsOf } from "../support/enumerate.js";

it("proves the same under any hints and conditions", () => {
  let compared = 0;
  for (const seed of seeds(150)) {
    const dice = new Dice(seed);
    const size = dice.between(2, 8);
    const [instance, old] = [drawInstance(dice, size), drawConditions(dice, size)];
    const conditions = { ...old, ...dice.maybe(0.3, () => drawOrder(dice, size, old)) };
    let plain = null;
    try {
      plain = solve(instance, conditions);
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    const parent = lowerBound(instance, { ...conditions, effort: "low" });
    const penalties = parent.penalties.map(() => dice.pick(1, 1e3, 1e9) * (dice.next() - 0.5));
    const hints = {
      warmStart: dice.pick(undefined, parent, { penalties }),
      candidates: dice.edges(size, dice.below(12)),
    };
    const hinted = solve(instance, { ...conditions, ...hints, certificate: true });
    expect([seed, hinted.status, verifyCertificate(instance, hinted.certificate).valid]).toEqual([
      seed,
      plain.status,
      true,
    ]);
    if (plain.optimal)
      expect(Math.abs(hinted.length - plain.length)).toBeLessThanOrEqual(1e-9 * Math.abs(plain.length));
    compared++;
  }
  expect(compared).toBeGreaterThan(100);
});

it("has the optimal tour after the first bound if its edges are hinted", () => {
  const instance = generateInstance("uniform", 400);
  const { tour, length } = solve(instance);
  const firstLength = (candidates) => solve(instance, { candidates, gap: 1 }).length;
  expect([firstLength(undefined) > length, firstLength(legsOf(tour, {}))]).toEqual([true, length]);
});

it("names the fault of a hint", () => {
  const instance = generateInstance("uniform", 10);
  expect(() => solve(instance, { warmStart: { penalties: [1] } })).toThrow("10 penalties expected, 1 found");
  expect(() => solve(instance, { warmStart: [1] })).toThrow("or { penalties }");
  const penalties = Array(10).fill(0);
  expect(() => solve(instance, { warmStart: { penalties, parityCuts: [{}] } })).toThrow("parity cut 0 needs");
  expect(() => solve(instance, { warmStart: { penalties, parityCuts: 3 } })).toThrow("parityCuts is not a list");
  expect(() => solve(instance, { candidates: [[0, 10]] })).toThrow("candidates names vertex 10");
});
