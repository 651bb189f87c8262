/**
 * Breeds tours, as far as the search has shown that it needs them. Some roundings of a bound breed with the best tours so
 * far, which is often enough; that is done again ever more rarely while it finds nothing. If the best tour still rules
 * out few edges, or the search has become long, a whole population is bred from random starts, and later larger ones.
 */
import type { BoundResult, Candidates, Work } from "../../bound/index.js";
import { Random } from "../../instance/random.js";
import { Breeder, type Breeding, wideEdges } from "../../tour/breeder.js";
import { TourProblem } from "../../tour/problem.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchLimits } from "../limits.js";
import type { SearchProblem } from "../problem.js";
import type { PrimalHeuristic } from "./primal-heuristic.js";

const FEWEST_VERTICES = 8;
/**
 * Tours are the harder to find, the more edges survive and the more are fractional. The first population has so many
 * members for each such edge per vertex, whichever gives fewer. Later ones have the most.
 */
const MEMBERS_PER = { survivor: 30, fractional: 500 };
const DOUBT = 0.05;
/** A population gives no good tour until near its end, so the first one has at most so many vertices in all its members. */
const MOST_FIRST_VERTICES = 200_000;
const [FEWEST_MEMBERS, MOST_MEMBERS] = [80, 320];
const VERTICES_PER_MEMBER = 1.5;
/** A population is bred at once if more edges per vertex survive, and otherwise after so many of the bound's iterations. */
const MANY_SURVIVORS = 4.5;
const FIRST_DUE = 10_000;
/**
 * A population needs more generations the more vertices there are, and takes about as long as so many iterations for each.
 * Until the bound has had those, a wide gap gets many roundings instead.
 */
const POPULATION_ITERATIONS = 0.75;
const MANY_ROUNDINGS = 60;
/** The next one is due when the iterations have grown by the first factor if many survive, and otherwise by the second. */
const [WIDE_GROWTH, GROWTH] = [2, 6];
/** The roundings of the first bound with cuts, and those of a later one, which are due after so many iterations. */
const FIRST_ROUNDINGS = 20;
const ROUNDINGS = 12;
const ROUNDING_INTERVAL = 400;
/** Where tours are hard to find, there are so many times as many roundings. */
const SLOW_FACTOR = 2;
/** That interval grows by this factor each time that they find nothing better, once few edges survive. */
const BACKING_OFF = 1.5;

/** The problem under the first bound's penalties, and that bound's edges. */
interface FirstBound {
  readonly problem: TourProblem;
  readonly candidates: Candidates;
}

function countSurvivors({ survivors = [], hasTooManySurvivors }: BoundResult): number {
  return hasTooManySurvivors ? Infinity : survivors.length;
}

function firstMembers(result: BoundResult, size: number): number {
  const fractional = result.candidates.usage.filter((share) => share > DOUBT && share < 1 - DOUBT);
  return (
    Math.min(
      MEMBERS_PER.survivor * countSurvivors(result),
      MEMBERS_PER.fractional * fractional.length,
      MOST_FIRST_VERTICES,
    ) / size
  );
}

export class BredTours implements PrimalHeuristic {
  private first: FirstBound | undefined;
  private breeder: Breeder | undefined;
  private readonly random: Random;
  private elite: Int32Array[] = [];
  private populations: number = 0;
  private interval: number = ROUNDING_INTERVAL;
  /** The bound's iterations so far, their count at the last population, and that at which the next roundings are due. */
  private iterations: number = 0;
  private populatedAt: number = 0;
  private roundingsAt: number = 0;

  constructor(
    private readonly problem: SearchProblem,
    private readonly incumbent: Incumbent,
    private readonly limits: SearchLimits,
    /** One thread of a search is enough for that. */
    private readonly breedsPopulations: boolean,
  ) {
    this.random = new Random(problem.seed);
  }

  *afterBound(result: BoundResult): Work<void> {
    const { problem, incumbent, limits } = this;
    const { bound, penalties, candidates } = result;
    const { size } = problem.form;
    if (size < FEWEST_VERTICES || limits.mustStop()) return;
    const classShift = problem.counted ? (result.secondClass?.shift ?? 0) : 0;
    this.first ??= { problem: new TourProblem({ ...problem, penalties, classShift }), candidates };
    this.iterations += result.iterations;
    const isWide = countSurvivors(result) > MANY_SURVIVORS * size;
    const needsPopulation = this.breedsPopulations && this.isPopulationDue(isWide);
    if (!needsPopulation && (this.iterations < this.roundingsAt || result.method !== problem.method)) return;

    const { length } = incumbent;
    const breeding: Breeding = {
      found: (cycle) => incumbent.offerCycle(cycle),
      mustStop: () => {
        limits.tick();
        return limits.mustStop() || bound >= incumbent.cutoff;
      },
    };
    const usual = this.elite.length === 0 || needsPopulation ? FIRST_ROUNDINGS : ROUNDINGS;
    const roundings = isWide && this.elite.length > 0 && !this.mayAffordPopulation ? MANY_ROUNDINGS : usual;
    if (needsPopulation) yield* this.breedPopulation(this.first, firstMembers(result, size), breeding);
    this.breeder ??= new Breeder(this.first.problem, this.first.candidates, this.random);
    const { breeder } = this;
    const isSlow = isWide && this.populations > 0;
    const starts = yield* breeder.starts(isSlow ? SLOW_FACTOR * roundings : roundings, breeding, candidates);
    // Beside huge costs, the heuristic's weights may be too coarse to tell the better of two roundings.
    for (const start of starts) incumbent.offerCycle(start);
    const { cycle } = incumbent;
    this.elite = yield* breeder.breed([...(cycle ? [cycle] : []), ...this.elite, ...starts], breeding);
    this.interval = incumbent.length < length || isWide ? ROUNDING_INTERVAL : BACKING_OFF * this.interval;
    this.roundingsAt = this.iterations + this.interval;
  }

  /** From now on, the edges that no bound has used may be added too. */
  private *breedPopulation(
    { problem, candidates }: FirstBound,
    membersIfFirst: number,
    breeding: Breeding,
  ): Work<void> {
    const isFirst = this.populations++ === 0;
    if (isFirst || !this.breeder)
      this.breeder = new Breeder(problem, yield* wideEdges(problem, candidates), this.random);
    this.populatedAt = this.iterations;
    const wanted = isFirst ? Math.max(FEWEST_MEMBERS, membersIfFirst) : Infinity;
    const members = Math.min(wanted, MOST_MEMBERS, problem.size / VERTICES_PER_MEMBER);
    this.elite.push(...(yield* this.breeder.breed(yield* this.breeder.starts(members, breeding), breeding)));
  }

  private get mayAffordPopulation(): boolean {
    return this.iterations >= POPULATION_ITERATIONS * this.problem.form.size;
  }

  private isPopulationDue(isWide: boolean): boolean {
    const { iterations, populatedAt, populations } = this;
    if (!this.mayAffordPopulation) return false;
    if (populations === 0) return iterations >= FIRST_DUE || (isWide && this.elite.length > 0);
    return iterations >= (isWide && populations === 1 ? WIDE_GROWTH : GROWTH) * populatedAt;
  }
}
