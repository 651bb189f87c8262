/** What the parts of a document hold, be it JSON or XML as plain objects. */

import { quote } from "../../instance/errors.js";
import { type Leftover, namesLimit, namesRule } from "../leftovers.js";
import { isNumber } from "../numbers.js";
import { columnsAlong } from "../tables/titles.js";
import { isRecord } from "./json-text.js";

export type Path = readonly string[];

export interface PlaceIn {
  /** The keys that lead to it. */
  readonly path: Path;
  /** A bare pair does not say what its numbers are. On the globe, x is the longitude. */
  readonly form: "pair" | "plane" | "globe";
  readonly x: unknown;
  readonly y: unknown;
  readonly z?: unknown;
}

/** The extent of a drawing, an earlier answer, and notes on the file. */
const HARMLESS =
  /^(bbox|bounds|extent|cent(er|re)|view(port|box)?|size|shape|scale|offset|\w*range|version|colou?r|meta(data)?|info|(opt\w*|best_?)?(tours?|routes?|solutions?)|\?xml)$/i;
/** Two numbers under such a key are a place. */
const PLACE_KEY = /depot|start|origin|home|warehouse|base|^end|finish|destination|coord|pos|point|loc|place|stop/i;

export function* placesIn(value: unknown, path: Path = []): Generator<PlaceIn> {
  const key = path.findLast((each) => !isNumber(each)) ?? "";
  if (typeof value === "string" && (/POINT\W*[ZM]*\W*\(/i.test(value) || (key === "coordinates" && /\d/.test(value))))
    yield { path, form: "plane", x: value, y: value };
  if (typeof value !== "object" || value === null) return;
  const [keys, values] = [Object.keys(value), Object.values(value)];
  // Under the key of a place, numbers may be text, and one that is missing must not make the place vanish.
  const isCoordinate = (each: unknown): boolean =>
    typeof each === "number" || (PLACE_KEY.test(key) && isNumber(`${each}`));
  if (Array.isArray(value) && value.some(isCoordinate) && !value.some((each) => each && typeof each === "object")) {
    const isWhole = PLACE_KEY.test(key) || value.every(isCoordinate);
    const isPair = isWhole && [2, 3].includes(value.length) && !namesRule(key) && !namesLimit(key);
    if (isPair) yield { path, form: "pair", x: value[0], y: value[1], z: value[2] };
    return;
  }
  const header = {
    cells: isRecord(value) ? keys.map((each, at) => (isNumber(String(values[at])) ? each : "")) : [],
    line: 0,
  };
  const [x, y, lon, lat] = ["x", "y", "lon", "lat"].map((axis) => columnsAlong(header, axis));
  for (const [form, xs, ys] of [
    ["globe", lon, lat],
    ["plane", x, y],
  ] as const)
    for (const [at, column] of xs.slice(0, ys.length).entries())
      yield { path, form, x: values[column], y: values[ys[at]], z: values[keys.indexOf("z")] };
  for (const [at, inner] of values.entries()) if (!HARMLESS.test(keys[at])) yield* placesIn(inner, [...path, keys[at]]);
}

export interface LeftoverPart extends Leftover {
  readonly places: number;
}

function isSquare(value: unknown): boolean {
  return (
    Array.isArray(value) && value.length > 3 && value.every((row) => Array.isArray(row) && row.length === value.length)
  );
}

function hasUsedPart(value: unknown, path: Path, isUsed: (key: string, path: Path) => boolean): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.entries(value).some(([key, inner]) => {
    const own = Array.isArray(value) ? path : [...path, key];
    return (!Array.isArray(value) && isUsed(key, own)) || hasUsedPart(inner, own, isUsed);
  });
}

/** The parts that hold places, costs, rules or limits, less those that are used. A path has no positions in lists. */
export function leftoversIn(
  value: unknown,
  isUsed: (key: string, path: Path) => boolean,
  path: Path = [],
): LeftoverPart[] {
  if (Array.isArray(value)) return value.flatMap((item) => leftoversIn(item, isUsed, path));
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, inner]): LeftoverPart[] => {
    const own = [...path, key];
    const isEmpty = !inner || (typeof inner === "object" && Object.keys(inner).length === 0);
    if (isUsed(key, own) || isEmpty) return [];
    if (hasUsedPart(inner, own, isUsed)) return leftoversIn(inner, isUsed, own);
    if (HARMLESS.test(key)) return [];
    const places = [...placesIn(inner, [key])];
    const isLonePair =
      places.length === 1 && places[0].form === "pair" && !places[0].path.some((each) => PLACE_KEY.test(each));
    const holds = isSquare(inner)
      ? "costs"
      : namesRule(key) && typeof inner === "object"
        ? "rules"
        : places.length > 0 && !isLonePair
          ? "places"
          : undefined;
    if (holds || isLonePair || namesLimit(key)) return [{ name: quote(key), holds, places: places.length }];
    return isRecord(inner) ? leftoversIn(inner, isUsed, own) : [];
  });
}
