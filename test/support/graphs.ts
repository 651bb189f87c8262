import { fromMatrix, fromPoints } from "../../src/index.js";
import { Arena } from "../../src/kernels/arena.js";
import { CandidateGraph } from "../../src/tree/candidates/candidate-graph.js";
import { EdgeBuffer } from "../../src/tree/edge-buffer.js";
import { Model } from "../../src/tree/model.js";
import { Restrictions } from "../../src/tree/restrictions.js";
import { range } from "./enumerate.js";

/** A candidate graph from [u, v, usage]. */
export function graphOf(size, edges) {
  const model = new Model(fromMatrix(range(size).map(() => Array(size).fill(1))));
  const offered = new EdgeBuffer(0);
  for (const edge of edges) offered.add(...edge);
  const restrictions = new Restrictions(model, [], []);
  const graph = new CandidateGraph({ model, root: 0, restrictions, arena: new Arena() }, [], offered);
  return Object.assign(graph, { weights: graph.usage.map((share) => -share) });
}

const triangle = (a, b, c) => [
  [a, b, 0.5],
  [b, c, 0.5],
  [a, c, 0.5],
];
export const PRISM = [
  ...triangle(0, 1, 2),
  ...triangle(3, 4, 5),
  [0, 3, 1],
  [1, 4, 1],
  [2, 6, 1],
  [6, 7, 1],
  [7, 5, 1],
];
/** The prism with two corners split in two: it keeps every blossom, but not every comb. */
export const SPLIT_PRISM = [
  [0, 1, 0.5],
  [6, 2, 0.5],
  [1, 2, 0.5],
  [0, 6, 1],
  [3, 4, 0.5],
  [7, 5, 0.5],
  [4, 5, 0.5],
  [3, 7, 1],
  [0, 7, 0.5],
  [6, 3, 0.5],
  [1, 4, 1],
  [2, 5, 1],
];

/** Cities along a triangle's sides and spokes leave a gap that takes branching, even under parity cuts. */
export function spokedTriangle() {
  const corners = range(3).map((at) => [Math.cos, Math.sin].map((axis) => 1e5 * axis((at * 2 * Math.PI) / 3)));
  const along = (from, to, share) => from.map((start, axis) => start + (to[axis] - start) * share);
  return fromPoints([
    [0, 0],
    ...corners.flatMap((corner, at) => [
      ...range(12).map((step) => along(corner, corners[(at + 1) % 3], step / 12)),
      ...range(5).map((step) => along([0, 0], corner, (step + 1) / 8)),
    ]),
  ]);
}
