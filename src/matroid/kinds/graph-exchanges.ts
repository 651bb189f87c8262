/**
 * Least exchanges on a forest or a 1-tree, in near-linear time.
 *
 * A non-tree edge can replace exactly the tree edges on its cycle. Taken by rising weight, each one claims the
 * edges of its cycle that are still unclaimed, and is therefore their lightest replacement. Union-find skips the
 * claimed stretches: a set's representative is its highest vertex, whose own parent edge is unclaimed.
 *
 * In a 1-tree the edges at the root form a uniform matroid of their own: any of them replaces any other.
 */
import { DisjointSets } from "../basics/disjoint-sets.js";
import type { ExchangeSearch, ExchangeSink } from "../matroid.js";

export interface EdgeList {
  readonly vertexCount: number;
  /** Edge to its two ends. */
  readonly tails: Int32Array;
  readonly heads: Int32Array;
}

export const NO_ROOT = -1;

export class GraphExchanges implements ExchangeSearch {
  /** Vertex to its number of tree edges that have not been peeled off. */
  private readonly degree: Int32Array;
  /** Vertex to the xor of those edges, and of their far ends. With one edge left, these name its parent. */
  private readonly parentEdge: Int32Array;
  private readonly parent: Int32Array;
  /** Vertex to the time at which it was peeled off: always before its parent. */
  private readonly peeledAt: Int32Array;
  private readonly baseEdges: Int32Array;
  private readonly claimed: DisjointSets;
  private readonly claims: Int32Array;
  private readonly rootEdges: Int32Array = new Int32Array(2);
  private rootEdgeCount: number = 0;
  private treeEdgeCount: number = 0;

  constructor(
    private readonly graph: EdgeList,
    private readonly root: number,
  ) {
    const size = graph.vertexCount;
    this.degree = new Int32Array(size);
    this.parentEdge = new Int32Array(size);
    this.parent = new Int32Array(size);
    this.peeledAt = new Int32Array(size);
    this.baseEdges = new Int32Array(size + 1);
    this.claimed = new DisjointSets(size);
    this.claims = new Int32Array(size);
  }

  /** Orients the forest by peeling off leaves, which needs no adjacency lists. */
  load(inBase: Uint8Array): void {
    const { degree, parentEdge, parent, peeledAt, baseEdges, root } = this;
    const { tails, heads, vertexCount } = this.graph;
    let baseSize = 0;
    for (let edge = 0; edge < tails.length; edge++) {
      baseEdges[baseSize] = edge;
      baseSize += inBase[edge];
    }
    degree.fill(0);
    parentEdge.fill(0);
    parent.fill(0);
    peeledAt.fill(vertexCount);
    this.rootEdgeCount = 0;
    for (let index = 0; index < baseSize; index++) {
      const edge = baseEdges[index];
      const u = tails[edge];
      const v = heads[edge];
      if (u === root || v === root) {
        this.rootEdges[this.rootEdgeCount++] = edge;
        continue;
      }
      degree[u]++;
      degree[v]++;
      parentEdge[u] ^= edge;
      parentEdge[v] ^= edge;
      parent[u] ^= v;
      parent[v] ^= u;
    }
    let time = 0;
    for (let start = 0; start < vertexCount; start++) {
      for (let leaf = start; leaf <= start && degree[leaf] === 1; leaf = parent[leaf]) {
        const above = parent[leaf];
        degree[leaf] = 0;
        peeledAt[leaf] = time++;
        degree[above]--;
        parentEdge[above] ^= parentEdge[leaf];
        parent[above] ^= leaf;
      }
    }
    this.treeEdgeCount = time;
  }

  search(entering: Int32Array, count: number, sink: ExchangeSink): void {
    const { parentEdge, parent, peeledAt, claimed, claims, root } = this;
    const { tails, heads } = this.graph;
    let unclaimed = this.treeEdgeCount;
    let unclaimedAtRoot = this.rootEdgeCount;
    let claimCount = 0;
    for (let index = 0; index < count && unclaimed + unclaimedAtRoot > 0; index++) {
      const edge = entering[index];
      if (tails[edge] === root || heads[edge] === root) {
        while (unclaimedAtRoot > 0) sink.offer(this.rootEdges[--unclaimedAtRoot], edge);
        continue;
      }
      let low = claimed.find(tails[edge]);
      let high = claimed.find(heads[edge]);
      while (low !== high) {
        if (peeledAt[low] > peeledAt[high]) {
          const swapped = low;
          low = high;
          high = swapped;
        }
        sink.offer(parentEdge[low], edge);
        unclaimed--;
        const above = claimed.find(parent[low]);
        claimed.attach(low, above);
        claims[claimCount++] = low;
        low = above;
      }
    }
    // With many classes a search claims few edges, so only those are given back.
    for (let at = 0; at < claimCount; at++) claimed.attach(claims[at], claims[at]);
  }
}
