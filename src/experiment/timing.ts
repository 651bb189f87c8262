/**
 * Times that do not depend on the order of the runs. JavaScript is compiled while it runs, so a process's first runs
 * are several times slower than its later ones. Before a kind of run is first timed, it is therefore made on generated
 * instances for a while. A short run is also repeated, and its fastest time counts.
 */
import { generateInstance } from "../instance/derived/generate.js";
import type { Instance } from "../instance/instance.js";
import type { Figures } from "./summary.js";

const SAMPLE_CITIES = 120;
const WARMING_MILLISECONDS = 400;
/** Repeating ends after this many runs, or once they have taken this long together. */
const MOST_RUNS = 5;
const ENOUGH_MILLISECONDS = 400;

const warmed: Set<string> = new Set();

export async function warmUp(kind: string, { costs }: Instance, run: (sample: Instance) => unknown): Promise<void> {
  const key = `${kind} ${costs.kind}`;
  if (warmed.has(key)) return;
  warmed.add(key);
  const endsAt = performance.now() + WARMING_MILLISECONDS;
  for (let seed = 1; seed <= 2 || performance.now() < endsAt; seed++)
    await run(
      generateInstance(costs.kind === "matrix" ? "matrix" : seed % 2 ? "uniform" : "clustered", SAMPLE_CITIES, seed),
    );
}

/** A run that the clock has cut short is not repeated, as its result would differ. */
export async function fastestOf<Outcome extends { summary: Figures }>(
  run: () => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const isCutShort = ({ summary }: Outcome): boolean =>
    summary.status === "time-limit" || summary.status === "interrupted";
  const endsAt = performance.now() + ENOUGH_MILLISECONDS;
  let fastest = await run();
  for (let count = 1; count < MOST_RUNS && performance.now() < endsAt && !isCutShort(fastest); count++) {
    const next = await run();
    if (!isCutShort(next) && (next.summary.seconds ?? 0) < (fastest.summary.seconds ?? 0)) fastest = next;
  }
  return fastest;
}
