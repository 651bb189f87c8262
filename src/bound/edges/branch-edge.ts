import type { Edge } from "../../instance/instance.js";
import { DisjointSets } from "../../matroid/basics/disjoint-sets.js";
import { newInts } from "../../matroid/basics/slab.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import type { EdgeBuffer } from "../../tree/edge-buffer.js";
import type { Model } from "../../tree/model.js";
import { degreesOf } from "../../tree/one-tree/tree-shape.js";
import type { Outcome } from "../run-on-grid.js";
import type { Statement } from "../statement.js";

/** An edge is in doubt if at least this share of the recent 1-trees had it, and as many had not. */
const [LEAST_DOUBT, CLEAR_DOUBT] = [0.02, 0.15];

/** Vertex to the size of its *tangle*: the vertices that edges in clear doubt join it to. */
function tangleSizes({ vertexCount, tails, heads, usage }: CandidateGraph): (vertex: number) => number {
  const [tangles, sizes] = [new DisjointSets(vertexCount), newInts(vertexCount)];
  for (let edge = 0; edge < usage.length; edge++)
    if (Math.min(usage[edge], 1 - usage[edge]) > CLEAR_DOUBT) tangles.union(tails[edge], heads[edge]);
  for (let vertex = 0; vertex < vertexCount; vertex++) sizes[tangles.find(vertex)]++;
  return (vertex) => sizes[tangles.find(vertex)];
}

/**
 * Prefers an edge that the recent 1-trees disagree about, that is costly, whose ends have no near neighbours, and that
 * lies in a small tangle, which has few other ways to yield. Failing that, one at a crowded vertex.
 */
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
    const [{ lightest }, { scales, unit }, sizeAt] = [relaxation, clusters, tangleSizes(relaxation.graph)];
    for (let edge = 0; edge < usage.length; edge++) {
      const doubt = Math.min(usage[edge], 1 - usage[edge]);
      if (doubt <= LEAST_DOUBT) continue;
      const [u, v] = [tails[edge], heads[edge]];
      const costliness = 1 + (model.gridCost(u, v) - lightest) / (model.scale * unit);
      offer(u, v, (doubt * doubt * costliness * Math.min(scales[u], scales[v])) / (unit * Math.sqrt(sizeAt(u))));
    }
  }
  if (best) return best;
  const degrees = degreesOf(tree, model.size);
  for (let edge = 0; edge < tree.count; edge++) {
    offer(tree.tails[edge], tree.heads[edge], Math.max(degrees[tree.tails[edge]], degrees[tree.heads[edge]]));
  }
  return best;
}
