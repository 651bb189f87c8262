/** Edges and tours of the model, in the instance's own cities. */
import type { Edge } from "../instance/instance.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";

/** Undefined for the edge between the two vertices of one city of an asymmetric instance. */
export function cityEdge({ toForm, form, instance }: Model, u: number, v: number): Edge | undefined {
  const [low, high] = [Math.min(toForm[u], toForm[v]), Math.max(toForm[u], toForm[v])];
  return instance.asymmetric && high === low + instance.dimension ? undefined : [form.cityOf[low], form.cityOf[high]];
}

/** From city 0, or from the depot, which then recurs once for each salesman. */
export function walkTour({ size, toForm, fromForm, form, instance }: Model, tree: EdgeBuffer): number[] {
  const bothNeighbours = new Int32Array(size);
  const first = fromForm[instance.asymmetric ? instance.dimension : (form.depots[0] ?? 0)];
  let next = -1;
  for (let edge = 0; edge < tree.count; edge++) {
    const [u, v] = [tree.tails[edge], tree.heads[edge]];
    bothNeighbours[u] ^= v;
    bothNeighbours[v] ^= u;
    if (u === first || v === first) next = u ^ v ^ first;
  }
  // An asymmetric tour arrives at a city and then leaves it.
  if (instance.asymmetric) next = fromForm[0];
  const tour: number[] = [];
  for (let vertex = first, step = 0; step < size; step++) {
    if (!instance.asymmetric || step % 2 === 0) tour.push(form.cityOf[toForm[vertex]]);
    [vertex, next] = [next, bothNeighbours[next] ^ vertex];
  }
  return tour;
}
