/** Options that several commands share. Each takes one value, and the last one given counts. */

import { STEP_RULES, type StepRuleName } from "../../bound/options.js";
import { DECIMAL_MARKS, type DecimalMark } from "../../formats/numbers.js";
import { TABLE_KINDS } from "../../formats/read-options.js";
import { checkChoice, InputError, quote } from "../../instance/errors.js";
import { METRICS, type Metric, metricNamed } from "../../instance/metric.js";
import type { Count } from "../../matroid/problem.js";
import { EFFORTS, type Effort } from "../../methods/names.js";

export interface Option<Value> {
  type: "string";
  describe: string;
  requiresArg: true;
  coerce(given: string | string[]): Value;
}

export function option<Value>(describe: string, read: (text: string) => Value): Option<Value> {
  return {
    type: "string",
    describe,
    requiresArg: true,
    coerce: (given: string | string[]): Value => read(String([given].flat().at(-1))),
  };
}

export function textOption(describe: string): Option<string> {
  return option(describe, String);
}

export function readNumber(flag: string, text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InputError("option", `${flag} needs a number, not ${quote(text)}`);
}

export function numberOption(flag: string, describe: string): Option<number> {
  return option(describe, (text: string): number => readNumber(flag, text));
}

export function choiceOption<Choice extends string>(
  flag: string,
  describe: string,
  choices: readonly Choice[],
): Option<Choice> {
  return option(`${describe}: ${choices.join(", ")}`, (text: string): Choice => checkChoice(flag, text, choices));
}

function readCount(flag: string, text: string): Count {
  const range = /^(\d*)\.\.(\d*)$/.exec(text);
  if (/^\d+$/.test(text)) return Number(text);
  if (!range || text === "..")
    throw new InputError("option", `${flag} needs a count such as 3, ..3, 3.. or 2..5, not ${quote(text)}`);
  return { atLeast: range[1] ? Number(range[1]) : undefined, atMost: range[2] ? Number(range[2]) : undefined };
}

export function countOption(flag: string, describe: string): Option<Count> {
  return option(`${describe}: N exactly, ..N at most, N.. at least, or M..N`, (text) => readCount(flag, text));
}

export type NamedCounts = readonly (readonly [string, Count])[];

/** NAME=COUNT, which may be given many times. */
export function namedCountsOption(flag: string, describe: string): Option<NamedCounts> {
  const read = (text: string): [string, Count] => {
    const at = text.lastIndexOf("=");
    if (at < 1)
      throw new InputError("option", `${flag} needs a name and a count, such as a=2 or a=..3, not ${quote(text)}`);
    return [text.slice(0, at), readCount(flag, text.slice(at + 1))];
  };
  return { ...textOption(describe), coerce: (given) => [given].flat().map(String).map(read) };
}

function readShard(text: string): [number, number] {
  const [shard, shards] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (shard >= 1 && shard <= shards) return [shard, shards];
  throw new InputError("option", `--shard needs K/N with K from 1 to N, not ${quote(text)}`);
}

export const SHARD_OPTION = { shard: option("make only the K-th of N parts, written K/N", readShard) };

export const FILE = {
  type: "string",
  demandOption: true,
  describe: "a TSPLIB file, table, graph or map, a fetched name, or - for standard input",
} as const;
export const JSON_OPTION = { json: { type: "boolean", describe: "print JSON" } } as const;

export const DECIMAL_OPTION = {
  decimal: choiceOption<DecimalMark>("--decimal", "the decimal mark, where a file leaves it open", DECIMAL_MARKS),
};

