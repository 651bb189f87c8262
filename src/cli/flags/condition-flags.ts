/** From the flags that say which tours are meant to the library's conditions. */

import type { InferredOptionTypes } from "yargs";
import type { ListedBy } from "../../formats/read-options.js";
import type { TourConditions } from "../../instance/conditions/conditions.js";
import type { EdgeClass } from "../../instance/conditions/edge-class.js";
import { InputError } from "../../instance/errors.js";
import type { Edge, Instance } from "../../instance/instance.js";
import { locate } from "../../node/files/instances.js";
import { readFileWith } from "../../node/files/reading.js";
import type { BudgetFlags } from "./budget-flags.js";
import type { CONDITION_OPTIONS } from "./options.js";

export type ConditionFlags = InferredOptionTypes<typeof CONDITION_OPTIONS> & BudgetFlags;

/** The files that the flags name, which no output may replace. */
export function conditionFiles(flags: ConditionFlags): (string | undefined)[] {
  const second = flags["budget-costs"];
  return [
    locate(flags.file),
    flags["class-edges"],
    flags.include,
    flags.exclude,
    flags.before,
    flags.stops,
    second && locate(second),
  ];
}

export async function cityOfFlag(
  instance: Instance,
  flag: string,
  name: string | undefined,
  by?: ListedBy,
): Promise<number | undefined> {
  if (name === undefined) return undefined;
  return (await import("../../formats/graphs/edge-list.js")).cityFinder(instance, flag, by)(name);
}

async function pairsOfFlag(
  instance: Instance,
  file: string | undefined,
  by: ListedBy | undefined,
): Promise<Edge[] | undefined> {
  if (file === undefined) return undefined;
  const { parseEdgeList } = await import("../../formats/graphs/edge-list.js");
  return readFileWith(file, (bytes) => parseEdgeList(bytes, instance, by));
}

async function edgeClassOf(instance: Instance, flags: ConditionFlags): Promise<EdgeClass | undefined> {
  const { "class-edges": file, "class-cost": costAtLeast, "class-count": count } = flags;
  if (file === undefined && costAtLeast === undefined && count === undefined) return undefined;
  if (count === undefined || (file === undefined) === (costAtLeast === undefined)) {
    throw new InputError("option", "a class needs --class-count and one of --class-edges and --class-cost");
  }
  if (file === undefined) return { costAtLeast, count };
  return { edges: await pairsOfFlag(instance, file, flags.by), count };
}

export async function conditionsOf(instance: Instance, flags: ConditionFlags): Promise<TourConditions> {
  if (flags.depot !== undefined && flags.salesmen === undefined)
    throw new InputError("option", "--depot needs --salesmen; for one round from that city, give --first");
  if (!flags.path && (flags.start ?? flags.end) !== undefined)
    throw new InputError("option", "--start and --end need --path");
  const onEdges = (["include", "exclude", "class-count", "budget"] as const).find((flag) => flags[flag] !== undefined);
  if (instance.roads && onEdges)
    throw new InputError(
      "option",
      `--${onEdges} speaks of single edges, but under --revisit a leg of the tour may be many`,
    );
  const [depot, start, end, first] = await Promise.all(
    (["depot", "start", "end", "first"] as const).map((flag) =>
      cityOfFlag(instance, `--${flag}`, flags[flag], flags.by),
    ),
  );
  const hasBudget = (flags.budget ?? flags["budget-costs"] ?? flags["budget-column"]) !== undefined;
  const budget = hasBudget && (await (await import("./budget-flags.js")).budgetOf(instance, flags));
  return {
    include: await pairsOfFlag(instance, flags.include, flags.by),
    exclude: await pairsOfFlag(instance, flags.exclude, flags.by),
    before: await pairsOfFlag(instance, flags.before, flags.by),
    first,
    constraints: budget ? [budget] : undefined,
    edgeClass: await edgeClassOf(instance, flags),
    salesmen: flags.salesmen === undefined ? undefined : { count: flags.salesmen, depot: depot ?? start ?? first ?? 0 },
    path: flags.path ? { start: start ?? first, end } : undefined,
  };
}
