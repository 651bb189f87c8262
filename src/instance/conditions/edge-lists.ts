/** Edges that a tour must use, must not use, and may use, as a kind of condition. The instance's own count too. */

import type { Routes } from "../answer.js";
import { type Answer, forEachLeg } from "../answer.js";
import type { Edge, EdgeInput, Instance } from "../instance.js";
import { checkEdges, cost, edgeKey, nameOf } from "../instance.js";
import type { Cities, ConditionKind, Excess } from "./kind.js";
import { spellList } from "./kind.js";

export interface GivenLists {
  /** Edges that a tour must and must not use; arcs if the instance is asymmetric. */
  include?: EdgeInput | undefined;
  exclude?: EdgeInput | undefined;
  only?: EdgeInput | undefined;
  onVertices?: boolean | undefined;
}

export interface EdgeLists {
  include: Edge[];
  exclude: Edge[];
  /** A tour uses none but these, the included ones and the instance's fixed ones. */
  only?: Edge[];
  /** The three lists name the vertices of the symmetric form, and not the cities. */
  onVertices?: boolean;
}

/** Without an instance, the edges are between vertices of the symmetric form. */
export function spellEdges(instance: Instance | undefined, edges: readonly Edge[], kind: string = ""): string {
  const name = (end: number): number => instance?.ids[end] ?? end + 1;
  const [noun, joint] = instance?.asymmetric ? ["arc", "->"] : ["edge", "-"];
  return spellList(`${instance ? kind : "symmetric form's "}${noun}`, edges, (edge) => edge.map(name).join(joint));
}

export function areAmong(edges: readonly Edge[], others: readonly Edge[], areArcs: boolean): boolean {
  if (edges.length === 0) return true;
  const spell = ([u, v]: Edge): string => (areArcs || u < v ? `${u} ${v}` : `${v} ${u}`);
  const known = new Set(others.map(spell));
  return edges.every((edge) => known.has(spell(edge)));
}

export const EDGE_LISTS: ConditionKind<GivenLists & { vertexCount?: number }, EdgeLists, EdgeLists & Routes> = {
  check({ dimension }: Instance, { include, exclude, only, onVertices, vertexCount = dimension }): EdgeLists {
    const count = onVertices ? vertexCount : dimension;
    return {
      include: checkEdges("include", include, count),
      exclude: checkEdges("exclude", exclude, count),
      ...(only && { only: checkEdges("only", only, count) }),
      ...(onVertices && { onVertices: true }),
    };
  },
  excess({ asymmetric, fixedEdges }: Cities, own: EdgeLists, other: EdgeLists): Excess | undefined {
    // A list of cities says nothing about one of vertices.
    const known: EdgeLists = !own.onVertices === !other.onVertices ? other : { include: [], exclude: [] };
    const [areArcs, fixed] = own.onVertices ? [false, []] : [asymmetric, fixedEdges];
    if (!areAmong(own.include, [...known.include, ...fixed], areArcs)) return { field: "include" };
    if (!areAmong(own.exclude, known.exclude, areArcs)) return { field: "exclude" };
    const isWithin = (usable: Edge[]): boolean =>
      known.only !== undefined &&
      areAmong([...known.only, ...known.include], [...usable, ...own.include, ...fixed], areArcs);
    return own.only && !isWithin(own.only) ? { field: "only" } : undefined;
  },
  /** The lists must name cities. */
  fault(
    instance: Instance,
    { include, exclude, only, ...routes }: EdgeLists & Routes,
    answer: Answer,
  ): string | undefined {
    const named = (u: number, v: number): string =>
      `edge from city ${nameOf(instance, u)} to city ${nameOf(instance, v)}`;
    const keysOf = (edges: readonly Edge[]): Set<number> => new Set(edges.map((edge) => edgeKey(instance, ...edge)));
    const required = [...instance.fixedEdges, ...include];
    const unused = required.find((edge) => answer.uses(...edge) === 0);
    if (unused) return `the tour does not use the fixed ${named(...unused)}`;
    const [excluded, usable] = [keysOf(exclude), only && keysOf([...only, ...required])];
    let fault: string | undefined;
    forEachLeg(answer.tour, routes, (u, v) => {
      const key = edgeKey(instance, u, v);
      if (cost(instance, u, v) === Infinity || (excluded.size > 0 && excluded.has(key)) || usable?.has(key) === false)
        fault ??= `the tour uses the forbidden ${named(u, v)}`;
    });
    return fault;
  },
  describe(instance: Instance, { include, exclude, only, onVertices }: EdgeLists, isBrief: boolean): string[] {
    const spell = (edges: readonly Edge[], kind: string): string =>
      isBrief ? `the ${edges.length} ${kind} edges` : spellEdges(onVertices ? undefined : instance, edges);
    return [
      !isBrief &&
        instance.fixedEdges.length > 0 &&
        `use ${spellEdges(instance, instance.fixedEdges, "instance's fixed ")}`,
      include.length > 0 && `use ${spell(include, "included")}`,
      exclude.length > 0 && `avoid ${spell(exclude, "excluded")}`,
      only && `${isBrief ? "" : "otherwise "}keep to ${spell(only, "allowed")}`,
    ].filter((phrase) => typeof phrase === "string");
  },
};
