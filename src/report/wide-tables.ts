/** The layouts with a column for each series: one measure by instance, and every series against every other. */
import { InputError } from "../instance/errors.js";
import { type Measure, shown } from "./measures.js";
import { advantage, mean, type Study } from "./study.js";
import type { Column, Table } from "./table-shape.js";

/** The common instances on which every series that has the measure at all has it. */
function comparable(study: Study, measure: Measure): { series: string[]; instances: string[] } {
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

export function wideTable(study: Study, measure: Measure): Table {
  const { series, instances } = comparable(study, measure);
  const spreadOut = series.filter((name) =>
    study.instances.some((instance) => study.spread(measure, instance, name) !== undefined),
  );
  const across = <Cell>(own: (name: string) => Cell, spread: (name: string) => Cell): Cell[] =>
    series.flatMap((name) => (spreadOut.includes(name) ? [own(name), spread(name)] : [own(name)]));
  const listed = study.instances.filter((instance) => study.best(measure, instance).length > 0);
  const winners = instances.map((instance) => study.best(measure, instance));
  const tally = (title: string, counts: (best: string[]) => boolean): string[] => [
    `${title} of ${instances.length}`,
    "",
    ...across(
      (name) => String(winners.filter((best) => best.includes(name) && counts(best)).length),
      () => "",
    ),
  ];
  const means = [
    `mean of ${instances.length}`,
    "",
    ...across(
      (name) => shown(measure, mean(instances.map((instance) => study.value(measure, instance, name)))),
      (name) => shownSpread(measure, mean(instances.map((instance) => study.spread(measure, instance, name)))),
    ),
  ];
  const footer = [
    ...(measure.hasMean ? [means] : []),
    tally("wins", (best) => best.length === 1),
    tally("ties", (best) => best.length > 1),
  ];
  return {
    columns: [
      { title: "instance", numeric: false, role: "key" },
      { title: "n", numeric: true, role: "key" },
      ...across<Column>(
        (title) => ({ title, numeric: true }),
        (name) => ({ title: `${name} sd`, numeric: true, role: "spread" }),
      ),
    ],
    rows: listed.map((instance) => [
      instance,
      String(study.runs(instance)[0].summary.dimension),
      ...across(
        (name) => shown(measure, study.value(measure, instance, name)),
        (name) => shownSpread(measure, study.spread(measure, instance, name)),
      ),
    ]),
    bold: listed.map((instance) => {
      const best = study.best(measure, instance);
      return [
        false,
        false,
        ...across(
          (name) => best.includes(name),
          () => false,
        ),
      ];
    }),
    footer: instances.length > 0 ? footer : [],
    caption: `${measure.title}${spreadOut.length > 0 ? ": mean and standard deviation (sd) over the seeds" : ""}`,
    notes: study.notes,
  };
}

export function pairTable(study: Study, measure: Measure): Table {
  const { series, instances } = comparable(study, measure);
  const score = (first: string, second: string): string => {
    const signs = instances.map((instance) => {
      const [own = 0, other = 0] = [first, second].map((name) => study.value(measure, instance, name));
      return advantage(measure, own, other);
    });
    return [1, 0, -1].map((sign) => signs.filter((found) => found === sign).length).join("/");
  };
  return {
    columns: [{ title: "method", numeric: false, role: "key" }, ...series.map((title) => ({ title, numeric: true }))],
    rows: series.map((first) => [first, ...series.map((second) => (first === second ? "" : score(first, second)))]),
    footer: [],
    caption: `${measure.title}: the row's wins/ties/losses against the column, on ${instances.length} instances`,
    notes: study.notes,
  };
}
