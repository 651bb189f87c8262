/** Gives a handle of a shrunk graph its best teeth, and writes the result out as a cut on the original vertices. */
import type { Comb } from "./comb.js";
import type { ShrunkGraph } from "./shrunk-graph.js";

/** An edge counts as whole from this value on. */
const WHOLE = 0.97;

export class ToothChooser {
  /** Node to the number of the latest handle that held it, and of the latest in which it was in a tooth. */
  private readonly inHandle: Int32Array;
  private readonly inTooth: Int32Array;
  private readonly toothAt: Int32Array;
  private handleNumber: number = 0;
  /** The ends of the chosen teeth, in pairs; -1 once a tooth is dropped. */
  private ends: number[] = [];

  /** With `wantsSlim`, a tooth has only one vertex in the handle. */
  constructor(
    private readonly graph: ShrunkGraph,
    private readonly wantsSlim: boolean = false,
  ) {
    this.inHandle = new Int32Array(graph.size);
    this.inTooth = new Int32Array(graph.size);
    this.toothAt = new Int32Array(graph.size);
  }

  /** Chooses the teeth for `nodes`, and returns the violation that they reach. */
  choose(nodes: readonly number[]): number {
    const { graph, inHandle } = this;
    const { starts, neighbours, values } = graph;
    const mark = ++this.handleNumber;
    for (let index = 0; index < nodes.length; index++) inHandle[nodes[index]] = mark;
    const ends: number[] = [];
    let cost = 0;
    let flipCost = Infinity;
    let flipNode = -1;
    let flipArc = -1;
    let flipPosition = -1;
    for (let index = 0; index < nodes.length; index++) {
      const u = nodes[index];
      const isBarred = this.wantsSlim && graph.members.starts[u + 1] - graph.members.starts[u] > 1;
      for (let arc = starts[u]; arc < starts[u + 1]; arc++) {
        if (inHandle[neighbours[arc]] === mark) continue;
        const extra = isBarred ? Infinity : graph.toothCost(u, arc) - values[arc];
        if (Math.abs(extra) < flipCost) {
          flipCost = Math.abs(extra);
          flipNode = u;
          flipArc = arc;
          flipPosition = extra < 0 ? ends.length : -1;
        }
        cost += values[arc] + Math.min(0, extra);
        if (extra < 0) ends.push(u, neighbours[arc]);
      }
    }
    this.ends = ends;
    if (ends.length % 4 !== 0) return 1 - cost;
    // The number of teeth must be odd, so the edge that minds least changes sides.
    if (flipPosition >= 0) ends.splice(flipPosition, 2);
    else if (flipArc >= 0) ends.push(flipNode, neighbours[flipArc]);
    return 1 - cost - flipCost;
  }

  /** The cut for the latest `choose`, which was given `nodes`. Undefined if tidying leaves under three teeth. */
  expand(nodes: number[]): Comb | undefined {
    const { ends, inHandle, handleNumber } = this;
    this.absorbReturningPaths(nodes);
    this.separateTeeth(nodes);
    const { starts, items } = this.graph.members;
    const append = (vertices: number[], node: number): number[] => {
      for (let at = starts[node]; at < starts[node + 1]; at++) vertices.push(items[at]);
      return vertices;
    };
    const teeth: number[][] = [];
    for (let at = 0; at < ends.length; at += 2) {
      if (ends[at] < 0) continue;
      if ((inHandle[ends[at]] === handleNumber) === (inHandle[ends[at + 1]] === handleNumber)) return undefined;
      teeth.push(append(append([], ends[at]), ends[at + 1]));
    }
    if (teeth.length < 3) return undefined;
    const handle: number[] = [];
    for (const node of nodes) {
      if (inHandle[node] === handleNumber) append(handle, node);
      inHandle[node] = 0;
    }
    return { handle, teeth };
  }

  /** A path of whole edges that leaves the handle and comes back makes two idle teeth; it belongs inside. */
  private absorbReturningPaths(nodes: number[]): void {
    const { ends, inHandle, handleNumber } = this;
    for (let at = 0; at < ends.length; at += 2) {
      const size = nodes.length;
      let previous = ends[at];
      let node = previous < 0 ? -1 : ends[at + 1];
      while (node >= 0 && inHandle[node] !== handleNumber && nodes.length - size < this.graph.size) {
        nodes.push(node);
        const following = this.pathAfter(previous, node);
        previous = node;
        node = following;
      }
      let back = at + 2;
      while (node >= 0 && back < ends.length && (ends[back] !== node || ends[back + 1] !== previous)) back += 2;
      if (node < 0 || back >= ends.length) nodes.length = size;
      else {
        for (let index = size; index < nodes.length; index++) inHandle[nodes[index]] = handleNumber;
        ends.fill(-1, at, at + 2).fill(-1, back, back + 2);
      }
    }
  }

  /** The next node on a path of whole edges through `previous` and `node`, or -1. */
  private pathAfter(previous: number, node: number): number {
    const { starts, neighbours, values } = this.graph;
    let following = -1;
    for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
      if (neighbours[arc] === previous) {
        if (values[arc] < WHOLE) return -1;
      } else if (values[arc] >= WHOLE) following = neighbours[arc];
    }
    return following;
  }

  /** Where two teeth share a node, moving it across the border and dropping both loses no violation. */
  private separateTeeth(nodes: number[]): void {
    const { ends, inHandle, inTooth, toothAt, handleNumber } = this;
    for (let at = 0; at < ends.length; at++) {
      const node = ends[at];
      if (node < 0) continue;
      const earlier = toothAt[node];
      if (inTooth[node] === handleNumber && ends[earlier] >= 0) {
        ends.fill(-1, earlier, earlier + 2).fill(-1, at & ~1, (at & ~1) + 2);
        inHandle[node] = inHandle[node] === handleNumber ? 0 : handleNumber;
        nodes.push(node);
      }
      inTooth[node] = handleNumber;
      toothAt[node] = at & ~1;
    }
  }
}
