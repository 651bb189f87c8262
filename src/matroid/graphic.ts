/** The matroids of a multigraph: its forests, and its 1-trees. An edge's position in the list is its element. */
import { DisjointSets } from "./disjoint-sets.js";
import { MatroidError } from "./errors.js";
import { type EdgeList, GraphExchanges, NO_ROOT } from "./graph-exchanges.js";
import type { ExchangeSearch, Matroid } from "./matroid.js";

type VertexPairs = readonly (readonly [number, number])[];

function checkVertex(vertex: number, vertexCount: number): number {
  if (Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount) return vertex;
  throw new MatroidError(`there is no vertex ${vertex}; the vertices are 0 to ${vertexCount - 1}`);
}

function matroidOfGraph(vertexCount: number, edges: VertexPairs, root: number): Matroid {
  if (!Number.isInteger(vertexCount) || vertexCount < 0) {
    throw new MatroidError(`the number of vertices must be a whole number from 0, not ${vertexCount}`);
  }
  const end = (side: number): Int32Array =>
    Int32Array.from(edges, (edge: readonly number[]): number => checkVertex(edge[side], vertexCount));
  const graph: EdgeList = { vertexCount, tails: end(0), heads: end(1) };
  const { tails, heads } = graph;
  if (tails.some((tail: number, edge: number): boolean => tail === root && heads[edge] === root)) {
    throw new MatroidError(`the root ${root} has a loop, which no 1-tree can use; remove it`);
  }
  const greedy = (order: ArrayLike<number>): number[] => {
    const components = new DisjointSets(vertexCount);
    const taken: number[] = [];
    let rootDegree = 0;
    for (let index = 0; index < order.length; index++) {
      const edge = order[index];
      const atRoot = tails[edge] === root || heads[edge] === root;
      if (atRoot ? rootDegree++ < 2 : components.union(tails[edge], heads[edge])) taken.push(edge);
    }
    return taken;
  };
  return {
    size: edges.length,
    greedy,
    isIndependent: (elements: readonly number[]): boolean => greedy(elements).length === elements.length,
    exchangeSearch: (): ExchangeSearch => new GraphExchanges(graph, root),
  };
}

/** Bases are spanning forests. Parallel edges and loops are allowed. */
export function graphicMatroid(vertexCount: number, edges: VertexPairs): Matroid {
  return matroidOfGraph(vertexCount, edges, NO_ROOT);
}

/** Bases are a spanning forest of all vertices but the root, plus two edges at the root. */
export function oneTreeMatroid(vertexCount: number, edges: VertexPairs, root: number): Matroid {
  return matroidOfGraph(vertexCount, edges, checkVertex(root, vertexCount));
}
