/** The sparse graph that iterations run on. Edges are ordered by their lower end, and those at the root come last. */
import { merger } from "../../kernels/trees/frames.js";
import type { EdgeList } from "../../matroid/kinds/graph-exchanges.js";
import { EdgeBuffer, type Edges } from "../edge-buffer.js";
import { buildLists, type Lists } from "../lists.js";
import type { PricingScope } from "../pricing/pricing.js";
import { gridCosts, restrictionFields } from "./listed-edges.js";

type Scope = Omit<PricingScope, "scanner">;

/** A usage that marks a fixed edge while the lists are merged. */
const FIXED = 2;
/** The next graph mostly fits where this one is. */
const SPARE_ROOM = 1.2;

/** The fixed edges and the free ones of the lists, in the graph's order. */
function merged(
  { model, root, restrictions, arena }: Scope,
  fresh: readonly Edges[],
  used: Required<Edges>,
  least: number,
  recycled: EdgeBuffer | undefined,
): EdgeBuffer {
  const fixed = new EdgeBuffer(restrictions.forced.length);
  for (const [u, v] of restrictions.forced) fixed.add(u, v, FIXED);
  const lists = [...fresh, used, fixed];
  const total = lists.reduce((sum: number, { count }: Edges): number => sum + count, 0);
  const sizes = { vertexCount: model.size, count: total, valuedCount: used.count + fixed.count };
  const at = arena.open(merger, { ...sizes, ...restrictionFields(restrictions) });
  let staged = 0;
  for (const { count, tails, heads } of lists) {
    at.tails.set(tails.subarray(0, count), staged);
    at.heads.set(heads.subarray(0, count), staged);
    staged += count;
  }
  at.values.fill(FIXED, used.count).set(used.values.subarray(0, used.count));
  const count = arena.kernels.mergeEdges(root, fixed.count, least);
  const edges =
    recycled && recycled.tails.length >= count && recycled.tails.length < 2 * count
      ? recycled
      : new EdgeBuffer(Math.ceil(SPARE_ROOM * count));
  edges.count = 0;
  edges.append({ count, tails: at.mergedTails, heads: at.mergedHeads, values: at.mergedValues });
  return edges;
}

/** Drops the edges that are forbidden by their cost. */
function keepFinite(edges: EdgeBuffer, costs: Float64Array): void {
  const { tails, heads, values, count } = edges;
  if (!costs.includes(Infinity)) return;
  edges.count = 0;
  for (let edge = 0; edge < count; edge++)
    if (costs[edge] < Infinity) edges.add(tails[edge], heads[edge], values[edge]);
}

export class CandidateGraph implements EdgeList {
  readonly root: number;
  readonly vertexCount: number;
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** Edge to the share of recent 1-trees that held it. */
  readonly usage: Float64Array;
  /** The number of edges that avoid the root. */
  readonly innerCount: number;
  readonly forcedEdges: Int32Array;
  private readonly storage: EdgeBuffer;
  private incidenceLists: Lists | undefined;

  /**
   * Holds the fixed edges and the free ones among those offered. Repeats are merged. The edges of `used` bring their
   * usages, and count only with one of at least `leastUsage`, which may be Infinity. If `used` is a graph,
   * this one replaces it in memory.
   */
  constructor(
    scope: Scope,
    fresh: readonly Edges[],
    used: Required<Edges> | CandidateGraph = new EdgeBuffer(0),
    leastUsage: number = 0,
  ) {
    const { model, root } = scope;
    const old = used instanceof CandidateGraph ? used.storage : undefined;
    const edges = merged(scope, fresh, old ?? (used as Required<Edges>), leastUsage, old);
    if (!model.space) keepFinite(edges, gridCosts(scope, edges));
    this.storage = edges;
    const { count, tails, heads, values } = edges;
    let innerCount = count;
    while (innerCount > 0 && tails[innerCount - 1] === root) innerCount--;
    this.root = root;
    this.vertexCount = model.size;
    this.innerCount = innerCount;
    this.tails = tails.subarray(0, count);
    this.heads = heads.subarray(0, count);
    this.usage = values.subarray(0, count);
    const forced: number[] = [];
    for (let edge = this.usage.indexOf(FIXED); edge >= 0; edge = this.usage.indexOf(FIXED, edge + 1)) {
      forced.push(edge);
      values[edge] = 1;
    }
    this.forcedEdges = Int32Array.from(forced);
  }

  get edgeCount(): number {
    return this.tails.length;
  }

  /** With their usages. */
  get edges(): Required<Edges> {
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
