/**
 * An instance made ready for 1-trees: symmetric, renumbered along space, and with the grid that makes it exact.
 *
 * The costs that matter set the grid. Any cost is rounded down to it, and one too large for it is lowered to the
 * largest that fits. Neither makes a tour longer, so a bound on the grid is a bound.
 */

import type { SymmetricForm } from "../instance/forms/form.js";
import type { Instance } from "../instance/instance.js";
import { magnitudesWith } from "../instance/magnitude.js";
import { type Geometry, pointCost, reorderGeometry } from "../instance/metric.js";
import type { RoutingInput } from "../instance/routing.js";
import { symmetricForm } from "../instance/symmetric-form.js";
import { GRID_LIMIT, onGrid } from "../kernels/trees/listed-edges.js";
import { identity } from "../matroid/basics/weight-sorter.js";
import { buildKdTree, type KdTree } from "./kd-tree.js";

/** Whole costs need no finer grid, and small numbers keep certificates short. */
const FINEST_INTEGRAL_SCALE = 2 ** 20;
const FINEST_SCALE = 2 ** 900;
/** Of 64, after the sign, the penalties, and several edges for each vertex. */
const KEY_BITS = 59;

export interface Space {
  readonly geometry: Geometry;
  readonly tree: KdTree;
}

/** The part of a model that does not depend on its grid. */
export interface Layout {
  readonly form: SymmetricForm;
  /** The model's vertex to the form's, and back. */
  readonly toForm: Int32Array;
  readonly fromForm: Int32Array;
  readonly space: Space | undefined;
}

/** The points in the order of their k-d tree, which `order` gives. */
export function spaceOf(geometry: Geometry): Space & { readonly order: Int32Array } {
  const { order, positions, tree } = buildKdTree(geometry.positions);
  return { geometry: reorderGeometry(geometry, order, positions), tree, order };
}

export function layOut(instance: Instance, routing?: RoutingInput): Layout {
  const form = symmetricForm(instance, routing);
  const { geometry, size } = form;
  const space = geometry && spaceOf(geometry);
  const toForm = space?.order ?? identity(size);
  const fromForm = new Int32Array(size);
  for (let vertex = 0; vertex < size; vertex++) fromForm[toForm[vertex]] = vertex;
  return { form, toForm, fromForm, space };
}

/** An edge's weight and its number should fit one key of the forest, so many vertices get a coarser grid. */
function scaleFor(greatestCost: number, integral: boolean, size: number): number {
  const limit = Math.min(GRID_LIMIT, 2 ** (KEY_BITS - Math.ceil(Math.log2(size))));
  const finest = integral ? FINEST_INTEGRAL_SCALE : FINEST_SCALE;
  const scale = Math.min(finest, 2 ** Math.floor(Math.log2(limit / (greatestCost || 1))));
  return Math.max(1, scale * greatestCost > limit ? scale / 2 : scale);
}

export class Model implements Layout {
  readonly form: SymmetricForm;
  readonly size: number;
  readonly toForm: Int32Array;
  readonly fromForm: Int32Array;
  readonly space: Space | undefined;
  /** Grid units in one unit of cost: a power of two. */
  readonly scale: number;
  /** No finite cost on the grid is greater in magnitude. In cost units. */
  readonly greatestCost: number;
  readonly lowersCosts: boolean;
  /** The vertex that joins a path's ends, or -1. It has no place in space, and so must be the root. */
  readonly hub: number;

  /**
   * The grid holds the instance's relevant costs, and all up to `neededCost`; or else just those up to `enough`. It has
   * room for `headroom` times as much.
   */
  constructor(
    readonly instance: Instance,
    layout: Layout = layOut(instance),
    neededCost: number = 0,
    enough?: number,
    readonly headroom: number = 1,
  ) {
    this.form = layout.form;
    this.size = layout.form.size;
    this.toForm = layout.toForm;
    this.fromForm = layout.fromForm;
    this.space = layout.space;
    this.hub = layout.fromForm[layout.form.hub] ?? -1;
    const { greatest, relevant, negative } = magnitudesWith(instance, this.form.routing.skipCosts);
    const held = enough === undefined ? Math.max(relevant, neededCost) : Math.max(negative, enough);
    this.scale = scaleFor(headroom * Math.min(greatest, held), this.form.integral, this.size);
    this.greatestCost = Math.min(greatest, GRID_LIMIT / this.scale);
    this.lowersCosts = this.greatestCost < greatest;
  }

  cost(u: number, v: number): number {
    if (!this.space) return this.form.cost(u, v);
    return u === this.hub || v === this.hub || this.isStroke(u, v) ? 0 : pointCost(this.space.geometry, u, v);
  }

  /** Where two vertices stand for the city, the one that leaves it. */
  vertexOf(city: number): number {
    return this.fromForm[this.form.selection?.leaving[city] ?? city];
  }

  /** Such an edge costs nothing. It is fixed, so no search by distance has to find it. */
  isStroke(u: number, v: number): boolean {
    const { form, toForm } = this;
    return this.instance.isStrokes === true && (form.cityOf[toForm[u]] ^ form.cityOf[toForm[v]]) === 1;
  }

  gridCost(u: number, v: number): number {
    return onGrid(this.scale, this.cost(u, v));
  }

  /** The costs from `u` to every vertex, lowered as on the grid: a view of the matrix where possible, or `buffer`. */
  row(u: number, buffer: Float64Array): Float64Array {
    const { costs, dimension } = this.instance;
    if (costs.kind === "matrix" && !costs.sparse && this.size === dimension && !this.lowersCosts)
      return costs.matrix.subarray(u * dimension, (u + 1) * dimension);
    if (this.form.selection) {
      buffer.fill(Infinity);
      for (const v of this.form.selection.neighboursOf(u)) buffer[v] = this.loweredCost(u, v);
      return buffer;
    }
    // A doubled form has no edge inside either half.
    const half = this.size / 2;
    const [start, end] = !this.form.doubled ? [0, this.size] : u < half ? [half, this.size] : [0, half];
    buffer.fill(Infinity, 0, start).fill(Infinity, end);
    for (let v = start; v < end; v++) buffer[v] = this.loweredCost(u, v);
    return buffer;
  }

  private loweredCost(u: number, v: number): number {
    const cost = this.cost(u, v);
    return cost > this.greatestCost && cost < Infinity ? this.greatestCost : cost;
  }
}
