import type { RunRecord } from "../experiment/record.js";
import type { RunOptions } from "../experiment/specification.js";
import type { Entry } from "./comparison.js";

export type RunEntry = Entry & RunRecord;

/** Names each run by the options in which the runs differ. */
export function entriesOf(records: readonly RunRecord[]): RunEntry[] {
  const varies = (key: keyof RunOptions): boolean =>
    records.some((record: RunRecord): boolean => record.options[key] !== records[0].options[key]);
  const [rules, efforts, iterations, times, seeds] = (
    ["stepRule", "effort", "iterations", "timeLimit", "seed"] as const
  ).map(varies);
  return records.map((record: RunRecord): RunEntry => {
    const { options } = record;
    const parts = [
      options.method,
      rules && options.stepRule,
      efforts && `${options.effort} effort`,
      iterations && options.iterations !== undefined && `${options.iterations} iterations`,
      times && options.timeLimit !== undefined && `${options.timeLimit} s`,
    ];
    return { ...record, series: parts.filter(Boolean).join(", "), seed: seeds ? options.seed : undefined };
  });
}
