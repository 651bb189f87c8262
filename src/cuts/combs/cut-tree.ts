/**
 * The cuts of a Gomory-Hu tree, by Gusfield's method, on a small network. Letchford, Reinelt and Theis showed that,
 * with capacities min(x, 1 - x), the handle of a most violated blossom is among them. Only cuts below a limit matter,
 * so a flow stops there. No such cut then parts its two ends, and later flows may end at either, which keeps them short.
 */
import { FlowNetwork } from "../flow-network.js";

const EMPTY = 1e-9;

export class CutTree extends FlowNetwork {
  private size: number = 0;
  private readonly parent: Int32Array;
  private readonly flow: Float64Array;

  constructor(largest: number) {
    super(largest, EMPTY);
    this.parent = new Int32Array(largest);
    this.flow = new Float64Array(largest);
  }

  override reset(size: number, edgeCount: number): void {
    super.reset(size, edgeCount);
    this.size = size;
  }

  /** Reports, for each tree edge below `limit`, the side of its cut that does not hold node 0. */
  findCuts(limit: number, report: (side: number[]) => void): void {
    const { size, parent, flow } = this;
    parent.fill(0, 0, size);
    for (let source = 1; source < size; source++) {
      const sink = parent[source];
      flow[source] = this.maximumFlow(source, sink, limit);
      if (flow[source] >= limit) {
        this.groups[source] = sink;
        continue;
      }
      for (let node = 1; node < size; node++) {
        if (node !== source && parent[node] === sink && this.isReached(node)) parent[node] = source;
      }
      if (sink !== 0 && this.isReached(parent[sink])) {
        parent[source] = parent[sink];
        parent[sink] = source;
        [flow[source], flow[sink]] = [flow[sink], flow[source]];
      }
    }
    const sides: (number[] | undefined)[] = [];
    for (let node = 1; node < size; node++) {
      for (let above = node; above !== 0; above = parent[above]) {
        if (flow[above] >= limit) continue;
        sides[above] ??= [];
        sides[above]?.push(node);
      }
    }
    for (const side of sides) if (side) report(side);
  }

  /** If the result is below `limit`, the nodes that the last search reached are the source's side of a least cut. */
  private maximumFlow(source: number, sink: number, limit: number): number {
    let total = 0;
    while (total < limit) {
      const end = this.search(source, sink);
      if (end < 0) break;
      total += this.sendTo(end);
    }
    this.drain();
    return total;
  }
}
