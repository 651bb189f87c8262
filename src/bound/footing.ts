/** What a run starts from: its first candidates and penalties, and the clusters that give its steps their scales. */
import { buildClusters } from "../ascent/clusters.js";
import { balancedPenalties } from "../relaxation/balance.js";
import type { BestKnown } from "../relaxation/best-known.js";
import type { ExactPricer } from "../relaxation/exact-pricer.js";
import { firstGraph } from "../relaxation/first-graph.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { OneTreeKernel } from "../tree/one-tree/one-tree-kernel.js";
import { degreesOf } from "../tree/one-tree/tree-shape.js";
import type { Work } from "../tree/work.js";
import type { Call } from "./call.js";
import { MAX_PAIR_CITIES } from "./edges/edge-questions.js";
import type { Scales } from "./workspace.js";

export interface Footing extends Scales {
  readonly kernel: OneTreeKernel;
}

/** A potential gathers the lightest 1-tree at a few vertices. Without one, its degrees' variance is below 1. */
const STAR_VARIANCE = 2;
/** It is undone if that makes the typical difference between edges smaller by this factor. */
const LEAST_SHRINKING = 2;

function isStarLike({ bound }: BestKnown, size: number): boolean {
  const degrees = bound ? degreesOf(bound.tree, size) : [];
  let squares = 0;
  for (const degree of degrees) squares += (degree - 2) ** 2;
  return squares > STAR_VARIANCE * size;
}

/** `kernel` has the first graph, at the warm start's penalties or at none. Undefined if there is no tour. */
export function* footingOf(
  { model, workspace, warm }: Call,
  pricer: ExactPricer,
  bestKnown: BestKnown,
  kernel: OneTreeKernel,
): Work<Footing | undefined> {
  const graphAt = (penalties: Float64Array): Work<OneTreeKernel | undefined> =>
    firstGraph(pricer, bestKnown, { penalties, candidates: new EdgeBuffer(0) });
  const known = workspace.scales.get(model.scale);
  if (known) {
    const start = known.penalties && !warm ? yield* graphAt(known.penalties) : kernel;
    return start && { ...known, kernel: start };
  }
  const clusters = yield* buildClusters(kernel, model);
  if (model.space || model.size > MAX_PAIR_CITIES || !isStarLike(bestKnown, model.size)) {
    workspace.scales.set(model.scale, { clusters });
    return { clusters, kernel };
  }
  const penalties = yield* balancedPenalties(pricer.scope);
  const balanced = yield* graphAt(penalties);
  if (!balanced) return undefined;
  const finer = yield* buildClusters(balanced, model, penalties);
  const scales = LEAST_SHRINKING * finer.unit <= clusters.unit ? { clusters: finer, penalties } : { clusters };
  workspace.scales.set(model.scale, scales);
  if (scales.penalties) return { ...scales, kernel: balanced };
  // Both kernels have the same place in the arena.
  balanced.graph = kernel.graph;
  return { ...scales, kernel: balanced };
}
