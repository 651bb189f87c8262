/** What the checker demands of a certificate's parts before it computes anything. Each fault names its field. */
import type { Edge } from "../instance/instance.js";

export class Rejection extends Error {}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Rejection(reason);
}

export type Fields = Readonly<Record<string, unknown>>;

export function fieldsOf(given: unknown, name: string): Fields {
  demand(typeof given === "object" && given !== null && !Array.isArray(given), `${name} must be an object`);
  return given as Fields;
}

/** A copy without holes. */
export function listOf(given: unknown, name: string): unknown[] {
  demand(Array.isArray(given), `${name} must be a list`);
  return Array.from(given);
}

export function optional<Value>(given: unknown, read: (given: unknown) => Value): Value | undefined {
  return given === undefined ? undefined : read(given);
}

/** One that is left out is empty. */
export function optionalList(given: unknown, name: string): unknown[] {
  return given === undefined ? [] : listOf(given, name);
}

/** One that is left out is false. */
export function flagOf(fields: Fields, name: string): boolean {
  demand(fields[name] === undefined || typeof fields[name] === "boolean", `${name} must be true or false`);
  return fields[name] === true;
}

/** Whole, and small enough to be exact. */
export function wholeNumber(given: unknown, name: string): number {
  demand(Number.isSafeInteger(given), `${name} is not a whole number below 2^53`);
  return given as number;
}

export function naturalNumber(given: unknown, name: string): number {
  demand(wholeNumber(given, name) >= 0, `${name} is negative`);
  return given as number;
}

/** One of 1 to `size`, renumbered from 0. */
export function vertexOf(given: unknown, size: number, name: string): number {
  const vertex = given as number;
  // The message is made only on demand, as millions of vertices come here.
  if (!(Number.isInteger(vertex) && vertex >= 1 && vertex <= size))
    demand(false, `${name} must name vertices from 1 to ${size}`);
  return vertex - 1;
}

export function vertexSet(given: unknown, size: number, name: string): number[] {
  const vertices = listOf(given, name).map((vertex: unknown): number => vertexOf(vertex, size, name));
  demand(new Set(vertices).size === vertices.length, `${name} repeats a vertex`);
  return vertices;
}

export function edgeOf(given: unknown, size: number, name: string): Edge {
  const ends = vertexSet(given, size, name);
  demand(ends.length === 2, `${name} must have two ends`);
  return [ends[0], ends[1]];
}

export function edgeList(given: unknown, size: number, name: string): Edge[] {
  return listOf(given, name).map((edge: unknown): Edge => edgeOf(edge, size, `an edge of ${name}`));
}
