import { InputError, quote } from "./errors.js";
import { type Geometry, greatestCost, type Metric, pointCost } from "./metric.js";

export type Edge = [number, number];
export type EdgeInput = readonly (readonly number[])[];

export interface PointCosts {
  readonly kind: "points";
  readonly metric: Metric;
  /** As given, three numbers per city; the third is 0 in the plane. */
  readonly coordinates: Float64Array;
  readonly geometry: Geometry;
}

export interface MatrixCosts {
  readonly kind: "matrix";
  /** Row by row. Infinity forbids an edge; the diagonal is 0. */
  readonly matrix: Float64Array;
  /** Where to draw the cities, three numbers each, if the source says. */
  readonly display?: Float64Array;
}

/** Cities 0 to dimension - 1 and their costs. Plain data, so it survives structuredClone; treat it as read-only. */
export interface Instance {
  readonly name: string;
  readonly dimension: number;
  readonly costs: PointCosts | MatrixCosts;
  /** Every finite cost is a whole number, so a bound may be rounded up. */
  readonly integral: boolean;
  readonly asymmetric: boolean;
  /** City to its id in the source, rising. */
  readonly ids: readonly number[];
  readonly labels?: readonly string[];
  /** Edges that every tour uses; arcs if the instance is asymmetric. */
  readonly fixedEdges: readonly Edge[];
  /** Assumptions that were made, and likely mistakes, for the user to see. */
  readonly warnings: readonly string[];
}

/** The cost of going from city u to city v. */
export function cost(instance: Instance, u: number, v: number): number {
  const { costs } = instance;
  if (u === v) return 0;
  return costs.kind === "matrix" ? costs.matrix[u * instance.dimension + v] : pointCost(costs.geometry, u, v);
}

/** No finite cost is greater in magnitude. */
export function greatestMagnitude({ costs }: Instance): number {
  if (costs.kind === "points") return greatestCost(costs.geometry);
  const { matrix } = costs;
  let greatest = 0;
  for (let at = 0; at < matrix.length; at++) {
    const magnitude = Math.abs(matrix[at]);
    if (magnitude > greatest && magnitude < Infinity) greatest = magnitude;
  }
  return greatest;
}

/** The same number for [u, v] and [v, u], and for no other pair of the `size` vertices. */
export function pairKey(u: number, v: number, size: number): number {
  return Math.min(u, v) * size + Math.max(u, v);
}

export function checkVertex(name: string, vertex: unknown, dimension: number): number {
  if (typeof vertex === "number" && Number.isInteger(vertex) && vertex >= 0 && vertex < dimension) return vertex;
  throw new InputError("vertex", `${name} names vertex ${vertex}, but the vertices are 0 to ${dimension - 1}`);
}

/** A checked copy of a list of edges. */
export function checkEdges(name: string, edges: EdgeInput | undefined, dimension: number): Edge[] {
  if (edges === undefined) return [];
  if (!Array.isArray(edges)) throw new InputError("vertex", `${name} must be a list of [u, v] pairs`);
  return edges.map((edge: readonly number[]): Edge => {
    if (edge?.length !== 2) throw new InputError("vertex", `${name} holds ${quote(edge)}, which is not a [u, v] pair`);
    const checked: Edge = [checkVertex(name, edge[0], dimension), checkVertex(name, edge[1], dimension)];
    if (checked[0] === checked[1]) throw new InputError("vertex", `${name} joins vertex ${edge[0]} to itself`);
    return checked;
  });
}

/** The city that has this id among the rising `ids`, or -1. */
export function findId(ids: readonly number[], id: number): number {
  let low = 0;
  let high = ids.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return ids[low] === id ? low : -1;
}

export function cityOfId(ids: readonly number[], id: number, where: string): number {
  const city = findId(ids, id);
  if (city >= 0) return city;
  throw new InputError("vertex", `${where} names city ${id}, which is not among the ids ${ids[0]} to ${ids.at(-1)}`);
}
