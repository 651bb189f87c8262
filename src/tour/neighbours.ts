/** The edges that moves may add: for each vertex, the few that a bound's 1-trees used most, and then the lightest. */

import type { Candidates, Work } from "../bound/index.js";
import { FINE } from "../kernels/tours/weights.js";
import type { WeightedGraph } from "./problem.js";

const [HOPS, MOST_AROUND] = [3, 200];

/** Vertex to the others that are a few of the edges away. */
function surroundingsIn(size: number, { ends }: Candidates): (u: number) => number[] {
  const lists = Array.from({ length: size }, (): number[] => []);
  for (let at = 0; at < ends.length; at++) lists[ends[at]].push(ends[at ^ 1]);
  const seenFrom = new Int32Array(size).fill(-1);
  return (u) => {
    const found = [u];
    seenFrom[u] = u;
    for (let hop = 0, at = 0; hop < HOPS; hop++)
      for (const end = found.length; at < end && found.length < MOST_AROUND; at++)
        for (const v of lists[found[at]]) {
          if (seenFrom[v] !== u) found.push(v);
          seenFrom[v] = u;
        }
    return found.slice(1);
  };
}

/**
 * The `width` lightest free edges at each vertex, of which the lighter have the higher usages. Among points they lie near
 * a bound's candidates; without those, it looks at all pairs.
 */
export function* lightestEdges(graph: WeightedGraph, width: number, near?: Candidates): Work<Candidates> {
  const { size, fixed } = graph;
  const [ends, usage]: number[][] = [[], []];
  const surroundings = near && surroundingsIn(size, near);
  for (let u = 0; u < size; u++) {
    yield;
    const lightest: { v: number; weight: number }[] = [];
    let limit = FINE / 2;
    const around = surroundings?.(u);
    for (let step = 0; step < (around?.length ?? size - 1); step++) {
      // Each vertex starts from its own number, so that ties do not make a few vertices everyone's neighbour.
      const v = around?.[step] ?? (u + 1 + step) % size;
      const weight = graph.weight(u, v);
      if (!(weight < limit) || fixed[2 * u] === v || fixed[2 * u + 1] === v) continue;
      lightest.splice(lightest.findLastIndex((other) => other.weight <= weight) + 1, 0, { v, weight });
      if (lightest.length > width) lightest.pop();
      if (lightest.length === width) limit = lightest[width - 1].weight;
    }
    for (const [rank, { v }] of lightest.entries()) {
      ends.push(u, v);
      usage.push(1 / (2 + rank));
    }
  }
  return { ends: Int32Array.from(ends), usage: Float64Array.from(usage) };
}

export class Neighbours {
  /** Vertex v has `width` slots from v * width. An empty one holds -1, and so do those after it. */
  readonly vertices: Int32Array;
  readonly weights: Float64Array;

  /** The first guide's usages count, and the others fill what room is left. */
  constructor(
    problem: WeightedGraph,
    guides: readonly Candidates[],
    readonly width: number,
  ) {
    this.vertices = new Int32Array(problem.size * width).fill(-1);
    this.weights = new Float64Array(problem.size * width);
    const merits = new Float32Array(problem.size * width);
    for (const [index, { ends, usage }] of guides.entries()) {
      for (let edge = 0; edge < usage.length; edge++) {
        const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
        if (u === v || problem.fixed[2 * u] === v || problem.fixed[2 * u + 1] === v) continue;
        const [merit, weight] = [Math.fround(usage[edge] - 2 * index), problem.weight(u, v)];
        this.insert(merits, u, v, merit, weight);
        this.insert(merits, v, u, merit, weight);
      }
    }
  }

  private insert(merits: Float32Array, owner: number, vertex: number, merit: number, weight: number): void {
    const { vertices, weights, width } = this;
    const [first, end] = [owner * width, (owner + 1) * width];
    let slot = first;
    for (; slot < end && vertices[slot] >= 0; slot++) {
      if (vertices[slot] === vertex) return;
      if (merit > merits[slot] || (merit === merits[slot] && weight < weights[slot])) break;
    }
    if (slot === end) return;
    for (let at = end - 1; at > slot; at--) {
      vertices[at] = vertices[at - 1];
      weights[at] = weights[at - 1];
      merits[at] = merits[at - 1];
    }
    vertices[slot] = vertex;
    weights[slot] = weight;
    merits[slot] = merit;
  }
}
