/**
 * The cuts of a Gomory-Hu tree, by Gusfield's method, on a small network. Letchford, Reinelt and Theis showed that,
 * with capacities min(x, 1 - x), the handle of a most violated blossom is among them. Only cuts below a limit matter,
 * so a flow stops there. No such cut then parts its two ends, and later flows may end at either, which keeps them short.
 */
const EMPTY = 1e-9;

export class CutTree {
  private size: number = 0;
  private arcCount: number = 0;
  /** Node to its first arc. Arc to the next at its node, to its far end, and to its capacity; arc ^ 1 is its reverse. */
  private readonly firstArc: Int32Array;
  private nextArc: Int32Array = new Int32Array(0);
  private farEnd: Int32Array = new Int32Array(0);
  private capacity: Float64Array = new Float64Array(0);
  private residual: Float64Array = new Float64Array(0);
  /** Node to the arc by which the latest search reached it, and to the number of the latest search that did. */
  private readonly reachedBy: Int32Array;
  private readonly reachedIn: Int32Array;
  private searches: number = 0;
  private readonly queue: Int32Array;
  private readonly parent: Int32Array;
  private readonly flow: Float64Array;
  /** Node to the sink that it has been merged with, or to itself. */
  private readonly mergedWith: Int32Array;

  constructor(largest: number) {
    this.firstArc = new Int32Array(largest);
    this.reachedBy = new Int32Array(largest);
    this.reachedIn = new Int32Array(largest);
    this.queue = new Int32Array(largest);
    this.parent = new Int32Array(largest);
    this.flow = new Float64Array(largest);
    this.mergedWith = new Int32Array(largest);
  }

  /** Starts an empty network that will have at most `edgeCount` edges. */
  reset(size: number, edgeCount: number): void {
    if (this.nextArc.length < 2 * edgeCount) {
      this.nextArc = new Int32Array(4 * edgeCount);
      this.farEnd = new Int32Array(4 * edgeCount);
      this.capacity = new Float64Array(4 * edgeCount);
      this.residual = new Float64Array(4 * edgeCount);
    }
    this.size = size;
    this.arcCount = 0;
    this.firstArc.fill(-1, 0, size);
  }

  addEdge(u: number, v: number, capacity: number): void {
    this.addArc(u, v, capacity);
    this.addArc(v, u, capacity);
  }

  /** Reports, for each tree edge below `limit`, the side of its cut that does not hold node 0. */
  findCuts(limit: number, report: (side: number[]) => void): void {
    const { size, parent, flow, reachedIn } = this;
    parent.fill(0, 0, size);
    for (let node = 0; node < size; node++) this.mergedWith[node] = node;
    for (let source = 1; source < size; source++) {
      const sink = parent[source];
      flow[source] = this.maximumFlow(source, sink, limit);
      if (flow[source] >= limit) {
        this.mergedWith[source] = sink;
        continue;
      }
      for (let node = 1; node < size; node++) {
        if (node !== source && parent[node] === sink && reachedIn[node] === this.searches) parent[node] = source;
      }
      if (sink !== 0 && reachedIn[parent[sink]] === this.searches) {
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

  private addArc(u: number, v: number, capacity: number): void {
    const arc = this.arcCount++;
    this.nextArc[arc] = this.firstArc[u];
    this.farEnd[arc] = v;
    this.capacity[arc] = capacity;
    this.residual[arc] = capacity;
    this.firstArc[u] = arc;
  }

  /** If the result is below `limit`, the nodes that the last search reached are the source's side of a least cut. */
  private maximumFlow(source: number, sink: number, limit: number): number {
    const { residual, capacity, reachedBy, farEnd } = this;
    const used: number[] = [];
    let total = 0;
    while (total < limit) {
      const end = this.search(source, sink);
      if (end < 0) break;
      let amount = Infinity;
      for (let node = end; node !== source; node = farEnd[reachedBy[node] ^ 1])
        amount = Math.min(amount, residual[reachedBy[node]]);
      for (let node = end; node !== source; node = farEnd[reachedBy[node] ^ 1]) {
        residual[reachedBy[node]] -= amount;
        residual[reachedBy[node] ^ 1] += amount;
        used.push(reachedBy[node]);
      }
      total += amount;
    }
    for (const arc of used) {
      residual[arc] = capacity[arc];
      residual[arc ^ 1] = capacity[arc];
    }
    return total;
  }

  /** The first node of the sink's that a breadth-first search reaches, or -1. */
  private search(source: number, sink: number): number {
    const { firstArc, nextArc, farEnd, residual, reachedBy, reachedIn, queue, mergedWith } = this;
    const search = ++this.searches;
    reachedIn[source] = search;
    queue[0] = source;
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let arc = firstArc[queue[head]]; arc >= 0; arc = nextArc[arc]) {
        const node = farEnd[arc];
        if (reachedIn[node] === search || residual[arc] <= EMPTY) continue;
        reachedIn[node] = search;
        reachedBy[node] = arc;
        if (mergedWith[node] === sink) return node;
        queue[tail++] = node;
      }
    }
    return -1;
  }
}
