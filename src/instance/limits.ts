import { InputError } from "./errors.js";

export const MAX_POINT_CITIES = 2_000_000;
export const MAX_MATRIX_CITIES = 10_000;
export const MAX_FILE_BYTES = 2 ** 30;
/** Up to here, a cost plus its penalties and multipliers is an exact integer in a double. */
export const MAX_COST = 1e14;
/** Keeps every distance under MAX_COST in every metric. */
export const MAX_COORDINATE = 1e13;

export function checkCityCount(count: number, kind: "points" | "matrix"): void {
  const limit = kind === "points" ? MAX_POINT_CITIES : MAX_MATRIX_CITIES;
  if (count < 1) throw new InputError("empty", "there are no cities");
  if (count > limit) {
    const form = kind === "points" ? "coordinates" : "a matrix";
    throw new InputError("limit", `${count} cities are over the limit of ${limit.toLocaleString("en")} for ${form}`);
  }
}

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new InputError("limit", "the data are over the limit of 1 GiB after unpacking");
}
