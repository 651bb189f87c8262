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
import type { Arena } from "../arena.js";
import type { Address } from "../kernels/machine.js";
import { DEEPEST_STACK } from "../kernels/pricing/box-scan.js";
import type { Space } from "../model.js";
import type { Nearest, Scanner, ScanTask } from "./alpha-scan.js";
import { StagedTask } from "./staged-task.js";

export class SpatialScanner implements Scanner {
  private readonly staged: StagedTask<"positions" | "leafStarts" | "boxes" | "work" | "sharedTerms">;

  constructor(
    private readonly space: Space,
    private readonly task: ScanTask,
    private readonly arena: Arena,
  ) {
    const { leafStarts, boxes, leafCount } = space.tree;
    const { terms, multipliers } = task.weights;
    this.staged = new StagedTask(arena, task, {
      positions: space.geometry.positions,
      leafStarts,
      boxes,
      work: 32 * leafCount + 20 * DEEPEST_STACK,
      sharedTerms: terms.length > 0 ? this.layOutTerms(0) : 0,
    });
    const kernels = this.prepared();
    kernels.summariseBoxes();
    if (terms.length > 0) kernels.shareTerms(leafCount, this.staged.at.leafStarts, multipliers.length);
  }

  /** The vertices must be in rising order. */
  scan(vertices: Int32Array): Nearest {
    const { width, reach } = this.task;
    return this.staged.scan(vertices, (neighbours, alphas, scanned) =>
      this.prepared().scanBoxes(vertices.length, scanned, width, reach, neighbours, alphas),
    );
  }

  private layOutTerms(work: Address): Address {
    const { penalties, terms, multipliers } = this.task.weights;
    const owners = 2 * this.space.tree.leafCount + penalties.length;
    return this.arena.kernels.layOutSharedTerms(owners, terms.length, multipliers.length, work);
  }

  private prepared(): Arena["kernels"] {
    const { geometry, tree } = this.space;
    const { kernels, at } = this.staged;
    this.arena.hostCost = (u: number, v: number): number => pointCost(geometry, u, v);
    kernels.useSpace(geometry.formula, at.positions, tree.leafCount, at.leafStarts, at.boxes, at.work);
    this.layOutTerms(at.sharedTerms);
    return kernels;
  }
}
