/** One measure, with a row for each instance and a column for each series. */

import { InputError } from "../../instance/errors.js";
import { MEASURES, type Measure, shown } from "../measures.js";
import { counted } from "../settings.js";
import { mean, type Study } from "../study.js";
import { INSTANCE, knownColumns, meaningOf, SIZE } from "./columns.js";
import type { Column, Table } from "./table.js";

interface Field extends Column {
  cell(instance: string): string;
  /** The series that competes in this column. */
  readonly series?: string;
  /** For the row of means. */
  readonly mean?: string;
}

/** The common instances on which every series that has the measure at all has it. */
export function comparable(study: Study, measure: Measure): { series: string[]; instances: string[] } {
  const has = (instance: string, series: string): boolean => study.value(measure, instance, series) !== undefined;
  const series = study.series.filter((name) => study.instances.some((instance) => has(instance, name)));
  if (series.length === 0)
    throw new InputError("option", `no run has a value for ${measure.title}; see --measure and --optima`);
  return { series, instances: study.common.filter((instance) => series.every((name) => has(instance, name))) };
}

function shownSpread(measure: Measure, spread: number | undefined): string {
  if (spread === undefined) return "";
  return measure.hasMean ? measure.show(spread) : String(Number(spread.toPrecision(2)));
}

/** The series' values, and their spread if there are several seeds. */
function seriesFields(study: Study, measure: Measure, series: string, averaged: readonly string[]): Field[] {
  const value = (instance: string): number | undefined => study.value(measure, instance, series);
  const spread = (instance: string): number | undefined => study.spread(measure, instance, series);
  const own: Field = {
    title: series,
    numeric: true,
    names: ["methods", "method", measure.title],
    meaning: meaningOf(measure),
    series,
    cell: (instance) => shown(measure, value(instance)),
    mean: shown(measure, mean(averaged.map(value))),
  };
  if (study.instances.every((instance) => spread(instance) === undefined)) return [own];
  return [
    own,
    {
      title: `${series} sd`,
      numeric: true,
      role: "spread",
      meaning: ["Each is the mean over the seeds, with their standard deviation (sd)."],
      cell: (instance) => shownSpread(measure, spread(instance)),
      mean: shownSpread(measure, mean(averaged.map(spread))),
    },
  ];
}

/** Another solver's lengths stand beside the bounds, and do not compete with them. */
function lengthFields(study: Study): Field[] {
  const rivals = study.entries.filter(({ summary }) => summary.bestBound !== undefined).map(({ series }) => series);
  return [...new Set(rivals)].map((series) => ({
    title: `${series} length`,
    numeric: true,
    cell: (instance) => shown(MEASURES.length, study.value(MEASURES.length, instance, series)),
  }));
}

export function wideTable(study: Study, measure: Measure): Table {
  const { series, instances } = comparable(study, measure);
  const ofInstance = [{ ...SIZE, role: "key" as const }, ...knownColumns(study)].map(
    (column): Field => ({ ...column, cell: (instance) => column.cell(study.runs(instance)[0].summary) }),
  );
  const fields: Field[] = [
    { ...INSTANCE, cell: (instance) => instance },
    ...ofInstance,
    ...series.flatMap((name) => seriesFields(study, measure, name, instances)),
    ...(measure === MEASURES.bound || measure === MEASURES.value ? lengthFields(study) : []),
  ];
  const summaryRow = (label: string, cell: (field: Field) => string | undefined): string[] => [
    `${label} of ${instances.length}`,
    ...fields.slice(1).map((field) => cell(field) ?? ""),
  ];
  const winners = instances.map((instance) => study.best(measure, instance));
  const tally = (label: string, counts: (best: string[]) => boolean): string[] =>
    summaryRow(
      label,
      ({ series: name }) => name && String(winners.filter((best) => best.includes(name) && counts(best)).length),
    );
  const footer = [
    ...(measure.hasMean ? [summaryRow("mean", (field) => field.mean)] : []),
    ...(study.comparesSearches
      ? [
          summaryRow("proved", ({ series: name }) =>
            name && study.searches.includes(name)
              ? `${instances.filter((instance) => study.isFinished(instance, name)).length}`
              : "",
          ),
        ]
      : []),
    tally("wins", (best) => best.length === 1),
    tally("ties", (best) => best.length > 1),
  ];
  const listed = study.instances.filter((instance) => study.best(measure, instance).length > 0);
  return {
    columns: fields,
    rows: listed.map((instance) => fields.map((field) => field.cell(instance))),
    bold: listed.map((instance) => {
      const best = study.best(measure, instance);
      return fields.map((field) => field.series !== undefined && best.includes(field.series));
    }),
    footer: instances.length > 0 ? footer : [],
    title: `Each method's ${measure.title} on ${counted(listed.length, "instance")}, with the best in bold. ${study.settings}`,
    notes: study.notesOn(measure),
  };
}
