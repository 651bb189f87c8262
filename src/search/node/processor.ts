/**
 * Works on one subproblem, on the public interface of the bound: bounds it, looks for tours along its 1-trees, rules out
 * edges, and either closes it, links it back for another pass, or splits it.
 */

import {
  type BoundOptions,
  type BoundResult,
  lowerBoundWork,
  MAX_PAIR_CITIES,
  type Split,
  type Work,
} from "../../bound/index.js";
import { sideFault } from "../../instance/conditions/conditions.js";
import { onlyCycle } from "../../instance/conditions/only-cycle.js";
import type { Edge, Instance } from "../../instance/instance.js";
import { twoWayArcs } from "../../instance/naming.js";
import { BredTours } from "../heuristics/bred-tours.js";
import { ConstrainedTours } from "../heuristics/constrained-tours.js";
import { GuidedTours } from "../heuristics/guided-tours.js";
import type { PrimalHeuristic } from "../heuristics/primal-heuristic.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchLimits } from "../limits.js";
import type { SearchProblem } from "../problem.js";
import type { BranchingRule, Trials } from "../splits/branching-rule.js";
import { splitKey } from "../splits/candidates.js";
import { StrongBranching } from "../splits/strong-branching.js";
import { type NodeOutcome, type Proved, type Subproblem, warmStartOf } from "../subproblem.js";
import { linePenalties } from "./line-penalties.js";
import type { Pass } from "./stages.js";
import { isStart, nextStep, STAGE_EFFORTS } from "./stages.js";
import { MOST_ZERO_COST_CITIES, withZeroCosts, type ZeroCostProblem } from "./zero-costs.js";

/** With more usable edges per vertex than this, pricing a few candidates is faster than iterating on them all. */
const MOST_LISTED = 12;
const MANY_OF_PAIRS = 0.075;
/** Without a list of usable edges, ruling out looks at all pairs, so it is tried only at every so many levels. */
const LEVELS_PER_LOOK = 4;
/** That look cannot be cut short, so it is skipped unless about ten times what it takes is left. */
const SECONDS_PER_PAIR = 3e-7;
/** Under a time limit, the first bound ends by this share of it, which leaves time for a tour. */
const FIRST_BOUND_SHARE = 0.7;
const MOST_RERUN_VERTICES = 5000;
/** A root whose gap has shrunk by this factor has had duals of quite another size. So often may it start anew. */
const GREAT_SHRINKING = 100;
const MOST_FRESH_STARTS = 4;
/** Values that differ by less than this share of the gap count as the same. */
const SAME_END = 0.1;
const FIRST_CREDIT = 4;
const TRIAL_ITERATIONS = 32;

function distinct(edges: readonly Edge[]): Edge[] {
  return [...new Map(edges.map(([u, v]) => [splitKey({ edge: u < v ? [u, v] : [v, u] }), [u, v] as Edge])).values()];
}

export class NodeProcessor {
  readonly guidedTours: GuidedTours;
  /** Threads that have nothing else to do. */
  separators: BoundOptions["separators"];
  sharedTrials: Trials | undefined;
  private readonly heuristics: PrimalHeuristic[];
  private readonly branchingRule: BranchingRule;
  /** Under constraints, tours may be merely hard to find. So bounding without costs goes on only while it closes nodes. */
  private refutationCredit: number = FIRST_CREDIT;
  /** The root's gap when the cuts began. */
  private firstGap: number = 0;
  /** The root's values when it started anew. */
  private readonly abandoned: number[] = [];
  private zeroCosts: ZeroCostProblem | undefined;

  /** `passes` counts the runs of the bound so far, without trials. Only another thread starts with some. */
  constructor(
    private readonly problem: SearchProblem,
    private readonly incumbent: Incumbent,
    private readonly limits: SearchLimits,
    private passes: number = 0,
  ) {
    this.guidedTours = new GuidedTours(problem, incumbent, limits, 2 * passes);
    this.heuristics = problem.hasSideConditions
      ? [new ConstrainedTours(problem, incumbent, limits)]
      : [this.guidedTours, new BredTours(problem, incumbent, limits, passes === 0)];
    // Lazy constraints may well leave the usual tours alone.
    if (problem.lazy && !problem.form.order) this.heuristics.push(this.guidedTours);
    this.branchingRule = new StrongBranching(problem.form);
  }

