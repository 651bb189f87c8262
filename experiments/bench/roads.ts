/** `solve` on road matrices, and on the small problems that are apt to stall it. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { measureOnetree, SCRATCH } from "./tools/measure.js";
import { type Cells, printTable } from "./tools/support.js";

const [PROOF_SECONDS, TOUR_SECONDS] = [60, 10];
const SMALL_PROBLEMS = 2000;

interface Road {
  readonly name: string;
  readonly file: string;
  readonly rivalLength: number;
}

/** The folder's reference.tsv has a title line, and then each instance's name and the length that LKH found. */
function roadsIn(folder: string): Road[] {
  const [, ...lines] = readFileSync(join(folder, "reference.tsv"), "utf8").trim().split("\n");
  return lines.map((line) => {
    const [name, length] = line.split("\t");
    return { name, file: resolve(folder, `${name}.atsp.gz`), rivalLength: Number(length) };
  });
}

function solveWithin(
  seconds: number,
  file: string,
  ...flags: string[]
): { length: number; optimal: boolean; bound: number; wall: number; megabytes: number } {
  const { output, wall, megabytes } = measureOnetree(
    "solve",
    file,
    "--time-limit",
    String(seconds),
    "--json",
    ...flags,
  );
  return { ...JSON.parse(output), wall, megabytes };
}

export async function roadSuite(): Promise<void> {
  if (!process.env.ROADS_DIR) throw new Error("this suite needs ROADS_DIR");
  const counts = { proved: 0, asShort: 0 };
  const rows = roadsIn(process.env.ROADS_DIR).map(({ name, file, rivalLength }): Cells => {
    const proof = join(SCRATCH, `${name}.json`);
    const long = solveWithin(PROOF_SECONDS, file, "--certificate", proof);
    const verdict = JSON.parse(measureOnetree("verify", file, proof, "--json").output);
    if (!verdict.valid || verdict.optimal !== long.optimal)
      throw new Error(`${name}: the proof fails: ${verdict.reason}`);
    const short = long.wall <= TOUR_SECONDS ? long : solveWithin(TOUR_SECONDS, file);
    counts.proved += +long.optimal;
    counts.asShort += +(short.length <= rivalLength);
    const outcome = long.optimal ? long.wall : `${long.length - long.bound} left`;
    console.error(name, outcome, short.length - rivalLength);
    return [name, long.length, outcome, long.megabytes, short.length - rivalLength];
  });
  printTable(["instance", "length", "proved in, s", "MiB", `over LKH after ${TOUR_SECONDS} s`], rows);
  console.log(`of ${rows.length}: ${counts.proved} proved, and ${counts.asShort} tours no longer than LKH's\n`);
}

/** The harness reports the slow ones itself. */
export async function smallSuite(): Promise<void> {
  const { status } = spawnSync("npx", ["vitest", "run", "test/harness/larger.test.ts"], {
    env: { ...process.env, HARNESS_CASES: String(SMALL_PROBLEMS), HARNESS_TIMEOUT: "3600000" },
    stdio: "inherit",
  });
  if (status !== 0) throw new Error("the harness has failed");
}
