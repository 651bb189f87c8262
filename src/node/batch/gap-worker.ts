/** Measures another solver's tour or length on one instance file, in a thread. */

import { tourGap } from "../../experiment/gaps.js";
import { type GapRow, type ReferenceSettings, referenceBound } from "../../experiment/reference-bound.js";
import type { ListedBy } from "../../formats/read-options.js";
import { parseTour } from "../../formats/tours/tour-file.js";
import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { tourLength } from "../../instance/tour.js";
import { readFileWith } from "../files/reading.js";
import { messageWithFlags } from "../flag-words.js";

export interface GapJob {
  readonly instance: Instance;
  readonly settings: ReferenceSettings;
  /** The tour's file, or the length that the user states. */
  readonly given: string | number;
  readonly by: ListedBy | undefined;
}

/** Many solvers add up real costs in single precision. */
const SINGLE_PRECISION = 1e-6;

/** How far a stated length may lie below the true one, by having been rounded. */
function roundingOf({ integral }: Instance, length: number): number {
  const [digits, exponent] = length.toExponential().split("e");
  const decimals = Math.max(0, (digits.split(".")[1] ?? "").length - Number(exponent));
  return integral ? 0 : Math.max(10 ** -decimals / 2, SINGLE_PRECISION * Math.abs(length));
}

async function measure({ instance, settings, given, by }: GapJob): Promise<Partial<GapRow>> {
  const [tour, length] =
    typeof given === "number"
      ? [undefined, given]
      : await readFileWith(given, (bytes): [number[], number] => {
          const cities = parseTour(bytes, instance, { by });
          return [cities, tourLength(instance, cities)];
        });
  const { bound, optimal } = referenceBound(instance, settings, tour);
  if (bound === Infinity) return { tourLength: length, error: "the instance has no tour" };
  if (!tour && length < bound - roundingOf(instance, length))
    return { tourLength: length, bound, error: `no tour is as short as ${length}, as ${bound} is a lower bound` };
  return { tourLength: length, bound, gap: tourGap(instance, length, bound), gapIsExact: optimal };
}

export default function work(job: GapJob): Promise<Partial<GapRow>> {
  return measure(job).catch((error: unknown) => {
    if (error instanceof InputError) return { error: messageWithFlags(error) };
    throw error;
  });
}
