/**
 * Works on one subproblem, on the public interface of the bound: bounds it, looks for tours along its 1-trees, rules out
 * edges, and either closes it, hands it back for another pass, or splits it.
 */
import {
  type BoundOptions,
  type BoundResult,
  type Effort,
  lowerBoundSteps,
  MAX_PAIR_CITIES,
  type Work,
} from "../bound/index.js";
import type { Edge, Instance } from "../instance/instance.js";
import { type Costless, costless, MOST_COSTLESS_CITIES } from "./costless.js";
import { linePenalties } from "./degenerate.js";
import type { Incumbent } from "./incumbent.js";
import type { Pace } from "./pace.js";
import { SplitChooser } from "./split-chooser.js";
import { splitKey } from "./splits.js";
import { type Expansion, type Proved, type Subproblem, warmStartOf } from "./subproblem.js";
import type { Task } from "./task.js";
import { TourHunter, type Trail } from "./tour-hunter.js";

/** With more usable edges per vertex than this, pricing a few candidates is faster than iterating on them all. */
const MOST_LISTED = 4.5;
/** Without a list of usable edges, ruling out looks at all pairs, so it is tried only at every so many levels. */
const LEVELS_PER_LOOK = 4;
/** That look cannot be cut short, so it is skipped unless about ten times what it takes is left. */
const SECONDS_PER_PAIR = 3e-7;
/** A subproblem gets another pass while the last one closed this share of its gap. */
const WORTH_A_PASS = 0.2;
/** Under a time limit, the first bound ends by this share of it, which leaves time for a tour. */
const FIRST_BOUND_SHARE = 0.7;
/** A first bound that has been lengthened this much was still climbing. */
const STRAINED_ITERATIONS: Record<Effort, number> = { low: 400, normal: 2000, high: Infinity };
const MOST_RERUN_VERTICES = 5000;

function distinctCount(edges: readonly Edge[]): number {
  return new Set(edges.map(([u, v]: Edge): string => splitKey({ edge: u < v ? [u, v] : [v, u] }))).size;
}

export class Expander {
  readonly hunter: TourHunter;
  private costless: Costless | undefined;
  private nextHeuristic: number;
  private readonly chooser: SplitChooser;

  constructor(
    private readonly task: Task,
    private readonly incumbent: Incumbent,
    private readonly pace: Pace,
    private expansions: number = 0,
  ) {
    this.nextHeuristic = 2 * expansions;
    this.hunter = new TourHunter(task, incumbent, pace);
    this.chooser = new SplitChooser(task.form, pace, {
      run: (node: Subproblem, options: BoundOptions): Work<BoundResult> => this.evaluate(node, options),
      closes: (node: Subproblem, result: BoundResult): Proved | undefined =>
        this.isClosedBy(result) ? this.provedBy(node, result) : undefined,
    });
  }

  *expand(node: Subproblem): Work<Expansion> {
    const { incumbent, pace, task } = this;
    const { cutoff } = incumbent;
    const survivors = Number.isFinite(cutoff) && (node.only !== undefined || this.mayLookAtAllPairs(node));
    const ascended = yield* this.evaluate(node, {
      ...this.stageOf(node),
      survivors,
      seed: task.seed + this.expansions++,
    });
    if (!this.isClosedBy(ascended)) yield* this.lookForTours(this.hunter.notice(ascended));
    const result = node.warmStart || this.isClosedBy(ascended) ? ascended : yield* this.orAlongLine(node, ascended);
    const refutation = this.isClosedBy(result) ? undefined : yield* this.refute(node);
    if (refutation) return { ...this.provedBy(node, refutation), children: [], trials: 0 };
    const proved = this.provedBy(node, result);
    if (this.isClosedBy(result)) return { ...proved, children: [], trials: 0 };

    const listed =
      result.survivors && (node.only || result.survivors.length <= MOST_LISTED * task.form.size)
        ? result.survivors
        : undefined;
    // What survives says how wide the gap is only once the cuts and the tour have stopped changing much.
    const isSettled = node.warmStart?.method === "parity" && cutoff === incumbent.cutoff;
    // It may rule out many more edges, which a short pass shows.
    const hasBetterTour = node.depth === 0 && survivors && cutoff !== incumbent.cutoff;
    const narrowed: Subproblem = {
      ...node,
      // Survivors hold none of the excluded edges, so they replace that list.
      ...(listed && { only: listed, exclude: [] }),
      warmStart: warmStartOf(result),
      bound: proved.bound,
      estimate: Math.max(node.estimate, result.value),
      passes: node.passes + 1,
      isWide: isSettled && result.survivors ? !listed : node.isWide && !hasBetterTour,
    };
    const own = { ...proved, ...(listed && { ruleOutAt: cutoff }) };
    const coldEffort = pace.mustStop() ? undefined : this.greaterEffort(node, result);
    if (coldEffort)
      return { ...own, children: [{ node: { ...narrowed, warmStart: undefined, coldEffort } }], trials: 0 };
    // A split near the root doubles much work, so a gap that has turned out wide first gets its long run.
    if (pace.mustStop() || hasBetterTour || (narrowed.isWide && !node.isWide) || this.isWorthAPass(node, result))
      return { ...own, children: [{ node: narrowed }], trials: 0 };
    return { ...own, ...(yield* this.chooser.chooseSplit(narrowed, result, incumbent.cutoff)) };
  }

