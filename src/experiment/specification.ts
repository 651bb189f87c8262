/** The experiment specification, format 1: every instance with every combination of the listed options. */

import { STEP_RULES, type StepRuleName } from "../bound/options.js";
import { isRecord } from "../formats/json/json-text.js";
import { GENERATORS, type GeneratorKind } from "../instance/derived/generate.js";
import { checkChoice, checkNumber, checkWholeNumber, InputError, quote } from "../instance/errors.js";
import { METRICS, type Metric } from "../instance/metric.js";
import { ALL_METHODS, EFFORTS, type Effort, METHODS, type Method, usesSeed } from "../methods/names.js";

const SPECIFICATION_FORMAT = 1;

/** A file, relative to the specification; a TSPLIB name; or a generated instance. */
export type InstanceSource = string | { generate: GeneratorKind; cities: number; seed: number };

/** Everything but the instance that decides a run's result. */
export interface RunOptions {
  /** Absent for a bound. A search has no use for the step rule and the effort. */
  job?: "solve";
  method: Method;
  stepRule: StepRuleName;
  seed: number;
  effort: Effort;
  iterations?: number;
  timeLimit?: number;
  /** A city's id or name. */
  special?: string;
  exactDegrees?: number;
}

export interface Specification {
  instances: InstanceSource[];
  metric: Metric | undefined;
  /** Each is run on every instance. */
  runs: RunOptions[];
  warnings: string[];
}

const KEYS = [
  "format",
  "description",
  "instances",
  "metric",
  "jobs",
  "methods",
  "searchMethods",
  "special",
  "exactDegrees",
  "stepRules",
  "seeds",
  "effort",
  "iterations",
  "timeLimit",
];

const JOBS = ["bound", "solve"] as const;

function listOf<Item>(name: string, given: unknown, read: (item: unknown) => Item): Item[] {
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError("option", `"${name}" must be a list with at least one entry`);
  return [...new Map(given.map(read).map((item: Item): [string, Item] => [JSON.stringify(item), item])).values()];
}

function oneOrMore<Item>(name: string, given: unknown, read: (item: unknown) => Item): Item[] {
  return listOf(name, Array.isArray(given) ? given : [given], read);
}

/** null stands for no limit. */
function limitsOf(name: string, given: unknown, check: typeof checkWholeNumber): (number | undefined)[] {
  return oneOrMore(name, given, (limit) => {
    check(name, limit ?? undefined, 0);
    return (limit ?? undefined) as number | undefined;
  });
}

function readSource(source: unknown): InstanceSource {
  if (typeof source === "string") return source;
  if (!isRecord(source))
    throw new InputError("option", `the instance ${quote(source)} is not a file, a name or { generate, cities }`);
  const { cities = Number.NaN, seed = 1 } = source;
  checkWholeNumber("cities", cities, 1);
  checkWholeNumber("seed", seed, 0);
  return {
    generate: checkChoice("generate", source.generate, GENERATORS),
    cities: cities as number,
    seed: seed as number,
  };
}

function readSeed(seed: unknown): number {
  checkWholeNumber("a seed", seed ?? Number.NaN, 0);
  return seed as number;
}

function methodsOf(name: string, given: unknown): Method[] {
  return listOf(name, given === "all" ? ALL_METHODS : given, (method) => checkChoice("method", method, ALL_METHODS));
}

/** null leaves the choice to the method. */
function readSpecial(city: unknown): string | undefined {
  if (city === null || typeof city === "string" || Number.isInteger(city)) return city?.toString();
  throw new InputError("option", `"special" takes the ids or names of cities, not ${quote(city)}`);
}

/** The runs, each with every value that its method takes. */
function varied<Key extends keyof RunOptions>(
  runs: readonly RunOptions[],
  key: Key,
  values: readonly RunOptions[Key][],
  takes: (method: Method) => boolean = () => true,
): RunOptions[] {
  return runs.flatMap((run) => (takes(run.method) ? values.map((value) => ({ ...run, [key]: value })) : run));
}

