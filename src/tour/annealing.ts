/**
 * Simulated annealing among the tours that keep an order and time windows. A move makes an arc to one of a stop's nearest:
 * two stretches that follow each other change places, and one may be reversed. Its cost is known at once, from sums along
 * the tour. Only a move that is taken for its cost is checked against the order and the windows.
 */
import type { Work } from "../bound/index.js";
import type { Order } from "../instance/conditions/order.js";
import type { Timetable } from "../instance/conditions/timetable.js";
import type { Random } from "../instance/random.js";

const NEAREST = 10;
/** The temperature at the start and at the end, as shares of how much a stop's nearest arcs differ. */
const [HOT, COLD] = [0.6, 0.03];
const COOLINGS = 50;
const MOVES_PER_PAUSE = 4096;

export class Annealing {
  private readonly count: number;
  private readonly nearest: number[][];
  private readonly spread: number;
  /** From the origin and back to it, and a changed part that is being tried. */
  private readonly tour: Int32Array;
  private readonly tried: Int32Array;
  private readonly places: Int32Array;
  /** By place: when its visit begins, and the cost so far along the tour and against it, with the forbidden arcs apart. */
  private readonly begins: Float64Array;
  private readonly along: Float64Array;
  private readonly against: Float64Array;
  private readonly barred: Int32Array;

  /** `costs` has the arc from u to v at u * count + v. */
  constructor(
    private readonly costs: Float64Array,
    private readonly order: Order,
    private readonly timetable: Timetable | undefined,
    private readonly random: Random,
  ) {
    const count = order.predecessors.length;
    const stops = [...order.predecessors.keys()];
    this.count = count;
    this.nearest = stops.map((u) =>
      stops
        .filter((v) => costs[u * count + v] < Infinity)
        .sort((v, w) => costs[u * count + v] - costs[u * count + w])
        .slice(0, NEAREST),
    );
    const spreads = this.nearest.map(
      (heads, u) => costs[u * count + heads[heads.length >> 1]] - costs[u * count + heads[0]] || 0,
    );
    this.spread =
      spreads
        .filter(Boolean)
        .sort((a, b) => a - b)
        .find((_, at, { length }) => 2 * at >= length - 1) ?? 1;
    [this.tour, this.tried, this.places, this.barred] = Array.from({ length: 4 }, () => new Int32Array(count + 1));
    [this.begins, this.along, this.against] = Array.from({ length: 3 }, () => new Float64Array(count + 1));
  }

  /** `start` is the stops of a tour, from the origin. `found` gets each that is better than all before. */
  *run(start: readonly number[], moves: number, found: (stops: number[]) => void): Work<void> {
    const { tour, along, count, random } = this;
    tour.set([...start, start[0]]);
    this.begins[0] = this.timetable?.opens[start[0]] ?? 0;
    this.renew(1);
    let least = along[count];
    const heat = HOT * (0.3 + random.next());
    for (let cooling = 0; cooling < COOLINGS && count > 2; cooling++) {
      const temperature = this.spread * (COLD + (heat - COLD) * (1 - cooling / COOLINGS) ** 2);
      for (let move = 0; move < moves / COOLINGS; move++) {
        if (move % MOVES_PER_PAUSE === 0) yield;
        if (!this.tryMove(temperature) || along[count] >= least) continue;
        least = along[count];
        found(Array.from(tour.subarray(0, count)));
      }
    }
  }

  private arc(from: number, to: number): number {
    return this.costs[this.tour[from] * this.count + this.tour[to]];
  }

