/**
 * Works on one subproblem, on the public interface of the bound: bounds it, looks for tours along its 1-trees, rules out
 * edges, and either closes it, hands it back for another pass, or splits it.
 */
import {
  type BoundOptions,
  type BoundResult,
  type Candidates,
  type IterationInfo,
  lowerBoundSteps,
  MAX_PAIR_CITIES,
  type WarmStart,
  type Work,
} from "../bound/index.js";
import type { Edge, Instance } from "../instance/instance.js";
import { TourFinder } from "../tour/finder.js";
import { TourProblem } from "../tour/problem.js";
import { type Costless, costless, MOST_COSTLESS_CITIES } from "./costless.js";
import type { Incumbent } from "./incumbent.js";
import type { Pace } from "./pace.js";
import { doubtfulEdges, doubtfulSets, splitKey } from "./splits.js";
import { childrenOf, type Split, type Subproblem } from "./subproblem.js";
import type { Task } from "./task.js";

/** What a run of the bound has proved about a subproblem. */
export interface Proved {
  readonly bound: number;
  readonly duals?: Pick<
    BoundResult,
    "root" | "scale" | "penalties" | "cuts" | "parityCuts" | "crossings" | "secondClass" | "status"
  >;
}

export interface Expansion extends Proved {
  /** The children have only the edges that a tour below this can use. */
  readonly ruleOutAt?: number;
  readonly split?: Split;
  /** None if it is closed, and one if it is not split. A child may have been closed by its trial. */
  readonly children: readonly { readonly node: Subproblem; readonly closed?: Proved }[];
  /** Short runs that only served to choose the split. */
  readonly trials: number;
}

/** With more usable edges per vertex than this, pricing a few candidates is faster than iterating on them all. */
const MOST_LISTED = 4.5;
/** Without a list of usable edges, ruling out looks at all pairs, so it is tried only at every so many levels. */
const LEVELS_PER_LOOK = 4;
/** That look cannot be cut short, so it is skipped unless about ten times what it takes is left. */
const SECONDS_PER_PAIR = 3e-7;
/** A subproblem gets another pass while the last one closed this share of its gap. */
const WORTH_A_PASS = 0.2;
/** Under a time limit, the first bound ends by this share of it, which leaves time for a tour. */
const FIRST_BOUND_SHARE = 0.7;
const EDGE_TRIALS = 2;
const SET_TRIALS = 2;
/** Sets are too many to run out of, so only splits on edges make sure that a search ends. */
const VERTICES_PER_SET_SPLIT = 8;
const TRIAL_ITERATIONS = 48;
/** A trial's gain, as a share of the gap, counts as at least this: less is noise. */
const LEAST_GAIN = 0.01;
/** For each city, in the first search for a tour and in later ones. */
const FIRST_KICKS = 0.05;
const KICKS = 0.2;

function distinctCount(edges: readonly Edge[]): number {
  return new Set(edges.map(([u, v]: Edge): string => splitKey({ edge: u < v ? [u, v] : [v, u] }))).size;
}

function warmStartOf({ penalties, cuts, parityCuts, crossings, candidates, root, method }: BoundResult): WarmStart {
  return { penalties, cuts, parityCuts, crossings, candidates, root, method };
}

export class Expander {
  private finder: TourFinder | undefined;
  /** The first bound's edges, from which the heuristic fills up a node's. */
  private wideGuide: Candidates | undefined;
  private costless: Costless | undefined;
  private absorbed: Int32Array | undefined;
  private expansions: number = 0;
  private nextHeuristic: number = 0;
  /** Split to the merit that its latest trial showed. */
  private readonly merits: Map<string, number> = new Map();

  constructor(
    private readonly task: Task,
    private readonly incumbent: Incumbent,
    private readonly pace: Pace,
  ) {}

