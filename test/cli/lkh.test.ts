import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { formatTsplib, fromMatrix, generateInstance, lowerBound, parseTsplib, solve } from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { onetree, scratch } from "../support/command.js";
import { legsOf, range } from "../support/enumerate.js";

const file = scratch();
const dice = new Dice(1);
const oneWay = fromMatrix(
  range(30).map(() => range(30).map(() => dice.between(1, 999))),
  { asymmetric: true },
);
const CASES = [
  ["points", generateInstance("clustered", 150), 0],
  ["arcs", oneWay, 30],
];

it.each(CASES)("gives the edges of least reduced cost, with the costs of all pairs (%s)", (_, instance) => {
  const { nearest, reducedCosts, root } = lowerBound(instance, { nearest: 4, reducedCosts: true });
  const edges = Array.from(nearest.usage, (__, at) => [nearest.ends[2 * at], nearest.ends[2 * at + 1]]);
  expect([...nearest.reducedCosts]).toEqual(edges.map(([u, v]) => reducedCosts[u][v]));
  for (const city of range(instance.dimension)) {
    const fourth = reducedCosts[city].filter((__, other) => other !== root).sort()[3];
    const listed = edges.filter(([u, v]) => u === city || (v === city && !instance.asymmetric));
    expect(listed.filter(([u, v]) => reducedCosts[u][v] <= fourth).length).toBeGreaterThanOrEqual(4);
  }
});

it.each(CASES)(
  "writes penalties that are good without the cuts, and the edges of the best tour (%s)",
  async (name, given, arrival) => {
    const source = file(`${name}.tsp`, formatTsplib(given));
    expect((await onetree(["bound", source, "--lkh", file(name)])).status).toBe(0);
    const [instance, size] = [parseTsplib(readFileSync(source)), given.dimension + arrival];
    const [pi, candidates] = ["pi", "candidates"].map((suffix) => {
      const lines = readFileSync(file(`${name}.${suffix}`), "utf8")
        .trim()
        .split("\n");
      expect([lines[0], lines.length, ...lines.slice(-2)]).toEqual([`${size}`, size + 3, "-1", "EOF"]);
      return lines.slice(1, -2).map((line) => line.split(" ").map(Number));
    });
    const warmStart = { penalties: pi.map(([, penalty]) => penalty / 100) };
    const [cold, warm] = [{}, { warmStart, iterations: 0 }].map((more) =>
      lowerBound(instance, { method: "greedy", ...more }),
    );
    expect(warm.value / cold.value).toBeGreaterThan(0.97);
    expect(candidates.filter(([, parent]) => parent === 0)).toHaveLength(1);
    expect(candidates.filter(([, , count, ...pairs]) => count !== 5 || pairs.length !== 10)).toEqual([]);
    const isListed = ([u, v]) => candidates[u].some((node, at) => at > 2 && at % 2 === 1 && node === arrival + v + 1);
    expect(legsOf(solve(instance).tour, {}).filter((leg) => !isListed(leg)).length).toBeLessThan(3);
  },
);

it("refuses routes, which LKH numbers otherwise", async () => {
  const { status, stderr } = await onetree([
    "bound",
    "instances/uniform60.tsp",
    "--salesmen",
    "2",
    "--lkh",
    file("no"),
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("--lkh is for one closed tour")]);
});