/** Those that say what the cities and their costs are. */
export const COST_READING_OPTIONS = {
  metric: option(
    `the distance between points: ${METRICS.join(", ")}. EXACT is Euclidean without rounding`,
    (text: string): Metric => metricNamed("--metric", text),
  ),
  as: choiceOption("--as", "what a table holds; strokes have the rows x1, y1, x2, y2", TABLE_KINDS),
  columns: option(
    "the coordinates, or an edge's ends and cost, by title or number: A,B[,C]",
    (text: string): string[] => text.split(",").map((name: string): string => name.trim()),
  ),
  names: textOption("the column or property that has the cities' names, by title or number"),
  sheet: textOption("the sheet of a workbook, by name or number (default: the first that is shown)"),
  header: { type: "boolean", describe: "the first row is a header, though it holds numbers; or --no-header" } as const,
  "no-edge": numberOption("--no-edge", "the cost that stands for a forbidden edge"),
  directed: { type: "boolean", describe: "each listed edge is one-way; or --no-directed" } as const,
  revisit: { type: "boolean", describe: "cities may be passed again, so costs are shortest paths" } as const,
  stops: textOption("with --revisit: a file of the only cities that must be visited, one a line"),
  ...DECIMAL_OPTION,
};

export const READING_OPTIONS = {
  ...COST_READING_OPTIONS,
  clusters: textOption("the column whose equal cells make a cluster, of which one city is visited"),
  "skip-costs": textOption("the column with the cost of leaving a city out; one with none must be visited"),
  windows: { type: "boolean", describe: "keep the time windows of a table or a routing request" } as const,
  speed: numberOption("--speed", "in km/h, to turn distances into the minutes of time windows"),
};

export const RUN_LIMITS = {
  "time-limit": numberOption("--time-limit", "stop after this many seconds, with the best result so far"),
  seed: numberOption("--seed", "seed of the random choices (default 1)"),
};

const ORDER_OPTIONS = {
  before: textOption("a file of pairs, two cities a line: the first is visited before the second"),
  first: textOption("the city from which a closed tour is listed, and --before is counted (default: the first)"),
};

export const BY_OPTION = {
  by: choiceOption("--by", "whether a number in a tour or a list of cities is an id or a name", [
    "id",
    "name",
  ] as const),
};

export const CONDITION_OPTIONS = {
  include: textOption("a file of edges, two cities a line, that the tour must use"),
  exclude: textOption("the same for those that it must not use"),
  ...ORDER_OPTIONS,
  budget: numberOption("--budget", "the most that the tour may take in a second cost"),
  "budget-costs": textOption("an instance on the same cities that has the second costs"),
  "budget-column": textOption("the column or key of the file that has them"),
  "class-edges": textOption("a file of edges, two cities a line, that form a class"),
  "class-cost": numberOption("--class-cost", "the edges that cost this much or more form a class"),
  "class-count": countOption("--class-count", "only the tours with this many edges of the class"),
  salesmen: numberOption("--salesmen", "this many routes from one depot, by their total length"),
  depot: textOption("id or name of the depot (default: the first city)"),
  path: { type: "boolean", describe: "an open path, not a closed tour" } as const,
  start: textOption("id or name of the path's first city (default: any)"),
  end: textOption("id or name of the path's last city (default: any)"),
  ...BY_OPTION,
};

export const ASCENT_OPTIONS = {
  effort: choiceOption<Effort>("--effort", "time against strength (default normal)", EFFORTS),
  iterations: numberOption("--iterations", "fit the run into this many iterations; 0 evaluates at zero penalties"),
  ...RUN_LIMITS,
  "step-rule": choiceOption<StepRuleName>("--step-rule", "how penalties move", STEP_RULES),
  root: textOption("id or name of the 1-tree's root"),
  special: textOption("id or name of the vertex whose degree is enforced; quasi-greedy takes several, with commas"),
  "exact-degrees": numberOption("--exact-degrees", "for quasi-greedy: choose so many such vertices"),
  threads: numberOption("--threads", "threads for pricing, and for the separation of parity (default 1)"),
  ...CONDITION_OPTIONS,
};

export const TABLE_FORMATS = ["table", "markdown", "csv", "latex", "json"] as const;
export const RESULTS = {
  ...FILE,
  array: true,
  describe: "folders from onetree experiment, or files from onetree merge",
} as const;
