/** Turns the relaxation's present duals into a bound over all edges, keeps the best, and repairs the candidates. */
import { CandidateGraph } from "../tree/candidate-graph.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { EdgeWeights } from "../tree/edge-weights.js";
import { GRID_LIMIT } from "../tree/model.js";
import { type PricedTree, type PricingScope, priceOneTree } from "../tree/pricing.js";
import type { Budget } from "./budget.js";
import type { Classes } from "./classes.js";
import { type Duals, exactValue, gatherDuals, weightsOf, withinExactRange } from "./duals.js";
import type { Relaxation } from "./relaxation.js";

/** Work that pauses now and then, so that a caller can serve its event loop. */
export type Work<Result> = Generator<void, Result>;

export interface Certified {
  readonly duals: Duals;
  readonly weights: EdgeWeights;
  /** The exact value in grid units. */
  readonly numerator: bigint;
  readonly priced: PricedTree;
  /** A lightest 1-tree. Among ties, it is one that keeps the classes' limits where the solver found such. */
  readonly tree: EdgeBuffer;
  readonly classes: Classes | undefined;
}

/** Alpha-nearest edges per vertex, its tree edges included. */
const WIDTH = 6;
/** A candidate stays while it is in this share of the recent 1-trees. */
const LEAST_USAGE = 0.002;
/** Outweighs any difference of two costs. */
const DECISIVE_SHIFT = 4 * GRID_LIMIT;

export class Certifier {
  best: Certified | undefined;
  /** Edges that make the classes' limits reachable, if they are. */
  private anchors: EdgeBuffer = new EdgeBuffer(0);
  private anchoredFor: Classes | undefined;

  /** If `complete`, the candidate graph holds every edge that may be used, and never changes. */
  constructor(
    readonly scope: PricingScope,
    readonly complete: boolean,
    private readonly budget: Budget,
  ) {}

  /**
   * Prices `duals` over all edges. Undefined if there is no 1-tree or, once there is a bound, no time. Candidates are
   * the edges with an alpha below `reach`.
   */
  *evaluate(duals: Duals, guess: EdgeBuffer, reach: number): Work<Certified | undefined> {
    const { model } = this.scope;
    const startedAt = performance.now();
    const safe = withinExactRange(duals);
    const weights = weightsOf(model, safe);
    const pricing = priceOneTree(this.scope, { weights, guess, width: WIDTH, reach, complete: this.complete });
    let step = pricing.next();
    for (; !step.done; step = pricing.next()) {
      if (this.best && this.budget.isOverdue()) return undefined;
      if (this.budget.isPauseDue()) yield;
    }
    const priced = step.value;
    if (!priced) return undefined;
    const numerator = exactValue(model, safe, weights, priced.tree);
    this.budget.notePricing(performance.now() - startedAt);
    return { duals: safe, weights, numerator, priced, tree: priced.tree, classes: undefined };
  }

  /** Certifies the duals of the relaxation's latest 1-tree, and gives it a new graph. With a `reach` of 0 it does that only where exact counts need more edges. */
  *certify(relaxation: Relaxation, reach: number): Work<Certified | undefined> {
    const { gridPenalties, pool, classes, value } = relaxation;
    const guess = relaxation.tree();
    const evaluated = yield* this.evaluate(gatherDuals(gridPenalties, pool.cuts, classes), guess, reach);
    if (!evaluated) return undefined;
    const { model } = this.scope;
    const confirmed = exactValue(model, evaluated.duals, evaluated.weights, guess) === evaluated.numerator;
    const certified = { ...evaluated, classes, tree: confirmed ? guess : evaluated.tree };
    const lostValue = classes !== undefined && !confirmed && Number(certified.numerator) < value;
    if (!this.complete && (reach > 0 || lostValue))
      relaxation.graph = this.graphAround(certified.priced, relaxation.graph, reach === 0);
    return certified;
  }

  record(certified: Certified): void {
    if (!this.best || certified.numerator >= this.best.numerator) this.best = certified;
  }

  /** The priced tree, its candidates, and the edges of `old` that are in use, or all of them. */
  graphAround(
    { tree, candidates }: PricedTree,
    old: CandidateGraph | undefined,
    keepAll: boolean = false,
  ): CandidateGraph {
    const offered = new EdgeBuffer(
      candidates.count +
        tree.count +
        this.anchors.count +
        (old?.edgeCount ?? 0) +
        this.scope.restrictions.forced.length,
    );
    for (const { tails, heads, count } of [tree, candidates, this.anchors]) {
      for (let edge = 0; edge < count; edge++) offered.add(tails[edge], heads[edge], 0);
    }
    for (let edge = 0; old && edge < old.edgeCount; edge++) {
      if (keepAll || old.usage[edge] >= LEAST_USAGE) offered.add(old.tails[edge], old.heads[edge], old.usage[edge]);
    }
    const { model, root, restrictions } = this.scope;
    return new CandidateGraph(model, root, restrictions, offered);
  }

  /**
   * For when the candidates cannot meet the classes' limits. The counts that 1-trees can have are fixed by the least
   * count of each union of classes, so with one extreme tree for each union the candidates reach them all. False if
   * that was done already, which proves that no 1-tree at all meets the limits.
   */
  *widen(relaxation: Relaxation): Work<boolean> {
    const { classes, graph } = relaxation;
    if (!classes || this.complete || classes === this.anchoredFor) return false;
    this.anchoredFor = classes;
    const zero = new Float64Array(graph.vertexCount);
    for (const signs of [
      [0, 1, 0],
      [0, 0, 1],
      [0, 1, 1],
      [0, -1, 0],
      [0, 0, -1],
      [0, -1, -1],
    ]) {
      const shifts = Float64Array.from(signs, (sign: number): number => sign * DECISIVE_SHIFT);
      const weights = weightsOf(this.scope.model, gatherDuals(zero, [], { ...classes, shifts }));
      const priced = yield* priceOneTree(this.scope, {
        weights,
        guess: new EdgeBuffer(0),
        width: WIDTH,
        reach: 0,
        complete: false,
      });
      if (!priced) return false;
      for (let edge = 0; edge < priced.tree.count; edge++)
        this.anchors.add(priced.tree.tails[edge], priced.tree.heads[edge], 0);
      relaxation.graph = this.graphAround(priced, relaxation.graph, true);
    }
    return true;
  }
}
