/** Constraints as they stand in a certificate, to and from. A second instance is written out in full. */

import type { Constraint } from "../../instance/conditions/constraints.js";
import { InputError } from "../../instance/errors.js";
import { fromMatrix, fromPoints } from "../../instance/from-memory.js";
import { cost, type Instance, sparseOf } from "../../instance/instance.js";
import { MAX_MATRIX_CITIES } from "../../instance/limits.js";
import { axesOf, type Metric } from "../../instance/metric.js";
import { demand, fieldsOf, flagOf, listOf, optional, vertexOf } from "../demands.js";
import type { CertificateConstraint, CertificateCosts } from "../format.js";

export function writeCosts(second: Instance): CertificateCosts {
  const { costs, ids, asymmetric } = second;
  if (costs.kind === "points" && !second.isStrokes) {
    const axes = Math.max(...axesOf(costs.metric));
    const points = ids.map((_, city) => Array.from(costs.coordinates.subarray(3 * city, 3 * city + axes)));
    return { metric: costs.metric, points };
  }
  if (second.dimension > MAX_MATRIX_CITIES || sparseOf(second))
    throw new InputError(
      "limit",
      "a certificate cannot hold second costs that are a graph or strokes of over 10,000 cities",
    );
  const entry = (u: number, v: number): number | null => (cost(second, u, v) < Infinity ? cost(second, u, v) : null);
  return { asymmetric, matrix: ids.map((_, u) => ids.map((__, v) => entry(u, v))) };
}

export function writeConstraint({ name, terms, inside, costs, atLeast, atMost }: Constraint): CertificateConstraint {
  return {
    ...(name !== undefined && { name }),
    ...(terms && { terms: terms.map(([u, v, coefficient]) => [u + 1, v + 1, coefficient]) }),
    ...(inside && { inside: inside.map((city) => city + 1) }),
    ...(costs && { costs: writeCosts(costs) }),
    ...(atLeast !== undefined && { atLeast }),
    ...(Number.isFinite(atMost) && { atMost }),
  };
}

export function readCosts(given: unknown, label: string): Instance {
  const fields = fieldsOf(given, `the costs of ${label}`);
  const [{ metric, points, matrix }, asymmetric] = [fields, flagOf(fields, "asymmetric")];
  demand((points === undefined) !== (matrix === undefined), `the costs of ${label} need either points or a matrix`);
  const rows = listOf(points ?? matrix, `the costs of ${label}`).map((row) => listOf(row, `a row of ${label}`));
  if (points !== undefined) return fromPoints(rows as number[][], { metric: metric as Metric });
  return fromMatrix(
    rows.map((row) => row.map((entry) => (entry ?? Infinity) as number)),
    { asymmetric },
  );
}

/** Its limits and coefficients are still to be checked. JSON has no Infinity, so one that limits nothing has neither. */
export function readConstraint(given: unknown, dimension: number, label: string): Constraint {
  const { multipliers: _, terms, inside, costs, ...rest } = fieldsOf(given, label);
  const readTerm = (term: unknown): number[] => {
    const [u, v, ...coefficient] = listOf(term, `a term of ${label}`);
    return [vertexOf(u, dimension, label), vertexOf(v, dimension, label), ...(coefficient as number[])];
  };
  return {
    atMost: Infinity,
    ...rest,
    terms: optional(terms, () => listOf(terms, `the terms of ${label}`).map(readTerm)),
    inside: optional(inside, () =>
      listOf(inside, `the set of ${label}`).map((city) => vertexOf(city, dimension, label)),
    ),
    costs: optional(costs, () => readCosts(costs, label)),
  };
}
