/** The checked constructors that every source of instances, file or memory, goes through. */

import type { Advice, Note, Words } from "./advice.js";
import { asNote, note, offer, warned } from "./advice.js";
import { InputError } from "./errors.js";
import type { Edge, Named } from "./instance.js";
import { checkEdges, type EdgeInput, type Instance, nameOf } from "./instance.js";
import { MAX_COORDINATE, MAX_COST, MAX_MATRIX_CITIES } from "./limits.js";
import { geometryOf, greatestCost, isSpherical, type Metric, pointCost } from "./metric.js";
import { forEachArc, type SparseCosts, sparseCost, sparseCosts } from "./sparse.js";

export interface InstanceDetails {
  name?: string;
  labels?: readonly string[];
  /** Edges that every tour must use. */
  fixedEdges?: EdgeInput;
}

export interface SourceDetails extends InstanceDetails {
  ids?: readonly number[];
  warnings?: readonly Words[];
  /** That of warnings which are already text. */
  advice?: readonly Advice[];
  readAs?: Words;
  before?: EdgeInput;
  closingArc?: Edge;
}

export interface MatrixDetails extends SourceDetails {
  /** True allows an asymmetric matrix, false refuses one, and undefined takes it as it comes. */
  asymmetric?: boolean;
  /** What to tell a user whose matrix is refused as asymmetric. */
  remedy?: string;
  display?: Float64Array;
}

type Description = Pick<
  Instance,
  "name" | "dimension" | "ids" | "labels" | "fixedEdges" | "warnings" | "advice" | "readAs" | "before" | "closingArc"
>;

function describe(dimension: number, details: SourceDetails): Description {
  const { labels } = details;
  const { text: readAs, advice } = asNote(details.readAs ?? "");
  if (labels && labels.length !== dimension) {
    throw new InputError("count", `${dimension} labels expected, ${labels.length} found`);
  }
  return {
    name: details.name ?? "unnamed",
    dimension,
    ids: details.ids ?? Array.from({ length: dimension }, (_: unknown, city: number): number => city + 1),
    ...(labels && { labels: labels.map(String) }),
    fixedEdges: checkEdges("fixedEdges", details.fixedEdges, dimension),
    ...(details.before?.length && { before: checkEdges("before", details.before, dimension) }),
    ...(details.closingArc && { closingArc: details.closingArc }),
    ...(readAs && { readAs }),
    ...warned({ warnings: [], advice: [...(details.advice ?? []), ...advice] }, details.warnings ?? []),
  };
}

const SAMPLED_CITIES = 100;

/** The greatest share by which a Euclidean metric's rounding changes a distance. */
function distortionOf(metric: Metric, coordinates: Float64Array): number {
  if (!/^(EUC|CEIL)/.test(metric)) return 0;
  const [rounded, exact] = [geometryOf(metric, coordinates), geometryOf("EXACT", coordinates)];
  let greatest = 0;
  for (let u = 0; u < coordinates.length / 3; u++)
    for (let v = 0; v < u; v++)
      greatest = Math.max(greatest, Math.abs(pointCost(rounded, u, v) / pointCost(exact, u, v) - 1) || 0);
  return greatest;
}

/** Rounding matters once the cities lie, on average, only about a unit apart. */
function roundingWarnings(metric: Metric, coordinates: Float64Array): Note[] {
  const remedy = note`for unrounded distances use ${offer({ metric: "EXACT" })}`;
  if (metric === "EXACT" || isSpherical(metric)) return [];
  const extent = greatestCost(geometryOf("EXACT", coordinates));
  if (extent === 0 || extent > 1.5 * Math.sqrt(coordinates.length / 3)) return [];
  if (coordinates.every(Number.isInteger)) {
    const distortion = distortionOf(metric, coordinates.slice(0, 3 * SAMPLED_CITIES));
    const change = `${metric} changes distances between neighbours by up to ${Math.round(100 * distortion)}%`;
    return distortion > 0.1 ? [note`rounding in ${change}; ${remedy}`] : [];
  }
  return [
    note`the points span only ${Number(extent.toPrecision(3))} units, so ${metric} rounds the distances between neighbours to 0 or 1; ${remedy}`,
  ];
}

/** Takes ownership of `coordinates`, three numbers per city. */
export function pointInstance(metric: Metric, coordinates: Float64Array, details: SourceDetails): Instance {
  const description = describe(coordinates.length / 3, details);
  const limit = isSpherical(metric) ? 1e6 : MAX_COORDINATE;
  const bad = coordinates.findIndex((coordinate: number): boolean => !(Math.abs(coordinate) <= limit));
  if (bad >= 0) {
    const city = `city ${nameOf(description, Math.floor(bad / 3))} has the coordinate ${coordinates[bad]}`;
    if (!Number.isFinite(coordinates[bad])) throw new InputError("value", `${city}; give a finite number`);
    throw new InputError("limit", `${city}, over the limit of ${limit.toExponential()} for ${metric}`);
  }
  return {
    ...description,
    costs: { kind: "points", metric, coordinates, geometry: geometryOf(metric, coordinates) },
    integral: metric !== "EXACT",
    asymmetric: false,
    ...warned(description, roundingWarnings(metric, coordinates)),
  };
}

