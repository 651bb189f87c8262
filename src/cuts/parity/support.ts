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

/** Its edges and their forest, which are enough to measure a cut. The frame `average` must be open. */
export function openEdges(
  arena: Arena,
  vertices: Int32Array,
): Record<"nodeCount" | "edgeCount" | "chordCount", number> {
  arena.open(nodes, { vertices });
  const sizes = { nodeCount: vertices.length, edgeCount: arena.kernels.enterWindow() };
  arena.open(support, sizes);
  return { ...sizes, chordCount: arena.kernels.spanSupport() };
}

/** The same with the edges' vectors, whose memory is quadratic in the window's size. */
export function openSupport(arena: Arena, vertices: Int32Array): Support {
  const { chordCount, ...sizes } = openEdges(arena, vertices);
  const { wordCount } = arena.open(basis, { ...sizes, chordCount });
  return { ...sizes, wordCount, seriesCount: arena.kernels.assignVectors() };
}
