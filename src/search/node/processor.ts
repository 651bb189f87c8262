/**
 * Works on one subproblem, on the public interface of the bound: bounds it, looks for tours along its 1-trees, rules out
 * edges, and either closes it, links it back for another pass, or splits it.
 */

import {
  type BoundOptions,
  type BoundResult,
  type Candidates,
  cutsIn,
  lowerBoundWork,
  type Split,
  type Work,
} from "../../bound/index.js";
import { type Instance, sparseOf } from "../../instance/instance.js";
import { twoWayArcs } from "../../instance/naming.js";
import { AnnealedTours, MOST_ANNEALED_STOPS } from "../heuristics/annealed-tours.js";
import { BredTours } from "../heuristics/bred-tours.js";
import { ConstrainedTours } from "../heuristics/constrained-tours.js";
import { GuidedTours } from "../heuristics/guided-tours.js";
import type { PrimalHeuristic } from "../heuristics/primal-heuristic.js";
import { SelectiveTours } from "../heuristics/selective-tours.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchLimits } from "../limits.js";
import type { SearchProblem } from "../problem.js";
import type { BranchingRule, Trials } from "../splits/branching-rule.js";
import type { Rehearsal } from "../splits/finals.js";
import { StrongBranching } from "../splits/strong-branching.js";
import { edgesOf, endsOf, type NodeOutcome, type Proved, type Subproblem, warmStartOf } from "../subproblem.js";
import { alongLine } from "./special/along-line.js";
import { brokenOnlyCycle, edgesOfOnlyCycle } from "./special/only-cycle.js";
import type { SpecialCase } from "./special/special-case.js";
import { zeroCosts } from "./special/zero-costs.js";
import type { Pass } from "./stages.js";
import { isStart, nextStep, runFor } from "./stages.js";

/** With more usable edges per vertex than this, their list would cost more to keep and to price than all edges do. */
const MOST_LISTED = 12;
const MANY_OF_PAIRS = 0.075;
/** Without a list of usable edges, ruling out costs as much as several pricings, so it is tried only at every so many levels. */
const LEVELS_PER_LOOK = 4;
/** That look cannot be cut short, so it is skipped unless about ten times what it takes is left. */
const LOOK_SECONDS = { perPair: 3e-7, perPoint: 5e-4 };
/** A pass leaves the tours this share of the time that is left: the more, the more they gained beside the last pass. */
const TOUR_SHARE = { first: 0.35, least: 0.15, most: 0.6 };
const MOST_RERUN_VERTICES = 5000;
const TRIAL_ITERATIONS = 32;
const SPECIAL_CASES = [alongLine, zeroCosts, brokenOnlyCycle];

export class NodeProcessor {
  readonly guidedTours: GuidedTours;
  readonly bredTours: BredTours;
  readonly annealedTours: AnnealedTours | undefined;
  readonly selectiveTours: SelectiveTours | undefined;
  /** Threads that have nothing else to do. */
  separators: BoundOptions["separators"];
  sharedTrials: Trials | undefined;
  /** The user's, until a tour has been sought along them. */
  hintedEdges: Candidates | undefined;
  /** Those of all its passes. */
  iterations: number = 0;
  private tourShare: number = TOUR_SHARE.first;
  private readonly heuristics: PrimalHeuristic[];
  private readonly branchingRule: BranchingRule;
  private readonly specialCases: ReturnType<SpecialCase>[];

