import type { AbstractGraph } from "graphology-types";
import { InputError, quote, withPlace } from "../../instance/errors.js";
import { MatroidError } from "../../matroid/errors.js";
import type { ConstrainedForest, GraphProblem } from "../../matroid/index.js";
import type { InfeasibleForest } from "../../matroid/kinds/graphology.js";
import type { Count } from "../../matroid/problem.js";
import { classesOf } from "../../matroid/problem.js";
import type { Column, Table } from "../../report/tables/table.js";
import { defineCommand, type Flags } from "../command.js";
import type { NamedCounts } from "../flags/options.js";
import {
  COST_READING_OPTIONS,
  countOption,
  FILE,
  JSON_OPTION,
  namedCountsOption,
  textOption,
} from "../flags/options.js";
import { print, printFacts, printJson } from "../output.js";

function oneVertex(given: string | string[]): string {
  if (Array.isArray(given))
    throw new InputError("option", "--vertex may be given only once, as its edges form one class; --degree takes many");
  return given;
}

const TREE = {
  usage: "tree <edges>",
  describe: "find a lightest spanning tree with class counts",
  positionals: {
    edges: { ...FILE, describe: "CSV with the columns source,target,weight,class, a graph as JSON, or any instance" },
  },
  options: {
    k1: countOption("--k1", "edges of class 1"),
    k2: countOption("--k2", "edges of class 2"),
    vertex: { ...textOption("the edges at this vertex form class 1, so that --k1 is its degree"), coerce: oneVertex },
    count: namedCountsOption("--count", "CLASS=COUNT: the edges of a class, as the file names it; may be repeated"),
    degree: namedCountsOption(
      "--degree",
      "VERTEX=COUNT: the edges at a vertex; may be repeated, but not for neighbours",
    ),
    class1: textOption("what the file calls class 1"),
    class2: textOption("what the file calls class 2"),
    "class-column": textOption("the column or attribute that holds the classes (default class)"),
    "class-edges": textOption("for an instance: a file of edges, two ids a line, that form class 2"),
    table: { type: "boolean", describe: "also give the least weight for every pair of counts" },
    forest: { type: "boolean", describe: "accept a graph that is not connected, and span each part" },
    ...COST_READING_OPTIONS,
    ...JSON_OPTION,
  },
  examples: [
    ["onetree tree roads.csv --k1 2 --k2 ..3", "two edges of class 1, and at most three of class 2"],
    ["onetree tree roads.csv --vertex hub --k1 2 --table", "the hub has degree 2"],
    ["onetree tree roads.csv --degree hub=2 --degree mine=..1", "degrees at vertices that no edge joins"],
  ],
} as const;

interface TreeEdge {
  key: string;
  source: string;
  target: string;
  weight: number;
  class: number;
  /** Under --count or --degree, where the file has words for its classes. */
  className?: string;
}

function tableOf(titles: readonly string[], firstNumeric: number, rows: readonly (string | number)[][]): Table {
  const columns = titles.map((title: string, index: number): Column => ({ title, numeric: index >= firstNumeric }));
  return { columns, rows: rows.map((row: (string | number)[]): string[] => row.map(String)), footer: [] };
}

function edgesOf(
  graph: AbstractGraph,
  problem: GraphProblem,
  keys: readonly string[],
  names?: readonly string[],
): TreeEdge[] {
  const [chosen, classes] = [new Set(keys), classesOf(problem)];
  return problem.keys.flatMap((key, element): TreeEdge[] => {
    if (!chosen.has(key)) return [];
    const [source, target] = graph.extremities(key);
    const own = classes[element];
    return [
      { key, source, target, weight: problem.weights[element], class: own, className: names?.[own] || undefined },
    ];
  });
}

function requireTree(result: ConstrainedForest | InfeasibleForest, forest: boolean | undefined): typeof result {
  if (!result.feasible || result.components <= 1 || forest) return result;
  return {
    feasible: false,
    reason: `the graph falls into ${result.components} parts, so it has no spanning tree; --forest spans each`,
  };
}

