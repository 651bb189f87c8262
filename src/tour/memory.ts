/** Gives the tours' kernels a problem, in an arena that is theirs between two bounds. */
import { type Address, Arena, CLASS_MARK, SLOT_BYTES, type Work } from "../bound/index.js";
import type { TourProblem } from "./problem.js";

const SLOTS_PER_VERTEX = 48;
const MOST_SLOT_BITS = 20;

export class TourMemory {
  readonly arena: Arena;
  private readonly fixed: Address;
  private readonly slots: Address;
  private readonly slotCount: number;

  /** For the time of some work. */
  static *lend<Result>(problem: TourProblem, work: (memory: TourMemory) => Work<Result>): Work<Result> {
    const memory = new TourMemory(problem);
    const result = yield* work(memory);
    memory.release();
    return result;
  }

  constructor(readonly problem: TourProblem) {
    const arena = Arena.acquire(problem.size);
    this.arena = arena;
    this.slotCount = 2 ** Math.min(MOST_SLOT_BITS, Math.ceil(Math.log2(SLOTS_PER_VERTEX * problem.size)));
    this.fixed = arena.store("fixed edges", problem.fixed);
    this.slots = arena.reserve("weighed edges", SLOT_BYTES * this.slotCount);
    arena.bytes.fill(0, this.slots, this.slots + SLOT_BYTES * this.slotCount);
    arena.hostCost = (u, v) => problem.weight(u, v) + (problem.isInClass(u, v) ? CLASS_MARK : 0);
  }

  /** Another call may have used the kernels during a pause, so they are told the problem each time. */
  get kernels(): Arena["kernels"] {
    const { kernels } = this.arena;
    const { size, counted } = this.problem;
    const withinReach = (count: number = 0): number => Math.max(-1, Math.min(size + 1, count));
    kernels.useTourEdges(size, this.fixed, this.slots, this.slotCount);
    kernels.useTourClass(counted !== undefined, withinReach(counted?.least), withinReach(counted?.most));
    return kernels;
  }

  /** What the heuristics minimise: the cycle's weight, and the fine for missing the class's count. */
  objective(cycle: Int32Array): number {
    const address = this.arena.store("weighed cycle", cycle);
    return this.kernels.objectiveOf(address);
  }

  release(): void {
    this.arena.release();
  }
}