  /** The first bound only has to guide the first tour, and the second pass finds most cuts in one long run. */
  private stageOf({ warmStart, isWide, coldEffort = this.firstEffort }: Subproblem): BoundOptions {
    const isParity = this.task.method === "parity";
    if (!warmStart) return { method: "greedy", effort: coldEffort, ...this.pace.limits(FIRST_BOUND_SHARE) };
    return { effort: isParity && warmStart.method !== "parity" ? "low" : isWide ? "high" : "normal" };
  }

  private get firstEffort(): Effort {
    return this.task.method === "parity" ? "low" : "normal";
  }

  /** Where the penalties have far to go, as on collinear points, only a long run from the start gets them there. */
  private greaterEffort(
    { warmStart, coldEffort = this.firstEffort }: Subproblem,
    result: BoundResult,
  ): Effort | undefined {
    if (warmStart || this.task.form.size > MOST_RERUN_VERTICES || result.iterations < STRAINED_ITERATIONS[coldEffort])
      return undefined;
    return coldEffort === "low" ? "normal" : "high";
  }

  private mayLookAtAllPairs({ depth, warmStart }: Subproblem): boolean {
    const { size } = this.task.form;
    const { timeLimit } = this.pace.limits(1);
    return (
      warmStart !== undefined &&
      size <= MAX_PAIR_CITIES &&
      depth % LEVELS_PER_LOOK === 0 &&
      timeLimit >= size ** 2 * SECONDS_PER_PAIR
    );
  }

  private isWorthAPass(node: Subproblem, { value }: BoundResult): boolean {
    const { cutoff } = this.incumbent;
    const gap = cutoff - (this.task.instance.integral ? 1 : 0) - node.estimate;
    return !node.warmStart || (value > node.estimate && value - node.estimate >= WORTH_A_PASS * gap);
  }

  private *evaluate(
    { include, exclude, only, crossings, warmStart }: Subproblem,
    options: BoundOptions,
    instance: Instance = this.task.instance,
  ): Work<BoundResult> {
    const { task, incumbent, pace } = this;
    const result = yield* lowerBoundSteps(instance, {
      ...task.shared,
      include,
      exclude,
      only,
      crossings,
      warmStart,
      cutoff: incumbent.cutoff,
      signal: pace.signal,
      onIteration: pace.tick,
      ...pace.limits(1),
      ...options,
    });
    incumbent.offerResult(result);
    return result;
  }

  private *orAlongLine(node: Subproblem, result: BoundResult): Work<BoundResult> {
    const penalties = this.pace.mustStop() ? undefined : linePenalties(this.task, result.root, result.bound);
    if (!penalties) return result;
    const other = yield* this.evaluate(node, { method: "greedy", iterations: 0, warmStart: { penalties } });
    return this.isClosedBy(other) ? other : result;
  }

  /** While no tour is known, there may be none. */
  private *refute(node: Subproblem): Work<BoundResult | undefined> {
    const { task, incumbent, pace } = this;
    if (incumbent.tour || node.passes > 0 || task.instance.dimension > MOST_COSTLESS_CITIES || pace.mustStop())
      return undefined;
    this.costless ??= costless(task);
    const result = yield* this.evaluate(node, { ...this.costless.options, effort: "low" }, this.costless.instance);
    return result.status === "infeasible" ? result : undefined;
  }

  private isClosedBy(result: BoundResult): boolean {
    return result.status === "optimal" || result.bound >= this.incumbent.cutoff;
  }

  private provedBy(node: Subproblem, result: BoundResult): Proved {
    const { form, keepsDuals } = this.task;
    const { root, scale, penalties, cuts, parityCuts, crossings, secondClass, status } = result;
    // A tour that is the only one left is no shorter than the best, however the grid has rounded it.
    const isOnlyTour = status === "optimal" && distinctCount([...form.fixed, ...node.include]) >= form.size - 1;
    const floor = isOnlyTour ? Math.max(node.bound, this.incumbent.length) : node.bound;
    return {
      bound: Math.max(floor, result.bound),
      ...(keepsDuals && { duals: { root, scale, penalties, cuts, parityCuts, crossings, secondClass, status } }),
    };
  }

  /** At first in every node, and then ever more rarely. */
  private *lookForTours(trail: Trail): Work<void> {
    const { incumbent, pace, hunter, expansions } = this;
    if (expansions < this.nextHeuristic || (incumbent.tour && pace.mustStop())) return;
    this.nextHeuristic = 2 * expansions;
    yield* expansions === 1 ? hunter.findFirst(trail) : hunter.follow(trail, 2 + Math.floor(expansions / 10));
  }
}
