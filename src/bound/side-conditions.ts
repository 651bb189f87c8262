/**
 * The conditions that join the relaxation with a multiplier each: crossings, the user's constraints, those that
 * `separate` returns, and the cuts of an order, of clusters and of optional cities. They are the same under every method.
 */

import { ConstraintCut } from "../cuts/constraint.js";
import { CrossingCut } from "../cuts/crossing.js";
import { lowerPenalties, type MultipliedCut } from "../cuts/cut.js";
import { precedenceSeparator } from "../cuts/precedence/separation.js";
import { ClusterCut } from "../cuts/selection/cuts.js";
import { visitSeparator } from "../cuts/selection/separation.js";
import type { Separator } from "../cuts/separator.js";
import { OF_CONDITION } from "../cuts/separator.js";
import { Answer } from "../instance/answer.js";
import { sideFault } from "../instance/conditions/conditions.js";
import {
  type CheckedConstraint,
  ConstraintMap,
  coefficientFields,
  type WeightedConstraint,
} from "../instance/conditions/constraints.js";
import type { LazyConstraints, SeparationPoint } from "../instance/conditions/lazy-constraints.js";
import type { Row } from "../instance/conditions/rows.js";
import { pairKey } from "../instance/instance.js";
import { scramble } from "../instance/random.js";
import { GRID_LIMIT } from "../kernels/trees/listed-edges.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { CandidateGraph } from "../tree/candidates/candidate-graph.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import { isTour } from "../tree/one-tree/tree-shape.js";
import type { Statement } from "./statement.js";
import { walkTour } from "./walk-tour.js";
import type { WarmState } from "./warm-start.js";

const LEAST_USAGE = 0.002;

function pointOf({ form, toForm, instance }: Model, { tails, heads, usage }: CandidateGraph): SeparationPoint {
  const [ends, shares]: number[][] = [[], []];
  const positions = new Map<number, number>();
  for (let edge = 0; edge < usage.length; edge++) {
    const cities = usage[edge] < LEAST_USAGE ? undefined : form.cityEdge(toForm[tails[edge]], toForm[heads[edge]]);
    if (!cities) continue;
    // Several edges of the form may stand for one of the instance.
    const key = form.doubled ? cities[0] * instance.dimension + cities[1] : pairKey(...cities, instance.dimension);
    if (!positions.has(key)) ends.push(...cities);
    const position = positions.get(key) ?? shares.push(0) - 1;
    positions.set(key, position);
    shares[position] += usage[edge];
  }
  return { ends: Int32Array.from(ends), usage: Float64Array.from(shares) };
}

function hashOf({ count, tails, heads }: EdgeBuffer, size: number): number {
  let [low, high] = [0, 0];
  for (let edge = 0; edge < count; edge++) {
    const mixed = scramble(pairKey(tails[edge], heads[edge], size));
    low = (low + mixed) | 0;
    high = (high + scramble(mixed)) | 0;
  }
  return (high >> 12) * 2 ** 32 + low;
}

export class SideConditions {
  /** The user's constraints in their order, and then the lazy ones that are in the pool or wait for it. */
  private readonly cuts: Map<CheckedConstraint, ConstraintCut[]> = new Map();
  /** An ascent may come upon the same tour in every iteration. A collision only lets a tour go unnoticed. */
  private readonly rejected: Set<number> = new Set();
  private readonly waiting: CheckedConstraint[] = [];
  /** A row keeps its key when it leaves the pool, so that it is never there twice. */
  private readonly keys: Map<Row, number> = new Map();

  constructor(
    private readonly model: Model,
    private readonly statement: Statement,
    private readonly lazy: LazyConstraints | undefined,
  ) {
    for (const constraint of statement.constraints) this.cutsOf(constraint);
  }

  /** Some constraint has a coefficient on every edge, and so changes what a typical weight is. */
  get isDense(): boolean {
    return this.statement.constraints.some(({ given }) => given.costs);
  }

  /** There are any but crossings. */
  get areAny(): boolean {
    return (
      this.cuts.size > 0 ||
      this.lazy !== undefined ||
      (this.model.form.order ?? this.model.form.routing.clusters) !== undefined
    );
  }

  /** Puts them into the pool, with the multipliers that a warm start has for them. */
  impose({ pool, penalties }: Relaxation, unit: number, warm: WarmState | undefined): void {
    const { conditions = [], constraints = [] } = warm ?? {};
    for (const cut of this.statement.crossings)
      pool.add(cut, unit).weight += (conditions.find((earlier) => earlier.cut.key === cut.key)?.multiplier ?? 0) / 2;
    const { selection, routing } = this.model.form;
    if (selection) for (const cluster of routing.clusters ?? []) pool.add(new ClusterCut(cluster, selection), unit);
    // The other kinds have been read under this call's own conditions, so they hold.
    for (const { cut, multiplier } of conditions)
      if (!(cut instanceof CrossingCut)) pool.add(cut, unit).weight += multiplier / 2;
    const add = (constraint: CheckedConstraint, earlier: WeightedConstraint | undefined): void => {
      for (const cut of this.cutsOf(constraint)) {
        const weight = ((earlier?.multipliers?.[cut.source.side] ?? 0) * cut.divisor) / 2;
        const pooled = pool.add(cut, unit);
        pooled.weight = weight > 0 ? Math.min(weight, GRID_LIMIT / this.model.scale) : 0;
        lowerPenalties(penalties, cut, -pooled.weight);
      }
    };
    // A warm start's limits may differ, so only the coefficients are compared. Each of its entries serves once.
    const earlierOnes = new ConstraintMap<WeightedConstraint>(this.model.instance);
    const unused = new Set(constraints.filter(({ lazy }) => !lazy));
    for (const earlier of unused) earlierOnes.add(coefficientFields(earlier), earlier);
    for (const constraint of this.statement.constraints) {
      add(
        constraint,
        earlierOnes.get(coefficientFields(constraint.given)).find((earlier) => unused.delete(earlier)),
      );
    }
    for (const earlier of constraints) if (earlier.lazy && this.lazy) add(this.lazy.remember(earlier), earlier);
  }

