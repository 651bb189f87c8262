/** One finished run of an experiment, as it is stored: result format 1. */
import { lowerBound } from "../bound/index.js";
import { isRecord } from "../formats/decode.js";
import { InputError } from "../instance/errors.js";
import { fingerprint } from "../instance/fingerprint.js";
import type { Instance } from "../instance/instance.js";
import { History, type HistoryPoint, type TreeMap, treeMap } from "./observe.js";
import type { RunOptions } from "./specification.js";
import { type Summary, summarise } from "./summary.js";

export const RESULT_FORMAT = 1;

export interface Provenance {
  /** Of onetree. */
  version: string;
  machine: { cpu: string; cores: number; platform: string; node: string };
}

export interface RunRecord extends Provenance {
  format: number;
  finishedAt: string;
  fingerprint: string;
  options: RunOptions;
  summary: Summary;
  history: HistoryPoint[];
  map?: TreeMap;
}

/** Larger drawings would make up most of the stored results. */
const MAX_STORED_MAP_CITIES = 3000;

export function performRun(instance: Instance, options: RunOptions, provenance: Provenance): RunRecord {
  const history = new History();
  const result = lowerBound(instance, { ...options, onIteration: history.note.bind(history) });
  return {
    format: RESULT_FORMAT,
    ...provenance,
    finishedAt: new Date().toISOString(),
    fingerprint: fingerprint(instance),
    options,
    summary: summarise(instance, result),
    history: history.finish(result),
    map: instance.dimension <= MAX_STORED_MAP_CITIES ? treeMap(instance, result) : undefined,
  };
}

export function readRecord(data: unknown): RunRecord {
  if (!isRecord(data) || data.format !== RESULT_FORMAT) {
    throw new InputError("unsupported", `this is not a result of format ${RESULT_FORMAT}`);
  }
  const { summary, options, machine, history } = data;
  if (
    !isRecord(summary) ||
    !isRecord(options) ||
    !isRecord(machine) ||
    !Array.isArray(history) ||
    typeof summary.instance !== "string"
  ) {
    throw new InputError("syntax", "the result is damaged: a part of it is missing");
  }
  return data as unknown as RunRecord;
}
