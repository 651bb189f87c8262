/** The lightest 1-tree of a candidate graph that stays in the arena: Boruvka's forest, and the root's two edges. */
import type { Arena } from "../../kernels/arena.js";
import type { Opened } from "../../kernels/frame.js";
import { SPANNED, TOO_HEAVY } from "../../kernels/trees/forest.js";
import { forest, graph, oneTree, picked, ranking } from "../../kernels/trees/frames.js";
import type { CandidateGraph } from "../candidates/candidate-graph.js";
import { type CostScope, gridCosts } from "../candidates/listed-edges.js";
import { EdgeBuffer } from "../edge-buffer.js";

export interface TreeTotals {
  /** In grid units: the tree's plain cost, what its loads add to that, and the penalties times the subgradient. */
  cost: number;
  loadTerm: number;
  penaltyTerm: number;
  /** The sum of the squares of the subgradient: 0 for a tour. */
  squaredNorm: number;
}

export class OneTreeKernel {
  readonly arena: Arena;
  readonly vertices: Opened<typeof oneTree>;
  /** Costs and weights are in grid units. */
  readonly edges: Opened<typeof graph>;
  private readonly totals: TreeTotals = { cost: 0.5, loadTerm: 0.5, penaltyTerm: 0.5, squaredNorm: 0.5 };

  constructor(
    private readonly scope: CostScope,
    private loaded: CandidateGraph,
  ) {
    this.arena = scope.arena;
    this.vertices = scope.arena.open(oneTree, { size: loaded.vertexCount });
    this.edges = this.place(loaded);
  }

  get graph(): CandidateGraph {
    return this.loaded;
  }

  /** The edges then weigh their costs, and have no uses. */
  set graph(candidates: CandidateGraph) {
    this.loaded = candidates;
    this.place(candidates);
  }

  /** An edge's *load* is its weight without the penalties. */
  get loads(): Float64Array {
    return this.arena.kernels.hasLoads() ? this.edges.loads : this.edges.costs;
  }

  /** Weighs the edges under the penalties, which are in cost units. One that is beyond the grid is brought back. */
  weigh(penalties: Float64Array, scale: number): void {
    this.vertices.penalties.set(penalties);
    if (this.arena.kernels.weighEdges(scale) > 0) penalties.set(this.vertices.penalties);
  }

  /** Takes the lightest 1-tree that holds the fixed edges. False if the graph has none. */
  span(): boolean {
    const { arena } = this;
    const outcome = arena.kernels.spanOneTree();
    if (outcome !== TOO_HEAVY) return outcome === SPANNED;
    arena.open(ranking, { count: this.loaded.innerCount });
    return arena.kernels.spanByRanks() === SPANNED;
  }

  /** Fills in each vertex's degree less 2. The totals are one object, refilled for every call. */
  measure(subgradient: Int32Array): TreeTotals {
    const { vertices, totals } = this;
    this.arena.kernels.measureTree();
    subgradient.set(vertices.subgradient);
    totals.cost = vertices.totals[0];
    totals.penaltyTerm = vertices.totals[1];
    totals.squaredNorm = vertices.totals[2];
    totals.loadTerm = vertices.totals[3];
    return totals;
  }

  /** A copy of the 1-tree after `span`. */
  tree(): EdgeBuffer {
    const edges = this.arena.open(picked, { count: this.loaded.vertexCount });
    this.arena.kernels.pickOneTree();
    const tree = new EdgeBuffer(edges.count);
    tree.append(edges);
    return tree;
  }

  private place({ edges, vertexCount, edgeCount, innerCount, forcedEdges }: CandidateGraph): Opened<typeof graph> {
    const { arena } = this;
    const placed = arena.open(graph, { edgeCount, innerCount, forced: forcedEdges });
    gridCosts(this.scope, edges);
    arena.kernels.takeGraph();
    arena.open(forest, { vertexCount, edgeCount });
    return placed;
  }
}
