/**
 * Breeds tours: a population starts from random roundings of some edges, and breeds until it is spent.
 */
import type { Candidates, Work } from "../bound/index.js";
import type { Random } from "../instance/random.js";
import { firstCycle } from "./first-cycle.js";
import { LocalSearch } from "./local-search.js";
import { TourMemory } from "./memory.js";
import { lightestEdges, Neighbours } from "./neighbours.js";
import { Population } from "./population.js";
import type { TourProblem } from "./problem.js";
import { type View, viewsOf } from "./view.js";

export interface Breeding {
  /** Called with each cycle that is its population's best so far. */
  found(cycle: Int32Array): void;
  mustStop(): boolean;
}

const WIDTH = 8;
/** For the local search on a first cycle, and for joining subtours. */
const MOVE_WIDTH = 5;
const MOVE_DEPTH = 3;
/** Chains of steps would take most of the time, and the population ends no better for them. */
const MOVE_STEPS = 1;
const START_NOISE = 100;
const ELITE = 10;
/** An edge that the bound has used at all is worth a try, and ranks below each vertex's few lightest. */
const LEAST_USAGE = 0.001;
const USAGE_OF_USED = 0.2;

function withUsedEdges(edges: Candidates, { ends, usage }: Candidates): Candidates {
  const used = [...usage.keys()].filter((edge) => usage[edge] > LEAST_USAGE);
  return {
    ends: Int32Array.from([...edges.ends, ...used.flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]])]),
    usage: Float64Array.from([...edges.usage, ...used.map(() => USAGE_OF_USED)]),
  };
}

/**
 * Each vertex's lightest edges, and those that the guide has used. They go by their weight
 * under the penalties: on a doubled form, alpha favours the few directions that the 1-tree happens to take.
 */
export function* wideEdges(problem: TourProblem, guide: Candidates): Work<Candidates> {
  return withUsedEdges(yield* lightestEdges(problem, WIDTH, problem.form.geometry && guide), guide);
}

export class Breeder {
  private readonly views: View[];

  /** Moves and crossings may add the `edges`. */
  constructor(
    private readonly problem: TourProblem,
    private readonly edges: Candidates,
    private readonly random: Random,
  ) {
    this.views = viewsOf(problem, edges, MOVE_WIDTH);
  }

  /** Locally optimal cycles, each from a random rounding of the guide; by default, of all its edges. */
  starts(count: number, { mustStop }: Breeding, guide: Candidates = this.edges): Work<Int32Array[]> {
    const { problem, random } = this;
    const neighbours = new Neighbours(problem, [guide, this.edges], MOVE_WIDTH);
    return TourMemory.lend(problem, function* (memory) {
      const search = new LocalSearch(memory, neighbours, MOVE_DEPTH, MOVE_STEPS);
      const cycles: Int32Array[] = [];
      while (cycles.length < count && !mustStop()) {
        cycles.push(search.improve(firstCycle(problem, guide, START_NOISE, random)));
        yield;
      }
      return cycles;
    });
  }

  /** Returns the best cycles that it ends with. */
  breed(cycles: readonly Int32Array[], { found, mustStop }: Breeding): Work<Int32Array[]> {
    const { views, random } = this;
    return TourMemory.lend(this.problem, function* (memory) {
      const population = new Population(memory, views, cycles, random);
      while (cycles.length > 1 && !population.isSpent && !mustStop()) {
        const best = population.breed();
        if (best) found(best);
        yield;
      }
      return population.elite(ELITE);
    });
  }
}
