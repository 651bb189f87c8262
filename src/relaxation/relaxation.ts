/**
 * The Lagrangian relaxation on the candidate graph: one call of `solve` is one iteration's 1-tree. Its value may be
 * too high, as the graph lacks edges, so it only steers the ascent and is never reported.
 */

import { lowerPenalties } from "../cuts/cut.js";
import { CutPool, type PooledCut } from "../cuts/pool.js";
import type { Arena } from "../kernels/arena.js";
import { copyOf, newInts, newReals } from "../matroid/basics/slab.js";
import type { StepCounts } from "../matroid/walks/base-walk.js";
import type { CandidateGraph } from "../tree/candidates/candidate-graph.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import { CountedTree } from "../tree/one-tree/counted-tree.js";
import type { OneTreeKernel } from "../tree/one-tree/one-tree-kernel.js";
import { Classes, type SecondClass } from "./classes.js";

/** The dual variables at one moment. */
export interface DualPoint {
  readonly penalties: Float64Array;
  readonly weights: Map<PooledCut, number>;
  readonly shifts: Float64Array | undefined;
}

/** What is still asked of a relaxation after its run. `lightest` is the least cost of a candidate, in grid units. */
export type FinalState = Pick<Relaxation, "graph" | "classes" | "steps"> & { readonly lightest: number };

export class Relaxation {
  /** In cost units, for the pool's border form. */
  readonly penalties: Float64Array;
  readonly pool: CutPool;
  /** The 2-quasi-greedy solver's steps so far. */
  readonly steps: StepCounts = { single: 0, double: 0, diagonal: 0 };
  /** Each vertex's degree in the latest 1-tree, less 2. */
  readonly subgradient: Int32Array;
  /** The latest 1-tree's Lagrangian value and plain cost, in grid units. */
  value: number = -Infinity;
  treeCost: number = 0.0;
  /** The sum of the squares of the subgradient: 0 for a tour. */
  squaredNorm: number = 0;
  /** In a trial: the candidates whose lightest a 1-tree takes before all others, and those that it takes last. */
  pins: { readonly wanted: readonly number[]; readonly unwanted: readonly number[] } | undefined;
  /** The 1-trees since `foldUsage`. */
  private treeCount: number = 0;
  /** The 1-trees since the cuts' weights were loaded, and those weights times the cuts' right sides. */
  private loadedTrees: number = 0;
  private solvedOn: CandidateGraph | undefined;
  private cutLimits: number = 0.5;
  private counted: CountedTree | undefined;
  private currentClasses: Classes | undefined;

  constructor(
    readonly model: Model,
    private readonly kernel: OneTreeKernel,
    /** For the loops that cannot pause. */
    private readonly checkClock?: () => void,
  ) {
    this.penalties = newReals(model.size);
    this.subgradient = newInts(model.size);
    this.pool = new CutPool(kernel.arena);
  }

  get graph(): CandidateGraph {
    return this.kernel.graph;
  }

  set graph(graph: CandidateGraph) {
    this.kernel.graph = graph;
    this.treeCount = 0;
    this.loadedTrees = 0;
    this.counted = undefined;
  }

  get arena(): Arena {
    return this.kernel.arena;
  }

  get finalState(): FinalState {
    const { graph, classes, steps } = this;
    const { costs } = this.kernel.edges;
    let lightest = Infinity;
    for (let edge = 0; edge < costs.length; edge++) if (costs[edge] < lightest) lightest = costs[edge];
    return { graph, classes, steps, lightest };
  }

  /** The penalties of the latest 1-tree. The view lasts only until the next one. */
  get gridPenalties(): Float64Array {
    return this.kernel.vertices.gridPenalties;
  }

  /** A copy of the candidates' weights in the latest 1-tree. */
  get weights(): Float64Array {
    return this.kernel.edges.weights.slice();
  }

  get classes(): Classes | undefined {
    return this.currentClasses;
  }

  /** The old special vertex's dual value stays, as part of its penalty. */
  set classes(classes: Classes | undefined) {
    const old = this.currentClasses;
    for (const [vertex, index] of old?.classAt ?? [])
      this.penalties[vertex] += (old?.shifts[index] ?? 0) / this.model.scale;
    this.currentClasses = classes;
    this.counted = undefined;
  }

  /** From now on, every 1-tree has degree 2 at the special vertices and keeps the second class's count. */
  count(special: readonly number[], second: SecondClass | undefined, areApart?: boolean): Classes {
    const classes = new Classes(special, second, this.steps, areApart);
    this.classes = classes;
    return classes;
  }

