/** The lightest 1-tree of a candidate graph that stays in the arena: Boruvka's forest, and the root's two edges. */
import type { Arena } from "./arena.js";
import type { CandidateGraph } from "./candidate-graph.js";
import type { Address } from "./kernels/machine.js";
import { GRID_LIMIT } from "./model.js";

export interface TreeTotals {
  /** In grid units: the tree's plain cost, and the penalties times the subgradient. */
  cost: number;
  penaltyTerm: number;
  /** The sum of the squares of the subgradient: 0 for a tour. */
  squaredNorm: number;
}

type VertexArrays = Record<"penalties" | "gridPenalties" | "subgradient" | "tree" | "totals", Address>;
type EdgeArrays = Record<"ends" | "costs" | "numbers" | "weights" | "inTree" | "uses" | "work", Address>;

export class OneTreeKernel {
  private readonly vertices: VertexArrays;
  private edges: EdgeArrays;
  private readonly totals: TreeTotals = { cost: 0.5, penaltyTerm: 0.5, squaredNorm: 0.5 };

  constructor(
    readonly arena: Arena,
    private loaded: CandidateGraph,
  ) {
    const size = loaded.vertexCount;
    this.vertices = {
      penalties: arena.reserve("penalties", 8 * size),
      gridPenalties: arena.reserve("grid penalties", 8 * size),
      subgradient: arena.reserve("subgradient", 4 * size),
      tree: arena.reserve("tree", 4 * size),
      totals: arena.reserve("totals", 24),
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

  /** The addresses of the edges' weights, and of a byte for each that marks the measured tree. */
  get addresses(): Pick<EdgeArrays, "weights" | "inTree"> {
    return this.edges;
  }

  /** This view and the following ones last until the arena is next asked for room. */
  get weights(): Float64Array {
    return this.arena.realsAt(this.edges.weights, this.loaded.edgeCount);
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

  /** Weighs the edges under the penalties, which are in cost units. One that is beyond the grid is brought back. */
  weigh(penalties: Float64Array, scale: number): void {
    const { arena, vertices, edges, loaded } = this;
    const { kernels } = arena;
    arena.reals.set(penalties, vertices.penalties / 8);
    if (kernels.roundPenalties(penalties.length, vertices.penalties, scale, 2 * GRID_LIMIT, vertices.gridPenalties) > 0)
      penalties.set(arena.realsAt(vertices.penalties, penalties.length));
    kernels.weighEdges(loaded.edgeCount, edges.ends, edges.costs, vertices.gridPenalties, edges.weights);
  }

  /** Takes the lightest 1-tree that holds the fixed edges. False if the graph has none. */
  span(): boolean {
    const { arena, edges, vertices } = this;
    const { vertexCount, innerCount, forcedEdges } = this.loaded;
    const { reals } = arena;
    for (let index = 0; index < forcedEdges.length; index++) reals[edges.weights / 8 + forcedEdges[index]] = -Infinity;
    const { ends, weights, numbers, work } = edges;
    const size = arena.kernels.spanningForest(vertexCount, innerCount, ends, weights, numbers, work, vertices.tree);
    return size === vertexCount - 2 && this.joinRoot();
  }

  /** Fills in each vertex's degree less 2. The totals are one object, refilled for every call. */
  measure(subgradient: Int32Array): TreeTotals {
    const { arena, vertices, totals } = this;
    const { vertexCount, edgeCount } = this.loaded;
    const { ends, costs, inTree, uses } = this.edges;
    const { tree, gridPenalties } = vertices;
    arena.kernels.measureTree(
      vertexCount,
      edgeCount,
      tree,
      ends,
      costs,
      gridPenalties,
      vertices.subgradient,
      inTree,
      uses,
      vertices.totals,
    );
    subgradient.set(arena.intsAt(vertices.subgradient, vertexCount));
    totals.cost = arena.reals[vertices.totals / 8];
    totals.penaltyTerm = arena.reals[vertices.totals / 8 + 1];
    totals.squaredNorm = arena.reals[vertices.totals / 8 + 2];
    return totals;
  }

  private place({ edgeCount, vertexCount, tails, heads, costs }: CandidateGraph): EdgeArrays {
    const { arena } = this;
    const edges = {
      ends: arena.reserve("ends", 8 * edgeCount),
      costs: arena.store("costs", costs),
      numbers: arena.reserve("numbers", 4 * edgeCount),
      weights: arena.store("weights", costs),
      inTree: arena.reserve("in tree", edgeCount),
      uses: arena.reserve("uses", 4 * edgeCount),
      ...arena.scratch({ work: 20 * (edgeCount + vertexCount) + 64 }),
    };
    const [ends, numbers] = [arena.intsAt(edges.ends, 2 * edgeCount), arena.intsAt(edges.numbers, edgeCount)];
    for (let edge = 0; edge < edgeCount; edge++) {
      ends[2 * edge] = tails[edge];
      ends[2 * edge + 1] = heads[edge];
      numbers[edge] = edge;
    }
    arena.intsAt(edges.uses, edgeCount).fill(0);
    return edges;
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
