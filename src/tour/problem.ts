/** The symmetric form as the heuristic sees it: whole weights, so that every gain is exact, and its conditions. */

import type { CheckedClass } from "../instance/conditions/edge-class.js";
import type { SymmetricForm } from "../instance/forms/form.js";
import { type Edge, type Instance, pairKey } from "../instance/instance.js";
import { magnitudesWith } from "../instance/magnitude.js";
import { FINE } from "../kernels/tours/weights.js";

export interface TourSetting {
  readonly instance: Instance;
  readonly form: SymmetricForm;
  /** On vertices, beyond the form's own. The fixed edges must fit into a tour. */
  readonly include: readonly Edge[];
  readonly exclude: readonly Edge[];
  readonly counted: CheckedClass | undefined;
  /** In cost units. They change no tour's rank, but make an edge's weight say more about whether it is any good. */
  readonly penalties: ArrayLike<number>;
  readonly classShift: number;
  /** What the multipliers of constraints add to an edge's cost. */
  readonly surcharge?: (u: number, v: number) => number;
}

/** Relevant costs weigh up to this. Greater ones keep their order, on a logarithmic scale. */
const RELEVANT_WEIGHT = 2 ** 32;

/** What moves need to know of the edges. */
export interface WeightedGraph {
  readonly size: number;
  /** Vertex v has fixed edges to fixed[2 v] and fixed[2 v + 1], where those are not -1. */
  readonly fixed: Int32Array;
  weight(u: number, v: number): number;
}

export class TourProblem implements WeightedGraph {
  readonly size: number;
  readonly form: SymmetricForm;
  readonly counted: CheckedClass | undefined;
  /** What an edge of the class is thought to cost beyond its weight. */
  readonly classShift: number;
  readonly fixed: Int32Array;
  private readonly fixedEnds: number;
  /** The weight of one unit of cost. */
  readonly scale: number;
  private readonly penalties: Float64Array;
  private readonly excluded: Set<number>;
  /** Under clusters, vertex to the other end of its skip edge. Those weigh so little that it never pays to enter a cluster twice. */
  private readonly skipPartners: Int32Array | undefined;

  constructor(private readonly setting: TourSetting) {
    const { form, instance, counted, penalties } = setting;
    const { size } = form;
    this.size = size;
    this.form = form;
    this.counted = counted;
    this.scale =
      2 **
      Math.min(
        900,
        Math.floor(Math.log2(RELEVANT_WEIGHT / (magnitudesWith(instance, form.routing.skipCosts).relevant || 1))),
      );
    const bounded = (amount: number): number =>
      Math.max(-RELEVANT_WEIGHT, Math.min(RELEVANT_WEIGHT, Math.round(amount * this.scale)));
    this.penalties = new Float64Array(size);
    for (let vertex = 0; vertex < size; vertex++) this.penalties[vertex] = bounded(penalties[vertex]);
    this.classShift = bounded(setting.classShift);
    this.excluded = new Set([...form.forbidden, ...setting.exclude].map(([u, v]: Edge): number => pairKey(u, v, size)));
    this.skipPartners = form.routing.clusters && new Int32Array(size).fill(-1);
    for (const edge of form.selection?.skipEdges ?? [])
      if (edge && this.skipPartners) [this.skipPartners[edge[0]], this.skipPartners[edge[1]]] = [edge[1], edge[0]];
    this.fixed = new Int32Array(2 * size).fill(-1);
    for (const [u, v] of [...form.fixed, ...setting.include]) {
      if (this.isFixed(u, v)) continue;
      this.fixed[2 * u + +(this.fixed[2 * u] >= 0)] = v;
      this.fixed[2 * v + +(this.fixed[2 * v] >= 0)] = u;
    }
    this.fixedEnds = this.fixed.filter((vertex) => vertex >= 0).length;
  }

  isFixed(u: number, v: number): boolean {
    return this.fixed[2 * u] === v || this.fixed[2 * u + 1] === v;
  }

  holdsFixed(cycle: Int32Array): boolean {
    let held = 0;
    for (let at = 0; at < cycle.length; at++) held += +this.isFixed(cycle[at], cycle[(at || cycle.length) - 1]);
    return 2 * held === this.fixedEnds;
  }

  weight(u: number, v: number): number {
    return this.plainWeight(u, v) + this.penalties[u] + this.penalties[v];
  }

  /** Without the penalties. */
  plainWeight(u: number, v: number): number {
    const scaled =
      Math.max(-RELEVANT_WEIGHT, this.scale * (this.form.cost(u, v) + (this.setting.surcharge?.(u, v) ?? 0))) -
      (this.skipPartners?.[u] === v ? 2 * RELEVANT_WEIGHT : 0);
    if (scaled === Infinity || (this.excluded.size > 0 && this.excluded.has(pairKey(u, v, this.size)))) return FINE;
    return Math.round(scaled > RELEVANT_WEIGHT ? RELEVANT_WEIGHT * (1 + Math.log2(scaled / RELEVANT_WEIGHT)) : scaled);
  }

  /** The median magnitude of the usable edges along a cycle that weigh anything. */
  typicalWeight(cycle: Int32Array): number {
    const weights = Float64Array.from(cycle, (vertex, at) =>
      Math.abs(this.plainWeight(vertex, cycle[(at || cycle.length) - 1])),
    );
    const counted = weights.filter((weight) => weight > 0 && weight < FINE).sort();
    return counted[counted.length >> 1] ?? RELEVANT_WEIGHT / 100;
  }

  isInClass(u: number, v: number): boolean {
    const edge = this.counted && this.form.cityEdge(u, v);
    return edge !== undefined && this.counted?.has(...edge) === true;
  }
}
