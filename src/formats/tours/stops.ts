/** What a route's files say of each stop. */
import { visitsOf } from "../../instance/conditions/windows.js";
import { cost, type Instance } from "../../instance/instance.js";

export interface Stop {
  readonly city: number;
  /** The cost of the way there from the stop before, and of all the route so far. */
  readonly leg: number;
  readonly total: number;
  /** Under the instance's time windows, when the visit begins. */
  readonly begins?: number | undefined;
}

/** That of the instance's lengths, where its metric tells. */
export function unitOf(instance: Instance): "m" | "km" | undefined {
  const { costs } = instance.roads ?? instance;
  if (costs.kind !== "points") return undefined;
  return costs.metric === "GEOM" ? "m" : costs.metric === "GEO" ? "km" : undefined;
}

/** A clock time is rounded to the minute. */
export function shownTime(time: number, isClock: boolean | undefined): string {
  const minutes = Math.round(time);
  return isClock ? `${Math.floor(minutes / 60)}:${`${minutes % 60}`.padStart(2, "0")}` : `${Number(time.toFixed(4))}`;
}

/** A closed route ends with its first city again, unless that way back only closes the path that the file asks for. */
export function stopsAlong(instance: Instance, route: readonly number[], isOpen: boolean): Stop[] {
  const returns = !isOpen && route.length > 1 && `${instance.closingArc}` !== `${[route.at(-1), route[0]]}`;
  const shown = (amount: number): number => (instance.integral ? amount : Number(amount.toPrecision(12)));
  const { schedule } = instance;
  const visits = schedule && visitsOf(instance, { ...schedule, first: route[0], ...(isOpen && { path: {} }) }, route);
  let total = 0;
  return (returns ? [...route, route[0]] : route).map((city, at) => {
    const leg = at === 0 ? 0 : cost(instance, route[at - 1], city);
    total += leg;
    return { city, leg: shown(leg), total: shown(total), begins: visits?.[at].begins };
  });
}
