/**
 * The Lagrangian relaxation on the candidate graph: one call of `solve` is one iteration's 1-tree. Its value may be
 * too high, as the graph lacks edges, so it only steers the ascent and is never reported.
 */
import { CutPool, type PooledCut } from "../cuts/pool.js";
import type { StepCounts } from "../matroid/base-walk.js";
import type { CandidateGraph } from "../tree/candidate-graph.js";
import { CountedTree } from "../tree/counted-tree.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import { GRID_LIMIT, type Model } from "../tree/model.js";
import { OneTreeKernel } from "../tree/one-tree-kernel.js";
import { Classes, type SecondClass } from "./classes.js";

/** Adding and subtracting this rounds a double to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;

/** The arrays that depend on the size alone, which a workspace keeps from call to call. */
export class RelaxationBuffers {
  readonly kernel: OneTreeKernel;
  readonly gridPenalties: Float64Array;
  readonly subgradient: Int32Array;

  constructor(size: number) {
    this.kernel = new OneTreeKernel(size);
    this.gridPenalties = new Float64Array(size);
    this.subgradient = new Int32Array(size);
  }
}

/** The dual variables at one moment. */
export interface DualPoint {
  readonly penalties: Float64Array;
  readonly weights: Map<PooledCut, number>;
  readonly shifts: Float64Array | undefined;
}

export class Relaxation {
  /** In cost units, for the pool's border form. */
  readonly penalties: Float64Array;
  readonly pool: CutPool;
  /** The 2-quasi-greedy solver's steps so far. */
  readonly steps: StepCounts = { single: 0, double: 0, diagonal: 0 };
  /** The penalties of the latest 1-tree, and each vertex's degree in it less 2. */
  readonly gridPenalties: Float64Array;
  readonly subgradient: Int32Array;
  /** The latest 1-tree's Lagrangian value and plain cost, in grid units. */
  value: number = -Infinity;
  treeCost: number = 0.0;
  /** The sum of the squares of the subgradient: 0 for a tour. */
  squaredNorm: number = 0;
  /** Edge to the number of 1-trees that held it since `foldUsage`. */
  private uses: Int32Array = new Int32Array(0);
  private treeCount: number = 0;
  private readonly kernel: OneTreeKernel;
  private weights: Float64Array = new Float64Array(0);
  private inTree: Uint8Array = new Uint8Array(0);
  private counted: CountedTree | undefined;
  private currentClasses: Classes | undefined;

  constructor(
    readonly model: Model,
    private currentGraph: CandidateGraph,
    buffers: RelaxationBuffers,
  ) {
    this.penalties = new Float64Array(model.size);
    this.pool = new CutPool(model.size);
    this.kernel = buffers.kernel;
    this.gridPenalties = buffers.gridPenalties;
    this.subgradient = buffers.subgradient;
    this.graph = currentGraph;
  }

  get graph(): CandidateGraph {
    return this.currentGraph;
  }

  set graph(graph: CandidateGraph) {
    this.currentGraph = graph;
    this.weights = new Float64Array(graph.edgeCount);
    this.inTree = new Uint8Array(graph.edgeCount);
    this.uses = new Int32Array(graph.edgeCount);
    this.treeCount = 0;
    this.counted = undefined;
  }

  get classes(): Classes | undefined {
    return this.currentClasses;
  }

  /** The old special vertex's dual value stays, as part of its penalty. */
  set classes(classes: Classes | undefined) {
    const old = this.currentClasses;
    for (const vertex of old?.special ?? []) this.penalties[vertex] += (old?.shifts[1] ?? 0) / this.model.scale;
    this.currentClasses = classes;
    this.counted = undefined;
  }

  /** From now on, every 1-tree has degree 2 at the special vertices and keeps the second class's count. */
  count(special: readonly number[], second: SecondClass | undefined): Classes {
    const classes = new Classes(special, second, this.steps);
    this.classes = classes;
    return classes;
  }

