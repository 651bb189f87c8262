import { describe, expect, it } from "vitest";
import { certificateOf, fromMatrix, generateInstance, lowerBound, solve, verifyCertificate } from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { allTours, legsOf, optimum, pairs, range, sum } from "../support/enumerate.js";

const method = "2-quasi-greedy";
const edgesOf = ({ handle, teeth }) =>
  [handle, ...teeth].flatMap((set) => pairs(set.length).map(([a, b]) => `${[set[a], set[b]].sort((u, v) => u - v)}`));
const expectValid = (instance, result) =>
  expect(verifyCertificate(instance, certificateOf(instance, result))).toMatchObject({
    valid: true,
    value: result.value,
  });
/** Two triangles that three short edges join, whose subtour LP has a half on each side. */
const PRISM = fromMatrix(
  range(6).map((u) => range(6).map((v) => (u === v ? 0 : u % 3 === v % 3 ? 10 : u < 3 === v < 3 ? 20 : 100))),
);
const BLOSSOM = {
  handle: [0, 1, 2],
  teeth: [
    [0, 3],
    [1, 4],
    [2, 5],
  ],
};

describe("the chosen class", () => {
  const instances = [2, 3, 4].map((seed) => generateInstance("uniform", 90, seed));

  it.each(["normal", "high"])(
    "is one class under one multiplier, which its report reproduces (%s effort)",
    (effort) => {
      const [instance] = instances;
      const result = lowerBound(instance, { method, effort });
      const { special, secondClass, cuts, value } = result;
      const edges = secondClass.blossoms.flatMap(edgesOf);
      expect([new Set(edges).size, new Set(cuts.map(({ multiplier }) => multiplier)).size]).toEqual([edges.length, 1]);
      expect(secondClass.blossoms.flatMap(({ handle, teeth }) => [handle, ...teeth].flat())).not.toContain(special);
      expectValid(instance, result);
      expect(lowerBound(instance, { method, effort, special }).value).toBe(value);
      const gain = value - lowerBound(instance, { method: "greedy" }).value;
      expect(Math.abs(lowerBound(instance, { special, blossoms: secondClass.blossoms }).value - value)).toBeLessThan(
        0.02 * gain,
      );
    },
  );

  it("is never weaker at high effort", () => {
    for (const instance of instances.slice(1))
      expect(lowerBound(instance, { method, effort: "high" }).value).toBeGreaterThanOrEqual(
        lowerBound(instance, { method }).value,
      );
  });

  it("keeps away from a special vertex that it would have held, and says so", () => {
    const [instance] = instances;
    const [special] = lowerBound(instance, { method }).secondClass.blossoms[0].teeth[0];
    const { secondClass, notes } = lowerBound(instance, { method, special });
    expect(secondClass?.blossoms.flatMap(({ handle, teeth }) => [handle, ...teeth].flat()) ?? []).not.toContain(
      special,
    );
    expect(notes).toEqual([expect.stringContaining("special vertex lies in")]);
  });

  it("is renewed in children, so that a search needs under a third of greedy's nodes", () => {
    const nodes = (own) => sum(instances.map((instance) => solve(instance, { method: own }).nodes));
    expect(nodes(method)).toBeLessThan(nodes("greedy") / 3);
  });
});

describe("the user's blossoms", () => {
  it("close the gap that they are made for", () => {
    const result = lowerBound(PRISM, { blossoms: [BLOSSOM] });
    expect(lowerBound(PRISM, { method: "greedy" }).value).toBeLessThan(optimum(PRISM) - 1);
    expect([result.method, result.secondClass.atMost, result.bound]).toEqual([method, 4, optimum(PRISM)]);
  });

  it("are refused, or else hold for every tour, whatever they are", () => {
    let accepted = 0;
    for (const seed of range(400)) {
      const dice = new Dice(seed);
      const instance = generateInstance("uniform", 8, seed);
      const blossoms = dice.list(dice.pick(1, 1, 2), () => {
        const cities = dice.subset(8, 8);
        const teeth = dice.list(dice.pick(1, 2, 3, 3, 3), (at) => [cities[dice.chance(0.9) ? at : 7], cities[4 + at]]);
        return { handle: cities.slice(0, dice.between(2, 5)), teeth };
      });
      let result = null;
      try {
        result = lowerBound(instance, {
          blossoms,
          iterations: dice.pick(0, 60),
          special: dice.maybe(0.3, () => dice.below(8)),
        });
      } catch (error) {
        expect(error.message).toMatch(/^blossom \d of \d (needs an odd|shares an edge|holds the special)/);
        continue;
      }
      if (accepted++ % 8 > 0) continue;
      const edges = new Set(blossoms.flatMap(edgesOf));
      const counts = allTours(8).map((tour) => legsOf(tour).filter((leg) => edges.has(`${leg.sort()}`)).length);
      expect(Math.max(...counts)).toBeLessThanOrEqual(result.secondClass?.atMost ?? Infinity);
      expect(result.bound).toBeLessThanOrEqual(optimum(instance));
      expectValid(instance, result);
    }
    expect(accepted).toBeGreaterThan(50);
  });

  it.each([
    [{ method: "cuts" }, "only the method 2-quasi-greedy"],
    [{ edgeClass: { costAtLeast: 50, count: 2 } }, "both be the second class"],
    [{ exactDegrees: 2 }, "one special vertex"],
  ])("do not go with %j", (options, reason) => {
    expect(() => lowerBound(PRISM, { blossoms: [BLOSSOM], ...options })).toThrow(reason);
  });
});

describe("several exact degrees", () => {
  it("raise the bound at zero penalties, and hold in its 1-tree", () => {
    const instance = generateInstance("uniform", 200);
    const results = [0, 1, 5, 20].map((exactDegrees) => lowerBound(instance, { exactDegrees, iterations: 0 }));
    for (const [at, result] of results.slice(1).entries()) expect(result.value).toBeGreaterThan(results[at].value);
    const { specials, degrees } = results[3];
    expect(specials.map((city) => degrees[city])).toEqual(Array(20).fill(2));
    expectValid(instance, results[3]);
  });

  it("give a bound under fixed edges and a class too, and say how many had to be let go", () => {
    for (const seed of range(60)) {
      const dice = new Dice(seed);
      const instance = generateInstance("uniform", 40, seed);
      const conditions = {
        include: dice.edges(40, 1),
        edgeClass: dice.maybe(0.3, () => ({
          edges: [
            [0, 1],
            [2, 3],
          ],
          count: 1,
        })),
      };
      const special = dice.subset(36, dice.between(2, 12)).map((city) => city + 4);
      const result = lowerBound(instance, { ...conditions, special, iterations: dice.pick(0, 40) });
      expectValid(instance, result);
      expect(result.notes.length > 0).toBe((result.specials?.length ?? 1) < special.length);
    }
  });
});
