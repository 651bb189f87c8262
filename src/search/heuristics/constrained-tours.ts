/**
 * Looks for tours that keep constraints and an order. Without an order, each bound is rounded to a cycle that is short
 * under its multipliers, and so nearly keeps the constraints. With one, a beam search gives the first cycles. The
 * constrained local search goes on from those, and from the best tour, for a share of the time that the bounds take.
 */

import type { BoundResult, Work } from "../../bound/index.js";
import { checkConstraint } from "../../instance/conditions/constraints.js";
import type { Order } from "../../instance/conditions/order.js";
import { Random } from "../../instance/random.js";
import { ConstrainedSearch, type Load } from "../../tour/constrained-search.js";
import { firstCycle } from "../../tour/first-cycle.js";
import { LocalSearch } from "../../tour/local-search.js";
import { TourMemory } from "../../tour/memory.js";
import { lightestEdges, Neighbours } from "../../tour/neighbours.js";
import { beamCycle } from "../../tour/ordered-beam.js";
import { repairedCycles } from "../../tour/ordered-repair.js";
import { TourProblem } from "../../tour/problem.js";
import { softAssignment } from "../../tour/soft-assignment.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchLimits } from "../limits.js";
import type { SearchProblem } from "../problem.js";
import type { PrimalHeuristic } from "./primal-heuristic.js";

/** An order bars many moves, so it gets more neighbours, and more kicks. */
const WIDTHS = { free: 6, ordered: 10 };
const MOVE_DEPTH = 3;
/** For each iteration of the first bounds. The share halves within so many passes of the last better tour, and falls on. */
const KICKS_PER_ITERATION = { free: 0.1, ordered: 1 };
const HALVING_PASSES = 4;
/** Kicks are saved up until there are so many. */
const FEWEST_KICKS = 25;
const MOST_KICKS_PER_VERTEX = 40;
/** A kick may lose about this share of an average edge's weight. */
const ALLOWANCE = 0.15;
/** The beam is as wide as the iterations so far allow, and runs again when those have grown by this factor. */
const BEAM_GROWTH = 2;
const WIDTH_PER_ITERATION = 0.1;
const NARROW_WIDTH = 16;
const MOST_BEAM_ENTRIES = 2 ** 20;
/** Each beam draws its blur from between these, so that it takes another course. */
const [LEAST_BLUR, MOST_BLUR] = [0.25, 0.5];

export class ConstrainedTours implements PrimalHeuristic {
  private readonly random: Random;
  private iterations: number = 0;
  private savedKicks: number = 0;
  private best: { length: number; passes: number } = { length: Infinity, passes: 0 };
  private beamAt: number = 0;
  private first: BoundResult["candidates"] | undefined;

  constructor(
    private readonly problem: SearchProblem,
    private readonly incumbent: Incumbent,
    private readonly limits: SearchLimits,
  ) {
    this.random = new Random(problem.seed);
  }

