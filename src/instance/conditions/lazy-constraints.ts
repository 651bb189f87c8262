/** Constraints that a user's function gives only when they are needed. Each is remembered, so it need come only once. */

import { Answer, legsOf } from "../answer.js";
import { InputError } from "../errors.js";
import { edgeKey, type Instance } from "../instance.js";
import type { Routing } from "../routing.js";
import { type CheckedConstraint, type Constraint, ConstraintMap, checkConstraint, isBrokenBy } from "./constraints.js";
import { isDense, type Row } from "./rows.js";

/** An average 1-tree, or a tour, in the instance's cities. Edge i goes from ends[2 i] to ends[2 i + 1]. */
export interface SeparationPoint {
  readonly ends: Int32Array;
  readonly usage: Float64Array;
  /** Present for a tour. Its edges are then in its order, and all usages are 1. */
  readonly tour?: readonly number[];
}

/** Returns constraints that the point violates, if it knows any. A tour counts only if it obeys all that comes back. */
export type Separate = (point: SeparationPoint) => readonly Constraint[] | undefined;

/** A remembered constraint is brought back for an average that violates it by this share of a coefficient. */
const LEAST_VIOLATION = 0.02;
/** Far more than an addition can be off by, as a share of a coefficient. */
const ROUNDING = 1e-8;

export function pointOfTour(tour: readonly number[], routing: Routing): SeparationPoint {
  const legs = legsOf(tour, routing);
  return { ends: Int32Array.from(legs.flat()), usage: new Float64Array(legs.length).fill(1), tour: [...tour] };
}

export class LazyConstraints {
  /** Called with each constraint that comes back. */
  onReturn: ((constraint: CheckedConstraint) => void) | undefined;
  private readonly known: ConstraintMap<CheckedConstraint>;
  /** The point for which each first came back. */
  private readonly origins: Map<CheckedConstraint, SeparationPoint> = new Map();
  /** All their rows, and by the key of an edge, pairs of a row's position and its coefficient. */
  private readonly rows: { readonly row: Row; readonly constraint: CheckedConstraint }[] = [];
  private readonly termsAt: Map<number, number[]> = new Map();
  /** City to the positions of the rows whose sets hold it. */
  private readonly setsAt: Map<number, number[]> = new Map();

  /** `routing` has been checked. */
  constructor(
    private readonly instance: Instance,
    private readonly routing: Routing,
    private readonly separate: Separate,
  ) {
    if (typeof separate !== "function") throw new InputError("option", "separate must be a function");
    this.known = new ConstraintMap(instance);
  }

  originOf(constraint: Constraint): SeparationPoint | undefined {
    return this.origins.get(this.known.get(constraint)[0]);
  }

  /** True if the function gives all these constraints when it is asked about the points. No function can be compared otherwise. */
  confirms(constraints: readonly Constraint[], points: readonly SeparationPoint[]): boolean {
    for (const point of points) this.ask(point);
    return constraints.every((constraint) => this.originOf(constraint));
  }

  /** The same object for the same constraint. */
  remember(given: Constraint): CheckedConstraint {
    const checked = checkConstraint(this.instance, given, "a constraint from separate");
    if (checked.given.costs?.asymmetric && !this.instance.asymmetric && !this.routing.directed)
      throw new InputError("option", `${checked.title}: its costs are asymmetric, and so must the instance be`);
    const [known] = this.known.get(checked.given);
    if (known) return known;
    this.known.add(checked.given, checked);
    for (const row of checked.rows) {
      for (const edge of row.edges ?? []) {
        const terms = this.termsAt.get(edgeKey(this.instance, ...edge)) ?? [];
        terms.push(this.rows.length, row.coefficient(...edge));
        this.termsAt.set(edgeKey(this.instance, ...edge), terms);
      }
      for (const city of row.inside ?? []) {
        const sets = this.setsAt.get(city) ?? [];
        if (sets.push(this.rows.length) === 1) this.setsAt.set(city, sets);
      }
      this.rows.push({ row, constraint: checked });
    }
    return checked;
  }

  /** Empty if the tour counts. */
  brokenBy(tour: readonly number[]): CheckedConstraint[] {
    const answer = new Answer(this.instance, tour, this.routing);
    const broken = (among: Iterable<CheckedConstraint>): CheckedConstraint[] =>
      [...among].filter((constraint) => isBrokenBy(constraint, answer));
    const point = pointOfTour(tour, this.routing);
    // Those that it nearly breaks are looked at exactly.
    const known = broken(this.violatedAt(point, -ROUNDING * point.usage.length));
    return known.length > 0 ? known : broken(this.ask(point));
  }

  /** All that comes back for an average 1-tree, and the remembered constraints that it violates. */
  cutting(point: SeparationPoint): CheckedConstraint[] {
    return [...new Set([...this.violatedAt(point, LEAST_VIOLATION), ...this.ask(point)])];
  }

  /** The remembered ones that are violated by more than this share of their greatest coefficient. */
  private violatedAt({ ends, usage }: SeparationPoint, share: number): Set<CheckedConstraint> {
    const sums = new Float64Array(this.rows.length);
    for (const [edge, amount] of usage.entries()) {
      const [from, to] = [ends[2 * edge], ends[2 * edge + 1]];
      for (const position of this.setsAt.get(from) ?? [])
        sums[position] += amount * this.rows[position].row.coefficient(from, to);
      const terms = this.termsAt.get(edgeKey(this.instance, from, to)) ?? [];
      for (let at = 0; at < terms.length; at += 2) sums[terms[at]] += amount * terms[at + 1];
    }
    const violated = new Set<CheckedConstraint>();
    for (let position = 0; position < sums.length; position++) {
      const { row, constraint } = this.rows[position];
      for (let edge = 0; isDense(row) && edge < usage.length; edge++)
        sums[position] += usage[edge] * row.coefficient(ends[2 * edge], ends[2 * edge + 1]);
      if (sums[position] > row.limit + share * row.greatest) violated.add(constraint);
    }
    return violated;
  }

  private ask(point: SeparationPoint): CheckedConstraint[] {
    const found = this.separate(point) ?? [];
    if (!Array.isArray(found))
      throw new InputError("option", "separate must return a list of constraints, at once and not as a promise");
    const checked = Array.from(found, (given) => this.remember(given));
    for (const constraint of checked) {
      if (!this.origins.has(constraint)) this.origins.set(constraint, point);
      this.onReturn?.(constraint);
    }
    return checked;
  }
}
