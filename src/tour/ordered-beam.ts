/**
 * Tours in an order, by a beam search: a dynamic programme over ways from the origin, of which only the most promising
 * go on after each stop. Of the ways through one set of stops and to the same one, the lightest stands for all.
 *
 * A way looks light if it has used up the good arcs of the stops that are left. So each vertex that still needs an arc has
 * a *supply*, the sum of the shares (soft-assignment.ts) of the arcs that it can still have. Minus the temperature times
 * its logarithm is what that arc should weigh, and half of that counts, as an arc serves two vertices.
 */

import type { Work } from "../bound/index.js";
import type { Order } from "../instance/conditions/order.js";
import { scramble } from "../instance/random.js";
import type { TourProblem } from "./problem.js";
import type { SoftAssignment } from "./soft-assignment.js";

/** The last step of a path from the origin. */
interface Way {
  readonly stop: number;
  readonly before: Way | undefined;
  /** The position of that one in its layer. */
  readonly from: number;
  /** Of the stops that it has left. */
  readonly hash: number;
  /** Its reduced weight, and its estimate of the rest's. */
  readonly weight: number;
  readonly rest: number;
}

/** A way has so many next steps at most, and looks beyond its neighbours if those give fewer than the least. */
const [FEWEST_STEPS, MOST_STEPS] = [2, 6];
/** Stands for the arcs that have no share. */
const LEAST_SUPPLY = 0.002;
const HASH_RANGE = 2 ** 52;
const WAYS_PER_PAUSE = 32;

/** A way's *state* holds the supply of each vertex, and then for each stop the predecessors that it still waits for. */
const DONE = -1;

class Beam {
  private readonly count: number;
  private readonly hashes: number[];

  constructor(
    private readonly problem: TourProblem,
    private readonly order: Order,
    private readonly assignment: SoftAssignment,
  ) {
    this.count = order.successors.length;
    this.hashes = Array.from(
      { length: problem.size },
      (_, vertex) => (scramble(2 * vertex + 1) >>> 12) * 2 ** 32 + (scramble(2 * vertex + 2) >>> 0),
    );
  }

  *run(width: number): Work<Int32Array> {
    const [{ count }, { origin }] = [this, this.order];
    const stateAt = (states: Float32Array, position: number): Float32Array =>
      states.subarray(3 * count * position, 3 * count * (position + 1));
    let [states, spare] = [new Float32Array(3 * count * width), new Float32Array(3 * count * width)];
    let layer: Way[] = [{ stop: origin, before: undefined, from: 0, hash: 0, weight: 0, rest: 0 }];
    states.set(this.firstState());
    for (let step = 1; step < count; step++) {
      const offers = new Map<number, Way>();
      for (const [position, way] of layer.entries()) {
        if (position % WAYS_PER_PAUSE === 0) yield;
        this.extend(way, position, stateAt(states, position), offers);
      }
      layer = mostPromising([...offers.values()], width);
      for (const [position, way] of layer.entries()) {
        const state = stateAt(spare, position);
        state.set(stateAt(states, way.from));
        this.takeStep(way, state);
      }
      [states, spare] = [spare, states];
    }
    const closed = ({ stop, weight }: Way): number => weight + this.reducedWeight(stop, origin);
    const cycle: number[] = [];
    let way: Way | undefined = layer.reduce((best, other) => (closed(other) < closed(best) ? other : best));
    for (; way; way = way.before) cycle.push(way.stop, count + way.stop);
    return Int32Array.from(cycle);
  }

  private firstState(): number[] {
    const { origin, predecessors } = this.order;
    return [
      ...this.assignment.arcs.map((own) => own.reduce((supply, { share }) => supply + share, LEAST_SUPPLY)),
      ...predecessors.map((earlier, stop) => (stop === origin ? DONE : earlier.length)),
    ];
  }

  private reducedWeight(from: number, to: number): number {
    const [{ reductions }, head] = [this.assignment, this.count + to];
    return this.problem.plainWeight(from, head) - reductions[from] - reductions[head];
  }

  /** The stops that may come next, each with the reduced weight of its arc. */
  private stepsFrom(from: number, state: Float32Array): [number, number][] {
    const [{ count }, { arcs, reductions }] = [this, this.assignment];
    const steps: [number, number][] = [];
    for (const { other, weight } of arcs[from])
      if (state[count + other] === 0 && steps.length < MOST_STEPS)
        steps.push([other - count, weight - reductions[from] - reductions[other]]);
    if (steps.length >= FEWEST_STEPS) return steps;
    steps.length = 0;
    for (let to = 0; to < count; to++) if (state[2 * count + to] === 0) steps.push([to, this.reducedWeight(from, to)]);
    return steps.sort((a, b) => a[1] - b[1]).slice(0, MOST_STEPS);
  }

  /** The factor by which the product of the supplies changes once the vertex has its arc, which leads to `partner`. */
  private factorOf(vertex: number, partner: number, state: Float32Array): number {
    let factor = 1 / state[vertex];
    for (const { other, share } of this.assignment.arcs[vertex])
      if (state[other] !== DONE && other !== partner)
        factor *= Math.max(LEAST_SUPPLY, state[other] - share) / state[other];
    return factor;
  }

  private extend(before: Way, from: number, state: Float32Array, offers: Map<number, Way>): void {
    const { count, hashes, assignment } = this;
    const hash = (before.hash + hashes[before.stop]) % HASH_RANGE;
    for (const [stop, reduced] of this.stepsFrom(before.stop, state)) {
      const [key, weight] = [(hash + hashes[count + stop]) % HASH_RANGE, before.weight + reduced];
      if ((offers.get(key)?.weight ?? Infinity) <= weight) continue;
      const factor = this.factorOf(before.stop, count + stop, state) * this.factorOf(count + stop, before.stop, state);
      const rest = before.rest - (assignment.temperature * Math.log(Math.max(factor, Number.MIN_VALUE))) / 2;
      offers.set(key, { stop, before, from, hash, weight, rest });
    }
  }

  /** Makes the state of the way before it into its own. */
  private takeStep({ stop, before }: Way, state: Float32Array): void {
    const { count, order, assignment } = this;
    for (const vertex of [before?.stop ?? stop, count + stop]) {
      state[vertex] = DONE;
      for (const { other, share } of assignment.arcs[vertex])
        if (state[other] !== DONE) state[other] = Math.max(LEAST_SUPPLY, state[other] - share);
    }
    state[2 * count + stop] = DONE;
    for (const later of order.successors[stop]) state[2 * count + later]--;
  }
}

function mostPromising(ways: Way[], width: number): Way[] {
  return ways.length <= width ? ways : ways.sort((a, b) => a.weight + a.rest - b.weight - b.rest).slice(0, width);
}

/** A cycle of the doubled form, from a beam of so many ways. */
export function beamCycle(
  problem: TourProblem,
  order: Order,
  assignment: SoftAssignment,
  width: number,
): Work<Int32Array> {
  return new Beam(problem, order, assignment).run(width);
}
