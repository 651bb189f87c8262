/**
 * The two edge classes whose counts the 2-quasi-greedy solver enforces. Class 1 is the edges at the special vertex.
 * Class 2 is a union of edge-disjoint blossoms, whose count every tour keeps, or a class that the user has limited.
 */
import { type Cut, rightHandSide } from "../cuts/cut.js";
import type { Edge } from "../instance/instance.js";
import type { StepCounts } from "../matroid/base-walk.js";
import type { CountLimits } from "../matroid/count-limits.js";
import type { ClassCounts } from "../tree/counted-tree.js";
import { buildLists, listHas, neighbourLists } from "../tree/lists.js";
import type { Model } from "../tree/model.js";

export interface SecondClass {
  readonly least: number;
  readonly most: number;
  /** Empty for a user's class. */
  readonly blossoms: readonly Cut[];
  /** A user's class: these edges, or those that cost at least `threshold`. */
  readonly edges: readonly Edge[];
  readonly threshold: number;
  has(u: number, v: number): boolean;
}

export function blossomClass(size: number, blossoms: readonly Cut[]): SecondClass {
  const sets = blossoms.flatMap((blossom: Cut): (readonly number[])[] => [blossom.handle, ...blossom.teeth]);
  const setsAt = buildLists(size, (add: (owner: number, item: number) => void): void => {
    for (const [set, members] of sets.entries()) for (const vertex of members) add(vertex, set);
  });
  const has = (u: number, v: number): boolean => {
    for (let at = setsAt.starts[u]; at < setsAt.starts[u + 1]; at++)
      if (listHas(setsAt, v, setsAt.items[at])) return true;
    return false;
  };
  const most = blossoms.reduce((sum: number, blossom: Cut): number => sum + rightHandSide(blossom), 0);
  return { least: -Infinity, most, blossoms, edges: [], threshold: Infinity, has };
}

/** `edges` must not repeat. */
export function userClass(
  model: Model,
  edges: readonly Edge[],
  threshold: number,
  [least, most]: [number, number],
): SecondClass {
  const neighbours = neighbourLists(model.size, edges);
  const has = (u: number, v: number): boolean =>
    threshold < Infinity ? model.cost(u, v) >= threshold : listHas(neighbours, u, v);
  return { least, most, blossoms: [], edges, threshold, has };
}

export class Classes implements ClassCounts {
  readonly limits: CountLimits;
  readonly shifts: Float64Array = new Float64Array(3);
  private readonly isSpecial: Set<number>;

  /** `special` is one vertex, a depot's copies, or empty. The second class must have no edge at any of them. */
  constructor(
    readonly special: readonly number[],
    readonly second: SecondClass | undefined,
    readonly steps: StepCounts,
  ) {
    const degree = 2 * special.length;
    this.isSpecial = new Set(special);
    this.limits = {
      least: [-Infinity, degree, second?.least ?? -Infinity],
      most: [Infinity, degree, second?.most ?? Infinity],
    };
  }

  classOf(u: number, v: number): number {
    if (this.isSpecial.has(u) || this.isSpecial.has(v)) return 1;
    return this.second?.has(u, v) ? 2 : 0;
  }
}
