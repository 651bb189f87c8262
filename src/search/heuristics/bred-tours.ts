/**
 * Breeds tours, as far as the search has shown that it needs them. Some roundings of a bound breed with the best tours so
 * far, which is often enough; that is done again ever more rarely while it finds nothing, but at once for a bound that is
 * nearly a tour. If the best tour still rules out few edges, or the search has become long, a whole population is bred
 * from random starts, and later larger ones. A thread that is idle takes a population over, and gets the first one early.
 */
import type { BoundResult, Work } from "../../bound/index.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchLimits } from "../limits.js";
import type { SearchProblem } from "../problem.js";
import { BreedingGround, type FirstBound } from "./breeding-ground.js";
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
/** An idle thread gets the first population after this share of those. */
const EARLY_SHARE = 0.25;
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
/** A bound is nearly a tour below this share of the first one's fractional edges. Each that is rounded for it lowers the share. */
const NEARLY_TOUR = { first: 0.55, lowering: 0.95 };

/** Plain data, so another thread can breed it. */
export interface PopulationPlan {
  readonly first: FirstBound;
  readonly members: number;
}

/** The threads that are idle. */
export interface Nursery {
  hasRoom(): boolean;
  /** The population's best cycles come later, unless the search ends first. */
  breed(plan: PopulationPlan, adopt: (elite: readonly Int32Array[]) => void): void;
}

function countSurvivors({ survivors = [], hasTooManySurvivors }: BoundResult): number {
  return hasTooManySurvivors ? Infinity : survivors.length;
}

function countFractional({ candidates }: BoundResult): number {
  return candidates.usage.reduce((count, share) => count + +(share > DOUBT && share < 1 - DOUBT), 0);
}

function firstMembers(result: BoundResult, size: number): number {
  return (
    Math.min(
      MEMBERS_PER.survivor * countSurvivors(result),
      MEMBERS_PER.fractional * countFractional(result),
      MOST_FIRST_VERTICES,
    ) / size
  );
}

export class BredTours implements PrimalHeuristic {
  nursery: Nursery | undefined;
  private ground: BreedingGround | undefined;
  private populations: number = 0;
  private interval: number = ROUNDING_INTERVAL;
  /** The bound's iterations so far, their count at the last population, and that at which the next roundings are due. */
  private iterations: number = 0;
  private populatedAt: number = 0;
  private roundingsAt: number = 0;
  private fewFractional: number | undefined;

  constructor(
    private readonly problem: SearchProblem,
    private readonly incumbent: Incumbent,
    private readonly limits: SearchLimits,
    /** One thread of a search is enough for that. */
    private readonly breedsPopulations: boolean,
  ) {}

  *afterBound(result: BoundResult): Work<void> {
    const { problem, incumbent, limits, nursery } = this;
    const { bound, penalties, candidates } = result;
    const { size } = problem.form;
    if (size < FEWEST_VERTICES || limits.mustStop()) return;
    const classShift = problem.counted ? (result.secondClass?.shift ?? 0) : 0;
    const ground = this.groundFor({ penalties, classShift, candidates });
    this.iterations += result.iterations;
    const isWide = countSurvivors(result) > MANY_SURVIVORS * size;
    const hasMethod = result.method === problem.method;
    const isDue = this.breedsPopulations && this.isPopulationDue(isWide, ground);
    const isLent = nursery?.hasRoom() && (isDue || (hasMethod && this.mayStartEarly));
    if (isLent)
      nursery?.breed({ first: ground.first, members: this.countIn(result) }, (elite) => {
        ground.adopt(elite);
        this.roundingsAt = 0;
      });
    const needsPopulation = isDue && !isLent;
    if (!needsPopulation && !(hasMethod && this.areRoundingsDue(result))) return;

    const { length } = incumbent;
    const usual = !ground.hasElite || needsPopulation ? FIRST_ROUNDINGS : ROUNDINGS;
    const roundings = isWide && ground.hasElite && !this.mayAffordPopulation ? MANY_ROUNDINGS : usual;
    if (needsPopulation) ground.adopt(yield* ground.breedPopulation(this.countIn(result), bound));
    yield* ground.breedRoundings(isWide && this.populations > 0 ? SLOW_FACTOR * roundings : roundings, result);
    this.interval = incumbent.length < length || isWide ? ROUNDING_INTERVAL : BACKING_OFF * this.interval;
    this.roundingsAt = this.iterations + this.interval;
  }

  /** For another thread. */
  breedPopulation({ first, members }: PopulationPlan): Work<Int32Array[]> {
    return this.groundFor(first).breedPopulation(members);
  }

  /** The earliest bound that it is given stays. */
  private groundFor(first: FirstBound): BreedingGround {
    this.ground ??= new BreedingGround(this.problem, this.incumbent, this.limits, first);
    return this.ground;
  }

  /** Counts a population in, and returns its members. An early one counts as bred when it could first be afforded. */
  private countIn(result: BoundResult): number {
    const { size } = this.problem.form;
    const wanted = this.populations++ === 0 ? Math.max(FEWEST_MEMBERS, firstMembers(result, size)) : Infinity;
    this.populatedAt = Math.max(this.iterations, POPULATION_ITERATIONS * size);
    return Math.min(wanted, MOST_MEMBERS, size / VERTICES_PER_MEMBER);
  }

  private areRoundingsDue(result: BoundResult): boolean {
    const fractional = countFractional(result);
    this.fewFractional ??= NEARLY_TOUR.first * fractional;
    if (this.iterations >= this.roundingsAt) return true;
    if (fractional >= this.fewFractional) return false;
    this.fewFractional *= NEARLY_TOUR.lowering;
    return true;
  }

  private get mayStartEarly(): boolean {
    return this.populations === 0 && this.iterations >= EARLY_SHARE * POPULATION_ITERATIONS * this.problem.form.size;
  }

  private get mayAffordPopulation(): boolean {
    return this.iterations >= POPULATION_ITERATIONS * this.problem.form.size;
  }

  private isPopulationDue(isWide: boolean, { hasElite }: BreedingGround): boolean {
    const { iterations, populatedAt, populations } = this;
    if (!this.mayAffordPopulation) return false;
    if (populations === 0) return iterations >= FIRST_DUE || (isWide && hasElite);
    return iterations >= (isWide && populations === 1 ? WIDE_GROWTH : GROWTH) * populatedAt;
  }
}
