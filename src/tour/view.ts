/** The graphs on which edge assembly crosses cycles, as kernels/tours/view.ts defines them. */
import type { Candidates } from "../bound/index.js";
import { Neighbours } from "./neighbours.js";
import type { TourProblem, WeightedGraph } from "./problem.js";

export interface View {
  readonly fixed: Int32Array;
  readonly neighbours: Neighbours;
  /** Vertex to the least weight among its neighbours. */
  readonly floors: Float64Array;
}

function folded(doubled: TourProblem): WeightedGraph {
  const size = doubled.size / 2;
  const fixed = new Int32Array(2 * size).fill(-1);
  for (const [at, other] of doubled.fixed.entries()) {
    const stop = (at >> 1) % size;
    if (other >= 0 && other % size !== stop) fixed[2 * stop + +(fixed[2 * stop] >= 0)] = other % size;
  }
  return { size, fixed, weight: (u, v) => Math.min(doubled.weight(u, size + v), doubled.weight(v, size + u)) };
}

/** The symmetric form as it is, and then folded if it is doubled. The neighbours are among `edges`. */
export function viewsOf(problem: TourProblem, edges: Candidates, width: number): View[] {
  return [problem, ...(problem.form.doubled ? [folded(problem)] : [])].map((graph) => {
    const neighbours = new Neighbours(graph, [{ ...edges, ends: edges.ends.map((end) => end % graph.size) }], width);
    const floors = new Float64Array(graph.size).map((_, u) =>
      Math.min(...neighbours.weights.subarray(u * width, (u + 1) * width)),
    );
    return { fixed: graph.fixed, neighbours, floors };
  });
}
