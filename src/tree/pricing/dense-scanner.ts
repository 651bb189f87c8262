/** The alpha scan for a matrix, or under a constraint on all edges, row by row. The loops are in kernels/pricing/row-scan.ts. */
import type { Arena } from "../arena.js";
import type { Model } from "../model.js";
import type { Nearest, Scanner, ScanTask } from "./alpha-scan.js";
import { StagedTask } from "./staged-task.js";

export class DenseScanner implements Scanner {
  private readonly rowBuffer: Float64Array;
  private readonly staged: StagedTask<"row" | "centreSeams">;

  constructor(
    private readonly model: Model,
    private readonly arena: Arena,
    private readonly task: ScanTask,
  ) {
    this.rowBuffer = new Float64Array(model.size);
    this.staged = new StagedTask(arena, task, { row: 8 * model.size, centreSeams: 8 * model.size });
    this.prepared().findCentreSeams();
  }

  scan(vertices: Int32Array): Nearest {
    const { model, arena, staged, rowBuffer } = this;
    const { width, reach } = this.task;
    return staged.scan(vertices, (neighbours, alphas) => {
      const kernels = this.prepared();
      for (let index = 0; index < vertices.length; index++) {
        arena.reals.set(model.row(vertices[index], rowBuffer), staged.at.row / 8);
        kernels.scanRow(vertices[index], index, width, reach, neighbours, alphas);
      }
    });
  }

  private prepared(): Arena["kernels"] {
    const { model, arena } = this;
    const { kernels, at } = this.staged;
    const { dense, threshold, thresholdShift } = this.task.weights;
    // A cost that the row has lowered no longer shows whether it is in the class.
    arena.hostCost = (u, v) => (dense?.(u, v) ?? 0) + (model.cost(u, v) >= threshold ? thresholdShift : 0);
    kernels.useRow(
      model.size,
      at.row,
      at.centreSeams,
      dense !== undefined || (model.lowersCosts && thresholdShift !== 0),
    );
    return kernels;
  }
}
