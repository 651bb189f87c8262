/** One bound as a flat record: what `--json` prints, and what tables are made of. */
import type { BoundResult, Method, Status, WeightedParityCut } from "../bound/index.js";
import { describeCount } from "../instance/edge-class.js";
import type { Instance } from "../instance/instance.js";
import { describeRouting } from "../instance/routing.js";
import { symmetricForm } from "../instance/symmetric-form.js";
import { knownValues } from "./known-values.js";

export interface Summary {
  instance: string;
  dimension: number;
  method: Method;
  /** null if the problem is infeasible. */
  bound: number | null;
  value: number | null;
  iterations: number;
  seconds: number;
  status: Status;
  /** The metric, or EXPLICIT for a matrix. */
  metric: string;
  /** Published values, where the instance is known and the bound is for all its tours. */
  optimum?: number;
  heldKarp?: number;
  /** value / heldKarp - 1, 1 - bound / optimum, and (value - heldKarp) / (optimum - heldKarp). */
  aboveHeldKarp?: number;
  belowOptimum?: number;
  gapClosed?: number;
  /** By the file's ids. */
  root?: number;
  special?: number;
  secondClass?: BoundResult["secondClass"];
  steps: BoundResult["steps"];
  /** Absent in results of version 0.1.0. */
  phases?: BoundResult["phases"];
  /** The number of blossoms and combs, and of parity cuts, with a positive multiplier. */
  cuts: number;
  parityCuts?: number;
  finishGain?: number;
  /** Which tours the bound is for, if not all. */
  conditions?: string[];
  notes: string[];
}

function describeConditions(instance: Instance, { conditions, secondClass }: BoundResult): string[] {
  const { include, exclude, only } = conditions;
  const phrases = describeRouting(instance, conditions);
  if (secondClass?.kind === "user") {
    const { atLeast, atMost, edges, costAtLeast } = secondClass;
    const which = edges ? `of the ${edges.length} listed edges` : `edges that cost ${costAtLeast} or more`;
    phrases.push(`use ${describeCount(atLeast, atMost)} ${which}`);
  }
  if (include.length > 0) phrases.push(`use the ${include.length} included edges`);
  if (exclude.length > 0) phrases.push(`avoid the ${exclude.length} excluded edges`);
  if (only) phrases.push(`keep to the ${only.length} allowed edges`);
  return phrases;
}

function comparison(instance: Instance, { bound, value }: BoundResult): Partial<Summary> {
  const known = knownValues(instance);
  if (!known) return {};
  const { optimum, heldKarp } = known;
  return {
    optimum,
    belowOptimum: 1 - bound / optimum,
    ...(heldKarp !== undefined && { heldKarp, aboveHeldKarp: value / heldKarp - 1 }),
    ...(heldKarp !== undefined && heldKarp < optimum && { gapClosed: (value - heldKarp) / (optimum - heldKarp) }),
  };
}

export function summarise(instance: Instance, result: BoundResult): Summary {
  const { ids, dimension, costs } = instance;
  const { method, iterations, seconds, status, steps, finishGain, secondClass, special } = result;
  const feasible = status !== "infeasible";
  const conditions = describeConditions(instance, result);
  const { cityOf } = symmetricForm(instance, result.conditions);
  // The vertex that joins a path's ends has no id.
  const idOf = (vertex: number): number => ids[cityOf[vertex]];
  const inIds = (vertices: readonly number[]): number[] =>
    vertices.map(idOf).filter((id?: number): boolean => id !== undefined);
  return {
    instance: instance.name,
    dimension,
    method,
    bound: feasible ? result.bound : null,
    value: feasible ? result.value : null,
    iterations,
    seconds,
    status,
    metric: costs.kind === "points" ? costs.metric : "EXPLICIT",
    ...(feasible && conditions.length === 0 && comparison(instance, result)),
    root: idOf(result.root),
    ...(special !== undefined && { special: ids[special] }),
    ...(secondClass && {
      secondClass: {
        ...secondClass,
        edges: secondClass.edges?.map(([u, v]: number[]): [number, number] => [ids[u], ids[v]]),
        blossoms: secondClass.blossoms?.map((blossom: { handle: number[]; teeth: number[][] }): typeof blossom => ({
          handle: inIds(blossom.handle),
          teeth: blossom.teeth.map(inIds),
        })),
      },
    }),
    steps,
    phases: result.phases,
    cuts: result.cuts.length,
    ...(method === "parity" && {
      parityCuts: result.parityCuts?.filter((cut: WeightedParityCut): boolean => cut.multiplier > 0).length ?? 0,
    }),
    ...(finishGain !== undefined && { finishGain }),
    ...(conditions.length > 0 && { conditions }),
    notes: result.notes,
  };
}
