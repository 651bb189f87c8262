/**
 * What time windows imply for the stops of the symmetric form. A stop comes before another if it cannot be reached in time
 * after that one, and an arc is of no use if it is late from the earliest start. Both go by the quickest way between two
 * stops, and leave a margin for the order in which times are added.
 */

import { InputError } from "../errors.js";
import { type Edge, type Instance, nameOf } from "../instance.js";
import { type Order, type OrderEnds, orderOf } from "./order.js";
import { deadlineOf, type Timed, timeBetween } from "./windows.js";

/** Far more than a sum of a thousand times can be off by, as a share of the greatest. */
const MARGIN = 1e-11;

export function notOnTime(reason: string): string {
  return `no tour is on time: ${reason}`;
}

export class Timetable {
  /** By stop. The one that joins a path's ends is always open, and no time away from any other. */
  readonly opens: Float64Array;
  readonly deadlines: Float64Array;
  readonly order: Order;
  /** The note that no tour is on time, if that shows already. No arc is allowed then. */
  readonly conflict: string | undefined;
  /** At from * count + to: the time from the beginning of a visit to the next arrival, and that by the quickest way. */
  private readonly direct: Float64Array;
  private readonly quickest: Float64Array;
  private readonly margin: number;

  /** `pairs` are those of any order that is asked for beside the windows. */
  constructor(
    instance: Instance,
    timed: Timed,
    readonly count: number,
    pairs: readonly Edge[],
    private readonly ends: OrderEnds,
  ) {
    const { windows = [] } = timed;
    this.opens = Float64Array.from({ length: count }, (_, stop) => windows[stop]?.[0] ?? -Infinity);
    this.deadlines = Float64Array.from({ length: count }, (_, stop) => deadlineOf(windows[stop]?.[1] ?? Infinity));
    this.margin = MARGIN * Math.max(...windows.flat().filter(Number.isFinite).map(Math.abs));
    this.direct = new Float64Array(count * count).map((_, at) => {
      const [from, to] = [Math.floor(at / count), at % count];
      return from === to || Math.max(from, to) >= instance.dimension ? 0 : timeBetween(instance, timed, from, to);
    });
    this.quickest = quickestWays(this.direct, count, ends.origin);
    const asked = orderOf(instance, pairs, count, ends);
    const order = orderOrReason(instance, [...pairs, ...this.impliedPairs()], count, ends);
    this.order = typeof order === "string" ? asked : order;
    const reason = this.lateStop(instance) ?? (typeof order === "string" ? order : undefined);
    this.conflict = reason && notOnTime(reason);
  }

  /** When the visit at `to` begins, if that at `from` has begun at `time`. Infinity if that is too late. */
  begin(time: number, from: number, to: number): number {
    const begins = this.beginAnyway(time, from, to);
    return begins <= this.deadlines[to] ? begins : Infinity;
  }

  beginAnyway(time: number, from: number, to: number): number {
    return Math.max(this.opens[to], time + this.direct[from * this.count + to]);
  }

  /** False only if `to` is late by every way. */
  mayReach(time: number, from: number, to: number): boolean {
    return this.soonest(time, from, to) <= this.deadlines[to];
  }

  /** No visit at `to` begins earlier. */
  soonest(time: number, from: number, to: number): number {
    return Math.max(this.opens[to], time + this.quickest[from * this.count + to] - this.margin);
  }

  allowsArc(from: number, to: number): boolean {
    return !this.conflict && this.order.allowsArc(from, to) && this.begin(this.earliest(from), from, to) < Infinity;
  }

  private earliest(stop: number): number {
    const { origin } = this.ends;
    return stop === origin ? this.opens[stop] : this.soonest(this.opens[origin], origin, stop);
  }

  private get others(): number[] {
    return [...this.opens.keys()].filter((stop) => stop !== this.ends.origin);
  }

  private impliedPairs(): Edge[] {
    const { others } = this;
    return others.flatMap((u) =>
      others.filter((v) => u !== v && !this.mayReach(this.earliest(v), v, u)).map((v): Edge => [u, v]),
    );
  }

  private lateStop(instance: Instance): string | undefined {
    const { origin } = this.ends;
    const late = this.others.find((stop) => this.earliest(stop) > this.deadlines[stop]);
    if (late !== undefined) return `city ${nameOf(instance, late)} cannot be reached before its window closes`;
    const far = this.others.find((stop) => !this.mayReach(this.earliest(stop), stop, origin));
    return far === undefined ? undefined : `from city ${nameOf(instance, far)} there is no way back in time`;
  }
}

/** By Floyd's method. No way passes the origin. */
function quickestWays(direct: Float64Array, count: number, origin: number): Float64Array {
  const quickest = direct.slice();
  for (let via = 0; via < count; via++)
    for (let from = 0; via !== origin && from < count; from++) {
      const first = quickest[from * count + via];
      for (let to = 0; first < Infinity && to < count; to++) {
        const time = first + quickest[via * count + to];
        if (time < quickest[from * count + to]) quickest[from * count + to] = time;
      }
    }
  return quickest;
}

function orderOrReason(...asked: Parameters<typeof orderOf>): Order | string {
  try {
    return orderOf(...asked);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.reason.replace("the order has a cycle:", "being on time needs");
  }
}
