/**
 * Branch and bound on the public interface of the bound. A subproblem is closed only when its bound reaches the
 * cutoff, when it has no tour, or when its shortest tour is known, so the least bound over the closed and the open
 * ones holds for every tour at every moment.
 */
import { type BoundOptions, type BoundResult, lowerBoundSteps, MAX_PAIR_CITIES, type Work } from "../bound/index.js";
import { cost, type Edge, type Instance } from "../instance/instance.js";
import type { UsedEdge } from "../tour/tour-costs.js";
import { children, doubtfulEdges, edgeKey, narrowed } from "./branching.js";
import { Frontier, type Subproblem } from "./frontier.js";
import type { Incumbent } from "./incumbent.js";

export interface SearchSetting {
  readonly instance: Instance;
  readonly incumbent: Incumbent;
  /** What every call of the bound shares. */
  readonly shared: BoundOptions;
  /** Only tours up to this long are sought. */
  readonly upperBound: number;
  readonly mostOpen: number;
  secondsLeft(): number;
  mustStop(): boolean;
  onNode(): void;
}

/** Without a list of usable edges, elimination looks at all pairs, so it is tried only at every so many levels. */
const LEVELS_PER_ELIMINATION = 8;
/** That pass cannot be cut short, so it is skipped unless about ten times what it takes is left. */
const SECONDS_PER_PAIR = 1e-6;
const KICKS_PER_CITY = 5;
const KICKS_PER_NODE = 20;
const TRIALS = 8;
const TRIAL_ITERATIONS = 40;

export class BranchAndBound {
  nodes: number = 0;
  /** Short runs that only served to choose a branching edge. */
  trials: number = 0;
  private readonly frontier: Frontier;
  /** No tour in a closed subproblem, or through an eliminated edge, is shorter. */
  private closedBound: number = Infinity;
  /** The heuristic runs again, along a node's 1-trees, each time the count of nodes has tripled. */
  private nextHeuristic: number = 1;
  /** Edge to the merit that its latest trial showed. */
  private readonly merits: Map<number, number> = new Map();

  constructor(
    private readonly setting: SearchSetting,
    private readonly root: BoundResult,
  ) {
    this.frontier = new Frontier(setting.mostOpen);
    const whole = { include: [], exclude: [], only: undefined, bound: -Infinity, depth: 0 };
    this.frontier.push(narrowed(setting.instance, whole, root));
  }

  get open(): number {
    return this.frontier.size;
  }

  /** Holds for every tour. */
  get bound(): number {
    return Math.min(this.closedBound, this.frontier.leastBound, this.setting.incumbent.length);
  }

  /** Real costs are rounded down to the bound's grid, so a bound can fall this far short of the tour that it proves. */
  get cutoff(): number {
    const { instance, incumbent, upperBound } = this.setting;
    if (instance.integral) return Math.min(incumbent.length, Math.floor(upperBound) + 1);
    const slack = (length: number): number =>
      length < Infinity ? (2 * instance.dimension) / this.root.scale + 1e-10 * Math.abs(length) : 0;
    return Math.min(incumbent.length - slack(incumbent.length), upperBound + slack(upperBound));
  }

  *run(): Work<void> {
    const { setting, frontier } = this;
    for (let node = frontier.pop(); node; node = frontier.pop()) {
      if (node.bound >= this.cutoff) this.close(node.bound);
      else if (setting.mustStop()) return frontier.push(node);
      else {
        yield* this.expand(node);
        setting.onNode();
        yield;
      }
    }
  }

  private close(bound: number): void {
    this.closedBound = Math.min(this.closedBound, bound);
  }

  private *evaluate({ include, exclude, only, warmStart }: Subproblem, options: BoundOptions): Work<BoundResult> {
    const { instance, shared, incumbent } = this.setting;
    const timeLimit = this.setting.secondsLeft();
    const result = yield* lowerBoundSteps(instance, {
      ...shared,
      include,
      exclude,
      only,
      warmStart,
      cutoff: this.cutoff,
      timeLimit,
      ...options,
    });
    incumbent.offer(result.tour);
    return result;
  }

  private isClosedBy(result: BoundResult): boolean {
    return result.status === "optimal" || result.bound >= this.cutoff;
  }

  private *expand(node: Subproblem): Work<void> {
    const { instance, incumbent, mustStop } = this.setting;
    const { cutoff } = this;
    const timeForPairs = this.setting.secondsLeft() >= instance.dimension ** 2 * SECONDS_PER_PAIR;
    const pairsAffordable =
      timeForPairs && instance.dimension <= MAX_PAIR_CITIES && node.depth % LEVELS_PER_ELIMINATION === 0;
    const survivors = cutoff < Infinity && (node.only !== undefined || pairsAffordable);
    const result = yield* this.evaluate(node, {
      survivors,
      seed: (this.setting.shared.seed ?? 1) + this.nodes++,
    });
    if (this.nodes >= this.nextHeuristic && !this.isClosedBy(result)) {
      this.nextHeuristic = 3 * this.nodes;
      yield* incumbent.improve(result, KICKS_PER_CITY * instance.dimension + KICKS_PER_NODE * this.nodes, mustStop);
    }
    if (this.isClosedBy(result)) return this.close(result.bound);
    if (survivors) this.close(cutoff);
    yield* this.split(narrowed(instance, node, result), result);
  }

  /** Strong branching: short trials on the most promising edges show which one raises both children most. */
  private *split(node: Subproblem, result: BoundResult): Work<void> {
    const { instance, mustStop } = this.setting;
    const gap = this.cutoff < Infinity ? this.cutoff - result.value : Math.abs(result.value) + 1;
    const lightest = Math.min(
      0,
      result.edges.reduce((least: number, [u, v]: Edge): number => Math.min(least, cost(instance, u, v)), Infinity),
    );
    const promise = ({ edge, usage }: UsedEdge): number => usage * (1 - usage) * (cost(instance, ...edge) - lightest);
    const ranked = doubtfulEdges(instance, node, result).sort(
      (a: UsedEdge, b: UsedEdge): number => promise(b) - promise(a),
    );
    const known = (used: UsedEdge): number => this.merits.get(edgeKey(instance, used.edge)) ?? -1;
    const proven = ranked
      .filter((used: UsedEdge): boolean => known(used) >= 0)
      .sort((a: UsedEdge, b: UsedEdge): number => known(b) - known(a));
    const untried = ranked.filter((used: UsedEdge): boolean => known(used) < 0);
    const half = Math.ceil(TRIALS / 2);
    const tried = [...proven.slice(0, half), ...untried.slice(0, half), ...proven.slice(half), ...untried.slice(half)];
    let best = result.branchEdge ? children(node, result.branchEdge) : [node];
    let bestMerit = -Infinity;
    for (const { edge } of tried.slice(0, TRIALS)) {
      if (mustStop()) break;
      const open: Subproblem[] = [];
      let merit = 1;
      for (const child of children(node, edge)) {
        const trial = yield* this.evaluate(child, { iterations: TRIAL_ITERATIONS });
        this.trials++;
        merit *= Math.max(1e-3 * gap, Math.min(gap, trial.value - result.value));
        if (this.isClosedBy(trial)) this.close(trial.bound);
        else open.push(narrowed(instance, child, trial));
      }
      this.merits.set(edgeKey(instance, edge), merit);
      if (merit > bestMerit || open.length < 2) [best, bestMerit] = [open, merit];
      if (open.length < 2) break;
    }
    for (const child of best) this.frontier.push(child);
  }
}
