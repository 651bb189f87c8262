/** A user's linear constraints on edges, or on arcs if the instance is asymmetric, as a kind of condition. */

import { exactSum } from "../../matroid/basics/exact-sum.js";
import type { Answer } from "../answer.js";
import { InputError, quote } from "../errors.js";
import type { Instance, Shape } from "../instance.js";
import { edgeKey, haveSameCosts } from "../instance.js";
import { describeCount } from "./edge-class.js";
import type { Cities, ConditionKind, Excess } from "./kind.js";
import { spellList } from "./kind.js";
import type { Coefficients, Row, Side } from "./rows.js";
import { costCoefficients, legsWith, listedCoefficients, rowOf, SIDES, setCoefficients } from "./rows.js";

/** The sum of the coefficients along a tour keeps within the limits. Give `terms`, `inside` or `costs`, and one limit or both. */
export interface Constraint {
  /** [u, v, coefficient]. Terms on the same edge add up. */
  terms?: readonly (readonly number[])[] | undefined;
  /** Cities. Each edge between two of them has the coefficient 1. */
  inside?: readonly number[] | undefined;
  /** A second instance on the same cities, whose costs are the coefficients. */
  costs?: Instance | undefined;
  atLeast?: number | undefined;
  atMost?: number | undefined;
  /** For messages. */
  name?: string | undefined;
}

export interface WeightedConstraint extends Constraint {
  /** What a unit of a coefficient adds to an edge's weight against `atMost`, or takes from it against `atLeast`. */
  multiplier: number;
  /** The same for each limit. `multiplier` is their sum. */
  multipliers: Partial<Record<Side, number>>;
  /** It came from `separate`. */
  lazy?: boolean;
}

export interface CheckedConstraint {
  /** A copy with nothing but the constraint's own fields. */
  readonly given: Constraint;
  /** Such as "constraint 2". */
  readonly title: string;
  readonly rows: readonly Row[];
}

/** Results have these beside a constraint's own fields, and may be handed back as they are. */
const KEYS = ["terms", "inside", "costs", "name", ...SIDES, "multiplier", "multipliers", "lazy"];
const GREATEST_LIMIT = 1e18;
const [MOST_CONSTRAINTS, MOST_NAMED, MOST_TERMS] = [5, 3, 4];

function fault(cause: string): InputError {
  return new InputError("option", cause);
}

function limitsOf(given: Constraint): Pick<Constraint, Side> {
  const limits: Pick<Constraint, Side> = {};
  for (const side of SIDES) {
    const limit = given[side];
    if (limit === undefined || limit === (side === "atMost" ? Infinity : -Infinity)) continue;
    if (typeof limit !== "number" || !(Math.abs(limit) <= GREATEST_LIMIT))
      throw fault(`${side} must be a number from -1e18 to 1e18, not ${quote(limit)}`);
    limits[side] = limit;
  }
  if (given.atLeast === undefined && given.atMost === undefined) throw fault("it needs atLeast or atMost");
  if ((limits.atLeast ?? -Infinity) > (limits.atMost ?? Infinity))
    throw fault(`atLeast, ${limits.atLeast}, is above atMost, ${limits.atMost}`);
  // One that limits nothing must still pass this check again.
  return Object.keys(limits).length > 0 ? limits : { atMost: Infinity };
}

function coefficientsOf(instance: Shape, { terms = [], inside, costs }: Constraint): Coefficients {
  if (inside !== undefined) return setCoefficients(instance, inside);
  return costs === undefined ? listedCoefficients(instance, terms) : costCoefficients(instance, costs);
}

/** The rows of the copies that were made here. No user holds those, so they never change. */
const compiled = new WeakMap<Constraint, { readonly instance: Shape; readonly rows: readonly Row[] }>();

/** `label` says which one it is, for messages. */
export function checkConstraint(instance: Shape, given: Constraint, label: string): CheckedConstraint {
  const title = typeof given?.name === "string" ? `the constraint ${quote(given.name)}` : label;
  const known = compiled.get(given);
  if (known?.instance === instance) return { given, title, rows: known.rows };
  try {
    if (typeof given !== "object" || given === null || Array.isArray(given))
      throw fault("it must be an object such as { terms: [[0, 1, 2.5]], atMost: 4 }");
    const unknown = Object.keys(given).find((key) => !KEYS.includes(key));
    if (unknown) throw fault(`it has the unknown field ${quote(unknown)}`);
    const { terms, inside, costs, name } = given;
    if ([terms, inside, costs].filter((field) => field !== undefined).length !== 1)
      throw fault("it needs either terms or costs, or else inside");
    const [coefficients, limits] = [coefficientsOf(instance, given), limitsOf(given)];
    const rows = SIDES.flatMap((side) =>
      Number.isFinite(limits[side]) ? [rowOf(instance, coefficients, side, limits[side] as number)] : [],
    );
    const copy = {
      ...(typeof name === "string" && { name }),
      ...(terms
        ? { terms: terms.map((term) => Array.from(term)) }
        : inside
          ? { inside: [...new Set(inside)] }
          : { costs }),
      ...limits,
    };
    compiled.set(copy, { instance, rows });
    return { given: copy, title, rows };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, `${title}: ${error.reason}`) : error;
  }
}

export function checkConstraints(
  instance: Shape,
  given: readonly Constraint[] = [],
  noun: string = "constraint",
): CheckedConstraint[] {
  if (!Array.isArray(given)) throw fault("constraints must be a list");
  return Array.from(given, (constraint, index) => checkConstraint(instance, constraint, `${noun} ${index}`));
}

