import type { Advice } from "./advice.js";
import { InputError, quote } from "./errors.js";
import { checkCityCount } from "./limits.js";
import { type Geometry, type Metric, pointCost } from "./metric.js";
import { forEachArc, type SparseCosts, sparseCost } from "./sparse.js";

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
  /** Only for a list of edges on over 10,000 cities. `matrix` is then empty; `cost` reads either. */
  readonly sparse?: SparseCosts;
  /** Where to draw the cities, three numbers each, if the source says. */
  readonly display?: Float64Array;
}

export interface Schedule {
  readonly windows: readonly (readonly number[])[];
  readonly service?: readonly number[] | undefined;
  readonly times?: Instance | undefined;
  readonly isClock?: boolean;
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
  /** Pairs of cities, of which every tour visits the first before the second. From SOP files and shipments. */
  readonly before?: readonly Edge[];
  /** The city from which a closed tour is read for those, and listed. Default: 0. */
  readonly first?: number;
  /** The answer is a path, and this arc from its end to its start only closes it. It costs nothing, and is no road. */
  readonly closingArc?: Edge;
  /** The file's time windows, which every call then keeps. `isClock` says that they are minutes since midnight. */
  readonly schedule?: Schedule;
  /** The file's clusters and costs of skipping its cities, which every call then keeps, as it would those options. */
  readonly clusters?: readonly (readonly number[])[];
  readonly skipCosts?: readonly number[];
  /** From `withRevisits` and `withStops`: the instance whose shortest paths the costs are. */
  readonly roads?: Instance;
  /** It was read as strokes: cities 2 k and 2 k + 1 are the ends of stroke k, and their fixed edge costs nothing. */
  readonly isStrokes?: boolean;
  /** For an instance from a file: how that was read, in one sentence. */
  readonly readAs?: string;
  /** Assumptions that were made, and likely mistakes, for the user to see. */
  readonly warnings: readonly string[];
  /** The options that the warnings and `readAs` name. */
  readonly advice?: readonly Advice[];
}

export type Named = Pick<Instance, "ids" | "labels">;

/** How a message calls a city: by its id, and its name if it has one. */
export function nameOf({ ids, labels }: Named, city: number): string {
  const [id, name] = [String(ids[city]), labels?.[city]];
  return name && name !== id ? `${id} (${name.slice(0, 60)})` : id;
}

/** All that it takes to tell edges apart. */
export type Shape = Pick<Instance, "dimension" | "asymmetric">;

/** The cost of going from city u to city v. */
export function cost(instance: Instance, u: number, v: number): number {
  const { costs } = instance;
  if (u === v) return 0;
  if (costs.kind === "points") return instance.isStrokes && (u ^ v) === 1 ? 0 : pointCost(costs.geometry, u, v);
  return costs.sparse ? sparseCost(costs.sparse, u, v) : costs.matrix[u * instance.dimension + v];
}

/** The costs for one who knows nothing of strokes, whose points say nothing of their free edges. Those become a matrix. */
export function plainCostsOf(instance: Instance): Instance["costs"] {
  const { costs, dimension, isStrokes } = instance;
  if (!isStrokes || costs.kind === "matrix") return costs;
  checkCityCount(dimension, "matrix");
  const matrix = new Float64Array(dimension * dimension);
  for (let u = 0; u < dimension; u++)
    for (let v = 0; v < dimension; v++) matrix[u * dimension + v] = cost(instance, u, v);
  return { kind: "matrix", matrix, display: costs.coordinates };
}

/** Cost for cost, however the two hold them. */
export function haveSameCosts(first: Instance, second: Instance): boolean {
  const [one, other, { dimension }] = [first.costs, second.costs, first];
  if (one === other) return true;
  if (dimension !== second.dimension) return false;
  const arePoints = one.kind === "points" && other.kind === "points" && first.isStrokes === second.isStrokes;
  if (arePoints && one.metric === other.metric && one.coordinates.every((each, at) => each === other.coordinates[at]))
    return true;
  for (let u = 0; u < dimension; u++)
    for (let v = 0; v < dimension; v++) if (cost(first, u, v) !== cost(second, u, v)) return false;
  return true;
}

export function sparseOf({ costs }: Instance): SparseCosts | undefined {
  return costs.kind === "matrix" ? costs.sparse : undefined;
}

/** All usable edges or arcs, each once, if the instance lists them. */
export function listedEdgesOf(instance: Instance): Edge[] | undefined {
  const sparse = sparseOf(instance);
  if (!sparse) return undefined;
  const edges: Edge[] = [];
  forEachArc(sparse, (u: number, v: number, each: number): void => {
    if (each < Infinity && (instance.asymmetric || u < v)) edges.push([u, v]);
  });
  return edges;
}

/** Refuses what only looks like an instance, such as one that JSON has stripped of its typed arrays. */
export function checkInstance(instance: Instance): Instance {
  const remedy = "make one with fromPoints, fromMatrix or parseTsplib";
  if (!instance?.costs) throw new InputError("value", `this is not an instance; ${remedy}`);
  const { costs, dimension, ids, fixedEdges } = instance;
  const holds = (numbers: unknown, count: number): boolean =>
    ArrayBuffer.isView(numbers) && (numbers as Float64Array).length === count;
  const intact =
    costs.kind === "points"
      ? [costs.coordinates, costs.geometry?.positions, costs.geometry?.operands].every((numbers: unknown): boolean =>
          holds(numbers, 3 * dimension),
        )
      : costs.sparse
        ? holds(costs.sparse.starts, dimension + 1)
        : holds(costs.matrix, dimension * dimension);
  if (intact && ids?.length === dimension && Array.isArray(fixedEdges)) return instance;
  throw new InputError(
    "value",
    `this instance is damaged, as by a trip through JSON; pass it with structuredClone or formatTsplib, or ${remedy}`,
  );
}

/** The same number for [u, v] and [v, u], and for no other pair of the `size` vertices. */
export function pairKey(u: number, v: number, size: number): number {
  return Math.min(u, v) * size + Math.max(u, v);
}

/** The same for the instance's edges, whose direction counts if it is asymmetric. */
export function edgeKey({ dimension, asymmetric }: Shape, u: number, v: number): number {
  return asymmetric ? u * dimension + v : pairKey(u, v, dimension);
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

/** True for a list of distinct vertices out of 0 to size - 1. */
export function isVertexSet(listed: unknown, size: number): listed is number[] {
  if (!Array.isArray(listed)) return false;
  for (const vertex of listed) if (!(Number.isInteger(vertex) && vertex >= 0 && vertex < size)) return false;
  return new Set(listed).size === listed.length;
}
