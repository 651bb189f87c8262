/** A part of a JSON document that could hold an instance. */

import { note, option } from "../../instance/advice.js";
import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import type { Read } from "../annotate.js";
import { annotated } from "../annotate.js";
import type { CheckedReadOptions, ReadOptions } from "../read-options.js";
import { unusedCosts } from "../tables/titles.js";

export interface Candidate {
  /**
   * "costs" is a graph or a routing service's answer, and "places" has coordinates or ends that are called so. "rows"
   * are lists of numbers, which their key may explain. "list" is any other list, and is read only for want of better.
   */
  readonly kind: "costs" | "places" | "rows" | "keyed rows" | "list";
  /** The keys of its object that it reads, if not all. */
  readonly uses?: readonly string[];
  read(options: CheckedReadOptions): Read;
}

/** Takes the first of the keys that hold costs, or the user's choice, and warns of the others. */
export function chooseCostKey(
  present: readonly string[],
  { columns }: ReadOptions,
  read: (key: string) => Instance,
): Instance {
  if (present.length === 0)
    throw new InputError("option", "no costs were found under weight, cost, length, distance, time or duration");
  const key = columns ? String(columns[0]) : present[0];
  if ((columns && columns.length > 1) || !present.includes(key))
    throw new InputError("option", note`${option("columns")} must be one of ${present.join(", ")}`);
  const unused = columns ? [] : present.slice(1);
  return annotated(read(key), {
    where: `under "${key}"`,
    warnings: unused.map((other) => unusedCosts(quote(other), [other])),
  });
}
