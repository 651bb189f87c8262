/** The best tour so far, and the heuristic that looks for better ones. */
import type { BoundResult, Work } from "../bound/index.js";
import type { Instance } from "../instance/instance.js";
import { Random } from "../instance/random.js";
import { tourFault, tourLength } from "../instance/tour.js";
import { firstTour } from "../tour/first-tour.js";
import { LocalSearch } from "../tour/local-search.js";
import { candidateEdges, successorLists, type TourCosts, tourCosts } from "../tour/tour-costs.js";

/** Cities or kicks between two looks at the clock. */
const BATCH = 50;
const FEWEST_CITIES_TO_KICK = 5;

export class Incumbent {
  tour: number[] | undefined;
  length: number = Infinity;
  private readonly costs: TourCosts;
  private readonly neighbours: number[][];
  private readonly random: Random;

  constructor(
    private readonly instance: Instance,
    root: BoundResult,
    seed: number,
  ) {
    const costs = tourCosts(instance);
    this.costs = costs;
    this.random = new Random(seed);
    this.neighbours = successorLists(instance, candidateEdges(instance, root.candidates));
    for (const [city, list] of this.neighbours.entries())
      list.sort((a: number, b: number): number => costs.between(city, a) - costs.between(city, b));
  }

  offer(tour: number[] | undefined): void {
    if (!tour || tourFault(this.instance, tour)) return;
    const length = tourLength(this.instance, tour);
    if (length >= this.length) return;
    this.tour = tour;
    this.length = length;
  }

  /** Builds a tour along the guide's 1-trees and improves it, until it meets the guide's bound or is told to stop. */
  *improve(guide: BoundResult, kicks: number, mustStop: () => boolean): Work<void> {
    const { instance, costs } = this;
    const search = new LocalSearch(
      costs,
      this.neighbours,
      firstTour(instance, costs, candidateEdges(instance, guide.candidates)),
    );
    do {
      search.descend(BATCH);
      search.tour.commit();
      yield;
    } while (!search.isSettled && !mustStop());
    this.offer(search.tour.toArray());
    const rounds = costs.size < FEWEST_CITIES_TO_KICK ? 0 : kicks;
    for (let kick = 1; kick <= rounds && this.length > guide.bound; kick++) {
      search.kick(this.random);
      if (kick % costs.size === 0) this.offer(search.tour.toArray());
      if (kick % BATCH > 0) continue;
      if (mustStop()) break;
      yield;
    }
    this.offer(search.tour.toArray());
  }
}
