/** How a family of cuts feeds the pool, and the one loop that asks the families. */
import type { CandidateGraph } from "../tree/candidates/candidate-graph.js";
import type { Work } from "../tree/work.js";
import type { Cut } from "./cut.js";
import type { CutPool, PooledCut } from "./pool.js";

/** One search for violated cuts. */
export interface Round {
  /** Its `usage` is the average of the recent 1-trees. */
  readonly graph: CandidateGraph;
  /** What each of its edges has weighed of late. */
  weights(): Float64Array;
  readonly pool: CutPool;
  /** The share of the phase that is done. */
  readonly done: number;
  /** The pool's entry for the cut, which is new unless the pool has the cut already. */
  add(cut: Cut): PooledCut;
  isOver(): boolean;
}

export interface Separator {
  /** The iterations from one of its rounds to the next. */
  readonly interval: number;
  /** A cut that it owns leaves the pool after so many rounds without weight. */
  readonly idleRounds: number;
  owns(cut: Cut): boolean;
  /** `dropped` have just left the pool. */
  separate(round: Round, dropped: readonly Cut[]): Work<void>;
}

/** The usual `interval` and `idleRounds`, for cuts that every tour obeys and for those that come from conditions. */
export const OF_METHOD: Omit<Separator, "separate"> = { interval: 50, idleRounds: 2, owns: (cut) => !cut.isCondition };
export const OF_CONDITION: Omit<Separator, "separate" | "owns"> = { interval: 50, idleRounds: 3 };

export class SeparationLoop {
  /** Each separator to the iterations that were done at its latest round. */
  private readonly latest: Map<Separator, number> = new Map();

  constructor(private readonly ofConditions: readonly Separator[]) {}

  /** Returns what a phase with these separators of its own does between its stages. */
  enterPhase(own: readonly Separator[], start: number): (round: Round, iterations: number) => Work<void> {
    const { latest } = this;
    const separators = [...this.ofConditions, ...own];
    for (const separator of separators) if (!latest.has(separator)) latest.set(separator, start);
    return function* (round, iterations) {
      for (const separator of separators) {
        if (iterations - (latest.get(separator) ?? 0) < separator.interval) continue;
        latest.set(separator, iterations);
        const dropped = round.pool.age((cut) => separator.owns(cut), separator.idleRounds);
        yield* separator.separate(round, dropped);
      }
    };
  }
}
