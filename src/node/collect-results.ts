/**
 * Gathers an experiment's results from folders and merged files, which may overlap and may each hold a part. A run is
 * missing only if no source has it, and counts once however many do.
 */
import { existsSync, statSync } from "node:fs";
import { FIRST_FORMAT, isResultFormat, type RunRecord, readRecord } from "../experiment/record.js";
import { isRecord } from "../formats/decode.js";
import { toJson } from "../formats/text.js";
import { InputError } from "../instance/errors.js";
import { currentManifests, type ListedRun, loadRun, readJson } from "./results-store.js";
import { writeAtomically } from "./writing.js";

/** A planned run, with its result if it has one. */
interface Slot extends ListedRun {
  record?: RunRecord;
}

interface Shard {
  experiment: string;
  shard: number;
  shards: number;
  total?: number;
  slots: Slot[];
}

/** A merged file of version 0.1.0 has no plan, and says only in words what it lacks. */
interface Unplanned {
  records: RunRecord[];
  missing: string[];
}

export interface Collected {
  records: RunRecord[];
  /** One line for each shard or run that has no results. */
  missing: string[];
  shards: Shard[];
}

const MISSING_SHARD = /^shard (\d+) of (\d+) is missing$/;
const MISSING_RUN = /^(.*) has no result(?: \(shard \d+ of \d+\))?$/s;
const MOST_NAMED = 3;

/** A run that a later shard has planned anew is that shard's, as its instance or the solver may have changed. */
function readFolder(folder: string): Shard[] {
  const claimed = new Set<number>();
  return currentManifests(folder).map(({ experiment, shard, shards, total, runs }): Shard => {
    const own = runs.filter(({ index }) => !claimed.has(index));
    for (const { index } of own) claimed.add(index);
    const slots = own.map(({ index, label, key }) => ({
      index,
      label,
      record: key ? loadRun(folder, key) : undefined,
    }));
    return { experiment, shard, shards, total, slots };
  });
}

function readMerged(data: unknown): Collected {
  if (!isRecord(data) || !isResultFormat(data.format) || !Array.isArray(data.runs))
    throw new InputError("unsupported", "this is not a file of merged results of format 1 or 2");
  const records = data.runs.map(readRecord);
  const plan: unknown = data.plan ?? [];
  const isShard = (shard: unknown): boolean =>
    isRecord(shard) && Array.isArray(shard.slots) && shard.slots.every(isRecord);
  if (!Array.isArray(plan) || !plan.every(isShard)) throw new InputError("syntax", "the plan of the runs is damaged");
  const shards = plan.map(
    (shard): Shard => ({
      ...shard,
      slots: shard.slots.map(({ run, ...slot }: Slot & { run: number }) => ({ ...slot, record: records[run] })),
    }),
  );
  return { records, shards, missing: Array.isArray(data.missing) ? data.missing.map(String) : [] };
}

export async function saveMerged(file: string, { records, missing, shards }: Collected): Promise<void> {
  const places = new Map(records.map((record, place) => [identityOf(record), place]));
  const plan = shards.map((shard) => ({
    ...shard,
    slots: shard.slots.map(({ record, ...slot }) => ({ ...slot, run: record && places.get(identityOf(record)) })),
  }));
  const format = records.reduce((newest, record) => Math.max(newest, record.format), FIRST_FORMAT);
  await writeAtomically(file, [`${toJson({ format, missing, runs: records, plan })}\n`]);
}

function identityOf({ finishedAt, fingerprint, options, summary }: RunRecord): string {
  return JSON.stringify([finishedAt, fingerprint, options, summary.instance, summary.seconds]);
}

