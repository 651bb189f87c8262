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
}

export interface Specification {
  instances: InstanceSource[];
  metric: Metric | undefined;
  /** Each is run on every instance. */
  runs: RunOptions[];
}

const KEYS = [
  "format",
  "description",
  "instances",
  "metric",
  "jobs",
  "methods",
  "stepRules",
  "seeds",
  "effort",
  "iterations",
  "timeLimit",
];

const JOBS = ["bound", "solve"] as const;
const SEARCH = { job: "solve", method: "parity", stepRule: "default", effort: "normal" } as const;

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

export function readSpecification(data: unknown): Specification {
  if (!isRecord(data) || data.format !== SPECIFICATION_FORMAT) {
    throw new InputError(
      "unsupported",
      `an experiment specification must be an object with "format": ${SPECIFICATION_FORMAT}`,
    );
  }
  for (const key of Object.keys(data)) checkChoice("the key", key, KEYS);
  const jobs = listOf("jobs", data.jobs ?? ["bound"], (job) => checkChoice("job", job, JOBS));
  const efforts = oneOrMore("effort", data.effort ?? "normal", (effort) => checkChoice("effort", effort, EFFORTS));
  const counts = limitsOf("iterations", data.iterations, checkWholeNumber);
  const timeLimits = limitsOf("timeLimit", data.timeLimit, checkNumber);
  const methods = listOf(
    "methods",
    data.methods === "all" ? ALL_METHODS : (data.methods ?? METHODS),
    (method: unknown): Method => checkChoice("method", method, ALL_METHODS),
  );
  const rules = listOf(
    "stepRules",
    data.stepRules ?? ["default"],
    (rule: unknown): StepRuleName => checkChoice("step rule", rule, STEP_RULES),
  );
  const seeds = listOf("seeds", data.seeds ?? [1], readSeed);
  const bounds = methods.flatMap((method) =>
    rules.flatMap((stepRule) =>
      efforts.flatMap((effort) =>
        counts.flatMap((iterations) =>
          timeLimits.flatMap((timeLimit) =>
            (usesSeed(method) ? seeds : seeds.slice(0, 1)).map(
              (seed): RunOptions => ({ method, stepRule, seed, effort, iterations, timeLimit }),
            ),
          ),
        ),
      ),
    ),
  );
  const searches = timeLimits.flatMap((timeLimit) => seeds.map((seed): RunOptions => ({ ...SEARCH, seed, timeLimit })));
  const runs = jobs.flatMap((job) => (job === "solve" ? searches : bounds));
  return {
    instances: listOf("instances", data.instances, readSource),
    metric: data.metric === undefined ? undefined : checkChoice("metric", data.metric, METRICS),
    runs,
  };
}
