/** Splits a subproblem on one edge. */
import type { BoundResult } from "../bound/index.js";
import { type Edge, type Instance, pairKey } from "../instance/instance.js";
import { candidateEdges, type UsedEdge } from "../tour/tour-costs.js";
import type { Subproblem } from "./frontier.js";

/** With more usable edges per city than this, pricing a few candidates is faster than iterating on them all. */
const MOST_LISTED_PER_CITY = 8;
/** An edge that nearly all or nearly none of the 1-trees hold would leave one child like its parent. */
const LEAST_DOUBT = 0.15;

export function edgeKey({ dimension, asymmetric }: Instance, [u, v]: Edge): number {
  return asymmetric ? u * dimension + v : pairKey(u, v, dimension);
}

/** The edges of `usable` at cities that have no others to choose from. */
function unavoidableEdges({ dimension, asymmetric }: Instance, usable: readonly Edge[]): Edge[] {
  const choices = new Int32Array(2 * dimension);
  const arrival = asymmetric ? dimension : 0;
  const needed = asymmetric ? 1 : 2;
  for (const [u, v] of usable) {
    choices[u]++;
    choices[arrival + v]++;
  }
  return usable.filter(([u, v]: Edge): boolean => choices[u] === needed || choices[arrival + v] === needed);
}

/** The subproblem as its own bound has narrowed it, ready to be bounded again or split. */
export function narrowed(instance: Instance, node: Omit<Subproblem, "warmStart">, result: BoundResult): Subproblem {
  const { penalties, cuts, candidates, root, method, survivors } = result;
  const listed =
    survivors && (node.only || survivors.length <= MOST_LISTED_PER_CITY * instance.dimension) ? survivors : node.only;
  const keyed = (edges: readonly Edge[]): [number, Edge][] =>
    edges.map((edge: Edge): [number, Edge] => [edgeKey(instance, edge), edge]);
  // Survivors hold the included edges and none of the excluded ones, so they replace the list of those.
  const replaced = listed !== undefined && listed === survivors;
  return {
    include: replaced
      ? [...new Map(keyed([...node.include, ...unavoidableEdges(instance, listed)])).values()]
      : node.include,
    exclude: replaced ? [] : node.exclude,
    only: listed,
    warmStart: { penalties, cuts, candidates, root, method },
    bound: Math.max(node.bound, result.bound),
    depth: node.depth,
  };
}

/** The child without the edge, and the child with it. */
export function children(node: Subproblem, edge: Edge): [Subproblem, Subproblem] {
  const depth = node.depth + 1;
  return [
    { ...node, depth, exclude: [...node.exclude, edge] },
    { ...node, depth, include: [...node.include, edge] },
  ];
}

/** The free edges that the result's 1-trees disagree about. */
export function doubtfulEdges(instance: Instance, node: Subproblem, result: BoundResult): UsedEdge[] {
  const settled = new Set(
    [...node.include, ...instance.fixedEdges].map((edge: Edge): number => edgeKey(instance, edge)),
  );
  return candidateEdges(instance, result.candidates).filter(
    ({ edge, usage }: UsedEdge): boolean =>
      Math.min(usage, 1 - usage) >= LEAST_DOUBT && !settled.has(edgeKey(instance, edge)),
  );
}
