/** One salesman's conditions on their standard instances: time windows, clusters and optional stops. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Instance, parseInstance } from "../../src/index.js";
import { measure } from "./tools/measure.js";
import { type Cells, optimumOf, printTable, provedSolve, readTsplib } from "./tools/support.js";

const WINDOW_SECONDS = 20;
/** Some best known lengths are published with two decimals. */
const ROUNDING = 0.006;

/** The rows of reference.tsv in the folder that the variable names, by their titles. */
function referenceIn(variable: string): { folder: string; rows: Record<string, string>[] } {
  const folder = process.env[variable];
  if (!folder) throw new Error(`this suite needs ${variable}`);
  const [titles, ...lines] = readFileSync(join(folder, "reference.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return { folder, rows: lines.map((cells) => Object.fromEntries(titles.map((title, at) => [title, cells[at]]))) };
}

function read(file: string): Instance {
  return parseInstance(readFileSync(file));
}

function countWindowResults(solver: (file: string) => { length: number | null; optimal: boolean }): void {
  const { folder, rows } = referenceIn("WINDOWS_DIR");
  const runs = rows.map(({ set, file, best_known: best }) => {
    const { length, optimal } = solver(resolve(folder, file));
    console.error(file, best, length, optimal);
    const found = length ?? Infinity;
    return { set, marks: [true, found < Infinity, found <= Number(best) + ROUNDING, optimal] };
  });
  const countIn = (name: string): Cells => {
    const own = runs.filter(({ set }) => name === "all" || set === name);
    return [name, ...[0, 1, 2, 3].map((mark) => own.filter(({ marks }) => marks[mark]).length)];
  };
  printTable(
    ["set", "instances", "a tour", "the best known", "proved"],
    [...new Set(runs.map(({ set }) => set)), "all"].map(countIn),
  );
}

async function windowSuite(): Promise<void> {
  countWindowResults((file) => provedSolve(read(file), {}, WINDOW_SECONDS));
}

/** ORTOOLS_PYTHON names a Python that has the package ortools. */
async function circuitSuite(): Promise<void> {
  const { ORTOOLS_PYTHON = "python3", SECONDS = `${WINDOW_SECONDS}` } = process.env;
  const model = resolve("experiments/bench/circuit_model.py");
  countWindowResults((file) => JSON.parse(measure(ORTOOLS_PYTHON, [model, file, SECONDS]).output));
}

async function clusterSuite(): Promise<void> {
  const { folder, rows } = referenceIn("CLUSTERS_DIR");
  const table = rows.map(({ instance, optimum }): Cells => {
    const { length, bound, optimal, nodes, seconds } = provedSolve(read(join(folder, `${instance}.gtsp`)), {});
    if (bound > Number(optimum)) throw new Error(`${instance}: the bound ${bound} is above the optimum`);
    return [instance, length - Number(optimum), optimal ? "yes" : "no", nodes, seconds];
  });
  printTable(["instance", "over the optimum", "proved", "nodes", "s"], table);
}

/** Skipping city i costs `share` times the mean edge of the shortest tour, times (1 + (7141 i + 73) mod 100) / 50. */
async function prizeSuite(): Promise<void> {
  const table = ["kroA100", "kroB100", "kroA200", "lin318", "pr1002"].flatMap((name) =>
    [1, 1.5].map((share): Cells => {
      const instance = readTsplib(name);
      const unit = (share * optimumOf(name)) / instance.dimension / 50;
      const skipCosts = instance.ids.map((_, city) =>
        city === 0 ? Infinity : Math.round(unit * (1 + ((7141 * city + 73) % 100))),
      );
      const { length, tour, gap, nodes, seconds } = provedSolve(instance, { skipCosts });
      return [name, share, length, tour.length, 100 * gap, nodes, seconds];
    }),
  );
  printTable(["instance", "share", "length", "visited", "gap %", "nodes", "s"], table);
}

export const salesmanSuites: Record<string, () => Promise<void>> = {
  windows: windowSuite,
  "windows-cp-sat": circuitSuite,
  clusters: clusterSuite,
  prizes: prizeSuite,
};
