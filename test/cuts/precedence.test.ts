import { expect, it, vi } from "vitest";
import * as separation from "../../src/cuts/precedence/separation.js";
import { fromMatrix, lowerBound, solve } from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { range, sum } from "../support/enumerate.js";

it("closes most of the gap that an order opens, in 1,000 iterations", () => {
  const problems = range(6).map((seed) => {
    const dice = new Dice(seed);
    const rows = range(16).map((u) => range(16).map((v) => (u === v ? 0 : dice.below(1000))));
    const before = dice.list(12, () =>
      dice
        .subset(15, 2)
        .sort((a, b) => a - b)
        .map((city) => city + 1),
    );
    return [fromMatrix(rows, { asymmetric: true }), { before, first: 0 }];
  });
  const total = () =>
    sum(
      problems.map(([instance, order]) => lowerBound(instance, { ...order, method: "greedy", iterations: 1000 }).value),
    );
  const [shortest, separated] = [sum(problems.map((problem) => solve(...problem).length)), total()];
  const idle = { interval: Infinity, idleRounds: 1, owns: () => false };
  const spy = vi.spyOn(separation, "precedenceSeparator").mockReturnValue(idle);
  const without = total();
  spy.mockRestore();
  expect(separated).toBeLessThanOrEqual(shortest);
  expect((separated - without) / (shortest - without)).toBeGreaterThan(0.5);
});
