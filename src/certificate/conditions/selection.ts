/**
 * The checker's two rules for tours that leave cities out. Both count a tour's skipped cities by their skip edges.
 *
 * - A tour visits one city of a cluster, so it skips at least |S| - 1 of any set S within one.
 * - Let it visit something outside a set S, and at most one city of a part P of S. With t cities of S, it has at most t - 1
 *   legs inside S, or none. So those legs and the skipped cities of S - P number at most |S - P|.
 */
import type { Selection } from "../../instance/forms/form.js";
import { demand, fieldsOf, vertexSet } from "../demands.js";
import type { Scope } from "../scope.js";

/** The legs inside the first set, and `sign` times the skipped cities of the second, add up to at most the limit. */
export interface SelectionCut {
  readonly inside: readonly number[];
  readonly skipped: readonly number[];
  readonly sign: 1 | -1;
  readonly limit: number;
}

function withinGroup(scope: Scope, given: unknown, name: string): number[] {
  const { selection } = scope.form;
  demand(selection, `it has ${name}, but no city may be left out`);
  const cities = vertexSet(given, scope.instance.dimension, name);
  demand(
    cities.every((city) => selection.groupOf[city] === selection.groupOf[cities[0]]),
    `${name} must lie within one cluster, or be one city`,
  );
  return cities;
}

export function readClusterCut(scope: Scope, given: unknown, name: string): SelectionCut {
  const skipped = withinGroup(scope, fieldsOf(given, name).set, `the set of ${name}`);
  return { inside: [], skipped, sign: -1, limit: 1 - skipped.length };
}

export function readVisitCut(scope: Scope, given: unknown, name: string): SelectionCut {
  const fields = fieldsOf(given, name);
  const inside = vertexSet(fields.set, scope.instance.dimension, `the set of ${name}`);
  const [inSet, inPart] = [new Set(inside), new Set(withinGroup(scope, fields.part, `the part of ${name}`))];
  const { groups, skipCosts } = scope.form.selection as Selection;
  demand(
    scope.conditions.path ||
      groups.some((cities, group) => skipCosts[group] === Infinity && !cities.some((city) => inSet.has(city))),
    `a tour need not leave the set of ${name}`,
  );
  const skipped = inside.filter((city) => !inPart.has(city));
  return { inside, skipped, sign: 1, limit: skipped.length };
}
