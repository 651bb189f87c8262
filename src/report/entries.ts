/** The runs that a report is made of, each under the name of its instance and of its series. */

import type { HistoryPoint } from "../experiment/history.js";
import { knownByFingerprint } from "../experiment/known-values.js";
import type { RunRecord } from "../experiment/record.js";
import { compared, type Figures } from "../experiment/summary.js";
import { counted } from "./settings.js";

export interface Entry {
  readonly summary: Figures;
  /** The instance's name, with a number after it where another instance has the same. */
  readonly instance: string;
  /** The method, and the options in which the runs differ. Runs of one series differ only in their seeds. */
  readonly series: string;
  readonly seed?: number;
  readonly history?: readonly HistoryPoint[];
  readonly record?: RunRecord;
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

/** Gives the instances of one name, told apart by `identity`, their numbers in the order in which they come. */
export function instanceNamer(): (name: string, identity: string) => string {
  const identities = new Map<string, string[]>();
  return (name: string, identity: string): string => {
    const known = identities.get(name) ?? [];
    if (!known.includes(identity)) identities.set(name, [...known, identity]);
    const number = (identities.get(name) ?? []).indexOf(identity) + 1;
    return number > 1 ? `${name} (${number})` : name;
  };
}

/** A stored run may have passed a published optimum that does not hold for the distances as they are read. */
function againstProvedOptimum({ summary, fingerprint }: RunRecord): Figures {
  const { bound, value, heldKarp, optimum = Infinity } = summary;
  const proved = knownByFingerprint(fingerprint)?.provedOptimum;
  if (proved === undefined || typeof bound !== "number" || typeof value !== "number" || optimum >= proved)
    return summary;
  return { ...summary, ...compared({ bound, value }, { heldKarp, optimum: proved }) };
}

export function entriesOf(records: readonly RunRecord[]): Entry[] {
  const bounds = records.filter(({ options }) => !options.job);
  const varies = (among: readonly RunRecord[], read: (record: RunRecord) => unknown): boolean =>
    new Set(among.map(read)).size > 1;
  const [rules, efforts, iterations] = (["stepRule", "effort", "iterations"] as const).map((key) =>
    varies(bounds, ({ options }) => options[key]),
  );
  const [times, seeds] = (["timeLimit", "seed"] as const).map((key) => varies(records, ({ options }) => options[key]));
  const versions = varies(records, ({ version }) => version);
  const comparesSearches = records.some(({ options }) => options.job && options.method !== "parity");
  const nameOf = instanceNamer();
  return records.map((record: RunRecord): Entry => {
    const { options, history } = record;
    const summary = againstProvedOptimum(record);
    const ofBound = [
      options.method,
      rules && options.stepRule,
      efforts && `${options.effort} effort`,
      iterations && options.iterations !== undefined && `${options.iterations} iterations`,
      options.special !== undefined && `special ${options.special}`,
      options.exactDegrees !== undefined && counted(options.exactDegrees, "exact degree"),
    ];
    const parts = [
      ...(options.job ? [comparesSearches ? `solve, ${options.method}` : options.job] : ofBound),
      times && options.timeLimit !== undefined && `${options.timeLimit} s`,
      versions && `version ${record.version}`,
    ];
    const instance = nameOf(summary.instance, record.fingerprint);
    const series = parts.filter(Boolean).join(", ");
    return { summary, instance, series, seed: seeds ? options.seed : undefined, history, record };
  });
}
