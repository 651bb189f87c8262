/** The lightest 1-tree of the candidate graph: Boruvka's forest, in WebAssembly where it runs, and the root's two edges. */
import { BoruvkaForest } from "./boruvka.js";
import type { CandidateGraph } from "./candidate-graph.js";
import { type Scratch, scratchOf } from "./wasm.js";

export class OneTreeKernel {
  /** The 1-tree's edges after `solve`; the two at the root come last. */
  readonly treeEdges: Int32Array;
  private plain: BoruvkaForest | undefined;
  private scratch: Scratch | undefined;
  /** The part of the scratch memory that receives the forest. */
  private forestView: Int32Array | undefined;
  private graph: CandidateGraph | undefined;

  constructor(size: number) {
    this.treeEdges = new Int32Array(size);
  }

  /** False if the graph has no 1-tree. */
  solve(graph: CandidateGraph, weights: Float64Array): boolean {
    return this.span(graph, weights) === graph.vertexCount - 2 && this.joinRoot(graph, weights);
  }

  private span(graph: CandidateGraph, weights: Float64Array): number {
    const { edgeCount, vertexCount } = graph;
    // Byte offsets. The weights start at 0, and the tails, heads and work space follow.
    const tails = 8 * edgeCount;
    const heads = 12 * edgeCount;
    const work = 16 * edgeCount;
    const forest = 36 * edgeCount + 24 * vertexCount;
    if (graph !== this.graph) {
      this.graph = graph;
      this.scratch = scratchOf(forest + 4 * vertexCount);
      this.forestView = this.scratch?.integers.subarray(forest / 4, forest / 4 + vertexCount);
    }
    const { scratch, forestView } = this;
    if (!scratch || !forestView) {
      this.plain ??= new BoruvkaForest(this.treeEdges);
      return this.plain.solve(graph, weights);
    }
    if (scratch.owner !== graph) {
      scratch.integers.set(graph.tails, tails / 4);
      scratch.integers.set(graph.heads, heads / 4);
      scratch.owner = graph;
    }
    scratch.doubles.set(weights);
    const size = scratch.kernels.spanningForest(vertexCount, graph.innerCount, tails, heads, 0, work, forest);
    this.treeEdges.set(forestView);
    return size;
  }

  private joinRoot(graph: CandidateGraph, weights: Float64Array): boolean {
    let first = -1;
    let second = -1;
    for (let edge = graph.innerCount; edge < graph.edgeCount; edge++) {
      if (first < 0 || weights[edge] < weights[first]) {
        second = first;
        first = edge;
      } else if (second < 0 || weights[edge] < weights[second]) second = edge;
    }
    this.treeEdges[graph.vertexCount - 2] = first;
    this.treeEdges[graph.vertexCount - 1] = second;
    return second >= 0;
  }
}
