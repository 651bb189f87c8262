/**
 * Dynamic programming under time windows. A *way* leads from the origin through a set of stops, and has a cost and a time.
 * The ways through equally many stops make a layer. One is dropped if another through its set and to its stop is no
 * dearer and no later, if an urgent stop can no longer be reached, or if its cost and a bound on the rest reach a limit.
 * Past a *width*, only the most promising ways of a layer stay. A run that never had to choose is exact.
 */
import type { Work } from "../../bound/index.js";
import { URGENT_STOPS } from "../../certificate/format.js";
import { scramble } from "../../instance/random.js";
import { intList, realList } from "../../matroid/basics/number-list.js";
import type { Arcs, Remainders } from "./remainders.js";

export interface Clockwork {
  readonly opens: Float64Array;
  readonly deadlines: Float64Array;
  begin(time: number, from: number, to: number): number;
  mayReach(time: number, from: number, to: number): boolean;
}

export interface Programme {
  readonly arcs: Arcs;
  readonly clockwork: Clockwork;
  /** Stop to some that must come before it. */
  readonly predecessors: readonly (readonly number[])[];
  readonly remainders: Pick<Remainders, "best" | "prizes">;
  readonly below: number;
  readonly width: number;
  /** What a unit of time counts beside the cost, in the second of two rankings. */
  readonly haste: number;
}

export interface Outcome {
  /** The best that were found, each from the origin. */
  readonly tours: { readonly stops: number[]; readonly cost: number }[];
  readonly isExact: boolean;
  readonly ways: number;
}

const SETS_PER_PAUSE = 512;
/** Ranking by cost alone starves the early ways, and may end with none. So this share of a layer goes by time as well. */
const HASTY_SHARE = 0.25;
const MOST_TOURS = 8;

/** Set s has the words from s * words, and the ways from `firsts[s]` along `others`, which ends in -1. */
interface Layer {
  readonly setCount: number;
  readonly bits: Int32Array;
  readonly hashes: Int32Array;
  readonly toEarn: Float64Array;
  readonly firsts: Int32Array;
  readonly others: Int32Array;
  readonly stops: Int32Array;
  readonly costs: Float64Array;
  readonly times: Float64Array;
  readonly parents: Int32Array;
}

/** The ways that may enter the next layer. */
class Offers {
  readonly sets: ReturnType<typeof intList> = intList();
  readonly stops: ReturnType<typeof intList> = intList();
  readonly parents: ReturnType<typeof intList> = intList();
  readonly costs: ReturnType<typeof realList> = realList();
  readonly times: ReturnType<typeof realList> = realList();
  readonly ranks: ReturnType<typeof realList> = realList();

  get count(): number {
    return this.sets.length;
  }

  /** The offers from `first` on are for the same set and stop. It takes the place of those that are no better. */
  add(first: number, set: number, stop: number, parent: number, cost: number, time: number, rank: number): void {
    const { costs, times, parents, ranks } = this;
    for (let at = first; at < this.count; at++) if (costs.items[at] <= cost && times.items[at] <= time) return;
    let kept = first;
    for (let at = first; at < this.count; at++) {
      if (costs.items[at] >= cost && times.items[at] >= time) continue;
      costs.items[kept] = costs.items[at];
      times.items[kept] = times.items[at];
      ranks.items[kept] = ranks.items[at];
      parents.items[kept++] = parents.items[at];
    }
    this.shorten(kept);
    this.sets.push(set);
    this.stops.push(stop);
    parents.push(parent);
    costs.push(cost);
    times.push(time);
    ranks.push(rank);
  }

  shorten(count: number): void {
    this.sets.length = count;
    this.stops.length = count;
    this.parents.length = count;
    this.costs.length = count;
    this.times.length = count;
    this.ranks.length = count;
  }

