/** Gives the tours' kernels a problem, in an arena that is theirs between two bounds. */

import type { Work } from "../bound/index.js";
import { Arena } from "../kernels/arena.js";
import type { Opened } from "../kernels/frame.js";
import * as frames from "../kernels/tours/frames.js";
import { CLASS_MARK } from "../kernels/tours/weights.js";
import type { TourProblem } from "./problem.js";

export class TourMemory {
  readonly arena: Arena;
  /** The cycle that the kernels are given, or give back. */
  readonly given: Opened<typeof frames.given>;

  /** For the time of some work. */
  static *lend<Result>(problem: TourProblem, work: (memory: TourMemory) => Work<Result>): Work<Result> {
    const memory = new TourMemory(problem);
    const result = yield* work(memory);
    memory.release();
    return result;
  }

  constructor(readonly problem: TourProblem) {
    const { size, fixed, counted } = problem;
    const withinReach = (count: number = 0): number => Math.max(-1, Math.min(size + 1, count));
    const limits = { leastCount: withinReach(counted?.least), mostCount: withinReach(counted?.most) };
    this.arena = Arena.acquire(size);
    this.arena.open(frames.problem, { size, fixed, isCounted: counted !== undefined, ...limits });
    this.given = this.arena.open(frames.given, { size });
    this.arena.host.markedWeight = (u, v) => problem.weight(u, v) + (problem.isInClass(u, v) ? CLASS_MARK : 0);
  }

  /** What the heuristics minimise: the cycle's weight, and the fine for missing the class's count. */
  objective(cycle: Int32Array): number {
    this.given.order.set(cycle);
    return this.arena.kernels.objectiveOfGiven();
  }

  /** Vertex v to its two neighbours, at 2 v and 2 v + 1. */
  linksOf(cycle: Int32Array): Int32Array {
    this.given.order.set(cycle);
    this.arena.kernels.linkGiven();
    return this.given.links.slice();
  }

  /** And back, from vertex 0. */
  cycleAlong(links: Int32Array): Int32Array {
    this.given.links.set(links);
    this.arena.kernels.walkGiven();
    return this.given.order.slice();
  }

  release(): void {
    this.arena.release();
  }
}
