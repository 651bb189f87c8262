/** The long layouts: a row for each run. */
import type { Entry } from "./entries.js";
import { MEASURES, type Measure, shown } from "./measures.js";
import { mean, type Study } from "./study.js";
import type { Column, Table } from "./table-shape.js";

interface Field extends Column {
  cell(entry: Entry): string;
  measure?: Measure;
}

function measured(measure: Measure): Field {
  const cell = ({ summary }: Entry): string => shown(measure, measure.read(summary));
  return { title: measure.title, numeric: true, cell, measure: measure.hasMean ? measure : undefined };
}

const INSTANCE: Field = { title: "instance", numeric: false, role: "key", cell: ({ summary }) => summary.instance };
const SERIES: Field = { title: "method", numeric: false, role: "key", cell: ({ series }) => series };
const FIELDS: readonly Field[] = [
  INSTANCE,
  { title: "n", numeric: true, cell: ({ summary }) => String(summary.dimension) },
  SERIES,
  { title: "seed", numeric: true, role: "key", cell: ({ seed }) => String(seed ?? "") },
  ...Object.values(MEASURES).map(measured),
  { title: "status", numeric: false, cell: ({ summary }) => summary.status ?? "" },
];

/** A mean is given only where it covers all of its row's instances. */
function meanRows(study: Study, fields: readonly Field[]): string[][] {
  return study.coverages.flatMap(({ title, instances }) =>
    study.series.map((series) =>
      fields.map((field) => {
        const { measure } = field;
        if (!measure) return field === INSTANCE ? title : field === SERIES ? series : "";
        return shown(measure, mean(instances.map((instance) => study.value(measure, instance, series))));
      }),
    ),
  );
}

/** `none` has no summary rows and `only` nothing else. Columns that would be empty are left out. */
export function comparisonTable(study: Study, summaryRows: "none" | "below" | "only"): Table {
  const { entries, notes } = study;
  const columns = FIELDS.filter((field) => entries.some((entry) => field.cell(entry) !== ""));
  if (summaryRows === "only") {
    const summed = columns.filter((field) => field.measure || field === INSTANCE || field === SERIES);
    return { columns: summed, rows: meanRows(study, summed), footer: [], notes };
  }
  const rows = entries.map((entry) => columns.map((field) => field.cell(entry)));
  return { columns, rows, footer: summaryRows === "below" ? meanRows(study, columns) : [], notes };
}

/** A run as JSON. */
export function dataOf({ summary, record }: Entry, { missing }: Study): Record<string, unknown> {
  return {
    ...record?.options,
    ...summary,
    version: record?.version,
    fingerprint: record?.fingerprint,
    incomplete: missing,
  };
}

const TIDY_TEXTS = [
  "instance",
  "job",
  "method",
  "stepRule",
  "effort",
  "status",
  "version",
  "fingerprint",
  "incomplete",
];
const TIDY_KEYS =
  "instance dimension job method stepRule effort iterationLimit timeLimit seed bound value length optimum heldKarp aboveHeldKarp belowOptimum gapClosed iterations nodes seconds status version fingerprint incomplete".split(
    " ",
  );

/** For data tools: always the same columns, named as in JSON, with all digits and nothing but runs. */
export function tidyTable(study: Study): Table {
  const rows = study.entries.map((entry) => {
    const data: Record<string, unknown> = { ...dataOf(entry, study), iterationLimit: entry.record?.options.iterations };
    return TIDY_KEYS.map((key) => String(data[key] ?? ""));
  });
  return { columns: TIDY_KEYS.map((title) => ({ title, numeric: !TIDY_TEXTS.includes(title) })), rows, footer: [] };
}
