/** The main loop of one call of `solve`: it starts or resumes the search, links out its subproblems, reports, and says how it ended. */

import type { WarmStart, Work } from "../bound/index.js";
import { routesOf } from "../instance/answer.js";
import { checkConditions, faultUnder, withEdgesAsConstraints } from "../instance/conditions/conditions.js";
import { citiesLeftOut } from "../instance/conditions/selection.js";
import type { Timetable } from "../instance/conditions/timetable.js";
import { visitsOf } from "../instance/conditions/windows.js";
import { InputError, unknownKeys } from "../instance/errors.js";
import { checkInstance, type Instance } from "../instance/instance.js";
import { isOptimal, lengthPastLimit, sumAlong } from "../instance/tour.js";
import { distinctPlacesOf, liftDuals } from "./heuristics/distinct-places.js";
import { hintsOf } from "./hints.js";
import { Incumbent } from "./incumbent.js";
import { SearchLimits } from "./limits.js";
import { NodeProcessor } from "./node/processor.js";
import { isStart } from "./node/stages.js";
import { bestFirstWithin } from "./node-selector.js";
import { checkSolveOptions, SOLVE_KEYS, type SolveOptions, type SolveResult } from "./options.js";
import { problemOf, type SearchProblem, type SearchSetup } from "./problem.js";
import type { Spelling } from "./proof/cut-table.js";
import { conditionsToResume, confirmsLazyConstraints, type Resumed, resume } from "./proof/resume.js";
import { SearchTree } from "./search-tree.js";
import { type MainThread, searchOnThreads } from "./threads/coordinator.js";
import type { SearchThreads } from "./threads/worker.js";
import { TimedSearch } from "./timed/timed-search.js";
import { solveByVisitedSets } from "./visited-sets.js";

/** From this size on, the first bound takes so long that a rough tour is made before it. */
const LARGE = 5000;
/** Past this share of the time limit, work that comes before the first bound waits for it. Each run takes thrice the last. */
const EARLY_SHARE = 0.1;
const FIRST_RUNS = [0.02, 0.06, 0.2];
const REPORT_SECONDS = 0.2;
/** The search on the distinct places ends by this share of the time limit, or once so many subproblems are open. */
const PLACES_SHARE = 0.5;
const PLACES_OPEN = 8;

export class BranchAndBound {
  private readonly startedAt: number = performance.now();
  private readonly setup: SearchSetup;
  private readonly problem: SearchProblem;
  private readonly incumbent: Incumbent;
  private readonly limits: SearchLimits;
  private readonly processor: NodeProcessor;
  private readonly counts: { nodes: number; trials: number } = { nodes: 0, trials: 0 };
  private readonly notes: string[];
  private tree: SearchTree;
  private hasShare: boolean = false;
  private hasTriedVisitedSets: boolean = false;
  private timedSearch: TimedSearch | undefined;
  /** The last reports, in seconds. */
  private reportedAt: number = 0;
  private savedAt: number = 0;
  private reportedLength: number = Infinity;

