/** What is special about the matrices of routing services: a record in each cell, and separate lists of places. */

import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import type { CheckedReadOptions } from "../read-options.js";
import type { Candidate } from "./candidate.js";
import { chooseCostKey } from "./candidate.js";
import type { JsonFields } from "./json-text.js";
import { fieldsOrNone, isRecord } from "./json-text.js";
import { recordsInstance, rowsInstance } from "./lists.js";

const CELL_KEYS = ["time", "duration", "distance", "cost", "weight"];
const SIDES = [
  ["sources", "destinations"],
  ["sources", "targets"],
  ["origins", "destinations"],
  ["origin_addresses", "destination_addresses"],
];

/** Valhalla has rows of records. Google has rows with "elements", whose costs have a "value". */
export function recordMatrix(list: unknown[]): Candidate | undefined {
  const rows = list.map((row) => (isRecord(row) ? row.elements : row));
  if (!Array.isArray(rows[0]) || !isRecord(rows[0][0]) || !rows.every(Array.isArray)) return undefined;
  const cells = rows.slice(0, 2).flat();
  const present = CELL_KEYS.filter((key) => cells.some((cell) => key in fieldsOrNone(cell)));
  if (present.length === 0) return undefined;
  const costOf = (cell: unknown, key: string): unknown => {
    const { [key]: cost, status = "OK" } = fieldsOrNone(cell);
    if (status !== "OK") return status === "ZERO_RESULTS" ? null : `status ${status}`;
    return isRecord(cost) ? cost.value : (cost ?? null);
  };
  const matrixOf = (key: string, options: CheckedReadOptions): Instance =>
    rowsInstance(
      rows.map((row) => row.map((cell: unknown) => costOf(cell, key))),
      { ...options, columns: undefined, as: "matrix" },
    );
  return { kind: "costs", read: (options) => chooseCostKey(present, options, (key) => matrixOf(key, options)) };
}

/** Google's computeRouteMatrix lists the pairs. It leaves out what is 0, and writes a duration as "335s". */
export function routeList(list: unknown[]): Candidate | undefined {
  if (!list.slice(0, 3).some((item) => "destinationIndex" in fieldsOrNone(item))) return undefined;
  const keys = ["distanceMeters", "duration", "staticDuration"].filter((key) =>
    list.some((item) => key in fieldsOrNone(item)),
  );
  const records = list
    .map(fieldsOrNone)
    .map(({ originIndex = 0, destinationIndex = 0, condition, status, ...costs }) => {
      const { code } = fieldsOrNone(status);
      const costOf = (key: string): unknown =>
        code ? `status ${code}` : condition === "ROUTE_NOT_FOUND" ? null : `${costs[key] ?? 0}`.replace(/s$/, "");
      return { originIndex, destinationIndex, ...Object.fromEntries(keys.map((key) => [key, costOf(key)])) };
    });
  return keys.length > 0
    ? { kind: "costs", read: (options) => recordsInstance(records, { ...options, directed: options.directed ?? true }) }
    : undefined;
}

/** A service may answer for some origins and other destinations, and the matrix may still be square. */
export function checkSamePlaces(...holders: JsonFields[]): void {
  const placeOf = (place: unknown): unknown =>
    isRecord(place) ? (place.location ?? [place.lat, place.lon ?? place.lng]) : place;
  const spell = (list: unknown): string => JSON.stringify([list].flat(2).map(placeOf));
  for (const holder of holders)
    for (const [from, to] of SIDES)
      if (holder[from] && holder[to] && spell(holder[from]) !== spell(holder[to]))
        throw new InputError(
          "value",
          "the matrix is from some places to others; a tour needs the same places both ways",
        );
}
