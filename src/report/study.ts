/**
 * Runs as a grid of instances by series. Seeds are averaged first, so every instance weighs the same, and series are
 * compared only on the instances that all of them have.
 */

import { type Figures, isUnfinished, provedBy } from "../experiment/summary.js";
import { firstFew } from "../formats/text.js";
import { type Entry, groupBy } from "./entries.js";
import type { Measure } from "./measures.js";
import { counted } from "./settings.js";

/** Instances that a row of means covers, and those words for them. */
export interface Coverage {
  readonly title: string;
  readonly instances: readonly string[];
}

const MOST_NAMED = 5;
const KNOWN: readonly (readonly [string, keyof Figures])[] = [
  ["an optimum", "belowOptimum"],
  ["an HK value", "aboveHeldKarp"],
  ["a gap", "gapClosed"],
];

/** Undefined unless every value is there. */
export function mean(values: readonly (number | undefined)[]): number | undefined {
  if (values.length === 0 || values.includes(undefined)) return undefined;
  const numbers = values as number[];
  // Equal values keep their last digit.
  return numbers.every((value) => value === numbers[0])
    ? numbers[0]
    : numbers.reduce((sum, value) => sum + value) / numbers.length;
}

export class Study {
  readonly instances: string[];
  readonly series: string[];
  /** The instances that every series has. */
  readonly common: string[];
  private readonly grid: Map<string, Map<string, Entry[]>>;

  /** `missing` says which of the planned runs have no result, and `settings` how the runs were made. */
  constructor(
    readonly entries: readonly Entry[],
    readonly missing?: string,
    readonly settings: string = "",
  ) {
    const byInstance = groupBy(entries, ({ instance }) => instance);
    this.grid = new Map(
      Array.from(byInstance, ([instance, runs]) => [instance, groupBy(runs, ({ series }) => series)]),
    );
    this.instances = [...byInstance.keys()];
    this.series = [...new Set(entries.map(({ series }) => series))];
    this.common = this.instances.filter((instance) => this.grid.get(instance)?.size === this.series.length);
  }

  /** What a reader must be told beside any table or figure. */
  get notes(): string[] {
    const partial = this.instances.filter((instance) => !this.common.includes(instance));
    const named = firstFew(partial, MOST_NAMED);
    const stopped = this.entries.filter(({ summary }) => isUnfinished(summary)).length;
    return [
      ...(this.missing ? [`Incomplete: ${this.missing}.`] : []),
      ...(stopped > 0 && this.comparesSearches
        ? [
            `${counted(stopped, "run")} hit a limit. Such a run counts with the nodes and time that it had used, and wins neither.`,
          ]
        : []),
      ...(partial.length > 0 ? [`Summaries leave out the instances that not every method has: ${named}.`] : []),
    ];
  }

  /** The series that are searches. */
  get searches(): string[] {
    return [...new Set(this.entries.filter(({ summary }) => summary.nodes !== undefined).map(({ series }) => series))];
  }

  get comparesSearches(): boolean {
    return this.searches.length > 1;
  }

  /** The notes, and one that names the instances on which no run has the measure. */
  notesOn(measure: Measure): string[] {
    const lacking = this.instances.filter((instance) =>
      this.runs(instance).every(({ summary }) => measure.read(summary) === undefined),
    );
    const isKnown = (instance: string): boolean =>
      this.runs(instance).some(({ summary }) => summary.optimum !== undefined && summary.heldKarp !== undefined);
    const gapless = measure.definition.includes("optimum - HK") ? lacking.filter(isKnown) : [];
    const reasons: [string[], string][] = [
      [gapless, "the Held-Karp value is the optimum"],
      [lacking.filter((instance) => !gapless.includes(instance)), `${measure.title} is not known`],
    ];
    return this.notes.concat(
      reasons.flatMap(([names, why]) =>
        names.length > 0 ? `Left out, as ${why}: ${firstFew(names, MOST_NAMED)}.` : [],
      ),
    );
  }

  /** With every seed. */
  isFinished(instance: string, series: string): boolean {
    return !this.runs(instance, series).some(({ summary }) => isUnfinished(summary));
  }

  /** Above 0 if the first series is better. Values that are printed alike tie, and so does the work of two unfinished searches. */
  advantage(measure: Measure, instance: string, pair: readonly string[]): number {
    const [first, second] = pair.map((series) => this.value(measure, instance, series));
    if (first === undefined || second === undefined) return 0;
    const finished = pair.map((series) => +(!measure.isWork || this.isFinished(instance, series)));
    if (finished.includes(0)) return finished[0] - finished[1];
    return measure.show(first) === measure.show(second) ? 0 : measure.sign * Math.sign(first - second);
  }

  /** All common instances, and then each smaller set of them on which more is known. */
  get coverages(): Coverage[] {
    const found: Coverage[] = [{ title: `mean of ${this.common.length}`, instances: this.common }];
    for (const [what, key] of KNOWN) {
      const instances = this.common.filter((instance) =>
        this.runs(instance).every(({ summary }) => summary[key] !== undefined || summary.bound === undefined),
      );
      if (!found.some((earlier) => earlier.instances.join("\n") === instances.join("\n")))
        found.push({ title: `mean of ${instances.length} with ${what}`, instances });
    }
    return found.filter(({ instances }) => instances.length > 0);
  }

  /** Wins and ties are then counted among these alone. */
  withOnly(series: readonly string[]): Study {
    const kept = this.entries.filter((entry) => series.includes(entry.series));
    return new Study(kept, this.missing, this.settings);
  }

  /** Of one series, or of all. */
  runs(instance: string, series?: string): Entry[] {
    const row = this.grid.get(instance);
    return series === undefined ? [...(row?.values() ?? [])].flat() : (row?.get(series) ?? []);
  }

  /** The mean over the seeds. */
  value(measure: Measure, instance: string, series: string): number | undefined {
    return mean(this.runs(instance, series).map(({ summary }) => measure.read(summary)));
  }

  /** The sample standard deviation over the seeds, if there are several. */
  spread(measure: Measure, instance: string, series: string): number | undefined {
    const [runs, centre] = [this.runs(instance, series), this.value(measure, instance, series)];
    if (runs.length < 2 || centre === undefined || centre === Infinity) return undefined;
    const squares = runs.reduce((sum, { summary }) => sum + ((measure.read(summary) ?? 0) - centre) ** 2, 0);
    return Math.sqrt(squares / (runs.length - 1));
  }

  /** The series that no other beats on the instance. */
  best(measure: Measure, instance: string): string[] {
    const rivals = this.series.filter((series) => this.value(measure, instance, series) !== undefined);
    return rivals.filter((own) => rivals.every((other) => this.advantage(measure, instance, [own, other]) >= 0));
  }

  /** The optimum, or where that is not known, the best bound of any run. */
  reference(instance: string): number {
    const runs = this.runs(instance);
    return runs[0].summary.optimum ?? Math.max(...runs.map(({ summary }) => provedBy(summary)));
  }
}