/** Leaves in each slot the one result that counts for it. */
function collectExperiment(shards: readonly Shard[]): Unplanned {
  const found = new Map<number, Slot & { lack: string }>();
  for (const { shard, shards: count, slots } of shards) {
    for (const slot of slots) {
      const lack = `${slot.label} has no result${count > 1 ? ` (shard ${shard} of ${count})` : ""}`;
      if (!found.get(slot.index)?.record) found.set(slot.index, { ...slot, lack });
    }
  }
  for (const { slots } of shards) for (const slot of slots) slot.record = found.get(slot.index)?.record;
  const absentOf = (count: number): number[] =>
    Array.from({ length: count }, (_, index) => index + 1).filter(
      (number) => !shards.some((shard) => shard.shards === count && shard.shard === number),
    );
  const counts = [...new Set(shards.map((shard) => shard.shards))];
  const isPlanned =
    shards.some(({ total }) => total === found.size) || counts.some((count) => absentOf(count).length === 0);
  const slots = [...found.values()].sort((a, b) => a.index - b.index);
  return {
    records: slots.flatMap(({ record }) => record ?? []),
    missing: [
      ...(isPlanned ? [] : absentOf(counts[0])).map((number) => `shard ${number} of ${counts[0]} is missing`),
      ...slots.flatMap(({ record, lack }) => (record ? [] : lack)),
    ],
  };
}

/** Whether another source has what a file without a plan says that it lacks. */
function isSupplied(
  line: string,
  files: readonly Unplanned[],
  { shards, records }: Omit<Collected, "missing">,
): boolean {
  const [, number, count] = MISSING_SHARD.exec(line) ?? [];
  const isSameSplit = ({ missing }: Unplanned): boolean => missing.some((other) => other.includes(` of ${count}`));
  if (number)
    return (
      shards.some((shard) => shard.shard === Number(number) && shard.shards === Number(count)) ||
      files.some((file) => isSameSplit(file) && !file.missing.includes(line))
    );
  const label = MISSING_RUN.exec(line)?.[1];
  return records.some(
    ({ summary, options }) =>
      label === `${summary.instance} ${options.method} ${options.stepRule} seed ${options.seed}`,
  );
}

export function collectResults(sources: readonly string[]): Collected {
  const shards: Shard[] = [];
  const unplanned: Unplanned[] = [];
  for (const source of sources) {
    if (existsSync(source) && statSync(source).isDirectory()) shards.push(...readFolder(source));
    else {
      const merged = readJson(source, readMerged);
      const own = new Set(merged.shards.flatMap(({ slots }) => slots.map(({ record }) => record)));
      const explained = new Set(experimentsOf(merged.shards).flatMap(({ missing }) => missing));
      shards.push(...merged.shards);
      unplanned.push({
        records: merged.records.filter((record) => !own.has(record)),
        missing: merged.missing.filter((line) => !explained.has(line)),
      });
    }
  }
  const parts = [...unplanned, ...experimentsOf(shards)];
  const all = parts.flatMap((part) => part.records);
  const records = [...new Map(all.map((record) => [identityOf(record), record])).values()];
  const isLacking = (line: string, part: Unplanned): boolean =>
    unplanned.includes(part)
      ? !isSupplied(line, unplanned, { shards, records })
      : !isSupplied(line, unplanned, { shards: [], records: unplanned.flatMap((file) => file.records) });
  const missing = parts.flatMap((part) => part.missing.filter((line) => isLacking(line, part)));
  return { records, missing: [...new Set(missing)], shards };
}

function experimentsOf(shards: readonly Shard[]): Unplanned[] {
  const experiments = new Set(shards.map(({ experiment }) => experiment));
  return Array.from(experiments, (name) => collectExperiment(shards.filter(({ experiment }) => experiment === name)));
}

/** All that is missing, in one line. */
export function describeMissing(missing: readonly string[]): string | undefined {
  if (missing.length <= 1) return missing[0];
  const some = (names: readonly string[], most: number): string =>
    names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
  const shards = missing.flatMap((line) => (MISSING_SHARD.test(line) ? [line.split(" ")] : []));
  const runs = missing.filter((line) => !MISSING_SHARD.test(line));
  const ofShards = [...new Set(shards.map((words) => words[3]))].map((count) => {
    const numbers = shards.filter((words) => words[3] === count).map((words) => words[1]);
    return numbers.length > 1
      ? `shards ${some(numbers, 4 * MOST_NAMED)} of ${count} are missing`
      : `shard ${numbers[0]} of ${count} is missing`;
  });
  const labels = runs.map((line) => MISSING_RUN.exec(line)?.[1] ?? line);
  return [
    ...ofShards,
    ...(runs.length > 1 ? [`${runs.length} runs have no result: ${some(labels, MOST_NAMED)}`] : runs),
  ].join("; ");
}
