/** Writes a result's duals as a certificate. The checker does not use this file. */

import type { Conditions } from "../instance/conditions/conditions.js";
import type { WeightedConstraint } from "../instance/conditions/constraints.js";
import type { EdgeLists } from "../instance/conditions/edge-lists.js";
import type { Side } from "../instance/conditions/rows.js";
import { InputError } from "../instance/errors.js";
import { statedFingerprint } from "../instance/fingerprint.js";
import { checkInstance, type Edge, type Instance } from "../instance/instance.js";
import type { Routing } from "../instance/routing.js";
import { checkRouting } from "../instance/routing.js";
import { writeConstraint, writeCosts } from "./conditions/constraint-data.js";
import type { CutData, Family } from "./cut-data.js";
import { FAMILIES, renumbered } from "./cut-data.js";
import type { Certificate, CertificateClass, CertificateConstraint, CertificateScope, Proof } from "./format.js";
import { inFittingFormat } from "./format.js";

type Vertices = readonly number[];

interface ResultCut extends CutData {
  readonly multiplier: number;
}

interface ResultCrossing {
  readonly set: Vertices;
  readonly to?: Vertices | undefined;
  readonly multiplier: number;
}

/** The parts of a BoundResult that say which tours it is for. */
interface Conditioned {
  readonly conditions: Routing & EdgeLists;
  readonly secondClass?: {
    kind: string;
    edges?: Edge[];
    costAtLeast?: number;
    atLeast?: number;
    atMost?: number;
    shift: number;
  };
}

/** The parts of a BoundResult that prove its bound. */
export interface Provable extends Conditioned, Readonly<Partial<Record<Family, readonly ResultCut[]>>> {
  readonly bound: number;
  readonly root: number;
  readonly scale: number;
  readonly penalties: readonly number[];
  readonly cuts: readonly ResultCut[];
  readonly crossings?: readonly ResultCrossing[];
  readonly constraints?: readonly WeightedConstraint[];
}

export function fromOne(vertices: Vertices): number[] {
  return vertices.map((vertex: number): number => vertex + 1);
}

function edgesFromOne(edges: readonly Edge[]): Edge[] {
  return edges.map(([u, v]: Edge): Edge => [u + 1, v + 1]);
}

/** The fields that say which tours are meant. The constraints and crossings are written with their multipliers. */
export function conditionFields(
  instance: Instance,
  conditions: Conditions,
  classMultiplier: number,
): Partial<CertificateScope> {
  const { include, exclude, only, salesmen, path, before, first, edgeClass, windows, service, times } = conditions;
  const fields: Partial<CertificateScope> = {};
  if (instance.asymmetric) fields.asymmetric = true;
  if (instance.fixedEdges.length > 0) fields.fixedEdges = edgesFromOne(instance.fixedEdges);
  if (include.length > 0) fields.include = edgesFromOne(include);
  if (exclude.length > 0) fields.exclude = edgesFromOne(exclude);
  if (only) fields.only = edgesFromOne(only);
  if (conditions.onVertices) fields.onVertices = true;
  if (salesmen) fields.salesmen = { depot: salesmen.depot + 1, count: salesmen.count };
  if (path)
    fields.path = Object.fromEntries(
      Object.entries(path).map(([end, city]: [string, number]): [string, number] => [end, city + 1]),
    );
  if (before) fields.before = edgesFromOne(before as Edge[]);
  if (windows) fields.windows = windows.map(([opens, closes]) => [opens, closes < Infinity ? closes : null]);
  if (service) fields.service = [...service];
  if (times) fields.times = writeCosts(times);
  if (conditions.clusters) fields.clusters = conditions.clusters.map(fromOne);
  if (conditions.skipCosts) fields.skipCosts = conditions.skipCosts.map((cost) => (cost < Infinity ? cost : null));
  if (first !== undefined) fields.first = first + 1;
  if (conditions.directed && !checkRouting(instance, { ...conditions, directed: false }).directed)
    fields.directed = true;
  if (edgeClass) {
    const { edges, costAtLeast, count } = edgeClass;
    const members = edges ? { edges: edgesFromOne(edges as Edge[]) } : { costAtLeast };
    fields.edgeClass = { ...members, ...(count as Pick<CertificateClass, Side>), multiplier: classMultiplier };
  }
  return fields;
}

