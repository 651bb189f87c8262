/** What all families of kernels share. */
import { type Field, framesOf, INT, ints, reals } from "./frame.js";

/** It has no arrays, and so need not be opened. */
export const draws = framesOf("draws")({}, () => ({ latest: INT }));

export const MOST_DIGITS = 2048;

/** The fields that `sortByWeight` works in, for up to so many items. */
export function roomToSort(
  count: number,
): { sortKeys: Field<Float64Array> } & Record<"sortItems" | "sortStarts", Field<Int32Array>> {
  return { sortKeys: reals(2 * count), sortItems: ints(2 * count), sortStarts: ints(MOST_DIGITS + 2) };
}
