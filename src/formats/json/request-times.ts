/**
 * The time windows and service times of a routing request, in seconds. What is read is taken out of the request, so that any
 * rule on time that is left over can be refused.
 */
import { InputError, quote } from "../../instance/errors.js";
import type { Schedule } from "../../instance/instance.js";
import { fieldsOrNone, isRecord, type JsonFields } from "./json-text.js";

export interface Timing {
  readonly opens: number;
  readonly closes: number;
  readonly service: number;
}

const WINDOWS = /^(time_?windows?|times)$/i;
const SERVICE = /^(service(_?(time|duration))?|duration)$/i;
const OPENS = /^(earliest(_start)?|start(_?time)?|from)$/i;
const CLOSES = /^(latest(_end)?|end(_?time)?|to)$/i;
/** A vehicle's own limits, which stand beside its places. */
const [SETS_OUT, IS_BACK] = [/^(earliest(_start)?|global_?start_?time)$/i, /^(latest(_end)?|global_?end_?time)$/i];
const OTHER_RULE =
  /window|earliest|latest|deadline|^(times|setup|preparation_time|speed_factor|breaks?|max_?\w*(time|duration)\w*|\w*DurationLimit|service_per_type)$/i;

export const ANY_TIME: Timing = { opens: 0, closes: Infinity, service: 0 };

/** A number, a span such as "300s", or a date and time with its zone. */
function secondsOf(given: unknown, absent: number, what: string): number {
  if (given === undefined || given === null) return absent;
  if (typeof given === "number") return given;
  const text = typeof given === "string" ? given : JSON.stringify(given);
  if (/^\d+(\.\d+)?s?$/.test(text)) return Number.parseFloat(text);
  const moment = /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/.test(text) ? Date.parse(text) / 1000 : Number.NaN;
  if (!Number.isNaN(moment)) return moment;
  throw new InputError(
    "value",
    `a time of ${what} must be seconds, or a date and time with its zone, not ${quote(text)}`,
  );
}

function take(holder: JsonFields, pattern: RegExp): unknown {
  const key = Object.keys(holder).find((each) => pattern.test(each));
  const value = holder[key ?? ""];
  delete holder[key ?? ""];
  return value;
}

/** A pair or an object, alone or as the only one of a list. */
function windowOf(given: unknown, what: string): unknown[] {
  const list =
    Array.isArray(given) && given.every((each) => typeof each === "object")
      ? given
      : given === undefined || given === null
        ? []
        : [given];
  if (list.length > 1)
    throw new InputError("unsupported", `${what} has ${list.length} time windows, and may have only one`);
  const [window = []] = list;
  const ends = isRecord(window) ? [take(window, OPENS), take(window, CLOSES)] : window;
  if (isRecord(window) ? Object.keys(window).length === 0 : list.length === 0 || ends?.length === 2) return ends;
  throw new InputError("unsupported", `the time window of ${what} must have a start and an end, and nothing else`);
}

/** From the objects that lead to one stop, such as a shipment, its pickup and that one's place. `what` names it. */
export function takeTiming(holders: readonly unknown[], what: string): Timing {
  return holders.filter(isRecord).reduce((so: Timing, holder) => {
    const [opens, closes] = windowOf(take(holder, WINDOWS), what);
    return {
      opens: Math.max(so.opens, ...[opens, take(holder, SETS_OUT)].map((time) => secondsOf(time, 0, what))),
      closes: Math.min(so.closes, ...[closes, take(holder, IS_BACK)].map((time) => secondsOf(time, Infinity, what))),
      service: so.service + secondsOf(take(holder, SERVICE), 0, what),
    };
  }, ANY_TIME);
}

/** The objects along a path of keys. */
export function holdersAlong(value: unknown, path: readonly string[]): unknown[] {
  return path.length === 0 ? [value] : [value, ...holdersAlong((value as JsonFields)[path[0]], path.slice(1))];
}

/** When the only vehicle may set out, and must be back. `around` has the objects that hold the request. */
export function takeShift(vehicles: unknown, around: readonly unknown[]): Timing {
  const list = [vehicles ?? []].flat();
  if (list.length > 1)
    throw new InputError("unsupported", `time windows are for one vehicle, and there are ${list.length}`);
  const vehicle = fieldsOrNone(list[0]);
  const [[opens], [, closes]] = [/^start_?time_?windows$/i, /^end_?time_?windows$/i].map((key) =>
    windowOf(take(vehicle, key), "the vehicle"),
  );
  return {
    ...takeTiming([...around, vehicle, { timeWindow: [opens ?? 0, closes ?? Infinity] }], "the vehicle"),
    service: 0,
  };
}

function ruleLeftIn(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const isIdle = (key: string, inner: unknown): boolean =>
    !inner || `${inner}` === "" || (key === "speed_factor" && inner === 1);
  const own = Object.entries(value).find(([key, inner]) => OTHER_RULE.test(key) && !isIdle(key, inner));
  return own?.[0] ?? Object.values(value).map(ruleLeftIn).find(Boolean);
}

/** `timings` are by city, and `rest` is what is left of the vehicles and their tasks. */
export function scheduleOf(timings: readonly Timing[], rest: unknown): Schedule {
  const rule = ruleLeftIn(rest);
  if (rule)
    throw new InputError("unsupported", `${quote(rule)} is a rule on time that is not read; remove it to do without`);
  return {
    windows: timings.map(({ opens, closes }) => [opens, closes]),
    service: timings.map(({ service }) => service),
  };
}
