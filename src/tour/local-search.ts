/**
 * Iterated local search on a tour. A Lin-Kernighan move is a chain of reversals that may lose on the way as long as
 * its running gain stays positive. An Or-opt move shifts a stretch of any length without reversing it, so it serves
 * directed costs too. A kick swaps two short stretches, and is taken back unless the moves then make up for it.
 */
import type { Random } from "../instance/random.js";
import { TourArray } from "./tour-array.js";
import type { TourCosts } from "./tour-costs.js";

/** Alternatives tried at the first links of a chain; later links take the best one alone. */
const BREADTH = [3, 2];
const LONGEST_CHAIN = 10;
const LONGEST_KICKED_STRETCH = 50;

export class LocalSearch {
  readonly tour: TourArray;
  private readonly waiting: number[] = [];
  private readonly isWaiting: Uint8Array;
  /** The ends of the edges that the present chain has added, which it may not remove again. */
  private readonly added: number[] = [];

  /** `neighbours` lists each city's candidate successors by rising cost. */
  constructor(
    private readonly costs: TourCosts,
    private readonly neighbours: readonly (readonly number[])[],
    start: readonly number[],
  ) {
    this.tour = new TourArray(start);
    this.isWaiting = new Uint8Array(costs.size);
    this.wake(start);
  }

  get isSettled(): boolean {
    return this.waiting.length === 0;
  }

  /** Tries moves from up to `limit` waiting cities. Returns the gain. */
  descend(limit: number): number {
    let total = 0;
    for (let tried = 0; tried < limit && !this.isSettled; tried++) {
      const city = this.waiting.pop() ?? 0;
      this.isWaiting[city] = 0;
      total += this.chainFrom(city, 1) || this.chainFrom(city, -1) || this.shiftAfter(city);
    }
    return total;
  }

  /** One kick and the descent after it. The tour never gets longer. */
  kick(random: Random): void {
    const { tour, costs } = this;
    const longest = Math.min(LONGEST_KICKED_STRETCH, Math.floor((costs.size - 1) / 3));
    const advance = (from: number): number => {
      let city = from;
      for (let steps = 1 + random.below(longest); steps > 0; steps--) city = tour.beside(city, 1);
      return city;
    };
    tour.commit();
    // The stretches B, C and D after `a` are put in the order D, C, B, which no single move can undo.
    const a = random.below(costs.size);
    const b = advance(a);
    const c = advance(b);
    const d = advance(c);
    const [afterA, afterB, afterC, afterD] = [a, b, c, d].map((city: number): number => tour.beside(city, 1));
    const removed =
      costs.between(a, afterA) + costs.between(b, afterB) + costs.between(c, afterC) + costs.between(d, afterD);
    const added =
      costs.between(a, afterC) + costs.between(d, afterB) + costs.between(c, afterA) + costs.between(b, afterD);
    tour.swapStretches(afterA, b, c);
    tour.swapStretches(afterB, b, d);
    this.wake([a, b, c, d, afterA, afterB, afterC, afterD]);
    if (removed - added + this.descend(Infinity) < 0) tour.undoTo(0);
  }

  private wake(cities: readonly number[]): void {
    for (const city of cities) {
      if (this.isWaiting[city]) continue;
      this.isWaiting[city] = 1;
      this.waiting.push(city);
    }
  }

  private chainFrom(base: number, way: number): number {
    if (this.costs.directed) return 0;
    this.added.length = 0;
    return this.extendChain(base, way, this.costs.between(base, this.tour.beside(base, way)), this.costs.tolerance);
  }

  private wasAdded(u: number, v: number): boolean {
    const { added } = this;
    for (let at = 0; at < added.length; at++) if (added[at] === u && added[at ^ 1] === v) return true;
    return false;
  }

  /**
   * `open` is the gain so far, with the edge beside `base` counted as removed. Leaves the tour at the chain's best
   * link and returns its gain, if that is above `toBeat`; otherwise leaves it unchanged and returns 0.
   */
  private extendChain(base: number, way: number, open: number, toBeat: number): number {
    const { tour, costs, added } = this;
    const depth = added.length / 2;
    const loose = tour.beside(base, way);
    const candidates = this.neighbours[loose];
    let ceiling = Infinity;
    for (let attempt = 0; attempt < (BREADTH[depth] ?? 1) && depth < LONGEST_CHAIN; attempt++) {
      let joined = -1;
      let nextOpen = -Infinity;
      for (let index = 0; index < candidates.length; index++) {
        const city = candidates[index];
        const afterAdding = open - costs.between(loose, city);
        if (afterAdding <= 0) break;
        const freed = tour.beside(city, -way);
        const gain = afterAdding + costs.between(city, freed);
        if (city === base || freed === loose || gain <= nextOpen || gain >= ceiling || this.wasAdded(city, freed))
          continue;
        joined = city;
        nextOpen = gain;
      }
      if (joined < 0) break;
      ceiling = nextOpen;
      const freed = tour.beside(joined, -way);
      const mark = tour.mark;
      tour.reverse(way > 0 ? loose : freed, way > 0 ? freed : loose);
      added.push(loose, joined);
      const closed = nextOpen - costs.between(base, freed);
      const gain = this.extendChain(base, way, nextOpen, Math.max(toBeat, closed)) || (closed > toBeat ? closed : 0);
      added.length = 2 * depth;
      if (gain > 0) {
        this.wake([base, loose, joined, freed]);
        return gain;
      }
      tour.undoTo(mark);
    }
    return 0;
  }

  /** Turns a [first .. middle] [second .. last] after into a [second .. last] [first .. middle] after. */
  private shiftAfter(a: number): number {
    const { tour, costs, neighbours } = this;
    const first = tour.beside(a, 1);
    for (const second of neighbours[a]) {
      const opening = costs.between(a, first) - costs.between(a, second);
      if (opening <= 0) break;
      const middle = tour.beside(second, -1);
      for (const after of neighbours[middle]) {
        const open = opening + costs.between(middle, second) - costs.between(middle, after);
        if (open <= 0) break;
        if (tour.distance(first, after) <= tour.distance(first, second)) continue;
        const last = tour.beside(after, -1);
        const gain = open + costs.between(last, after) - costs.between(last, first);
        if (gain <= costs.tolerance) continue;
        tour.swapStretches(first, middle, last);
        this.wake([a, first, middle, second, last, after]);
        return gain;
      }
    }
    return 0;
  }
}
