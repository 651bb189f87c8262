import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as library from "../../../src/matroid/index.js";
import { check, listOf, uniform } from "../../support/arbitraries.js";
import { isForest, range, subsets, sum } from "../../support/enumerate.js";

const SIZE = 9;
const multigraphs = listOf(listOf(uniform(0, 5), 2), SIZE);

function determinant(rows) {
  if (rows.length === 0) return 1;
  return sum(
    rows[0].map(
      (entry, column) => (-1) ** column * entry * determinant(rows.slice(1).map((row) => row.toSpliced(column, 1))),
    ),
  );
}

/** Each kind gives a matroid, and a test of independence that owes nothing to it. */
const KINDS = {
  graphic: multigraphs.map((edges) => [library.graphicMatroid(6, edges), (set) => isForest(set.map((e) => edges[e]))]),
  "1-tree": multigraphs
    .map((edges) => edges.map(([u, v]) => [u, u + v === 0 ? 1 : v]))
    .map((edges) => [
      library.oneTreeMatroid(6, edges, 0),
      (set) =>
        set.filter((e) => edges[e].includes(0)).length <= 2 &&
        isForest(set.map((e) => edges[e]).filter((edge) => !edge.includes(0))),
    ]),
  uniform: uniform(0, SIZE).map((rank) => [library.uniformMatroid(SIZE, rank), (set) => set.length <= rank]),
  partition: fc
    .tuple(listOf(uniform(0, 2), SIZE), listOf(uniform(0, 2), 3))
    .map(([blocks, capacities]) => [
      library.partitionMatroid(blocks, capacities),
      (set) => capacities.every((capacity, block) => set.filter((e) => blocks[e] === block).length <= capacity),
    ]),
  linear: listOf(listOf(fc.constantFrom(0, 0, 1, -1, 2, 0.5), 4), SIZE).map((vectors) => [
    library.linearMatroid(vectors),
    (set) =>
      set.length <= 4 &&
      determinant(set.map((a) => set.map((b) => sum(vectors[a].map((entry, axis) => entry * vectors[b][axis]))))) !== 0,
  ]),
  "user-defined": multigraphs.map((edges) => {
    const isIndependent = (set) => set.length <= 4 && isForest(set.map((e) => edges[e]));
    return [{ size: SIZE, isIndependent }, isIndependent];
  }),
};

const weightLists = fc
  .constantFrom(
    uniform(0, 2),
    uniform(-9, 9),
    uniform(-6, 6).map((value) => value / 10),
  )
  .chain((weight) => listOf(weight, SIZE));
const counts = fc.oneof(
  uniform(0, 3),
  fc.constant(undefined),
  uniform(0, 3).map((atMost) => ({ atMost })),
  uniform(0, 3).map((atLeast) => ({ atLeast })),
  fc.tuple(uniform(0, 2), uniform(0, 2)).map(([atLeast, more]) => ({ atLeast, atMost: atLeast + more })),
);
const meets = (value, count) =>
  typeof count === "number" ? value === count : value >= (count?.atLeast ?? 0) && value <= (count?.atMost ?? SIZE);
const lightest = (bases) => Math.min(...bases.map((base) => base.weight));

function cases(kind) {
  return fc.tuple(kind, weightLists, listOf(uniform(0, 2), SIZE)).map(([[matroid, independent], weights, classes]) => {
    const members = (index, set = range(SIZE)) => set.filter((element) => classes[element] === index);
    let rank = SIZE;
    while (![...subsets(range(SIZE), rank)].some(independent)) rank--;
    const bases = [...subsets(range(SIZE), rank)].filter(independent).map((elements) => ({
      elements,
      weight: sum(elements.map((element) => weights[element])),
      k1: members(1, elements).length,
      k2: members(2, elements).length,
    }));
    return { problem: { matroid, weights, class1: members(1), class2: members(2) }, bases };
  });
}

