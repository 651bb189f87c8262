/** Names stops that no tour can all reach in time: each in turn is left out, and stays out if the others still conflict. */
import type { Work } from "../../bound/index.js";
import type { Timetable } from "../../instance/conditions/timetable.js";
import { type Clockwork, runProgramme } from "./programme.js";

/** A set whose conflict does not show at this width counts as having none. */
const WIDTH = 2000;

/** Between its stops a tour may pass any others, so each leg is taken by the quickest way. The origin comes first. */
function* areInConflict(timetable: Timetable, stops: readonly number[]): Work<boolean> {
  const { length: count } = stops;
  const mayReach: Clockwork["mayReach"] = (time, from, to) => timetable.mayReach(time, stops[from], stops[to]);
  const [opens, deadlines] = [timetable.opens, timetable.deadlines].map((times) =>
    Float64Array.from(stops, (stop) => times[stop]),
  );
  const best = new Float64Array(count * count).map((_, at) => (at % count === 0 ? Infinity : 0));
  const { tours, isExact } = yield* runProgramme({
    arcs: { count, origin: 0, costs: new Float64Array(count * count), heads: [], places: [] },
    clockwork: {
      opens,
      deadlines,
      mayReach,
      begin: (time, from, to) =>
        mayReach(time, from, to) ? timetable.soonest(time, stops[from], stops[to]) : Infinity,
    },
    predecessors: stops.map((later) => [...stops.keys()].filter((at) => timetable.order.precedes(stops[at], later))),
    remainders: { best, prizes: new Float64Array(count) },
    ...{ below: Infinity, width: WIDTH, haste: 1 },
  });
  return isExact && tours.length === 0;
}

/** Undefined if it finds none, as where a forbidden edge is the cause. */
export function* stopsInConflict(timetable: Timetable): Work<number[] | undefined> {
  const { origin } = timetable.order;
  let kept = [...timetable.opens.keys()]
    .filter((stop) => stop !== origin)
    .sort((u, v) => timetable.deadlines[v] - timetable.deadlines[u]);
  let isShown = yield* areInConflict(timetable, [origin, ...kept]);
  for (const stop of kept) {
    const others = kept.filter((other) => other !== stop);
    if (yield* areInConflict(timetable, [origin, ...others])) [kept, isShown] = [others, true];
  }
  return isShown ? kept.sort((u, v) => u - v) : undefined;
}