  /** The positions of the best so many. */
  best(width: number, haste: number): Int32Array {
    const all = new Int32Array(this.count).map((_, at) => at);
    if (all.length <= width) return all;
    const hasty = this.ranks.view().map((rank, at) => rank + haste * this.times.items[at]);
    const [byCost, byTime] = [topOf(this.ranks.view(), (1 - HASTY_SHARE) * width), topOf(hasty, HASTY_SHARE * width)];
    return all.filter((at) => +byCost(at) + +byTime(at) > 0);
  }
}

/** Says of each position in turn whether it is among the least so many. */
function topOf(ranks: Float64Array, most: number): (at: number) => boolean {
  const sorted = ranks.slice().sort();
  const last = sorted[Math.ceil(most) - 1];
  let ties = Math.ceil(most) - sorted.indexOf(last);
  return (at) => ranks[at] < last || (ranks[at] === last && ties-- > 0);
}

/** All but the origin, the most urgent first. */
export function stopsByDeadline(deadlines: Float64Array, origin: number): number[] {
  return [...deadlines.keys()].filter((stop) => stop !== origin).sort((u, v) => deadlines[u] - deadlines[v] || u - v);
}

class Run {
  private readonly words: number;
  private readonly byDeadline: number[];
  private readonly offers: Offers = new Offers();
  /** By stop, the set of its predecessors. */
  private readonly needed: Int32Array;
  /** Those of the set that is being extended. */
  private readonly urgent: Int32Array = new Int32Array(URGENT_STOPS);

  constructor(private readonly programme: Programme) {
    const [{ count, origin }, { deadlines }] = [programme.arcs, programme.clockwork];
    this.words = (count + 31) >> 5;
    this.needed = new Int32Array(count * this.words);
    for (const [stop, earlier] of programme.predecessors.entries())
      for (const each of earlier) this.needed[stop * this.words + (each >> 5)] |= 1 << each;
    this.byDeadline = stopsByDeadline(deadlines, origin);
  }

  *run(): Work<Outcome> {
    const { arcs, clockwork, remainders, width, haste } = this.programme;
    let layer: Layer = {
      ...{ setCount: 1, bits: new Int32Array(this.words), hashes: Int32Array.of(0), firsts: Int32Array.of(0) },
      toEarn: Float64Array.of(remainders.prizes.reduce((sum, prize) => sum + prize, 0)),
      ...{ others: Int32Array.of(-1), stops: Int32Array.of(arcs.origin), parents: Int32Array.of(-1) },
      ...{ costs: Float64Array.of(0), times: Float64Array.of(clockwork.opens[arcs.origin]) },
    };
    const trail: Pick<Layer, "stops" | "parents">[] = [];
    let [isExact, ways] = [true, 0];
    for (let place = 1; place < arcs.count; place++) {
      trail.push({ stops: layer.stops, parents: layer.parents });
      this.offers.shorten(0);
      const possible = Int32Array.from(
        this.byDeadline.filter((stop) => remainders.best[place * arcs.count + stop] < Infinity),
      ).sort();
      for (let set = 0; set < layer.setCount; set++) {
        this.extend(layer, set, place, possible);
        if (set % SETS_PER_PAUSE === 0) yield;
      }
      const chosen = this.offers.best(width, haste);
      isExact &&= chosen.length === this.offers.count;
      ways += chosen.length;
      layer = this.layerOf(layer, chosen);
    }
    return { tours: this.toursOf(layer, [...trail, layer]), isExact, ways };
  }

