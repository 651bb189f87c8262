/**
 * TSPLIB's sequential ordering problems. The entry -1 in row i and column j says that city j comes before city i. The
 * answer is a path from the first city to the last, which is a tour if the way back costs nothing.
 */

import { orderOf } from "../../instance/conditions/order.js";
import type { MatrixDetails } from "../../instance/create.js";
import { InputError } from "../../instance/errors.js";
import type { Edge, Instance } from "../../instance/instance.js";

/** Most files repeat their size at the head of the matrix. */
export function withoutSize(numbers: Float64Array): Float64Array {
  return numbers.length === numbers[0] ** 2 + 1 ? numbers.subarray(1) : numbers;
}

/** True if the first city comes before all others, and the last after them, as in every such problem. */
export function hasOrderMarks(matrix: Float64Array, size: number): boolean {
  for (let city = 1; city < size; city++)
    if (matrix[city * size] !== -1 || matrix[(size - 1) * size + city - 1] !== -1) return false;
  return size > 2 && matrix[size - 1] !== -1;
}

/** Turns the marks into forbidden arcs. Of the pairs, it keeps those that do not follow from others. */
export function takeOrder(matrix: Float64Array, ids: readonly number[]): MatrixDetails {
  const size = ids.length;
  if (size < 2) throw new InputError("count", "an SOP needs a first city and a last one");
  const pairs: Edge[] = [];
  for (let at = 0; at < matrix.length; at++) {
    if (matrix[at] !== -1 || at % (size + 1) === 0) continue;
    pairs.push([at % size, Math.floor(at / size)]);
    matrix[at] = Infinity;
  }
  matrix[(size - 1) * size] = 0;
  const { successors } = orderOf({ ids }, pairs, size + 1, { origin: size, start: 0, end: size - 1 });
  const before = successors.flatMap((later, city) => later.map((next): Edge => [city, next]));
  return { before, closingArc: [size - 1, 0], asymmetric: true };
}

/** The rows of an instance's matrix with its order marked, if it is such a problem. */
export function* sopRows(instance: Instance): Generator<string> {
  const { costs, dimension, before = [], first = 0 } = instance;
  const order = first === 0 ? orderOf(instance, before, dimension, { origin: 0 }) : undefined;
  const last = dimension - 1;
  const isPath = order?.successors.every((later, city) => city === 0 || city === last || later.length > 0);
  if (!order || !isPath || costs.kind !== "matrix" || costs.matrix[last * dimension] !== 0 || costs.matrix.includes(-1))
    throw new InputError(
      "unsupported",
      "TSPLIB has no form for this order: an SOP is a path from the first city to the last",
    );
  for (let u = 0; u < dimension; u++) {
    const row = costs.matrix.subarray(u * dimension, (u + 1) * dimension);
    yield row.map((entry, v) => ((v === 0 && u > 0) || order.precedes(v, u) ? -1 : entry)).join(" ");
  }
}