  constructor(
    instance: Instance,
    private readonly options: SolveOptions,
    private readonly spell?: Spelling,
  ) {
    const { timeLimit = Infinity, hurryAfter = timeLimit / 2, since = this.startedAt, signal } = options;
    checkInstance(instance);
    checkSolveOptions(options);
    const { method = "parity", seed = 1, upperBound = Infinity } = options;
    let resumed = options.resume === undefined ? undefined : resume(instance, options.resume, method);
    const keepsDuals = options.certificate === true || options.onCheckpoint !== undefined;
    const conditions = resumed ? conditionsToResume(instance, options, resumed) : checkConditions(instance, options);
    this.setup = { instance, conditions: withEdgesAsConstraints(instance, conditions), method, seed, keepsDuals };
    this.problem = problemOf(this.setup, options.separate);
    this.notes = unknownKeys(options, SOLVE_KEYS);
    const isConfirmed = !resumed || confirmsLazyConstraints(this.problem, resumed);
    this.incumbent = new Incumbent(this.problem);
    this.incumbent.upperBound = upperBound;
    const keepsTour = !resumed?.tour || this.incumbent.offerTour(resumed.tour);
    if (!isConfirmed || !keepsTour) {
      const cause = keepsTour ? "did not confirm the proof's lazy constraints" : "rules out the proof's tour";
      this.notes.push(`separate ${cause}, so the search began anew`);
      resumed = undefined;
    }
    if (options.initialTour !== undefined) this.offerInitialTour(options.initialTour);
    this.limits = new SearchLimits({ since, timeLimit, hurryAfter, signal }, this.problem.form.size, (): void =>
      this.tick(),
    );
    this.processor = new NodeProcessor(this.problem, this.incumbent, this.limits);
    if (options.threads && !this.takesThreads)
      this.notes.push(
        `${options.separate ? "separate" : "the programme for time windows"} cannot pass to other threads, so the search used one`,
      );
    this.tree = this.newTree(resumed);
    const { edges, warmStart } = hintsOf(this.problem, options);
    this.processor.hintedEdges = edges;
    if (warmStart && resumed) this.notes.push("the resumed search has duals of its own, so warmStart was not used");
    else if (warmStart) this.tree.startFrom(warmStart);
  }

  /** Searches in this thread until `enough` subproblems are open, or to the end. `onRootDuals` gets those that hold for all edges. */
  *run(enough: number = Infinity, onRootDuals?: (duals: WarmStart) => void): Work<void> {
    const { tree } = this;
    if (tree.bound === -Infinity) {
      this.offerRoughTour();
      yield* this.offerSelectiveTours();
      yield* this.startFromPlaces();
      if (this.problem.form.timetable) yield* this.tryTimedWays(this.problem.form.timetable);
    }
    // The first bound is owed however soon the search must stop.
    while (tree.bound === -Infinity || (tree.open < enough && !this.mustStop())) {
      this.takeOtherTours();
      const open = tree.take();
      if (!open) return;
      const outcome = yield* this.processor.process(open.node);
      if (open.node.depth === 0 && !open.node.only && outcome.duals) onRootDuals?.(outcome.duals);
      tree.absorb(open, outcome);
      this.report(this.seconds);
      yield;
      if (this.problem.form.timetable) yield* this.tryTimedWays(this.problem.form.timetable);
      else if (!isStart(open.node.stage) || tree.open >= enough) yield* this.tryVisitedSets();
    }
  }

  private *tryTimedWays(timetable: Timetable): Work<void> {
    const { problem, incumbent, limits, processor } = this;
    this.timedSearch ??= new TimedSearch(problem, timetable, incumbent, processor.annealedTours);
    const { survivors } = this.tree;
    if (survivors) this.timedSearch.keepTo(survivors);
    while (!this.isAnswered && !this.mustStop() && this.timedSearch.isDue(processor.iterations)) {
      const visitedSets = yield* limits.within(this.timedSearch.widen());
      if (visitedSets) this.tree.noteVisitedSets(visitedSets, survivors !== undefined);
      this.report(this.seconds);
      const isBoundOwed = this.tree.bound === -Infinity && incumbent.tour !== undefined;
      if (isBoundOwed && this.seconds > EARLY_SHARE * (this.options.timeLimit ?? Infinity)) break;
    }
    const reason = this.tree.bound === Infinity && (yield* limits.within(this.timedSearch.explain()));
    if (reason && !this.notes.includes(reason)) this.notes.push(reason);
  }

  /** Shards that have not taken their shares yet must all search alike. */
  private takeOtherTours(): void {
    const { otherTours, shard } = this.options;
    if (shard && !this.hasShare) return;
    for (const tour of otherTours?.() ?? []) this.incumbent.offerTour([...tour]);
  }

  /** Once, when the first cuts have not closed the root. */
  private *tryVisitedSets(): Work<void> {
    if (this.hasTriedVisitedSets || this.isAnswered || this.mustStop()) return;
    this.hasTriedVisitedSets = true;
    const visitedSets = yield* this.limits.within(solveByVisitedSets(this.problem, this.incumbent));
    if (visitedSets) this.tree.noteVisitedSets(visitedSets);
  }

