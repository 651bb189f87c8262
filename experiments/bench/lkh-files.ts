/** The files of `bound --lkh` beside LKH's own, in the copy of LKH that LKH_BIN names. */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseTour } from "../../src/index.js";
import { measure, measureOnetree, SCRATCH } from "./tools/measure.js";
import { mean, optimumOf, printTable, readTsplib, tsplibPath } from "./tools/support.js";

/** TSPLIB's ten largest with a published tour, but for pla33810. */
const NAMES = ["ch150", "brg180", "gr202", "tsp225", "a280", "pcb442", "pa561", "gr666", "pr1002", "pr2392"];
const RUNS = 10;

/** In percent, with each edge counted from both ends. */
function shareAmongCandidates(tour: readonly number[], file: string): number {
  const lines = readFileSync(file, "utf8")
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  const lists = new Map(
    lines.slice(1).map(([node, , , ...pairs]) => [node - 1, pairs.filter((_, at) => at % 2 === 0)]),
  );
  const holds = (u: number, v: number): number => +(lists.get(u)?.includes(v + 1) ?? false);
  return 50 * mean(tour.map((u, at) => holds(u, tour.at(at - 1) ?? u) + holds(tour.at(at - 1) ?? u, u)));
}

export async function lkhFileSuite(): Promise<void> {
  const { LKH_BIN } = process.env;
  if (!LKH_BIN) throw new Error("this suite needs LKH_BIN");
  const [pi, candidates, parameters] = ["pi", "candidates", "par"].map((suffix) => join(SCRATCH, `given.${suffix}`));
  const rows = NAMES.map((name): [string, ...number[]] => {
    const file = resolve(tsplibPath(name));
    const tour = parseTour(readFileSync(file.replace(/tsp$/, "opt.tour")), readTsplib(name));
    const lkh = (more: string): ReturnType<typeof measure> => {
      writeFileSync(parameters, `PROBLEM_FILE = ${file}\nPI_FILE = ${pi}\nCANDIDATE_FILE = ${candidates}\n${more}\n`);
      return measure(LKH_BIN, [parameters]);
    };
    const figures = (making: number): number[] => {
      const { output, cpu } = lkh(`RUNS = ${RUNS}\nOPTIMUM = ${optimumOf(name)}`);
      if (!output.includes("Reading CANDIDATE_FILE") || !output.includes("Reading PI_FILE"))
        throw new Error("LKH has not read the files");
      return [
        shareAmongCandidates(tour, candidates),
        making,
        Number(/Successes\/Runs = (\d+)/.exec(output)?.[1]),
        cpu / RUNS,
      ];
    };
    for (const each of [pi, candidates]) rmSync(each, { force: true });
    const own = figures(lkh("RUNS = 1\nMAX_TRIALS = 0").cpu);
    const ours = figures(measureOnetree("bound", file, "--lkh", join(SCRATCH, "given")).cpu);
    return [name, ...own.flatMap((figure, at) => [figure, ours[at]])];
  });
  const titles = ["% of the tour", "s to make", `optimal of ${RUNS}`, "s a run"];
  const means = rows[0].slice(1).map((_, at) => mean(rows.map((row) => Number(row[at + 1]))));
  printTable(["instance", ...titles.flatMap((title) => [`${title}: LKH's`, "ours"])], [...rows, ["mean", ...means]]);
}