  *expand(node: Subproblem): Work<Expansion> {
    const { incumbent, pace, task } = this;
    const { cutoff } = incumbent;
    const survivors = Number.isFinite(cutoff) && (node.only !== undefined || this.mayLookAtAllPairs(node));
    const result = yield* this.evaluate(node, {
      ...this.stageOf(node),
      survivors,
      seed: task.seed + this.expansions++,
    });
    if (!this.isClosedBy(result)) yield* this.lookForTours(result);
    const refutation = this.isClosedBy(result) ? undefined : yield* this.refute(node);
    if (refutation) return { ...this.provedBy(node, refutation), children: [], trials: 0 };
    const proved = this.provedBy(node, result);
    if (this.isClosedBy(result)) return { ...proved, children: [], trials: 0 };

    const listed =
      result.survivors && (node.only || result.survivors.length <= MOST_LISTED * task.form.size)
        ? result.survivors
        : undefined;
    // What survives says how wide the gap is only once the cuts and the tour have stopped changing much.
    const isSettled = node.warmStart?.method === "parity" && cutoff === incumbent.cutoff;
    const narrowed: Subproblem = {
      ...node,
      // Survivors hold none of the excluded edges, so they replace that list.
      ...(listed && { only: listed, exclude: [] }),
      warmStart: warmStartOf(result),
      bound: proved.bound,
      estimate: Math.max(node.estimate, result.value),
      passes: node.passes + 1,
      isWide: isSettled && result.survivors ? !listed : node.isWide,
    };
    const own = { ...proved, ...(listed && { ruleOutAt: cutoff }) };
    if (pace.mustStop() || this.isWorthAPass(node, result))
      return { ...own, children: [{ node: narrowed }], trials: 0 };
    return { ...own, ...(yield* this.chooseSplit(narrowed, result)) };
  }

  /** The first bound only has to guide the first tour, and the second pass finds most cuts in one long run. */
  private stageOf({ warmStart, isWide }: Subproblem): BoundOptions {
    const isParity = this.task.method === "parity";
    if (!warmStart)
      return { method: "greedy", effort: isParity ? "low" : "normal", ...this.pace.limits(FIRST_BOUND_SHARE) };
    return { effort: isParity && warmStart.method !== "parity" ? "low" : isWide ? "high" : "normal" };
  }

  private mayLookAtAllPairs({ depth, warmStart }: Subproblem): boolean {
    const { size } = this.task.form;
    const { timeLimit } = this.pace.limits(1);
    return (
      warmStart !== undefined &&
      size <= MAX_PAIR_CITIES &&
      depth % LEVELS_PER_LOOK === 0 &&
      timeLimit >= size ** 2 * SECONDS_PER_PAIR
    );
  }

  private isWorthAPass(node: Subproblem, { value }: BoundResult): boolean {
    const { cutoff } = this.incumbent;
    const gap = cutoff - (this.task.instance.integral ? 1 : 0) - node.estimate;
    return !node.warmStart || (value > node.estimate && value - node.estimate >= WORTH_A_PASS * gap);
  }

  private *evaluate(
    { include, exclude, only, crossings, warmStart }: Subproblem,
    options: BoundOptions,
    instance: Instance = this.task.instance,
  ): Work<BoundResult> {
    const { task, incumbent, pace } = this;
    const result = yield* lowerBoundSteps(instance, {
      ...task.shared,
      include,
      exclude,
      only,
      crossings,
      warmStart,
      cutoff: incumbent.cutoff,
      signal: pace.signal,
      onIteration: pace.tick,
      ...pace.limits(1),
      ...options,
    });
    incumbent.offerResult(result);
    return result;
  }

  /** While no tour is known, there may be none. */
  private *refute(node: Subproblem): Work<BoundResult | undefined> {
    const { task, incumbent, pace } = this;
    if (incumbent.tour || node.passes > 0 || task.instance.dimension > MOST_COSTLESS_CITIES || pace.mustStop())
      return undefined;
    this.costless ??= costless(task);
    const result = yield* this.evaluate(node, { ...this.costless.options, effort: "low" }, this.costless.instance);
    return result.status === "infeasible" ? result : undefined;
  }

  private isClosedBy(result: BoundResult): boolean {
    return result.status === "optimal" || result.bound >= this.incumbent.cutoff;
  }

  private provedBy(node: Subproblem, result: BoundResult): Proved {
    const { form, keepsDuals } = this.task;
    const { root, scale, penalties, cuts, parityCuts, crossings, secondClass, status } = result;
    // A tour that is the only one left is no shorter than the best, however the grid has rounded it.
    const isOnlyTour = status === "optimal" && distinctCount([...form.fixed, ...node.include]) >= form.size - 1;
    const floor = isOnlyTour ? Math.max(node.bound, this.incumbent.length) : node.bound;
    return {
      bound: Math.max(floor, result.bound),
      ...(keepsDuals && { duals: { root, scale, penalties, cuts, parityCuts, crossings, secondClass, status } }),
    };
  }