  /** False if the candidate graph has no 1-tree that keeps the classes' limits. */
  solve(): boolean {
    const { graph, weights, kernel, pool, classes } = this;
    this.roundPenalties();
    this.addPenalties();
    pool.addWeights(graph, weights, this.model.scale);
    const { forcedEdges } = graph;
    for (let index = 0; index < forcedEdges.length; index++) weights[forcedEdges[index]] = -Infinity;
    if (classes) this.counted ??= new CountedTree(graph, weights, classes);
    if (!(this.counted ? this.counted.solve(kernel) : kernel.solve(graph, weights))) return false;
    this.measureTree();
    if (pool.cuts.length > 0) {
      const { inTree } = this;
      const { treeEdges } = kernel;
      inTree.fill(0);
      for (let index = 0; index < treeEdges.length; index++) inTree[treeEdges[index]] = 1;
      this.value += pool.measure(inTree);
    }
    return true;
  }

  save(): DualPoint {
    const weights = new Map<PooledCut, number>();
    for (const pooled of this.pool.cuts) if (pooled.weight > 0) weights.set(pooled, pooled.weight);
    return { penalties: this.penalties.slice(), weights, shifts: this.classes?.shifts.slice() };
  }

  /** The classes must be those of the saved moment. Cuts that have left the pool since then come back. */
  restore({ penalties, weights, shifts }: DualPoint): void {
    this.penalties.set(penalties);
    for (const pooled of this.pool.cuts) pooled.weight = 0;
    for (const [saved, weight] of weights) this.pool.revive(saved).weight = weight;
    if (shifts) this.classes?.shifts.set(shifts);
  }

  /** The latest 1-tree. */
  tree(): EdgeBuffer {
    const { tails, heads } = this.graph;
    const tree = new EdgeBuffer(this.model.size);
    for (const edge of this.kernel.treeEdges) tree.add(tails[edge], heads[edge], 0);
    return tree;
  }

  /** Blends the 1-trees since the last call into the graph's usage, of which the share `memory` stays. */
  foldUsage(memory: number): void {
    const { uses, treeCount } = this;
    const { usage } = this.graph;
    if (treeCount === 0) return;
    for (let edge = 0; edge < usage.length; edge++)
      usage[edge] = memory * usage[edge] + ((1 - memory) * uses[edge]) / treeCount;
    this.forgetUses();
  }

  forgetUses(): void {
    this.uses.fill(0);
    this.treeCount = 0;
  }

  private roundPenalties(): void {
    const { penalties, gridPenalties } = this;
    const { scale } = this.model;
    for (let vertex = 0; vertex < penalties.length; vertex++) {
      let scaled = penalties[vertex] * scale;
      if (!(Math.abs(scaled) <= 2 * GRID_LIMIT)) {
        scaled = (Math.sign(scaled) || 0) * 2 * GRID_LIMIT;
        penalties[vertex] = scaled / scale;
      }
      gridPenalties[vertex] = scaled + ROUNDER - ROUNDER;
    }
  }

  private addPenalties(): void {
    const { weights, gridPenalties } = this;
    const { tails, heads, costs } = this.graph;
    for (let edge = 0; edge < weights.length; edge++) {
      weights[edge] = costs[edge] + gridPenalties[tails[edge]] + gridPenalties[heads[edge]];
    }
  }

  private measureTree(): void {
    const { subgradient, gridPenalties, uses } = this;
    const { tails, heads, costs } = this.graph;
    const { treeEdges } = this.kernel;
    subgradient.fill(-2);
    let treeCost = 0;
    for (let index = 0; index < treeEdges.length; index++) {
      const edge = treeEdges[index];
      subgradient[tails[edge]]++;
      subgradient[heads[edge]]++;
      uses[edge]++;
      treeCost += costs[edge];
    }
    let penaltyTerm = 0;
    let squaredNorm = 0;
    for (let vertex = 0; vertex < subgradient.length; vertex++) {
      const excess = subgradient[vertex];
      penaltyTerm += excess * gridPenalties[vertex];
      squaredNorm += excess * excess;
    }
    this.treeCount++;
    this.treeCost = treeCost;
    this.squaredNorm = squaredNorm;
    this.value = treeCost + penaltyTerm;
  }
}
