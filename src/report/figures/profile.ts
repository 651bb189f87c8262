/** Performance profiles (Dolan and More): on what share of the instances a series is within a factor of the fastest. */
import { isUnfinished, provedBy } from "../../experiment/summary.js";
import type { Entry } from "../entries.js";
import { mean, type Study } from "../study.js";

/** Shorter times are not told apart. */
const LEAST_SECONDS = 1e-3;

/** When the run's bound first reached the target; Infinity if it never did. */
function secondsTo(target: number, { summary, history = [] }: Entry): number {
  const reached = history.find(([, , value]) => value >= target);
  if (reached) return reached[1];
  // The last value may reach it only once it is rounded up.
  return provedBy(summary) >= target ? (summary.seconds ?? Infinity) : Infinity;
}

/** Where searches alone are compared, the target is the proof. */
export function timesProofs(study: Study): boolean {
  return study.comparesSearches && study.searches.length === study.series.length;
}

/** Series to its time on each common instance, over the least time there. The target is the share `within` below the reference. */
export function timeRatios(study: Study, within: number): Map<string, number[]> {
  const timed = study.series.filter((series) =>
    study.common.every((instance) =>
      study.runs(instance, series).every(({ summary }) => summary.seconds !== undefined && summary.bound !== undefined),
    ),
  );
  const ratios = new Map(timed.map((series): [string, number[]] => [series, []]));
  const isToProof = timesProofs(study);
  for (const instance of study.common) {
    const reference = study.reference(instance);
    const target = reference < Infinity ? reference - within * Math.abs(reference) : reference;
    const secondsOf = (run: Entry): number =>
      isToProof ? (isUnfinished(run.summary) ? Infinity : (run.summary.seconds ?? Infinity)) : secondsTo(target, run);
    const times = timed.map((series) =>
      Math.max(LEAST_SECONDS, mean(study.runs(instance, series).map(secondsOf)) ?? Infinity),
    );
    const least = Math.min(...times);
    for (const [place, series] of timed.entries())
      ratios.get(series)?.push(least < Infinity ? times[place] / least : Infinity);
  }
  return ratios;
}
