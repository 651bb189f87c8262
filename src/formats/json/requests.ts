/**
 * A request to a routing service, as VROOM, GraphHopper, Google and others take it: where a vehicle starts and ends, and its
 * tasks. A depot beside a list of places is the same without the vehicle. The places are coordinates, or rows of a matrix.
 */

import { note, offer } from "../../instance/advice.js";
import { InputError, quote } from "../../instance/errors.js";
import type { Edge, Schedule } from "../../instance/instance.js";
import { isSpherical } from "../../instance/metric.js";
import { annotated, type Read } from "../annotate.js";
import { accountFor, type Leftover, namesRule } from "../leftovers.js";
import { placesInstance } from "../maps/places.js";
import { metricOfSystem } from "../maps/systems.js";
import type { CheckedReadOptions } from "../read-options.js";
import { onCities, routed } from "../routed.js";
import { speedNeeded, WINDOWS_UNREAD, withSchedule } from "../schedule.js";
import { unitOf } from "../tours/stops.js";
import { fieldsOrNone, isRecord, type JsonFields } from "./json-text.js";
import { leftoversIn, type PlaceIn, placesIn } from "./parts.js";
import { ANY_TIME, holdersAlong, scheduleOf, type Timing, takeShift, takeTiming } from "./request-times.js";

const VEHICLES = /^(vehicles?|fleet|agents|drivers?)$/i;
const TASKS = /^(jobs|services|shipments|visits|tasks|orders|stops|customers|deliveries)$/i;
const START = /^(depot|start|origin|home|warehouse|base)/i;
const END = /^(end|finish|destination(?!s))/i;

type Part = [key: string, value: unknown];

/** Services wrap a request, or its tasks, in objects such as "model" and "plan". */
function partsOf(data: unknown, depth: number = 0): Part[] {
  return Object.entries(fieldsOrNone(data)).flatMap(([key, value]): Part[] =>
    isRecord(value) && depth < 2 && ![VEHICLES, TASKS, START, END].some((kind) => kind.test(key))
      ? partsOf(value, depth + 1)
      : [[key, value]],
  );
}

export function hasVehicles(data: JsonFields): boolean {
  return Object.keys(data).some((key) => VEHICLES.test(key));
}

function ruleIn(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const isRule = (key: string): boolean =>
    (namesRule(key) && !/pickup/i.test(key)) || /^(times|earliest|latest)$/.test(key);
  return Object.keys(value).find(isRule) ?? Object.values(value).map(ruleIn).find(Boolean);
}

/** All vehicles must agree on it. */
function onlyPlace<Place>(places: readonly Place[], spell: (place: Place) => string, what: string): Place | undefined {
  if (new Set(places.map(spell)).size > 1)
    throw new InputError(
      "unsupported",
      `there are several places to ${what} at, and a tour has only one; keep one vehicle`,
    );
  return places[0];
}

function listOf(list: unknown): JsonFields[] {
  return [list ?? []].flat().map(fieldsOrNone);
}

function spot({ x, y, z }: PlaceIn): string {
  return `${[x, y, z]}`;
}

/** A task has one place, or a pickup and a delivery. */
function stopsOf(key: string, [position, task]: Part): (PlaceIn & { about: JsonFields; holders: unknown[] })[] {
  const isPickup = ({ path }: PlaceIn): number => +path.some((each) => /^pickup/i.test(each));
  const places = [...placesIn(task)]
    .filter(
      ({ form, path }) =>
        form !== "pair" ||
        !/^(amount|delivery|pickup|size|load|time)s?$/.test(path.findLast((each) => !/^\d+$/.test(each)) ?? ""),
    )
    .sort((a, b) => isPickup(b) - isPickup(a));
  if (places.length !== 1 && `${places.map(isPickup)}` !== "1,0")
    throw new InputError(
      "unsupported",
      `item ${/^\d+$/.test(position) ? Number(position) + 1 : quote(position)} of ${quote(key)} has ${places.length} places, and needs one, or a pickup and a delivery`,
    );
  const { name, label, id = /^\d+$/.test(position) ? undefined : position } = fieldsOrNone(task);
  const own = name ?? label ?? (id === undefined ? "" : typeof id === "string" ? id : `${key} ${id}`);
  return places.map((place, at) => ({
    ...place,
    holders: holdersAlong(task, place.path),
    about: { name: places.length > 1 ? `${["pickup", "delivery"][at]} ${own || Number(position) + 1}` : own },
  }));
}