  *afterBound(result: BoundResult, passes: number): Work<void> {
    const { problem, incumbent, limits, random } = this;
    const { size, order } = problem.form;
    const kind = order ? "ordered" : "free";
    const mustStop = (): boolean => {
      limits.tick();
      return limits.mustStop() || result.bound >= incumbent.cutoff;
    };
    if (incumbent.tour && mustStop()) return;
    if (order && !this.first)
      for (const cycle of repairedCycles(problem, order, result.candidates, new Random(problem.seed)))
        incumbent.offerCycle(cycle);
    this.iterations += result.iterations;
    this.first ??= result.candidates;
    if (incumbent.length < this.best.length) this.best = { length: incumbent.length, passes };
    this.savedKicks +=
      (KICKS_PER_ITERATION[problem.lazy ? "free" : kind] * result.iterations) /
      (1 + (passes - this.best.passes) / HALVING_PASSES);
    if (this.savedKicks < FEWEST_KICKS && passes > 1) return;
    const kicks = Math.min(MOST_KICKS_PER_VERTEX * size, this.savedKicks);
    this.savedKicks = 0;
    const plain = new TourProblem({ ...problem, penalties: result.penalties, classShift: 0 });
    const loads = this.loadsOf(plain, result);
    const priced = new TourProblem({
      ...problem,
      penalties: order ? new Float64Array(size) : result.penalties,
      classShift: problem.counted ? (result.secondClass?.shift ?? 0) : 0,
      surcharge: (u, v) =>
        loads.reduce((sum, { multiplier, coefficient }) => sum + (multiplier && multiplier * coefficient(u, v)), 0),
    });
    const neighbours = new Neighbours(
      priced,
      [result.candidates, this.first, ...(order ? [yield* lightestEdges(priced, WIDTHS.ordered)] : [])],
      WIDTHS[kind],
    );
    const starts = [
      order ? yield* this.orderedStart(priced, order, neighbours) : this.rounding(priced, neighbours, result),
    ];
    if (incumbent.cycle) starts.push(incumbent.cycle);
    let lightest = Infinity;
    // The search keeps coming back to cycles that `separate` has turned down.
    const offered = new Set<number>();
    const search = new ConstrainedSearch(plain, neighbours, loads, (cycle, weight) => {
      if (weight >= lightest || offered.size === offered.add(weight).size) return;
      if (incumbent.offerCycle(cycle)) lightest = weight;
    });
    for (const start of starts) {
      if (!order && !plain.holdsFixed(start)) continue;
      yield* search.run(start, kicks, ALLOWANCE * plain.typicalWeight(start), random, mustStop);
      yield;
    }
  }

  private rounding(priced: TourProblem, neighbours: Neighbours, { candidates }: BoundResult): Int32Array {
    const memory = new TourMemory(priced);
    const cycle = new LocalSearch(memory, neighbours, MOVE_DEPTH).improve(
      firstCycle(priced, candidates, 1, this.random),
    );
    memory.release();
    return cycle;
  }

  /** A narrow beam follows each bound, and a wide one now and then. */
  private *orderedStart(priced: TourProblem, order: Order, neighbours: Neighbours): Work<Int32Array> {
    const isDue = this.iterations >= this.beamAt;
    if (isDue) this.beamAt = BEAM_GROWTH * this.iterations + 1;
    const wanted = Math.max(NARROW_WIDTH, isDue ? WIDTH_PER_ITERATION * this.iterations : 0);
    const assignment = yield* softAssignment(
      priced,
      neighbours,
      LEAST_BLUR + (MOST_BLUR - LEAST_BLUR) * this.random.next(),
    );
    return yield* beamCycle(priced, order, assignment, Math.ceil(Math.min(wanted, MOST_BEAM_ENTRIES / priced.size)));
  }

  /** The limits of the bound's constraints and of the class, each with the multiplier that the bound has given it. */
  private loadsOf(plain: TourProblem, { constraints = [], penalties }: BoundResult): (Load & { multiplier: number })[] {
    const { instance, form, counted } = this.problem;
    const typical = plain.typicalWeight(Int32Array.from(penalties.keys()));
    const loads = constraints.flatMap((given) =>
      checkConstraint(instance, given, "a constraint").rows.map(({ side, limit, greatest, coefficient }) => {
        const multiplier = given.multipliers[side] ?? 0;
        const onForm = (u: number, v: number): number => {
          const edge = form.cityEdge(u, v);
          return edge ? coefficient(edge[0], edge[1]) : 0;
        };
        return {
          limit,
          multiplier,
          coefficient: onForm,
          fine: 1.5 * plain.scale * multiplier || typical / (greatest || 1),
        };
      }),
    );
    for (const [sign, limit] of counted
      ? [
          [1, counted.most],
          [-1, -counted.least],
        ]
      : [])
      loads.push({ limit, multiplier: 0, coefficient: (u, v) => sign * +plain.isInClass(u, v), fine: typical });
    return loads;
  }
}
