/**
 * The arithmetic of a linear constraint: its coefficients, and each limit as a row.
 *
 * Real numbers seldom add up to what their decimals do, so a tour may pass a limit by a tolerance. That depends on the terms
 * which the tour uses, and on no others. A row's own `limit` allows for the greatest that any tour could have, so the row
 * holds for every tour that keeps the constraint.
 */
import { exactSum } from "../../matroid/basics/exact-sum.js";
import type { Answer } from "../answer.js";
import { InputError, quote } from "../errors.js";
import type { Shape } from "../instance.js";
import { checkEdges, checkInstance, checkVertex, cost, type Edge, edgeKey, type Instance } from "../instance.js";
import { MAX_COST } from "../limits.js";
import { magnitudesOf } from "../magnitude.js";

export const SIDES = ["atLeast", "atMost"] as const;
export type Side = (typeof SIDES)[number];

/** One limit of a constraint, as a sum that is at most `limit`. For `atLeast`, all signs are turned. */
export interface Row {
  readonly side: Side;
  readonly limit: number;
  /** The edges that have a coefficient, or the cities between which all have the same. Without either, any edge may. */
  readonly edges: readonly Edge[] | undefined;
  readonly inside?: ReadonlySet<number> | undefined;
  /** No coefficient is below the first, which is not positive, or greater in magnitude than the second. */
  readonly least: number;
  readonly greatest: number;
  coefficient(from: number, to: number): number;
  /** Exactly, with the answer's own tolerance. */
  isKeptBy(answer: Answer): boolean;
}

export function isDense({ edges, inside }: Pick<Row, "edges" | "inside">): boolean {
  return !edges && !inside;
}

/** The tolerance is the greater of these shares of the limit, and of what the terms cancel among themselves. */
const TOLERANCE = { limit: 1e-12, cancelled: 2e-15 };

export interface Coefficients extends Pick<Row, "edges" | "inside" | "coefficient"> {
  /** Every sum is a multiple of this whole number; 0 if they are not whole. */
  readonly step: number;
  /** No coefficient is below the first or above the second, and 0 lies between them. */
  readonly range: readonly [number, number];
  /** The most that the terms of one tour can cancel. */
  readonly cancelled: number;
  /** The terms whose sum is the coefficient. */
  termsOf(from: number, to: number): readonly number[];
}

function fault(cause: string): InputError {
  return new InputError("option", cause);
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : commonDivisor(b, a % b);
}

function multipleAtMost(limit: number, step: number): number {
  const whole = Math.floor(limit);
  return Math.abs(whole) < 2 ** 52 ? whole - (((whole % step) + step) % step) : whole;
}

/** The lesser of the sums of the positive and of the negative ones. */
function cancelledIn(terms: readonly number[]): number {
  let [positive, negative] = [0, 0];
  for (const term of terms) [positive, negative] = [positive + Math.max(0, term), negative - Math.min(0, term)];
  return Math.min(positive, negative);
}

/** Routes have at most two legs for each city. */
function mostLegs({ dimension }: Shape): number {
  return 2 * dimension;
}

export function listedCoefficients(instance: Shape, terms: readonly (readonly number[])[]): Coefficients {
  if (!Array.isArray(terms)) throw fault("terms must be a list of [u, v, coefficient]");
  const byKey = new Map<number, { sum: number; terms: number[] }>();
  const edges: Edge[] = [];
  for (const term of terms) {
    if (term?.length !== 3) throw fault(`the term ${quote(term)} is not [u, v, coefficient]`);
    const [edge] = checkEdges("a term", [[term[0], term[1]]], instance.dimension);
    const [key, amount] = [edgeKey(instance, ...edge), term[2]];
    const entry = byKey.get(key) ?? { sum: 0, terms: [] };
    if (typeof amount !== "number" || !(Math.abs(amount + entry.sum) <= MAX_COST))
      throw fault(`the coefficient ${quote(amount)} of ${edge.join(" to ")} is not a number from -1e14 to 1e14`);
    entry.sum += amount;
    if (entry.terms.push(amount) === 1) edges.push(edge);
    byKey.set(key, entry);
  }
  const [amounts, sums] = [terms.map((term) => term[2]), Array.from(byKey.values(), ({ sum }) => sum)];
  return {
    edges,
    coefficient: (from, to) => byKey.get(edgeKey(instance, from, to))?.sum ?? 0,
    termsOf: (from, to) => byKey.get(edgeKey(instance, from, to))?.terms ?? [],
    step: amounts.every(Number.isInteger) ? sums.reduce(commonDivisor, 0) || 1 : 0,
    cancelled: cancelledIn(amounts),
    range: [sums.reduce((a, b) => Math.min(a, b), 0), sums.reduce((a, b) => Math.max(a, b), 0)],
  };
}

