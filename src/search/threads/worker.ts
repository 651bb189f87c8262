/** Works for a search that runs in another thread. All that passes between them is plain data. */

import type { ClockLimits } from "../../bound/index.js";
import { drive, type SeparationLink, type Split, type WeightedParityCut } from "../../bound/index.js";
import type { PopulationPlan } from "../heuristics/bred-tours.js";
import type { TourGuide } from "../heuristics/primal-heuristic.js";
import { Incumbent } from "../incumbent.js";
import { SearchLimits } from "../limits.js";
import { NodeProcessor } from "../node/processor.js";
import { problemOf, type SearchSetup } from "../problem.js";
import type { Gains } from "../splits/branching-rule.js";
import type { NodeOutcome, Subproblem } from "../subproblem.js";

/** A subproblem to process, or only to try these splits on, a guide along which to try for one tour, or a population to breed. */
export interface Job {
  readonly node?: Subproblem;
  readonly splits?: readonly Split[];
  readonly guide?: TourGuide;
  readonly population?: PopulationPlan;
}

/** Cuts that other threads have found, in lists that each stand by themselves. */
export type CutNews = readonly (readonly WeightedParityCut[])[];

export interface WorkRequest extends Job {
  readonly news?: CutNews;
  readonly upperBound: number;
  /** The best tour so far. */
  readonly tour: number[] | undefined;
  readonly cycle: Int32Array | undefined;
  /** Of the search's time limit. */
  readonly secondsLeft: number;
}

export interface WorkResult {
  readonly news?: CutNews;
  readonly outcome: NodeOutcome | undefined;
  readonly gains?: Gains[] | undefined;
  /** The best cycles of a population. */
  readonly elite?: Int32Array[] | undefined;
  readonly cycle: Int32Array | undefined;
}

/** Takes one request at a time. */
export type WorkerLink = (request: WorkRequest) => Promise<WorkResult>;

export interface WorkerPool {
  /** One for each thread but the search's own. */
  readonly links: readonly WorkerLink[];
  /** To the thread of the first link, while that has no request. */
  readonly separator?: SeparationLink | undefined;
  /** True if a result is waiting for the event loop. */
  hasResult?(): boolean;
  /** Makes the requests under way end soon. */
  interrupt(): void;
  close(): Promise<void>;
}

export interface SearchThreads {
  start(setup: SearchSetup): WorkerPool;
}

/** The search has looked for its first tours before a worker starts, so that counts on from so many passes. */
const HEAD_START = 8;

/** Returns the function that answers a request. Of the signal, only `aborted` is read. */
export function requestHandler(
  setup: SearchSetup,
  signal: Pick<AbortSignal, "aborted">,
): (request: WorkRequest) => WorkResult {
  const problem = problemOf(setup);
  const incumbent = new Incumbent(problem);
  const limitsFor = (timeLimit: number): ClockLimits => ({
    timeLimit,
    hurryAfter: timeLimit / 2,
    signal: signal as AbortSignal,
  });
  const limits = new SearchLimits(limitsFor(Infinity), problem.form.size, (): void => undefined);
  const processor = new NodeProcessor(problem, incumbent, limits, HEAD_START);
  return (request: WorkRequest): WorkResult => {
    const { node, splits, guide, population, news = [], upperBound, tour, cycle, secondsLeft } = request;
    limits.reset(limitsFor(Math.max(0, secondsLeft)));
    incumbent.upperBound = upperBound;
    if (tour) incumbent.offerTour(tour, cycle);
    for (const cuts of news) problem.workspace.addCuts(cuts);
    const known = incumbent.cycle;
    if (guide) drive(limits.within(processor.guidedTours.tryOnce(guide)));
    const elite = population && drive(limits.within(processor.bredTours.breedPopulation(population)));
    const gains = node && splits && drive(processor.tryOut(node, splits));
    const outcome = node && !splits ? drive(processor.process(node)) : undefined;
    return {
      outcome,
      gains,
      elite,
      news: [problem.workspace.newCuts()],
      cycle: incumbent.cycle === known ? undefined : incumbent.cycle,
    };
  };
}
