/** Looks for tours along the 1-trees of a bound, and gives them to the incumbent. */

import type { BoundResult, Candidates, Work } from "../../bound/index.js";
import { TourFinder } from "../../tour/finder.js";
import { TourProblem } from "../../tour/problem.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchLimits } from "../limits.js";
import type { SearchProblem } from "../problem.js";
import type { PrimalHeuristic, TourGuide } from "./primal-heuristic.js";

/** For each city: in the first search for a tour, in later ones, and in those that breeding follows. */
const FIRST_KICKS = 0.05;
const KICKS = 0.2;
const FEW_KICKS = 0.02;
const FAR_GAP = 0.1;

export class GuidedTours implements PrimalHeuristic {
  /** From the latest bound, for idle threads. */
  guide: TourGuide | undefined;
  private finder: TourFinder | undefined;
  private absorbed: Int32Array | undefined;

  constructor(
    private readonly problem: SearchProblem,
    private readonly incumbent: Incumbent,
    private readonly limits: SearchLimits,
    /** The count of passes at which it runs next. */
    private dueAt: number,
  ) {}

  /** It runs at first after every bound, and then ever more rarely. */
  *afterBound(result: BoundResult, passes: number): Work<void> {
    const guide = this.notice(result);
    // A longer start is no better guide than the first, and the cuts will give one.
    if (passes > 1 && this.incumbent.tour && result.method !== this.problem.method) return;
    if (passes < this.dueAt || (this.incumbent.tour && this.limits.mustStop())) return;
    this.dueAt = 2 * passes;
    yield* passes === 1 ? this.findFirst(guide) : this.follow(guide, 1 + Math.floor(passes / 10), FEW_KICKS);
  }

  /** One more try, in such a thread. */
  tryOnce(guide: TourGuide): Work<void> {
    return this.follow(guide, 1, KICKS);
  }

  followHint(result: BoundResult, edges: Candidates): Work<void> {
    return this.follow({ ...this.guideOf(result), guides: [edges, result.candidates] }, 1, FIRST_KICKS);
  }

  private guideOf({ bound, penalties, secondClass }: BoundResult): Omit<TourGuide, "guides"> {
    return { bound, penalties, classShift: this.problem.counted ? (secondClass?.shift ?? 0) : 0 };
  }

  private notice(result: BoundResult): TourGuide {
    const [{ candidates }, first] = [result, this.guide?.guides.at(-1)];
    this.guide = { ...this.guideOf(result), guides: first ? [candidates, first] : [candidates] };
    return this.guide;
  }

  private *findFirst(guide: TourGuide): Work<void> {
    const { incumbent, limits } = this;
    yield* this.follow(guide, 1, FIRST_KICKS);
    // Where many cities coincide, the 1-trees spread over them and are no guide.
    const isFar = incumbent.length - guide.bound > FAR_GAP * Math.abs(guide.bound);
    if (isFar && !limits.mustStop()) incumbent.offerRoughCycle();
  }

  private *follow({ bound, penalties, classShift, guides }: TourGuide, trials: number, kicks: number): Work<void> {
    const { incumbent, limits, problem } = this;
    this.finder ??= new TourFinder(new TourProblem({ ...problem, penalties, classShift }), problem.seed);
    yield* this.finder.search({
      guides,
      trials,
      kicks,
      known: incumbent.cycle === this.absorbed ? undefined : incumbent.cycle,
      found: (cycle) => incumbent.offerCycle(cycle),
      mustStop: (): boolean => {
        limits.tick();
        return limits.mustStop() || bound >= incumbent.cutoff;
      },
    });
    this.absorbed = incumbent.cycle;
  }
}
