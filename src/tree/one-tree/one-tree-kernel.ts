/** The lightest 1-tree of a candidate graph that stays in the arena: Boruvka's forest, and the root's two edges. */
import type { Arena } from "../arena.js";
import type { CandidateGraph } from "../candidates/candidate-graph.js";
import { type CostScope, gridCosts } from "../candidates/listed-edges.js";
import { EdgeBuffer } from "../edge-buffer.js";
import { TOO_HEAVY } from "../kernels/forest.js";
import { MOST_DIGITS } from "../kernels/kruskal.js";
import type { Address } from "../kernels/machine.js";
import { GRID_LIMIT } from "../model.js";

export interface TreeTotals {
  /** In grid units: the tree's plain cost, what its loads add to that, and the penalties times the subgradient. */
  cost: number;
  loadTerm: number;
  penaltyTerm: number;
  /** The sum of the squares of the subgradient: 0 for a tour. */
  squaredNorm: number;
}

type VertexArrays = Record<"penalties" | "gridPenalties" | "subgradient" | "tree" | "totals", Address>;
type EdgeArrays = Record<"ends" | "costs" | "loads" | "weights" | "inTrees" | "uses" | "work" | "ranks", Address>;

export class OneTreeKernel {
  readonly arena: Arena;
  private readonly vertices: VertexArrays;
  private edges: EdgeArrays;
  private readonly totals: TreeTotals = { cost: 0.5, loadTerm: 0.5, penaltyTerm: 0.5, squaredNorm: 0.5 };

  constructor(
    private readonly scope: CostScope,
    private loaded: CandidateGraph,
  ) {
    const { arena } = scope;
    this.arena = arena;
    const size = loaded.vertexCount;
    this.vertices = {
      penalties: arena.reserve("penalties", 8 * size),
      gridPenalties: arena.reserve("grid penalties", 8 * size),
      subgradient: arena.reserve("subgradient", 4 * size),
      tree: arena.reserve("tree", 4 * size),
      totals: arena.reserve("totals", 32),
    };
    this.edges = this.place(loaded);
  }

  get graph(): CandidateGraph {
    return this.loaded;
  }

  /** The edges then weigh their costs, and have no uses. */
  set graph(graph: CandidateGraph) {
    this.loaded = graph;
    this.edges = this.place(graph);
  }

  /**
   * An edge's *load* is its weight without the penalties. `inTrees` has a byte for each edge, which counts the measured
   * trees that held it since `unload`.
   */
  get addresses(): Pick<EdgeArrays, "ends" | "loads" | "inTrees"> {
    return this.edges;
  }

  /** This view and the following ones last until the arena is next asked for room. */
  get weights(): Float64Array {
    return this.arena.realsAt(this.edges.weights, this.loaded.edgeCount);
  }

  /** In grid units. */
  get costs(): Float64Array {
    return this.arena.realsAt(this.edges.costs, this.loaded.edgeCount);
  }

  get loads(): Float64Array {
    return this.arena.realsAt(this.edges.loads, this.loaded.edgeCount);
  }

  /** The 1-tree's edges after `span`; the two at the root come last. */
  get treeEdges(): Int32Array {
    return this.arena.intsAt(this.vertices.tree, this.loaded.vertexCount);
  }

  get gridPenalties(): Float64Array {
    return this.arena.realsAt(this.vertices.gridPenalties, this.loaded.vertexCount);
  }

  /** Edge to the number of measured trees that held it. */
  get uses(): Int32Array {
    return this.arena.intsAt(this.edges.uses, this.loaded.edgeCount);
  }

  /** Makes the loads the costs again, with a place of their own if they are to be changed. */
  unload(willChange: boolean): void {
    const { arena, edges, loaded } = this;
    edges.loads = edges.costs;
    if (!willChange) return;
    edges.loads = arena.reserve("loads", 8 * loaded.edgeCount);
    arena.bytes.copyWithin(edges.loads, edges.costs, edges.costs + 8 * loaded.edgeCount);
    arena.bytes.fill(0, edges.inTrees, edges.inTrees + loaded.edgeCount);
  }

  /** Weighs the edges under the penalties, which are in cost units. One that is beyond the grid is brought back. */
  weigh(penalties: Float64Array, scale: number): void {
    const { arena, vertices, edges, loaded } = this;
    const { kernels } = arena;
    arena.reals.set(penalties, vertices.penalties / 8);
    if (kernels.roundPenalties(penalties.length, vertices.penalties, scale, 2 * GRID_LIMIT, vertices.gridPenalties) > 0)
      penalties.set(arena.realsAt(vertices.penalties, penalties.length));
    kernels.weighEdges(loaded.edgeCount, edges.ends, edges.loads, vertices.gridPenalties, edges.weights);
  }

