/** Time windows from a file: in the columns of a table of points, or in a list below a matrix. */

import { type Note, note, offer, option } from "../instance/advice.js";
import { checkTimedCities, WINDOWS } from "../instance/conditions/windows.js";
import { matrixInstance } from "../instance/create.js";
import { InputError, quote } from "../instance/errors.js";
import { cost, type Instance, nameOf, type Schedule } from "../instance/instance.js";
import { annotated, type Read } from "./annotate.js";
import type { ReadOptions } from "./read-options.js";
import { wordsOf } from "./tables/titles.js";
import { sheetOf, titlesOf } from "./tours/stop-sheet.js";
import { unitOf } from "./tours/stops.js";

/** A title without the words that any of them may have. */
const FILLER = /^(time|tw|window|date|at|of|hours?|min|mins|minutes)$/;
const OPENS = /^(ready|opens?|opening|earliest|start|from|begin|after)( arrival| start)?$/;
const CLOSES = /^(due|closes?|closing|latest|end|until|till|to|deadline)( arrival| start)?$/;
const SERVICE = /^(service|duration|service duration|stay|dwell)$/;
const BOTH = /^((time|delivery) )?(windows?|slot)$|^(opening )?hours$/;
const CLOCK = /^(\d{1,2})(?::([0-5]\d)(?::([0-5]\d))?)? ?(?:([ap])\.?m\.?)?$/i;

export const WINDOWS_UNREAD: Note = note`the time windows are not read; ${offer({ windows: true })} obeys them`;

type Role = "opens" | "closes" | "service" | "both";

function columnsOf(titles: readonly string[]): Record<Role, number[]> {
  const named = (pattern: RegExp, isBare: boolean): number[] =>
    [...titles.keys()].filter((column) =>
      pattern.test(
        wordsOf(titles[column])
          .filter((word) => !(isBare && FILLER.test(word)))
          .join(" "),
      ),
    );
  return {
    opens: named(OPENS, true),
    closes: named(CLOSES, true),
    service: named(SERVICE, true),
    both: named(BOTH, false),
  };
}

export function namesTime(title: string): boolean {
  return Object.values(columnsOf([title])).some(({ length }) => length > 0);
}

/** In minutes. Undefined for a plain number. */
function clockTime(cell: string): number | undefined {
  const [, hours, minutes, seconds = 0, half] = CLOCK.exec(cell) ?? [];
  if (half ? Number(hours) > 12 : minutes === undefined) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return 60 * hour + Number(minutes ?? 0) + Number(seconds) / 60;
}

function timeOf(cell: string, absent: number, what: string): number {
  // 1,234 could be either of two numbers.
  const isPlain = /^-?\d+(\.\d+|,\d\d?)?$/.test(cell);
  const time = cell === "" ? absent : isPlain ? Number(cell.replace(",", ".")) : clockTime(cell);
  if (time === undefined) throw new InputError("value", `${what} must be a number or h:mm, not ${quote(cell)}`);
  return time;
}

/** By city: the cells that say when it opens, when it closes, and how long it takes. */
function cellsOf(instance: Instance): { cells: string[][]; used: string[] } {
  const { titles, rows } = sheetOf(instance);
  const columns = columnsOf(titles);
  const { opens, closes, service, both } = columns;
  const doubt = [[...opens, ...both], [...closes, ...both], service].find(({ length }) => length > 1);
  if (doubt)
    throw new InputError(
      "ambiguous",
      `the columns ${doubt.map((at) => quote(titles[at])).join(" and ")} give the same time; rename one`,
    );
  if (closes.length + both.length === 0)
    throw new InputError(
      "option",
      note`${option("windows")} needs a table of points with titles such as opens, closes and service, or ready and due`,
    );
  if (service.some((at) => /\b(s|secs?|seconds|h|hrs?|hours?)\b/i.test(titles[at].replaceAll("_", " "))))
    throw new InputError("unsupported", `give ${quote(titles[service[0]])} in minutes, or in the unit of the windows`);
  const cells = rows.map((row, city) => {
    const window = both.length > 0 ? row[both[0]].split(/ *(?:[-\u2013]|\bto\b) */) : [row[opens[0]], row[closes[0]]];
    if (window.length !== 2 && window.join("") !== "")
      throw new InputError(
        "value",
        `the window of city ${nameOf(instance, city)} must be like 9:00-12:00, not ${quote(row[both[0]])}`,
      );
    return [window[0] ?? "", window[1] ?? "", row[service[0]] ?? ""];
  });
  return { cells, used: Object.values(columns).flatMap((list) => list.map((at) => quote(titles[at]))) };
}

