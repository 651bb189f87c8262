/**
 * Tours that leave cities out, by ruin and recreate (Schrimpf and others; Christiaens and Vanden Berghe). A move takes a few
 * stretches near one group out of the tour, and puts their groups and the skipped ones nearby back one by one, each by its best
 * city and at its best place. Simulated annealing decides whether the move stays.
 */
import type { Work } from "../bound/index.js";
import type { Random } from "../instance/random.js";

/** The stops of a closed tour, in groups of which it visits at most one stop each. */
export interface Groups {
  readonly groups: readonly (readonly number[])[];
  readonly groupOf: Int32Array;
  /** By group. Infinity if it must be visited. */
  readonly skipCosts: readonly number[];
  /** Finite. */
  cost(from: number, to: number): number;
}

const NONE = -1;
const NEAREST = 12;
const [MOST_STRETCHES, LONGEST_STRETCH] = [3, 6];
/** The share of the places that are overlooked, and that of the moves which put back even the groups that do not pay alone. */
const [BLINK, GENEROUS] = [0.02, 0.25];
/** The temperature at the start and at the end, as shares of a typical leg. */
const [HOT, COLD] = [0.35, 0.01];
const MOVES_PER_PAUSE = 32;

/** By group, the others that it has the cheapest legs to and from. */
export function* nearestGroups({ groups, groupOf, cost }: Groups): Work<number[][]> {
  const nearest: number[][] = [];
  const least = new Float64Array(groups.length);
  for (const [group, stops] of groups.entries()) {
    least.fill(Infinity);
    for (const stop of stops)
      for (let other = 0; other < groupOf.length; other++)
        least[groupOf[other]] = Math.min(least[groupOf[other]], cost(stop, other), cost(other, stop));
    const best: number[] = [];
    for (let other = 0; other < groups.length; other++) {
      if (other === group || (best.length === NEAREST && least[other] >= least[best[NEAREST - 1]])) continue;
      best.splice(best.findLastIndex((each) => least[each] <= least[other]) + 1, 0, other);
      best.length = Math.min(NEAREST, best.length);
    }
    nearest.push(best);
    yield;
  }
  return nearest;
}

export class RuinAndRecreate {
  /** By stop, those beside it on the tour. By group, its stop on the tour, or NONE. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly chosen: Int32Array;
  /** The move so far: each stop that it has put in or taken out, and the stop before that one. */
  private readonly journal: number[] = [];
  /** The stops after which it has left gaps. */
  private readonly gaps: number[] = [];
  /** With the skip costs. */
  private length: number = 0;

  constructor(
    private readonly problem: Groups,
    private readonly nearest: readonly (readonly number[])[],
    private readonly random: Random,
  ) {
    [this.next, this.previous] = [new Int32Array(problem.groupOf.length), new Int32Array(problem.groupOf.length)];
    this.chosen = new Int32Array(problem.groups.length);
  }

  /** Without a `start`, it begins by visiting every group. `found` gets the best tour now and then. */
  *run(start: readonly number[] | undefined, moves: number, found: (stops: number[]) => void): Work<void> {
    const { random } = this;
    yield* this.begin(start);
    let [best, least] = [this.stops(), this.length];
    found(best);
    const legs = best.map((stop) => Math.abs(this.problem.cost(stop, this.next[stop]))).sort((a, b) => a - b);
    const heat = HOT * (0.2 + random.next()) * (legs[legs.length >> 1] || legs[legs.length - 1]);
    for (let move = 0; move < moves; move++) {
      if (move % MOVES_PER_PAUSE === 0) yield;
      const allowed = this.length - heat * (COLD / HOT) ** (move / moves) * Math.log(1 - random.next());
      this.recreate(this.ruin());
      if (this.length > allowed) this.undo();
      // Listing a long tour takes as long as many moves.
      const isDue = move % (1 + (best.length >> 6)) === 0 || move + 1 >= moves;
      if (isDue && this.length < least) [best, least] = [this.stops(), this.length];
    }
    found(best);
  }

  private *begin(start: readonly number[] | undefined): Work<void> {
    const { groups, groupOf, skipCosts } = this.problem;
    const order = this.random
      .shuffle([...groups.keys()])
      .sort((a, b) => +(skipCosts[b] === Infinity) - +(skipCosts[a] === Infinity));
    const [first, ...others] = start ?? [groups[order[0]][0]];
    this.chosen.fill(NONE)[groupOf[first]] = this.next[first] = this.previous[first] = first;
    for (const stop of others) this.putIn(stop, this.previous[first]);
    this.gaps.length = 0;
    for (const group of start ? [] : order.slice(1)) {
      this.insert(group, Infinity);
      yield;
    }
  }