export function isBrokenBy({ rows }: CheckedConstraint, answer: Answer): boolean {
  return !rows.every((row) => row.isKeptBy(answer));
}

/** The constraint's own sum along the answer. */
export function sumOver(instance: Instance, constraint: Constraint, answer: Answer): number {
  const coefficients = coefficientsOf(instance, constraint);
  const amounts = legsWith(coefficients, answer).map((leg) => coefficients.coefficient(...leg));
  return amounts.includes(Infinity) ? Infinity : exactSum(amounts).value;
}

/** Keeps values by constraint. Two are the same if their coefficients and limits are, whatever they are called. */
export class ConstraintMap<Value> {
  private readonly entries: Map<string, { readonly costs: Instance | undefined; readonly value: Value }[]> = new Map();

  constructor(private readonly cities: Shape) {}

  /** All that were added for it, in their order. */
  get(constraint: Constraint): Value[] {
    const { costs: own } = constraint;
    const alike = this.entries.get(this.spell(constraint)) ?? [];
    return alike.filter(({ costs }) => !costs || (own && haveSameCosts(costs, own))).map(({ value }) => value);
  }

  add(constraint: Constraint, value: Value): void {
    const key = this.spell(constraint);
    const alike = this.entries.get(key) ?? [];
    if (alike.push({ costs: constraint.costs, value }) === 1) this.entries.set(key, alike);
  }

  /** All but second costs, in full. The terms on one edge keep their order, on which the rounding of their sum depends. */
  private spell({ terms, inside, atLeast = -Infinity, atMost = Infinity }: Constraint): string {
    if (inside) return `${atLeast} ${atMost} inside ${Int32Array.from(new Set(inside)).sort()}`;
    const keyed = terms?.map(([u, v, amount]) => [edgeKey(this.cities, u, v), amount]);
    return `${atLeast} ${atMost} ${keyed?.sort((a, b) => a[0] - b[0]) ?? "costs"}`;
  }
}

/** Without its limits, name and multipliers. */
export function coefficientFields({ terms, inside, costs }: Constraint): Constraint {
  return { terms, inside, costs };
}

/** For each of the constraints, its position among the others, or -1. */
export function positionsAmong(
  cities: Cities,
  constraints: readonly Constraint[],
  others: readonly Constraint[],
): number[] {
  const positions = new ConstraintMap<number>(cities);
  for (const [position, constraint] of others.entries()) positions.add(constraint, position);
  return constraints.map((constraint) => positions.get(constraint)[0] ?? -1);
}

interface Constrained {
  constraints?: readonly Constraint[] | undefined;
  /** Those that came from `separate`. */
  lazyConstraints?: readonly Constraint[] | undefined;
}

function spellConstraint({ ids, asymmetric }: Instance, { name, terms, inside, atLeast, atMost }: Constraint): string {
  const shown = terms
    ?.slice(0, MOST_TERMS)
    .map(([u, v, amount]) => `${amount} x(${ids[u]}${asymmetric ? "->" : "-"}${ids[v]})`);
  const sum = terms
    ? `${shown?.join(" + ") || 0}${terms.length > MOST_TERMS ? " + ..." : ""}`
    : inside
      ? `the edges among ${
          inside
            .slice(0, 2 * MOST_TERMS)
            .map((city) => ids[city])
            .join(", ") || "no cities"
        }${inside.length > 2 * MOST_TERMS ? ", ..." : ""},`
      : "the second costs that the file lists";
  return `[${name === undefined ? "" : `${quote(name)}: `}${sum} ${describeCount(atLeast, atMost)}]`;
}

export const CONSTRAINTS: ConditionKind<Constrained, Constrained, Constrained> = {
  check: (instance, { constraints }) => ({
    constraints: checkConstraints(instance, constraints).map(({ given }) => given),
  }),
  excess(cities: Cities, own: Constrained, other: Constrained): Excess | undefined {
    const known = [...(other.constraints ?? []), ...(other.lazyConstraints ?? [])];
    const fields = ["constraints", "lazyConstraints"] as const;
    const field = fields.find((name) => positionsAmong(cities, own[name] ?? [], known).includes(-1));
    return field && { field };
  },
  fault(instance: Instance, { constraints, lazyConstraints }: Constrained, answer: Answer): string | undefined {
    const all = [
      ...checkConstraints(instance, constraints),
      ...checkConstraints(instance, lazyConstraints, "lazy constraint"),
    ];
    const { title, given } = all.find((constraint) => isBrokenBy(constraint, answer)) ?? {};
    return (
      given &&
      `the tour breaks ${title}: its sum is ${sumOver(instance, given, answer)}, not ${describeCount(given.atLeast, given.atMost)}`
    );
  },
  describe(instance: Instance, { constraints = [], lazyConstraints = [] }: Constrained, isBrief: boolean): string[] {
    if (isBrief)
      return constraints
        .slice(0, MOST_NAMED)
        .map(({ name = "a constraint", costs, atLeast, atMost }) =>
          costs ? `keep a budget of ${describeCount(atLeast, atMost)}` : `keep ${name}`,
        )
        .concat(constraints.length > MOST_NAMED ? `keep ${constraints.length - MOST_NAMED} more` : []);
    const listed = spellList("constraint", constraints, (each) => spellConstraint(instance, each), MOST_CONSTRAINTS);
    const lazy = `keep the lazy constraints that the file lists, ${lazyConstraints.length} in all; the claim rests on those, and whether they are right for your problem is not checked`;
    return [...(constraints.length > 0 ? [`keep ${listed}`] : []), ...(lazyConstraints.length > 0 ? [lazy] : [])];
  },
};