/** A result keeps its class and its constraints beside their multipliers. */
export function conditionsOfBound({ conditions, secondClass, constraints }: Provable): Conditions {
  if (secondClass?.kind !== "user") return { ...conditions, constraints };
  const { edges, costAtLeast, atLeast, atMost } = secondClass;
  return { ...conditions, constraints, edgeClass: { edges, costAtLeast, count: { atLeast, atMost } } };
}

/** The parts of a result of `solve` that matter here. */
interface Solved {
  readonly tour: Vertices;
  readonly certificate?: Proof;
}

/** For a bound, in the oldest format that can hold it. A search has one only if it was asked to keep its proof. */
export function certificateOf(instance: Instance, result: Provable): Certificate;
export function certificateOf(instance: Instance, result: Solved): Proof;
export function certificateOf(instance: Instance, result: Provable | Solved): Certificate | Proof {
  if (result && "penalties" in result) return certificateOfBound(instance, result);
  if (result?.certificate) return result.certificate;
  throw new InputError(
    "option",
    "certificateOf takes a result of lowerBound, or one of solve with the option certificate: true",
  );
}

function constraintFields({ constraints = [], scale }: Provable): Partial<CertificateScope> {
  const fields: Pick<CertificateScope, "constraints" | "lazyConstraints"> = {};
  for (const constraint of constraints) {
    const entries = Object.entries(constraint.multipliers).map(([side, multiplier]) => [side, multiplier * scale]);
    const written: CertificateConstraint = { ...writeConstraint(constraint), multipliers: Object.fromEntries(entries) };
    const name = constraint.lazy ? "lazyConstraints" : "constraints";
    fields[name] ??= [];
    fields[name].push(written);
  }
  return fields;
}

export function setsFromOne({ set, to }: Omit<ResultCrossing, "multiplier">): { set: number[]; to?: number[] } {
  return { set: fromOne(set), ...(to && { to: fromOne(to) }) };
}

function certificateOfBound(instance: Instance, result: Provable): Certificate {
  const { scale, parityCuts, crossings, conditions } = result;
  const listOf = (family: Family): [Family, CutData[]][] => {
    const cuts = result[family]?.map((cut) => ({ ...renumbered(family, cut, 1), multiplier: cut.multiplier * scale }));
    return cuts ? [[family, cuts]] : [];
  };
  const infeasible = result.bound === Infinity;
  // The first checker knew none of these.
  const isNewer =
    crossings ||
    conditions.onVertices ||
    conditions.path ||
    (instance.asymmetric && (conditions.salesmen || result.secondClass?.kind === "user"));
  return inFittingFormat({
    format:
      result.constraints || conditions.directed || conditions.before || instance.before
        ? 4
        : infeasible || parityCuts || isNewer
          ? 2
          : 1,
    dimension: instance.dimension,
    fingerprint: statedFingerprint(checkInstance(instance)),
    bound: result.bound,
    ...(infeasible && { infeasible }),
    root: result.root + 1,
    scale,
    penalties: result.penalties.map((penalty: number): number => penalty * scale),
    cuts: [],
    ...Object.fromEntries(FAMILIES.flatMap(listOf)),
    ...(crossings && {
      crossings: crossings.map((crossing: ResultCrossing): { set: number[]; multiplier: number } => ({
        ...crossing,
        ...setsFromOne(crossing),
        multiplier: crossing.multiplier * scale,
      })),
    }),
    ...conditionFields(instance, conditionsOfBound(result), (result.secondClass?.shift ?? 0) * scale),
    ...constraintFields(result),
  });
}
