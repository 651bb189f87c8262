/** Looks for tours along the 1-trees of a bound, and gives them to the incumbent. */
import type { BoundResult, Candidates, Work } from "../bound/index.js";
import { TourFinder } from "../tour/finder.js";
import { TourProblem } from "../tour/problem.js";
import type { Incumbent } from "./incumbent.js";
import type { Pace } from "./pace.js";
import type { Task } from "./task.js";

/** What the heuristic takes from a bound. Plain data, so a thread can follow it. */
export interface Trail extends Pick<BoundResult, "bound" | "penalties"> {
  readonly classShift: number;
  /** The bound's edges, and then those of the search's first bound, which fill them up. */
  readonly guides: readonly Candidates[];
}

/** For each city, in the first search for a tour and in later ones. */
const FIRST_KICKS = 0.05;
const KICKS = 0.2;
const FAR_GAP = 0.1;

export class TourHunter {
  /** That of the latest bound. */
  trail: Trail | undefined;
  private finder: TourFinder | undefined;
  private absorbed: Int32Array | undefined;

  constructor(
    private readonly task: Task,
    private readonly incumbent: Incumbent,
    private readonly pace: Pace,
  ) {}

  notice({ bound, penalties, secondClass, candidates }: BoundResult): Trail {
    const classShift = this.task.counted ? (secondClass?.shift ?? 0) : 0;
    const first = this.trail?.guides.at(-1);
    this.trail = { bound, penalties, classShift, guides: first ? [candidates, first] : [candidates] };
    return this.trail;
  }

  *findFirst(trail: Trail): Work<void> {
    const { incumbent, pace } = this;
    yield* this.follow(trail, 1, FIRST_KICKS);
    // Where many cities coincide, the 1-trees spread over them and are no guide.
    const isFar = incumbent.length - trail.bound > FAR_GAP * Math.abs(trail.bound);
    if (isFar && !pace.mustStop()) incumbent.offerRoughCycle();
  }

  *follow({ bound, penalties, classShift, guides }: Trail, trials: number, kicks: number = KICKS): Work<void> {
    const { incumbent, pace, task } = this;
    this.finder ??= new TourFinder(new TourProblem({ ...task, penalties, classShift }), task.seed);
    if (incumbent.cycle && incumbent.cycle !== this.absorbed) this.finder.absorb(incumbent.cycle);
    yield* this.finder.search({
      guides,
      trials,
      kicks,
      found: (cycle: Int32Array): void => incumbent.offerCycle(cycle),
      mustStop: (): boolean => {
        pace.tick();
        return pace.mustStop() || bound >= incumbent.cutoff;
      },
    });
    this.absorbed = incumbent.cycle;
  }
}
