/** Joins a user's optima and other solvers' results to a report's runs, by the instances' names. */
import type { ForeignRow, OptimumRow, RivalRow } from "../experiment/foreign-tables.js";
import { compared } from "../experiment/summary.js";
import { InputError, quote } from "../instance/errors.js";
import { OPTIMALITY_TOLERANCE } from "../instance/tour.js";
import { type Entry, groupBy } from "./entries.js";

type Warn = (message: string) => void;

/** Each row that names an instance of the report, with or without a file's suffix, and that instance's runs. */
function matches<Item extends ForeignRow>(
  entries: readonly Entry[],
  rows: readonly Item[],
  warn: Warn,
): [Item, Entry[]][] {
  const runsOf = groupBy(entries, ({ instance }) => instance);
  const strangers = new Set<string>();
  const found = rows.flatMap((row): [Item, Entry[]][] => {
    const runs = runsOf.get(row.instance) ?? runsOf.get(row.instance.replace(/(\.(a?tsp|csv))?(\.gz)?$/, ""));
    if (!runs) strangers.add(row.instance);
    return runs ? [[row, runs]] : [];
  });
  const [first] = strangers;
  if (found.length === 0)
    throw new InputError("value", `no row names an instance of the report, such as ${quote(entries[0].instance)}`);
  if (strangers.size > 0)
    warn(
      `the report has no instance ${quote(first)}${strangers.size > 1 ? `, nor ${strangers.size - 1} more of this table` : ""}`,
    );
  for (const [{ instance }] of found)
    if (runsOf.has(`${instance} (2)`) && !rows.some((row) => row.instance === `${instance} (2)`))
      warn(
        `several instances are called ${quote(instance)}; this is taken for the first, and the next is ${quote(`${instance} (2)`)}`,
      );
  return found;
}

function exceeds(bound: number, optimum: number): boolean {
  return (
    bound - optimum >
    (Number.isInteger(bound) && Number.isInteger(optimum) ? 0 : OPTIMALITY_TOLERANCE * Math.abs(optimum))
  );
}

export function withOptima(entries: readonly Entry[], rows: readonly OptimumRow[], warn: Warn): Entry[] {
  const given = new Map<string, OptimumRow>();
  for (const [row, runs] of matches(entries, rows, warn)) {
    const { instance } = runs[0];
    const earlier = given.get(instance);
    if (earlier && (earlier.optimum !== row.optimum || earlier.heldKarp !== row.heldKarp))
      throw new InputError("value", `line ${earlier.line} has other values for ${quote(instance)}`, row);
    const proved = Math.max(...runs.map(({ summary }) => summary.bound ?? Infinity));
    if (row.optimum !== undefined && exceeds(proved, row.optimum))
      throw new InputError(
        "value",
        `${row.optimum} cannot be the optimum of ${quote(instance)}, as the bound ${proved} is proved`,
        row,
      );
    given.set(instance, row);
  }
  return entries.map((entry): Entry => {
    const { summary } = entry;
    const { bound, value } = summary;
    const row = given.get(entry.instance);
    if (!row || bound === null || value === null) return entry;
    const known = { optimum: row.optimum ?? summary.optimum, heldKarp: row.heldKarp ?? summary.heldKarp };
    return { ...entry, summary: { ...summary, ...compared({ bound, value }, known) } };
  });
}

/** `solver` names the rows that name none. Each instance's runs stay together. */
export function withRivals(entries: readonly Entry[], rows: readonly RivalRow[], solver: string, warn: Warn): Entry[] {
  const taken = new Set(entries.map(({ series }) => series));
  const rivals = matches(entries, rows, warn).map(([row, [{ instance, summary: own }]]): Entry => {
    const { bound, seconds, solver: method = solver } = row;
    if (exceeds(bound, own.optimum ?? Infinity))
      warn(`line ${row.line}: the bound ${bound} is above the optimum of ${quote(instance)}, ${own.optimum}`);
    const figures = { bound, value: bound };
    return {
      instance,
      series: taken.has(method) ? `${method} (${solver})` : method,
      summary: {
        instance: own.instance,
        dimension: own.dimension,
        method,
        ...figures,
        seconds,
        ...compared(figures, own),
      },
    };
  });
  return [...groupBy([...entries, ...rivals], ({ instance }) => instance).values()].flat();
}
