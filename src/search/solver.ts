/** One call of `solve`: it starts or resumes the search, hands out its subproblems, reports, and says how it ended. */
import type { Work } from "../bound/index.js";
import { InputError, unknownKeys } from "../instance/errors.js";
import { checkInstance, type Instance } from "../instance/instance.js";
import { routesOf } from "../instance/routing.js";
import { isOptimal, lengthPastLimit, type TourConditions } from "../instance/tour.js";
import { spotsOf } from "./degenerate.js";
import { Expander } from "./expander.js";
import type { SearchThreads } from "./helper.js";
import { Incumbent } from "./incumbent.js";
import { checkSolveOptions, SOLVE_KEYS, type SolveOptions, type SolveResult } from "./options.js";
import { type Pace, paceOf } from "./pace.js";
import { ProofWriter } from "./proof-writer.js";
import { type Resumed, resume } from "./resume.js";
import { Search } from "./search.js";
import { type Setup, type Task, taskOf } from "./task.js";
import { type Lead, searchTogether } from "./teamwork.js";

/** An open subproblem takes up to about 500 bytes for each city. */
const OPEN_CITIES = 1_000_000;
/** From this size on, the first bound takes so long that a rough tour is made before it. */
const LARGE = 5000;
const REPORT_SECONDS = 0.2;
/** The search on the distinct places ends by this share of the time limit, or once so many subproblems are open. */
const SPOTS_SHARE = 0.5;
const SPOTS_OPEN = 8;

function conditionsOf(
  instance: Instance,
  { include, exclude, edgeClass, salesmen, path }: SolveOptions,
  resumed?: Resumed,
): TourConditions {
  const given = { include, exclude, edgeClass, salesmen, path };
  if (!resumed || Object.values(given).every((condition: unknown): boolean => condition === undefined))
    return resumed?.conditions ?? given;
  const spell = (conditions: TourConditions): string =>
    JSON.stringify(
      new ProofWriter(taskOf({ instance, conditions, method: "greedy", seed: 1, keepsDuals: false })).proof(
        undefined,
        Infinity,
        0,
      ),
    );
  if (spell(given) === spell(resumed.conditions)) return given;
  throw new InputError(
    "option",
    "the proof to go on from has other conditions than those given; give the same, or none",
  );
}

export class Solver {
  private readonly setup: Setup;
  private readonly task: Task;
  private readonly incumbent: Incumbent;
  private readonly pace: Pace;
  private readonly expander: Expander;
  private readonly counts: { nodes: number; trials: number } = { nodes: 0, trials: 0 };
  private readonly notes: string[];
  private search: Search;
  /** The last reports, in seconds. */
  private reportedAt: number = 0;
  private savedAt: number = 0;

  constructor(
    instance: Instance,
    private readonly options: SolveOptions,
  ) {
    const clock = {
      startedAt: performance.now(),
      timeLimit: options.timeLimit ?? Infinity,
      hurryAfter: options.hurryAfter,
    };
    checkInstance(instance);
    checkSolveOptions(options);
    const { method = "parity", seed = 1, upperBound = Infinity } = options;
    const isClosed = (bound: number, length: number): boolean =>
      bound === Infinity || isOptimal(instance, length, bound);
    const resumed = options.resume === undefined ? undefined : resume(instance, options.resume, isClosed);
    const keepsDuals = options.certificate === true || options.onCheckpoint !== undefined;
    this.setup = { instance, conditions: conditionsOf(instance, options, resumed), method, seed, keepsDuals };
    this.task = taskOf(this.setup);
    this.incumbent = new Incumbent(this.task);
    this.incumbent.upperBound = upperBound;
    if (resumed?.tour) this.incumbent.offerTour(resumed.tour);
    this.pace = paceOf(clock, this.task.form.size, options.signal, (): void => this.tick());
    this.expander = new Expander(this.task, this.incumbent, this.pace);
    this.notes = unknownKeys(options, SOLVE_KEYS);
    this.search = this.newSearch(resumed);
  }

  /** Searches in this thread until `enough` subproblems are open, or to the end. */
  *run(enough: number = Infinity): Work<void> {
    const { search, pace } = this;
    if (search.bound === -Infinity) {
      this.offerRoughTour();
      yield* this.offerTourOfSpots();
    }
    // The first bound is owed however soon the search must stop.
    while (search.bound === -Infinity || (search.open < enough && !this.mustStop())) {
      const open = search.take();
      if (!open) return;
      search.absorb(open, yield* this.expander.expand(open.node));
      this.report(pace.seconds());
      yield;
    }
  }

