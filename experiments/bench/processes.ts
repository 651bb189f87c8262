/** How whole commands grow with the instance, and how well they keep to a time limit. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generated, type Measured, measureOnetree, SCRATCH } from "./measure.js";
import { type Cells, printTable } from "./support.js";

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

export async function limitSuite(): Promise<void> {
  const cases: [string, number, number][] = [
    ["cuts", 3000, 1],
    ["2-quasi-greedy", 100_000, 5],
    ["cuts", 100_000, 10],
    ["greedy", 1_000_000, 30],
  ];
  const rows = cases.map(([method, cities, limit]: [string, number, number]): Cells => {
    const run = measureOnetree(
      "bound",
      generated("clustered", cities),
      "--method",
      method,
      "--time-limit",
      String(limit),
      "--json",
    );
    return [`${method}, ${cities} clustered cities`, limit, JSON.parse(run.output).seconds, run.wall];
  });
  printTable(["run", "limit s", "reported s", "whole process s"], rows);
}