  private stops(): number[] {
    const stops = [this.chosen.find((stop) => stop !== NONE) as number];
    for (let stop = this.next[stops[0]]; stop !== stops[0]; stop = this.next[stop]) stops.push(stop);
    return stops;
  }

  /** Returns the groups to put back. */
  private ruin(): number[] {
    const { random, chosen, next, previous } = this;
    const centre = random.below(chosen.length);
    const around = [centre, ...this.nearest[centre]];
    const open = around.slice(0, 1 + random.below(around.length)).filter((group) => chosen[group] === NONE);
    this.journal.length = this.gaps.length = 0;
    let stretches = 1 + random.below(MOST_STRETCHES);
    for (const group of around) {
      if (chosen[group] === NONE || stretches-- <= 0) continue;
      let [stop, count] = [chosen[group], 1 + random.below(LONGEST_STRETCH)];
      for (let back = random.below(count); back > 0; back--) stop = previous[stop];
      for (; count > 0 && next[stop] !== stop; count--, stop = next[stop]) {
        this.takeOut(stop);
        open.push(this.problem.groupOf[stop]);
      }
      this.gaps.push(previous[stop]);
    }
    return random.shuffle(open);
  }

  private recreate(open: readonly number[]): void {
    const { chosen, next, previous } = this;
    const { skipCosts, groups } = this.problem;
    const isGenerous = this.random.next() < GENEROUS;
    for (const group of open) this.insert(group, isGenerous ? Infinity : skipCosts[group]);
    // Now that its neighbours are known, another city of a cluster may be better, or skipping a city.
    for (const group of open) {
      const stop = chosen[group];
      if (stop === NONE || next[stop] === stop) continue;
      const before = previous[stop];
      this.takeOut(stop);
      const best = groups[group].reduce((so, each) =>
        this.detour(each, before) < this.detour(so, before) ? each : so,
      );
      if (this.detour(best, before) < skipCosts[group]) this.putIn(best, before);
    }
  }

  /** At the best place beside a near group or in a gap, unless that adds `most` or more. */
  private insert(group: number, most: number): void {
    const { chosen, previous, random } = this;
    const { groups, groupOf } = this.problem;
    const places = this.gaps.filter((stop) => chosen[groupOf[stop]] === stop);
    for (const near of this.nearest[group])
      if (chosen[near] !== NONE && random.next() > BLINK) places.push(chosen[near], previous[chosen[near]]);
    let [least, bestStop, bestPlace] = [most, NONE, NONE];
    for (const place of places.length > 0 ? new Set(places) : this.stops())
      for (const stop of groups[group]) {
        const added = this.detour(stop, place);
        if (added < least) [least, bestStop, bestPlace] = [added, stop, place];
      }
    if (bestStop === NONE) return;
    this.putIn(bestStop, bestPlace);
    if (this.gaps.length > 0 && this.gaps.includes(bestPlace)) this.gaps.push(bestStop);
  }

  /** What the legs gain if the stop goes after another. */
  private detour(stop: number, after: number): number {
    const { cost } = this.problem;
    return cost(after, stop) + cost(stop, this.next[after]) - cost(after, this.next[after]);
  }

  private gainBy(stop: number, after: number): number {
    const skipCost = this.problem.skipCosts[this.problem.groupOf[stop]];
    return this.detour(stop, after) - (skipCost < Infinity ? skipCost : 0);
  }

  private putIn(stop: number, after: number): void {
    const { next, previous } = this;
    this.length += this.gainBy(stop, after);
    [next[stop], previous[stop]] = [next[after], after];
    previous[next[stop]] = next[after] = stop;
    this.chosen[this.problem.groupOf[stop]] = stop;
    this.journal.push(stop, after);
  }

  private takeOut(stop: number): void {
    const { next, previous } = this;
    [next[previous[stop]], previous[next[stop]]] = [next[stop], previous[stop]];
    this.length -= this.gainBy(stop, previous[stop]);
    this.chosen[this.problem.groupOf[stop]] = NONE;
    this.journal.push(stop, previous[stop]);
  }

  private undo(): void {
    const { journal, chosen, problem } = this;
    for (let at = journal.length - 2; at >= 0; at -= 2) {
      if (chosen[problem.groupOf[journal[at]]] === journal[at]) this.takeOut(journal[at]);
      else this.putIn(journal[at], journal[at + 1]);
    }
  }
}