  /** The same to the end, on several threads. */
  runOn(threads: SearchThreads): Promise<void> {
    const { search, incumbent, expander, pace } = this;
    const lead: Lead = {
      search,
      incumbent,
      expander,
      pace,
      timeLimit: this.options.timeLimit ?? Infinity,
      mustStop: () => this.mustStop(),
      report: () => this.report(pace.seconds()),
    };
    return searchTogether(lead, threads.hire(this.setup));
  }

  private *offerTourOfSpots(): Work<void> {
    const spots = spotsOf(this.task);
    if (!spots) return;
    const { pace, setup } = this;
    const inner = new Solver(spots.instance, { seed: setup.seed, signal: pace.signal, ...pace.limits(SPOTS_SHARE) });
    yield* inner.run(SPOTS_OPEN);
    if (inner.incumbent.tour) this.incumbent.offerTour(inner.incumbent.tour.flatMap((spot) => spots.cities[spot]));
  }

  keepShare(shard: number, shards: number): void {
    this.search.keepShare(shard, shards);
  }

  /**
   * A search that has ended short of an answer has ruled out too much, for an upper bound that no tour reaches. It then
   * starts afresh without one, and this returns true.
   */
  startAfresh(): boolean {
    const { search, incumbent } = this;
    if (search.open > 0 || search.isShared || this.isAnswered || this.mustStop()) return false;
    const { upperBound } = incumbent;
    const which = upperBound < Infinity ? upperBound : "of the resumed search";
    this.notes.push(`no tour is as short as the upper bound ${which}, so the search went on without it`);
    incumbent.upperBound = Infinity;
    this.search = this.newSearch();
    return true;
  }

  get result(): SolveResult {
    const { search, incumbent, task, options, counts } = this;
    const { tour = [], length } = incumbent;
    const { bound } = search;
    if (task.instance.integral && tour.length > 0 && !Number.isSafeInteger(length))
      throw lengthPastLimit(`the best tour's length, about ${length},`);
    const optimal = isOptimal(task.instance, length, bound);
    const stopped = options.signal?.aborted
      ? "interrupted"
      : search.open === 0 && search.isShared
        ? "partial"
        : "time-limit";
    return {
      tour,
      length,
      routes: routesOf(tour, task.form.routing),
      bound,
      gap: length === bound ? 0 : tour.length > 0 ? (length - bound) / Math.abs(length) : Infinity,
      optimal,
      status: optimal ? "optimal" : bound === Infinity ? "infeasible" : stopped,
      nodes: Math.max(1, counts.nodes),
      trials: counts.trials,
      notes: this.notes,
      ...(options.certificate && { certificate: search.proof }),
      seconds: this.pace.seconds(),
    };
  }

  private get isAnswered(): boolean {
    const { bound } = this.search;
    return bound === Infinity || isOptimal(this.task.instance, this.incumbent.length, bound);
  }

  /** A length that no number can hold will be refused, so it is no use to prove it. */
  private mustStop(): boolean {
    const { length } = this.incumbent;
    const isPastLimit = (): boolean => length < 0 || (length < Infinity && this.search.bound > Number.MAX_SAFE_INTEGER);
    return this.pace.mustStop() || (this.task.instance.integral && !Number.isSafeInteger(length) && isPastLimit());
  }

  private newSearch(resumed?: Resumed): Search {
    const mostOpen = this.options.mostOpen ?? Math.ceil(OPEN_CITIES / Math.max(200, this.task.instance.dimension));
    return new Search(this.task, this.incumbent, this.counts, mostOpen, resumed);
  }

  private offerRoughTour(): void {
    const { task, incumbent } = this;
    // Fixed edges may contradict each other, which only the first bound shows.
    if (task.form.size < LARGE || incumbent.tour || task.include.length + task.instance.fixedEdges.length > 0) return;
    incumbent.offerRoughCycle();
    this.report(this.pace.seconds());
  }

  private tick(): void {
    const { onProgress, onCheckpoint } = this.options;
    const seconds = onProgress || onCheckpoint ? this.pace.seconds() : 0;
    if (seconds - this.reportedAt >= REPORT_SECONDS) this.report(seconds);
  }

  private report(seconds: number): void {
    const { search, incumbent, counts } = this;
    const { onProgress, onCheckpoint, checkpointSeconds = 50 } = this.options;
    this.reportedAt = seconds;
    onProgress?.({ length: incumbent.length, bound: search.bound, nodes: counts.nodes, open: search.open, seconds });
    if (!onCheckpoint || seconds - this.savedAt < checkpointSeconds || search.bound === -Infinity) return;
    this.savedAt = seconds;
    onCheckpoint(search.proof);
  }
}
