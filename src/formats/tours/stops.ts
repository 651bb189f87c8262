/** What a route's files say of each stop. */
import { cost, type Instance } from "../../instance/instance.js";

export interface Stop {
  readonly city: number;
  /** The cost of the way there from the stop before, and of all the route so far. */
  readonly leg: number;
  readonly total: number;
}

/** That of the instance's lengths, where its metric tells. */
export function unitOf(instance: Instance): "m" | "km" | undefined {
  const { costs } = instance.roads ?? instance;
  if (costs.kind !== "points") return undefined;
  return costs.metric === "GEOM" ? "m" : costs.metric === "GEO" ? "km" : undefined;
}

/** A closed route ends with its first city again, unless that way back only closes the path that the file asks for. */
export function stopsAlong(instance: Instance, route: readonly number[], isOpen: boolean): Stop[] {
  const returns = !isOpen && route.length > 1 && `${instance.closingArc}` !== `${[route.at(-1), route[0]]}`;
  const shown = (amount: number): number => (instance.integral ? amount : Number(amount.toPrecision(12)));
  let total = 0;
  return (returns ? [...route, route[0]] : route).map((city, at) => {
    const leg = at === 0 ? 0 : cost(instance, route[at - 1], city);
    total += leg;
    return { city, leg: shown(leg), total: shown(total) };
  });
}
