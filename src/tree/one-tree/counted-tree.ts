/**
 * The 2-quasi-greedy solver on the candidate graph: the lightest 1-tree whose classes keep their limits.
 *
 * A greedy 1-tree under any shifts of the classes' weights is optimal for its own counts. Starting from the one under
 * the previous dual values leaves only a few exchanges to make, and these then enforce the counts exactly. Where very
 * many would be left, as at the start with a hundred salesmen, a search on the shifts comes first.
 */

import { GRID_LIMIT } from "../../kernels/trees/listed-edges.js";
import { GraphExchanges } from "../../matroid/kinds/graph-exchanges.js";
import type { Move, Stepper } from "../../matroid/walks/base-walk.js";
import { BaseWalk, type StepCounts } from "../../matroid/walks/base-walk.js";
import {
  type CountLimits,
  descendWithinLimits,
  fitShifts,
  LIMITS_MET,
  reachLimits,
} from "../../matroid/walks/count-limits.js";
import type { CandidateGraph } from "../candidates/candidate-graph.js";
import type { OneTreeKernel } from "./one-tree-kernel.js";

export interface TreeClasses {
  readonly limits: CountLimits;
  /** Class to its dual value in grid units. The solver keeps these up to date. */
  readonly shifts: Float64Array;
  /** The solver adds its steps to these. */
  readonly steps: StepCounts;
  classOf(u: number, v: number): number;
}

/** An exchange takes as long as some ten greedy 1-trees. From so many on, the shifts are searched until few are left. */
const [MANY_STEPS, FEW_STEPS] = [24, 2];
const [FIRST_STRIDE, STRIDE_GROWTH] = [2 ** 20, 8];

export class CountedTree {
  /** The class whose limit the latest walk could not meet. */
  faulty: number = LIMITS_MET;
  private readonly walk: BaseWalk;
  private readonly stepper: Stepper;
  /** The edges outside class 0, and their weights while the kernel sees them shifted. */
  private readonly classed: Int32Array;
  private readonly unshifted: Float64Array;

  constructor(
    graph: CandidateGraph,
    private readonly counts: TreeClasses,
    /** Called before each exchange. It may throw. */
    checkClock: () => void = () => undefined,
  ) {
    const classes = new Uint16Array(graph.edgeCount);
    const classed: number[] = [];
    for (let edge = 0; edge < classes.length; edge++) {
      classes[edge] = counts.classOf(graph.tails[edge], graph.heads[edge]);
      if (classes[edge] > 0) classed.push(edge);
    }
    this.classed = Int32Array.from(classed);
    this.unshifted = new Float64Array(classed.length);
    const classCount = counts.shifts.length;
    const state = {
      weights: new Float64Array(classes.length),
      classes,
      classCount,
      inBase: new Uint8Array(classes.length),
    };
    this.walk = new BaseWalk(state, new GraphExchanges(graph, graph.root), counts.steps);
    const { walk } = this;
    this.stepper = {
      counts: walk.counts,
      lightestMove(from: readonly number[], to: readonly number[]): Move | undefined {
        checkClock();
        return walk.lightestMove(from, to);
      },
      make: (move) => walk.make(move),
    };
  }

  /** Class to its count in the latest 1-tree. */
  get reached(): Int32Array {
    return this.walk.counts;
  }

  /** Leaves the 1-tree in the kernel's `treeEdges`. False if no 1-tree of the graph keeps the limits. */
  solve(kernel: OneTreeKernel): boolean {
    const { walk, stepper } = this;
    const { inBase } = walk.state;
    const { limits, shifts } = this.counts;
    const [treeEdges, weights] = [kernel.vertices.edges, kernel.edges.weights];
    if (!this.spanShifted(kernel)) return false;
    if (limits.least.every((_, index) => this.surplusOf(index) === 0)) return true;
    for (const index of shifts.keys()) if (Math.abs(this.surplusOf(index)) >= MANY_STEPS) this.aim(kernel, index);
    walk.state.weights.set(weights);
    this.faulty = reachLimits(stepper, limits);
    if (this.faulty !== LIMITS_MET) return false;
    descendWithinLimits(stepper, limits);
    fitShifts(walk, limits, shifts);
    for (let edge = 0, size = 0; size < treeEdges.length; edge++) {
      treeEdges[size] = edge;
      size += inBase[edge];
    }
    return true;
  }

  /** Starts the walk at the greedy 1-tree under the shifts. False if the graph has none. */
  private spanShifted(kernel: OneTreeKernel): boolean {
    const { walk, classed, unshifted } = this;
    const { classes, inBase } = walk.state;
    const { shifts } = this.counts;
    const [treeEdges, weights] = [kernel.vertices.edges, kernel.edges.weights];
    for (let index = 0; index < classed.length; index++) {
      unshifted[index] = weights[classed[index]];
      weights[classed[index]] += shifts[classes[classed[index]]];
    }
    const spans = kernel.span();
    for (let index = 0; index < classed.length; index++)
      if (weights[classed[index]] > -Infinity) weights[classed[index]] = unshifted[index];
    if (!spans) return false;
    inBase.fill(0);
    for (let index = 0; index < treeEdges.length; index++) inBase[treeEdges[index]] = 1;
    walk.restart();
    return true;
  }

  /** A class's surplus falls as its shift rises. So the shift strides on until that changes its sign, and is then bisected. */
  private aim(kernel: OneTreeKernel, index: number): void {
    const { shifts } = this.counts;
    const [start, sign] = [shifts[index], Math.sign(this.surplusOf(index))];
    const surplusAt = (distance: number): number => {
      shifts[index] = start + sign * distance;
      this.spanShifted(kernel);
      return sign * this.surplusOf(index);
    };
    let [near, far] = [0, Infinity];
    while (far - near > 1) {
      const distance = far < Infinity ? Math.floor((near + far) / 2) : STRIDE_GROWTH * near || FIRST_STRIDE;
      // No shift gets there, and the exchanges will show whether anything does.
      if (distance > 4 * GRID_LIMIT) return void surplusAt(0);
      const surplus = surplusAt(distance);
      if (Math.abs(surplus) <= FEW_STEPS) return;
      [near, far] = surplus > 0 ? [distance, far] : [near, distance];
    }
  }

  /** By how much the count misses complementary slackness: to be inside its limits, and at the one that its shift pushes against. */
  private surplusOf(index: number): number {
    const { limits, shifts } = this.counts;
    const count = this.walk.counts[index];
    const least = shifts[index] > 0 ? limits.most[index] : limits.least[index];
    const most = shifts[index] < 0 ? limits.least[index] : limits.most[index];
    return count > most ? count - most : count < least ? count - least : 0;
  }
}