  /**
   * False if the candidate graph has no 1-tree that keeps the classes' limits. `sameCuts` promises that the pool and
   * its weights are as they were for the last one.
   */
  solve(sameCuts: boolean = false): boolean {
    const { kernel, pool, classes, model } = this;
    if (classes && !this.counted) this.releaseNeighbours(classes);
    if (!sameCuts || this.loadedTrees === 0) {
      kernel.arena.kernels.unload(pool.cuts.length > 0);
      this.cutLimits = pool.addWeights(kernel, model.scale);
      this.loadedTrees = 0;
    }
    kernel.weigh(this.penalties, model.scale);
    if (this.pins) {
      const { weights } = kernel.edges;
      const decisive = 4 * model.greatestCost * model.scale + 1;
      const { wanted } = this.pins;
      if (wanted.length > 0)
        weights[wanted.reduce((best, edge) => (weights[edge] < weights[best] ? edge : best))] -= Math.ceil(decisive);
      for (const edge of this.pins.unwanted) weights[edge] += Math.ceil(decisive);
    }
    if (classes) this.counted ??= new CountedTree(kernel.graph, classes, this.checkClock);
    if (!(this.counted ? this.counted.solve(kernel) : kernel.span()))
      return this.releaseFaulty() && this.solve(sameCuts);
    const { cost, loadTerm, penaltyTerm, squaredNorm } = kernel.measure(this.subgradient);
    this.solvedOn = kernel.graph;
    this.treeCount++;
    this.loadedTrees++;
    this.treeCost = cost;
    this.squaredNorm = squaredNorm;
    this.value = cost + penaltyTerm + (loadTerm - this.cutLimits);
    return true;
  }

  /** Replaces the counts by their dual values, under which 1-trees are far quicker to find. A user's class stays. */
  relaxCounts(unit: number): void {
    const { second, shifts } = this.classes ?? {};
    if (!shifts || !second || second.blossoms.length === 0) return;
    const weight = Math.max(0, shifts[2]) / (2 * this.model.scale);
    this.classes = undefined;
    for (const blossom of second.blossoms) {
      this.pool.add(blossom, unit).weight += weight;
      lowerPenalties(this.penalties, blossom, -weight);
    }
  }

  /** An edge between two special vertices would be in two classes. */
  private releaseNeighbours(classes: Classes): void {
    const { tails, heads } = this.graph;
    for (let edge = 0; classes.shifts.length > 3 && edge < tails.length; edge++) {
      const [first = 0, second = 0] = [classes.classAt.get(tails[edge]), classes.classAt.get(heads[edge])];
      if (first > 0 && second > 0) this.release(classes, first > second ? tails[edge] : heads[edge]);
    }
  }

  /** Where the candidates cannot keep all counts, further special vertices give way. False if there is none. */
  private releaseFaulty(): boolean {
    const { classes, counted } = this;
    const further = [...(classes?.classAt ?? [])].filter(([, index]) => index > 2);
    const [vertex] = further.find(([, index]) => index === counted?.faulty) ?? further.at(-1) ?? [];
    if (classes && vertex !== undefined) this.release(classes, vertex);
    return vertex !== undefined;
  }

  private release(classes: Classes, vertex: number): void {
    this.penalties[vertex] += classes.release(vertex) / this.model.scale;
    this.counted = undefined;
  }

  /** Sets the cuts' violations, on average over the 1-trees that had their present weights. */
  measureCuts(): void {
    this.pool.measure(this.kernel, this.loadedTrees || 1);
  }

  save(): DualPoint {
    const weights = new Map<PooledCut, number>();
    for (const pooled of this.pool.cuts) if (pooled.weight > 0) weights.set(pooled, pooled.weight);
    return { penalties: copyOf(this.penalties), weights, shifts: this.classes?.shifts.slice() };
  }

  /** The classes must be those of the saved moment. Cuts that have left the pool since then come back. */
  restore({ penalties, weights, shifts }: DualPoint): void {
    this.penalties.set(penalties);
    for (const pooled of this.pool.cuts) pooled.weight = 0;
    for (const [saved, weight] of weights) this.pool.revive(saved).weight = weight;
    if (shifts) this.classes?.shifts.set(shifts);
  }

  /** False once the candidates have changed, as the kernel knows a tree's edges by their positions among those. */
  get hasTree(): boolean {
    return this.solvedOn === this.kernel.graph;
  }

  /** The latest 1-tree. */
  tree(): EdgeBuffer {
    return this.kernel.tree();
  }

  /** Blends the 1-trees since the last call into the graph's usage, of which the share `memory` stays. */
  foldUsage(memory: number): void {
    const { treeCount } = this;
    const { uses } = this.kernel.edges;
    const { usage } = this.graph;
    if (treeCount === 0) return;
    for (let edge = 0; edge < usage.length; edge++)
      usage[edge] = memory * usage[edge] + ((1 - memory) * uses[edge]) / treeCount;
    this.forgetUses();
  }

  forgetUses(): void {
    this.kernel.edges.uses.fill(0);
    this.treeCount = 0;
  }
}
