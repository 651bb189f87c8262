/** Gives the kernels the average 1-tree inside one window. kernels/cuts/window.ts says what they make of it. */
import type { Arena } from "../../kernels/arena.js";
import { basis, nodes, support } from "../../kernels/cuts/frames.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";

/** What separation reads of the candidates. */
export type AverageTree = Pick<CandidateGraph, "vertexCount" | "tails" | "heads" | "usage"> & {
  readonly weights: Float64Array;
};

/** Its nodes without the outside, its edges, their series, and the 32-bit words in the vector of one. */
export type Support = Readonly<Record<"nodeCount" | "edgeCount" | "seriesCount" | "wordCount", number>>;

/** The frame `average` must be open. */
export function openSupport(arena: Arena, vertices: Int32Array): Support {
  arena.open(nodes, { vertices });
  const sizes = { nodeCount: vertices.length, edgeCount: arena.kernels.enterWindow() };
  arena.open(support, sizes);
  const { wordCount } = arena.open(basis, { ...sizes, chordCount: arena.kernels.spanSupport() });
  return { ...sizes, wordCount, seriesCount: arena.kernels.assignVectors() };
}