export function setCoefficients(instance: Shape, cities: readonly number[]): Coefficients {
  if (!Array.isArray(cities)) throw fault("inside must be a list of cities");
  const inside = new Set(Array.from(cities, (city) => checkVertex("inside", city, instance.dimension)));
  if (inside.size < 2) return listedCoefficients(instance, []);
  const coefficient = (from: number, to: number): number => +(inside.has(from) && inside.has(to));
  const termsOf = (from: number, to: number): number[] => [coefficient(from, to)];
  return { edges: undefined, inside, coefficient, termsOf, step: 1, cancelled: 0, range: [0, 1] };
}

export function costCoefficients(instance: Shape, second: Instance): Coefficients {
  const { dimension } = instance;
  if (checkInstance(second).dimension !== dimension)
    throw fault(`its costs are for ${second.dimension} cities, but the instance has ${dimension}`);
  const { greatest, negative, forbids } = magnitudesOf(second);
  return {
    edges: undefined,
    coefficient: (from, to) => cost(second, from, to),
    step: +second.integral,
    termsOf: (from, to) => [cost(second, from, to)],
    cancelled: mostLegs(instance) * negative,
    range: [-negative, forbids ? Infinity : greatest],
  };
}

/** The legs that have a coefficient, each as often as it is taken. */
export function legsWith({ edges, inside }: Pick<Row, "edges" | "inside">, answer: Answer): readonly Edge[] {
  if (inside) return [...inside].flatMap((city) => answer.legsFrom(city).filter(([, to]) => inside.has(to)));
  return edges?.flatMap((edge) => new Array<Edge>(answer.uses(...edge)).fill(edge)) ?? answer.legs;
}

export function rowOf(instance: Shape, coefficients: Coefficients, side: Side, given: number): Row {
  const { edges, inside, step, range, termsOf } = coefficients;
  const sign = side === "atMost" ? 1 : -1;
  const [least, most] = side === "atMost" ? range : [-range[1], -range[0]];
  if (least === -Infinity) throw fault("its costs forbid some edges, so they can have atMost, but not atLeast");
  const stated = sign * given;
  const loosened = (cancelled: number): number =>
    stated + Math.max(TOLERANCE.limit * Math.abs(stated), TOLERANCE.cancelled * cancelled);
  const limit = step > 0 ? multipleAtMost(stated, step) : loosened(coefficients.cancelled);
  // One coefficient of this size breaks the limit whatever the others are, so a greater one says no more.
  const cap = 2 * (Math.abs(limit) - mostLegs(instance) * least) + (step > 0 || most === Infinity ? 1 : most / 2 ** 20);
  const coefficient = (from: number, to: number): number => Math.min(cap, sign * coefficients.coefficient(from, to));
  return {
    side,
    limit,
    edges,
    inside,
    least,
    greatest: Math.max(-least, Math.min(cap, most)),
    coefficient,
    isKeptBy(answer: Answer): boolean {
      const legs = legsWith(coefficients, answer);
      const terms = step > 0 ? [] : legs.flatMap((leg) => termsOf(...leg));
      const allowed = Math.min(limit, terms.every(Number.isInteger) ? stated : loosened(cancelledIn(terms)));
      return exactSum([-allowed, ...legs.map((leg) => coefficient(...leg))]).value <= 0;
    },
  };
}
