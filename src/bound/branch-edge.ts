import type { Edge } from "../instance/instance.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import { cityEdge } from "./city-terms.js";
import type { Run } from "./run.js";

/** Prefers an edge that the recent 1-trees disagree about and that is costly; failing that, one at a crowded vertex. */
export function chooseBranchEdge(
  { model, relaxation, statement, clusters }: Run,
  tree: EdgeBuffer,
  degrees: Int32Array,
): Edge | undefined {
  const { restrictions } = statement;
  const { tails, heads, usage, costs } = relaxation.graph;
  const depot = model.form.depots.length > 1 ? model.form.depots[0] : -1;
  let best: Edge | undefined;
  let bestScore = 0;
  const offer = (u: number, v: number, score: number): void => {
    const edge = score > bestScore && restrictions.isFree(u, v) ? cityEdge(model, u, v) : undefined;
    if (!edge || edge.includes(depot)) return;
    best = edge;
    bestScore = score;
  };
  const lightest = costs.reduce((least: number, value: number): number => Math.min(least, value), Infinity);
  for (let edge = 0; edge < usage.length; edge++) {
    const doubt = Math.min(usage[edge], 1 - usage[edge]);
    if (doubt > 0.02)
      offer(tails[edge], heads[edge], doubt * doubt * (1 + (costs[edge] - lightest) / (model.scale * clusters.unit)));
  }
  for (let edge = 0; edge < tree.count; edge++) {
    offer(tree.tails[edge], tree.heads[edge], 1e-9 * Math.max(degrees[tree.tails[edge]], degrees[tree.heads[edge]]));
  }
  return best;
}
