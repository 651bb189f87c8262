import { expect, it } from "vitest";
import { FIGURES } from "../../src/report/figures/figures.js";
import { timeRatios } from "../../src/report/figures/profile.js";
import { Study } from "../../src/report/study.js";
import { tableOf } from "../../src/report/tables/layouts.js";

const run = (instance, series, figures) => ({
  instance,
  series,
  summary: { instance, dimension: 9, method: series, bound: 5, ...figures },
});
const searches = new Study(
  [
    ["easy", "slow", 80, 3, "optimal"],
    ["easy", "quick", 30, 1, "optimal"],
    ["hard", "slow", 30, 8, "time-limit"],
    ["hard", "quick", 990, 7, "optimal"],
  ].map(([instance, series, nodes, seconds, status]) => run(instance, series, { nodes, seconds, status })),
);
const table = (study, layout, measure) => tableOf(study, { layout, measure, summaryRows: "below" });

it("gives shifted geometric means over all instances, and over those that all have proved", () => {
  const { rows, notes } = table(searches, "searches");
  // The root of 90 times 40 is 60, and that of 4 times 9 is 6.
  expect(rows.map(String)).toEqual(["slow,1,50,5.00,80,3.00", "quick,2,190,3.00,30,1.00"]);
  expect(notes).toEqual([expect.stringContaining("1 run hit a limit")]);
});

it("gives no win to the few nodes of a search that has hit its limit, and no place in the profile", () => {
  expect(
    table(searches, "wide", "nodes")
      .footer.find(([label]) => label.startsWith("wins"))
      .slice(-2),
  ).toEqual(["0", "2"]);
  expect(table(searches, "pairs", "nodes").rows[0]).toEqual(["slow", "", "0/0/2"]);
  expect(timeRatios(searches, 0.005).get("slow")).toEqual([3, Infinity]);
});

const bounds = new Study([
  run("wide", "one", { bound: 99.1, heldKarp: 10604, optimum: 100, gapClosed: 0.5 }),
  run("none", "one", { bound: 98.7, heldKarp: 422.25, optimum: 100 }),
]);

it("writes a column of Held-Karp values alike, and names an instance that has no gap", () => {
  expect(table(bounds, "wide", "bound").rows.map((row) => row[2])).toEqual(["10604.00", "422.25"]);
  expect(table(bounds, "wide", "gap-closed").notes).toEqual(["Left out, as the Held-Karp value is the optimum: none."]);
});

it("keeps a logarithmic axis close to its data", async () => {
  const svg = await FIGURES["gap-left"](bounds, { instance: "wide", within: 0 });
  expect(Array.from(svg.matchAll(/>([\d.]+)<\/text>/g), ([, tick]) => +tick)).toEqual([0.8, 1, 1.2, 1.5]);
});