  /** Makes one pass on the node. */
  *process(node: Subproblem): Work<NodeOutcome> {
    const { result, ruledOutAt } = yield* this.bound(node);
    const proved = this.provedBy(node, result);
    if (this.isClosedBy(result)) return { ...proved, children: [], trials: 0 };
    const refuted = this.refuteOnlyCycle(node);
    if (refuted) return { ...refuted, children: [], trials: 0 };

    const [{ instance, form }, { survivors }] = [this.problem, result];
    const listed = survivors && (node.only || survivors.length <= MOST_LISTED * form.size) && survivors;
    const pass = this.describePass(node, result, ruledOutAt, Boolean(listed));
    const { action, stage } = nextStep(node.stage, this.problem.method, pass);
    if (isStart(stage) && !isStart(node.stage)) this.abandoned.push(result.value);
    const next: Subproblem = {
      ...node,
      // Survivors hold none of the excluded edges, so they replace that list. Only the instance's fixed edges outlast them.
      ...(listed && { only: listed, exclude: twoWayArcs(instance, form).length > 0 ? node.exclude : [] }),
      warmStart: isStart(stage) ? undefined : warmStartOf(result),
      bound: proved.bound,
      estimate: result.value,
      passes: node.passes + 1,
      stage,
    };
    const own = { ...proved, ...(listed && { ruleOutAt: ruledOutAt }) };
    if (action === "pass" || this.limits.mustStop()) return { ...own, children: [next], trials: 0 };
    return {
      ...own,
      ...(yield* this.branchingRule.branch(
        next,
        result,
        this.incumbent.cutoff,
        this.sharedTrials ?? this.tryOut.bind(this),
      )),
    };
  }

  *tryOut(node: Subproblem, splits: readonly Split[]): ReturnType<Trials> {
    const { trials = [] } = yield* this.evaluate(node, {
      iterations: 0,
      trials: { splits, iterations: TRIAL_ITERATIONS },
    });
    return [...trials];
  }

  /**
   * The run that the node's stage asks for. If that leaves it open, a better tour or a special bound may close it,
   * or at least rule out more edges.
   */
  private *bound(node: Subproblem): Work<{ result: BoundResult; ruledOutAt: number }> {
    const { incumbent, limits, problem } = this;
    const mayRuleOut = (): boolean => node.only !== undefined || this.mayLookAtAllPairs(node);
    // The first cuts guide a far better tour than the start did, so it is too early to rule out edges against that one.
    let ruledOutAt = mayRuleOut() && node.stage !== "first-cuts" ? incumbent.cutoff : Infinity;
    let result = yield* this.evaluate(node, {
      effort: STAGE_EFFORTS[node.stage],
      ...(isStart(node.stage) && { method: "greedy", ...limits.forBound(FIRST_BOUND_SHARE) }),
      survivors: Number.isFinite(ruledOutAt),
      seed: problem.seed + this.passes++,
    });
    for (const heuristic of this.heuristics)
      if (!this.isClosedBy(result)) yield* limits.within(heuristic.afterBound(result, this.passes));
    if (!this.isClosedBy(result) && incumbent.cutoff < ruledOutAt && mayRuleOut() && !limits.mustStop()) {
      ruledOutAt = incumbent.cutoff;
      const again = yield* this.evaluate(
        { ...node, warmStart: warmStartOf(result) },
        { iterations: 0, survivors: true },
      );
      const { iterations, candidates, method } = result;
      result = { ...again, iterations, candidates, method };
    }
    if (!this.isClosedBy(result) && isStart(node.stage)) result = yield* this.orAlongLine(node, result);
    return { result: this.isClosedBy(result) ? result : ((yield* this.refute(node)) ?? result), ruledOutAt };
  }

  /** `cutoff` is the one that its survivors were found against. */
  private describePass(node: Subproblem, result: BoundResult, cutoff: number, isListed: boolean): Pass {
    const { incumbent, problem } = this;
    const gap = incumbent.cutoff - (problem.instance.integral ? 1 : 0) - node.estimate;
    const isSettled = node.warmStart?.method === "parity" && cutoff === incumbent.cutoff;
    // A small problem always has few edges for each vertex. Its root goes by their share of all pairs as well.
    const mostAtRoot = node.depth === 0 ? MANY_OF_PAIRS * problem.form.size ** 2 : Infinity;
    const areFew = isListed && (result.survivors?.length ?? 0) <= mostAtRoot;
    if (node.stage === "first-cuts") this.firstGap = gap;
    const hasShrunk = gap * GREAT_SHRINKING < this.firstGap && this.firstGap < Infinity;
    // Where two starts have ended alike, the gap is real.
    const isRepeat = this.abandoned.some((value) => Math.abs(value - result.value) < SAME_END * gap);
    const mayStartAnew = this.abandoned.length < MOST_FRESH_STARTS && !isRepeat && !problem.hasSideConditions;
    return {
      iterations: result.iterations,
      isRoot: node.depth === 0,
      mayRestart: problem.form.size <= MOST_RERUN_VERTICES && !this.limits.mustStop(),
      gapClosed: result.value > node.estimate ? (result.value - node.estimate) / Math.max(0, gap) : 0,
      survivors: !isSettled || !result.survivors ? "unknown" : areFew ? "few" : "many",
      isEntangled: node.depth === 0 && hasShrunk && mayStartAnew,
    };
  }

