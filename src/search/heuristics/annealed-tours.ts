/** Anneals the best tour under an order or time windows, for a share of the bound's work that falls while it finds nothing. */
import type { BoundResult, Work } from "../../bound/index.js";
import { type Order, originOf } from "../../instance/conditions/order.js";
import { Random } from "../../instance/random.js";
import { Annealing } from "../../tour/annealing.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchProblem } from "../problem.js";
import type { PrimalHeuristic } from "./primal-heuristic.js";

/** It holds all arcs' costs. */
export const MOST_ANNEALED_STOPS = 2000;
/** For each stop: the moves of one run, and those that an iteration of the bound earns. */
const MOVES_PER_RUN = 20_000;
const MOVES_PER_ITERATION = 60;
/** After so many runs in vain, an iteration earns half as many. */
const HALVING_RUNS = 6;

/** A cycle of the doubled form. */
export function cycleThrough(stops: readonly number[]): Int32Array {
  return Int32Array.from(stops.flatMap((stop) => [stops.length + stop, stop]));
}

export class AnnealedTours implements PrimalHeuristic {
  private annealing: Annealing | undefined;
  private saved: number = 0;
  private runsInVain: number = 0;

  constructor(
    private readonly problem: SearchProblem,
    private readonly order: Order,
    private readonly incumbent: Incumbent,
  ) {}

  *afterBound({ iterations, bound }: BoundResult): Work<void> {
    this.saved += (MOVES_PER_ITERATION * iterations) / (1 + this.runsInVain / HALVING_RUNS);
    // It has nothing to gain where the search is over sooner than one run.
    for (; this.saved >= MOVES_PER_RUN && bound < this.incumbent.cutoff; this.saved -= MOVES_PER_RUN)
      yield* this.anneal(1);
  }

  /** One run, of this share of the usual length. */
  *anneal(share: number): Work<void> {
    const { problem, order, incumbent } = this;
    const [{ form, instance, conditions }, { tour, length }] = [problem, incumbent];
    if (!tour) return;
    const count = form.size / 2;
    this.annealing ??= new Annealing(
      new Float64Array(count * count).map((_, at) =>
        at % (count + 1) === 0 ? Infinity : form.cost(Math.floor(at / count), count + (at % count)),
      ),
      order,
      form.timetable,
      new Random(problem.seed),
    );
    const first = tour.indexOf(originOf(instance, conditions));
    const start = first < 0 ? [order.origin, ...tour] : [...tour.slice(first), ...tour.slice(0, first)];
    yield* this.annealing.run(start, share * MOVES_PER_RUN * count, (stops) =>
      incumbent.offerCycle(cycleThrough(stops)),
    );
    this.runsInVain = incumbent.length < length ? 0 : this.runsInVain + 1;
  }
}
