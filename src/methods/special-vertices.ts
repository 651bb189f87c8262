/** Chooses the vertices whose degrees are kept exactly. */
import type { Comb } from "../cuts/combs/comb.js";
import type { SecondClass } from "../relaxation/classes.js";
import { degreesOf } from "../tree/one-tree/tree-shape.js";
import type { MethodInput } from "./method.js";

const verticesOf = (combs: readonly Comb[]): Set<number> =>
  new Set(combs.flatMap(({ handle, teeth }) => [handle, ...teeth].flat()));

/**
 * The user's choice, or else those outside `second` whose degrees in the latest 1-tree are furthest from 2, of which no two
 * share a candidate edge. The vertices of the blossoms `wanted` come last, as a later class may need them.
 */
export function chooseSpecial(
  { special, exactDegrees, context }: MethodInput,
  second: SecondClass | undefined,
  wanted: readonly Comb[] = [],
): readonly number[] {
  const { relaxation } = context.oracle;
  const { root, tails, heads } = relaxation.graph;
  if (special) return special;
  // Nearly every vertex has an edge above a threshold.
  if (second && second.threshold < Infinity) return [];
  const [taken, shunned] = [verticesOf(second?.blossoms ?? []).add(root), verticesOf(wanted)];
  for (const edge of second?.edges ?? []) taken.add(edge[0]).add(edge[1]);
  const merits = degreesOf(relaxation.tree(), relaxation.model.size).map((degree) => Math.abs(degree - 2));
  for (const vertex of shunned) merits[vertex] = -1;
  const chosen: number[] = [];
  for (const vertex of merits.map((_, own) => own).sort((a, b) => merits[b] - merits[a] || a - b)) {
    if (chosen.length === exactDegrees) break;
    if (taken.has(vertex) || chosen.push(vertex) === exactDegrees) continue;
    const { starts, items } = relaxation.graph.incidence;
    for (const edge of items.subarray(starts[vertex], starts[vertex + 1]))
      taken.add(tails[edge] ^ heads[edge] ^ vertex);
  }
  return chosen;
}
