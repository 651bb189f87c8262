/** Finds a shortest tour and proves it: a Held-Karp bound, a starting tour along its candidates, then branch and bound. */
import {
  type BoundOptions,
  drive,
  driveAsync,
  lowerBoundSteps,
  type Method,
  paced,
  type Work,
  Workspace,
} from "../bound/index.js";
import { checkNumber, checkWholeNumber } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { BranchAndBound, type SearchSetting } from "./branch-and-bound.js";
import { Incumbent } from "./incumbent.js";

export interface SolveProgress {
  readonly length: number;
  readonly bound: number;
  readonly nodes: number;
  readonly open: number;
  readonly seconds: number;
}

export interface SolveOptions {
  /** The bound at each node. Default: cuts. */
  method?: Method;
  /** In seconds. */
  timeLimit?: number;
  /** A length that some tour is known to reach. If none does, the search goes on without it. */
  upperBound?: number;
  seed?: number;
  /** The open subproblems to keep before the search turns depth-first. The default aims at about 500 MB. */
  mostOpen?: number;
  signal?: AbortSignal;
  onProgress?: (progress: SolveProgress) => void;
}

export interface SolveResult {
  /** The best tour found, from city 0, and its length. Empty and Infinity if none was. */
  tour: number[];
  length: number;
  /** No tour is shorter. */
  bound: number;
  /** (length - bound) / |length|. */
  gap: number;
  /** With real costs, to within the distance between `bound` and `length`: about one part in 10^10. */
  optimal: boolean;
  status: "optimal" | "time-limit" | "interrupted" | "infeasible";
  /** Subproblems bounded in full, and short trials made to choose branching edges. */
  nodes: number;
  trials: number;
  seconds: number;
  notes: string[];
}

/** Under a time limit, the root bound ends by this share of it, and the starting tour by the next. */
const ROOT_SHARE = 0.25;
const HEURISTIC_SHARE = 0.55;
const KICKS_PER_CITY = 5;
/** An open subproblem takes up to about 500 bytes for each city. */
const OPEN_CITIES = 1_000_000;

function* solveSteps(instance: Instance, options: SolveOptions): Work<SolveResult> {
  const startedAt = performance.now();
  checkNumber("the time limit", options.timeLimit, 0);
  checkNumber("the upper bound", options.upperBound);
  checkWholeNumber("mostOpen", options.mostOpen, 1);
  const { method, signal, seed = 1, timeLimit = Infinity, upperBound = Infinity } = options;
  const seconds = (): number => (performance.now() - startedAt) / 1000;
  const isPast = (share: number): boolean => signal?.aborted === true || seconds() >= share * timeLimit;
  const shared: BoundOptions = { method, signal, seed, workspace: new Workspace(instance) };
  const root = yield* lowerBoundSteps(instance, { ...shared, method: "greedy", timeLimit: ROOT_SHARE * timeLimit });
  const notes: string[] = [];
  const counts = { nodes: 0, trials: 0 };
  const finish = (tour: number[] | undefined, length: number, bound: number, complete: boolean): SolveResult => {
    const stopped = signal?.aborted ? "interrupted" : "time-limit";
    const status = !complete ? stopped : tour ? "optimal" : "infeasible";
    const gap = length === bound ? 0 : tour ? (length - bound) / Math.abs(length) : Infinity;
    return {
      tour: tour ?? [],
      length,
      bound,
      gap,
      optimal: status === "optimal",
      status,
      nodes: Math.max(1, counts.nodes),
      trials: counts.trials,
      seconds: seconds(),
      notes,
    };
  };
  if (root.status === "infeasible") return finish(undefined, Infinity, Infinity, true);
  const incumbent = new Incumbent(instance, root, seed);
  incumbent.offer(root.tour);
  if (root.status === "optimal")
    return finish(incumbent.tour, incumbent.length, Math.min(root.bound, incumbent.length), true);
  yield* incumbent.improve(root, KICKS_PER_CITY * instance.dimension, (): boolean => isPast(HEURISTIC_SHARE));

  let provenBound = root.bound;
  for (let limit = upperBound; ; limit = Infinity) {
    const setting: SearchSetting = {
      instance,
      incumbent,
      shared,
      upperBound: limit,
      mostOpen: options.mostOpen ?? Math.ceil(OPEN_CITIES / Math.max(200, instance.dimension)),
      secondsLeft: (): number => Math.max(0, timeLimit - seconds()),
      mustStop: (): boolean => isPast(1),
      onNode: (): void =>
        options.onProgress?.({
          length: incumbent.length,
          bound: search.bound,
          nodes: counts.nodes + search.nodes,
          open: search.open,
          seconds: seconds(),
        }),
    };
    const search: BranchAndBound = new BranchAndBound(setting, root);
    yield* search.run();
    counts.nodes += search.nodes;
    counts.trials += search.trials;
    provenBound = Math.min(incumbent.length, Math.max(provenBound, search.bound));
    const refuted = search.open === 0 && search.cutoff < incumbent.length && search.cutoff > limit;
    if (!refuted)
      return finish(
        incumbent.tour,
        incumbent.length,
        provenBound,
        search.open === 0 || provenBound === incumbent.length,
      );
    notes.push(`no tour is as short as the upper bound ${limit}, so the search went on without it`);
  }
}

export function solve(instance: Instance, options: SolveOptions = {}): SolveResult {
  return drive(solveSteps(instance, options));
}

/** The same result, while timers and events keep running, so that they can abort the signal. */
export function solveAsync(instance: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  return driveAsync(paced(solveSteps(instance, options)));
}
