import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";

/** From city 0, the start of the path, or the depot, which then recurs once for each salesman. */
export function walkTour({ size, toForm, fromForm, form }: Model, tree: EdgeBuffer): number[] {
  const bothNeighbours = new Int32Array(size);
  const first = fromForm[form.depots[0] ?? 0];
  let next = -1;
  for (let edge = 0; edge < tree.count; edge++) {
    const [u, v] = [tree.tails[edge], tree.heads[edge]];
    bothNeighbours[u] ^= v;
    bothNeighbours[v] ^= u;
    if (u === first || v === first) next = u ^ v ^ first;
  }
  const cycle = new Int32Array(size);
  for (let vertex = first, step = 0; step < size; step++) {
    cycle[step] = toForm[vertex];
    [vertex, next] = [next, bothNeighbours[next] ^ vertex];
  }
  return form.tourOf(cycle);
}