  /** `possible` has the stops that a tour can have at this place. */
  private extend(
    { bits, toEarn, firsts, others, stops, costs, times }: Layer,
    set: number,
    place: number,
    possible: Int32Array,
  ): void {
    const { arcs, clockwork, remainders, below } = this.programme;
    const { offers, byDeadline, urgent, needed, words } = this;
    const { count } = arcs;
    const base = set * words;
    let urgentCount = 0;
    for (let at = 0; at < byDeadline.length && urgentCount < URGENT_STOPS; at++)
      if (((bits[base + (byDeadline[at] >> 5)] >> byDeadline[at]) & 1) === 0) urgent[urgentCount++] = byDeadline[at];
    for (let index = 0; index < possible.length; index++) {
      const stop = possible[index];
      let hindrances = (bits[base + (stop >> 5)] >> stop) & 1;
      for (let word = 0; hindrances === 0 && word < words; word++)
        hindrances = needed[stop * words + word] & ~bits[base + word];
      if (hindrances !== 0) continue;
      const rest = remainders.best[place * count + stop] + toEarn[set] - remainders.prizes[stop];
      const first = offers.count;
      for (let way = firsts[set]; way >= 0; way = others[way]) {
        const cost = costs[way] + arcs.costs[stops[way] * count + stop];
        const time = cost + rest < below ? clockwork.begin(times[way], stops[way], stop) : Infinity;
        let isHopeful = time < Infinity;
        for (let at = 0; isHopeful && at < urgentCount; at++)
          isHopeful = urgent[at] === stop || clockwork.mayReach(time, stop, urgent[at]);
        if (isHopeful) offers.add(first, set, stop, way, cost, time, cost + rest);
      }
    }
  }

  /** A hash only finds the sets that are worth comparing. */
  private layerOf(earlier: Layer, chosen: Int32Array): Layer {
    const [{ words, offers }, { length }] = [this, chosen];
    const [bits, hashes, toEarn] = [new Int32Array(length * words), new Int32Array(length), new Float64Array(length)];
    const [firsts, others] = [new Int32Array(length).fill(-1), new Int32Array(length)];
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * length + 2))).fill(-1);
    let setCount = 0;
    const isNewest = (set: number): boolean => {
      for (let word = 0; word < words; word++)
        if (bits[set * words + word] !== bits[setCount * words + word]) return false;
      return true;
    };
    for (let way = 0; way < length; way++) {
      const from = offers.sets.items[chosen[way]];
      const stop = offers.stops.items[chosen[way]];
      for (let word = 0; word < words; word++) bits[setCount * words + word] = earlier.bits[from * words + word];
      bits[setCount * words + (stop >> 5)] |= 1 << stop;
      hashes[setCount] = earlier.hashes[from] + scramble(stop + 1);
      toEarn[setCount] = earlier.toEarn[from] - this.programme.remainders.prizes[stop];
      let slot = hashes[setCount] & (slots.length - 1);
      while (slots[slot] >= 0 && !isNewest(slots[slot])) slot = (slot + 1) & (slots.length - 1);
      if (slots[slot] < 0) slots[slot] = setCount++;
      others[way] = firsts[slots[slot]];
      firsts[slots[slot]] = way;
    }
    const [stops, parents] = [offers.stops, offers.parents].map(({ items }) => chosen.map((at) => items[at]));
    const [costs, times] = [offers.costs, offers.times].map(({ items }) =>
      new Float64Array(length).map((_, way) => items[chosen[way]]),
    );
    return { setCount, bits, hashes, toEarn, firsts, others, stops, costs, times, parents };
  }

  private toursOf(
    { stops, costs, times }: Layer,
    trail: readonly Pick<Layer, "stops" | "parents">[],
  ): Outcome["tours"] {
    const { arcs, clockwork } = this.programme;
    const closed = Array.from(stops, (stop, way) => ({
      way,
      cost: costs[way] + arcs.costs[stop * arcs.count + arcs.origin],
    }));
    return closed
      .filter(({ way, cost }) => cost < Infinity && clockwork.begin(times[way], stops[way], arcs.origin) < Infinity)
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_TOURS)
      .map(({ way: last, cost }) => {
        const tour: number[] = [];
        for (let [place, way] = [trail.length - 1, last]; place >= 0; way = trail[place--].parents[way])
          tour.push(trail[place].stops[way]);
        return { stops: tour.reverse(), cost };
      });
  }
}

export function runProgramme(programme: Programme): Work<Outcome> {
  return new Run(programme).run();
}
