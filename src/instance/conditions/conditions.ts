/**
 * A set of conditions as one value, and all that is asked of such values: to check them, to compare two, to test a tour, and
 * to put them in words. Each goes through every kind, so a new kind needs a line in `KINDS` and nothing else here.
 */

import { Answer } from "../answer.js";
import type { KnownKeys } from "../errors.js";
import type { Edge, Instance } from "../instance.js";
import { edgeKey, nameOf } from "../instance.js";
import type { Routing } from "../routing.js";
import { checkRouting, ROUTING_KEYS } from "../routing.js";
import type { Constraint } from "./constraints.js";
import { CONSTRAINTS } from "./constraints.js";
import type { Crossing } from "./crossings.js";
import { CROSSING_LIMITS } from "./crossings.js";
import type { EdgeClass } from "./edge-class.js";
import { EDGE_CLASS, EDGE_CLASS_KEYS } from "./edge-class.js";
import type { EdgeLists, GivenLists } from "./edge-lists.js";
import { EDGE_LISTS } from "./edge-lists.js";
import type { Cities, ConditionKind, Excess } from "./kind.js";
import { ORDER } from "./order.js";
import { ROUTES } from "./routes.js";
import { anchorOf, SELECTION } from "./selection.js";
import { WINDOWS } from "./windows.js";

export interface TourConditions extends Routing, Pick<GivenLists, "include" | "exclude"> {
  edgeClass?: EdgeClass | undefined;
  /** Linear constraints on the edges, in the instance's cities. */
  constraints?: readonly Constraint[] | undefined;
}

export const CONDITION_KEYS: Record<keyof TourConditions, KnownKeys[string]> = {
  include: true,
  exclude: true,
  edgeClass: EDGE_CLASS_KEYS,
  constraints: true,
  ...ROUTING_KEYS,
};

/** A bound takes more. Its crossings are on the symmetric form's vertices, which it counts. */
interface GivenConditions extends TourConditions, GivenLists {
  crossings?: readonly Crossing[] | undefined;
  vertexCount?: number;
}

/** Checked, and plain data. */
export interface Conditions
  extends Routing,
    EdgeLists,
    Pick<GivenConditions, "edgeClass" | "constraints" | "crossings"> {
  lazyConstraints?: readonly Constraint[] | undefined;
}

/** In the order in which they are said. The routes come first, as the others can only test an answer of that shape. */
const KINDS: readonly ConditionKind<GivenConditions, Partial<Conditions>, Conditions>[] = [
  ROUTES,
  SELECTION,
  EDGE_CLASS,
  EDGE_LISTS,
  CROSSING_LIMITS,
  ORDER,
  WINDOWS,
  CONSTRAINTS,
];

export function checkBoundConditions(instance: Instance, given: GivenConditions): Conditions {
  return Object.assign(checkRouting(instance, given), ...KINDS.map((kind) => kind.check(instance, given)));
}

/** Callers pass a whole call's options, of which only these count. */
export function checkConditions(instance: Instance, options: TourConditions): Conditions {
  const given = Object.keys(CONDITION_KEYS).map((key) => [key, options[key as keyof TourConditions]]);
  return checkBoundConditions(instance, Object.fromEntries(given));
}

export function statesAny(options: TourConditions, butFor?: keyof TourConditions): boolean {
  return Object.keys(CONDITION_KEYS).some(
    (key) => key !== butFor && options[key as keyof TourConditions] !== undefined,
  );
}

/** The edge, if all that the constraint says is that a tour uses it. */
export function requiredEdge({ terms = [], atLeast, atMost = Infinity }: Constraint): Edge | undefined {
  const isRequirement = terms.length === 1 && terms[0][2] === 1 && atLeast === 1 && atMost === Infinity;
  return isRequirement ? [terms[0][0], terms[0][1]] : undefined;
}

