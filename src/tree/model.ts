/** An instance made ready for 1-trees: symmetric, renumbered along space, and with the grid that makes it exact. */
import { greatestMagnitude, type Instance } from "../instance/instance.js";
import { type Geometry, pointCost, reorderGeometry } from "../instance/metric.js";
import { type Salesmen, type SymmetricForm, symmetricForm } from "../instance/symmetric-form.js";
import { identity } from "../matroid/weight-sorter.js";
import { buildKdTree, type KdTree } from "./kd-tree.js";

/** Scaled costs stay below this, penalties below 8 times it, and so every edge weight is exact in a double. */
export const GRID_LIMIT = 2 ** 47;
/** Whole costs need no finer grid, and small numbers keep certificates short. */
const FINEST_INTEGRAL_SCALE = 2 ** 20;

export interface Space {
  readonly geometry: Geometry;
  readonly tree: KdTree;
}

export class Model {
  readonly form: SymmetricForm;
  readonly size: number;
  /** The model's vertex to the form's, and back. */
  readonly toForm: Int32Array;
  readonly fromForm: Int32Array;
  readonly space: Space | undefined;
  /** Grid units in one unit of cost: a power of two. */
  readonly scale: number;
  /** No finite cost is greater in magnitude. */
  readonly greatestCost: number;

  constructor(
    readonly instance: Instance,
    salesmen?: Salesmen,
  ) {
    this.form = symmetricForm(instance, salesmen);
    const { geometry, size } = this.form;
    this.size = size;
    const built = geometry && buildKdTree(geometry.positions);
    this.toForm = built?.order ?? identity(size);
    this.space = geometry && built && { geometry: reorderGeometry(geometry, built.order), tree: built.tree };
    this.fromForm = new Int32Array(size);
    for (let vertex = 0; vertex < size; vertex++) this.fromForm[this.toForm[vertex]] = vertex;
    this.greatestCost = greatestMagnitude(instance);
    const finest = 2 ** Math.min(900, Math.floor(Math.log2(GRID_LIMIT / (this.greatestCost || 1))));
    this.scale = Math.max(1, instance.integral ? Math.min(finest, FINEST_INTEGRAL_SCALE) : finest);
  }

  cost(u: number, v: number): number {
    return this.space ? pointCost(this.space.geometry, u, v) : this.form.cost(u, v);
  }

  /** The cost in grid units, rounded down so that bounds stay valid. */
  gridCost(u: number, v: number): number {
    return Math.floor(this.scale * this.cost(u, v));
  }

  /** The costs from `u` to every vertex: a view of the matrix where possible, and otherwise `buffer`. */
  row(u: number, buffer: Float64Array): Float64Array {
    const { costs, dimension } = this.instance;
    if (costs.kind === "matrix" && this.size === dimension)
      return costs.matrix.subarray(u * dimension, (u + 1) * dimension);
    for (let v = 0; v < this.size; v++) buffer[v] = this.cost(u, v);
    return buffer;
  }
}
