import { ALL_METHODS, type Method, type WarmStart } from "../bound/index.js";
import type { Proof } from "../certificate/format.js";
import { CONDITION_KEYS, type TourConditions } from "../instance/conditions/conditions.js";
import type { Separate } from "../instance/conditions/lazy-constraints.js";
import { checkChoice, checkNumber, checkWholeNumber, InputError, type KnownKeys } from "../instance/errors.js";
import type { EdgeInput } from "../instance/instance.js";
import type { SearchThreads } from "./threads/worker.js";

export interface SolveProgress {
  /** Infinity before the first tour, and -Infinity before the first bound. */
  readonly length: number;
  readonly bound: number;
  readonly nodes: number;
  readonly open: number;
  readonly seconds: number;
}

export interface SolveOptions extends TourConditions {
  /** The bound at each node. Default: parity. */
  method?: Method | undefined;
  /** In seconds. */
  timeLimit?: number | undefined;
  /** The seconds until which the search is just as it would be without a limit. Default: half of that. */
  hurryAfter?: number | undefined;
  /** The moment from which both count, in milliseconds of `performance.now()`. Default: that of the call. */
  since?: number | undefined;
  /** A length that some tour is known to reach. If none does, the search goes on without it. */
  upperBound?: number | undefined;
  /** A tour to start from. It must keep the conditions. */
  initialTour?: readonly number[] | undefined;
  /** Hints, as from a model: penalties to start from, and edges that a good tour is likely to use. The proof still covers all edges. */
  warmStart?: WarmStart | undefined;
  candidates?: EdgeInput | undefined;
  /** Stop, with the status "gap", once the result's gap is at most this share. */
  gap?: number | undefined;
  /** Lazy constraints: called with average 1-trees, and with each tour before it counts. */
  separate?: Separate | undefined;
  seed?: number | undefined;
  /** The open subproblems to keep before the search turns depth-first. By default it goes by their memory. */
  mostOpen?: number | undefined;
  /** Ask for the result's field of that name. */
  certificate?: boolean | undefined;
  /** A certificate to go on from. Its conditions hold; any that are given must be the same. */
  resume?: unknown;
  /** [k, n]: work on the k-th of n shares of the open subproblems. `mergeProofs` joins the n certificates. */
  shard?: readonly [number, number] | undefined;
  /** Stop, with the status "partial", once so many subproblems are open: a start for shards. */
  untilOpen?: number | undefined;
  /** Called between subproblems, for tours that were found elsewhere. What is no tour under the conditions is passed over. */
  otherTours?: (() => Iterable<readonly number[]>) | undefined;
  /** From `searchThreads` in onetree/node, for `solveAsync`. */
  threads?: SearchThreads | undefined;
  signal?: AbortSignal | undefined;
  /** Called after each node, and several times a second. */
  onProgress?: ((progress: SolveProgress) => void) | undefined;
  /** Called with a better tour, at the same times. */
  onTour?: ((tour: number[], length: number) => void) | undefined;
  /** Called with the certificate so far, every `checkpointSeconds` (default 50). */
  onCheckpoint?: ((certificate: Proof) => void) | undefined;
  checkpointSeconds?: number | undefined;
}

export interface SolveResult {
  /** The best tour found, from `first`, the depot or the path's start, and its length. Empty and Infinity if none was. */
  tour: number[];
  length: number;
  /** The tour as one list for each salesman, each from the depot. */
  routes: number[][];
  /** Under time windows, when each visit of `tour` begins. */
  begins?: number[];
  /** Under skip costs: the cities that `tour` leaves out, and its length without their costs. */
  skipped?: number[];
  travel?: number;
  /** No tour is shorter. */
  bound: number;
  /** (length - bound) / |length|. */
  gap: number;
  /** With real costs, the gap is at most 1e-10. */
  optimal: boolean;
  /** "partial" says that a shard has finished its share, or that `untilOpen` is reached. */
  status: "optimal" | "time-limit" | "interrupted" | "infeasible" | "partial" | "gap";
  /** Subproblems bounded in full, and short trials made to choose how to split. */
  nodes: number;
  trials: number;
  seconds: number;
  notes: string[];
  certificate?: Proof;
}

export const SOLVE_KEYS: Record<keyof SolveOptions, KnownKeys[string]> = {
  method: true,
  timeLimit: true,
  hurryAfter: true,
  since: true,
  upperBound: true,
  seed: true,
  mostOpen: true,
  certificate: true,
  resume: true,
  shard: true,
  untilOpen: true,
  otherTours: true,
  threads: true,
  signal: true,
  onProgress: true,
  onTour: true,
  onCheckpoint: true,
  checkpointSeconds: true,
  separate: true,
  initialTour: true,
  warmStart: true,
  candidates: true,
  gap: true,
  ...CONDITION_KEYS,
};

export function checkSolveOptions({
  method,
  timeLimit,
  hurryAfter,
  since,
  upperBound,
  gap,
  seed,
  mostOpen,
  untilOpen,
  checkpointSeconds,
  shard,
}: SolveOptions): void {
  if (method !== undefined) checkChoice("method", method, ALL_METHODS);
  checkNumber("the time limit", timeLimit, 0);
  checkNumber("hurryAfter", hurryAfter, 0);
  checkNumber("since", since);
  checkNumber("the upper bound", upperBound);
  checkNumber("the gap", gap, 0);
  checkWholeNumber("seed", seed, 0);
  checkWholeNumber("mostOpen", mostOpen, 1);
  checkWholeNumber("the number of open subproblems", untilOpen, 2);
  checkNumber("checkpointSeconds", checkpointSeconds, 0);
  if (
    shard !== undefined &&
    !(Array.isArray(shard) && shard.every(Number.isInteger) && shard[0] >= 1 && shard[0] <= shard[1])
  )
    throw new InputError("option", `shard must be [k, n] with k from 1 to n, not ${shard}`);
}
