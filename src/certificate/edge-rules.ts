/** The edges that the tours in question must and may use, on the vertices of the symmetric form. */

import type { SymmetricForm } from "../instance/forms/form.js";
import type { Edge } from "../instance/instance.js";
import { usableEdges } from "../instance/naming.js";
import type { Scope } from "./scope.js";

export interface EdgeChoices {
  readonly fixed: readonly Edge[];
  readonly excluded: readonly Edge[];
  /** If present, no other edge is free. */
  readonly listed: readonly Edge[] | undefined;
}

export interface EdgeRules {
  /** Each once. */
  readonly fixed: Edge[];
  /** All free edges, if they are listed. */
  readonly listed: Edge[] | undefined;
  /** Two fixed edges meet here, so no other edge may. */
  isFull(vertex: number): boolean;
  /** The edge is neither fixed nor ruled out. Where edges are listed, ask only about those. */
  isFree(u: number, v: number): boolean;
}

export function choicesOf({ instance, form, naming, conditions }: Scope): EdgeChoices {
  const { include, exclude, only } = conditions;
  return {
    fixed: [...form.fixed, ...include.map(naming.edgeToFix)],
    excluded: [...form.forbidden, ...exclude.flatMap(naming.edgesOf)],
    listed: usableEdges(instance, form, naming, only),
  };
}

/** Undefined if no tour can hold the fixed edges. */
export function edgeRules(form: SymmetricForm, choices: EdgeChoices): EdgeRules | undefined {
  const { size } = form;
  const key = (u: number, v: number): number => Math.min(u, v) * size + Math.max(u, v);
  const distinct = (edges: readonly Edge[]): Edge[] => [
    ...new Map(edges.map((edge: Edge): [number, Edge] => [key(...edge), edge])).values(),
  ];
  const fixed = distinct(choices.fixed);
  const blocked = new Set(choices.excluded.map((edge: Edge): number => key(...edge)));
  const degree = new Uint8Array(size);
  // For the end of a path of fixed edges, its other end.
  const farEnd = new Int32Array(size).map((_: number, vertex: number): number => vertex);
  for (const [index, [u, v]] of fixed.entries()) {
    const closesEarly = farEnd[u] === v && index < size - 1;
    if (closesEarly || degree[u]++ === 2 || degree[v]++ === 2) return undefined;
    if (blocked.has(key(u, v)) || form.cost(u, v) === Infinity) return undefined;
    blocked.add(key(u, v));
    const [first, last] = [farEnd[u], farEnd[v]];
    farEnd[first] = last;
    farEnd[last] = first;
  }
  // No tour closes a path of fixed edges that misses a vertex.
  for (let end = 0; end < size && fixed.length < size - 1; end++)
    if (degree[end] === 1) blocked.add(key(end, farEnd[end]));
  const isFree = (u: number, v: number): boolean =>
    u !== v && degree[u] < 2 && degree[v] < 2 && !blocked.has(key(u, v)) && form.cost(u, v) < Infinity;
  return {
    fixed,
    listed: choices.listed && distinct(choices.listed.filter(([u, v]: Edge): boolean => isFree(u, v))),
    isFull: (vertex: number): boolean => degree[vertex] === 2,
    isFree,
  };
}
