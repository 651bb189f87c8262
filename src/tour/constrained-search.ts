/**
 * Local search under linear constraints and an order. A move reverses a stretch, or swaps two that follow each other.
 * The order always holds. A constraint may be broken at a fine for each unit, which rises while the local optima break
 * it and falls while they do not. So the search keeps crossing the limit, which is where the best tours lie.
 */
import type { Work } from "../bound/index.js";
import type { Random } from "../instance/random.js";
import type { Neighbours } from "./neighbours.js";
import type { TourProblem } from "./problem.js";

/** A sum over a cycle's edges that should be at most `limit`. */
export interface Load {
  readonly limit: number;
  /** What a unit over the limit weighs. It is adjusted as the search goes. */
  fine: number;
  coefficient(u: number, v: number): number;
}

const [FINE_RISE, FINE_FALL] = [1.3, 0.95];
const GREATEST_FINE = 1e100;
/** Fines are real numbers, whose rounding could let a descent go in circles. */
const MOST_TRIES_PER_VERTEX = 100;
const LONGEST_KICKED = 24;
const KICK_TRIES = 30;
const TRIES_PER_PAUSE = 16;

export class ConstrainedSearch {
  private cycle: Int32Array = new Int32Array(0);
  private readonly places: Int32Array;
  private weight: number = 0;
  private readonly sums: Float64Array;
  private readonly changes: Float64Array;
  /** By the key of an edge: its weight, and then pairs of a load and its coefficient. */
  private readonly edges: Map<number, number[]> = new Map();
  private readonly queue: Set<number> = new Set();

  constructor(
    private readonly problem: TourProblem,
    private readonly neighbours: Neighbours,
    private readonly loads: readonly Load[],
    private readonly found: (cycle: Int32Array, weight: number) => void,
  ) {
    this.places = new Int32Array(problem.size);
    this.sums = new Float64Array(loads.length);
    this.changes = new Float64Array(loads.length);
  }

  /** From a cycle that holds the fixed edges and keeps the order. Each kick is kept unless it loses over `allowance`. */
  *run(start: Int32Array, kicks: number, allowance: number, random: Random, mustStop: () => boolean): Work<void> {
    this.adopt(start);
    for (const vertex of start) this.queue.add(vertex);
    yield* this.descend(mustStop);
    for (let kick = 0; kick < kicks && !mustStop(); kick++) {
      for (const [index, load] of this.loads.entries())
        load.fine = Math.min(GREATEST_FINE, load.fine * (this.sums[index] > load.limit ? FINE_RISE : FINE_FALL));
      const [before, objective] = [this.cycle, this.objective()];
      this.kick(random);
      yield* this.descend(mustStop);
      if (this.objective() > objective - allowance * Math.log(1 - random.next())) this.adopt(before);
    }
  }

  private objective(): number {
    let total = this.weight;
    for (let index = 0; index < this.sums.length; index++)
      total += this.loads[index].fine * Math.max(0, this.sums[index] - this.loads[index].limit);
    return total;
  }

  private edge(u: number, v: number): number[] {
    const key = Math.min(u, v) * this.places.length + Math.max(u, v);
    let known = this.edges.get(key);
    if (known) return known;
    const pairs = this.loads.map(({ coefficient }, index) => [index, coefficient(u, v)]);
    known = [this.problem.plainWeight(u, v), ...pairs.filter(([, amount]) => amount !== 0).flat()];
    this.edges.set(key, known);
    return known;
  }

  /** Adds the edge's coefficients to `sums`, times `sign`. Returns its weight, times that too. */
  private count(sums: Float64Array, u: number, v: number, sign: number): number {
    const edge = this.edge(u, v);
    for (let at = 1; at < edge.length; at += 2) sums[edge[at]] += sign * edge[at + 1];
    return sign * edge[0];
  }

  private adopt(cycle: Int32Array): void {
    this.cycle = cycle;
    this.weight = 0;
    this.sums.fill(0);
    for (let at = 0; at < cycle.length; at++) {
      this.places[cycle[at]] = at;
      this.weight += this.count(this.sums, cycle[at], cycle[(at || cycle.length) - 1], 1);
    }
    if (this.loads.every(({ limit }, index) => this.sums[index] <= limit)) this.found(cycle, this.weight);
  }

  private *descend(mustStop: () => boolean): Work<void> {
    let tries = MOST_TRIES_PER_VERTEX * this.cycle.length;
    for (const vertex of this.queue) {
      this.queue.delete(vertex);
      if (tries-- < 0) continue;
      if (!this.improve(vertex, 1)) this.improve(vertex, -1);
      if (tries % TRIES_PER_PAUSE > 0) continue;
      yield;
      if (mustStop()) break;
    }
  }

  /** The vertex so many steps on from `base`, in a direction. */
  private at(base: number, direction: number, steps: number): number {
    const { length } = this.cycle;
    return this.cycle[(this.places[base] + direction * steps + length) % length];
  }

  private stepsTo(base: number, direction: number, vertex: number): number {
    const { length } = this.cycle;
    return (direction * (this.places[vertex] - this.places[base]) + length) % length;
  }