function recordOf(
  flag: string,
  counts: NamedCounts | undefined,
  keyOf: (name: string) => string | number = String,
): Record<string, Count> | undefined {
  const keys = counts?.map(([name]) => keyOf(name)) ?? [];
  const repeated = counts?.find((_, at) => keys.indexOf(keys[at]) < at);
  if (repeated) throw new InputError("option", `${flag} names ${quote(repeated[0])} twice; a range is written M..N`);
  return counts && Object.fromEntries(counts.map(([, count], at) => [keys[at], count]));
}

function classNamed(problem: GraphProblem, names: readonly string[] | undefined, name: string): number {
  const index = names ? names.indexOf(name) : /^\d+$/.test(name) ? Number(name) : -1;
  if (classesOf(problem).includes(index)) return index;
  throw new InputError("option", `no edge has the class ${quote(name)}`);
}

function countFacts(
  { k1, k2, counts, degrees = {} }: ConstrainedForest,
  nameOf: (index: number) => string,
): [string, string][] {
  const reached = counts
    ? [...counts.entries()].filter(([, count]) => count > 0)
    : [
        [1, k1],
        [2, k2],
      ];
  const atVertices = Object.entries(degrees).map(([vertex, degree]) => `${degree} at ${vertex}`);
  const facts: [string, string][] = [
    ["counts", reached.map(([index, count]) => `${count} of class ${nameOf(index)}`).join(", ")],
    ["degrees", atVertices.join(", ")],
  ];
  return facts.filter(([, text]) => text);
}

async function run(flags: Flags<typeof TREE>): Promise<void> {
  const { loadGraph } = await import("../load-graph.js");
  const { forestOf, graphProblem } = await import("../../matroid/kinds/graphology.js");
  const { weightTable } = await import("../../matroid/walks/table.js");
  const { renderTable } = await import("../../report/tables/render.js");
  const { k1, k2 } = flags;
  if (flags.table && (flags.count ?? flags.degree))
    throw new InputError("option", "--table is for classes 1 and 2, and does not go with --count or --degree");
  const { graph, vertex, degrees, classNames } = await loadGraph(flags.edges, flags);
  const nameOf = (index: number): string => classNames?.[index] || `${index}`;
  const [problem, found] = withPlace({ file: flags.edges }, () => {
    try {
      const compiled = graphProblem(graph, { vertex });
      const counts = recordOf("--count", flags.count, (name) => classNamed(compiled, classNames, name));
      return [
        compiled,
        forestOf(graph, compiled, { k1, k2, counts, degrees: recordOf("--degree", degrees) }, nameOf),
      ] as const;
    } catch (error) {
      throw error instanceof MatroidError ? new InputError("value", error.message) : error;
    }
  });
  const result = requireTree(found, flags.forest);
  const edges = result.feasible ? edgesOf(graph, problem, result.edges, classNames) : [];
  const table = flags.table ? weightTable(problem).map(({ k1, k2, weight }) => ({ k1, k2, weight })) : undefined;
  const counts = result.feasible && result.counts?.map((count, index) => [nameOf(index), count]);
  if (flags.json)
    return printJson({ weight: null, ...result, ...(counts && { counts: Object.fromEntries(counts) }), edges, table });
  if (result.feasible) {
    printFacts([["weight", result.weight], ...countFacts(result, nameOf)]);
    const rows = edges.map((edge) => [edge.source, edge.target, edge.weight, nameOf(edge.class)]);
    print(`\n${renderTable(tableOf(["source", "target", "weight", "class"], 2, rows), "table")}`);
  } else printFacts([["infeasible", result.reason]]);
  const weights = table?.map((entry) => [entry.k1, entry.k2, entry.weight]);
  if (weights) print(`\n${renderTable(tableOf(["k1", "k2", "weight"], 0, weights), "table")}`);
}

export const addTree = defineCommand(TREE, run);
