/** The edges that the bounded tours must and may use, on the vertices of the symmetric form. */
import type { Edge, Instance } from "../instance/instance.js";
import { formEdge, type SymmetricForm } from "../instance/symmetric-form.js";
import { demand, edgeList } from "./demands.js";
import type { Certificate } from "./format.js";

export interface EdgeRules {
  readonly forced: Edge[];
  /** Two fixed edges meet here, so no other edge may. */
  isFull(vertex: number): boolean;
  /** The edge may be used and is not fixed. */
  isFree(u: number, v: number): boolean;
  isInClass(u: number, v: number, cost: number): boolean;
}

export function edgeRules(instance: Instance, form: SymmetricForm, certificate: Certificate): EdgeRules {
  const { size, cityOf } = form;
  const key = (u: number, v: number): number => Math.min(u, v) * size + Math.max(u, v);
  const keys = (edges: readonly Edge[]): Set<number> => new Set(edges.map(([u, v]: Edge): number => key(u, v)));
  // Listed edges name cities, and every copy of a depot answers to the depot's name.
  const cityKey = (u: number, v: number): number => (instance.asymmetric ? key(u, v) : key(cityOf[u], cityOf[v]));
  const listed = (edges: unknown, name: string): Edge[] =>
    edgeList(edges ?? [], instance.dimension, name).map((edge: Edge): Edge => formEdge(instance, edge));
  const included = listed(certificate.include, "include");
  demand(form.depots.length < 2 || !included.flat().includes(form.depots[0]), "an included edge touches the depot");
  const forced = [
    ...new Map([...form.fixed, ...included].map((edge: Edge): [number, Edge] => [key(...edge), edge])).values(),
  ];

  const blocked = keys([...forced, ...form.forbidden]);
  const degree = new Uint8Array(size);
  const farEnd = new Int32Array(size).map((_: number, vertex: number): number => vertex);
  for (const [index, [u, v]] of forced.entries()) {
    demand(
      degree[u]++ < 2 && degree[v]++ < 2 && (farEnd[u] !== v || index === size - 1),
      "no tour has all the fixed edges",
    );
    const [first, last] = [farEnd[u], farEnd[v]];
    farEnd[first] = last;
    farEnd[last] = first;
  }
  // No tour closes a path of fixed edges that misses a vertex.
  for (let end = 0; end < size && forced.length < size - 1; end++)
    if (degree[end] === 1) blocked.add(key(end, farEnd[end]));

  const excluded = keys(listed(certificate.exclude, "exclude"));
  const only = certificate.only === undefined ? undefined : keys(listed(certificate.only, "only"));
  const classEdges = keys(listed(certificate.edgeClass?.edges, "the edge class"));
  const threshold = certificate.edgeClass?.costAtLeast ?? Infinity;
  demand(typeof threshold === "number", "the edge class's costAtLeast is not a number");
  return {
    forced,
    isFull: (vertex: number): boolean => degree[vertex] === 2,
    isFree: (u: number, v: number): boolean =>
      u !== v &&
      degree[u] < 2 &&
      degree[v] < 2 &&
      !blocked.has(key(u, v)) &&
      !excluded.has(cityKey(u, v)) &&
      (only?.has(cityKey(u, v)) ?? true),
    isInClass: (u: number, v: number, cost: number): boolean =>
      cost >= threshold || (classEdges.size > 0 && classEdges.has(cityKey(u, v))),
  };
}
