/** Branch and bound on TSPLIB, with the cities shuffled and no upper bound given. */
import { knownValues, METHODS, type Method, type SolveResult, solve } from "../../src/index.js";
import { type Cells, disguised, printTable, readTsplib, symmetricNames } from "./support.js";

function checkedSolve(name: string, method: Method, timeLimit: number): SolveResult {
  const instance = disguised(readTsplib(name));
  const result = solve(instance, { method, timeLimit });
  // docs/formats.md explains why d657's shortest tour is one above the published figure in double precision.
  const optimum = (knownValues(instance)?.optimum ?? Number.NaN) + (name === "d657" ? 1 : 0);
  if (!(result.bound <= optimum && optimum <= result.length) || (result.optimal && result.length !== optimum)) {
    throw new Error(`${name}, ${method}: ${result.bound} to ${result.length} contradicts the optimum`);
  }
  return result;
}

function describe({ optimal, nodes, trials, seconds, gap }: SolveResult): string {
  return optimal ? `${nodes} + ${trials}, ${seconds.toFixed(1)} s` : `${(100 * gap).toFixed(2)}% left`;
}

export async function searchSuite(): Promise<void> {
  const rows = ["gr48", "pr76", "kroA100", "kroB100", "ch130", "kroA150"].map(
    (name: string): Cells => [
      name,
      ...METHODS.map((method: Method): string => describe(checkedSolve(name, method, 20))),
    ],
  );
  printTable(["nodes + trials, time", ...METHODS], rows);
}

/** CITIES=LEAST-MOST chooses the instances. */
export async function reachSuite(): Promise<void> {
  const [least, most] = (process.env.CITIES ?? "1-1100").split("-").map(Number);
  const rows = symmetricNames(least, most).map(
    (name: string): Cells => [name, describe(checkedSolve(name, "cuts", 60))],
  );
  printTable(["instance", "nodes + trials, time"], rows);
}
