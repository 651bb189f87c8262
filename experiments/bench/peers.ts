/** Whole processes beside the copies of LKH and Concorde that LKH_BIN and CONCORDE_BIN name, or beside a baseline. */
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { tsplibEntry } from "../../src/experiment/known-values.js";
import { generated, type Measured, measure, measureOnetree, SCRATCH } from "./tools/measure.js";
import { type Cells, geometricMean, mean, printTable, sizeOf, TSPLIB_DIR, tsplibPath } from "./tools/support.js";

interface Peer {
  name: string;
  run(file: string): Measured;
  /** Finds the bound in the peer's output. */
  bound: RegExp;
}

function lkh(program: string): Peer {
  const run = (file: string): Measured => {
    const parameters = join(SCRATCH, "ascent.par");
    writeFileSync(parameters, `PROBLEM_FILE = ${file}\nMAX_TRIALS = 0\nRUNS = 1\n`);
    return measure(program, [parameters]);
  };
  return { name: "LKH", run, bound: /Lower bound = (-?[\d.]+)/ };
}

function concorde(program: string): Peer {
  return {
    name: "Concorde",
    run: (file: string): Measured => measure(program, ["-I", file]),
    bound: /.*bound:? +(-?[\d.]+)/is,
  };
}

const BASELINE: Peer = {
  name: "dense Prim baseline",
  run: (file: string): Measured =>
    measure(process.execPath, [fileURLToPath(new URL("dense-baseline.js", import.meta.url)), file]),
  bound: /(-?[\d.]+)/,
};

/** Without a peer, the table has onetree's columns alone. */
function compare(names: readonly string[], effort: string, peer: Peer | undefined): void {
  const ratios: number[] = [];
  const rows = names.map((name: string): Cells => {
    const file = TSPLIB_DIR ? resolve(tsplibPath(name)) : generated("uniform", sizeOf(name));
    const heldKarp = TSPLIB_DIR ? tsplibEntry(name)?.heldKarp : undefined;
    const cells = (run: Measured, value: number): Cells => [
      heldKarp ? 100 * (1 - value / heldKarp) : value.toFixed(0),
      run.cpu,
      run.megabytes,
    ];
    const ours = measureOnetree("bound", file, "--method", "greedy", "--effort", effort, "--json");
    const { instance, value } = JSON.parse(ours.output);
    if (!peer) return [instance, ...cells(ours, value)];
    const theirs = peer.run(file);
    ratios.push(ours.cpu / theirs.cpu);
    return [
      instance,
      ...cells(ours, value),
      ...cells(theirs, Number(peer.bound.exec(theirs.output)?.[1])),
      ours.cpu / theirs.cpu,
    ];
  });
  const columns = (who: string): string[] => [`${who}: ${TSPLIB_DIR ? "% below HK" : "bound"}`, "CPU s", "MiB"];
  printTable(
    ["instance", ...columns(`greedy, ${effort} effort`), ...(peer ? [...columns(peer.name), "CPU ratio"] : [])],
    rows,
  );
  if (peer) console.log(`geometric mean of the CPU ratio: ${geometricMean(ratios).toPrecision(2)}\n`);
}

export async function peerSuite(): Promise<void> {
  const { LKH_BIN, CONCORDE_BIN } = process.env;
  const middling = ["pr2392", "pcb3038", "fl3795", "fnl4461", "rl5915", "pla7397"];
  const large = ["usa13509", "d18512", "pla33810", "pla85900"];
  if (LKH_BIN) compare(middling, "normal", lkh(LKH_BIN));
  if (CONCORDE_BIN) compare([...middling, ...large.slice(0, 2)], "normal", concorde(CONCORDE_BIN));
  compare(large, "low", CONCORDE_BIN ? concorde(CONCORDE_BIN) : undefined);
  compare(["fl3795"], "low", undefined);
  if (!LKH_BIN && !CONCORDE_BIN) compare(["dsj1000", "pr2392"], "normal", BASELINE);
}

/** Short runs are timed in turns, many times over. */
export async function startSuite(): Promise<void> {
  const file = TSPLIB_DIR ? resolve(tsplibPath("kroA100")) : generated("uniform", 100);
  const main = resolve("dist/cli/main.js");
  const runs = {
    "node -e 0": ["-e", "0"],
    "--version": [main, "--version"],
    "greedy on 100 cities": [main, "bound", file, "--method", "greedy"],
  };
  // GNU time rounds both of its times down to 10 ms, which is a fifth of a single short run.
  const tenTimes = (words: string[]): Measured =>
    measure("sh", ["-ec", 'for run in 0 1 2 3 4 5 6 7 8 9; do "$@"; done', "sh", process.execPath, ...words]);
  const rounds = Array.from({ length: 4 }, () => Object.values(runs).map((words) => tenTimes(words).cpu / 10));
  const means = Object.keys(runs).map((_, place) => mean(rounds.map((round) => round[place])));
  printTable(
    ["command", "CPU s", "ratio"],
    Object.keys(runs).map((name, place) => [name, means[place], means[place] / means[0]]),
  );
}

/** Beside the command of another build, which RELEASE_MAIN names. */
export async function releaseSuite(): Promise<void> {
  const { RELEASE_MAIN } = process.env;
  if (!RELEASE_MAIN) throw new Error("this suite needs RELEASE_MAIN");
  const words = ["bound", generated("uniform", 1_000_000), "--method", "greedy", "--effort", "low", "--json"];
  const runs = [measure(process.execPath, [resolve(RELEASE_MAIN), ...words]), measureOnetree(...words)];
  printTable(
    ["a million cities", "bound", "CPU s", "ratio", "MiB", "ratio"],
    runs.map(({ output, cpu, megabytes }, place) => [
      ["other", "this"][place],
      JSON.parse(output).bound,
      cpu,
      cpu / runs[0].cpu,
      megabytes,
      megabytes / runs[0].megabytes,
    ]),
  );
}
