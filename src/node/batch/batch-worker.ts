/** Bounds or solves one instance of a data set, in a thread. */

import { tourGap } from "../../experiment/gaps.js";
import { type ReferenceSettings, referenceBound } from "../../experiment/reference-bound.js";
import type { SetKind } from "../../formats/sets/batch-items.js";
import {
  type BatchItem,
  citiesOfTour,
  instanceOfItem,
  numbersOf,
  parseBatchLine,
} from "../../formats/sets/batch-items.js";
import { InputError } from "../../instance/errors.js";
import { tourLength } from "../../instance/tour.js";
import { messageWithFlags } from "../flag-words.js";

export interface BatchSettings extends ReferenceSettings {
  readonly as?: SetKind;
}

export interface BatchJob {
  readonly index: number;
  readonly item: BatchItem | string;
  /** Replaces the item's own. */
  readonly tour?: number[] | string;
}

export interface BatchRow {
  index: number;
  bound?: number;
  /** The given tour's length, and the share of the bound by which it is longer. */
  tourLength?: number;
  gap?: number;
  /** The best tour that the search found. */
  length?: number;
  /** The bound is the optimum. This says nothing of the given tour. */
  optimal?: boolean;
  error?: string;
}

function faultOf(error: unknown): string {
  if (error instanceof InputError) return messageWithFlags(error);
  throw error;
}

/** A fault in the tour still leaves the bound. */
function rowOf({ index, item, tour: replacement }: BatchJob, settings: BatchSettings): BatchRow {
  const given: Pick<BatchRow, "error"> = {};
  const noting = <Value>(action: () => Value): Value | undefined => {
    try {
      return action();
    } catch (error) {
      given.error = faultOf(error);
      return undefined;
    }
  };
  const other = typeof replacement === "string" ? noting(() => numbersOf(replacement)) : replacement;
  const read = typeof item === "string" ? parseBatchLine(item, settings.as, other) : item;
  const instance = instanceOfItem(read);
  const ids = replacement === undefined ? read.tour : other;
  const tour = ids && noting(() => citiesOfTour(ids));
  const measured = tour && noting(() => tourLength(instance, tour));
  const { bound, length, optimal } = referenceBound(instance, settings, measured === undefined ? undefined : tour);
  return {
    index,
    bound,
    ...given,
    ...(measured !== undefined && { tourLength: measured, gap: tourGap(instance, measured, bound) }),
    ...(length !== undefined && { length }),
    optimal,
  };
}

export default function work({ job, settings }: { job: BatchJob; settings: BatchSettings }): BatchRow {
  try {
    return rowOf(job, settings);
  } catch (error) {
    return { index: job.index, error: faultOf(error) };
  }
}
