/** Published values, for the columns of reports. Nothing that computes a bound may import this. */
import { statedFingerprint } from "../instance/fingerprint.js";
import type { Instance } from "../instance/instance.js";
import { checkInstance } from "../instance/instance.js";
import { COMPUTED_OPTIMA, type KnownRow, PROVED_OPTIMA, TSPLIB_VALUES } from "./tsplib-values.js";

export interface KnownValues {
  name: string;
  fingerprint: string;
  optimum: number;
  heldKarp: number | undefined;
  isPublished: boolean;
  /** Present where distances in double precision give another optimum than the published one. Tables use this. */
  provedOptimum?: number;
}

/** TSPLIB has none with more cities, and the digest of a large one takes seconds. */
const LARGEST_MATRIX = 1032;

function findRow(column: 0 | 1, key: string): KnownValues | undefined {
  const row = TSPLIB_VALUES.find((candidate: KnownRow): boolean => candidate[column] === key);
  return (
    row && {
      fingerprint: row[0],
      name: row[1],
      optimum: row[2],
      heldKarp: row[3],
      isPublished: !COMPUTED_OPTIMA.includes(row[1]),
      ...(PROVED_OPTIMA.has(row[1]) && { provedOptimum: PROVED_OPTIMA.get(row[1]) }),
    }
  );
}

/** Matched by the data, whatever the instance is called and however its cities are ordered. */
export function knownValues(instance: Instance): KnownValues | undefined {
  if (checkInstance(instance).costs.kind === "matrix" && instance.dimension > LARGEST_MATRIX) return undefined;
  return findRow(0, statedFingerprint(instance));
}

/** For downloads, which have only a name to go by. */
export function tsplibEntry(name: string): KnownValues | undefined {
  return findRow(1, name);
}

/** For stored results, which have only the fingerprint. */
export function knownByFingerprint(print: string): KnownValues | undefined {
  return findRow(0, print);
}
