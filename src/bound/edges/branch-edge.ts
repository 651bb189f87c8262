import type { Edge } from "../../instance/instance.js";
import type { EdgeBuffer } from "../../tree/edge-buffer.js";
import type { Model } from "../../tree/model.js";
import { degreesOf } from "../../tree/one-tree/tree-shape.js";
import type { Outcome } from "../run-on-grid.js";
import type { Statement } from "../statement.js";

/** Prefers an edge that the recent 1-trees disagree about and that is costly; failing that, one at a crowded vertex. */
export function chooseBranchEdge(
  model: Model,
  { restrictions, naming }: Statement,
  { relaxation, clusters }: Outcome,
  tree: EdgeBuffer,
): Edge | undefined {
  let best: Edge | undefined;
  let bestScore = 0;
  const offer = (u: number, v: number, score: number): void => {
    const edge =
      score > bestScore && restrictions.isFree(u, v) ? naming.nameOf(model.toForm[u], model.toForm[v]) : undefined;
    if (!edge || (naming.edgesOf(edge).length !== 1 && !model.form.routing.directed)) return;
    best = edge;
    bestScore = score;
  };
  if (relaxation && clusters) {
    const { tails, heads, usage } = relaxation.graph;
    const { lightest } = relaxation;
    for (let edge = 0; edge < usage.length; edge++) {
      const doubt = Math.min(usage[edge], 1 - usage[edge]);
      if (doubt <= 0.02) continue;
      const excess = model.gridCost(tails[edge], heads[edge]) - lightest;
      offer(tails[edge], heads[edge], doubt * doubt * (1 + excess / (model.scale * clusters.unit)));
    }
  }
  const degrees = degreesOf(tree, model.size);
  for (let edge = 0; edge < tree.count; edge++) {
    offer(tree.tails[edge], tree.heads[edge], 1e-9 * Math.max(degrees[tree.tails[edge]], degrees[tree.heads[edge]]));
  }
  return best;
}
