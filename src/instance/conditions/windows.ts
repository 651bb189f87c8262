/**
 * Time windows, as a kind of condition. A visit begins within its city's window, after any waiting, and the next leg starts
 * when its service is done. A closed tour starts when the window of its first city opens, and is back before that closes.
 */

import type { Answer } from "../answer.js";
import { InputError, quote } from "../errors.js";
import { checkInstance, cost, haveSameCosts, type Instance, nameOf } from "../instance.js";
import { MAX_COST } from "../limits.js";
import { magnitudesOf } from "../magnitude.js";
import type { Cities, ConditionKind, Excess } from "./kind.js";
import { type Ordered, originOf } from "./order.js";

export interface Timed extends Ordered {
  /** By city, the earliest and the latest time at which its visit may begin. The latest may be Infinity. */
  windows?: readonly (readonly number[])[] | undefined;
  /** By city, how long its visit takes. Default: 0. */
  service?: readonly number[] | undefined;
  /** A second instance on the same cities, whose costs are the legs' times. Default: the costs themselves. */
  times?: Instance | undefined;
}

/** What the windows imply takes the quickest ways between all pairs. */
const MOST_CITIES = 1000;

/** Real numbers seldom add up to what their decimals do, so a visit may be later by a tolerance. */
export function deadlineOf(close: number): number {
  return close + Math.min(1e-6, 1e-12 * Math.abs(close));
}

/** From the beginning of one visit to the arrival at the next. A way back that only closes a path is never late. */
export function timeBetween(
  instance: Instance,
  { service, times = instance }: Timed,
  from: number,
  to: number,
): number {
  const { closingArc } = instance;
  return from === closingArc?.[0] && to === closingArc[1] ? -Infinity : (service?.[from] ?? 0) + cost(times, from, to);
}

/** When each visit begins, in the order of the tour. A closed one is read from its first city, and ends with the return there. */
export function visitsOf(instance: Instance, own: Timed, tour: readonly number[]): { city: number; begins: number }[] {
  const { windows = [], path } = own;
  const start = path ? 0 : tour.indexOf(originOf(instance, own));
  const cities = [...tour.slice(start), ...tour.slice(0, start), ...(path || tour.length < 2 ? [] : [tour[start]])];
  let time = -Infinity;
  return cities.map((city, at) => {
    time = Math.max(windows[city][0], at === 0 ? time : time + timeBetween(instance, own, cities[at - 1], city));
    return { city, begins: time };
  });
}

function byCity<Item>(
  instance: Instance,
  name: string,
  given: readonly Item[],
  check: (item: Item, city: string) => Item,
): Item[] {
  if (!Array.isArray(given) || given.length !== instance.dimension)
    throw new InputError("count", `${name} must be a list with an entry for each of the ${instance.dimension} cities`);
  return Array.from(given, (item, city) => check(item, `city ${nameOf(instance, city)}`));
}

function checkWindow(window: readonly number[], city: string): readonly number[] {
  const [opens, closes] = window?.length === 2 ? [window[0], window[1]] : [];
  const isTime = (time: unknown): time is number => typeof time === "number" && Math.abs(time) <= MAX_COST;
  if (!isTime(opens) || !(isTime(closes) || closes === Infinity))
    throw new InputError(
      "value",
      `the window of ${city} must be two times from -1e14 to 1e14, not ${quote(window)}; only the second may be Infinity`,
    );
  if (opens > closes)
    throw new InputError("value", `the window of ${city} closes at ${closes}, before it opens at ${opens}`);
  return [opens, closes];
}

function checkService(time: number, city: string): number {
  if (typeof time === "number" && time >= 0 && time <= MAX_COST) return time;
  throw new InputError("value", `the service at ${city} must be a time from 0 to 1e14, not ${quote(time)}`);
}

function checkTimes(instance: Instance, times: Instance): void {
  if (checkInstance(times).dimension !== instance.dimension)
    throw new InputError(
      "count",
      `the times are for ${times.dimension} cities, but the instance has ${instance.dimension}`,
    );
  if (magnitudesOf(times).negative > 0)
    throw new InputError(
      "value",
      times === instance ? "some costs are negative, and so are no times; give times" : "some times are negative",
    );
}

/** Every tour that is on time under `other` is so under `own`. */
function isLooser(own: Timed, other: Timed): boolean {
  const [{ windows = [], service, times }, theirs] = [own, other.windows];
  const areTimesSame = times && other.times ? haveSameCosts(times, other.times) : times === other.times;
  const isWithin = ([opens, closes]: readonly number[], city: number): boolean =>
    theirs !== undefined &&
    opens <= theirs[city][0] &&
    closes >= theirs[city][1] &&
    (service?.[city] ?? 0) <= (other.service?.[city] ?? 0);
  return areTimesSame && windows.length === theirs?.length && windows.every(isWithin);
}

export function checkTimedCities({ dimension }: Instance): void {
  if (dimension > MOST_CITIES)
    throw new InputError("limit", `time windows are limited to 1,000 cities, and there are ${dimension}`);
}

function checkWindows(instance: Instance, given: Timed): Timed {
  const { schedule } = instance;
  const { windows, service, times } = given.windows === undefined && schedule ? schedule : given;
  if (given.windows === undefined && (given.service ?? given.times) !== undefined)
    throw new InputError("option", "service and times need windows");
  if (windows === undefined) return {};
  checkTimedCities(instance);
  if ((given.salesmen?.count ?? 1) > 1)
    throw new InputError("unsupported", "time windows are for one salesman, not for several");
  checkTimes(instance, times ?? instance);
  const { first = instance.first ?? 0 } = given;
  const own = {
    windows: byCity(instance, "windows", windows, checkWindow),
    ...(service !== undefined && { service: byCity(instance, "service", service, checkService) }),
    ...(times && { times }),
    ...(first > 0 && !given.salesmen && !given.path && { first }),
  };
  if (schedule && !(isLooser(own, schedule) && isLooser(schedule, own)))
    throw new InputError("option", "the instance has time windows of its own, and these are others");
  return own;
}

export const WINDOWS: ConditionKind<Timed, Timed, Timed> = {
  check: checkWindows,
  excess(cities: Cities, own: Timed, other: Timed): Excess | undefined {
    if (!own.windows) return undefined;
    if (!isLooser(own, other)) return { field: "windows" };
    return originOf(cities, own) === originOf(cities, other)
      ? undefined
      : { field: "first", detail: "windows from another first city" };
  },
  fault(instance: Instance, own: Timed, { tour }: Answer): string | undefined {
    const { windows } = own;
    if (!windows) return undefined;
    const late = visitsOf(instance, own, tour).find(
      ({ city, begins }) => !(begins < Infinity && begins <= deadlineOf(windows[city][1])),
    );
    return (
      late &&
      `the tour reaches city ${nameOf(instance, late.city)} at ${late.begins}, and its window closes at ${windows[late.city][1]}`
    );
  },
  describe(instance: Instance, own: Timed, isBrief: boolean): string[] {
    if (!own.windows) return [];
    if (isBrief) return ["keep the time windows"];
    const from = own.path ? "" : `, from city ${instance.ids[originOf(instance, own)]},`;
    return [
      `keep${from} ${instance.schedule ? "the instance's time windows" : "the time windows that the file lists"}`,
    ];
  },
};