  private mayLookAtAllPairs({ depth, warmStart }: Subproblem): boolean {
    const { size } = this.problem.form;
    return (
      warmStart !== undefined &&
      size <= MAX_PAIR_CITIES &&
      depth % LEVELS_PER_LOOK === 0 &&
      this.limits.secondsLeft >= size ** 2 * SECONDS_PER_PAIR
    );
  }

  private *evaluate(
    { include, exclude, only, crossings, warmStart }: Subproblem,
    options: BoundOptions,
    instance: Instance = this.problem.instance,
  ): Work<BoundResult> {
    const { problem, incumbent, limits } = this;
    const { lazy } = problem;
    const result = yield* lowerBoundWork(instance, {
      ...problem.shared,
      include,
      exclude,
      only,
      crossings,
      warmStart,
      separate:
        lazy && ((point) => (point.tour ? lazy.brokenBy(point.tour) : lazy.cutting(point)).map(({ given }) => given)),
      cutoff: incumbent.cutoff,
      onIteration: limits.tick,
      separators: this.separators,
      ...limits.forBound(1),
      ...options,
    });
    incumbent.offerResult(result);
    return result;
  }

  private *orAlongLine(node: Subproblem, result: BoundResult): Work<BoundResult> {
    const penalties = this.limits.mustStop() ? undefined : linePenalties(this.problem, result.root, result.bound);
    if (!penalties) return result;
    const other = yield* this.evaluate(node, { method: "greedy", iterations: 0, warmStart: { penalties } });
    return this.isClosedBy(other) ? other : result;
  }

  /** While no tour is known, there may be none. */
  private *refute(node: Subproblem): Work<BoundResult | undefined> {
    const { problem, incumbent, limits } = this;
    if (incumbent.tour || node.passes > 0 || problem.instance.dimension > MOST_ZERO_COST_CITIES || limits.mustStop())
      return undefined;
    if (problem.hasSideConditions && this.refutationCredit <= 0) return undefined;
    this.refutationCredit--;
    this.zeroCosts ??= withZeroCosts(problem);
    const result = yield* this.evaluate(node, { ...this.zeroCosts.options, effort: "low" }, this.zeroCosts.instance);
    if (result.status !== "infeasible") return undefined;
    this.refutationCredit += FIRST_CREDIT;
    return result;
  }

  /** The one cycle that the fixed edges leave may break a constraint by too little for any duals to show it. */
  private refuteOnlyCycle(node: Subproblem): Proved | undefined {
    const { instance, form, conditions, lazy, hasSideConditions } = this.problem;
    const fixed = hasSideConditions ? distinct([...form.fixed, ...node.include]) : [];
    if (!hasSideConditions || fixed.length < form.size - 1) return undefined;
    const tour = form.tourOf(onlyCycle(fixed, form.size));
    if (sideFault(instance, tour, conditions)) return { bound: Infinity };
    const [broken] = lazy?.brokenBy(tour) ?? [];
    return broken && { bound: Infinity, brokenByOnlyCycle: broken.given };
  }

  private isClosedBy(result: BoundResult): boolean {
    return result.status === "optimal" || result.bound >= this.incumbent.cutoff;
  }

  private provedBy(node: Subproblem, result: BoundResult): Proved {
    const { form, keepsDuals } = this.problem;
    const { root, scale, penalties, cuts, parityCuts, crossings, precedenceCuts, constraints, secondClass, status } =
      result;
    // A tour that is the only one left is no shorter than the best, however the grid has rounded it.
    const isOnlyTour = status === "optimal" && distinct([...form.fixed, ...node.include]).length >= form.size - 1;
    const floor = isOnlyTour ? Math.max(node.bound, this.incumbent.length) : node.bound;
    return {
      bound: Math.max(floor, result.bound),
      ...(keepsDuals && {
        duals: {
          root,
          scale,
          penalties,
          cuts,
          parityCuts,
          crossings,
          precedenceCuts,
          constraints,
          secondClass,
          status,
        },
      }),
    };
  }
}
