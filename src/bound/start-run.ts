/** Builds a run's first candidate graph, and finds the contradictions that show before any ascent. */
import { type Edge, pairKey } from "../instance/instance.js";
import { CandidateGraph } from "../tree/candidate-graph.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Budget } from "./budget.js";
import { Certifier, type Work } from "./certifier.js";
import { buildClusters } from "./clusters.js";
import { gatherDuals } from "./duals.js";
import type { BoundOptions } from "./options.js";
import { Relaxation } from "./relaxation.js";
import { Run } from "./run.js";
import type { Statement } from "./statement.js";
import type { WarmState } from "./warm-start.js";
import type { Workspace } from "./workspace.js";

export interface Call {
  readonly workspace: Workspace;
  readonly options: BoundOptions;
  readonly statement: Statement;
  readonly budget: Budget;
  readonly warm: WarmState | undefined;
}

function hasSpareEdges({ incidence: { starts }, vertexCount }: CandidateGraph): boolean {
  for (let vertex = 0; vertex < vertexCount; vertex++) if (starts[vertex + 1] - starts[vertex] < 2) return false;
  return true;
}

/** Exactly the listed edges, with the usages that a warm start knows. */
function listedEdges(only: readonly Edge[], size: number, known: EdgeBuffer | undefined): EdgeBuffer {
  const usages = new Map<number, number>();
  for (let edge = 0; known && edge < known.count; edge++) {
    if (known.values[edge] > 0) usages.set(pairKey(known.tails[edge], known.heads[edge], size), known.values[edge]);
  }
  const edges = new EdgeBuffer(only.length + size);
  for (const [u, v] of only) edges.add(u, v, usages.get(pairKey(u, v, size)) ?? 0);
  return edges;
}

/** Undefined if no tour exists. */
export function* startRun({ workspace, options, statement, budget, warm }: Call): Work<Run | undefined> {
  const { model, buffers } = workspace;
  const { restrictions, root, only } = statement;
  const certifier = new Certifier({ model, restrictions, root, scanner: options.scanner }, only !== undefined, budget);
  const known = only ? listedEdges(only, model.size, warm?.candidates) : warm?.candidates;
  let graph = known && new CandidateGraph(model, root, restrictions, known);
  if (!graph || !hasSpareEdges(graph) || !buffers.kernel.solve(graph, graph.costs)) {
    if (only) return undefined;
    const penalties = (warm?.penalties ?? new Float64Array(model.size)).map((penalty: number): number =>
      Math.round(penalty * model.scale),
    );
    const first = yield* certifier.evaluate(gatherDuals(penalties, []), known ?? new EdgeBuffer(0), Infinity);
    // Pricing lists several edges at each vertex that has them, so a vertex with under two has no more.
    graph = first && certifier.graphAround(first.priced, graph, true);
    if (!first || !graph || !hasSpareEdges(graph)) return undefined;
    if (!warm) certifier.record(first);
  }
  const relaxation = new Relaxation(model, graph, buffers);
  if (warm) relaxation.penalties.set(warm.penalties);
  workspace.clusters ??= buildClusters(graph, model.scale);
  return new Run({ options, statement, budget, certifier, relaxation, clusters: workspace.clusters });
}
