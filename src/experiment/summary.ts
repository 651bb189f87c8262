/** One bound as a flat record: what `--json` prints, and what tables are made of. */

import type { BoundResult, Method, Status, WeightedParityCut } from "../bound/index.js";
import { conditionsOfBound } from "../certificate/create.js";
import type { TourConditions } from "../instance/conditions/conditions.js";
import { checkConditions, describeConditions } from "../instance/conditions/conditions.js";
import type { Instance } from "../instance/instance.js";
import { symmetricForm } from "../instance/symmetric-form.js";
import type { SolveResult } from "../search/options.js";
import { shareAbove, shareOfGap } from "./gaps.js";
import { knownValues } from "./known-values.js";

export interface Comparison {
  /** Where the instance is known and the bound is for all its tours. */
  optimum?: number;
  heldKarp?: number;
  /** value / heldKarp - 1, 1 - bound / optimum, and (value - heldKarp) / (optimum - heldKarp). */
  aboveHeldKarp?: number;
  belowOptimum?: number;
  gapClosed?: number;
}

/** What tables show of a bound, a search, or another solver's run. */
export interface Figures extends Comparison {
  instance: string;
  dimension: number;
  method: string;
  /** null if the problem is infeasible. Another solver may have given only a length. */
  bound?: number | null;
  value?: number | null;
  iterations?: number;
  seconds?: number;
  status?: string;
  /** Of a search, or of another solver's tour. */
  length?: number;
  nodes?: number;
  /** Beside another solver's length: the best bound of any run of onetree. */
  bestBound?: number;
  /** Which tours the run is for, if not all. */
  conditions?: string[];
}

export interface Summary extends Figures {
  method: Method;
  bound: number | null;
  value: number | null;
  iterations: number;
  seconds: number;
  status: Status;
  /** The metric, or EXPLICIT for a matrix. */
  metric: string;
  /** Present if `optimum` is not TSPLIB's own figure. */
  isPublished?: false;
  /** By the file's ids. */
  root?: number;
  special?: number;
  specials?: number[];
  secondClass?: BoundResult["secondClass"];
  steps: BoundResult["steps"];
  /** Absent in results of version 0.1.0. */
  phases?: BoundResult["phases"];
  /** The number of blossoms and combs, and of parity cuts, with a positive multiplier. */
  cuts: number;
  parityCuts?: number;
  finishGain?: number;
  notes: string[];
}

/** The fields that set a bound beside an optimum and a Held-Karp value, as far as those are known. */
export function compared(
  { bound, value }: { bound: number; value: number },
  { optimum, heldKarp }: { optimum?: number; heldKarp?: number },
): Comparison {
  const aboveOptimum = optimum === undefined ? undefined : shareAbove(bound, optimum);
  return {
    optimum,
    belowOptimum: aboveOptimum && -aboveOptimum,
    heldKarp,
    aboveHeldKarp: heldKarp === undefined ? undefined : shareAbove(value, heldKarp),
    gapClosed: shareOfGap(value, heldKarp, optimum),
  };
}

function comparison(instance: Instance, result: { bound: number; value: number }): Partial<Summary> {
  const known = knownValues(instance);
  if (!known) return {};
  const { heldKarp, provedOptimum, optimum, isPublished } = known;
  return {
    ...compared(result, { heldKarp, optimum: provedOptimum ?? optimum }),
    ...((!isPublished || provedOptimum !== undefined) && { isPublished: false }),
  };
}

/** A search that a limit or the user has stopped. Its nodes and time are less than a proof would take. */
export function isUnfinished({ nodes, status }: Figures): boolean {
  return nodes !== undefined && status !== "optimal" && status !== "infeasible";
}

/** What a run proves: Infinity if there is no tour, and -Infinity if it gave no bound. */
export function provedBy({ bound = -Infinity }: Figures): number {
  return bound ?? Infinity;
}

export function summariseSearch(
  instance: Instance,
  method: Method,
  result: SolveResult,
  given: TourConditions = {},
): Figures {
  const conditions = describeConditions(instance, checkConditions(instance, given), true);
  const { bound, length, nodes, seconds, status } = result;
  const hasBound = Number.isFinite(bound);
  return {
    instance: instance.name,
    dimension: instance.dimension,
    method,
    bound: hasBound ? bound : null,
    value: hasBound ? bound : null,
    length: length < Infinity ? length : undefined,
    nodes,
    seconds,
    status,
    ...(conditions.length > 0 ? { conditions } : hasBound && comparison(instance, { bound, value: bound })),
  };
}

export function summarise(instance: Instance, result: BoundResult): Summary {
  const { ids, dimension, costs } = instance;
  const { method, iterations, seconds, status, steps, finishGain, secondClass, special, specials } = result;
  const feasible = status !== "infeasible";
  const conditions = describeConditions(instance, conditionsOfBound(result), true);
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
    ...(specials && { specials: specials.map((city) => ids[city]) }),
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
