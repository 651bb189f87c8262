/** A certificate's conditions as one value, numbered from 0. It takes no instance, so two files can be compared. */

import type { Salesmen } from "../../instance/answer.js";
import type { Conditions } from "../../instance/conditions/conditions.js";
import type { Constraint } from "../../instance/conditions/constraints.js";
import type { Crossing } from "../../instance/conditions/crossings.js";
import type { EdgeClass } from "../../instance/conditions/edge-class.js";
import type { EdgeLists } from "../../instance/conditions/edge-lists.js";
import type { Edge } from "../../instance/instance.js";
import type { Fields } from "../demands.js";
import {
  demand,
  edgeList,
  fieldsOf,
  flagOf,
  listOf,
  naturalNumber,
  optional,
  optionalList,
  vertexOf,
  vertexSet,
} from "../demands.js";
import { properSet } from "../inequalities.js";
import { readConstraint, readCosts } from "./constraint-data.js";

/** The fields that narrow the tours. */
export const CONDITIONS = [
  "include",
  "exclude",
  "only",
  "edgeClass",
  "salesmen",
  "path",
  "crossings",
  "before",
  "first",
  "windows",
  "clusters",
  "skipCosts",
  "constraints",
  "lazyConstraints",
] as const;

function readClass(given: unknown, dimension: number): EdgeClass {
  const { edges, costAtLeast, atLeast, atMost } = fieldsOf(given, "edgeClass");
  const limit = (name: string, count: unknown): number | undefined =>
    optional(count, (): number => naturalNumber(count, `the ${name} of edgeClass`));
  return {
    edges: optional(edges, (): Edge[] => edgeList(edges, dimension, "edgeClass")),
    costAtLeast: costAtLeast as number | undefined,
    count: { atLeast: limit("atLeast", atLeast), atMost: limit("atMost", atMost) },
  };
}

/** The two ends of the edges that a crossing or a split counts. */
export function readSets(fields: Fields, size: number, format: unknown, name: string): Pick<Crossing, "set" | "to"> {
  const set = properSet(fields.set, size, `the set of ${name}`);
  if (fields.to === undefined) return { set };
  demand((format as number) >= 12, `format ${format} has no field to`);
  const to = properSet(fields.to, size, `the second set of ${name}`);
  demand(new Set([...set, ...to]).size === set.length + to.length, `the two sets of ${name} share a vertex`);
  return { set, to };
}

function readCrossing(given: unknown, size: number, format: unknown): Crossing {
  const fields = fieldsOf(given, "a crossing");
  demand((fields.atLeast === undefined) !== (fields.atMost === undefined), "a crossing needs either atLeast or atMost");
  const side = fields.atLeast === undefined ? "atMost" : "atLeast";
  return {
    ...readSets(fields, size, format, "a crossing"),
    [side]: naturalNumber(fields[side], `the ${side} of a crossing`),
  };
}

function readSalesmen(given: unknown, dimension: number): Salesmen {
  const { depot, count } = fieldsOf(given, "salesmen");
  return {
    depot: vertexOf(depot, dimension, "the depot of salesmen"),
    count: naturalNumber(count, "the count of salesmen"),
  };
}

/** The conditions that decide the symmetric form. */
export function readRouting(fields: Fields, dimension: number): Omit<Conditions, keyof EdgeLists> {
  const city = (given: unknown, name: string): number | undefined =>
    optional(given, () => vertexOf(given, dimension, name));
  const constraints = (name: string, noun: string): Constraint[] =>
    optionalList(fields[name], name).map((given, index) => readConstraint(given, dimension, `${noun} ${index}`));
  const path = optional(fields.path, (given) => fieldsOf(given, "path"));
  return {
    salesmen: optional(fields.salesmen, (given) => readSalesmen(given, dimension)),
    path: path && { start: city(path.start, "the start of path"), end: city(path.end, "the end of path") },
    before: optional(fields.before, (given) => edgeList(given, dimension, "before")),
    first: city(fields.first, "first"),
    windows: optional(fields.windows, (given) =>
      listOf(given, "windows").map((window) => listOf(window, "a window").map((time) => (time ?? Infinity) as number)),
    ),
    service: optional(fields.service, (given) => listOf(given, "service") as number[]),
    times: optional(fields.times, (given) => readCosts(given, "times")),
    clusters: optional(fields.clusters, (given) =>
      listOf(given, "clusters").map((cluster) => vertexSet(cluster, dimension, "a cluster")),
    ),
    skipCosts: optional(fields.skipCosts, (given) =>
      listOf(given, "skipCosts").map((cost) => (cost ?? Infinity) as number),
    ),
    directed: flagOf(fields, "directed"),
    constraints: constraints("constraints", "constraint"),
    lazyConstraints: constraints("lazyConstraints", "lazy constraint"),
  };
}

/** The others. The form has `size` vertices. */
export function readEdgeConditions(fields: Fields, dimension: number, size: number): Conditions {
  const onVertices = flagOf(fields, "onVertices");
  const edges = (name: string): Edge[] | undefined =>
    optional(fields[name], (given) => edgeList(given, onVertices ? size : dimension, name));
  return {
    onVertices,
    include: edges("include") ?? [],
    exclude: edges("exclude") ?? [],
    only: edges("only"),
    edgeClass: optional(fields.edgeClass, (given) => readClass(given, dimension)),
    crossings: optionalList(fields.crossings, "crossings").map((given) => readCrossing(given, size, fields.format)),
  };
}
