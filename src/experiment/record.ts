/** One finished run of an experiment, as it is stored: a bound in result format 1, and a search in format 2. */

import { lowerBound } from "../bound/index.js";
import { cityFinder } from "../formats/graphs/edge-list.js";
import { isRecord } from "../formats/json/json-text.js";
import { InputError } from "../instance/errors.js";
import { fingerprint } from "../instance/fingerprint.js";
import type { Instance } from "../instance/instance.js";
import { solve } from "../search/solve.js";
import { History, type HistoryPoint } from "./history.js";
import type { RunOptions } from "./specification.js";
import { type Figures, summarise, summariseSearch } from "./summary.js";
import { fastestOf, warmUp } from "./timing.js";
import { type TreeMap, treeMap } from "./tree-map.js";

export const FIRST_FORMAT = 1;
const SEARCH_FORMAT = 2;

export function isResultFormat(format: unknown): boolean {
  return format === FIRST_FORMAT || format === SEARCH_FORMAT;
}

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
  summary: Figures;
  history: HistoryPoint[];
  map?: TreeMap;
}

/** Larger drawings would make up most of the stored results. */
const MAX_STORED_MAP_CITIES = 6000;

const SAMPLE_SECONDS = 1;

type Outcome = Pick<RunRecord, "summary" | "history" | "map">;

function runBound(instance: Instance, options: RunOptions): Outcome {
  const history = new History();
  const special = options.special === undefined ? undefined : cityFinder(instance, "special")(options.special);
  const result = lowerBound(instance, { ...options, special, onIteration: history.note.bind(history) });
  const map = instance.dimension <= MAX_STORED_MAP_CITIES ? treeMap(instance, result) : undefined;
  return { summary: summarise(instance, result), history: history.finish(result), map };
}

/** Its history counts nodes in place of iterations. */
function runSearch(instance: Instance, { method, seed, timeLimit }: RunOptions): Outcome {
  const history = new History();
  const result = solve(instance, {
    method,
    seed,
    timeLimit,
    onProgress: ({ nodes, seconds, bound }) => history.note({ iteration: nodes + 1, seconds, value: bound }),
  });
  const last = { iterations: result.nodes, seconds: result.seconds, value: result.bound };
  return { summary: summariseSearch(instance, method, result), history: history.finish(last) };
}

export async function performRun(instance: Instance, options: RunOptions, provenance: Provenance): Promise<RunRecord> {
  const { job, method, stepRule } = options;
  const run = job === "solve" ? runSearch : runBound;
  await warmUp(`${job} ${method} ${stepRule}`, instance, (sample) =>
    run(sample, { job, method, stepRule, seed: 1, effort: "normal", timeLimit: SAMPLE_SECONDS }),
  );
  const outcome = await fastestOf(() => run(instance, options));
  return {
    format: job === "solve" ? SEARCH_FORMAT : FIRST_FORMAT,
    ...provenance,
    finishedAt: new Date().toISOString(),
    fingerprint: fingerprint(instance),
    options,
    ...outcome,
  };
}

export function readRecord(data: unknown): RunRecord {
  if (!isRecord(data) || !isResultFormat(data.format)) {
    throw new InputError("unsupported", "this is not a result of format 1 or 2");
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
