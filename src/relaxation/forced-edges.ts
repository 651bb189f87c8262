/**
 * The edges that every tour below a cutoff holds. The lightest 1-tree without an edge of the tree has its cheapest
 * replacement instead. If that makes it too heavy, the edge is forced. One pass finds all replacements: the other edges
 * come by rising weight, and each claims the edges on its path in the tree that are not yet claimed.
 */

import { type Edge, pairKey } from "../instance/instance.js";
import type { Edges } from "../tree/edge-buffer.js";
import { neighbourLists } from "../tree/lists.js";
import type { Model } from "../tree/model.js";
import type { PricingScope } from "../tree/pricing/pricing.js";
import type { Certified } from "./exact-pricer.js";
import { type EdgePrices, edgePrices } from "./reduced-costs.js";

interface Weighed {
  readonly edge: Edge;
  readonly weight: number;
}

/** By rising weight. An edge whose reduced cost is fatal is too heavy to replace any. */
function replacementsOf(
  { size }: Model,
  near: Edges,
  { reducedCost, weight }: EdgePrices,
  fatal: number,
  tree: readonly Edge[],
): Weighed[] {
  const inTree = new Set(tree.map((edge) => pairKey(...edge, size)));
  const found: Weighed[] = [];
  for (let at = 0; at < near.count; at++) {
    const [u, v] = [near.tails[at], near.heads[at]];
    if (reducedCost(u, v) < fatal && !inTree.has(pairKey(u, v, size)))
      found.push({ edge: [u, v], weight: weight(u, v) });
  }
  return found.sort((a, b) => a.weight - b.weight);
}

/** Each vertex's parent and depth in the spanning tree, which avoids the root of the 1-tree. */
function hang(size: number, edges: readonly Edge[]): { parents: Int32Array; depths: Int32Array } {
  const { starts, items } = neighbourLists(size, edges);
  const [parents, depths] = [new Int32Array(size).fill(-1), new Int32Array(size)];
  for (const queue = [edges[0][0]]; queue.length > 0; ) {
    const u = queue.pop() ?? 0;
    for (const v of items.subarray(starts[u], starts[u + 1])) {
      if (v === parents[u]) continue;
      parents[v] = u;
      depths[v] = depths[u] + 1;
      queue.push(v);
    }
  }
  return { parents, depths };
}

/** In the model's numbers. `fatal` is what a 1-tree may not gain in weight, in grid units, and `near` has the edges that gain less. */
export function forcedEdges(scope: PricingScope, certified: Certified, fatal: number, near: Edges): Edge[] {
  const { model, root, restrictions } = scope;
  const prices = edgePrices(scope, certified, fatal);
  const { tails, heads, count } = certified.priced.tree;
  const tree = Array.from({ length: count }, (_, at): Edge => [tails[at], heads[at]]);
  const { parents, depths } = hang(model.size, tree.slice(0, -2));
  /** By vertex, the weight that replaces the edge to its parent. At the root, the one that replaces either of its edges. */
  const replacing = new Float64Array(model.size).fill(Infinity);
  /** Vertex to an ancestor below which all edges on the way are claimed. */
  const skips = parents.map((_, vertex) => vertex);
  const unclaimedFrom = (vertex: number): number => {
    let at = vertex;
    for (; skips[at] !== at; at = skips[at]) skips[at] = skips[skips[at]];
    return at;
  };
  for (const { edge, weight } of replacementsOf(model, near, prices, fatal, tree)) {
    if (edge.includes(root)) {
      replacing[root] = Math.min(replacing[root], weight);
      continue;
    }
    for (let [u, v] = edge.map(unclaimedFrom); u !== v; u = unclaimedFrom(u)) {
      if (depths[u] < depths[v]) [u, v] = [v, u];
      replacing[u] = weight;
      skips[u] = parents[u];
    }
  }
  return tree.filter(([u, v]) => {
    const below = u === root || v === root ? root : parents[u] === v ? u : v;
    return restrictions.isForced(u, v) || replacing[below] - prices.weight(u, v) >= fatal;
  });
}
