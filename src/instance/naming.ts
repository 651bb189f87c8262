/** How a call's edges and sets are meant: in the instance's cities, or in the vertices of its symmetric form. */
import { twoWayEdges } from "./conditions/conditions.js";
import type { Crossing } from "./conditions/crossings.js";
import type { SymmetricForm } from "./forms/form.js";
import { type Edge, type Instance, isVertexSet, listedEdgesOf } from "./instance.js";

export interface Naming extends Pick<SymmetricForm, "edgesOf" | "edgeToFix" | "ownEdges"> {
  /** The names are 0 to count - 1. */
  readonly count: number;
  readonly directed: boolean;
  /** The name of an edge of the form, if it has one. */
  nameOf(u: number, v: number): Edge | undefined;
  verticesOf(names: readonly number[]): number[];
}

export function namingOf(instance: Instance, form: SymmetricForm, onVertices: boolean | undefined): Naming {
  if (onVertices) {
    return {
      count: form.size,
      directed: false,
      edgesOf: (edge: Edge): Edge[] => [edge],
      edgeToFix: (edge: Edge): Edge => edge,
      ownEdges: (): Edge[] => [],
      nameOf: (u: number, v: number): Edge => (u < v ? [u, v] : [v, u]),
      verticesOf: (vertices: readonly number[]): number[] => [...vertices],
    };
  }
  return {
    count: instance.dimension,
    directed: instance.asymmetric,
    edgesOf: form.edgesOf,
    edgeToFix: form.edgeToFix,
    ownEdges: (): Edge[] => form.ownEdges(),
    nameOf: form.cityEdge,
    verticesOf: (cities: readonly number[]): number[] => form.verticesOf(cities).vertices.sort((a, b) => a - b),
  };
}

/** The arcs of the instance's fixed edges, where those may be taken either way. */
export function twoWayArcs(instance: Instance, form: SymmetricForm): Edge[] {
  return twoWayEdges(instance, form.routing, instance.fixedEdges).flatMap(form.edgesOf);
}

/** The form's edges that a tour may use, if the call or the instance lists them. */
export function usableEdges(
  instance: Instance,
  form: SymmetricForm,
  naming: Naming,
  only: readonly Edge[] | undefined,
): readonly Edge[] | undefined {
  if (only && form.size === instance.dimension) return only;
  // Under a direction, the instance's fixed edges are not fixed in the form, and must stay usable all the same.
  if (only) return only.flatMap(naming.edgesOf).concat(naming.ownEdges(), twoWayArcs(instance, form));
  return listedEdgesOf(instance)?.flatMap(form.edgesOf).concat(form.ownEdges());
}

/** What is no set comes out empty, and is refused as such. */
export function setsOnVertices(naming: Naming, given: Pick<Crossing, "set" | "to">): Pick<Crossing, "set" | "to"> {
  const verticesOf = (set: readonly number[]): number[] =>
    isVertexSet(set, naming.count) ? naming.verticesOf(set) : [];
  return { set: verticesOf(given?.set), ...(given?.to !== undefined && { to: verticesOf(given.to) }) };
}