  private offerInitialTour(given: readonly number[]): void {
    const { instance, conditions } = this.problem;
    if (!Array.isArray(given) && !ArrayBuffer.isView(given))
      throw new InputError("option", "the initial tour must be a list of cities");
    const tour = Array.from(given);
    const fault =
      faultUnder(instance, tour, conditions) ??
      (!this.incumbent.offerTour(tour) && "it breaks a constraint from separate");
    if (fault) throw new InputError("value", `the initial tour cannot be used: ${fault}`);
  }

  /** A closed tour is listed from the first city, or the depot. */
  private listed(tour: readonly number[]): number[] {
    const { salesmen, path, first = this.problem.instance.first ?? 0 } = this.problem.form.routing;
    const start = path ? 0 : Math.max(0, tour.indexOf(salesmen?.depot ?? this.options.first ?? first));
    return [...tour.slice(start), ...tour.slice(0, start)];
  }

  /** The same to the end, on several threads. */
  runOn(threads: SearchThreads): Promise<void> {
    const { tree, incumbent, processor, limits } = this;
    const main: MainThread = {
      tree,
      incumbent,
      processor,
      limits,
      workspace: this.problem.workspace,
      separates: this.setup.method === "parity",
      mustStop: () => this.mustStop(),
      takeOtherTours: () => this.takeOtherTours(),
      report: () => this.report(this.seconds),
    };
    return searchOnThreads(main, threads.start(this.setup));
  }

  private *startFromPlaces(): Work<void> {
    const places = distinctPlacesOf(this.problem);
    if (!places) return;
    const { limits, setup } = this;
    const inner = new BranchAndBound(places.instance, {
      seed: setup.seed,
      certificate: true,
      ...limits.forBound(PLACES_SHARE),
    });
    let rootDuals: WarmStart | undefined;
    yield* inner.run(PLACES_OPEN, (duals) => {
      rootDuals = duals;
    });
    if (inner.incumbent.tour) this.incumbent.offerTour(inner.incumbent.tour.flatMap((place) => places.cities[place]));
    if (rootDuals?.parityCuts && setup.method === "parity")
      this.tree.startFrom(liftDuals(places, rootDuals), "wide-gap");
  }

  keepShare(shard: number, shards: number): void {
    this.hasShare = true;
    this.tree.keepShare(shard, shards);
  }

  /**
   * A search that has ended short of an answer has ruled out too much, for an upper bound that no tour reaches. It then
   * starts afresh without one, and this returns true.
   */
  startAfresh(): boolean {
    const { tree, incumbent } = this;
    if (tree.open > 0 || tree.isShared || this.isAnswered || this.mustStop()) return false;
    const { upperBound } = incumbent;
    const which = upperBound < Infinity ? upperBound : "of the resumed search";
    this.notes.push(`no tour is as short as the upper bound ${which}, so the search went on without it`);
    incumbent.upperBound = Infinity;
    this.tree = this.newTree();
    [this.hasTriedVisitedSets, this.timedSearch] = [false, undefined];
    return true;
  }

  get result(): SolveResult {
    const { tree, incumbent, problem, options, counts } = this;
    const [tour, length] = [this.listed(incumbent.tour ?? []), incumbent.length];
    const { bound } = tree;
    if (problem.form.integral && tour.length > 0 && !Number.isSafeInteger(length))
      throw lengthPastLimit(`the best tour's length, about ${length},`);
    const optimal = isOptimal(problem.form, length, bound);
    const stopped = this.isWithinGap
      ? "gap"
      : options.signal?.aborted
        ? "interrupted"
        : (tree.open === 0 && tree.isShared) || this.hasEnoughOpen
          ? "partial"
          : "time-limit";
    return {
      tour,
      length,
      routes: routesOf(tour, problem.form.routing),
      ...(problem.conditions.windows && {
        begins: visitsOf(problem.instance, problem.conditions, tour)
          .slice(0, tour.length)
          .map(({ begins }) => begins),
      }),
      ...((problem.conditions.skipCosts ?? options.skipCosts ?? problem.instance.skipCosts) && {
        skipped: tour.length > 0 ? citiesLeftOut(problem.instance, tour) : [],
        travel: tour.length > 0 ? sumAlong(problem.instance, tour, { path: problem.conditions.path }).value : Infinity,
      }),
      bound,
      gap: this.gap,
      optimal,
      status: optimal ? "optimal" : bound === Infinity ? "infeasible" : stopped,
      nodes: Math.max(1, counts.nodes),
      trials: counts.trials,
      notes: this.notes,
      ...(options.certificate && { certificate: tree.proof(this.spell) }),
      seconds: this.seconds,
    };
  }