  private tryMove(temperature: number): boolean {
    const { random, places, count } = this;
    const tail = random.below(count);
    const heads = this.nearest[this.tour[tail]];
    const head = places[heads[random.below(heads.length)]] || count;
    const allowed = -temperature * Math.log(1 - random.next());
    const draw = random.next();
    // Most stretches are short.
    const length = 1 + Math.floor(draw * draw * draw * (random.below(4) === 0 ? count : 6));
    const kind = random.below(4);
    if (head > tail) {
      if (kind === 0) return this.trySwap(tail + 1, tail + 1, head + 1, false, true, allowed);
      if (kind === 1) return this.trySwap(tail + 1, head + 1 - length, head + 1, false, true, allowed);
      if (kind === 2) return this.trySwap(tail + 1, head, head + length, false, false, allowed);
      return this.trySwap(tail + 1 - length, tail + 1, head, false, false, allowed);
    }
    if (kind === 0) return this.trySwap(head, head + length, tail + 1, false, false, allowed);
    if (kind === 1) return this.trySwap(head + 1 - length, head + 1, tail + 1, true, false, allowed);
    return this.trySwap(head, tail + 1 - length, tail + 1, false, false, allowed);
  }

  /** The places from `middle` to `end` - 1 go before those from `start`, which may be none. Either may be turned. */
  private trySwap(
    start: number,
    middle: number,
    end: number,
    turnsFirst: boolean,
    turnsSecond: boolean,
    allowed: number,
  ): boolean {
    if (start < 1 || middle < start || end <= middle || end > this.count || (middle === start && !turnsSecond))
      return false;
    const secondIn = turnsSecond ? end - 1 : middle;
    const secondOut = turnsSecond ? middle : end - 1;
    let loss = this.arc(start - 1, secondIn) - this.arc(start - 1, start) - this.arc(end - 1, end);
    if (middle === start) loss += this.arc(secondOut, end);
    else
      loss +=
        this.arc(secondOut, turnsFirst ? middle - 1 : start) +
        this.arc(turnsFirst ? start : middle - 1, end) -
        this.arc(middle - 1, middle);
    if (turnsFirst) loss += this.lossByTurning(start, middle - 1);
    if (turnsSecond) loss += this.lossByTurning(middle, end - 1);
    if (!(loss <= allowed)) return false;
    const { tour, tried } = this;
    let place = start;
    for (let at = middle; at < end; at++) tried[place++] = tour[turnsSecond ? middle + end - 1 - at : at];
    for (let at = start; at < middle; at++) tried[place++] = tour[turnsFirst ? start + middle - 1 - at : at];
    if (!this.isOnTime(start, end) || !this.keepsOrder(start, end)) return false;
    tour.set(tried.subarray(start, end), start);
    this.renew(start);
    return true;
  }

  private lossByTurning(first: number, last: number): number {
    const { along, against, barred } = this;
    return barred[last] > barred[first] ? Infinity : against[last] - against[first] - along[last] + along[first];
  }

  /** Once a visit is no later than before, the rest is on time. */
  private isOnTime(start: number, end: number): boolean {
    const { timetable, tour, tried, begins, count } = this;
    for (let place = start, stop = tour[start - 1], time = begins[start - 1]; timetable && place <= count; place++) {
      const next = place < end ? tried[place] : tour[place];
      time = timetable.begin(time, stop, next);
      if (time === Infinity) return false;
      if (place >= end && time <= begins[place]) break;
      stop = next;
    }
    return true;
  }

  private keepsOrder(start: number, end: number): boolean {
    const { tour, tried, places, order } = this;
    for (let place = start; place < end; place++) places[tried[place]] = place;
    let isKept = true;
    for (let place = start; isKept && place < end; place++)
      for (const earlier of order.predecessors[tried[place]]) isKept &&= places[earlier] < place;
    for (let place = start; !isKept && place < end; place++) places[tour[place]] = place;
    return isKept;
  }

  private renew(start: number): void {
    const { tour, places, along, against, barred, begins, timetable, count } = this;
    for (let place = start; place <= count; place++) {
      const back = this.arc(place, place - 1);
      places[tour[place]] = place % count;
      along[place] = along[place - 1] + this.arc(place - 1, place);
      against[place] = against[place - 1] + (back < Infinity ? back : 0);
      barred[place] = barred[place - 1] + +(back === Infinity);
      if (timetable) begins[place] = timetable.begin(begins[place - 1], tour[place - 1], tour[place]);
    }
  }
}