  /** Takes the lightest 1-tree that holds the fixed edges. False if the graph has none. */
  span(): boolean {
    const { arena, edges, vertices } = this;
    const { vertexCount, innerCount, forcedEdges } = this.loaded;
    const { reals } = arena;
    for (let index = 0; index < forcedEdges.length; index++) reals[edges.weights / 8 + forcedEdges[index]] = -Infinity;
    const { ends, weights, work } = edges;
    const { kernels } = arena;
    let size = kernels.spanningForest(vertexCount, innerCount, ends, weights, work, vertices.tree);
    if (size === TOO_HEAVY)
      size = kernels.spanningForest(vertexCount, innerCount, ends, this.rankEdges(), work, vertices.tree);
    return size === vertexCount - 2 && this.joinRoot();
  }

  /** Fills in each vertex's degree less 2. The totals are one object, refilled for every call. */
  measure(subgradient: Int32Array): TreeTotals {
    const { arena, vertices, totals } = this;
    const { vertexCount } = this.loaded;
    const { ends, costs, loads, inTrees, uses } = this.edges;
    const { tree, gridPenalties } = vertices;
    arena.kernels.measureTree(
      vertexCount,
      tree,
      ends,
      costs,
      loads,
      gridPenalties,
      vertices.subgradient,
      inTrees,
      uses,
      vertices.totals,
    );
    subgradient.set(arena.intsAt(vertices.subgradient, vertexCount));
    totals.cost = arena.reals[vertices.totals / 8];
    totals.penaltyTerm = arena.reals[vertices.totals / 8 + 1];
    totals.squaredNorm = arena.reals[vertices.totals / 8 + 2];
    totals.loadTerm = arena.reals[vertices.totals / 8 + 3];
    return totals;
  }

  /** A copy of the 1-tree after `span`. */
  tree(): EdgeBuffer {
    const { arena } = this;
    const count = this.loaded.vertexCount;
    const { tails, heads } = arena.scratch({ tails: 4 * count, heads: 4 * count });
    arena.kernels.pickEnds(count, this.vertices.tree, this.edges.ends, tails, heads);
    const tree = new EdgeBuffer(count);
    tree.append({ count, tails: arena.intsAt(tails, count), heads: arena.intsAt(heads, count) });
    return tree;
  }

  private place(graph: CandidateGraph): EdgeArrays {
    const { arena } = this;
    const { edgeCount, vertexCount, tails, heads } = graph;
    const costs = gridCosts(this.scope, graph.edges);
    const stored = arena.store("costs", costs);
    const edges = {
      ends: arena.reserve("ends", 8 * edgeCount),
      costs: stored,
      // Until something is loaded, they take no memory.
      loads: stored,
      weights: arena.store("weights", costs),
      inTrees: arena.reserve("in trees", edgeCount),
      uses: arena.reserve("uses", 4 * edgeCount),
      ...arena.scratch({ work: 24 * (edgeCount + vertexCount), ranks: 8 * edgeCount + 4 * MOST_DIGITS }),
    };
    const staged = arena.scratch({ tails, heads });
    arena.kernels.pairEnds(edgeCount, staged.tails, staged.heads, edges.ends);
    arena.intsAt(edges.uses, edgeCount).fill(0);
    return edges;
  }

  /** Small weights in the order of the real ones. Returns their address. */
  private rankEdges(): Address {
    const { ints, reals, kernels } = this.arena;
    const { weights, work, ranks } = this.edges;
    const { innerCount } = this.loaded;
    const rising = kernels.sortEdges(innerCount, weights, work, work + 16 * innerCount, ranks);
    for (let rank = 0; rank < innerCount; rank++) reals[ranks / 8 + ints[rising / 4 + rank]] = rank;
    return ranks;
  }

  private joinRoot(): boolean {
    const { reals, ints } = this.arena;
    const { innerCount, edgeCount, vertexCount } = this.loaded;
    const weights = this.edges.weights / 8;
    let first = -1;
    let second = -1;
    for (let edge = innerCount; edge < edgeCount; edge++) {
      if (first < 0 || reals[weights + edge] < reals[weights + first]) {
        second = first;
        first = edge;
      } else if (second < 0 || reals[weights + edge] < reals[weights + second]) second = edge;
    }
    ints[this.vertices.tree / 4 + vertexCount - 2] = first;
    ints[this.vertices.tree / 4 + vertexCount - 1] = second;
    return second >= 0;
  }
}
