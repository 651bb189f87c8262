/**
 * Finds short tours. Each trial rounds a bound's average 1-tree at random, improves the result by local search on that
 * bound's edges, and merges it with the best cycle so far by partition crossover.
 */
import type { Candidates, Work } from "../bound/index.js";
import { Random } from "../instance/random.js";
import { crossover } from "./crossover.js";
import { firstCycle } from "./first-cycle.js";
import { LocalSearch } from "./local-search.js";
import { TourMemory } from "./memory.js";
import { Neighbours } from "./neighbours.js";
import type { TourProblem } from "./problem.js";

export interface TourSearchPlan {
  /** The first one's usages lead the way. */
  readonly guides: readonly Candidates[];
  readonly trials: number;
  /** In each trial, for each vertex at which the first guide's 1-trees disagree. */
  readonly kicks: number;
  /** A cycle from elsewhere, which the trials are merged with as well. */
  readonly known?: Int32Array;
  /** Called with each cycle that is the best so far. */
  found(cycle: Int32Array): void;
  mustStop(): boolean;
}

/** Vertices or kicks between two looks at the clock. */
const BATCH = 50;
const FEWEST_VERTICES = 5;
const WIDTH = 5;
/** The edges in one step of the local search, from trial to trial. Short steps are faster, and long ones reach further. */
const DEPTHS = [3, 5];
const ROUNDING_NOISE = 3;
/** A vertex is in doubt if an edge at it is in more than this share of the 1-trees, and in less than the rest. */
const DOUBT = 0.05;

function verticesInDoubt({ ends, usage }: Candidates, size: number): Int32Array {
  const inDoubt = new Uint8Array(size);
  for (let at = 0; at < ends.length; at++) if (Math.abs(usage[at >> 1] - 0.5) < 0.5 - DOUBT) inDoubt[ends[at]] = 1;
  return Int32Array.from(inDoubt.keys()).filter((vertex: number): boolean => inDoubt[vertex] === 1);
}

export class TourFinder {
  /** It may use forbidden edges or miss the class's count, if no better one is known. */
  private best: Int32Array | undefined;
  private bestObjective: number = Infinity;
  private trialCount: number = 0;
  private readonly random: Random;

  constructor(
    private readonly problem: TourProblem,
    seed: number,
  ) {
    this.random = new Random(seed);
  }

  /** Merges a cycle that holds the fixed edges into the best one. Returns the result if that is better. */
  private absorb(memory: TourMemory, cycle: Int32Array): Int32Array | undefined {
    const { problem, best } = this;
    const merged = best && crossover(memory, best, cycle);
    // The crossover does not mind the class's count.
    for (const offered of merged ? (problem.counted ? [merged, cycle] : [merged]) : [cycle]) {
      const objective = memory.objective(offered);
      if (objective >= this.bestObjective) continue;
      this.best = offered;
      this.bestObjective = objective;
    }
    return this.best === best ? undefined : this.best;
  }

  /** However soon it must stop, it finds one cycle if it has none. */
  search(plan: TourSearchPlan): Work<void> {
    return TourMemory.lend(this.problem, (memory) => this.makeTrials(memory, plan));
  }

  private *makeTrials(
    memory: TourMemory,
    { guides, trials, kicks, known, found, mustStop }: TourSearchPlan,
  ): Work<void> {
    const { problem, random } = this;
    if (known) this.absorb(memory, known);
    const keep = (cycle: Int32Array): void => {
      const better = this.absorb(memory, cycle);
      if (better) found(better);
    };
    let neighbours: Neighbours | undefined;
    for (let trial = 0; trial < trials && !(this.best && mustStop()); trial++) {
      const start = firstCycle(problem, guides[0], this.best ? ROUNDING_NOISE : 0, random);
      if (!this.best) keep(start);
      yield;
      if (mustStop() || problem.size < FEWEST_VERTICES) return;
      neighbours ??= new Neighbours(problem, guides, WIDTH);
      yield;
      const search = new LocalSearch(memory, neighbours, DEPTHS[this.trialCount++ % DEPTHS.length]);
      search.startFrom(start);
      while (!search.isSettled && !mustStop()) {
        search.descend(BATCH);
        yield;
      }
      const doubtful = kicks > 0 && search.isSettled ? verticesInDoubt(guides[0], problem.size) : [];
      for (let kick = 1; kick <= kicks * doubtful.length && !(kick % BATCH === 0 && mustStop()); kick++) {
        search.kick(doubtful[random.below(doubtful.length)], random);
        if (kick % BATCH === 0) yield;
      }
      keep(search.toArray());
    }
  }
}
