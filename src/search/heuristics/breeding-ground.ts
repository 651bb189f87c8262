/** Breeds tours for one thread of a search, under the penalties of the search's first bound. bred-tours.ts says when. */
import type { BoundResult, Candidates, Work } from "../../bound/index.js";
import { Random } from "../../instance/random.js";
import { Breeder, type Breeding, wideEdges } from "../../tour/breeder.js";
import { TourProblem } from "../../tour/problem.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchLimits } from "../limits.js";
import type { SearchProblem } from "../problem.js";
import type { TourGuide } from "./primal-heuristic.js";

/** Plain data, so another thread can breed by it. */
export interface FirstBound extends Pick<TourGuide, "penalties" | "classShift"> {
  readonly candidates: Candidates;
}

export class BreedingGround {
  private readonly weighted: TourProblem;
  private readonly random: Random;
  private breeder: Breeder | undefined;
  /** From the first population on, the edges that no bound has used may be added too. */
  private wideBreeder: Breeder | undefined;
  private elite: Int32Array[] = [];
  /** The best of populations, until they breed with the next roundings. */
  private readonly adopted: Int32Array[] = [];

  constructor(
    problem: SearchProblem,
    private readonly incumbent: Incumbent,
    private readonly limits: SearchLimits,
    readonly first: FirstBound,
  ) {
    this.weighted = new TourProblem({ ...problem, penalties: first.penalties, classShift: first.classShift });
    this.random = new Random(problem.seed);
  }

  get hasElite(): boolean {
    return this.elite.length > 0;
  }

  /** So many roundings of the bound breed with the best tours so far. */
  *breedRoundings(count: number, { bound, candidates }: BoundResult): Work<void> {
    const { incumbent, adopted } = this;
    if (adopted.length > 0) yield* this.widen();
    this.breeder ??= new Breeder(this.weighted, this.first.candidates, this.random);
    const [breeder, breeding] = [this.breeder, this.breedingAbove(bound)];
    const starts = yield* breeder.starts(count, breeding, candidates);
    // Beside huge costs, the heuristic's weights may be too coarse to tell the better of two roundings.
    for (const start of starts) incumbent.offerCycle(start);
    const best = incumbent.cycle ? [incumbent.cycle] : [];
    this.elite = yield* breeder.breed([...best, ...this.elite, ...adopted.splice(0), ...starts], breeding);
  }

  /** From random starts. Returns its best cycles. */
  *breedPopulation(members: number, bound: number = -Infinity): Work<Int32Array[]> {
    const [breeder, breeding] = [yield* this.widen(), this.breedingAbove(bound)];
    return yield* breeder.breed(yield* breeder.starts(members, breeding), breeding);
  }

  adopt(cycles: readonly Int32Array[]): void {
    this.adopted.push(...cycles);
  }

  private *widen(): Work<Breeder> {
    const { weighted, first, random } = this;
    this.wideBreeder ??= new Breeder(weighted, yield* wideEdges(weighted, first.candidates), random);
    this.breeder = this.wideBreeder;
    return this.wideBreeder;
  }

  /** It stops at a tour that the bound proves. */
  private breedingAbove(bound: number): Breeding {
    const { incumbent, limits } = this;
    return {
      found: (cycle) => incumbent.offerCycle(cycle),
      mustStop: () => {
        limits.tick();
        return limits.mustStop() || bound >= incumbent.cutoff;
      },
    };
  }
}
