/** The sections that say which cities are visited and when: clusters, required nodes, and time windows. */
import { checkTimedCities } from "../../instance/conditions/windows.js";
import { InputError, quote, withPlace } from "../../instance/errors.js";
import { cityOfId, nameOf } from "../../instance/instance.js";
import { annotated, type Read } from "../annotate.js";
import { roughNumber } from "../numbers.js";
import { withSchedule } from "../schedule.js";
import type { Section, TsplibFile } from "./scan.js";

/** Each is its number, its cities and a -1. */
function listsOf({ numbers }: Section): number[][] {
  const lists: number[][] = [[]];
  for (const number of numbers.view()) number === -1 ? lists.push([]) : lists[lists.length - 1].push(number);
  if (lists.pop()?.length) throw new InputError("syntax", "the last set of GTSP_SET_SECTION does not end in -1");
  return lists.filter(({ length }) => length > 0);
}

export function withSets(read: Read, file: TsplibFile, section: Section): Read {
  return withPlace({ line: section.line }, () => {
    const [lists, stated] = [listsOf(section), file.fields.get("GTSP_SETS")?.value];
    if (stated !== undefined && Number.parseInt(stated, 10) !== lists.length)
      throw new InputError("count", `${quote(stated)} sets expected, ${lists.length} found`);
    const setOf = new Map<number, number>();
    const clusters = lists.map(([set, ...ids], index) => {
      if (index > 0 && set !== lists[index - 1][0] + 1)
        throw new InputError(
          "syntax",
          `set ${set} follows set ${lists[index - 1][0]}; each must start with its number`,
        );
      if (ids.length === 0) throw new InputError("count", `set ${set} has no city`);
      return ids.map((id) => {
        const city = cityOfId(read.ids, id, `set ${set}`);
        if ((setOf.get(city) ?? set) !== set)
          throw new InputError(
            "unsupported",
            `city ${id} is in the sets ${setOf.get(city)} and ${set}; sets must share no city`,
          );
        setOf.set(city, set);
        return city;
      });
    });
    const loose = read.ids.findIndex((_, city) => !setOf.has(city));
    if (loose >= 0) throw new InputError("count", `city ${nameOf(read, loose)} is in no set`);
    return annotated({ ...read, clusters }, { where: `in ${clusters.length} clusters` });
  });
}

export function withRequiredNodes(read: Read, { numbers, line }: Section): Read {
  const listed = [...numbers.view()];
  const ids = listed.at(-1) === -1 ? listed.slice(0, -1) : listed;
  return withPlace({ line }, () => ({
    ...read,
    stops: ids.map((id) => cityOfId(read.ids, id, "REQUIRED_NODES_SECTION")),
  }));
}

export const WINDOWS_SECTION = /^TIME_WINDOWS?_SECTION$/;
/** What `withWindowSections` reads. */
export const OF_WINDOWS = /^(TIME_WINDOWS?_SECTION|SERVICE_TIMES?(_SECTION)?|DEPOTS?_SECTION)$/;

/** By city, the `width` numbers after its id. */
function rowsByCity(
  { ids }: Read,
  { name, line, rows = [] }: TsplibFile["skipped"][number],
  width: number,
): number[][] {
  return withPlace({ line }, () => {
    const byCity = new Map<number, number[]>();
    for (const row of rows.filter((words) => `${words}` !== "-1")) {
      const [id, ...numbers] = row.map((word) => (/^-?\d+(\.\d*)?$/.test(word) ? roughNumber(word) : Number.NaN));
      if (numbers.length !== width || [id, ...numbers].some(Number.isNaN) || byCity.has(cityOfId(ids, id, name)))
        throw new InputError(
          "syntax",
          `${name} needs one row of an id and ${width} numbers for each city, not ${quote(row.join(" "))}`,
        );
      byCity.set(cityOfId(ids, id, name), numbers);
    }
    const missing = ids.find((_, city) => !byCity.has(city));
    if (missing !== undefined) throw new InputError("count", `${name} has no row for city ${missing}`);
    return ids.map((_, city) => byCity.get(city) ?? []);
  });
}

/** The key SERVICE_TIME gives one time for all cities but the depot. */
export function withWindowSections(read: Read, { skipped }: TsplibFile): Read {
  const [windows, each, common, depots] = [
    WINDOWS_SECTION,
    /^SERVICE_TIMES?_SECTION$/,
    /^SERVICE_TIMES?$/,
    /^DEPOTS?_SECTION$/,
  ].map((pattern) => skipped.find(({ name }) => pattern.test(name)));
  if (!windows) throw new InputError("syntax", "the file has no TIME_WINDOW_SECTION");
  checkTimedCities(read);
  const [depot, ...others] = depots?.rows?.flat().filter((word) => word !== "-1") ?? [];
  if (others.length > 0)
    throw new InputError("unsupported", "time windows are for one salesman, who has one depot", depots);
  const first = depot === undefined ? (read.first ?? 0) : cityOfId(read.ids, Number(depot), "DEPOT_SECTION");
  const service = each
    ? rowsByCity(read, each, 1).flat()
    : common && read.ids.map((_, city) => (city === first ? 0 : Number(common.value)));
  return withSchedule({ ...read, first }, { windows: rowsByCity(read, windows, 2), service }, "with its time windows");
}
