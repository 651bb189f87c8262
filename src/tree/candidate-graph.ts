/** The sparse graph that iterations run on. Edges are ordered by their lower end, and those at the root come last. */
import type { EdgeList } from "../matroid/graph-exchanges.js";
import type { Arena } from "./arena.js";
import { EdgeBuffer, type Edges } from "./edge-buffer.js";
import { buildLists, type Lists } from "./lists.js";
import type { Model } from "./model.js";
import type { PricingScope } from "./pricing.js";
import type { Restrictions } from "./restrictions.js";

function countOf(lists: readonly Edges[]): number {
  return lists.reduce((sum: number, { count }: Edges): number => sum + count, 0);
}

/** `least` applies to the last two lists. */
function merged(arena: Arena, size: number, root: number, lists: readonly Edges[], least: number): EdgeBuffer {
  const total = countOf(lists);
  const { tails, heads, values, work, list, picked } = arena.scratch({
    tails: 4 * total,
    heads: 4 * total,
    values: 8 * total,
    work: 8 * size + 8,
    list: 4 * total,
    picked: 16 * total,
  });
  let at = 0;
  for (const edges of lists) {
    const { count } = edges;
    arena.ints.set(edges.tails.subarray(0, count), tails / 4 + at);
    arena.ints.set(edges.heads.subarray(0, count), heads / 4 + at);
    if (edges.values) arena.reals.set(edges.values.subarray(0, count), values / 8 + at);
    else arena.realsAt(values + 8 * at, count).fill(0);
    at += count;
  }
  const { kernels } = arena;
  const firstOptional = countOf(lists.slice(0, -2));
  const count = kernels.mergeEdges(size, root, total, tails, heads, values, firstOptional, least, work, list);
  kernels.pickEdges(count, list, tails, heads, values, picked);
  return EdgeBuffer.picked(arena, picked, count, count);
}

/** Drops the edges that no tour may use, and fills in the others' costs. Returns those that are fixed. */
function keepUsable(model: Model, restrictions: Restrictions, edges: EdgeBuffer, costs: Float64Array): number[] {
  const { tails, heads, values, count } = edges;
  const forced: number[] = [];
  edges.count = 0;
  for (let edge = 0; edge < count; edge++) {
    const u = tails[edge];
    const v = heads[edge];
    if (!restrictions.isFree(u, v)) {
      if (!restrictions.isForced(u, v)) continue;
      forced.push(edges.count);
    }
    costs[edges.count] = model.gridCost(u, v);
    if (costs[edges.count] < Infinity) edges.add(u, v, values[edge] > 0 ? values[edge] : 0);
  }
  return forced;
}

export class CandidateGraph implements EdgeList {
  readonly root: number;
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

  /**
   * Holds the fixed edges and the free ones among those offered, whose values become usages. Repeats are merged. The
   * last list's edges count only with a usage of at least `leastUsage`.
   */
  constructor(
    { model, root, restrictions, arena }: Omit<PricingScope, "scanner">,
    offered: readonly Edges[],
    leastUsage: number = -Infinity,
  ) {
    const fixed = new EdgeBuffer(restrictions.forced.length);
    for (const [u, v] of restrictions.forced) fixed.add(u, v, 1);
    const edges = merged(arena, model.size, root, [...offered, fixed], leastUsage);
    const costs = new Float64Array(edges.count);
    const forced = keepUsable(model, restrictions, edges, costs);
    const { count, tails, heads, values } = edges;
    let innerCount = count;
    while (innerCount > 0 && tails[innerCount - 1] === root) innerCount--;
    this.root = root;
    this.vertexCount = model.size;
    this.innerCount = innerCount;
    this.tails = tails.subarray(0, count);
    this.heads = heads.subarray(0, count);
    this.costs = costs.subarray(0, count);
    this.usage = values.subarray(0, count);
    this.forcedEdges = Int32Array.from(forced);
  }

  get edgeCount(): number {
    return this.tails.length;
  }

  /** With their usages. */
  get edges(): Edges {
    return { count: this.edgeCount, tails: this.tails, heads: this.heads, values: this.usage };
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
