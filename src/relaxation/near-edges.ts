/**
 * The edges whose reduced cost may be below a limit, found by pricing's scan and not by a look at all pairs. A vertex with
 * room to spare in its slots has listed all of its edges. The others are scanned again with more slots, until they are so
 * few that their pairs are quicker to go through.
 */
import { EdgeBuffer, type Edges } from "../tree/edge-buffer.js";
import { openPenaltiesOf, openVertices, type PricingScope, scannerFor } from "../tree/pricing/pricing.js";
import type { Certified } from "./exact-pricer.js";
import { edgePrices } from "./reduced-costs.js";

export interface ListedScope extends PricingScope {
  /** All usable edges, if they are listed. */
  readonly only: Edges | undefined;
}

const [FIRST_WIDTH, WIDENING] = [24, 4];
/** In one scan, which limits its memory. */
const SLOTS = 1 << 15;

/** Adds the edges of the vertices that have room to spare, and returns the others. Undefined once there are over `most`. */
function scanSparse(
  scope: PricingScope,
  { weights, priced }: Certified,
  reach: number,
  most: number,
  found: EdgeBuffer,
): Int32Array | undefined {
  const openPenalties = openPenaltiesOf(scope, weights);
  let crowded = openVertices(openPenalties);
  // The scan of points does not lower costs, and so might find a reduced cost higher than it is.
  if (reach === Infinity || scope.model.lowersCosts) return crowded;
  const task = { ...priced.dendrogram, weights, blocked: scope.restrictions.blocked, openPenalties, reach };
  for (let width = FIRST_WIDTH; crowded.length > Math.max(2 * width, (width * width) / 16); width *= WIDENING) {
    const [scanner, batch, full] = [scannerFor(scope, { ...task, width }), Math.ceil(SLOTS / width), [] as number[]];
    for (let start = 0; start < crowded.length; start += batch) {
      const { neighbours } = scanner.scan(crowded.subarray(start, start + batch));
      for (let first = 0, index = start; first < neighbours.length; first += width, index++) {
        if (neighbours[first + width - 1] >= 0) full.push(crowded[index]);
        else for (let slot = first; neighbours[slot] >= 0; slot++) found.add(crowded[index], neighbours[slot], 0);
      }
      // Each edge is seen from both ends.
      if (found.count + width * full.length > 2 * most) return undefined;
    }
    crowded = Int32Array.from(full);
  }
  return crowded;
}

/** In the model's numbers, and some twice. It may be undefined if there are over `most`, and is for twice as many. */
export function nearEdges(scope: ListedScope, certified: Certified, limit: number, most: number): Edges | undefined {
  const { model, restrictions, root, only } = scope;
  const found = new EdgeBuffer(2 * model.size);
  if (only) found.append(only);
  const crowded = only ? [] : scanSparse(scope, certified, Math.max(0, limit), most, found);
  if (!crowded) return undefined;
  const { reducedCost } = edgePrices(scope, certified, limit);
  for (const [index, u] of crowded.entries()) {
    for (let other = 0; other < index; other++)
      if (reducedCost(u, crowded[other]) < limit) found.add(u, crowded[other], 0);
    if (found.count > 2 * most) return undefined;
  }
  for (const [u, v] of restrictions.forced) found.add(u, v, 0);
  for (let v = 0; !only && v < model.size; v++) if (reducedCost(root, v) < limit) found.add(root, v, 0);
  return found;
}
