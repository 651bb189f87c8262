/** The alpha scan for a matrix, row by row. */
import { emptyNearest, keepNearest, type Nearest, type Scanner, type ScanTask } from "./alpha-scan.js";
import { weigh } from "./edge-weights.js";
import { listHas } from "./lists.js";
import type { Model } from "./model.js";
import { RangeMaximum } from "./range-maximum.js";
import { RowFilter } from "./row-filter.js";

export class DenseScanner implements Scanner {
  private readonly rowBuffer: Float64Array;
  private readonly highestSeam: RangeMaximum;
  private readonly filter: RowFilter;

  constructor(
    private readonly model: Model,
    private readonly task: ScanTask,
  ) {
    this.rowBuffer = new Float64Array(model.size);
    this.highestSeam = new RangeMaximum(task.seams);
    // The middle place is likely to lie in the largest cluster, which makes the filter tight for most pairs.
    const centreSeams = this.rowBuffer.map((_: number, vertex: number): number =>
      this.highestSeam.between(task.places[vertex], model.size >> 1),
    );
    this.filter = new RowFilter(task.weights.scale, task.openPenalties, centreSeams);
  }

  scan(vertices: Int32Array): Nearest {
    const { model, task } = this;
    const found = emptyNearest(task, vertices.length);
    for (let index = 0; index < vertices.length; index++) {
      const u = vertices[index];
      const row = model.row(u, this.rowBuffer);
      this.filter.load(u, row, task.openPenalties[u] + task.weights.discount);
      // Each vertex starts from its own number, so that ties do not make a few vertices everyone's neighbour.
      this.scanRange(u, [u + 1, model.size], found, index * task.width);
      this.scanRange(u, [0, u], found, index * task.width);
    }
    return found;
  }

  private scanRange(u: number, [start, end]: [number, number], found: Nearest, firstSlot: number): void {
    const { filter } = this;
    const { weights, places, blocked, width } = this.task;
    const lastSlot = firstSlot + width - 1;
    let limit = found.alphas[lastSlot];
    for (let v = filter.next(start, end, limit); v < end; v = filter.next(v + 1, end, limit)) {
      const alpha = weigh(weights, u, v, this.model.cost(u, v)) - this.highestSeam.between(places[u], places[v]);
      if (alpha < limit && !listHas(blocked, u, v)) limit = keepNearest(found, firstSlot, lastSlot, v, alpha);
    }
  }
}
