/**
 * The alpha scan for points, in near-linear time. For a vertex u and a box of the k-d tree,
 *
 *     alpha(u, v) >= least cost to the box + p(u) + least p in the box - highest seam between u and the box's places
 *
 * for every v in the box, as multipliers only add weight; those that the whole box shares are added too.
 * A box that cannot beat u's kept edges is skipped. The same bound from u's whole leaf spares it most boxes.
 * The loops are in kernels/pricing/box-scan.ts.
 */

import { pointCost } from "../../instance/metric.js";
import type { Arena } from "../../kernels/arena.js";
import { slots } from "../../kernels/pricing/frames.js";
import type { Space } from "../model.js";
import type { Nearest, Scanner, ScanTask } from "./alpha-scan.js";
import { openScan } from "./alpha-scan.js";

export class SpatialScanner implements Scanner {
  constructor(
    space: Space,
    private readonly task: ScanTask,
    private readonly arena: Arena,
  ) {
    arena.host.sphericalCost = (u, v) => pointCost(space.geometry, u, v);
    openScan(arena, task, space, false);
    arena.kernels.summariseBoxes();
  }

  /** The vertices must be in rising order. */
  scan(vertices: Int32Array): Nearest {
    const { neighbours, alphas } = this.arena.open(slots, { ...this.task, vertices });
    this.arena.kernels.scanBoxes();
    return { neighbours: neighbours.slice(), alphas: alphas.slice() };
  }
}
