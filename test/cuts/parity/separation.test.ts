import { expect, it } from "vitest";
import { PARITY_CUTS } from "../../../src/cuts/parity/family.js";
import { separateParity } from "../../../src/cuts/parity/separation.js";
import { windowsOf } from "../../../src/cuts/parity/windows.js";
import { Arena } from "../../../src/kernels/arena.js";
import { drive } from "../../../src/tree/work.js";
import { Dice } from "../../harness/draw.js";
import { allTours, legsOf, parityRule, range, sum } from "../../support/enumerate.js";
import { graphOf, PRISM, SPLIT_PRISM } from "../../support/graphs.js";

const SIZE = 8;
const tours = allTours(SIZE)
  .filter((tour) => tour[1] < tour[7])
  .map(legsOf);
const numbering = { toForm: Int32Array.from(range(SIZE)), fromForm: Int32Array.from(range(SIZE)) };
const PLAN = {
  arena: new Arena(),
  mergings: 3,
  bases: 3,
  costNoise: 0.2,
  heaviestOdd: 1.6,
  largestCut: 500,
  largestWindow: 100,
  leastViolation: 0.02,
  crowding: 1,
  isKnown: () => false,
};

/** A mixture of a fractional point, under any names, and of tours. */
function drawPoint(dice) {
  const x = new Map();
  const add = (u, v, value) =>
    x.set(SIZE * Math.min(u, v) + Math.max(u, v), (x.get(SIZE * Math.min(u, v) + Math.max(u, v)) ?? 0) + value);
  const [names, noise] = [dice.subset(SIZE, SIZE), 0.3 * dice.next()];
  for (const [u, v, value] of dice.pick(PRISM, SPLIT_PRISM)) add(names[u], names[v], value * (1 - noise));
  for (const [u, v] of tours[dice.below(tours.length)]) add(u, v, noise);
  return [...x].map(([key, value]) => [Math.floor(key / SIZE), key % SIZE, value]);
}

it("separates only cuts that the point violates, that every tour obeys, and whose tables follow the rule", () => {
  const seen = { first: 0, withParents: 0, inWindows: 0 };
  for (const seed of range(500)) {
    const dice = new Dice(seed);
    const point = drawPoint(dice);
    // Few cuts fit into a window of so small a graph, so most draws go there.
    const largestWindow = seed % 5 === 0 ? 100 : 7;
    let active = [];
    for (const _ of range(3)) {
      active = drive(separateParity(graphOf(SIZE, point), { ...PLAN, largestWindow, active, random: dice })).slice(
        0,
        6,
      );
      for (const cut of active) {
        const { coefficient, limit } = parityRule(PARITY_CUTS.write([{ cut, multiplier: 1 }], numbering)).at(-1);
        const { members, groups, groupCount, table } = cut.blocks[0];
        const groupOf = (vertex) => groups[members.indexOf(vertex)] ?? 0;
        const byRule = range(SIZE).map((u) => range(SIZE).map((v) => (u === v ? 0 : coefficient(u, v))));
        expect(
          range(SIZE).map((u) => range(SIZE).map((v) => (u === v ? 0 : table[groupOf(u) * groupCount + groupOf(v)]))),
        ).toEqual(byRule);
        expect(cut.limit).toBe(limit);
        expect(tours.every((legs) => sum(legs.map(([u, v]) => byRule[u][v])) <= limit)).toBe(true);
        expect(sum(point.map(([u, v, value]) => value * byRule[u][v]))).toBeGreaterThan(limit);
        seen[largestWindow < SIZE ? "inWindows" : cut.rank > 1 ? "withParents" : "first"]++;
      }
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

it("finds the comb of a point that keeps every blossom", () => {
  const [cut] = drive(separateParity(graphOf(SIZE, SPLIT_PRISM), { ...PLAN, active: [], random: new Dice(1) }));
  const { coefficient, limit } = parityRule(PARITY_CUTS.write([{ cut, multiplier: 1 }], numbering))[0];
  expect(sum(SPLIT_PRISM.map(([u, v, value]) => value * coefficient(u, v))) - limit).toBe(0.5);
});

it("puts each vertex in one window, also in a graph of several parts", () => {
  const graph = graphOf(
    200,
    range(190).map((vertex) => [vertex, vertex + 3, 1]),
  );
  const windows = windowsOf(graph, 30, new Dice(1));
  expect(windows.flatMap((window) => [...window]).sort((a, b) => a - b)).toEqual(range(200));
  expect(Math.max(...windows.map((window) => window.length))).toBeLessThanOrEqual(30);
});
