/**
 * An experiment's folder. `runs/KEY.json` is one finished run, where the key is a digest of all that decides it, so a
 * run is reused exactly when nothing changed. `shard-K-of-N.json` lists the runs that a shard is to make, which
 * keeps the runs of older specifications out of reports without deleting them.
 */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { RESULT_FORMAT, type RunRecord, readRecord } from "../experiment/record.js";
import { isRecord, parseJson } from "../formats/decode.js";
import { toJson } from "../formats/text.js";
import { InputError } from "../instance/errors.js";
import { atFile } from "./files.js";
import { makeFolder, writeAtomically } from "./writing.js";

export interface ListedRun {
  /** The run's position in the whole experiment. */
  index: number;
  label: string;
  /** Absent if the instance could not be read. */
  key?: string;
}

export interface Manifest {
  format: number;
  /** A digest of the specification. */
  experiment: string;
  startedAt: string;
  shard: number;
  shards: number;
  runs: ListedRun[];
}

export interface Collected {
  records: RunRecord[];
  /** One line for each shard or run that has no results. */
  missing: string[];
}

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 24);
}

function readJson<Result>(file: string, read: (data: unknown) => Result): Result {
  return atFile(file, (): Result => read(parseJson(readFileSync(file))));
}

export async function saveManifest(folder: string, manifest: Manifest): Promise<void> {
  makeFolder(join(folder, "runs"));
  await writeAtomically(join(folder, `shard-${manifest.shard}-of-${manifest.shards}.json`), [toJson(manifest)]);
}

export async function saveRun(folder: string, key: string, record: RunRecord): Promise<void> {
  await writeAtomically(join(folder, "runs", `${key}.json`), [toJson(record)]);
}

/** Undefined if the run is not there or is damaged, so that it is made again. */
export function loadRun(folder: string, key: string): RunRecord | undefined {
  try {
    return readJson(join(folder, "runs", `${key}.json`), readRecord);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function readManifest(data: unknown): Manifest {
  if (isRecord(data) && data.format === RESULT_FORMAT && Array.isArray(data.runs) && typeof data.startedAt === "string")
    return data as unknown as Manifest;
  throw new InputError("unsupported", `this is not a list of runs of format ${RESULT_FORMAT}`);
}

interface Shard extends Manifest {
  folder: string;
}

/** The shards of the specification and the split that were started last in the folder. */
function currentShards(folder: string): Shard[] {
  const shards = readdirSync(folder)
    .filter((name: string): boolean => /^shard-\d+-of-\d+\.json$/.test(name))
    .map((name: string): Shard => ({ ...readJson(join(folder, name), readManifest), folder }))
    .sort((a: Shard, b: Shard): number => b.startedAt.localeCompare(a.startedAt));
  if (shards.length === 0)
    throw new InputError("file", "this folder holds no results of onetree experiment", { file: folder });
  return shards.filter(
    (shard: Shard): boolean => shard.experiment === shards[0].experiment && shard.shards === shards[0].shards,
  );
}

function collectShards(shards: readonly Shard[], collected: Collected): void {
  const count = shards[0].shards;
  for (let number = 1; number <= count; number++) {
    if (!shards.some((shard: Shard): boolean => shard.shard === number))
      collected.missing.push(`shard ${number} of ${count} is missing`);
  }
  const found = new Map<number, RunRecord | string>();
  for (const { folder, shard, runs } of shards) {
    for (const { index, label, key } of runs) {
      if (typeof found.get(index) === "object") continue;
      found.set(
        index,
        (key && loadRun(folder, key)) || `${label} has no result${count > 1 ? ` (shard ${shard} of ${count})` : ""}`,
      );
    }
  }
  for (const [, outcome] of [...found].sort((a: [number, unknown], b: [number, unknown]): number => a[0] - b[0])) {
    if (typeof outcome === "string") collected.missing.push(outcome);
    else collected.records.push(outcome);
  }
}

function readMerged(data: unknown): Collected {
  if (!isRecord(data) || data.format !== RESULT_FORMAT || !Array.isArray(data.runs)) {
    throw new InputError("unsupported", `this is not a file of merged results of format ${RESULT_FORMAT}`);
  }
  return { records: data.runs.map(readRecord), missing: Array.isArray(data.missing) ? data.missing.map(String) : [] };
}

export async function saveMerged(file: string, { records, missing }: Collected): Promise<void> {
  await writeAtomically(file, [`${toJson({ format: RESULT_FORMAT, missing, runs: records })}\n`]);
}

/** From experiment folders, which may each hold some of the shards, and from merged files. */
export function collectResults(sources: readonly string[]): Collected {
  const parts: Collected[] = [];
  const experiments = new Map<string, Shard[]>();
  for (const source of sources) {
    if (!existsSync(source) || !statSync(source).isDirectory()) parts.push(readJson(source, readMerged));
    else {
      const shards = currentShards(source);
      const name = `${shards[0].experiment}/${shards[0].shards}`;
      experiments.set(name, [...(experiments.get(name) ?? []), ...shards]);
    }
  }
  const collected: Collected = {
    records: parts.flatMap((part: Collected): RunRecord[] => part.records),
    missing: parts.flatMap((part: Collected): string[] => part.missing),
  };
  for (const shards of experiments.values()) collectShards(shards, collected);
  return collected;
}
