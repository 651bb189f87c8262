/**
 * Runs the programme under time windows ever wider, in turns with the branch and bound, until a run is exact. Before each,
 * the best tour is annealed, as a better one drops more ways. So does each arc that the bound rules out.
 */
import type { Work } from "../../bound/index.js";
import { MOST_TIMED_WAYS, type Proof } from "../../certificate/format.js";
import { notOnTime, type Timetable } from "../../instance/conditions/timetable.js";
import { boundValue } from "../../instance/grid.js";
import { nameOf, pairKey } from "../../instance/instance.js";
import { magnitudesOf } from "../../instance/magnitude.js";
import { Random } from "../../instance/random.js";
import { type AnnealedTours, cycleThrough } from "../heuristics/annealed-tours.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchProblem } from "../problem.js";
import { edgesOf } from "../subproblem.js";
import { stopsInConflict } from "./conflict.js";
import { tourOnTime } from "./on-time.js";
import { runProgramme } from "./programme.js";
import { type Arcs, arcsOf, Remainders } from "./remainders.js";

const [FIRST_WIDTH, WIDENING] = [100, 3];
/** Prizes need fractions of a whole cost. */
const WHOLE_SCALE = 256;
/** Beside each of the bound's iterations, it may make so many ways for each stop. */
const WAYS_PER_ITERATION = 5;
/** It is this many ways ahead from the start, as it is mostly quicker to a tour and a proof than the bound. */
const HEAD_START = 1_500_000;
/** Annealing gets a whole run for so much width. */
const WIDTH_PER_ANNEALING = 1500;
/** While the programme has found no tour. */
const MOVES_PER_WIDTH = 100;

export class TimedSearch {
  private readonly scale: number;
  private arcs: Arcs;
  private remainders: Remainders;
  private survivors: Int32Array | undefined;
  private isExact: boolean = false;
  private width: number = FIRST_WIDTH;
  private ways: number = 0;

  constructor(
    private readonly problem: SearchProblem,
    private readonly timetable: Timetable,
    private readonly incumbent: Incumbent,
    private readonly annealedTours: AnnealedTours | undefined,
  ) {
    const [{ instance, form }, { count, order }] = [problem, timetable];
    const room = 2 ** Math.min(900, Math.floor(Math.log2(2 ** 50 / count / (magnitudesOf(instance).greatest || 1))));
    this.scale = instance.integral ? Math.min(WHOLE_SCALE, room) : room;
    this.arcs = arcsOf(order, count, (from, to) => Math.floor(this.scale * form.cost(from, count + to)));
    this.remainders = new Remainders(this.arcs);
  }

  /** From now on it takes no arcs but these and the fixed ones. So few may be enough for a narrower run to be exact. */
  keepTo(survivors: Int32Array): void {
    if (survivors === this.survivors) return;
    const [{ form, include }, { count, costs }] = [this.problem, this.arcs];
    const usable = new Set(
      [...edgesOf(survivors), ...form.fixed, ...include].map((edge) => pairKey(...edge, form.size)),
    );
    this.arcs = arcsOf(this.timetable.order, count, (from, to) =>
      usable.has(pairKey(from, count + to, form.size)) ? costs[from * count + to] : Infinity,
    );
    this.remainders = new Remainders(this.arcs);
    this.width = Math.max(FIRST_WIDTH, this.width / (this.survivors ? WIDENING : WIDENING ** 2));
    this.survivors = survivors;
  }

  /** False once it is exact or as wide as a proof may be, and for costs that no grid holds. */
  isDue(iterations: number): boolean {
    const { count } = this.arcs;
    return (
      !this.isExact &&
      this.scale >= 1 &&
      this.width * count <= WIDENING * MOST_TIMED_WAYS &&
      this.ways <= HEAD_START + WAYS_PER_ITERATION * count * iterations
    );
  }

  /** One turn. Returns the proof if the run was exact. */
  *widen(): Work<Proof["visitedSets"]> {
    const { scale, width, arcs, remainders, incumbent, timetable } = this;
    const { integral } = this.problem.instance;
    yield* remainders.ascend(width, 2 ** 50 / arcs.count);
    if (!incumbent.tour && this.ways > 0) {
      const stops = yield* tourOnTime(timetable, MOVES_PER_WIDTH * width, new Random(this.problem.seed + width));
      if (stops) incumbent.offerCycle(cycleThrough(stops));
    }
    if (this.annealedTours && this.ways > 0) yield* this.annealedTours.anneal(Math.min(1, width / WIDTH_PER_ANNEALING));
    const { cutoff } = incumbent;
    const fatal = integral ? (cutoff - 1) * scale + 1 : Math.ceil(cutoff * scale);
    const below = Math.abs(fatal) < 2 ** 53 ? fatal : Infinity;
    const { tours, isExact, ways } = yield* runProgramme({
      arcs,
      clockwork: timetable,
      predecessors: timetable.order.predecessors,
      remainders,
      below,
      width,
      haste: this.haste * scale,
    });
    for (const { stops } of tours) incumbent.offerCycle(cycleThrough(stops));
    this.ways += ways;
    this.width *= WIDENING;
    if (!isExact || ways > MOST_TIMED_WAYS) return undefined;
    this.isExact = true;
    const least = Math.min(below, tours[0]?.cost ?? Infinity);
    const bound = least < Infinity ? boundValue(BigInt(least), scale, integral).bound : null;
    return {
      scale,
      bound,
      prizes: Array.from(remainders.prizes, (prize) => prize + 0),
      ...(below < Infinity && { below }),
    };
  }

  /** Once it is known that no tour is on time: why, if the windows alone are to blame. */
  *explain(): Work<string | undefined> {
    const { timetable, problem } = this;
    const stops = timetable.conflict ? undefined : yield* stopsInConflict(timetable);
    const names = stops?.map((stop) => nameOf(problem.instance, stop)).join(", ");
    return timetable.conflict ?? (names && notOnTime(`the windows of the cities ${names} cannot all be kept`));
  }

  /** About what a unit of time costs. */
  private get haste(): number {
    const { instance, conditions } = this.problem;
    return magnitudesOf(instance).relevant / (magnitudesOf(conditions.times ?? instance).relevant || 1);
  }
}