  /** True if the edges, which must be usable and hold the fixed ones, are a tour that keeps every condition. */
  admit(edges: EdgeBuffer): boolean {
    const { limited, crossings } = this.statement;
    if (!isTour(edges, this.model.size, limited) || !crossings.every((crossing) => crossing.isKeptBy(edges)))
      return false;
    if (!this.areAny) return true;
    const hash = hashOf(edges, this.model.size);
    if (this.rejected.has(hash)) return false;
    const isAdmitted = this.admitTour(walkTour(this.model, edges));
    if (!isAdmitted) this.rejected.add(hash);
    return isAdmitted;
  }

  admitTour(tour: readonly number[]): boolean {
    if (sideFault(this.model.instance, tour, this.statement.conditions)) return false;
    const broken = this.lazy?.brokenBy(tour) ?? [];
    for (const constraint of broken) if (!this.cuts.has(constraint)) this.enlist(constraint);
    return broken.length === 0;
  }

  /** The two limits of a constraint that have no sum between them, with multipliers that cancel their coefficients. */
  get contradiction(): MultipliedCut[] | undefined {
    const crossed = [...this.cuts.values()].find(([least, most]) => most && least.source.limit + most.source.limit < 0);
    return crossed?.map((cut) => ({ cut, multiplier: cut.divisor }));
  }

  /** A cut of the user's that the tour breaks. */
  brokenBy(edges: EdgeBuffer): MultipliedCut["cut"] | undefined {
    const crossing = this.statement.crossings.find((cut) => !cut.isKeptBy(edges));
    if (crossing || this.cuts.size === 0) return crossing;
    const answer = new Answer(this.model.instance, walkTour(this.model, edges), this.model.form.routing);
    return [...this.cuts.values()].flat().find(({ source }) => !source.isKeptBy(answer));
  }

  /** These run in every phase. */
  separators(): Separator[] {
    const { model, lazy, cuts } = this;
    const { order, selection } = model.form;
    const ofForm = order
      ? [precedenceSeparator(order, model)]
      : selection
        ? [visitSeparator(model.form, selection)]
        : [];
    if (!lazy) return ofForm;
    const given = new Set(this.statement.constraints);
    const enlist = this.enlist.bind(this);
    const takeWaiting = (): ConstraintCut[] => this.waiting.splice(0).flatMap((constraint) => this.cutsOf(constraint));
    const ofUser: Separator = {
      ...OF_CONDITION,
      owns: (cut) => cut instanceof ConstraintCut && !given.has(cut.constraint),
      *separate({ graph }, dropped) {
        for (const cut of dropped) cuts.delete((cut as ConstraintCut).constraint);
        for (const constraint of lazy.cutting(pointOf(model, graph))) enlist(constraint);
        yield;
      },
    };
    // What a tour has broken joins at the end of its stage.
    const ofWaiting: Separator = {
      ...OF_CONDITION,
      interval: 0,
      owns: () => false,
      *separate({ add }) {
        for (const cut of takeWaiting()) add(cut).idleRounds = 0;
        yield;
      },
    };
    return [ofUser, ...ofForm, ofWaiting];
  }

  /** `weighted` has multipliers in cost units. */
  report(weighted: readonly MultipliedCut[]): WeightedConstraint[] {
    const own = weighted.filter((each): each is MultipliedCut<ConstraintCut> => each.cut instanceof ConstraintCut);
    const given = new Set(this.statement.constraints);
    const listed = new Map<CheckedConstraint, WeightedConstraint>();
    // The best bound may date from when a constraint was still in the pool.
    for (const constraint of [...this.cuts.keys(), ...own.map(({ cut }) => cut.constraint)]) {
      const multipliers = Object.fromEntries(constraint.rows.map(({ side }) => [side, 0]));
      listed.set(constraint, {
        ...constraint.given,
        multiplier: 0,
        multipliers,
        ...(!given.has(constraint) && { lazy: true }),
      });
    }
    for (const { cut, multiplier } of own) {
      const entry = listed.get(cut.constraint) as WeightedConstraint;
      entry.multipliers[cut.source.side] = (entry.multipliers[cut.source.side] ?? 0) + multiplier / cut.divisor;
      entry.multiplier += multiplier / cut.divisor;
    }
    return [...listed.values()];
  }

  private cutsOf(constraint: CheckedConstraint): ConstraintCut[] {
    const cuts =
      this.cuts.get(constraint) ??
      constraint.rows.map((row) => new ConstraintCut(constraint, row, this.keyOf(row), this.model));
    this.cuts.set(constraint, cuts);
    return cuts;
  }

  private keyOf(row: Row): number {
    const key = this.keys.get(row) ?? this.keys.size + 0.5;
    this.keys.set(row, key);
    return key;
  }

  private enlist(constraint: CheckedConstraint): void {
    this.cutsOf(constraint);
    this.waiting.push(constraint);
  }
}
