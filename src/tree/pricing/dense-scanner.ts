/** The alpha scan for a matrix, or under a constraint on all edges, row by row. The loops are in kernels/pricing/row-scan.ts. */

import type { Arena } from "../../kernels/arena.js";
import type { Opened } from "../../kernels/frame.js";
import { type scan, slots } from "../../kernels/pricing/frames.js";
import type { Model } from "../model.js";
import type { Nearest, Scanner, ScanTask } from "./alpha-scan.js";
import { openScan } from "./alpha-scan.js";

export class DenseScanner implements Scanner {
  private readonly rowBuffer: Float64Array;
  private readonly opened: Opened<typeof scan>;

  constructor(
    private readonly model: Model,
    private readonly arena: Arena,
    private readonly task: ScanTask,
  ) {
    const { dense, threshold, thresholdShift } = task.weights;
    this.rowBuffer = new Float64Array(model.size);
    // A cost that the row has lowered no longer shows whether it is in the class.
    arena.host.edgeSurcharge = (u, v) => (dense?.(u, v) ?? 0) + (model.cost(u, v) >= threshold ? thresholdShift : 0);
    this.opened = openScan(arena, task, undefined, dense !== undefined || (model.lowersCosts && thresholdShift !== 0));
    arena.kernels.findCentreSeams();
  }

  scan(vertices: Int32Array): Nearest {
    const { model, arena, opened, rowBuffer } = this;
    const { neighbours, alphas } = arena.open(slots, { ...this.task, vertices });
    for (let index = 0; index < vertices.length; index++) {
      opened.row.set(model.row(vertices[index], rowBuffer));
      arena.kernels.scanRow(index);
    }
    return { neighbours: neighbours.slice(), alphas: alphas.slice() };
  }
}
