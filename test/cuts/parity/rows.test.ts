import { expect, it } from "vitest";
import { setsOf } from "../../../src/cuts/parity/parity-cut.js";
import { Rows, slackOf } from "../../../src/cuts/parity/rows.js";
import { separateParity } from "../../../src/cuts/parity/separation.js";
import { openSupport } from "../../../src/cuts/parity/support.js";
import { generateInstance, lowerBound } from "../../../src/index.js";
import { Arena } from "../../../src/kernels/arena.js";
import * as frames from "../../../src/kernels/cuts/frames.js";
import { drive } from "../../../src/tree/work.js";
import { Dice } from "../../harness/draw.js";
import { range, sum } from "../../support/enumerate.js";
import { graphOf } from "../../support/graphs.js";

const SIZE = 120;
const EFFORT = {
  mergings: 2,
  bases: 2,
  costNoise: 0.2,
  heaviestOdd: 1.6,
  largestCut: 500,
  largestWindow: SIZE,
  leastViolation: 0.05,
  crowding: 1,
};

/** Three tours with some stretches reversed, so that every degree is exactly 2. */
function mixture(dice) {
  const x = new Map();
  for (const share of [0.5, 0.25, 0.25]) {
    const tour = range(SIZE);
    for (const start of dice.subset(SIZE - 8, 12)) tour.splice(start, 8, ...tour.slice(start, start + 8).reverse());
    for (const [at, u] of tour.entries()) {
      const key = [u, tour[(at + 1) % SIZE]].sort((a, b) => a - b).join();
      x.set(key, (x.get(key) ?? 0) + share);
    }
  }
  return [...x].map(([key, value]) => [...key.split(",").map(Number), value]);
}

it.each([SIZE, 70])("weighs each row as the slack of its sets or its cut, in a window of %d vertices", (width) => {
  const { ends, usage } = lowerBound(generateInstance("uniform", SIZE), { method: "greedy" }).candidates;
  const average = Array.from(usage, (value, edge) => [ends[2 * edge], ends[2 * edge + 1], value]);
  const [dice, arena] = [new Dice(width), new Arena()];
  const plan = { ...EFFORT, arena, random: dice, isKnown: () => false, active: [] };
  const active = drive(separateParity(graphOf(SIZE, average), plan));
  const point = mixture(dice);
  const vertices = Int32Array.from(range(width));
  arena.open(frames.average, graphOf(SIZE, point));
  const rows = new Rows(arena, openSupport(arena, vertices), active, 2, dice);
  const sizes = { rowCount: 1, seriesCount: 0, edgeCount: 0, oddEdgeCount: 0 };
  const { lists } = arena.open(frames.proposals, sizes);

  const inside = (set) => sum(point.map(([u, v, value]) => (set.includes(u) && set.includes(v) ? value : 0)));
  const wide = range(arena.kernels.countRows()).filter((row) => {
    lists.set([1, row]);
    const { listed, parents } = rows.partsOf(0);
    const sets = setsOf(listed).slice(1);
    if (sets.length === 0 || parents.length > 0) return false;
    expect(Math.max(...sets.flat())).toBeLessThan(width);
    expect(arena.opened.get(frames.rows.declaration).content.weights[row]).toBeCloseTo(
      sum(sets.map((set) => set.length - 1 - inside(set))),
      9,
    );
    return sets[0].length > 2;
  });
  expect(wide.length).toBeGreaterThan(10);

  expect(active.length).toBeGreaterThan(3);
  for (const cut of active) {
    const { members, groups, groupCount, table } = cut.blocks[0];
    const groupOf = (vertex) => groups[members.indexOf(vertex)] ?? 0;
    const leftSide = sum(point.map(([u, v, value]) => value * table[groupOf(u) * groupCount + groupOf(v)]));
    expect(slackOf(arena, cut)).toBe(Math.max(...members) < width ? cut.limit - leftSide : Infinity);
  }
});
