/** Turns dual values into an exact value over all edges, and builds candidate graphs from what that shows. */
import { CandidateGraph } from "../tree/candidates/candidate-graph.js";
import type { EdgeWeights } from "../tree/candidates/edge-weights.js";
import { EdgeBuffer, type Edges } from "../tree/edge-buffer.js";
import { type PricedTree, type PricingScope, priceOneTree } from "../tree/pricing/pricing.js";
import type { Work } from "../tree/work.js";
import type { Classes } from "./classes.js";
import { type Duals, exactValue, weightsOf, withinExactRange } from "./duals.js";
import { edgePrices } from "./reduced-costs.js";

export interface Certified {
  readonly duals: Duals;
  readonly weights: EdgeWeights;
  /** The exact value in grid units. */
  readonly numerator: bigint;
  readonly priced: Omit<PricedTree, "candidates">;
  /** A lightest 1-tree. Among ties, it is one that keeps the classes' limits where the solver found such. */
  readonly tree: EdgeBuffer;
  readonly classes: Classes | undefined;
}

/** The candidates are large, and so are kept apart from what `BestKnown` keeps. */
export interface Evaluation {
  readonly certified: Certified;
  readonly candidates: Edges;
}

/** Alpha-nearest edges per vertex, its tree edges included. One less saves a tenth of the memory, and misleads more. */
const WIDTH = 6;
const NARROW_WIDTH = 5;
/**
 * A candidate stays while it is in this share of the recent 1-trees. Setting idle ones aside between pricings does not pay:
 * the ascent is misled more often, and prices more.
 */
const LEAST_USAGE = 0.002;

export class ExactPricer {
  /** Edges that every later graph holds. */
  private readonly anchors: EdgeBuffer = new EdgeBuffer(0);
  /** The candidates are all the listed edges. The first graph may settle for fewer. */
  isComplete: boolean;

  /** `listed` holds every edge that may be used, if the call lists them. */
  constructor(
    readonly scope: PricingScope,
    readonly listed: EdgeBuffer | undefined,
    private readonly savesMemory: boolean = false,
  ) {
    this.isComplete = listed !== undefined;
  }

  /** Prices `duals` over all edges. Undefined if there is no 1-tree. Candidates have an alpha below `reach`. */
  *evaluate(duals: Duals, guess: EdgeBuffer, reach: number): Work<Evaluation | undefined> {
    const { listed, scope } = this;
    const safe = withinExactRange(duals);
    const weights = weightsOf(scope.model.scale, safe);
    const width = this.savesMemory ? NARROW_WIDTH : WIDTH;
    const request = { weights, guess: listed ?? guess, width, reach, complete: listed !== undefined };
    const found = yield* priceOneTree(scope, request);
    if (!found) return undefined;
    const { candidates, ...priced } = found;
    const numerator = exactValue(scope, safe, weights, priced.tree);
    const certified = { duals: safe, weights, numerator, priced, tree: priced.tree, classes: undefined };
    const needsPicking = listed && !this.isComplete && reach > 0;
    return { certified, candidates: needsPicking ? this.within(reach, listed, certified) : candidates };
  }

  private within(reach: number, { count, tails, heads }: Edges, certified: Certified): Edges {
    const { reducedCost } = edgePrices(this.scope, certified, reach);
    const near = new EdgeBuffer(2 * this.scope.model.size);
    for (let edge = 0; edge < count; edge++)
      if (reducedCost(tails[edge], heads[edge]) < reach) near.add(tails[edge], heads[edge], 0);
    return near;
  }

  anchor({ count, tails, heads }: Edges): void {
    this.anchors.append({ count, tails, heads });
  }

  withAnchors(graph: CandidateGraph): CandidateGraph {
    return new CandidateGraph(this.scope, [this.anchors], graph);
  }

  /** The priced tree, its candidates, and the edges of `old` that are in use, or all of them. */
  *graphAround(
    { certified: { tree }, candidates }: Evaluation,
    old: CandidateGraph | undefined,
    keepAll: boolean,
  ): Work<CandidateGraph> {
    const offered: Edges[] = [tree, candidates, this.anchors];
    yield;
    return new CandidateGraph(this.scope, offered, old, keepAll ? 0 : LEAST_USAGE);
  }
}