  /** `passes` counts the runs of the bound so far, without trials. Only another thread starts with some. */
  constructor(
    private readonly problem: SearchProblem,
    private readonly incumbent: Incumbent,
    private readonly limits: SearchLimits,
    private passes: number = 0,
  ) {
    this.guidedTours = new GuidedTours(problem, incumbent, limits, 2 * passes);
    this.bredTours = new BredTours(problem, incumbent, limits, passes === 0);
    this.heuristics = problem.hasSideConditions
      ? [new ConstrainedTours(problem, incumbent, limits)]
      : [this.guidedTours, this.bredTours];
    // Those know nothing of time windows, and are of use only beside other constraints.
    if (problem.form.timetable && !problem.conditions.constraints?.length && !problem.lazy) this.heuristics = [];
    const { order, selection, size } = problem.form;
    this.annealedTours =
      order && size <= 2 * MOST_ANNEALED_STOPS ? new AnnealedTours(problem, order, incumbent) : undefined;
    if (this.annealedTours) this.heuristics.push(this.annealedTours);
    // It looks at all pairs of cities, which is too much for a long list of edges.
    this.selectiveTours =
      selection && !sparseOf(problem.instance) ? new SelectiveTours(problem, selection, incumbent) : undefined;
    if (this.selectiveTours) this.heuristics.push(this.selectiveTours);
    // Lazy constraints may well leave the usual tours alone.
    if (problem.lazy && !problem.form.order) this.heuristics.push(this.guidedTours);
    this.branchingRule = new StrongBranching(problem.form, this.rehearse.bind(this));
    const tools = { problem, incumbent, limits, tryToClose: this.tryToClose.bind(this) };
    this.specialCases = SPECIAL_CASES.map((make) => make(tools));
  }