  private get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private get gap(): number {
    const [{ length, tour }, { bound }] = [this.incumbent, this.tree];
    return length === bound ? 0 : tour ? (length - bound) / Math.abs(length) : Infinity;
  }

  private get isWithinGap(): boolean {
    const { gap } = this.options;
    return gap !== undefined && this.incumbent.tour !== undefined && this.gap <= gap;
  }

  private get hasEnoughOpen(): boolean {
    return this.tree.open >= (this.options.untilOpen ?? Infinity);
  }

  get takesThreads(): boolean {
    return !this.options.separate && !this.problem.form.timetable;
  }

  get open(): number {
    return this.tree.open;
  }

  private get isAnswered(): boolean {
    const { bound } = this.tree;
    return bound === Infinity || isOptimal(this.problem.form, this.incumbent.length, bound);
  }

  /** A length that no number can hold will be refused, so it is no use to prove it. */
  private mustStop(): boolean {
    const { length } = this.incumbent;
    const isPastLimit = (): boolean => length < 0 || (length < Infinity && this.tree.bound > Number.MAX_SAFE_INTEGER);
    return (
      this.limits.mustStop() ||
      this.isWithinGap ||
      this.hasEnoughOpen ||
      (this.problem.form.integral && !Number.isSafeInteger(length) && isPastLimit())
    );
  }

  private newTree(resumed?: Resumed): SearchTree {
    return new SearchTree(this.problem, this.incumbent, this.counts, bestFirstWithin(this.options.mostOpen), resumed);
  }

  private offerRoughTour(): void {
    const { problem, incumbent } = this;
    // Fixed edges may contradict each other, which only the first bound shows.
    if (
      problem.form.size < LARGE ||
      incumbent.tour ||
      problem.hasSideConditions ||
      problem.form.selection ||
      problem.include.length + problem.instance.fixedEdges.length > 0
    )
      return;
    incumbent.offerRoughCycle();
    this.report(this.seconds);
  }

  /** Cycles that follow a first bound are poor where cities may be left out, and that bound is slow. */
  private *offerSelectiveTours(): Work<void> {
    const { selectiveTours } = this.processor;
    for (const share of selectiveTours ? FIRST_RUNS : []) {
      if (this.incumbent.tour && this.seconds > EARLY_SHARE * (this.options.timeLimit ?? Infinity)) return;
      if (selectiveTours) yield* this.limits.within(selectiveTours.improve(share));
      this.report(this.seconds);
    }
  }

  private tick(): void {
    const { onProgress, onTour, onCheckpoint } = this.options;
    const seconds = onProgress || onTour || onCheckpoint ? this.seconds : 0;
    if (seconds - this.reportedAt >= REPORT_SECONDS) this.report(seconds);
  }

  private report(seconds: number): void {
    const { tree, incumbent, counts } = this;
    const { onProgress, onTour, onCheckpoint, checkpointSeconds = 50 } = this.options;
    this.reportedAt = seconds;
    if (incumbent.tour && incumbent.length < this.reportedLength)
      onTour?.(this.listed(incumbent.tour), incumbent.length);
    this.reportedLength = incumbent.length;
    onProgress?.({ length: incumbent.length, bound: tree.bound, nodes: counts.nodes, open: tree.open, seconds });
    if (!onCheckpoint || seconds - this.savedAt < checkpointSeconds || tree.bound === -Infinity) return;
    this.savedAt = seconds;
    onCheckpoint(tree.proof(this.spell));
  }
}
