/** Every series against every other, on the instances that all have. */
import { type Measure, shownShare } from "../measures.js";
import { counted } from "../settings.js";
import { CONFIDENCE, confidenceInterval, signedRankTest } from "../statistics.js";
import { mean, type Study } from "../study.js";
import { meaningOf } from "./columns.js";
import type { Column, Table } from "./table.js";
import { comparable } from "./wide.js";

const LEAST_SHOWN_P = 0.0001;

function valuesOf(study: Study, measure: Measure, instances: readonly string[], pair: readonly string[]): number[][] {
  return instances.map((instance) => pair.map((series) => study.value(measure, instance, series) ?? 0));
}

/** Wins, ties and losses. */
function scoreOf(study: Study, measure: Measure, instances: readonly string[], pair: readonly string[]): string[] {
  const signs = instances.map((instance) => study.advantage(measure, instance, pair));
  return [1, 0, -1].map((sign) => String(signs.filter((found) => found === sign).length));
}

export function pairTable(study: Study, measure: Measure): Table {
  const { series, instances } = comparable(study, measure);
  const score = (first: string, second: string): string =>
    first === second ? "" : scoreOf(study, measure, instances, [first, second]).join("/");
  return {
    columns: [{ title: "method", numeric: false, role: "key" }, ...series.map((title) => ({ title, numeric: true }))],
    rows: series.map((first) => [first, ...series.map((second) => score(first, second))]),
    footer: [],
    legend: [`${measure.title}: the row's wins/ties/losses against the column, on ${instances.length} instances`],
    notes: study.notesOn(measure),
  };
}

/** Bounds and lengths differ in scale from instance to instance, so they are compared as shares of the larger one. */
function differenceOf({ hasMean }: Measure, [own, other]: readonly number[]): number {
  if (own === other) return 0;
  return hasMean ? own - other : (own - other) / Math.max(Math.abs(own), Math.abs(other));
}

function testColumns(measure: Measure): Column[] {
  const unit = measure.hasMean ? "" : ", in per cent of the larger one";
  const interval = `low, high: the ${100 * CONFIDENCE}% confidence interval of that mean (Student's t).`;
  const ties = ["Values that are printed alike tie."];
  return [
    { title: "method", numeric: false, role: "key", meaning: meaningOf(measure) },
    { title: "against", numeric: false, role: "key" },
    ...["wins", "ties", "losses"].map((title) => ({ title, numeric: true, meaning: ties })),
    {
      title: "difference",
      numeric: true,
      meaning: [`difference: the mean of the first's ${measure.title} less the second's${unit}.`],
    },
    ...["low", "high"].map((title) => ({ title, numeric: true, names: ["interval"], meaning: [interval] })),
    {
      title: "p",
      numeric: true,
      meaning: ["p: Wilcoxon's signed-rank test, two-sided, with no correction for the number of pairs."],
    },
  ];
}

/** A row for each pair, with the later series first. */
export function testTable(study: Study, measure: Measure): Table {
  const { series, instances } = comparable(study, measure);
  const show = (value: number | undefined): string => {
    if (value === undefined) return "";
    return measure.hasMean ? measure.show(value) : shownShare(value, 4);
  };
  const row = (pair: string[]): string[] => {
    const values = valuesOf(study, measure, instances, pair);
    // "Infeasible" wins against a number, but by no amount.
    const differences = values.map((both) => differenceOf(measure, both)).filter(Number.isFinite);
    const [low, high] = confidenceInterval(differences) ?? [];
    const p = signedRankTest(differences);
    const shownP = p < LEAST_SHOWN_P ? `<${LEAST_SHOWN_P}` : p.toFixed(4);
    return [...pair, ...scoreOf(study, measure, instances, pair), ...[mean(differences), low, high].map(show), shownP];
  };
  const scope = `on ${counted(instances.length, "instance")}`;
  return {
    columns: testColumns(measure),
    rows: series.flatMap((first, place) => series.slice(0, place).map((second) => row([first, second]))),
    footer: [],
    title: `Paired differences in ${measure.title} ${scope}. ${study.settings}`,
    notes: study.notesOn(measure),
  };
}