function badCost(cities: Named, from: number, to: number, entry: number): InputError {
  const which = `the cost from city ${nameOf(cities, from)} to city ${nameOf(cities, to)} is ${entry}`;
  if (!Number.isFinite(entry))
    return new InputError("value", `${which}; give a number, or Infinity to forbid the edge`);
  return new InputError("limit", `${which}, over the limit of 1e14; to forbid the edge, write Infinity`);
}

/** It is symmetric if every arc has its reverse at the same cost. */
export function sparseInstance(sparse: SparseCosts, details: SourceDetails): Instance {
  const description = describe(sparse.starts.length - 1, details);
  let [integral, asymmetric] = [true, false];
  forEachArc(sparse, (u: number, v: number, entry: number): void => {
    if (Math.abs(entry) <= MAX_COST) integral &&= Math.floor(entry) === entry;
    else if (entry !== Infinity) throw badCost(description, u, v, entry);
    asymmetric ||= sparseCost(sparse, v, u) !== entry;
  });
  return { ...description, costs: { kind: "matrix", matrix: new Float64Array(0), sparse }, integral, asymmetric };
}

const TILE = 64;

/** Visits the pairs u < v tile by tile, as reading a large matrix down its columns would miss the cache at every step. */
export function forEachPair(size: number, visit: (u: number, v: number) => void): void {
  for (let top = 0; top < size; top += TILE)
    for (let left = top; left < size; left += TILE)
      for (let u = top; u < Math.min(size, top + TILE); u++)
        for (let v = Math.max(left, u + 1), end = Math.min(size, left + TILE); v < end; v++) visit(u, v);
}

/** The first pair of cities whose two directions differ, in words. Undefined for a symmetric matrix. */
export function describeUnequalPair(matrix: Float64Array, cities: Named): string | undefined {
  const size = cities.ids.length;
  let first = Infinity;
  forEachPair(size, (u, v) => {
    if (matrix[u * size + v] !== matrix[v * size + u]) first = Math.min(first, u * size + v);
  });
  if (first === Infinity) return undefined;
  const [u, v] = [Math.floor(first / size), first % size];
  return `from city ${nameOf(cities, u)} to city ${nameOf(cities, v)} costs ${matrix[first]}, but back costs ${matrix[v * size + u]}`;
}

/** Takes ownership of `matrix`, `size` rows of `size` costs. The diagonal is ignored. */
export function matrixInstance(matrix: Float64Array, size: number, details: MatrixDetails): Instance {
  const description = describe(size, details);
  for (let city = 0; city < size; city++) matrix[city * size + city] = 0;
  let integral = true;
  for (let at = 0; at < matrix.length; at++) {
    const entry = matrix[at];
    if (Math.abs(entry) <= MAX_COST) integral &&= Math.floor(entry) === entry;
    else if (entry !== Infinity) throw badCost(description, Math.floor(at / size), at % size, entry);
  }
  const unequal = details.asymmetric ? undefined : describeUnequalPair(matrix, description);
  if (unequal && details.asymmetric === false)
    throw new InputError("asymmetric", `the matrix is not symmetric: ${unequal}; ${details.remedy}`);
  const asymmetric = details.asymmetric ?? unequal !== undefined;
  const costs = { kind: "matrix" as const, matrix, ...(details.display && { display: details.display }) };
  return { ...description, costs, integral, asymmetric };
}

function withReverses(triples: Float64Array): Float64Array {
  const both = new Float64Array(2 * triples.length);
  both.set(triples);
  for (let at = 0; at < triples.length; at += 3)
    both.set([triples[at + 1], triples[at], triples[at + 2]], triples.length + at);
  return both;
}

/** From triples of two cities and a cost. What they lack is forbidden. It has a matrix unless that would be too large. */
export function listedInstance(
  size: number,
  triples: Float64Array,
  directed: boolean,
  details: SourceDetails,
): Instance {
  const sparse = sparseCosts(size, directed ? triples : withReverses(triples));
  if (size > MAX_MATRIX_CITIES) return sparseInstance(sparse, details);
  const matrix = new Float64Array(size * size).fill(Infinity);
  forEachArc(sparse, (u, v, cost) => {
    matrix[u * size + v] = cost;
  });
  return matrixInstance(matrix, size, details);
}
