/**
 * A first tour that is on time, whatever it costs. The stops start in the order of their deadlines, and one at a time moves
 * to another place, mostly only if that makes the tour no later. A late visit counts its delay and goes on from its deadline,
 * so that one delay is not counted again at every stop after it.
 */
import type { Work } from "../../bound/index.js";
import type { Timetable } from "../../instance/conditions/timetable.js";
import type { Random } from "../../instance/random.js";
import { stopsByDeadline } from "./programme.js";

/** The temperature, as a share of the mean delay of a stop. From about 2 on, the delay drifts upwards. */
const HEAT = 0.5;
const MOVES_PER_PAUSE = 1024;

function byDeadline({ order, deadlines }: Timetable): number[] {
  const left = stopsByDeadline(deadlines, order.origin);
  const placed = new Set([order.origin]);
  while (left.length > 0) {
    const next = left.findIndex((stop) => order.predecessors[stop].every((earlier) => placed.has(earlier)));
    placed.add(left.splice(next, 1)[0]);
  }
  return [...placed];
}

function delayOf(timetable: Timetable, stops: readonly number[]): number {
  let [time, delay] = [timetable.opens[stops[0]], 0];
  for (let place = 1; place <= stops.length; place++) {
    const stop = stops[place % stops.length];
    time = timetable.beginAnyway(time, stops[place - 1], stop);
    if (time <= timetable.deadlines[stop]) continue;
    delay += time - timetable.deadlines[stop];
    time = timetable.deadlines[stop];
  }
  return delay;
}

/** The stops from the origin on, or undefined if the moves run out. */
export function* tourOnTime(timetable: Timetable, moves: number, random: Random): Work<number[] | undefined> {
  const { order, count } = timetable;
  const stops = byDeadline(timetable);
  const shift = (from: number, to: number): void => void stops.splice(to, 0, ...stops.splice(from, 1));
  let delay = delayOf(timetable, stops);
  for (let move = 0; move < moves && delay > 0 && count > 2; move++) {
    if (move % MOVES_PER_PAUSE === 0) yield;
    const [from, step] = [1 + random.below(count - 1), 2 * random.below(2) - 1];
    const mayPass = (other: number): boolean =>
      step > 0 ? !order.precedes(stops[from], other) : !order.precedes(other, stops[from]);
    let farthest = from;
    while (farthest + step > 0 && farthest + step < count && mayPass(stops[farthest + step])) farthest += step;
    if (farthest === from) continue;
    const to = farthest - step * random.below(Math.abs(farthest - from));
    shift(from, to);
    const tried = delayOf(timetable, stops);
    if (tried <= delay * (1 - (HEAT / count) * Math.log(1 - random.next()))) delay = tried;
    else shift(to, from);
  }
  return delay === 0 ? stops : undefined;
}
