import { expect, it } from "vitest";
import { cost, fromMatrix, generateInstance, lowerBound, solve, verifyCertificate } from "../../src/index.js";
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
      ? { onVertices: dice.chance(0.5) }
      : dice.pick(
          {},
          { salesmen: { depot: a, count: 2 } },
          { path: { start: a } },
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

it("lists survivors and forced edges past 5,000 points, and leaves them out where too many survive", () => {
  const instance = generateInstance("uniform", 5200);
  const warmStart = lowerBound(instance, { method: "greedy", effort: "low" });
  const ask = (slack, more) =>
    lowerBound(instance, { method: "greedy", warmStart, iterations: 0, cutoff: warmStart.value + slack, ...more });
  const { survivors, forced, value } = ask(2000, { survivors: true, forced: true });
  const { ends, reducedCosts } = ask(2000, { nearest: 30 }).nearest;
  const near = [...reducedCosts.keys()].filter((edge) => value + reducedCosts[edge] <= Math.ceil(value + 2000) - 1);
  expect(new Set(survivors.map(String))).toEqual(
    new Set(near.map((edge) => `${ends[2 * edge]},${ends[2 * edge + 1]}`)),
  );
  expect(forced.length).toBeGreaterThan(1000);
  const wide = ask(1e6, { survivors: true, forced: true, mostSurvivors: 50_000 });
  expect([wide.survivors, wide.forced, wide.hasTooManySurvivors]).toEqual([undefined, undefined, true]);
  expect(() => lowerBound(generateInstance("uniform", 9000), { cutoff: 1, eliminated: true })).toThrow(
    "ask for survivors",
  );
});

it("rules out the same edges in the checker by boxes as by all pairs", () => {
  const points = generateInstance("uniform", 250);
  const matrix = fromMatrix(range(250).map((u) => range(250).map((v) => cost(points, u, v))));
  const { certificate } = solve(points, { method: "greedy", untilOpen: 6, certificate: true });
  const { certificate: strong } = solve(points, { method: "2-quasi-greedy", untilOpen: 6, certificate: true });
  expect(strong.nodes.some(({ ruleOutAt }) => ruleOutAt)).toBe(true);
  for (const proof of [certificate, strong])
    expect(verifyCertificate(matrix, { ...proof, fingerprint: undefined })).toEqual(verifyCertificate(points, proof));
});
