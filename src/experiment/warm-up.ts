/**
 * JavaScript is compiled while it runs, so a process's first runs are several times slower than its later ones. Before
 * a kind of run is first timed, it is made on a generated instance until it gets no faster.
 */
import { generateInstance } from "../instance/generate.js";
import type { Instance } from "../instance/instance.js";

const CITIES = 150;
/** A round counts as faster if it takes less than this share of the fastest so far. */
const FASTER = 0.9;
const STEADY_ROUNDS = 2;
const MOST_MILLISECONDS = 2500;

const warmed: Set<string> = new Set();

export async function warmUp(kind: string, timed: Instance, run: (instance: Instance) => unknown): Promise<void> {
  const key = `${kind} ${timed.costs.kind}`;
  if (warmed.has(key)) return;
  warmed.add(key);
  const instance = generateInstance(timed.costs.kind === "points" ? "uniform" : "matrix", CITIES);
  const endsAt = performance.now() + MOST_MILLISECONDS;
  for (let fastest = Infinity, steady = 0; steady < STEADY_ROUNDS && performance.now() < endsAt; ) {
    const startedAt = performance.now();
    await run(instance);
    const time = performance.now() - startedAt;
    steady = time < FASTER * fastest ? 0 : steady + 1;
    fastest = Math.min(fastest, time);
  }
}
