/** What the checker demands of a certificate's parts before it computes anything. */
import type { Edge } from "../instance/instance.js";
import type { CertificateCut } from "./format.js";

export class Rejection extends Error {}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Rejection(reason);
}

/** Distinct vertices from 1 to `size`, renumbered from 0. */
export function vertexSet(listed: unknown, size: number, name: string): number[] {
  const isVertex = (vertex: number): boolean => Number.isInteger(vertex) && vertex >= 1 && vertex <= size;
  demand(Array.isArray(listed) && listed.every(isVertex), `${name} must list vertices from 1 to ${size}`);
  demand(new Set(listed).size === listed.length, `${name} repeats a vertex`);
  return listed.map((vertex: number): number => vertex - 1);
}

export function edgeList(listed: unknown, size: number, name: string): Edge[] {
  demand(Array.isArray(listed), `${name} must be a list of edges`);
  return listed.map((edge: unknown): Edge => {
    const ends = vertexSet(edge, size, `an edge of ${name}`);
    demand(ends.length === 2, `an edge of ${name} must have two ends`);
    return [ends[0], ends[1]];
  });
}

export interface CheckedCut {
  /** The handle and the teeth. */
  sets: number[][];
  rightHandSide: number;
  multiplier: number;
}

/** Only blossoms and combs pass, and every tour obeys those. */
export function checkCut(cut: CertificateCut, size: number, name: string): CheckedCut {
  demand(Number.isSafeInteger(cut?.multiplier), `the multiplier of ${name} is not a whole number`);
  demand(cut.multiplier >= 0, `the multiplier of ${name} is negative`);
  demand(Array.isArray(cut.teeth) && cut.teeth.length % 2 === 1, `${name} must have an odd number of teeth`);
  const handle = vertexSet(cut.handle, size, `the handle of ${name}`);
  const teeth = cut.teeth.map((tooth: number[]): number[] => vertexSet(tooth, size, `a tooth of ${name}`));
  const inHandle = new Set(handle);
  for (const tooth of teeth) {
    // A tour has n edges inside the set of all vertices, not the n - 1 that the right-hand side allows a tooth.
    demand(tooth.length < size, `a tooth of ${name} holds every vertex`);
    const inside = tooth.filter((vertex: number): boolean => inHandle.has(vertex)).length;
    demand(inside > 0 && inside < tooth.length, `each tooth of ${name} must meet both the handle and its complement`);
  }
  const members = teeth.flat();
  const disjoint = new Set(members).size === members.length;
  const spellings = new Set(teeth.map((tooth: number[]): string => tooth.toSorted().join()));
  const distinctEdges = members.length === 2 * teeth.length && spellings.size === teeth.length;
  demand(disjoint || distinctEdges, `the teeth of ${name} are neither disjoint sets nor distinct edges`);
  const rightHandSide = handle.length + (members.length - teeth.length) - (teeth.length + 1) / 2;
  return { sets: [handle, ...teeth], rightHandSide, multiplier: cut.multiplier };
}