/** Undefined unless a start or an end has coordinates, and stands outside the list of the other places. */
export function requestInstance(data: unknown, options: CheckedReadOptions): Read | undefined {
  const parts = partsOf(data);
  const hasVehicle = parts.some(([key, value]) => VEHICLES.test(key) && !placesIn(value).next().done);
  const outer = parts.filter(([key]) =>
    (hasVehicle ? [VEHICLES, START, END] : [START, END]).some((kind) => kind.test(key)),
  );
  const ends = outer
    .flatMap(([key, value]) => [...placesIn(value, [key])])
    .filter(({ form, path }) => form !== "pair" || path.some((key) => START.test(key) || END.test(key)));
  if (ends.length === 0 || (options.columns && !hasVehicle)) return undefined;
  const lists = parts.filter(
    (part) =>
      !outer.includes(part) &&
      !namesRule(part[0]) &&
      (TASKS.test(part[0]) || (Array.isArray(part[1]) && typeof part[1][0] === "object")) &&
      !placesIn(part[1]).next().done,
  );
  const tasks = lists.length > 1 ? lists.filter(([key]) => TASKS.test(key)) : lists;
  if (tasks.length === 0) return undefined;
  const [start, end] = [START, END].map((kind, side) =>
    onlyPlace(
      ends.filter(({ path }) => path.some((key) => kind.test(key))),
      spot,
      side ? "end" : "start",
    ),
  );
  const used = [...outer, ...tasks];
  const stray = ends.find(({ path }) => !path.some((key) => START.test(key) || END.test(key)));
  const stops = tasks.flatMap(([key, list]) => Object.entries(list as object).map((task) => stopsOf(key, task)));
  const vehicles = outer.find(([key]) => VEHICLES.test(key))?.[1];
  const timing = options.windows && {
    shift: takeShift(vehicles, [
      data,
      ...Object.values(fieldsOrNone(data)).filter((part) => fieldsOrNone(part)[tasks[0][0]]),
    ]),
    ends: [start, end].map((place) =>
      takeTiming(place && !hasVehicle ? [outer.find(([key]) => key === place.path[0])?.[1]] : [], "the depot"),
    ),
    stops: stops
      .flat()
      .map(({ holders, about }, at) => takeTiming(holders, `the task ${about.name ? quote(`${about.name}`) : at + 1}`)),
  };
  const rule = hasVehicle ? ruleIn(used.map(([, value]) => value)) : undefined;
  const remedy =
    /window|^(times|earliest|latest)$/i.test(rule ?? "") && !timing
      ? note`${offer({ windows: true })} obeys them`
      : undefined;
  const warnings = accountFor([
    ...leftoversIn(data, (key) => used.some(([own]) => own === key) || /^vehicle_?types$/i.test(key)),
    ...(stray ? [{ name: quote(stray.path.join(".")), holds: "places" } satisfies Leftover] : []),
    ...(rule ? [{ name: quote(rule), holds: "rules", remedy } satisfies Leftover] : []),
  ]);
  // GraphHopper's vehicles return unless they are told not to. Those of other services stop at their last task.
  const returns =
    !hasVehicle ||
    (/address|depot|home/i.test(`${start?.path}`) && !/"return_to_depot":false/.test(JSON.stringify(outer)));
  const isRound = start && (end ? spot(end) === spot(start) : returns);
  const places = [
    ...(start ? [{ ...start, about: { name: "start" } }] : []),
    ...stops.flat(),
    ...(end && !isRound ? [{ ...end, about: { name: "end" } }] : []),
  ];
  const { form } = places[0];
  if (places.some((place) => (place.form === "globe") !== (form === "globe")))
    throw new InputError("ambiguous", "some places have a latitude and a longitude, and others do not");
  // Services give a bare pair as longitude and latitude.
  const arePairsOfDegrees = hasVehicle && form === "pair" && metricOfSystem("", places) !== undefined;
  const isSwapped = form === "pair" && !hasVehicle && options.metric !== undefined && isSpherical(options.metric);
  const from = `${used.map(([key]) => quote(key)).join(" and ")}${arePairsOfDegrees ? ", each as longitude and latitude" : ""}`;
  const read = placesInstance(
    isSwapped ? places.map((place) => ({ ...place, x: place.y, y: place.x })) : places,
    from,
    form === "globe" || arePairsOfDegrees ? "GEOM" : undefined,
    options,
  );
  let city = +(start !== undefined);
  const before = stops.flatMap(({ length }): Edge[] => {
    city += length;
    return length > 1 ? [[city - 2, city - 1]] : [];
  });
  const guess = read.guess && form === "pair" ? { guess: { titles: "none" as const } } : {};
  const route = routed(
    annotated({ ...read, ...guess }, { warnings }),
    { start: start && 0, end: isRound ? 0 : end && places.length - 1, before },
    options,
  );
  if (!timing) return route;
  if (unitOf(read) && options.speed === undefined) throw speedNeeded();
  const [atStart, atEnd] = timing.ends.map((own) => (hasVehicle ? timing.shift : own));
  const timings = [...(start ? [atStart] : []), ...timing.stops, ...(end && !isRound ? [atEnd] : [])];
  return withRequestTimes(route, scheduleOf(timings, used));
}

