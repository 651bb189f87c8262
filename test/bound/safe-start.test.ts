import { expect, it } from "vitest";
import { generateInstance, lowerBound } from "../../src/index.js";
import { Dice } from "../harness/draw.js";

it.each(["uniform", "clustered", "matrix"])(
  "ends as a cold run does from any penalties, and soon from good ones (%s)",
  (kind) => {
    const [instance, dice, method] = [generateInstance(kind, 200), new Dice(1), "greedy"];
    const cold = lowerBound(instance, { method });
    const changed = (change) => cold.penalties.map(change);
    const poor = [
      ...[0, 0.5, -1, 1000].map((factor) => ({ penalties: changed((penalty) => factor * penalty) })),
      { penalties: changed((penalty) => 2 * dice.next() * penalty) },
      { ...cold, penalties: changed(() => 0) },
      lowerBound(instance, { method, iterations: 0 }),
    ];
    for (const warmStart of poor)
      expect(lowerBound(instance, { method, warmStart }).value).toBeGreaterThan(0.9999 * cold.value);
    const good = lowerBound(instance, { method, warmStart: { penalties: cold.penalties } });
    expect([good.iterations < cold.iterations / 2, good.notes]).toEqual([true, []]);
  },
);
