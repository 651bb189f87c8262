import { expect, it } from "vitest";
import { cost, fromMatrix, generateInstance, lowerBound } from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { range } from "../support/enumerate.js";

/** Asked for alone, the survivors come from a scan. Asked for with the eliminated edges, they come from all pairs. */
it("finds the same survivors by a scan as by a look at all pairs, also where a vertex has more than the scan keeps", () => {
  const seen = { few: 0, crowded: 0 };
  for (const seed of range(24)) {
    const dice = new Dice(seed);
    const size = dice.between(60, 130);
    const points = generateInstance(dice.pick("uniform", "clustered"), size, seed);
    const asymmetric = seed % 3 === 2;
    const rows = range(size).map((u) =>
      range(size).map((v) => cost(points, u, v) + (asymmetric ? dice.below(999) : 0)),
    );
    const instance = seed % 3 === 0 ? points : fromMatrix(rows, { asymmetric });
    const [a, b, c, d, e] = dice.subset(size, 5);
    const conditions = asymmetric
      ? { onVertices: true }
      : dice.pick(
          {},
          {
            include: [
              [a, b],
              [b, c],
            ],
            exclude: [[d, e]],
          },
          { edgeClass: { costAtLeast: rows[a][b], count: { atLeast: 1 } } },
        );
    const options = { ...conditions, method: dice.pick("greedy", "cuts", "parity"), iterations: 300, survivors: true };
    const cutoff = lowerBound(instance, { ...options, survivors: false }).bound * dice.pick(1.003, 1.02, 1.04);
    const { survivors } = lowerBound(instance, { ...options, cutoff });
    expect(survivors).toEqual(lowerBound(instance, { ...options, cutoff, eliminated: true }).survivors);
    const ends = survivors.flat();
    seen[range(size).some((vertex) => ends.filter((end) => end === vertex).length > 25) ? "crowded" : "few"]++;
  }
  expect(Math.min(seen.few, seen.crowded)).toBeGreaterThan(3);
});
