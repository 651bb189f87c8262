/** Whole-process measurements, by GNU time. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { formatTsplib, type Instance } from "../../../src/index.js";

export interface Measured {
  output: string;
  /** User and system time together. */
  cpu: number;
  wall: number;
  megabytes: number;
}

/** Programs run in this folder, as the peers leave files behind. */
export const SCRATCH = mkdtempSync(join(tmpdir(), "onetree-bench-"));
process.on("exit", (): void => rmSync(SCRATCH, { recursive: true }));

export function measure(program: string, args: readonly string[], statuses: readonly number[] = [0]): Measured {
  const log = join(SCRATCH, "time.txt");
  const run = spawnSync("time", ["-o", log, "-f", "%U %S %e %M", program, ...args], {
    cwd: SCRATCH,
    // With this set, Node parses certificates at every start, which is no part of the work.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (run.error) throw new Error("this suite needs GNU time on the PATH (Debian's package time)");
  if (!statuses.includes(run.status ?? -1))
    throw new Error(`${program} ${args.join(" ")} failed: ${run.stderr}${run.stdout.slice(-300)}`);
  const [user, system, wall, kilobytes] = readFileSync(log, "utf8").trim().split(/\s/).slice(-4).map(Number);
  return { output: run.stdout, cpu: user + system, wall, megabytes: Math.round(kilobytes / 1024) };
}

export function measureOnetree(...args: string[]): Measured {
  return measure(process.execPath, [resolve("dist/cli/main.js"), ...args]);
}

/** Two such processes at once. */
export function measureOnetreeTwice(...args: string[]): Measured {
  return measure("sh", ["-c", '"$@" & "$@"; wait', "sh", process.execPath, resolve("dist/cli/main.js"), ...args]);
}

/** Returns the file's path. */
export function generated(kind: string, cities: number): string {
  const file = join(SCRATCH, `${kind}${cities}.tsp`);
  measureOnetree("generate", kind, String(cities), "--out", file);
  return file;
}

export function saved(instance: Instance): string {
  const file = join(SCRATCH, "instance.tsp");
  writeFileSync(file, formatTsplib(instance));
  return file;
}