  /** Tries the moves that remove the edge after `base`, and join `base` to a neighbour. */
  private improve(base: number, direction: number): boolean {
    const { problem, cycle } = this;
    const { vertices, width } = this.neighbours;
    const second = this.at(base, direction, 1);
    if (problem.isFixed(base, second)) return false;
    const mayReverse = !problem.form.doubled;
    for (let slot = base * width; slot < (base + 1) * width && vertices[slot] >= 0; slot++) {
      const middle = this.stepsTo(base, direction, vertices[slot]);
      if (middle < 2) continue;
      if (mayReverse && this.tryMove(base, direction, 1, middle, true)) return true;
      for (let other = second * width; other < (second + 1) * width && vertices[other] >= 0; other++) {
        const steps = this.stepsTo(base, direction, vertices[other]);
        if (steps >= middle && this.tryMove(base, direction, middle, steps, false)) return true;
        const end = (steps || cycle.length) - 1;
        if (mayReverse && end >= middle && this.tryMove(base, direction, middle, end, true)) return true;
      }
    }
    return false;
  }

  /**
   * The stretch from 1 to middle - 1 steps after `base` goes behind that from `middle` to `end`, reversed or not. Where
   * `middle` is 1, the one stretch is just reversed. Without `isKick`, the move is made only if it gains.
   */
  private tryMove(
    base: number,
    direction: number,
    middle: number,
    end: number,
    reverses: boolean,
    isKick: boolean = false,
  ): boolean {
    const { problem, changes, loads, sums } = this;
    const isReversal = middle === 1;
    const head = this.at(base, direction, 1);
    const tail = this.at(base, direction, isReversal ? end : middle - 1);
    const next = this.at(base, direction, middle);
    const last = this.at(base, direction, end);
    const beyond = this.at(base, direction, end + 1);
    if (problem.isFixed(last, beyond) || (!isReversal && problem.isFixed(tail, next))) return false;
    changes.fill(0);
    let loss = this.count(changes, base, head, -1) + this.count(changes, last, beyond, -1);
    loss += this.count(changes, reverses ? head : tail, beyond, 1);
    if (isReversal) loss += this.count(changes, base, tail, 1);
    else {
      loss += this.count(changes, tail, next, -1) + this.count(changes, base, next, 1);
      loss += this.count(changes, last, reverses ? tail : head, 1);
    }
    for (let index = 0; index < changes.length; index++) {
      const excess = sums[index] - loads[index].limit;
      if (changes[index] !== 0)
        loss += loads[index].fine * (Math.max(0, excess + changes[index]) - Math.max(0, excess));
    }
    if ((!isKick && !(loss < -1 - 1e-9 * Math.abs(this.weight))) || !this.keepsOrder(base, direction, middle, end))
      return false;
    const moved = this.cycle.slice();
    const [firstLength, { length }] = [isReversal ? end : middle - 1, moved];
    for (let step = 1; step <= end; step++) {
      const inFirst = step - (end - firstLength);
      const from = inFirst < 1 ? firstLength + step : reverses ? firstLength + 1 - inFirst : inFirst;
      moved[(this.places[base] + direction * step + length) % length] = this.at(base, direction, from);
    }
    for (const vertex of [base, head, tail, next, last, beyond]) this.queue.add(vertex);
    this.adopt(moved);
    return true;
  }

  /** Three cuts make three stretches. Read from the origin, the two that do not hold it change places. */
  private keepsOrder(base: number, direction: number, middle: number, end: number): boolean {
    const { order } = this.problem.form;
    if (!order) return true;
    const stretchOf = (vertex: number): number => {
      const steps = this.stepsTo(base, direction, vertex);
      return steps === 0 || steps > end ? 2 : +(steps >= middle);
    };
    const kept = stretchOf(order.origin);
    const bounds = [1, middle, end + 1, this.cycle.length + 1];
    const [shorter, longer] = [(kept + 1) % 3, (kept + 2) % 3].sort(
      (a, b) => bounds[a + 1] - bounds[a] - bounds[b + 1] + bounds[b],
    );
    const isInLonger = (stop: number): boolean => stretchOf(stop) === longer;
    for (let step = bounds[shorter]; step < bounds[shorter + 1]; step++) {
      const stop = this.at(base, direction, step);
      if (order.successors[stop]?.some(isInLonger) || order.predecessors[stop]?.some(isInLonger)) return false;
    }
    return true;
  }

  private kick(random: Random): void {
    const { cycle, problem } = this;
    for (let tries = 0; tries < KICK_TRIES; tries++) {
      const longest = Math.max(2, Math.min(cycle.length / 3, LONGEST_KICKED) * (1 - tries / KICK_TRIES)) | 0;
      const base = cycle[random.below(cycle.length)];
      const direction = problem.isFixed(base, this.at(base, 1, 1)) ? -1 : 1;
      const stride = problem.form.doubled ? 2 : 1;
      const middle = 1 + stride * Math.ceil((1 + random.below(longest)) / stride);
      const end = middle - 1 + stride * Math.ceil((1 + random.below(longest)) / stride);
      const isFree = end < cycle.length && !problem.isFixed(base, this.at(base, direction, 1));
      if (isFree && this.tryMove(base, direction, middle, end, false, true)) return;
    }
  }
}
