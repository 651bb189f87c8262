/**
 * A bound on the rest of a tour from a stop at a given place. That rest is a walk of so many arcs to the origin that never
 * turns straight back. Each arrival earns its stop's *prize*, and a tour earns each once. A subgradient ascent sets the
 * prizes so that the cheapest walk from the origin visits each stop about once.
 */
import type { Work } from "../../bound/index.js";
import type { Order } from "../../instance/conditions/order.js";

/** On the stops, in whole grid units. */
export interface Arcs {
  readonly count: number;
  readonly origin: number;
  /** At from * count + to. */
  readonly costs: Float64Array;
  /** Stop to those that it has an arc to. */
  readonly heads: readonly Int32Array[];
  /** Stop to the first and last place that the order leaves it. */
  readonly places: readonly (readonly number[])[];
}

export function arcsOf(order: Order, count: number, costOf: (from: number, to: number) => number): Arcs {
  const stops = Array.from({ length: count }, (_, stop) => stop);
  const costs = new Float64Array(count * count).map((_, at) =>
    at % (count + 1) === 0 ? Infinity : costOf(Math.floor(at / count), at % count),
  );
  const placesOf = (v: number): number[] => [
    1 + stops.filter((u) => order.precedes(u, v)).length,
    count - 1 - stops.filter((w) => order.precedes(v, w)).length,
  ];
  return {
    count,
    origin: order.origin,
    costs,
    heads: stops.map((u) => Int32Array.from(stops.filter((v) => costs[u * count + v] < Infinity))),
    places: stops.map((stop) => (stop === order.origin ? [0, 0] : placesOf(stop))),
  };
}

/** In all, and for each unit of the width of the run that they are for. */
const [MOST_ITERATIONS, ITERATIONS_PER_WIDTH] = [250, 0.1];
/** The steps, as shares of a mean arc. */
const [FIRST_STEP, STEP_FACTOR, MOMENTUM] = [0.5, 0.98, 0.7];

export class Remainders {
  prizes: Float64Array;
  /** At place * count + stop: the cheapest walk from there, less its prizes. */
  readonly best: Float64Array;
  /** The same for the cheapest with another next stop, and the next stops of both. */
  private readonly second: Float64Array;
  private readonly nexts: Int32Array;

  private iterations: number = 0;
  private record: number;
  private step: number;
  private readonly drift: Float64Array;
  private readonly floating: Float64Array;

  constructor(private readonly arcs: Arcs) {
    const size = (arcs.count + 1) * arcs.count;
    [this.best, this.second, this.nexts] = [new Float64Array(size), new Float64Array(size), new Int32Array(2 * size)];
    [this.prizes, this.drift, this.floating] = Array.from({ length: 3 }, () => new Float64Array(arcs.count));
    this.record = this.tabulate();
    this.step = (FIRST_STEP * (Math.abs(this.record) || arcs.count)) / arcs.count;
  }

  /** Goes on as far as a run of this width is worth. No prize passes `most` in magnitude. */
  *ascend(width: number, most: number): Work<void> {
    const { drift, floating } = this;
    let kept = this.prizes;
    for (
      ;
      this.iterations < Math.min(MOST_ITERATIONS, ITERATIONS_PER_WIDTH * width) && this.record < Infinity;
      this.iterations++
    ) {
      for (const [stop, visits] of this.visits().entries()) {
        drift[stop] = MOMENTUM * drift[stop] + (1 - MOMENTUM) * Math.max(-2, 1 - visits);
        floating[stop] = Math.max(-most, Math.min(most, floating[stop] + this.step * drift[stop]));
      }
      this.step *= STEP_FACTOR;
      this.prizes = floating.map(Math.trunc);
      const value = this.tabulate();
      if (value > this.record) [this.record, kept] = [value, this.prizes];
      yield;
    }
    this.prizes = kept;
    this.tabulate();
  }

  /** Returns the bound on a whole tour. */
  private tabulate(): number {
    const [{ count, origin, costs, heads, places }, { best, second, nexts, prizes }] = [this.arcs, this];
    best.fill(Infinity)[count * count + origin] = 0;
    second.fill(Infinity)[count * count + origin] = 0;
    for (let u = 0, place = count - 1; place >= 0; u = (u + 1) % count, place -= +(u === 0)) {
      if (place < places[u][0] || place > places[u][1]) continue;
      const at = place * count + u;
      for (let index = 0, own = heads[u]; index < own.length; index++) {
        const v = own[index];
        const later = (place + 1) * count + v;
        // With two stops, the way back is the way there.
        const cost =
          costs[u * count + v] - prizes[v] + (nexts[2 * later] === u && u !== origin ? second[later] : best[later]);
        if (cost >= second[at]) continue;
        const isBest = cost < best[at];
        second[at] = isBest ? best[at] : cost;
        nexts[2 * at + 1] = isBest ? nexts[2 * at] : v;
        if (!isBest) continue;
        best[at] = cost;
        nexts[2 * at] = v;
      }
    }
    return prizes.reduce((sum, prize) => sum + prize, best[origin]);
  }

  /** Stop to how often the cheapest walk arrives there. */
  private visits(): Int32Array {
    const [{ count, origin }, { nexts }] = [this.arcs, this];
    const visits = new Int32Array(count);
    for (let [place, previous, stop] = [0, -1, origin]; place < count; place++) {
      const at = 2 * (place * count + stop);
      [previous, stop] = [stop, nexts[at + +(nexts[at] === previous && previous !== origin)]];
      visits[stop]++;
    }
    return visits;
  }
}
