/** Proposed merges of two sets along a link, roughly least key first: keys from 0 to 1.6 fall into buckets. */

import {
  type Address,
  clearBytes,
  greaterInt,
  type Int,
  int,
  lesserInt,
  type Real,
  setInt,
  toInt,
} from "../machine.js";
import { BUCKET_COUNT, sets } from "./frames.js";

const BUCKETS_PER_UNIT: Real = 320;
const ENTRY_BYTES: Int = 16;

export function startQueue(): void {
  sets.entryCount = 0;
  sets.lowest = BUCKET_COUNT;
  clearBytes(sets.buckets, 4 * BUCKET_COUNT);
}

export function pushMerge(key: Real, first: Int, second: Int, link: Int): void {
  const bucket = greaterInt(0, lesserInt(BUCKET_COUNT - 1, toInt(Math.floor(key * BUCKETS_PER_UNIT))));
  const entry = sets.entries + ENTRY_BYTES * ++sets.entryCount;
  setInt(entry, 0, first);
  setInt(entry, 1, second);
  setInt(entry, 2, link);
  setInt(entry, 3, int(sets.buckets, bucket));
  setInt(sets.buckets, bucket, sets.entryCount);
  sets.lowest = lesserInt(sets.lowest, bucket);
}

export function hasMerges(): boolean {
  while (sets.lowest < BUCKET_COUNT && int(sets.buckets, sets.lowest) === 0) sets.lowest++;
  return sets.lowest < BUCKET_COUNT;
}

/** The next entry, once `hasMerges` has said that there is one. */
export function popMerge(): Address {
  const entry = sets.entries + ENTRY_BYTES * int(sets.buckets, sets.lowest);
  setInt(sets.buckets, sets.lowest, int(entry, 3));
  return entry;
}
