/**
 * The edge classes whose counts the 2-quasi-greedy solver enforces. Class 1 is the edges at the special vertex.
 * Class 2 is a union of edge-disjoint blossoms, whose count every tour keeps, or a class that the user has limited.
 * Each further special vertex has a class from 3 on.
 */
import type { CombCut } from "../cuts/combs/comb.js";
import type { CheckedClass } from "../instance/conditions/edge-class.js";
import type { Edge } from "../instance/instance.js";
import type { StepCounts } from "../matroid/walks/base-walk.js";
import type { CountLimits } from "../matroid/walks/count-limits.js";
import { buildLists, listHas, neighbourLists } from "../tree/lists.js";
import type { Model } from "../tree/model.js";
import type { TreeClasses } from "../tree/one-tree/counted-tree.js";
import type { CountedClass } from "../tree/one-tree/tree-shape.js";

export interface SecondClass extends CountedClass {
  /** Empty for a user's class. */
  readonly blossoms: readonly CombCut[];
  /** A user's class: these edges, or those that cost at least `threshold`. */
  readonly edges: readonly Edge[];
  readonly threshold: number;
  /** Edges that reach the threshold, but stand for no edge of the instance. */
  readonly exempt: readonly Edge[];
}

export function blossomClass(size: number, blossoms: readonly CombCut[]): SecondClass {
  const sets = blossoms.flatMap((blossom: CombCut): (readonly number[])[] => [blossom.handle, ...blossom.teeth]);
  const setsAt = buildLists(size, (add: (owner: number, item: number) => void): void => {
    for (const [set, members] of sets.entries()) for (const vertex of members) add(vertex, set);
  });
  const has = (u: number, v: number): boolean => {
    for (let at = setsAt.starts[u]; at < setsAt.starts[u + 1]; at++)
      if (listHas(setsAt, v, setsAt.items[at])) return true;
    return false;
  };
  const most = blossoms.reduce((sum: number, blossom: CombCut): number => sum + blossom.limit, 0);
  return { least: -Infinity, most, blossoms, edges: [], threshold: Infinity, exempt: [], has };
}

/** `edges` must not repeat. */
export function userClass(model: Model, edges: readonly Edge[], { threshold, least, most }: CheckedClass): SecondClass {
  const { form, toForm } = model;
  const neighbours = neighbourLists(model.size, edges);
  const isReal = (u: number, v: number): boolean => form.cityEdge(toForm[u], toForm[v]) !== undefined;
  const isCostless = !form.routing.skipCosts;
  const has = (u: number, v: number): boolean =>
    threshold < Infinity
      ? model.cost(u, v) >= threshold && ((isCostless && threshold > 0) || isReal(u, v))
      : listHas(neighbours, u, v);
  // The form's own edges belong to no class. Only those that skip a city cost anything.
  const own = threshold <= 0 || !isCostless ? form.ownEdges() : [];
  const exempt = own
    .filter((edge) => form.cost(...edge) >= threshold)
    .map(([u, v]): Edge => [model.fromForm[u], model.fromForm[v]]);
  return { least, most, blossoms: [], edges, threshold, exempt, has };
}

export class Classes implements TreeClasses {
  readonly limits: Record<keyof CountLimits, number[]>;
  readonly shifts: Float64Array;
  /** Special vertex to its class. */
  readonly classAt: Map<number, number>;

  /** `special` share one count, as a depot's copies do, unless they `areApart`. The second class must have no edge at them. */
  constructor(
    special: readonly number[],
    readonly second: SecondClass | undefined,
    readonly steps: StepCounts,
    areApart: boolean = false,
  ) {
    this.classAt = new Map(special.map((vertex, at) => [vertex, areApart && at > 0 ? 2 + at : 1]));
    const further: number[] = areApart ? special.slice(1).map(() => 2) : [];
    const degree = 2 * (special.length - further.length);
    this.limits = {
      least: [-Infinity, degree, second?.least ?? -Infinity, ...further],
      most: [Infinity, degree, second?.most ?? Infinity, ...further],
    };
    this.shifts = new Float64Array(3 + further.length);
  }

  get special(): number[] {
    return [...this.classAt.keys()];
  }

  /** How many counts are exact. */
  get size(): number {
    return new Set(this.classAt.values()).size + +(this.second !== undefined);
  }

  classOf(u: number, v: number): number {
    return this.classAt.get(u) ?? this.classAt.get(v) ?? (this.second?.has(u, v) ? 2 : 0);
  }

  /** Frees the degree of a further special vertex. Returns its dual value. */
  release(vertex: number): number {
    const index = this.classAt.get(vertex) ?? 0;
    const shift = this.shifts[index];
    this.classAt.delete(vertex);
    this.limits.least[index] = this.limits.most[index] = 0;
    return shift;
  }
}