const hasSpecial = (method: Method): boolean => method === "quasi-greedy" || method === "2-quasi-greedy";

function unusedKeys(data: Record<string, unknown>, runs: readonly RunOptions[]): string[] {
  const isBound = ({ job }: RunOptions): boolean => job === undefined;
  const needs: [string[], string, (run: RunOptions) => boolean][] = [
    [["methods"], 'the job "bound"; the methods inside a search are "searchMethods"', isBound],
    [["stepRules", "effort", "iterations"], 'the job "bound"', isBound],
    [["searchMethods"], 'the job "solve"', (run) => !isBound(run)],
    [["special"], "a bound by quasi-greedy or 2-quasi-greedy", (run) => isBound(run) && hasSpecial(run.method)],
    [["exactDegrees"], "a bound by quasi-greedy", (run) => isBound(run) && run.method === "quasi-greedy"],
    [["seeds"], "a search, or a method that makes random choices", (run) => !isBound(run) || usesSeed(run.method)],
  ];
  return needs.flatMap(([keys, need, uses]) =>
    keys
      .filter((key) => data[key] !== undefined && !runs.some(uses))
      .map((key) => `"${key}" has no effect, as it needs ${need}`),
  );
}

export function readSpecification(data: unknown): Specification {
  if (!isRecord(data) || data.format !== SPECIFICATION_FORMAT) {
    throw new InputError(
      "unsupported",
      `an experiment specification must be an object with "format": ${SPECIFICATION_FORMAT}`,
    );
  }
  for (const key of Object.keys(data)) checkChoice("the key", key, KEYS);
  const usualJobs = data.searchMethods === undefined ? ["bound"] : data.methods === undefined ? ["solve"] : JOBS;
  const jobs = listOf("jobs", data.jobs ?? usualJobs, (job) => checkChoice("job", job, JOBS));
  const efforts = oneOrMore("effort", data.effort ?? "normal", (effort) => checkChoice("effort", effort, EFFORTS));
  const counts = limitsOf("iterations", data.iterations, checkWholeNumber);
  const timeLimits = limitsOf("timeLimit", data.timeLimit, checkNumber);
  const methods = methodsOf("methods", data.methods ?? METHODS);
  const searchMethods = methodsOf("searchMethods", data.searchMethods ?? ["parity"]);
  if (data.special !== undefined && data.exactDegrees !== undefined)
    throw new InputError("option", 'give "special" or "exactDegrees", but not both');
  const rules = listOf(
    "stepRules",
    data.stepRules ?? ["default"],
    (rule: unknown): StepRuleName => checkChoice("step rule", rule, STEP_RULES),
  );
  const seeds = listOf("seeds", data.seeds ?? [1], readSeed);
  const plain = (method: Method): RunOptions => ({ method, stepRule: "default", seed: seeds[0], effort: "normal" });
  let bounds = varied(
    methods.map(plain),
    "special",
    oneOrMore("special", data.special ?? null, readSpecial),
    hasSpecial,
  );
  const degrees = limitsOf("exactDegrees", data.exactDegrees, checkWholeNumber);
  bounds = varied(bounds, "exactDegrees", degrees, (method) => method === "quasi-greedy");
  bounds = varied(varied(varied(bounds, "stepRule", rules), "effort", efforts), "iterations", counts);
  bounds = varied(varied(bounds, "timeLimit", timeLimits), "seed", seeds, usesSeed);
  const ofSearch = searchMethods.map((method): RunOptions => ({ job: "solve", ...plain(method) }));
  const searches = varied(varied(ofSearch, "timeLimit", timeLimits), "seed", seeds);
  const runs = jobs.flatMap((job) => (job === "solve" ? searches : bounds));
  return {
    instances: listOf("instances", data.instances, readSource),
    metric: data.metric === undefined ? undefined : checkChoice("metric", data.metric, METRICS),
    runs,
    warnings: unusedKeys(data, runs),
  };
}

/** What labels and tables call a search. */
export function searchName(method: Method): string {
  return method === "parity" ? "solve" : `solve, ${method}`;
}
