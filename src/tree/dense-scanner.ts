/** The alpha scan for a matrix, row by row. The seams from a vertex to all others are two running maxima. */
import { emptyNearest, keepNearest, type Nearest, type Scanner, type ScanTask } from "./alpha-scan.js";
import { weigh } from "./edge-weights.js";
import type { Model } from "./model.js";

/** Fills `seamTo`, by place, with the weight of the heaviest tree edge on the path from `place`. */
export function fillSeams(seams: Float64Array, place: number, seamTo: Float64Array): void {
  seamTo[place] = -Infinity;
  for (let other = place + 1, highest = -Infinity; other < seamTo.length; other++) {
    if (seams[other - 1] > highest) highest = seams[other - 1];
    seamTo[other] = highest;
  }
  for (let other = place - 1, highest = -Infinity; other >= 0; other--) {
    if (seams[other] > highest) highest = seams[other];
    seamTo[other] = highest;
  }
}

export class DenseScanner implements Scanner {
  private readonly rowBuffer: Float64Array;
  private readonly seamTo: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly task: ScanTask,
  ) {
    this.rowBuffer = new Float64Array(model.size);
    this.seamTo = new Float64Array(model.size);
  }

  scan(vertices: Int32Array): Nearest {
    const found = emptyNearest(this.task, vertices.length);
    for (let index = 0; index < vertices.length; index++) this.scanVertex(vertices[index], found, index * this.task.width);
    return found;
  }

  private scanVertex(u: number, found: Nearest, firstSlot: number): void {
    const { seamTo } = this;
    const { weights, openPenalties, places, seams, blocked, width, reach } = this.task;
    const { scale } = weights;
    const { size } = this.model;
    const row = this.model.row(u, this.rowBuffer);
    const own = openPenalties[u] + weights.discount;
    fillSeams(seams, places[u], seamTo);
    // With no seam below it, an edge's alpha is infinite.
    for (let at = blocked.starts[u]; at < blocked.starts[u + 1]; at++) seamTo[places[blocked.items[at]]] = -Infinity;
    let limit = reach;
    // Each vertex starts from its own number, so that ties do not make a few vertices everyone's neighbour.
    for (let step = 1; step < size; step++) {
      const v = u + step < size ? u + step : u + step - size;
      const seam = seamTo[places[v]];
      if (Math.floor(scale * row[v]) + own + openPenalties[v] - seam >= limit) continue;
      const alpha = weigh(weights, u, v, row[v]) - seam;
      if (alpha < limit) limit = keepNearest(found, firstSlot, firstSlot + width - 1, v, alpha);
    }
  }
}
