/** Branch and bound on TSPLIB, with the cities shuffled and no upper bound given. */
import { ALL_METHODS, type Method, type SolveResult, solve, verifyCertificate } from "../../src/index.js";
import {
  asymmetricNames,
  type Cells,
  disguised,
  optimumOf,
  printTable,
  readTsplib,
  symmetricNames,
} from "./tools/support.js";

function checkedSolve(name: string, method: Method, timeLimit: number): SolveResult & { verifying: number } {
  const instance = disguised(readTsplib(name));
  const result = solve(instance, { method, timeLimit, certificate: true });
  const start = performance.now();
  const verdict = verifyCertificate(instance, result.certificate);
  const verifying = (performance.now() - start) / 1000;
  if (!verdict.valid || verdict.optimal !== result.optimal)
    throw new Error(`${name}, ${method}: the proof fails: ${verdict.reason}`);
  const optimum = optimumOf(name);
  if (!(result.bound <= optimum && optimum <= result.length) || (result.optimal && result.length !== optimum)) {
    throw new Error(`${name}, ${method}: ${result.bound} to ${result.length} contradicts the optimum`);
  }
  return { ...result, verifying };
}

function describe({ optimal, nodes, trials, seconds, gap }: SolveResult): string {
  return optimal ? `${nodes} + ${trials}, ${seconds.toFixed(1)} s` : `${(100 * gap).toFixed(2)}% left`;
}

export async function searchSuite(): Promise<void> {
  const rows = ["gr48", "pr76", "kroA100", "kroB100", "ch130", "kroA150"].map(
    (name: string): Cells => [
      name,
      ...ALL_METHODS.map((method: Method): string => describe(checkedSolve(name, method, 20))),
    ],
  );
  printTable(["nodes + trials, time", ...ALL_METHODS], rows);
}

/** CITIES=LEAST-MOST or CITIES=asymmetric chooses the instances, and SECONDS the limit for each. */
export async function reachSuite(): Promise<void> {
  const { CITIES = "1-1100", SECONDS = "60" } = process.env;
  const [least, most] = CITIES.split("-").map(Number);
  const rows = (CITIES === "asymmetric" ? asymmetricNames() : symmetricNames(least, most)).map(
    (name: string): Cells => {
      const result = checkedSolve(name, "parity", Number(SECONDS));
      console.error(name, describe(result));
      return [name, describe(result), result.verifying, result.verifying / result.seconds];
    },
  );
  printTable(["instance", "nodes + trials, time", "verify, s", "verify / solve"], rows);
}
