/** The sparse graph that iterations run on. Edges are ordered by their lower end, and those at the root come last. */
import type { EdgeList } from "../matroid/graph-exchanges.js";
import type { EdgeBuffer } from "./edge-buffer.js";
import { buildLists, type Lists } from "./lists.js";
import type { Model } from "./model.js";
import type { Restrictions } from "./restrictions.js";

export class CandidateGraph implements EdgeList {
  readonly vertexCount: number;
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** In grid units. */
  readonly costs: Float64Array;
  /** Edge to the share of recent 1-trees that held it. */
  readonly usage: Float64Array;
  /** The number of edges that avoid the root. */
  readonly innerCount: number;
  readonly forcedEdges: Int32Array;
  private incidenceLists: Lists | undefined;

  /** Holds the fixed edges and the free ones among `offered`, whose values become usages. Repeats are merged. */
  constructor(
    model: Model,
    readonly root: number,
    restrictions: Restrictions,
    offered: EdgeBuffer,
  ) {
    const { size } = model;
    const firstForced = offered.count;
    for (const [u, v] of restrictions.forced) offered.add(u, v, 1);
    const { starts, items } = buildLists(size + 1, (add: (owner: number, item: number) => void): void => {
      const { tails, heads } = offered;
      for (let index = 0; index < offered.count; index++) {
        add(tails[index] === root || heads[index] === root ? size : Math.min(tails[index], heads[index]), index);
      }
    });
    const tails = new Int32Array(offered.count);
    const heads = new Int32Array(offered.count);
    const costs = new Float64Array(offered.count);
    const usage = new Float64Array(offered.count);
    const forced: number[] = [];
    const lastEdgeTo = new Int32Array(size).fill(-1);
    let count = 0;
    let firstOfOwner = 0;
    for (let owner = 0; owner <= size; owner++) {
      const u = owner === size ? root : owner;
      firstOfOwner = count;
      for (let at = starts[owner]; at < starts[owner + 1]; at++) {
        const index = items[at];
        const v = offered.tails[index] ^ offered.heads[index] ^ u;
        if (lastEdgeTo[v] < firstOfOwner) {
          if (index >= firstForced) forced.push(count);
          else if (!restrictions.isFree(u, v)) continue;
          costs[count] = model.gridCost(u, v);
          if (costs[count] === Infinity) continue;
          tails[count] = u;
          heads[count] = v;
          lastEdgeTo[v] = count++;
        }
        usage[lastEdgeTo[v]] = Math.max(usage[lastEdgeTo[v]], offered.values[index]);
      }
    }
    offered.count = firstForced;
    this.vertexCount = size;
    this.innerCount = firstOfOwner;
    this.tails = tails.slice(0, count);
    this.heads = heads.slice(0, count);
    this.costs = costs.slice(0, count);
    this.usage = usage.slice(0, count);
    this.forcedEdges = Int32Array.from(forced);
  }

  get edgeCount(): number {
    return this.tails.length;
  }

  /** Vertex to its edges. */
  get incidence(): Lists {
    this.incidenceLists ??= incidenceOf(this);
    return this.incidenceLists;
  }
}

export function incidenceOf({ vertexCount, tails, heads }: EdgeList): Lists {
  return buildLists(vertexCount, (add: (owner: number, item: number) => void): void => {
    for (let edge = 0; edge < tails.length; edge++) {
      add(tails[edge], edge);
      add(heads[edge], edge);
    }
  });
}
