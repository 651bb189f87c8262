/**
 * The route that a file asks for, as a closed tour of an instance. A path is a tour whose way back costs nothing, and which
 * must take that way.
 */

import { matrixInstance } from "../instance/create.js";
import { InputError } from "../instance/errors.js";
import type { MatrixCosts } from "../instance/instance.js";
import { cost, type Edge, nameOf } from "../instance/instance.js";
import { checkCityCount } from "../instance/limits.js";
import { annotated, type Read } from "./annotate.js";
import type { ReadOptions } from "./read-options.js";
import { checkPoints } from "./sense.js";

export interface Route {
  /** The same city for a round. Without one of them, the route is open at that side. */
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly before: readonly Edge[];
}

/** `cities` are rising. */
export function onCities(read: Read, cities: readonly number[], asymmetric?: boolean): Read {
  const size = cities.length;
  checkCityCount(size, "matrix");
  const matrix = new Float64Array(size * size).map((_, at) =>
    cost(read, cities[Math.floor(at / size)], cities[at % size]),
  );
  const { ids, labels, costs, guess: _guess, ...rest } = read;
  const display = size < read.dimension ? undefined : costs.kind === "points" ? costs.coordinates : costs.display;
  const named = { ids: cities.map((city) => ids[city]), labels: labels && cities.map((city) => labels[city]) };
  return { ...rest, ...matrixInstance(matrix, size, { ...rest, ...named, display, asymmetric }) };
}

export function routed(read: Read, { start, end, before: pairs }: Route, { revisit }: ReadOptions): Read {
  const first = start ?? end ?? 0;
  const order = pairs.length > 0 ? `with ${pairs.length} pair${pairs.length > 1 ? "s" : ""} in order ` : "";
  // A route that starts at a city, or ends there, keeps any such pair with it.
  const before = pairs.filter(([u, v]) => u !== v && u !== start && v !== end);
  if (start === end) {
    const where = `${order}on a round from city ${nameOf(read, first)}`;
    return annotated({ ...read, ...(before.length > 0 && { before }), first }, { where });
  }
  // The points are about to become a matrix, of which the metric can no longer be judged.
  checkPoints(read);
  const cities = [...read.ids.keys()];
  const path = onCities(read, cities, true);
  const { matrix } = path.costs as MatrixCosts;
  for (const u of end === undefined ? cities : [end])
    for (const v of start === undefined ? cities : [start]) matrix[u * cities.length + v] = 0;
  const ends = [
    start !== undefined && `from city ${nameOf(read, start)}`,
    end !== undefined && `to city ${nameOf(read, end)}`,
  ];
  const where = `${order}on a path ${ends.filter(Boolean).join(" ")}`;
  if (start === undefined || end === undefined) {
    if (revisit) throw new InputError("unsupported", "cities cannot be passed again on a path with an open end");
    return annotated({ ...path, ...(before.length > 0 && { before }), first }, { where });
  }
  // An order can say that the end comes last. Without one, a fixed arc is the quicker way to say so.
  const toEnd = cities.filter((city) => city !== start && city !== end).map((city): Edge => [city, end]);
  const closing =
    before.length > 0 || revisit
      ? { before: [...before, ...toEnd] }
      : { fixedEdges: [...path.fixedEdges, [end, start] as Edge] };
  return annotated({ ...path, ...closing, first, closingArc: [end, start] }, { where });
}

/** A round from the first city. Where that is called +0 and comes before one called -0, it is a path to that one. */
export function withPairs(read: Read, before: readonly Edge[], options: ReadOptions): Read {
  const isEnd = ([u, v]: Edge): boolean =>
    u === 0 && /^\+/.test(read.labels?.[u] ?? "") && /^-/.test(read.labels?.[v] ?? "");
  return routed(read, { start: 0, end: before.find(isEnd)?.[1] ?? 0, before }, options);
}
