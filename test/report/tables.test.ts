import { expect, it } from "vitest";
import { readOptima, readRivals } from "../../src/experiment/foreign-tables.js";
import { compared } from "../../src/experiment/summary.js";
import { comparisonTable, tidyTable } from "../../src/report/comparison.js";
import { withOptima, withRivals } from "../../src/report/join.js";
import { MEASURES, shownValue } from "../../src/report/measures.js";
import { timeRatios } from "../../src/report/profile.js";
import { Study } from "../../src/report/study.js";
import { renderTable } from "../../src/report/table.js";
import { pairTable, wideTable } from "../../src/report/wide-tables.js";

const KNOWN = { gap: { optimum: 110, heldKarp: 100 }, none: { optimum: 200, heldKarp: 200 } };

function entry(instance, series, bound, seconds = 1, history = undefined) {
  const figures = { bound, value: bound };
  const summary = {
    instance,
    dimension: 9,
    method: series,
    ...figures,
    seconds,
    ...compared(figures, KNOWN[instance] ?? {}),
  };
  return { instance, series, summary, history };
}

// "steady" has two seeds on the first instance, and only it has the third.
const entries = [
  entry("gap", "steady", 104, 1, [[0, 0.25, 100]]),
  entry("gap", "steady", 106, 3, [[0, 0.75, 100]]),
  entry("gap", "wild", 109, 4),
  entry("none", "steady", 200, 6),
  entry("none", "wild", 150, 2),
  entry("own", "steady", 7, 1000),
];
const study = new Study(entries, "shard 2 of 3 is missing");

it("averages seeds first, and the same instances in every column and row", () => {
  const { columns, rows } = comparisonTable(study, "only");
  expect(columns.map(({ title }) => title).join()).toBe("instance,method,vs HK %,below opt %,gap closed %,seconds");
  expect(rows.map(String)).toEqual([
    "mean of 2,steady,2.5000,2.273,,4.00",
    "mean of 2,wild,-8.0000,12.955,,3.00",
    "mean of 1 with a gap,steady,5.0000,4.545,50.0,2.00",
    "mean of 1 with a gap,wild,9.0000,0.909,90.0,4.00",
  ]);
});

it.each(["table", "markdown", "csv", "latex", "fitted latex"])("says in %s what is missing and left out", (format) => {
  for (const table of [
    comparisonTable(study, "only"),
    wideTable(study, MEASURES.bound),
    pairTable(study, MEASURES.bound),
  ])
    expect(renderTable(table, format)).toMatch(/shard 2 of 3 is missing[\s\S]*not every method has: own/);
});

it("gives the mean and spread by instance, the best in bold, and wins and ties", () => {
  expect(renderTable(wideTable(study, MEASURES.bound), "markdown").split("\n").slice(0, 7)).toEqual([
    "| instance | n | steady | sd | wild |",
    "| --- | --: | --: | --: | --: |",
    "| gap | 9 | 105 | 1.4 | **109** |",
    "| none | 9 | **200** |  | 150 |",
    "| own | 9 | **7** |  |  |",
    "| wins of 2 |  | 1 |  | 1 |",
    "| ties of 2 |  | 0 |  | 0 |",
  ]);
  expect(pairTable(study, MEASURES["gap-closed"]).rows).toEqual([
    ["steady", "", "0/0/1"],
    ["wild", "1/0/0", ""],
  ]);
});

it("gives data tools one row for each run, and nothing else", () => {
  const lines = renderTable(tidyTable(study), "csv").split("\n");
  expect(lines.slice(1).map((line) => line.split(",")[0])).toEqual(entries.map(({ instance }) => instance));
  expect(lines[1]).toMatch(/,0\.4,.*shard 2 of 3 is missing$/);
});

it("splits a LaTeX table that no font can fit, and repeats the instances", () => {
  const many = new Study(Array.from({ length: 20 }, (_, series) => entry("a_b", `m${series}`, 123456789 + series)));
  const text = renderTable(wideTable(many, MEASURES.bound), "fitted latex");
  const panels = text.match(/\\begin\{longtable\}/g).length;
  expect([panels > 1, text.match(/^a\\_b/gm).length, text.match(/12345\d{4}/g).length]).toEqual([true, panels, 20]);
});

it("profiles the time until a bound is strong enough", () => {
  expect(Object.fromEntries(timeRatios(study, 0.1))).toEqual({ steady: [1, 1], wild: [8, Infinity] });
  expect(Object.fromEntries(timeRatios(study, 0.01))).toEqual({ steady: [Infinity, 1], wild: [1, Infinity] });
});

it("joins optima and a rival, and refuses an optimum that a bound disproves", () => {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const optima = (text) => withOptima(entries, readOptima(text).rows, warn);
  const known = optima("Name;Optimum;Held-Karp\r\nown.tsp;8,5;6,5\r\nother;1;1\r\n");
  const joined = withRivals(known, readRivals("instance,bound\nown,8\nnone,201\n").rows, "theirs", warn);
  expect(
    joined.filter(({ instance }) => instance === "own").map(({ series, summary }) => [series, summary.gapClosed]),
  ).toEqual([
    ["steady", 0.25],
    ["theirs", 0.75],
  ]);
  expect(warnings).toEqual([
    expect.stringContaining('no instance "other"'),
    expect.stringContaining("201 is above the optimum"),
  ]);
  expect(() => optima("instance,optimum\ngap,108")).toThrow(/line 2: 108 cannot be the optimum/);
  expect(() => optima("instance,length\ngap,108")).toThrow(/columns instance and optimum/);
});

it("never shows a value rounded up", () => {
  expect([6858.999999, -0.1234561, 20936.5].map(shownValue)).toEqual(["6858.99", "-0.123457", "20936.50"]);
});
