/** From --budget and its second costs to a constraint. */

import type { Constraint } from "../../instance/conditions/constraints.js";
import { InputError, quote } from "../../instance/errors.js";
import { fromMatrix } from "../../instance/from-memory.js";
import { cost, haveSameCosts, type Instance } from "../../instance/instance.js";
import { locate, readInstance } from "../../node/files/instances.js";
import { loadInstance, type ReadingFlags, readOptionsOf } from "../load.js";

export interface BudgetFlags extends ReadingFlags {
  readonly file: string;
  readonly budget?: number;
  readonly "budget-costs"?: string;
  readonly "budget-column"?: string;
}

/** The second instance, with its cities in the order of the first: by their names if both have them, or else by id. */
function onSameCities(instance: Instance, second: Instance, file: string): Instance {
  const refuse = (cause: string): InputError => new InputError("value", `the budget's costs ${cause}`, { file });
  if (second.dimension !== instance.dimension)
    throw refuse(`are for ${second.dimension} cities, but the instance has ${instance.dimension}`);
  const [own, other] = instance.labels && second.labels ? [instance.labels, second.labels] : [instance.ids, second.ids];
  if (own.every((name, city) => name === other[city])) return second;
  const cities = new Map(other.map((name, city) => [name, city]));
  const order = own.map((name) => cities.get(name) ?? -1);
  if (order.includes(-1)) throw refuse(`have no city ${quote(own[order.indexOf(-1)])}`);
  if (new Set(order).size < order.length) throw refuse("have their cities in another order, and names that repeat");
  return fromMatrix(
    order.map((u) => order.map((v) => cost(second, u, v))),
    { asymmetric: second.asymmetric },
  );
}

const ONLY_COSTS = { windows: undefined, speed: undefined, clusters: undefined, "skip-costs": undefined };

async function costsInColumn(instance: Instance, flags: BudgetFlags, column: string): Promise<Instance> {
  const columns = [...(flags.columns?.length === 3 ? flags.columns.slice(0, 2) : []), column];
  const { noEdge = 0, ...options } = await readOptionsOf({ ...flags, ...ONLY_COSTS });
  // The mark for no edge belongs to the first cost: a toll of 0 is a toll. Only a negative one is no second cost either.
  const second = await readInstance(locate(flags.file), {
    ...options,
    columns,
    noEdge: noEdge < 0 ? noEdge : undefined,
  });
  if ([instance, second].some(({ warnings }) => warnings.some((warning) => warning.includes("listed again"))))
    throw new InputError(
      "ambiguous",
      "an edge is listed twice at different costs; under a budget, neither is simply the better",
    );
  if (haveSameCosts(second, instance))
    throw new InputError("option", `the costs to minimise come from ${quote(column)} too; choose those with --columns`);
  return second;
}

async function costsInFile({ metric, decimal }: BudgetFlags, file: string): Promise<Instance> {
  const isPoints = metric !== undefined && (await readInstance(locate(file), { decimal })).costs.kind === "points";
  return loadInstance(file, { decimal, metric: isPoints ? metric : undefined });
}

export async function budgetOf(instance: Instance, flags: BudgetFlags): Promise<Constraint> {
  const { budget: atMost, "budget-costs": file, "budget-column": column } = flags;
  if (atMost === undefined || (file === undefined) === (column === undefined))
    throw new InputError("option", "a budget needs --budget and one of --budget-costs and --budget-column");
  const second =
    file === undefined ? await costsInColumn(instance, flags, column ?? "") : await costsInFile(flags, file);
  return { name: "budget", costs: onSameCities(instance, second, file ?? flags.file), atMost };
}
