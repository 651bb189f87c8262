/** How whole commands grow with the instance, and how well they keep to a time limit. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/instance/random.js";
import { generated, type Measured, measureOnetree, measureOnetreeTwice, SCRATCH, saved } from "./tools/measure.js";
import { type Cells, disguised, geometricMean, printTable, readTsplib } from "./tools/support.js";

const CERTIFICATE = join(SCRATCH, "certificate.json");

export async function scalingSuite(): Promise<void> {
  const effort = process.env.EFFORT ?? "low";
  const rows: Cells[] = [];
  for (const kind of ["uniform", "clustered"]) {
    let previous: number | undefined;
    for (const cities of [10_000, 100_000, 1_000_000]) {
      const file = generated(kind, cities);
      const bound = measureOnetree(
        "bound",
        file,
        "--method",
        "greedy",
        "--effort",
        effort,
        "--certificate",
        CERTIFICATE,
      );
      // This fails unless the certificate is valid.
      const verify = measureOnetree("verify", file, CERTIFICATE);
      rows.push([
        `${kind} ${cities}`,
        bound.cpu,
        previous ? bound.cpu / previous : "",
        bound.megabytes,
        verify.cpu,
        verify.megabytes,
      ]);
      previous = bound.cpu;
    }
  }
  printTable([`greedy, ${effort} effort`, "CPU s", "growth", "MiB", "verify: CPU s", "MiB"], rows);
}

export async function parityScalingSuite(): Promise<void> {
  const runs = [10_000, 100_000].map(
    (cities: number): Measured => measureOnetree("bound", generated("uniform", cities), "--method", "parity"),
  );
  printTable(
    ["uniform cities", "CPU s", "MiB"],
    runs.map(({ cpu, megabytes }: Measured, index: number): Cells => [10 ** (4 + index), cpu, megabytes]),
  );
}

export async function readingSuite(): Promise<void> {
  const rows: Cells[] = [];
  for (const cities of [100, 100_000, 1_000_000]) {
    const file = generated("uniform", cities);
    const lines = readFileSync(file, "utf8").match(/^\d.*/gm) ?? [];
    const [table, tour] = [join(SCRATCH, "points.csv"), join(SCRATCH, "tour.txt")];
    writeFileSync(table, `id,x,y\n${lines.join("\n").replaceAll(" ", ",")}`);
    writeFileSync(tour, lines.join("\n").replace(/ .*/g, ""));
    const [tsplib, csv] = [measureOnetree("length", file, tour), measureOnetree("length", table, tour)];
    rows.push([cities, tsplib.cpu, tsplib.megabytes, csv.cpu, csv.megabytes]);
  }
  printTable(["cities, with a tour", "TSPLIB: CPU s", "MiB", "CSV: CPU s", "MiB"], rows);
}

export async function threadSuite(): Promise<void> {
  const file = generated("clustered", 300_000);
  const rows = ["1", "2"].map((threads: string): Cells => {
    const run = measureOnetree("bound", file, "--method", "greedy", "--effort", "low", "--threads", threads, "--json");
    return [threads, run.wall, run.cpu, String(JSON.parse(run.output).value)];
  });
  printTable(["threads, 300,000 clustered cities", "wall s", "CPU s", "value"], rows);
}

const THREAD_RUNS = [
  ["fnl4461", "bound", "--method", "parity"],
  ["pcb3038", "solve"],
  ["fnl4461", "solve"],
];
/** A search on threads takes another course, whose luck can outweigh the second core, so one seed says little. */
const THREAD_SEEDS = ["1", "2", "3"];

/** The last column is what two cores can give at all: two runs on one thread each, side by side. */
export async function twoThreadSuite(): Promise<void> {
  const speedUps: number[] = [];
  const rows = THREAD_RUNS.map(([name, ...words]): Cells => {
    const args = [words[0], saved(disguised(readTsplib(name))), ...words.slice(1)];
    const walls = THREAD_SEEDS.map((seed) =>
      ["1", "2"].map((threads) => measureOnetree(...args, "--seed", seed, "--threads", threads).wall),
    );
    console.error(name, ...walls);
    const [one, two] = [0, 1].map((at) => geometricMean(walls.map((pair) => pair[at])));
    const [alone, twice] = [measureOnetree(...args), measureOnetreeTwice(...args)];
    speedUps.push(one / two);
    return [`${words[0]} ${name}`, one, two, one / two, (2 * alone.wall) / twice.wall];
  });
  printTable(["run", "one thread, s", "two threads, s", "speed-up", "of two processes"], rows);
  console.log(`geometric mean of the speed-up: ${geometricMean(speedUps).toPrecision(3)}\n`);
}

/** Solves sets of instances of 50 cities, on one worker and on two. */
export async function batchSuite(): Promise<void> {
  const rows = [
    { count: 1000, workers: 1, flags: ["--solve"] },
    { count: 1000, workers: 2, flags: ["--solve"] },
    { count: 1000, workers: 2, flags: [] },
    { count: 10_000, workers: 2, flags: ["--solve"] },
  ].map(({ count, workers, flags }): Cells => {
    const [file, random] = [join(SCRATCH, "set.txt"), new Random(1)];
    const line = (): string => Array.from({ length: 100 }, () => random.next().toFixed(6)).join(" ");
    writeFileSync(file, Array.from({ length: count }, line).join("\n"));
    const { output, wall, cpu, megabytes } = measureOnetree(
      "batch",
      file,
      ...flags,
      "--workers",
      String(workers),
      "--json",
    );
    const proved = JSON.parse(output).filter((row: { optimal: boolean }) => row.optimal).length;
    return [count, workers, flags.join(), proved, count / wall, cpu / wall, megabytes];
  });
  printTable(["instances", "workers", "flags", "proved", "a second", "cores busy", "MiB"], rows);
}

export async function tourSuite(): Promise<void> {
  const run = measureOnetree("solve", generated("uniform", 100_000), "--time-limit", "60", "--json");
  printTable(
    ["cities", "wall s", "% above the bound", "MiB"],
    [[100_000, run.wall, 100 * (JSON.parse(run.output).length / JSON.parse(run.output).bound - 1), run.megabytes]],
  );
}
