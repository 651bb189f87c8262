/** A user's class of edges, of which a tour must have a certain number. */

import { MatroidError } from "../../matroid/errors.js";
import { type Count, countRange } from "../../matroid/problem.js";
import type { Answer } from "../answer.js";
import { InputError, type KnownKeys } from "../errors.js";
import { checkEdges, cost, type Edge, type EdgeInput, edgeKey, type Instance } from "../instance.js";
import { areAmong, spellEdges } from "./edge-lists.js";
import type { Cities, ConditionKind, Excess } from "./kind.js";

/** A count that the tours keep. Give `edges` or `costAtLeast`. */
export interface EdgeClass {
  edges?: EdgeInput | undefined;
  costAtLeast?: number | undefined;
  count: Count;
}

export const EDGE_CLASS_KEYS: KnownKeys = { edges: true, costAtLeast: true, count: { atLeast: true, atMost: true } };

export interface CheckedClass {
  /** Each once. Empty for a class by cost. */
  readonly edges: Edge[];
  /** Infinity for a listed class. */
  readonly threshold: number;
  /** Infinite where the range is open. */
  readonly least: number;
  readonly most: number;
  has(from: number, to: number): boolean;
}

function rangeOf(count: Count): [number, number] {
  try {
    const range = countRange(count, "the class's count");
    if (!range.some(Number.isFinite)) throw new MatroidError("an edge class needs an exact, least or greatest count");
    return range;
  } catch (error) {
    throw error instanceof MatroidError ? new InputError("option", error.message) : error;
  }
}

export function checkEdgeClass(instance: Instance, { edges, costAtLeast, count }: EdgeClass): CheckedClass {
  const listed = checkEdges("the edge class", edges, instance.dimension);
  if ((edges === undefined) === (costAtLeast === undefined) || (!edges && !Number.isFinite(costAtLeast))) {
    throw new InputError("option", "an edge class needs either a list of edges or a finite cost threshold");
  }
  const byKey = new Map(listed.map((edge: Edge): [number, Edge] => [edgeKey(instance, ...edge), edge]));
  const threshold = costAtLeast ?? Infinity;
  const [least, most] = rangeOf(count);
  const has = (from: number, to: number): boolean =>
    edges ? byKey.has(edgeKey(instance, from, to)) : cost(instance, from, to) >= threshold;
  return { edges: [...byKey.values()], threshold, least, most, has };
}

export function describeCount(least: number = -Infinity, most: number = Infinity): string {
  if (least === most) return `exactly ${most}`;
  if (least === -Infinity) return `at most ${most}`;
  return most === Infinity ? `at least ${least}` : `${least} to ${most}`;
}

interface Counted {
  edgeClass?: EdgeClass | undefined;
}

export const EDGE_CLASS: ConditionKind<Counted, Counted, Counted> = {
  check(instance: Instance, { edgeClass }: Counted): Counted {
    if (!edgeClass) return {};
    const { edges, threshold, least, most } = checkEdgeClass(instance, edgeClass);
    const count = { ...(least > -Infinity && { atLeast: least }), ...(most < Infinity && { atMost: most }) };
    return { edgeClass: { ...(threshold < Infinity ? { costAtLeast: threshold } : { edges }), count } };
  },
  excess({ asymmetric }: Cities, { edgeClass: own }: Counted, { edgeClass: other }: Counted): Excess | undefined {
    if (!own) return undefined;
    if (!other || own.costAtLeast !== other.costAtLeast) return { field: "edgeClass" };
    const [[least, most], [otherLeast, otherMost]] = [rangeOf(own.count), rangeOf(other.count)];
    const [edges, others] = [own.edges ?? [], other.edges ?? []] as Edge[][];
    const isSameClass = areAmong(edges, others, asymmetric) && areAmong(others, edges, asymmetric);
    return isSameClass && least <= otherLeast && otherMost <= most ? undefined : { field: "edgeClass" };
  },
  fault(instance: Instance, { edgeClass }: Counted, answer: Answer): string | undefined {
    if (!edgeClass) return undefined;
    const { has, least, most } = checkEdgeClass(instance, edgeClass);
    const count = answer.legs.filter((leg) => has(...leg)).length;
    if (count >= least && count <= most) return undefined;
    return `the tour has ${count} edges of the class, not ${describeCount(least, most)}`;
  },
  describe(instance: Instance, { edgeClass }: Counted, isBrief: boolean): string[] {
    if (!edgeClass) return [];
    const { edges, threshold, least, most } = checkEdgeClass(instance, edgeClass);
    const listed = `of ${isBrief ? `the ${edges.length} listed edges` : spellEdges(instance, edges)}`;
    return [
      `use ${describeCount(least, most)} ${threshold < Infinity ? `edges that cost ${threshold} or more` : listed}`,
    ];
  },
};