  /** Makes one pass on the node. */
  *process(node: Subproblem): Work<NodeOutcome> {
    const { result, ruledOutAt } = yield* this.bound(node);
    // A run that was stopped before its first 1-tree has no duals that are worth keeping, and nothing to split by.
    const wasStopped = result.status === "time-limit" || result.status === "interrupted";
    if (wasStopped && result.edges.length === 0 && node.bound > -Infinity)
      return { bound: node.bound, children: [{ ...node, passes: node.passes + 1 }], trials: 0 };
    const proved = this.provedBy(node, result);
    for (const specialCase of this.specialCases) {
      const closing = this.isClosedBy(result) ? undefined : yield* specialCase({ node, result });
      if (closing) return { ...closing, children: [], trials: 0 };
    }
    if (this.isClosedBy(result)) return { ...proved, children: [], trials: 0 };

    const [{ instance, form }, { survivors }] = [this.problem, result];
    const pass = this.describePass(node, result, ruledOutAt);
    const { action, stage } = nextStep(node.stage, this.problem.method, pass);
    const next: Subproblem = {
      ...node,
      // Survivors hold none of the excluded edges, so they replace that list. Only the instance's fixed edges outlast them.
      ...(survivors && { only: endsOf(survivors), exclude: twoWayArcs(instance, form).length > 0 ? node.exclude : [] }),
      warmStart: isStart(stage) ? undefined : warmStartOf(result),
      bound: proved.bound,
      estimate: result.value,
      passes: node.passes + 1,
      stage,
    };
    const own = { ...proved, ...(survivors && { ruleOutAt: ruledOutAt }) };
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

  private *rehearse(node: Subproblem): ReturnType<Rehearsal> {
    const { problem, limits } = this;
    if (limits.mustStop()) return undefined;
    const result = yield* this.evaluate(node, { ...runFor(node, problem.method), seed: problem.seed + this.passes++ });
    return limits.mustStop() ? undefined : result;
  }

  /** The run that the node's stage asks for. If that leaves it open, a better tour may close it or rule out more edges. */
  private *bound(node: Subproblem): Work<{ result: BoundResult; ruledOutAt: number }> {
    const { incumbent, limits, problem } = this;
    const mayRuleOut = (): boolean => node.only !== undefined || this.mayLookAtAllEdges(node);
    // The first cuts guide a far better tour than the start did, so it is too early to rule out edges against that one.
    let ruledOutAt = mayRuleOut() && node.stage !== "first-cuts" ? incumbent.cutoff : Infinity;
    let result = yield* this.evaluate(node, {
      ...runFor(node, problem.method),
      ...limits.forShareOfRest(1 - this.tourShare),
      survivors: Number.isFinite(ruledOutAt),
      seed: problem.seed + this.passes++,
    });
    this.iterations += result.iterations;
    const { length } = incumbent;
    if (this.hintedEdges && !this.isClosedBy(result))
      yield* limits.within(this.guidedTours.followHint(result, this.hintedEdges));
    this.hintedEdges = undefined;
    for (const heuristic of this.heuristics)
      if (!this.isClosedBy(result)) yield* limits.within(heuristic.afterBound(result, this.passes));
    const [ofTours, ofBound] = [length - incumbent.length, Math.max(0, result.value - node.estimate)];
    if (ofTours < Infinity && ofBound < Infinity)
      this.tourShare = TOUR_SHARE.least + (TOUR_SHARE.most - TOUR_SHARE.least) * (ofTours / (ofTours + ofBound) || 0);
    if (!this.isClosedBy(result) && incumbent.cutoff < ruledOutAt && mayRuleOut() && !limits.mustStop()) {
      ruledOutAt = incumbent.cutoff;
      const again = yield* this.evaluate(
        { ...node, warmStart: warmStartOf(result) },
        { iterations: 0, survivors: true },
      );
      const { iterations, candidates, method } = result;
      result = { ...again, iterations, candidates, method };
    }
    return { result, ruledOutAt };
  }

  /** `cutoff` is the one that its survivors were found against. */
  private describePass(node: Subproblem, result: BoundResult, cutoff: number): Pass {
    const { incumbent, problem } = this;
    const gap = incumbent.cutoff - (problem.form.integral ? 1 : 0) - node.estimate;
    const isSettled = node.warmStart?.method === "parity" && cutoff === incumbent.cutoff;
    // A small problem always has few edges for each vertex. Its root goes by their share of all pairs as well.
    const mostAtRoot = node.depth === 0 ? MANY_OF_PAIRS * problem.form.size ** 2 : Infinity;
    const areMany = result.hasTooManySurvivors === true || (result.survivors?.length ?? 0) > mostAtRoot;
    return {
      iterations: result.iterations,
      isRoot: node.depth === 0,
      mayRestart: problem.form.size <= MOST_RERUN_VERTICES && !this.limits.mustStop(),
      gapClosed: result.value > node.estimate ? (result.value - node.estimate) / Math.max(0, gap) : 0,
      hasStalled: result.value <= (node.warmStart?.value ?? -Infinity),
      leavesManyEdges: isSettled && areMany,
    };
  }

  private mayLookAtAllEdges({ depth, warmStart }: Subproblem): boolean {
    const { size, geometry } = this.problem.form;
    const seconds = size * Math.min(size * LOOK_SECONDS.perPair, geometry ? LOOK_SECONDS.perPoint : Infinity);
    return warmStart !== undefined && depth % LEVELS_PER_LOOK === 0 && this.limits.secondsLeft >= seconds;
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
      only: only && edgesOf(only),
      crossings,
      warmStart,
      separate:
        lazy && ((point) => (point.tour ? lazy.brokenBy(point.tour) : lazy.cutting(point)).map(({ given }) => given)),
      cutoff: incumbent.cutoff,
      mostSurvivors: MOST_LISTED * problem.form.size,
      onIteration: limits.tick,
      separators: this.separators,
      ...limits.forBound(1),
      ...options,
    });
    incumbent.offerResult(result);
    return result;
  }

  private *tryToClose(node: Subproblem, options: BoundOptions, instance?: Instance): Work<Proved | undefined> {
    const result = yield* this.evaluate(node, options, instance);
    // A bound under other costs says nothing, unless there is no tour.
    const isClosed = instance ? result.status === "infeasible" : this.isClosedBy(result);
    return isClosed ? this.provedBy(node, result) : undefined;
  }

  private isClosedBy(result: BoundResult): boolean {
    return result.status === "optimal" || result.bound >= this.incumbent.cutoff;
  }

  private provedBy(node: Subproblem, result: BoundResult): Proved {
    const { root, scale, penalties, constraints, secondClass, status } = result;
    // A tour that is the only one left is no shorter than the best, however the grid has rounded it.
    const isOnlyTour = status === "optimal" && edgesOfOnlyCycle(this.problem, node);
    const floor = isOnlyTour ? Math.max(node.bound, this.incumbent.length) : node.bound;
    return {
      bound: Math.max(floor, result.bound),
      ...(this.problem.keepsDuals && {
        duals: { ...cutsIn(result), root, scale, penalties, constraints, secondClass, status },
      }),
    };
  }
}
