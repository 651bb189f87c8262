/** From a study and the user's choices to the tables that show it. */

import { MEASURES, type MeasureName } from "../measures.js";
import type { Study } from "../study.js";
import { namedColumns } from "./columns.js";
import { comparisonTable, tidyTable } from "./long.js";
import { pairTable, testTable } from "./pairs.js";
import { searchTable } from "./searches.js";
import type { Table } from "./table.js";
import { wideTable } from "./wide.js";

export interface LayoutChoice {
  readonly layout?: "long" | "wide" | "pairs" | "tests" | "tidy" | "searches";
  readonly measure?: MeasureName;
  readonly columns?: string;
  readonly summaryRows: "none" | "below" | "only";
}

function wide(study: Study, { measure = "bound", columns, summaryRows }: LayoutChoice): Table {
  const whole = wideTable(study, MEASURES[measure]);
  const named = columns === undefined ? [] : namedColumns(whole.columns, columns).map((at) => whole.columns[at].title);
  // The best of a row must be the best of those that are shown.
  const shown = study.series.filter((series) => named.includes(series) || named.includes(`${series} length`));
  const competes = shown.some((series) => whole.columns.some(({ title }) => title === series));
  const table = competes ? wideTable(study.withOnly(shown), MEASURES[measure]) : whole;
  if (summaryRows === "only") return { ...table, rows: table.footer, bold: undefined, footer: [] };
  return summaryRows === "none" ? { ...table, footer: [] } : table;
}

export function tableOf(study: Study, choice: LayoutChoice): Table {
  const measure = MEASURES[choice.measure ?? "bound"];
  const layouts = {
    long: (): Table => comparisonTable(study, choice.summaryRows),
    wide: (): Table => wide(study, choice),
    pairs: (): Table => pairTable(study, measure),
    tests: (): Table => testTable(study, measure),
    tidy: (): Table => tidyTable(study),
    searches: (): Table => searchTable(study),
  };
  return layouts[choice.layout ?? "long"]();
}
