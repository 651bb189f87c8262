/** Splits a large graph into windows of neighbouring vertices, differently each time, so that no border lasts. */
import type { Random } from "../../instance/random.js";
import { identity } from "../../matroid/basics/weight-sorter.js";
import { incidenceOf } from "../../tree/candidates/candidate-graph.js";
import type { AverageTree } from "./support.js";

/** Windows grow along the edges in use. An idle candidate may be a bridge to far away, and would scatter them. */
const LEAST_USAGE = 0.02;

/** Each vertex is in one window, and no window has more than `largest`. */
export function windowsOf(graph: AverageTree, largest: number, random: Random): Int32Array[] {
  const { vertexCount, tails, heads, usage } = graph;
  if (vertexCount <= largest) return [identity(vertexCount)];
  const { starts, items } = incidenceOf(graph);
  /** Vertex to the number of the latest search that may take it. */
  const openTo = new Int32Array(vertexCount);
  let searches = 0;
  const breadthFirst = (part: Int32Array, first: number): Int32Array => {
    const search = ++searches;
    for (let at = 0; at < part.length; at++) openTo[part[at]] = search;
    const order = new Int32Array(part.length);
    for (let head = 0, tail = 0, seed = first, unseen = 0; head < order.length; head++) {
      if (head === tail) {
        while (openTo[seed] !== search) seed = part[unseen++];
        openTo[seed] = 0;
        order[tail++] = seed;
      }
      const u = order[head];
      for (let at = starts[u]; at < starts[u + 1]; at++) {
        const v = tails[items[at]] ^ heads[items[at]] ^ u;
        if (openTo[v] !== search || usage[items[at]] < LEAST_USAGE) continue;
        openTo[v] = 0;
        order[tail++] = v;
      }
    }
    return order;
  };
  const split = (part: Int32Array): Int32Array[] => {
    if (part.length <= largest) return [part];
    // From a vertex on the rim, the search sweeps across the part.
    const rim = breadthFirst(part, part[random.below(part.length)])[part.length - 1 - random.below(part.length >> 3)];
    const order = breadthFirst(part, rim);
    const middle = Math.floor(part.length * (0.35 + 0.3 * random.next()));
    return split(order.subarray(0, middle)).concat(split(order.subarray(middle)));
  };
  return split(identity(vertexCount));
}
