/**
 * The ascent's oracle. It gives the lightest 1-tree at the present duals: quickly on the candidate edges, as an estimate,
 * or through the exact pricer on all edges, as a bound.
 */
import { GRID_LIMIT } from "../kernels/trees/listed-edges.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Work } from "../tree/work.js";
import type { Discoveries } from "./best-known.js";
import type { Classes } from "./classes.js";
import { type Duals, exactValue, gatherDuals, weightsOf } from "./duals.js";
import type { Certified, ExactPricer } from "./exact-pricer.js";
import type { Relaxation } from "./relaxation.js";

/** Outweighs any difference of two costs. */
const DECISIVE_SHIFT = 4 * GRID_LIMIT;
/** Each union of the two classes, pressed down and up. */
const DIRECTIONS = [
  [0, 1, 0],
  [0, 0, 1],
  [0, 1, 1],
  [0, -1, 0],
  [0, 0, -1],
  [0, -1, -1],
];

export class TreeOracle {
  private widenedFor: Classes | undefined;

  constructor(
    readonly relaxation: Relaxation,
    private readonly pricer: ExactPricer,
    private readonly discoveries: Discoveries,
    private readonly isTour: (edges: EdgeBuffer) => boolean,
  ) {}

  /** The candidates are all the usable edges, so their 1-trees cannot mislead. */
  get isComplete(): boolean {
    return this.pricer.isComplete;
  }

  /** Computes the 1-tree at the present duals. If this fails, call `recover`. */
  solve(sameCuts?: boolean): boolean {
    const { relaxation } = this;
    if (!relaxation.solve(sameCuts)) return false;
    const edges = relaxation.squaredNorm === 0 && relaxation.treeCost < this.discoveries.tourCost && relaxation.tree();
    if (edges && this.isTour(edges)) this.discoveries.noteTour(edges);
    return true;
  }

  /** False if there is no 1-tree to go on from. */
  *recover(): Work<boolean> {
    return (yield* this.widen()) && this.solve();
  }

  /** `solve`, with `recover` where it is needed. */
  *takeTree(): Work<boolean> {
    return this.solve() || (yield* this.recover());
  }

  /**
   * Certifies the duals of the latest 1-tree, and gives the relaxation a graph of the edges with an alpha below
   * `reach`. With a `reach` of 0 it does that only where exact counts need more edges.
   */
  *certify(reach: number, keep?: (certified: Certified) => void): Work<number> {
    const { relaxation, pricer } = this;
    const guess = relaxation.tree();
    const { gridPenalties, pool, classes, value } = relaxation;
    const evaluation = yield* pricer.evaluate(gatherDuals(gridPenalties, pool.cuts, classes), guess, reach);
    if (!evaluation) return -Infinity;
    const evaluated = evaluation.certified;
    const confirmed = exactValue(pricer.scope, evaluated.duals, evaluated.weights, guess) === evaluated.numerator;
    keep?.({ ...evaluated, classes, tree: confirmed ? guess : evaluated.tree });
    const lostValue = classes !== undefined && !confirmed && Number(evaluated.numerator) < value;
    if (!this.isComplete && (reach > 0 || lostValue))
      relaxation.graph = yield* pricer.graphAround(evaluation, relaxation.graph, reach === 0);
    return Number(evaluated.numerator);
  }

  /**
   * For when the candidates cannot meet the classes' limits. The counts that 1-trees can have are fixed by the least
   * and greatest count of each union of classes. So either an extreme tree of all edges misses its limit, which is a
   * refutation, or with those trees the candidates reach the limits.
   */
  private *widen(): Work<boolean> {
    const { relaxation, pricer } = this;
    const { classes, model } = relaxation;
    if (!classes || classes === this.widenedFor) return false;
    this.widenedFor = classes;
    const zero = new Float64Array(model.size);
    const towards = (signs: readonly number[], length: number): Duals =>
      gatherDuals(zero, [], { ...classes, shifts: Float64Array.from(signs, (sign: number): number => sign * length) });
    const { least, most } = classes.limits;
    for (const signs of DIRECTIONS) {
      if (signs[2] !== 0 && !Number.isFinite(signs[2] > 0 ? most[2] : least[2])) continue;
      const extreme = yield* pricer.evaluate(towards(signs, DECISIVE_SHIFT), new EdgeBuffer(0), 0);
      const unit = towards(signs, 1);
      if (!extreme || exactValue(pricer.scope, unit, weightsOf(0, unit), extreme.certified.tree) > 0n) {
        this.discoveries.noteRefutation(unit);
        return false;
      }
      if (this.isComplete) continue;
      pricer.anchor(extreme.certified.tree);
      relaxation.graph = yield* pricer.graphAround(extreme, relaxation.graph, true);
    }
    return true;
  }
}