describe.each(Object.entries(KINDS))("%s matroids against enumeration", (_, kind) => {
  it("finds a lightest base", () => {
    check(
      40,
      cases(kind),
      ({ problem, bases }) => void expect(library.greedy(problem).weight).toBeCloseTo(lightest(bases), 9),
    );
  });

  it("meets exact counts and ranges, with dual values that make the base a greedy optimum", () => {
    check(250, cases(kind), counts, counts, ({ problem, bases }, k1, k2) => {
      const allowed = bases.filter((base) => meets(base.k1, k1) && meets(base.k2, k2));
      const result = library.twoQuasiGreedy(problem, { k1, k2 });
      expect(result.feasible).toBe(allowed.length > 0);
      if (!result.feasible) return void expect(result.reason).toContain(`class ${result.faultyClass}`);
      expect(allowed.map((base) => base.elements)).toContainEqual(result.elements);
      expect(result.weight).toBeCloseTo(lightest(allowed), 9);
      const shifted = (base) => base.weight + result.shifts[0] * base.k1 + result.shifts[1] * base.k2;
      expect(shifted(result)).toBeCloseTo(Math.min(...bases.map(shifted)), 9);
      expect(shifted(result)).toBeCloseTo(
        Math.max(...allowed.map((base) => shifted({ ...base, weight: result.weight }))),
        9,
      );
      const replayed = new Set(library.greedy(problem).elements);
      for (const { drop, add } of result.trace.flatMap((step) => step.exchanges)) replayed.add(add).delete(drop);
      expect([...replayed].sort()).toEqual(result.elements);
    });
  });

  it("does so on up to six classes, and tests and improves any base there", () => {
    const classLists = uniform(1, 5).chain((last) => listOf(uniform(0, last), SIZE));
    const wanted = listOf(fc.oneof(fc.constant(undefined), fc.constant("met"), fc.constant("met"), counts), 6);
    check(
      850,
      cases(kind),
      classLists,
      wanted,
      fc.nat(),
      ({ problem: { matroid, weights }, bases }, classes, drawn, pick) => {
        const problem = { matroid, weights, classes };
        const countsOf = ({ elements }) =>
          range(6).map((index) => elements.filter((element) => classes[element] === index).length);
        const start = bases[pick % bases.length];
        const peers = bases.filter((base) => `${countsOf(base)}` === `${countsOf(start)}`);
        const improved = library.improveBase(problem, start.elements);
        expect(peers.map((base) => base.elements)).toContainEqual(improved.elements);
        expect(improved.weight).toBeCloseTo(lightest(peers), 9);
        if (weights.every(Number.isInteger))
          expect(library.testOptimality(problem, start.elements).optimal).toBe(start.weight === lightest(peers));

        const limits = drawn.map((count, index) => (count === "met" ? countsOf(start)[index] : count));
        const allowed = bases.filter((base) => countsOf(base).every((count, index) => meets(count, limits[index])));
        const result = library.constrainedBase(problem, { ...limits });
        expect(result.feasible).toBe(allowed.length > 0);
        if (!result.feasible) return void expect(limits[result.faultyClass]).toBeDefined();
        expect(allowed.map((base) => base.elements)).toContainEqual(result.elements);
        expect([result.weight, result.counts]).toEqual([expect.closeTo(lightest(allowed), 9), countsOf(result)]);
        const shiftOf = (base) => sum(countsOf(base).map((count, index) => count * result.shifts[index]));
        expect(result.weight + shiftOf(result)).toBeCloseTo(
          Math.min(...bases.map((base) => base.weight + shiftOf(base))),
          9,
        );
        expect(shiftOf(result)).toBeCloseTo(Math.max(...allowed.map(shiftOf)), 9);
      },
    );
  });

  it("walks the whole table, which is convex in each direction", () => {
    check(60, cases(kind), ({ problem, bases }) => {
      const table = library.weightTable(problem);
      const at = (k1, k2) => table.find((entry) => entry.k1 === k1 && entry.k2 === k2)?.weight ?? Infinity;
      expect(table.length).toBe(new Set(bases.map((base) => `${base.k1},${base.k2}`)).size);
      for (const { k1, k2, weight } of table) {
        expect(weight).toBeCloseTo(lightest(bases.filter((base) => base.k1 === k1 && base.k2 === k2)), 9);
        for (const [a, b] of [
          [1, 0],
          [0, 1],
          [1, -1],
        ])
          expect(at(k1 - a, k2 - b) + at(k1 + a, k2 + b)).toBeGreaterThanOrEqual(2 * weight - 1e-9);
      }
    });
  });

  it("tests any base for optimality, and improves it to an optimal one", () => {
    check(150, cases(kind), fc.nat(), ({ problem, bases }, pick) => {
      const start = bases[pick % bases.length];
      const peers = bases.filter((base) => base.k1 === start.k1 && base.k2 === start.k2);
      const { optimal, exchanges } = library.testOptimality(problem, start.elements);
      // Sums of tenths that are equal on paper may differ in the last bit.
      if (start.weight > lightest(peers) + 1e-9 || problem.weights.every(Number.isInteger))
        expect(optimal).toBe(start.weight === lightest(peers));
      const next = start.elements
        .map((element) => exchanges.find(({ drop }) => drop === element)?.add ?? element)
        .sort();
      expect(peers.find((base) => `${base.elements}` === `${next}`).weight).toBeLessThanOrEqual(start.weight + 1e-9);
      const improved = library.improveBase(problem, start.elements);
      expect(peers.map((base) => base.elements)).toContainEqual(improved.elements);
      expect(improved.weight).toBeCloseTo(lightest(peers), 9);
    });
  });
});