  /** At first in every node, and then ever more rarely. */
  private *lookForTours(result: BoundResult): Work<void> {
    const { incumbent, pace, task, expansions } = this;
    if (expansions < this.nextHeuristic || (incumbent.tour && pace.mustStop())) return;
    this.nextHeuristic = 2 * expansions;
    const { penalties, secondClass, candidates } = result;
    this.finder ??= new TourFinder(
      new TourProblem({ ...task, penalties, classShift: task.counted ? (secondClass?.shift ?? 0) : 0 }),
      task.seed,
    );
    this.wideGuide ??= candidates;
    if (incumbent.cycle && incumbent.cycle !== this.absorbed) this.finder.absorb(incumbent.cycle);
    yield* this.finder.search({
      guides: candidates === this.wideGuide ? [candidates] : [candidates, this.wideGuide],
      trials: expansions === 1 ? 1 : 2 + Math.floor(expansions / 10),
      kicks: expansions === 1 ? FIRST_KICKS : KICKS,
      found: (cycle: Int32Array): void => incumbent.offerCycle(cycle),
      mustStop: (): boolean => {
        pace.tick();
        return pace.mustStop() || result.bound >= incumbent.cutoff;
      },
    });
    this.absorbed = incumbent.cycle;
  }

  /** Half of those to try have done well before. */
  private shortlist(splits: readonly Split[], count: number): Split[] {
    const merits = new Map(
      splits.map((split: Split): [Split, number] => [split, this.merits.get(splitKey(split)) ?? -1]),
    );
    const meritOf = (split: Split): number => merits.get(split) ?? -1;
    const tried = splits
      .filter((split: Split): boolean => meritOf(split) >= 0)
      .sort((a: Split, b: Split): number => meritOf(b) - meritOf(a));
    const fresh = splits.filter((split: Split): boolean => meritOf(split) < 0);
    const half = Math.ceil(count / 2);
    return [...tried.slice(0, half), ...fresh.slice(0, half), ...tried.slice(half), ...fresh.slice(half)].slice(
      0,
      count,
    );
  }

  /**
   * A run this short often ends below its start, which it then returns. So a trial goes by the level of its last
   * iterations, beside that of the same run on the parent.
   */
  private *tryOut(node: Subproblem): Work<[BoundResult, number]> {
    let level = -Infinity;
    const onIteration = ({ iteration, estimate }: IterationInfo): void => {
      this.pace.tick();
      if (iteration > 0.8 * TRIAL_ITERATIONS) level = Math.max(level, estimate);
    };
    const result = yield* this.evaluate(node, { iterations: TRIAL_ITERATIONS, onIteration });
    return [result, level > -Infinity ? level : result.value];
  }

  /** Strong branching: short trials show which split raises both children most. */
  private *chooseSplit(node: Subproblem, result: BoundResult): Work<Omit<Expansion, keyof Proved>> {
    const { form } = this.task;
    const { cutoff } = this.incumbent;
    const gap = cutoff < Infinity ? cutoff - result.value : Math.abs(result.value) + 1;
    const edges = this.shortlist(doubtfulEdges(form, result.candidates), EDGE_TRIALS);
    const maySplitOnSet = VERTICES_PER_SET_SPLIT * (node.crossings.length + 1) <= form.size;
    const sets = maySplitOnSet ? this.shortlist(doubtfulSets(form.size, node, result), SET_TRIALS) : [];
    const isBlind = node.isWide && sets.length > 0;
    const fallback = isBlind ? sets[0] : result.branchEdge && { edge: result.branchEdge };
    const untried = (fallback ? childrenOf(node, fallback) : [node]).map((child: Subproblem): { node: Subproblem } => ({
      node: child,
    }));
    let best: Pick<Expansion, "split" | "children"> = { split: fallback, children: untried };
    if (isBlind) return { ...best, trials: 0 };
    let [bestMerit, trials] = [-Infinity, 0];
    const [, control] = sets.length + edges.length > 1 ? yield* this.tryOut(node) : [result, result.value];
    for (const split of [...edges, ...sets]) {
      if (this.pace.mustStop()) break;
      const children: Expansion["children"][number][] = [];
      let merit = 1;
      for (const child of childrenOf(node, split)) {
        const [trial, level] = yield* this.tryOut(child);
        trials++;
        merit *= Math.max(LEAST_GAIN, Math.min(1, (level - control) / gap));
        const closed = this.isClosedBy(trial) ? this.provedBy(child, trial) : undefined;
        children.push({
          node: closed
            ? child
            : { ...child, warmStart: warmStartOf(trial), estimate: Math.max(child.estimate, trial.value) },
          closed,
        });
      }
      this.merits.set(splitKey(split), merit);
      const closesOne = children.some((child: Expansion["children"][number]): boolean => child.closed !== undefined);
      // There are too many sets to split on one that gains nothing.
      const isUseful = "edge" in split || merit > 4 * LEAST_GAIN ** 2;
      if ((merit > bestMerit && isUseful) || closesOne) [best, bestMerit] = [{ split, children }, merit];
      if (closesOne) break;
    }
    return { ...best, trials };
  }
}
