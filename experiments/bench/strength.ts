/** How close the bounds come on TSPLIB, with the cities shuffled and the names removed. Every bound is verified. */
import { type Summary, summarise } from "../../src/experiment/summary.js";
import { certificateOf, type Effort, lowerBound, type Method, verifyCertificate } from "../../src/index.js";
import {
  asymmetricNames,
  type Cells,
  disguised,
  geometricMean,
  hasGap,
  mean,
  optimumOf,
  printTable,
  readTsplib,
  symmetricNames,
} from "./tools/support.js";

function checkedRuns(names: readonly string[], method: Method, effort: Effort = "normal"): Summary[] {
  return names.map((name: string): Summary => {
    const instance = disguised(readTsplib(name));
    const result = lowerBound(instance, { method, effort });
    const summary = { ...summarise(instance, result), instance: name, optimum: optimumOf(name) };
    const { valid, value } = verifyCertificate(instance, certificateOf(instance, result));
    const ceiling = method === "greedy" || method === "quasi-greedy" ? (summary.heldKarp ?? Infinity) : Infinity;
    // The Held-Karp values are rounded, those of the two largest instances to fewer places.
    if (!valid || value !== result.value || !(result.bound <= summary.optimum) || result.value > ceiling + 1e-4) {
      throw new Error(`${name}, ${method}: the bound ${result.value} is not valid`);
    }
    return summary;
  });
}

function worst(runs: readonly Summary[], badness: (run: Summary) => number, count: number): Summary[] {
  return runs.toSorted((a: Summary, b: Summary): number => badness(b) - badness(a)).slice(0, count);
}

async function heldKarpSuite(): Promise<void> {
  const below = (run: Summary): number => -100 * (run.aboveHeldKarp ?? 0);
  const row = (method: Method, most: number): Cells => {
    const runs = checkedRuns(symmetricNames(0, most), method);
    const [last] = worst(runs, below, 1);
    return [method, runs.length, mean(runs.map(below)), below(last), last.instance];
  };
  printTable(
    ["method", "instances", "mean % below HK", "worst", "on"],
    [row("greedy", Infinity), row("quasi-greedy", 2400)],
  );
}

const GAP_TITLES = [
  "run",
  "with a gap",
  "above HK",
  "below greedy",
  "mean % closed",
  "time / greedy",
  "most added by the closing step, % of gap",
  "least closed",
];

function gapRow(title: string, names: readonly string[], method: Method, effort: Effort): Cells {
  const runs: Summary[] = [];
  const plain: Summary[] = [];
  for (const name of names) {
    const [[baseline], [run]] = [checkedRuns([name], "greedy"), checkedRuns([name], method, effort)];
    if (run.gapClosed === undefined) continue;
    plain.push(baseline);
    runs.push(run);
  }
  const closed = (run: Summary): number => 100 * (run.gapClosed ?? 0);
  return [
    title,
    runs.length,
    runs.filter((run: Summary): boolean => closed(run) > 0).length,
    runs.filter((run: Summary, index: number): boolean => (run.value ?? 0) < (plain[index].value ?? 0)).length,
    mean(runs.map(closed)),
    geometricMean(runs.map((run: Summary, index: number): number => run.seconds / plain[index].seconds)),
    Math.max(
      ...runs.map((run: Summary): number => (100 * (run.finishGain ?? 0)) / ((run.optimum ?? 0) - (run.heldKarp ?? 0))),
    ),
    worst(runs, (run: Summary): number => -closed(run), 4)
      .map((run: Summary): string => `${run.instance} ${closed(run).toFixed(0)}`)
      .join(", "),
  ];
}

function gapSuite(least: number, most: number, method: Method, effort: Effort): () => Promise<void> {
  const title = `${method}, ${effort} effort, ${least} to ${most} cities`;
  return async (): Promise<void> =>
    printTable(GAP_TITLES, [gapRow(title, symmetricNames(least, most), method, effort)]);
}

async function asymmetricSuite(): Promise<void> {
  const names = asymmetricNames();
  const row = (method: Method): Cells => {
    const runs = checkedRuns(names, method);
    const below = runs.map((run: Summary): number => 100 * (run.belowOptimum ?? 0));
    return [
      method,
      runs.length,
      mean(below),
      Math.max(...below),
      below.filter((share: number): boolean => share === 0).length,
    ];
  };
  printTable(
    ["method", "instances", "mean % below the optimum", "worst", "at the optimum"],
    [row("greedy"), row("cuts"), row("parity")],
  );
}

/** The gap closed is that of the rounded-up bound here, as it is for Concorde's root. */
function paritySuite(least: number, most: number, effort: Effort): () => Promise<void> {
  return async (): Promise<void> => {
    const names = symmetricNames(least, most).filter((name: string): boolean => hasGap(name));
    const [runs, combs] = [
      checkedRuns(names, "parity", effort),
      most <= 2400 && effort !== "high" ? checkedRuns(names, "cuts") : [],
    ];
    const closed = ({ bound, heldKarp = 0, optimum = 0 }: Summary): number =>
      (100 * ((bound ?? 0) - heldKarp)) / (optimum - heldKarp);
    const row = [
      `parity, ${effort} effort, ${least} to ${most} cities`,
      runs.length,
      mean(runs.map(closed)).toFixed(2),
      runs.filter((run: Summary): boolean => run.bound === run.optimum).length,
      combs.filter((run: Summary, index: number): boolean => closed(runs[index]) < closed(run)).length,
      combs.length > 0
        ? geometricMean(combs.map((run: Summary, index: number): number => runs[index].seconds / run.seconds))
        : "",
      mean(runs.map((run: Summary): number => run.seconds)),
      worst(runs, (run: Summary): number => -closed(run), 4)
        .map((run: Summary): string => `${run.instance} ${closed(run).toFixed(0)}`)
        .join(", "),
    ];
    printTable(
      ["run", "with a gap", "mean % closed", "at the optimum", "below cuts", "time / cuts", "mean s", "least closed"],
      [row],
    );
  };
}

export const strengthSuites: Record<string, () => Promise<void>> = {
  "held-karp": heldKarpSuite,
  "second-class": gapSuite(1, 1100, "2-quasi-greedy", "normal"),
  "second-class-high": gapSuite(1, 1100, "2-quasi-greedy", "high"),
  "cuts-low": gapSuite(1, 2400, "cuts", "low"),
  cuts: gapSuite(1, 2400, "cuts", "normal"),
  "cuts-high": gapSuite(1, 2400, "cuts", "high"),
  "cuts-large": gapSuite(3000, 18_512, "cuts", "normal"),
  "cuts-largest": gapSuite(85_900, 85_900, "cuts", "normal"),
  "parity-low": paritySuite(1, 2400, "low"),
  parity: paritySuite(1, 2400, "normal"),
  "parity-high": paritySuite(1, 2400, "high"),
  "parity-large": paritySuite(3000, 18_512, "normal"),
  "parity-largest": paritySuite(85_900, 85_900, "normal"),
  asymmetric: asymmetricSuite,
};
