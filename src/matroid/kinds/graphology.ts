/** Spanning forests of graphology graphs: compiled once to integers, and answered by edge key. */

import type { AbstractGraph, Attributes } from "graphology-types";
import { MatroidError } from "../errors.js";
import type { Count, Problem } from "../problem.js";
import { classCountOf, isClass } from "../problem.js";
import type { ClassCounts } from "../solve.js";
import { type Counts, type InfeasibleCounts, twoQuasiGreedy } from "../solve.js";
import type { StepCounts } from "../walks/base-walk.js";
import type { DegreeResult } from "./degrees.js";
import { baseWithDegrees } from "./degrees.js";
import { graphicMatroid } from "./graphic.js";

/** The name of an edge attribute, or a function in the form of graphology's edge callbacks. */
export type EdgeGetter = string | ((edge: string, attributes: Attributes, source: string, target: string) => unknown);

export interface GraphOptions {
  /** Default: the attribute "weight". */
  weight?: EdgeGetter | undefined;
  /** A whole number; an edge without one is in class 0. Default: the attribute "class". */
  edgeClass?: EdgeGetter | undefined;
  /** A node whose edges form class 1, so that k1 is its degree. */
  vertex?: string | undefined;
}

export interface GraphProblem extends Problem {
  /** Element to edge key. */
  keys: string[];
}

export interface ForestCounts extends Counts {
  /** By class, and by node. No edge may join two of those nodes, or one of them to a class with a count. */
  counts?: ClassCounts | undefined;
  degrees?: Readonly<Record<string, Count>> | undefined;
}

export interface ConstrainedForest {
  feasible: true;
  weight: number;
  edges: string[];
  k1: number;
  k2: number;
  /** If `counts` or `degrees` were given: by class, and by those nodes. */
  counts?: number[];
  degrees?: Record<string, number>;
  /** 1 for a spanning tree; more where the graph is not connected. */
  components: number;
  steps: StepCounts;
}

/** It has no `faultyClass` if a degree could not be met. */
export type InfeasibleForest = Extract<DegreeResult, { feasible: false }>;

export function readEdge(graph: AbstractGraph, edge: string, getter: EdgeGetter): unknown {
  const attributes = graph.getEdgeAttributes(edge);
  return typeof getter === "string" ? attributes[getter] : getter(edge, attributes, ...graph.extremities(edge));
}

export function describeEdge(graph: AbstractGraph, edge: string): string {
  return `the edge from "${graph.source(edge)}" to "${graph.target(edge)}"`;
}

function classOf(graph: AbstractGraph, edge: string, options: GraphOptions): number {
  const given = readEdge(graph, edge, options.edgeClass ?? "class") ?? 0;
  const index = Number(given);
  if (!isClass(index)) {
    throw new MatroidError(`${describeEdge(graph, edge)} has class ${given}; give a whole number from 0 to 65,535`);
  }
  if (options.vertex === undefined) return index;
  const atVertex = graph.hasExtremity(edge, options.vertex);
  if (atVertex ? index > 1 : index === 1) {
    const fault = atVertex
      ? `is in class ${index} too, and classes must not overlap`
      : "is in class 1 too; move it to class 2";
    throw new MatroidError(`the edges at "${options.vertex}" form class 1, but ${describeEdge(graph, edge)} ${fault}`);
  }
  return atVertex ? 1 : index;
}

/** The graphic matroid of a graph, with its weights and classes. Directions are ignored. */
export function graphProblem(graph: AbstractGraph, options: GraphOptions = {}): GraphProblem {
  if (options.vertex !== undefined && !graph.hasNode(options.vertex)) {
    throw new MatroidError(`the graph has no vertex "${options.vertex}"`);
  }
  const vertexOf = new Map(graph.nodes().map((node: string, index: number): [string, number] => [node, index]));
  const keys = graph.edges();
  const classes = new Uint16Array(keys.length);
  const weights = new Float64Array(keys.length);
  const ends = keys.map((edge: string, element: number): [number, number] => {
    const weight = readEdge(graph, edge, options.weight ?? "weight");
    if (typeof weight !== "number" || !Number.isFinite(weight)) {
      throw new MatroidError(`${describeEdge(graph, edge)} has weight ${weight}; give a finite number`);
    }
    weights[element] = weight;
    classes[element] = classOf(graph, edge, options);
    return [vertexOf.get(graph.source(edge)) ?? -1, vertexOf.get(graph.target(edge)) ?? -1];
  });
  const membersOf = (index: number): number[] => [...classes.keys()].filter((element) => classes[element] === index);
  const members = classCountOf(classes) > 3 ? { classes } : { class1: membersOf(1), class2: membersOf(2) };
  return { matroid: graphicMatroid(graph.order, ends), weights, ...members, keys };
}

function withDegrees(
  graph: AbstractGraph,
  problem: GraphProblem,
  { k1, k2, counts = {}, degrees = {} }: ForestCounts,
  nameClass: (index: number) => string,
): DegreeResult {
  for (const node of Object.keys(degrees))
    if (!graph.hasNode(node)) throw new MatroidError(`the graph has no vertex "${node}"`);
  for (const [index, count] of [undefined, k1, k2].entries())
    if (count !== undefined && counts[index] !== undefined)
      throw new MatroidError(`class ${nameClass(index)} has two counts`);
  const ends = (edge: number): string[] => graph.extremities(problem.keys[edge]);
  return baseWithDegrees(
    { ...problem, ends, nameVertex: (node) => `"${node}"`, nameClass },
    { ...counts, 1: counts[1] ?? k1, 2: counts[2] ?? k2 },
    Object.entries(degrees),
  );
}

/** `constrainedForest` for a graph that is compiled already. */
export function forestOf(
  graph: AbstractGraph,
  problem: GraphProblem,
  wanted: ForestCounts,
  nameClass: (index: number) => string = String,
): ConstrainedForest | InfeasibleForest {
  const result =
    wanted.counts || wanted.degrees ? withDegrees(graph, problem, wanted, nameClass) : twoQuasiGreedy(problem, wanted);
  if (!result.feasible) return result;
  const { weight, k1, k2, steps, elements } = result;
  const edges = elements.map((element) => problem.keys[element]);
  const more = "degrees" in result && {
    counts: result.counts,
    degrees: Object.fromEntries(Object.keys(wanted.degrees ?? {}).map((node, at) => [node, result.degrees[at]])),
  };
  return { feasible: true, weight, edges, k1, k2, ...more, components: graph.order - edges.length, steps };
}

/** A lightest spanning forest with the given class counts and degrees. */
export function constrainedForest(
  graph: AbstractGraph,
  options?: GraphOptions & Counts,
): ConstrainedForest | InfeasibleCounts;
export function constrainedForest(
  graph: AbstractGraph,
  options: GraphOptions & ForestCounts,
): ConstrainedForest | InfeasibleForest;
export function constrainedForest(
  graph: AbstractGraph,
  options: GraphOptions & ForestCounts = {},
): ConstrainedForest | InfeasibleForest {
  return forestOf(graph, graphProblem(graph, options), options);
}

/** A copy of the graph with all its nodes and only the given edges. */
export function forestGraph(graph: AbstractGraph, edges: Iterable<string>): AbstractGraph {
  const kept = new Set(edges);
  const forest = graph.copy();
  for (const edge of graph.edges()) if (!kept.has(edge)) forest.dropEdge(edge);
  return forest;
}
