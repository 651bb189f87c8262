/**
 * A limit on crossings, as an inequality a.x <= limit whose coefficients are not negative.
 *
 * An upper limit is one as it stands, and a tour crosses a whole border an even number of times. A lower limit k becomes
 * one through the degrees in the set S, which add up to 2 |S|: the ends in S of the edges that do not count are 2 |S| - k at most.
 * For a whole border those edges lie inside S, so the sum is halved.
 */
import type { BorderLimit } from "../scope.js";

export interface CrossingRow {
  coefficient(u: number, v: number): number;
  readonly limit: number;
}

export function crossingRow({ set, to, side, count }: BorderLimit): CrossingRow {
  const [inside, targets] = [new Set(set), new Set(to)];
  const endsInside = (u: number, v: number): number => +inside.has(u) + +inside.has(v);
  const isCounted = (u: number, v: number): boolean =>
    endsInside(u, v) === 1 && (!to || targets.has(u) || targets.has(v));
  if (side === "atMost") return { coefficient: (u, v) => +isCounted(u, v), limit: to ? count : count - (count % 2) };
  const divisor = to ? 1 : 2;
  return {
    coefficient: (u, v) => (isCounted(u, v) ? 0 : endsInside(u, v) / divisor),
    limit: Math.floor((2 * set.length - count) / divisor),
  };
}
