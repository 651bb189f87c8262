import { expect, it } from "vitest";
import { readOptima, readRivals } from "../../src/experiment/foreign-tables.js";
import { compared } from "../../src/experiment/summary.js";
import { timeRatios } from "../../src/report/figures/profile.js";
import { withOptima, withRivals } from "../../src/report/join.js";
import { MEASURES, shownValue } from "../../src/report/measures.js";
import { Study } from "../../src/report/study.js";
import { explained, withColumns } from "../../src/report/tables/columns.js";
import { floatLatex } from "../../src/report/tables/latex-float.js";
import { tableOf } from "../../src/report/tables/layouts.js";
import { comparisonTable, tidyTable } from "../../src/report/tables/long.js";
import { pairTable, testTable } from "../../src/report/tables/pairs.js";
import { renderTable } from "../../src/report/tables/render.js";
import { wideTable } from "../../src/report/tables/wide.js";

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
const usual = (table) => withColumns(table, undefined, false);
const study = new Study(entries, "shard 2 of 3 is missing");

it("averages seeds first, and the same instances in every column and row", () => {
  const { columns, rows } = usual(comparisonTable(study, "only"));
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
  expect(
    renderTable(usual(wideTable(study, MEASURES.bound)), "markdown")
      .split("\n")
      .slice(0, 7),
  ).toEqual([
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
  const text = renderTable(usual(wideTable(many, MEASURES.bound)), "fitted latex");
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

it("shows the bound that proves a real length as that length", () => {
  expect([138.39999999999, 138.3999995].map(shownValue)).toEqual(["138.400000", "138.399999"]);
});

it("takes the named columns in their order, and counts wins among those alone", () => {
  const three = new Study([...entries.slice(0, 5), entry("gap", "a, b", 110), entry("none", "a, b", 1)]);
  const chosen = (columns) =>
    withColumns(tableOf(three, { layout: "wide", columns, summaryRows: "below" }), columns, false);
  const { rows, footer, bold } = chosen("instance,wild,Held_Karp,opt");
  expect([rows.map(String), footer[0], bold[0][1]]).toEqual([
    ["gap,109,100.0,110", "none,150,200.0,200"],
    ["wins of 2", "2", "", ""],
    true,
  ]);
  expect(chosen("a, b,steady").columns.map(({ title }) => title)).toEqual(["a, b", "steady", "steady sd"]);
  expect(() => chosen("instance,tame")).toThrow(/no column "tame"; it has "instance"/);
});

it("defines just the measures that are shown", () => {
  const { legend } = explained(withColumns(comparisonTable(study, "none"), "instance,below-optimum", false));
  expect(legend).toEqual(["below opt %: (optimum - bound) / optimum."]);
});

it("compares bounds in pairs as shares of the larger one", () => {
  // 4 / 109 and -50 / 200. With two values the interval is their mean and 12.706 times half their distance.
  expect(testTable(study, MEASURES.bound).rows.map(String)).toEqual([
    "wild,steady,1,0,1,-10.6651,-192.8068,171.4766,1.0000",
  ]);
});

it("brings the points of a float's numbers into line, and keeps its caption as text", () => {
  const mixed = new Study([entry("a", "m", 7), entry("b", "m", 1234.5), entry("c", "m", 2.25)]);
  const text = floatLatex(usual(wideTable(mixed, MEASURES.bound)), {
    width: "column",
    caption: "5% & \\x",
    label: "t:a",
  });
  expect(text.match(/\\textbf.*(?= \\\\)/g)).toEqual([
    "\\textbf{7}\\phantom{.000000}",
    "\\textbf{1234.50}\\phantom{0000}",
    "\\textbf{2.250000}",
  ]);
  expect(text).toContain("\\caption{5\\% \\& \\textbackslash{}x}\\label{t:a}");
});

it("sets a rival's lengths beside the bounds, and gives none that is too short a gap", () => {
  const warnings = [];
  const own = entries.slice(0, 5).map((run) => ({ ...run, summary: { ...run.summary, status: "converged" } }));
  const { rows } = readRivals("instance,tour length\ngap,121\nnone,199\n");
  const joined = new Study(withRivals(own, rows, "theirs", (message) => warnings.push(message)));
  const shown = withColumns(comparisonTable(joined, "none"), "method,bound,length,above-optimum,above-bound", false);
  expect(shown.rows.map(String).filter((row) => row.startsWith("theirs"))).toEqual([
    "theirs,,121,10.000,11.009",
    "theirs,,199,,",
  ]);
  expect(usual(wideTable(joined, MEASURES.bound)).rows[0].slice(-2)).toEqual(["109", "121"]);
  expect([joined.reference("gap"), warnings]).toEqual([110, [expect.stringContaining("as short as 199")]]);
});