/** The edges that stand for two of the symmetric form: all where a symmetric instance has a direction, or those at an anchor. */
export function twoWayEdges({ asymmetric }: Instance, routing: Routing, edges: readonly Edge[]): Edge[] {
  const anchor = asymmetric ? undefined : anchorOf(routing);
  return edges.filter((edge) => routing.directed || edge[0] === anchor || edge[1] === anchor);
}

/**
 * Such an edge cannot be fixed. So each that is included, or fixed in the instance, becomes a constraint after the others,
 * unless it is one already.
 */
export function withEdgesAsConstraints(instance: Instance, conditions: Conditions): Conditions {
  const { directed, skipCosts, include, onVertices, only, constraints = [] } = conditions;
  if (!directed && !skipCosts) return conditions;
  const [fixed, moved] = [instance.fixedEdges, onVertices ? [] : include].map((edges) =>
    twoWayEdges(instance, conditions, edges),
  );
  const known = new Set(constraints.map(requiredEdge).map((edge) => edge && edgeKey(instance, ...edge)));
  const added = [...fixed, ...moved]
    .filter((edge) => known.size < known.add(edgeKey(instance, ...edge)).size)
    .map(([u, v]) => ({
      name: `the fixed edge ${nameOf(instance, u)}-${nameOf(instance, v)}`,
      terms: [[u, v, 1]],
      atLeast: 1,
    }));
  return {
    ...conditions,
    ...CONSTRAINTS.check(instance, { constraints: [...constraints, ...added] }),
    ...(!onVertices && {
      include: directed ? [] : include.filter((edge) => !moved.includes(edge)),
      ...(only && { only: [...only, ...fixed, ...moved] }),
    }),
  };
}

/** Undoes that, so that an edge compares alike in either form. A list of the only edges would gain by it, so it stays then. */
function withConstraintsAsEdges(conditions: Conditions): Conditions {
  const { include, only, onVertices, constraints = [] } = conditions;
  if (only || onVertices) return conditions;
  return {
    ...conditions,
    include: [...include, ...constraints.map(requiredEdge).filter((edge) => edge !== undefined)],
    constraints: constraints.filter((constraint) => !requiredEdge(constraint)),
  };
}

/** The first way in which `own` asks for more than `other`. Without one, what holds for its tours holds for the other's. */
export function excessOver(cities: Cities, own: Conditions, other: Conditions): Excess | undefined {
  const [first, second] = [own, other].map(withConstraintsAsEdges);
  return KINDS.reduce<Excess | undefined>((found, kind) => found ?? kind.excess(cities, first, second), undefined);
}

/** The first field in which the two speak of other tours, or of the same ones on another symmetric form. */
export function differenceBetween(cities: Cities, first: Conditions, second: Conditions): string | undefined {
  const excess = excessOver(cities, first, second) ?? excessOver(cities, second, first);
  return excess?.field ?? (!first.directed === !second.directed ? undefined : "directed");
}

/** Why `tour` is not a tour of the instance under the conditions, in terms of the cities' ids; undefined if it is one. */
export function faultUnder(instance: Instance, tour: readonly number[], conditions: Conditions): string | undefined {
  const answer = new Answer(instance, tour, conditions);
  return KINDS.reduce<string | undefined>(
    (found, kind) => found ?? kind.fault(instance, conditions, answer),
    undefined,
  );
}

/** The same for a cycle of the symmetric form that keeps the edges' rules, which can break only these kinds. */
export function sideFault(instance: Instance, tour: readonly number[], conditions: Conditions): string | undefined {
  const answer = new Answer(instance, tour, conditions);
  return (
    SELECTION.fault(instance, conditions, answer) ??
    CONSTRAINTS.fault(instance, conditions, answer) ??
    ORDER.fault(instance, conditions, answer) ??
    WINDOWS.fault(instance, conditions, answer)
  );
}

/** Phrases that follow "the tours that". */
export function describeConditions(instance: Instance, conditions: Conditions, isBrief: boolean): string[] {
  return KINDS.flatMap((kind) => kind.describe(instance, conditions, isBrief));
}
