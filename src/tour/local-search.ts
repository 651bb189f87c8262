/** Drives the local search of tree/kernels/tours. A memory serves one such search at a time. */
import { type Address, type Arena, LONGEST_CHAIN } from "../bound/index.js";
import type { Random } from "../instance/random.js";
import type { TourMemory } from "./memory.js";
import type { Neighbours } from "./neighbours.js";

export class LocalSearch {
  private readonly at: Record<"vertices" | "weights" | "order" | "work", Address>;

  /** A step exchanges up to `depth` edges, and a chain has up to `longestChain` steps. */
  constructor(
    private readonly memory: TourMemory,
    private readonly neighbours: Neighbours,
    private readonly depth: number,
    private readonly longestChain: number = LONGEST_CHAIN,
  ) {
    const { vertices, weights } = neighbours;
    const work = memory.kernels.layOutSearch(0);
    this.at = memory.arena.scratch({ vertices, weights, order: 4 * memory.problem.size, work });
  }

  startFrom(cycle: Int32Array): void {
    this.memory.arena.ints.set(cycle, this.at.order / 4);
    this.kernels.startSearch(this.at.order);
  }

  get isSettled(): boolean {
    return this.kernels.countWaiting() === 0;
  }

  /** Tries moves from up to `limit` vertices. Returns the gain. */
  descend(limit: number): number {
    return this.kernels.descend(Math.min(limit, 2 ** 30));
  }

  /** A whole descent from this cycle. */
  improve(cycle: Int32Array): Int32Array {
    this.startFrom(cycle);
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
    const { arena, problem } = this.memory;
    this.kernels.writeCycle(this.at.order);
    return arena.intsAt(this.at.order, problem.size).slice();
  }

  private get kernels(): Arena["kernels"] {
    const { at, neighbours, depth, longestChain } = this;
    const { kernels, problem } = this.memory;
    kernels.layOutSearch(at.work);
    kernels.useMoves(at.vertices, at.weights, neighbours.width, depth, longestChain, problem.classShift);
    return kernels;
  }
}
