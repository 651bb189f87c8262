/** The edges whose reduced cost may be below a limit, found by pricing's scan and not by a look at all pairs. */
import type { Edge } from "../instance/instance.js";
import { openPenaltiesOf, openVertices, type PricingScope, scannerFor } from "../tree/pricing/pricing.js";
import type { Certified } from "./exact-pricer.js";

const WIDTH = 24;
/** Vertices in one scan, which limits its memory. */
const BATCH = 1024;

/** In the form's vertices, each once, by their lower and then their higher end. Undefined if all pairs are about as few. */
export function nearEdges(scope: PricingScope, { weights, priced }: Certified, limit: number): Edge[] | undefined {
  const { model, restrictions, root } = scope;
  const { size, toForm } = model;
  // The scan of points does not lower costs, and so might find a reduced cost higher than it is.
  if (limit === Infinity || model.lowersCosts) return undefined;
  const keys: number[] = [];
  const add = (u: number, v: number): void => {
    if (u !== v) keys.push(Math.min(toForm[u], toForm[v]) * size + Math.max(toForm[u], toForm[v]));
  };
  for (const [u, v] of restrictions.forced) add(u, v);
  for (let v = 0; v < size; v++) add(root, v);
  const openPenalties = openPenaltiesOf(scope, weights);
  const task = { ...priced.dendrogram, weights, blocked: restrictions.blocked, openPenalties, width: WIDTH };
  const scanner = scannerFor(scope, { ...task, reach: Math.max(0, limit) });
  const open = openVertices(openPenalties);
  const full: number[] = [];
  for (let start = 0; start < open.length; start += BATCH) {
    const { neighbours } = scanner.scan(open.subarray(start, start + BATCH));
    for (let first = 0, index = start; first < neighbours.length; first += WIDTH, index++) {
      if (neighbours[first + WIDTH - 1] >= 0) full.push(open[index]);
      else for (let slot = first; neighbours[slot] >= 0; slot++) add(open[index], neighbours[slot]);
    }
  }
  if (2 * full.length > size) return undefined;
  // A vertex with room to spare has listed all of its edges.
  for (const [index, u] of full.entries()) for (let other = 0; other < index; other++) add(u, full[other]);
  const edges: Edge[] = [];
  let last = -1;
  for (const key of Float64Array.from(keys).sort()) {
    if (key !== last) edges.push([Math.floor(key / size), key % size]);
    last = key;
  }
  return edges;
}
