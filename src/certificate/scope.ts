/** Reads which tours a certificate speaks of. */
import type { Conditions } from "../instance/conditions/conditions.js";
import type { CheckedConstraint } from "../instance/conditions/constraints.js";
import { checkConstraints } from "../instance/conditions/constraints.js";
import type { Crossing } from "../instance/conditions/crossings.js";
import { type CheckedClass, checkEdgeClass } from "../instance/conditions/edge-class.js";
import { isFingerprintOf } from "../instance/fingerprint.js";
import type { SymmetricForm } from "../instance/forms/form.js";
import { type Edge, edgeKey, type Instance } from "../instance/instance.js";
import { type Naming, namingOf } from "../instance/naming.js";
import { symmetricForm } from "../instance/symmetric-form.js";
import { readEdgeConditions, readRouting } from "./conditions/read-conditions.js";
import { demand, edgeList, type Fields, naturalNumber } from "./demands.js";

/** A limit on how often a tour crosses the border of a set of vertices. */
export interface BorderLimit extends Pick<Crossing, "set" | "to"> {
  readonly side: "atLeast" | "atMost";
  readonly count: number;
}

/** All is numbered from 0. */
export interface Scope {
  readonly instance: Instance;
  readonly conditions: Conditions;
  readonly form: SymmetricForm;
  /** Says what the three lists of edges name. */
  readonly naming: Naming;
  readonly crossings: BorderLimit[];
  readonly counted: CheckedClass | undefined;
  readonly checked: Record<"constraints" | "lazyConstraints", readonly CheckedConstraint[]>;
}

function checkInstanceFields(instance: Instance, fields: Fields): void {
  const { dimension, asymmetric } = instance;
  const stated = naturalNumber(fields.dimension, "the dimension");
  demand(stated === dimension, `it is for ${stated} cities, but the instance has ${dimension}`);
  const isSame = fields.fingerprint === undefined || isFingerprintOf(instance, fields.fingerprint);
  demand(isSame, "it is for another instance: the fingerprints differ");
  demand(
    fields.asymmetric === undefined || fields.asymmetric === asymmetric,
    `asymmetric must be ${asymmetric} for this instance`,
  );
  if (fields.fixedEdges === undefined) return;
  const spell = (edges: readonly Edge[]): string =>
    [...new Set(edges.map((edge: Edge): number => edgeKey(instance, ...edge)))].sort().join();
  demand(
    spell(edgeList(fields.fixedEdges, dimension, "fixedEdges")) === spell(instance.fixedEdges),
    "its fixedEdges are not those of the instance",
  );
}

/** It has one of the two limits. */
export function borderLimitOf({ atLeast, atMost, ...sets }: Crossing): BorderLimit {
  return atLeast === undefined
    ? { ...sets, side: "atMost", count: atMost as number }
    : { ...sets, side: "atLeast", count: atLeast };
}

export function readScope(instance: Instance, fields: Fields): Scope {
  checkInstanceFields(instance, fields);
  const stated = readRouting(fields, instance.dimension);
  const checked = {
    constraints: checkConstraints(instance, stated.constraints),
    lazyConstraints: checkConstraints(instance, stated.lazyConstraints, "lazy constraint"),
  };
  const [constraints, lazyConstraints] = Object.values(checked).map((list) => list.map(({ given }) => given));
  const form = symmetricForm(instance, { ...stated, constraints: [...constraints, ...lazyConstraints] });
  const onEdges = readEdgeConditions(fields, instance.dimension, form.size);
  const { onVertices, edgeClass, crossings } = onEdges;
  return {
    instance,
    conditions: { ...onEdges, ...form.routing, constraints, lazyConstraints },
    form,
    naming: namingOf(instance, form, onVertices),
    crossings: (crossings as Crossing[]).map(borderLimitOf),
    checked,
    counted: edgeClass && checkEdgeClass(instance, edgeClass),
  };
}
