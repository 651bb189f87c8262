/** A 1-tree in the caller's terms, for a display. */

import { NO_CITY, type SymmetricForm } from "../instance/forms/form.js";
import type { Edge } from "../instance/instance.js";
import type { Relaxation } from "../relaxation/relaxation.js";

/** In the instance's cities. */
export interface TreeView {
  /** Arcs if the instance is asymmetric. */
  edges: Edge[];
  /** Where several vertices stand for a city, the sum of theirs. */
  penalties: number[];
  special?: number;
  /** Its edges in the 1-tree. `count` also has those that are only a part of the symmetric form. */
  secondClass?: { edges: Edge[]; count: number; atMost?: number };
}

/** The edges, the penalties and the class's test are on the vertices of the form. */
export function viewOnCities(
  form: SymmetricForm,
  cities: number,
  edges: readonly Edge[],
  penalties: ArrayLike<number>,
  second?: { has(edge: Edge): boolean; readonly atMost: number | undefined },
): TreeView {
  const named = (own: readonly Edge[]): Edge[] =>
    own.map(([u, v]) => form.cityEdge(u, v)).filter((edge) => edge !== undefined);
  const sums = new Array<number>(cities).fill(0);
  for (const [vertex, city] of form.cityOf.entries()) if (city !== NO_CITY) sums[city] += penalties[vertex];
  const members = second ? edges.filter(second.has) : [];
  return {
    edges: named(edges),
    penalties: sums,
    ...(second && { secondClass: { edges: named(members), count: members.length, atMost: second.atMost } }),
  };
}

export function latestTree(relaxation: Relaxation): TreeView {
  const { form, toForm, fromForm, instance } = relaxation.model;
  // A pricing that ends the run leaves other candidates behind, and no 1-tree on them.
  if (!relaxation.hasTree) relaxation.solve();
  const { tails, heads, count } = relaxation.tree();
  const { second, special = [] } = relaxation.classes ?? {};
  const view = viewOnCities(
    form,
    instance.dimension,
    Array.from({ length: count }, (_, edge): Edge => [toForm[tails[edge]], toForm[heads[edge]]]),
    Float64Array.from(fromForm, (vertex) => relaxation.penalties[vertex]),
    second && {
      has: ([u, v]) => second.has(fromForm[u], fromForm[v]),
      atMost: second.most < Infinity ? second.most : undefined,
    },
  );
  const city = special.length > 0 ? form.cityOf[toForm[special[0]]] : NO_CITY;
  return city === NO_CITY ? view : { ...view, special: city };
}
