/**
 * `npm run study`: runs the main study, and writes its tables and its figure into the manual. It needs TSPLIB_DIR or
 * fetched instances. Runs that are in results/ already are reused.
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readRivals } from "../src/experiment/foreign-tables.js";
import { collectResults } from "../src/node/experiments/collect-results.js";
import { writeAtomically } from "../src/node/files/writing.js";
import { entriesOf } from "../src/report/entries.js";
import { withRivals } from "../src/report/join.js";
import { MEASURES, type Measure, shown } from "../src/report/measures.js";
import { mean, Study } from "../src/report/study.js";
import { explained } from "../src/report/tables/columns.js";
import { testTable } from "../src/report/tables/pairs.js";
import { renderTable } from "../src/report/tables/render.js";
import { searchTable } from "../src/report/tables/searches.js";

const MANUAL = "docs/experiments.md";
const NEAR = 0.001;
const RIVAL = "experiments/tables/concorde-root.csv";

function onetree(...words: string[]): void {
  execFileSync(process.execPath, ["dist/cli/main.js", ...words], { stdio: "inherit" });
}

function studyOf(name: string, rival?: string): Study {
  const results = `results/${name}`;
  onetree("experiment", `experiments/${name}.json`, "--workers", "1", "--out", results);
  onetree("report", results, "--layout", "tidy", "--out", `experiments/tables/${name}.csv`);
  const entries = entriesOf(collectResults([results]).records);
  return new Study(rival ? withRivals(entries, readRivals(readFileSync(rival)).rows, "", console.error) : entries);
}

function markdown(titles: readonly string[], rows: string[][]): string {
  const columns = titles.map((title, place) => ({ title, numeric: place > 0 }));
  return renderTable({ columns, rows, footer: [] }, "markdown");
}

/** The mean over the instances that have a gap, or over all. */
function meanOf(study: Study, measure: Measure, series: string, needsGap: boolean = true): string {
  const instances = study.instances.filter((name) => !needsGap || study.runs(name)[0].summary.gapClosed !== undefined);
  return shown(measure, mean(instances.map((instance) => study.value(measure, instance, series))));
}

function methodTable(zero: Study, equal: Study, full: Study): string {
  const { iterations, seconds, "gap-closed": closed, "closed-by-bound": proved, "below-optimum": below } = MEASURES;
  return markdown(
    [
      "method",
      "zero penalties: vs HK %",
      "1,000 iterations: gap closed %",
      "seconds",
      "to the end: gap closed %",
      "closed by bound %",
      "iterations",
      "seconds",
      "at the optimum",
    ],
    full.series.map((series) => [
      series,
      meanOf(zero, MEASURES["vs-held-karp"], series, false),
      ...[closed, seconds].map((measure) => meanOf(equal, measure, series)),
      ...[closed, proved, iterations, seconds].map((measure) => meanOf(full, measure, series)),
      String(full.instances.filter((instance) => full.value(below, instance, series) === 0).length),
    ]),
  );
}

/** Each method against the one before it. */
function gainTable(full: Study): string {
  const table = explained(testTable(full, MEASURES["closed-by-bound"]));
  const rows = table.rows.filter(([own, other]) => full.series.indexOf(own) === full.series.indexOf(other) + 1);
  return renderTable({ ...table, rows, legend: [table.legend?.join(" ") ?? ""] }, "markdown");
}

function ruleTable(rules: Study): string {
  const measure = MEASURES["vs-held-karp"];
  return markdown(
    ["step rule", "vs HK %: mean", "median", "worst", "on"],
    rules.series.map((series) => {
      const sorted = rules.instances
        .map((instance) => ({ instance, value: rules.value(measure, instance, series) ?? 0 }))
        .sort((a, b) => a.value - b.value);
      const [worst, median] = [sorted[0], sorted[sorted.length >> 1]];
      return [
        series,
        meanOf(rules, measure, series, false),
        measure.show(median.value),
        measure.show(worst.value),
        worst.instance,
      ];
    }),
  );
}

function degreeTable(degrees: Study): string {
  const heldKarp = MEASURES["vs-held-karp"];
  const counts = [...new Set(degrees.entries.map(({ record }) => record?.options.exactDegrees))];
  const seriesOf = (count: number | undefined, iterations: number | undefined): string =>
    degrees.entries.find(
      ({ record }) => record?.options.exactDegrees === count && record?.options.iterations === iterations,
    )?.series ?? "";
  /** The fewest iterations of those tried that come so near to HK. */
  const needed = (count: number | undefined, instance: string): number =>
    Math.min(
      ...degrees
        .runs(instance)
        .filter(
          ({ record, summary }) => record?.options.exactDegrees === count && (summary.aboveHeldKarp ?? -1) >= -NEAR,
        )
        .map(({ summary }) => summary.iterations ?? Infinity),
    );
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  return markdown(
    [
      "exact degrees",
      "vs HK %: zero penalties",
      "25 iterations",
      "100 iterations",
      "seconds for those",
      "median iterations to 0.1%",
    ],
    counts.map((count) => [
      `${count}`,
      ...[0, 25, 100].map((iterations) => meanOf(degrees, heldKarp, seriesOf(count, iterations), false)),
      meanOf(degrees, MEASURES.seconds, seriesOf(count, 100), false),
      `${median(degrees.instances.map((instance) => needed(count, instance)))}`,
    ]),
  );
}

function searchesTable(searches: Study): string {
  const table = explained(searchTable(searches));
  return renderTable({ ...table, legend: [table.legend?.join(" ") ?? ""] }, "markdown");
}

const full = studyOf("convergence", RIVAL);
const tables = {
  methods: methodTable(studyOf("zero-penalties"), studyOf("equal-iterations"), full),
  gains: gainTable(full),
  "step-rules": ruleTable(studyOf("step-rules")),
  searches: searchesTable(studyOf("searches")),
  degrees: degreeTable(studyOf("exact-degrees")),
};
onetree("report", "results/convergence", "--rival", RIVAL, "--figure", "gap-left", "--out", "docs/gap-left.svg");
onetree("report", "results/searches", "--figure", "profile", "--out", "docs/search-profile.svg");
const manual = Object.entries(tables).reduce(
  (text, [name, table]) =>
    text.replace(
      new RegExp(`(<!-- study: ${name} -->\n).*?(\n<!-- end -->)`, "s"),
      (_, start, end) => `${start}\n${table}\n${end}`,
    ),
  readFileSync(MANUAL, "utf8"),
);
await writeAtomically(MANUAL, [manual]);
