/**
 * The checker's one rule for cuts. Add up the degree equations of a handle H, the subtour inequalities of some sets S,
 * and some earlier cuts, the parents. Halve the sum and round down:
 *
 *     a(uv) = floor((ends of uv in H + sets that hold u and v + the parents' a(uv)) / 2)
 *     limit = floor((2 |H| + sum (|S| - 1) + the parents' limits) / 2)
 *
 * A tour has a.x <= limit, as its left side is whole. A blossom or comb is the case with the three sets T, T in H and
 * T outside H for each tooth T, and is read as such.
 */
import { demand, fieldsOf, listOf, naturalNumber, vertexSet } from "./demands.js";

export interface Inequality {
  readonly handle: readonly number[];
  readonly sets: readonly (readonly number[])[];
  readonly parents: readonly Inequality[];
  /** Some tour has any given edge, so no coefficient is above this either, and all sums are exact. */
  readonly limit: number;
}

function inequality(handle: number[], sets: number[][], parents: Inequality[], name: string): Inequality {
  let twice = 2 * handle.length;
  for (const set of sets) twice += set.length - 1;
  for (const parent of parents) twice += parent.limit;
  demand(Number.isSafeInteger(twice), `the coefficients of ${name} are too large to check exactly`);
  return { handle, sets, parents, limit: Math.floor(twice / 2) };
}

/** A tour has n edges inside the set of all vertices, not the n - 1 that a subtour inequality allows. */
export function properSet(given: unknown, size: number, name: string): number[] {
  const set = vertexSet(given, size, name);
  demand(set.length > 0, `${name} is empty`);
  demand(set.length < size, `${name} holds every vertex`);
  return set;
}

export function readComb(given: unknown, size: number, name: string): Inequality {
  const fields = fieldsOf(given, name);
  const listed = listOf(fields.teeth, `the teeth of ${name}`);
  demand(listed.length % 2 === 1, `${name} must have an odd number of teeth`);
  const handle = vertexSet(fields.handle, size, `the handle of ${name}`);
  const teeth = listed.map((tooth: unknown): number[] => properSet(tooth, size, `a tooth of ${name}`));
  const inHandle = new Set(handle);
  const sets = teeth.flatMap((tooth: number[]): number[][] => {
    const inside = tooth.filter((vertex: number): boolean => inHandle.has(vertex));
    const outside = tooth.filter((vertex: number): boolean => !inHandle.has(vertex));
    demand(
      inside.length > 0 && outside.length > 0,
      `each tooth of ${name} must meet both the handle and its complement`,
    );
    return [tooth, inside, outside];
  });
  const members = teeth.flat();
  const disjoint = new Set(members).size === members.length;
  const spellings = new Set(teeth.map((tooth: number[]): string => tooth.toSorted().join()));
  const distinctEdges = members.length === 2 * teeth.length && spellings.size === teeth.length;
  demand(disjoint || distinctEdges, `the teeth of ${name} are neither disjoint sets nor distinct edges`);
  return inequality(handle, sets, [], name);
}

export function readParityCut(given: unknown, size: number, earlier: readonly Inequality[]): Inequality {
  const name = `parity cut ${earlier.length}`;
  const fields = fieldsOf(given, name);
  const handle = vertexSet(fields.handle, size, `the handle of ${name}`);
  const sets = listOf(fields.sets, `the sets of ${name}`).map((set: unknown): number[] =>
    properSet(set, size, `a set of ${name}`),
  );
  const parents = listOf(fields.parents, `the parents of ${name}`).map((position: unknown): Inequality => {
    demand(
      naturalNumber(position, `a parent of ${name}`) < earlier.length,
      `a parent of ${name} is not an earlier entry`,
    );
    return earlier[position as number];
  });
  return inequality(handle, sets, parents, name);
}
