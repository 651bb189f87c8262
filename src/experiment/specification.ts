/** The experiment specification, format 1: instances x methods x step rules x seeds. */
import { STEP_RULES, type StepRuleName } from "../bound/options.js";
import { isRecord } from "../formats/decode.js";
import { checkChoice, checkNumber, checkWholeNumber, InputError, quote } from "../instance/errors.js";
import { GENERATORS, type GeneratorKind } from "../instance/generate.js";
import { METRICS, type Metric } from "../instance/metric.js";
import { ALL_METHODS, EFFORTS, type Effort, METHODS, type Method } from "../methods/names.js";

const SPECIFICATION_FORMAT = 1;

/** A file, relative to the specification; a TSPLIB name; or a generated instance. */
export type InstanceSource = string | { generate: GeneratorKind; cities: number; seed: number };

/** Everything but the instance that decides a run's result. */
export interface RunOptions {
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
  "methods",
  "stepRules",
  "seeds",
  "effort",
  "iterations",
  "timeLimit",
];

function listOf<Item>(name: string, given: unknown, read: (item: unknown) => Item): Item[] {
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError("option", `"${name}" must be a list with at least one entry`);
  return [...new Map(given.map(read).map((item: Item): [string, Item] => [JSON.stringify(item), item])).values()];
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
  checkWholeNumber("iterations", data.iterations, 0);
  checkNumber("timeLimit", data.timeLimit, 0);
  const effort = checkChoice("effort", data.effort ?? "normal", EFFORTS);
  const limits = { iterations: data.iterations as number | undefined, timeLimit: data.timeLimit as number | undefined };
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
  const runs: RunOptions[] = [];
  for (const method of methods)
    for (const stepRule of rules) for (const seed of seeds) runs.push({ method, stepRule, seed, effort, ...limits });
  return {
    instances: listOf("instances", data.instances, readSource),
    metric: data.metric === undefined ? undefined : checkChoice("metric", data.metric, METRICS),
    runs,
  };
}
