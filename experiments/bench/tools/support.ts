/** Inputs, timing and printing for the benchmarks. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import benny from "benny";
import { tsplibEntry } from "../../../src/experiment/known-values.js";
import { type KnownRow, TSPLIB_VALUES } from "../../../src/experiment/tsplib-values.js";
import {
  cost,
  fromMatrix,
  fromPoints,
  generateInstance,
  type Instance,
  parseTsplib,
  type SolveOptions,
  type SolveResult,
  solve,
  verifyCertificate,
} from "../../../src/index.js";
import { Random } from "../../../src/instance/random.js";
import { renderTable } from "../../../src/report/tables/render.js";
import type { Column } from "../../../src/report/tables/table.js";

export const TSPLIB_DIR = process.env.TSPLIB_DIR;

export function tsplibPath(name: string): string {
  if (!TSPLIB_DIR) throw new Error("this suite needs TSPLIB_DIR");
  const isSymmetric = TSPLIB_VALUES.some((row: KnownRow): boolean => row[1] === name && row[3] !== undefined);
  return join(TSPLIB_DIR, `${name}.${isSymmetric ? "tsp" : "atsp"}`);
}

export function sizeOf(name: string): number {
  return Number(/\d+/.exec(name)?.[0]);
}

export function readTsplib(name: string): Instance {
  return parseTsplib(readFileSync(tsplibPath(name)));
}

/** Without TSPLIB, a uniform instance of the same size stands in. */
export function instanceLike(name: string): Instance {
  return TSPLIB_DIR ? readTsplib(name) : generateInstance("uniform", sizeOf(name));
}

/** The symmetric instances of a range of sizes, by rising size, without the one that has a fixed edge. */
export function symmetricNames(least: number, most: number): string[] {
  const fits = ([, name, , heldKarp]: KnownRow): boolean =>
    heldKarp !== undefined && name !== "linhp318" && sizeOf(name) >= least && sizeOf(name) <= most;
  return TSPLIB_VALUES.filter(fits).map((row: KnownRow): string => row[1]);
}

export function asymmetricNames(): string[] {
  return TSPLIB_VALUES.filter((row: KnownRow): boolean => row[3] === undefined).map((row: KnownRow): string => row[1]);
}

export function optimumOf(name: string): number {
  const known = tsplibEntry(name);
  return known?.provedOptimum ?? known?.optimum ?? Number.NaN;
}

/** Whether the optimum is above the Held-Karp value. */
export function hasGap(name: string): boolean {
  return TSPLIB_VALUES.some(
    ([, own, optimum, heldKarp]: KnownRow): boolean => own === name && optimum > (heldKarp ?? optimum),
  );
}

/** The same cities in a random order and without their name. */
export function disguised(instance: Instance, seed: number = instance.dimension): Instance {
  const { costs, asymmetric } = instance;
  const order = new Random(seed).shuffle([...instance.ids.keys()]);
  if (costs.kind === "matrix")
    return fromMatrix(
      order.map((u: number): number[] => order.map((v: number): number => cost(instance, u, v))),
      { asymmetric },
    );
  return fromPoints(
    order.map((city: number): Float64Array => costs.coordinates.subarray(3 * city, 3 * city + 2)),
    { metric: costs.metric },
  );
}

/** Throws unless its proof verifies. SECONDS replaces the time limit. */
export function provedSolve(instance: Instance, options: SolveOptions, seconds: number = 60): SolveResult {
  const result = solve(instance, { ...options, timeLimit: Number(process.env.SECONDS ?? seconds), certificate: true });
  const verdict = verifyCertificate(instance, JSON.parse(JSON.stringify(result.certificate)));
  if (!verdict.valid || verdict.optimal !== result.optimal)
    throw new Error(`${instance.name}: the proof fails: ${verdict.reason}`);
  return result;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum: number, value: number): number => sum + value, 0) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

export type Cells = (string | number)[];

export function printTable(titles: readonly string[], rows: readonly Cells[]): void {
  const show = (cell: string | number): string =>
    typeof cell === "number" && !Number.isInteger(cell) ? String(Number(cell.toPrecision(3))) : String(cell);
  const columns = titles.map((title: string, index: number): Column => ({ title, numeric: index > 0 }));
  console.log(
    `${renderTable({ columns, rows: rows.map((row: Cells): string[] => row.map(show)), footer: [] }, "markdown")}\n`,
  );
}

/** Times the cases with benny, and prints each beside the first. */
export async function race(title: string, cases: Record<string, () => unknown>): Promise<void> {
  const entries = Object.entries(cases).map(
    ([name, run]: [string, () => unknown]): ReturnType<typeof benny.add> =>
      benny.add(name, (): void => void run(), { minSamples: 4, maxTime: 1.5 }),
  );
  const { results } = await benny.suite(title, ...entries);
  const base = results[0].details.mean;
  printTable(
    ["case", "ms", "ratio"],
    results.map(
      ({ name, details }: (typeof results)[number]): Cells => [name, 1000 * details.mean, details.mean / base],
    ),
  );
}
