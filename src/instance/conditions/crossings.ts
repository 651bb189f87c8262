/**
 * Limits on how often a tour crosses the border of a set, as a kind of condition. Once checked, the sets hold vertices of
 * the symmetric form. Only a bound takes them, and it tests its own 1-trees against them, so no answer has a fault here.
 */

import { InputError } from "../errors.js";
import type { Edge, Instance } from "../instance.js";
import { isVertexSet } from "../instance.js";
import type { Routing } from "../routing.js";
import { describeCount } from "./edge-class.js";
import type { Cities, ConditionKind, Excess } from "./kind.js";
import { spellList } from "./kind.js";
import { SIDES } from "./rows.js";

export interface Crossing {
  readonly set: readonly number[];
  /** Only the edges from `set` to these count. Default: all that are not in `set`. */
  readonly to?: readonly number[] | undefined;
  readonly atLeast?: number | undefined;
  readonly atMost?: number | undefined;
}

interface Bordered {
  crossings?: readonly Crossing[] | undefined;
}

/** On whether a tour has an edge, or on how often it crosses from a set. */
export type Split = { readonly edge: Edge } | Pick<Crossing, "set" | "to">;

/** Every tour keeps just one of them. It crosses a whole border an even number of times, and at least twice. */
export function sidesOf({ set, to }: Pick<Crossing, "set" | "to">): [Crossing, Crossing] {
  return to
    ? [
        { set, to, atMost: 0 },
        { set, to, atLeast: 1 },
      ]
    : [
        { set, atMost: 2 },
        { set, atLeast: 4 },
      ];
}

/** Why it is no crossing on `size` vertices. */
export function crossingFault(given: Crossing, size: number): string | undefined {
  if (!isVertexSet(given?.set, size) || given.set.length === 0 || given.set.length === size)
    return "a crossing needs a set of distinct cities that is neither empty nor all of them";
  if (given.to !== undefined && !(given.to?.length > 0 && isVertexSet(given.set.concat(given.to), size)))
    return "a crossing's `to` must list distinct cities that are not in its set";
  const sides = SIDES.filter((side) => given[side] !== undefined);
  const bad = sides.find(
    (side) => !Number.isInteger(given[side]) || Number(given[side]) < 0 || Number(given[side]) > 2 ** 24,
  );
  if (bad) return `a crossing's ${bad} must be a whole number from 0 to 2^24, not ${given[bad]}`;
  return sides.length > 0 ? undefined : "a crossing needs atLeast or atMost";
}

/** The sets of `given` are on `vertexCount` vertices, if that is stated. */
export const CROSSING_LIMITS: ConditionKind<Bordered & { vertexCount?: number }, Bordered, Bordered & Routing> = {
  check({ dimension }: Instance, { crossings = [], vertexCount = dimension }): Bordered {
    for (const crossing of crossings) {
      const fault = crossingFault(crossing, vertexCount);
      if (fault) throw new InputError("option", fault);
    }
    return crossings.length > 0 ? { crossings } : {};
  },
  excess(_: Cities, { crossings = [] }: Bordered, other: Bordered): Excess | undefined {
    const limitsOf = (listed: readonly Crossing[]): string[] =>
      listed.flatMap((each) =>
        SIDES.filter((side) => each[side] !== undefined).map(
          (side) => `${each.set.toSorted()} ${each.to?.toSorted()} ${side} ${each[side]}`,
        ),
      );
    const known = new Set(limitsOf(other.crossings ?? []));
    return limitsOf(crossings).every((limit) => known.has(limit)) ? undefined : { field: "crossings" };
  },
  fault: () => undefined,
  describe({ ids, asymmetric }: Instance, { crossings = [], salesmen, path, directed }: Bordered & Routing): string[] {
    const areCities = !asymmetric && !directed && !path && (salesmen?.count ?? 1) === 1;
    const noun = areCities ? "id" : "symmetric form's vertex number";
    const spell = (set: readonly number[]): string =>
      spellList(noun, set, (vertex) => String(areCities ? ids[vertex] : vertex + 1));
    return crossings.map(({ set, to, atLeast, atMost }) => {
      const what = to ? `pass between ${spell(set)} and ${spell(to)}` : `cross the border around ${spell(set)}`;
      return `${what} ${describeCount(atLeast, atMost)} times`;
    });
  },
};
