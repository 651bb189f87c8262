/** Counts on classes of edges and on the degrees of vertices. The edges at each such vertex become one more class. */
import { MatroidError } from "../errors.js";
import { type Count, classCountOf, classesOf, isClass, type Problem } from "../problem.js";
import { type ClassCounts, type CountedBase, type InfeasibleClass, solveCounts } from "../solve.js";

export interface DegreeProblem<Vertex> extends Problem {
  readonly ends: (edge: number) => readonly Vertex[];
  /** How messages name a vertex and a class. */
  readonly nameVertex: (vertex: Vertex) => string;
  readonly nameClass: (index: number) => string;
}

/** `counts`, `k1` and `k2` are those of the problem's own classes. `degrees` is in the order of the vertices given. */
export type DegreeResult =
  | (Omit<CountedBase, "shifts" | "trace"> & { degrees: number[] })
  | (Omit<InfeasibleClass, "faultyClass"> & { faultyClass?: number });

export function baseWithDegrees<Vertex>(
  problem: DegreeProblem<Vertex>,
  counts: ClassCounts,
  degrees: readonly (readonly [Vertex, Count])[],
): DegreeResult {
  const { matroid, weights, ends, nameVertex, nameClass } = problem;
  const own = classesOf(problem);
  const first = Object.keys(counts).reduce((count, key) => Math.max(count, Number(key) + 1 || 0), classCountOf(own));
  if (!isClass(first + degrees.length - 1)) throw new MatroidError("there are over 65,535 classes and degrees");
  const classAt = new Map(degrees.map(([vertex], at) => [vertex, first + at]));
  const classes = own.map((index, edge) => {
    const held = classAt.size > 0 ? [...new Set(ends(edge))].filter((end) => classAt.has(end)) : [];
    if (held.length > 1)
      throw new MatroidError(
        `an edge joins ${held.map(nameVertex).join(" and ")}, so only one of them can have a degree: their edges would be classes that overlap`,
      );
    if (held.length > 0 && counts[index] !== undefined)
      throw new MatroidError(
        `an edge at ${nameVertex(held[0])} is in class ${nameClass(index)}, so only one of the two can have a count: they overlap`,
      );
    return classAt.get(held[0]) ?? index;
  });
  const vertexOf = (index: number): string => nameVertex(degrees[index - first][0]);
  const result = solveCounts(
    { matroid, weights, classes },
    { ...counts, ...Object.fromEntries(degrees.map(([, count], at) => [first + at, count])) },
    {
      count: (index) => (index < first ? `the count of class ${nameClass(index)}` : `the degree of ${vertexOf(index)}`),
      members: (index) => (index < first ? `elements of class ${nameClass(index)}` : `edges at ${vertexOf(index)}`),
    },
  );
  if (!result.feasible) return result.faultyClass < first ? result : { feasible: false, reason: result.reason };
  const { elements, weight, steps } = result;
  const reached: number[] = Array(first).fill(0);
  for (const edge of elements) reached[own[edge]]++;
  const [, k1, k2] = reached;
  return { feasible: true, elements, weight, k1, k2, steps, counts: reached, degrees: result.counts.slice(first) };
}