function withRequestTimes(route: Read, schedule: Schedule): Read {
  return withSchedule({ ...route, countsSeconds: true }, schedule, "with its time windows");
}

/** By row. Tasks that share a row are one city, which could not keep two windows apart. */
function timingsByRow(
  { vehicles, jobs, shipments }: JsonFields,
  ends: readonly (number | undefined)[],
): Map<unknown, Timing> {
  const shift = takeShift(vehicles, []);
  const byRow = new Map<unknown, Timing>(ends.map((row) => [row, shift]));
  const steps = listOf(shipments).flatMap(({ pickup, delivery }) => [pickup, delivery].map(fieldsOrNone));
  for (const task of [...listOf(jobs), ...steps]) {
    const { location_index: row } = task;
    if (byRow.has(row))
      throw new InputError(
        "unsupported",
        `under time windows each task needs a row of its own, but the location_index ${row} occurs twice`,
      );
    byRow.set(row, takeTiming([task], `the task at the location_index ${row}`));
  }
  return byRow;
}

/** VROOM's tasks and vehicles name rows of the matrix. A row that none of them names is no city. `times` is for windows, if the costs are none. */
export function withTasks(matrix: Read, request: JsonFields, options: CheckedReadOptions, times?: () => Read): Read {
  const { vehicles, jobs, shipments } = request;
  const rowAt = (index: unknown, what: string): number => {
    if (Number.isInteger(index) && matrix.ids[index as number] !== undefined) return index as number;
    throw new InputError("vertex", `${what} must be a row of the matrix, from 0 to ${matrix.dimension - 1}`);
  };
  const pairs = listOf(shipments).map((shipment, at) =>
    ["pickup", "delivery"].map((step) =>
      rowAt(fieldsOrNone(shipment[step]).location_index, `the location_index of the ${step} of shipment ${at + 1}`),
    ),
  );
  if (pairs.length === 0 && !listOf(jobs).some((job) => "location_index" in job)) return matrix;
  const visits = listOf(jobs).map((job, at) => rowAt(job.location_index, `the location_index of job ${at + 1}`));
  const [stated, end] = ["start", "end"].map((side) =>
    onlyPlace(
      listOf(vehicles).flatMap(({ [`${side}_index`]: index }) =>
        index === undefined ? [] : [rowAt(index, `the ${side}_index of a vehicle`)],
      ),
      String,
      side,
    ),
  );
  const ends = (stated ?? end) === undefined ? [0, 0] : [stated, end];
  const rows = [...new Set([...ends.filter((row) => row !== undefined), ...visits, ...pairs.flat()])].sort(
    (a, b) => a - b,
  );
  const cityOf = new Map<number | undefined, number>(rows.map((row, city) => [row, city]));
  const where = `less ${matrix.dimension - rows.length} that no task names`;
  const read = rows.length < matrix.dimension ? annotated(onCities(matrix, rows), { where }) : matrix;
  const before = pairs.map((pair) => pair.map((row) => cityOf.get(row)) as Edge);
  const asked = { start: cityOf.get(ends[0]), end: cityOf.get(ends[1]), before };
  const route = routed(read, asked, options);
  const tasks = [vehicles, jobs, shipments];
  if (!options.windows) {
    const hasWindows = /window/i.test(ruleIn(tasks) ?? "");
    return annotated(route, { warnings: hasWindows ? [WINDOWS_UNREAD] : [] });
  }
  const byRow = timingsByRow(request, ends);
  const schedule = scheduleOf(
    rows.map((row) => byRow.get(row) ?? ANY_TIME),
    tasks,
  );
  return withRequestTimes(route, { ...schedule, times: times && routed(onCities(times(), rows), asked, options) });
}
