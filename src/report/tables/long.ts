/** The long layouts: a row for each run. */

import type { Entry } from "../entries.js";
import { MEASURES, type Measure, type MeasureName, shown } from "../measures.js";
import { counted } from "../settings.js";
import { mean, type Study } from "../study.js";
import { INSTANCE as INSTANCE_COLUMN, type InstanceColumn, knownColumns, meaningOf, SIZE } from "./columns.js";
import type { Column, Table } from "./table.js";

interface Field extends Column {
  cell(entry: Entry): string;
  measure?: Measure;
}

function measured(name: MeasureName, shownIn?: Column["shownIn"]): Field {
  const measure: Measure = MEASURES[name];
  return {
    title: measure.title,
    numeric: true,
    names: [name],
    meaning: meaningOf(measure),
    shownIn,
    cell: ({ summary }) => shown(measure, measure.read(summary)),
    measure: measure.hasMean ? measure : undefined,
  };
}

function ofInstance(column: InstanceColumn): Field {
  return { ...column, cell: ({ summary }) => column.cell(summary) };
}

const INSTANCE: Field = { ...INSTANCE_COLUMN, cell: ({ summary }) => summary.instance };
const SERIES: Field = { title: "method", numeric: false, role: "key", cell: ({ series }) => series };

/** A field that no run has can still be named. Lengths are shown unasked where another solver gave some. */
function fieldsOf(study: Study): Field[] {
  const { entries } = study;
  const lengths = entries.some(({ summary }) => summary.bestBound !== undefined) ? undefined : "none";
  const fields: Field[] = [
    INSTANCE,
    ofInstance(SIZE),
    SERIES,
    { title: "seed", numeric: true, role: "key", cell: ({ seed }) => String(seed ?? "") },
    ...knownColumns(study).map(ofInstance),
    measured("bound"),
    ...(["value", "vs-held-karp", "below-optimum"] as const).map((name) => measured(name, "others")),
    measured("gap-closed"),
    measured("closed-by-bound", "none"),
    ...(["length", "above-optimum", "above-bound"] as const).map((name) => measured(name, lengths)),
    measured("iterations", "others"),
    measured("nodes"),
    measured("seconds"),
    { title: "status", numeric: false, shownIn: "others", cell: ({ summary }) => summary.status ?? "" },
  ];
  return fields.map((field) => {
    if (field === INSTANCE || field === SERIES) return field;
    return entries.some((entry) => field.cell(entry) !== "") ? field : { ...field, shownIn: "none" };
  });
}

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

/** `none` has no summary rows and `only` nothing else. */
export function comparisonTable(study: Study, summaryRows: "none" | "below" | "only"): Table {
  const { entries, instances, notes, settings } = study;
  const columns = fieldsOf(study);
  const runs = `the lower bounds on ${counted(instances.length, "instance")}`;
  if (summaryRows === "only") {
    const summed = columns.filter((field) => field.measure || field === INSTANCE || field === SERIES);
    return {
      columns: summed,
      rows: meanRows(study, summed),
      footer: [],
      notes,
      title: `Means of ${runs}. ${settings}`,
    };
  }
  const rows = entries.map((entry) => columns.map((field) => field.cell(entry)));
  const footer = summaryRows === "below" ? meanRows(study, columns) : [];
  return { columns, rows, footer, notes, title: `Each run of ${runs}. ${settings}` };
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