function scheduleOfSheet(instance: Instance): Schedule & { used: string[] } {
  const { cells, used } = cellsOf(instance);
  const ends = cells.flatMap((row) => row.slice(0, 2)).filter(Boolean);
  const isClock = ends.some((cell) => clockTime(cell) !== undefined);
  const plain = isClock && ends.find((cell) => /^[\d.,]+$/.test(cell));
  if (plain)
    throw new InputError("ambiguous", `among clock times, ${quote(plain)} could be hours or minutes; write it as h:mm`);
  const of = (city: number): string => `city ${nameOf(instance, city)}`;
  return {
    windows: cells.map(([opens, closes], city) => [
      timeOf(opens, 0, `the opening of ${of(city)}`),
      timeOf(closes, Infinity, `the closing of ${of(city)}`),
    ]),
    service: cells.map((row, city) => timeOf(row[2], 0, `the service at ${of(city)}`)),
    isClock,
    used,
  };
}

/** In minutes, or in seconds. Costs without a unit are taken as metres. */
function timesAt(instance: Instance, speed: number, countsSeconds: boolean): Instance {
  const { dimension, asymmetric } = instance;
  checkTimedCities(instance);
  const pace = (speed * (unitOf(instance) === "km" ? 1 : 1000)) / (countsSeconds ? 3600 : 60);
  const matrix = new Float64Array(dimension * dimension).map(
    (_, at) => cost(instance, Math.floor(at / dimension), at % dimension) / pace,
  );
  return matrixInstance(matrix, dimension, { asymmetric });
}

/** Checked, so that a fault is one of the file. */
export function withSchedule(instance: Read, schedule: Schedule, where: string): Read {
  WINDOWS.check({ ...instance, schedule }, {});
  return annotated({ ...instance, schedule }, { where });
}

export function speedNeeded(): InputError {
  return new InputError("option", note`the costs are distances, so time windows need ${option("speed")}, in km/h`);
}

/** Obeys `windows` and `speed`. Without them, it warns of windows that are passed over. */
export function withWindowsAsked(
  instance: Read,
  { windows, speed }: ReadOptions,
  countsSeconds: boolean = false,
): Read {
  if (!windows && !instance.schedule) {
    if (speed !== undefined) throw new InputError("option", note`${option("speed")} needs ${option("windows")}`);
    const titles = titlesOf(instance);
    const { closes, both } = columnsOf(titles);
    const hasWindows = closes.length + both.length > 0;
    return annotated(instance, { warnings: hasWindows ? [WINDOWS_UNREAD] : [] });
  }
  if (instance.schedule && speed === undefined && !unitOf(instance)) return instance;
  const { used = [], ...schedule } = instance.schedule ? { used: [], ...instance.schedule } : scheduleOfSheet(instance);
  if (speed === undefined && unitOf(instance)) throw speedNeeded();
  const legs = speed === undefined ? `the costs as ${schedule.isClock ? "minutes" : "times"}` : `${speed} km/h`;
  const times = speed === undefined ? undefined : timesAt(instance, speed, countsSeconds);
  const source = used.length > 0 ? `the times in ${used.join(", ")} and ` : "";
  return withSchedule(instance, { ...schedule, times }, `with ${source}${legs}`);
}
