/** A cycle to start from: take the edges that a bound's 1-trees used most while they form paths, and join the paths. */
import type { Candidates } from "../bound/index.js";
import type { Random } from "../instance/random.js";
import { DisjointSets } from "../matroid/basics/disjoint-sets.js";
import { risingOrder } from "../matroid/basics/weight-sorter.js";
import type { TourProblem } from "./problem.js";

/** Joining the paths looks at about this many pairs in all, and at least so many on each side of an end. */
const MOST_PAIRS = 1_000_000;
const NARROWEST_LOOK = 3;
const CURVE_BITS = 16;

/** Vertex v is joined to links[2 v] and links[2 v + 1], where those are not -1. */
function takeEdges(problem: TourProblem, { ends, usage }: Candidates, noise: number, random: Random): Int32Array {
  const links = problem.fixed.slice();
  const paths = new DisjointSets(problem.size);
  for (let at = 0; at < links.length; at++) if (links[at] >= 0) paths.union(at >> 1, links[at]);
  // Before the first iteration there are no usages, and the weights decide.
  const keys = usage.map((share: number, edge: number): number =>
    share > 0
      ? -share * (1 + noise * random.next())
      : Math.max(0, problem.plainWeight(ends[2 * edge], ends[2 * edge + 1])),
  );
  const order = risingOrder(keys);
  for (let index = 0; index < order.length; index++) {
    const u = ends[2 * order[index]];
    const v = ends[2 * order[index] + 1];
    if (links[2 * u + 1] >= 0 || links[2 * v + 1] >= 0 || !paths.union(u, v)) continue;
    links[2 * u + +(links[2 * u] >= 0)] = v;
    links[2 * v + +(links[2 * v] >= 0)] = u;
  }
  return links;
}

/** The vertices' ranks along a curve that fills their box, by interleaving the bits of their coordinates. */
function alongCurve(vertices: Int32Array, positions: Float64Array | undefined): Int32Array {
  if (!positions) return vertices;
  const [low, high] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  for (let at = 0; at < positions.length; at++) {
    low[at % 3] = Math.min(low[at % 3], positions[at]);
    high[at % 3] = Math.max(high[at % 3], positions[at]);
  }
  const scale = (2 ** CURVE_BITS - 1) / (Math.max(high[0] - low[0], high[1] - low[1], high[2] - low[2]) || 1);
  const keys = new Float64Array(vertices.length);
  for (let index = 0; index < keys.length; index++) {
    const at = 3 * vertices[index];
    const [x, y, z] = [
      (positions[at] - low[0]) * scale,
      (positions[at + 1] - low[1]) * scale,
      (positions[at + 2] - low[2]) * scale,
    ];
    for (let bit = CURVE_BITS - 1; bit >= 0; bit--)
      keys[index] = 8 * keys[index] + 4 * ((z >> bit) & 1) + 2 * ((y >> bit) & 1) + ((x >> bit) & 1);
  }
  return risingOrder(keys).map((index: number): number => vertices[index]);
}

/** `noise` is the share by which usages are raised at random, at most. */
export function firstCycle(problem: TourProblem, guide: Candidates, noise: number, random: Random): Int32Array {
  const { size } = problem;
  const links = takeEdges(problem, guide, noise, random);
  const vertices = new Int32Array(size).map((_: number, vertex: number): number => vertex);
  const ends = alongCurve(
    vertices.filter((vertex: number): boolean => links[2 * vertex + 1] < 0),
    problem.form.geometry?.positions,
  );
  const look = Math.max(NARROWEST_LOOK, MOST_PAIRS / ends.length);
  // Only an end of the other half can be joined, so both kinds must be near each other in the list.
  if (problem.form.doubled && ends.length > 2 * look) ends.sort((u, v) => (u % (size / 2)) - (v % (size / 2)));
  // The ends that are still loose, as a list in both directions. An end that is taken out keeps its two pointers.
  const beside = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
  for (let index = 1; index < ends.length; index++) {
    beside[0][ends[index]] = ends[index - 1];
    beside[1][ends[index - 1]] = ends[index];
  }
  const takeOut = (end: number): void => {
    if (beside[0][end] >= 0) beside[1][beside[0][end]] = beside[1][end];
    if (beside[1][end] >= 0) beside[0][beside[1][end]] = beside[0][end];
  };
  const nearestLoose = (from: number): number => {
    let [best, bestWeight] = [-1, Infinity];
    for (const onward of beside) {
      for (let end = onward[from], seen = 0; end >= 0 && seen < look; end = onward[end], seen++) {
        const weight = problem.plainWeight(from, end);
        if (weight >= bestWeight) continue;
        best = end;
        bestWeight = weight;
      }
    }
    return best;
  };
  const cycle = new Int32Array(size);
  for (let at = 0, vertex = ends[0] ?? 0, previous = -1; at < size; at++) {
    cycle[at] = vertex;
    if (links[2 * vertex + 1] < 0) takeOut(vertex);
    const onward = links[2 * vertex] === previous ? links[2 * vertex + 1] : links[2 * vertex];
    previous = onward < 0 ? -1 : vertex;
    vertex = onward < 0 ? nearestLoose(vertex) : onward;
  }
  return cycle;
}
