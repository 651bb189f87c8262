/** Budgets beside HiGHS, and TSPLIB's sequential ordering problems. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import loadHighs from "highs";
import {
  certificateOf,
  cost,
  type Edge,
  type Instance,
  lowerBound,
  parseInstance,
  verifyCertificate,
} from "../../src/index.js";
import { DisjointSets } from "../../src/matroid/basics/disjoint-sets.js";
import { SOP_VALUES } from "./sop-values.js";
import { type Cells, geometricMean, mean, printTable, provedSolve, readTsplib, tsplibPath } from "./tools/support.js";

/** The instance, the one with the second costs, the budget, and the optimum under it. */
const BUDGETS: [string, string, number, number][] = [
  ["kroA100", "kroB100", 120_000, 23_712],
  ["kroA100", "kroB100", 80_000, 31_473],
  ["kroA100", "kroB100", 50_000, 50_395],
  ["kroA100", "kroB100", 35_000, 73_080],
  ["kroA100", "kroB100", 25_000, 119_902],
  ["kroA200", "kroB200", 100_000, 65_601],
];

interface MipSolver {
  solve(problem: string, options: object): { ObjectiveValue: number; Columns: Record<string, { Primal: number }> };
}

/** The integer programme of degrees and budget, solved again after each round of subtour cuts. Returns the optimum. */
function solveByMip(highs: MipSolver, instance: Instance, second: Instance, budget: number): number {
  const cities = [...instance.ids.keys()];
  const edges = cities.flatMap((v) => cities.slice(0, v).map((u): Edge => [u, v]));
  const nameOf = ([u, v]: Edge): string => `x${u}_${v}`;
  const costed = (costs: Instance): string =>
    edges.map((edge) => `${cost(costs, ...edge)} ${nameOf(edge)}`).join(" + ");
  const sumOf = (wanted: (edge: Edge) => boolean): string => edges.filter(wanted).map(nameOf).join(" + ");
  const rows = [
    `${costed(second)} <= ${budget}`,
    ...cities.map((city) => `${sumOf((edge) => edge.includes(city))} = 2`),
  ];
  for (;;) {
    const problem = `Minimize\n${costed(instance)}\nSubject To\n${rows.join("\n")}\nBinary\n${edges.map(nameOf).join("\n")}\nEnd`;
    const { ObjectiveValue, Columns } = highs.solve(problem, { mip_rel_gap: 0 });
    const parts = new DisjointSets(cities.length);
    for (const edge of edges) if (Columns[nameOf(edge)].Primal > 0.5) parts.union(...edge);
    const subtours = [...new Set(cities.map((city) => parts.find(city)))].map((part) =>
      cities.filter((city) => parts.find(city) === part),
    );
    if (subtours.length === 1) return Math.round(ObjectiveValue);
    for (const subtour of subtours.map((list) => new Set(list)))
      rows.push(`${sumOf(([u, v]) => subtour.has(u) && subtour.has(v))} <= ${subtour.size - 1}`);
  }
}

async function budgetSuite(): Promise<void> {
  const highs = await (loadHighs as unknown as () => Promise<MipSolver>)();
  const ratios: number[] = [];
  const rows = BUDGETS.map(([name, secondName, atMost, optimum]): Cells => {
    const [instance, costs] = [name, secondName].map(readTsplib);
    const { length, optimal, nodes, seconds } = provedSolve(instance, { constraints: [{ costs, atMost }] });
    const startedAt = performance.now();
    const theirs = solveByMip(highs, instance, costs, atMost);
    const theirSeconds = (performance.now() - startedAt) / 1000;
    if (theirs !== optimum || (optimal && length !== optimum))
      throw new Error(`${name}, ${atMost}: ${length} and ${theirs}, not ${optimum}`);
    ratios.push(seconds / theirSeconds);
    return [name, atMost, optimal ? "yes" : "no", nodes, seconds, theirSeconds];
  });
  printTable(["instance", "budget", "proved", "nodes", "s", "HiGHS: s"], rows);
  console.log(`geometric mean of the ratio of times: ${geometricMean(ratios).toPrecision(2)}\n`);
}

function readSop(name: string): Instance {
  return parseInstance(readFileSync(join(dirname(tsplibPath("br17")), `${name}.sop`)));
}

async function sopRootSuite(): Promise<void> {
  const rows = SOP_VALUES.flatMap(([name, best, lp]): Cells[] => {
    if (lp === undefined) return [];
    const instance = readSop(name);
    const results = (["cuts", "parity"] as const).map((method) => lowerBound(instance, { method }));
    if (
      !results.every(
        (result) => result.bound <= best && verifyCertificate(instance, certificateOf(instance, result)).valid,
      )
    )
      throw new Error(`${name}: a bound fails`);
    return [
      [
        name,
        ...[lp, ...results.map(({ bound }) => bound)].map((bound) => 100 * (1 - bound / best)),
        ...results.map(({ seconds }) => seconds),
      ],
    ];
  });
  const means = [1, 2, 3, 4, 5].map((column) => mean(rows.map((row) => Number(row[column]))));
  printTable(["% below the best known", "LP", "cuts", "parity", "cuts: s", "parity: s"], [...rows, ["mean", ...means]]);
}

async function sopSolveSuite(): Promise<void> {
  const rows = SOP_VALUES.map(([name, best]): Cells => {
    const { length, bound, optimal, seconds, certificate } = provedSolve(readSop(name), {});
    if (bound > best || length === Infinity) throw new Error(`${name}: ${bound} to ${length}, where ${best} is known`);
    console.error(name, length, bound, seconds);
    return [
      name,
      optimal ? (certificate?.visitedSets ? "by visited sets" : "by cuts") : "",
      seconds,
      100 * (length / best - 1),
      100 * (1 - bound / best),
    ];
  });
  printTable(["instance", "proved", "s", "tour: % over the best known", "bound: % below"], rows);
  console.log(
    `${rows.filter((row) => row[1]).length} of ${rows.length} proved; the tours are ${mean(rows.map((row) => Number(row[3]))).toFixed(2)}% over on average\n`,
  );
}

export const constraintSuites: Record<string, () => Promise<void>> = {
  budget: budgetSuite,
  "sop-root": sopRootSuite,
  "sop-solve": sopSolveSuite,
};
