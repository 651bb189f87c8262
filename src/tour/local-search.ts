/** Drives the local search of kernels/tours. A memory serves one such search at a time. */

import type { Random } from "../instance/random.js";
import type { Arena } from "../kernels/arena.js";
import { cycle, LONGEST_CHAIN, move, search } from "../kernels/tours/frames.js";
import type { TourMemory } from "./memory.js";
import type { Neighbours } from "./neighbours.js";

export class LocalSearch {
  /** A step exchanges up to `depth` edges, and a chain has up to `longestChain` steps. */
  constructor(
    private readonly memory: TourMemory,
    { vertices, weights, width }: Neighbours,
    depth: number,
    longestChain: number = LONGEST_CHAIN,
  ) {
    const { arena, problem } = memory;
    const { size, classShift } = problem;
    arena.open(cycle, { size });
    arena.open(move, { size });
    arena.open(search, {
      size,
      neighbours: vertices,
      neighbourWeights: weights,
      width,
      depth,
      longestChain,
      classShift,
    });
  }

  startFrom(order: Int32Array): void {
    this.memory.given.order.set(order);
    this.kernels.startSearch();
  }

  get isSettled(): boolean {
    return this.kernels.countWaiting() === 0;
  }

  /** Tries moves from up to `limit` vertices. Returns the gain. */
  descend(limit: number): number {
    return this.kernels.descend(Math.min(limit, 2 ** 30));
  }

  /** A whole descent from this cycle. */
  improve(order: Int32Array): Int32Array {
    this.startFrom(order);
    this.descend(Infinity);
    return this.toArray();
  }

  /** One kick after `first`, and the descent after it. Returns the gain, which is never negative. */
  kick(first: number, random: Random): number {
    const { kernels } = this;
    kernels.seedDraws(random.below(2 ** 30));
    return kernels.kick(first);
  }

  toArray(): Int32Array {
    this.kernels.giveCycle();
    return this.memory.given.order.slice();
  }

  private get kernels(): Arena["kernels"] {
    return this.memory.arena.kernels;
  }
}
