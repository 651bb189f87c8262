/** TSPLIB's EDGE_DATA_SECTION: the edges that a tour may use. */

import { InputError, withPlace } from "../../instance/errors.js";
import { cityOfId, cost, type Instance } from "../../instance/instance.js";
import { EdgeCollector } from "../graphs/edge-collector.js";
import type { ReadOptions } from "../read-options.js";
import { checkPoints } from "../sense.js";
import type { Section } from "./scan.js";

/** An edge list is pairs up to a -1. An adjacency list is a vertex, its neighbours and a -1, again and again. */
function* pairsOf(ids: Float64Array, format: string): Generator<number[]> {
  let at = 0;
  while (at < ids.length && ids[at] !== -1) {
    const first = ids[at++];
    if (format === "EDGE_LIST") yield [first, ids[at] ?? -1];
    else for (; at < ids.length && ids[at] !== -1; at++) yield [first, ids[at]];
    at++;
  }
  if (ids.subarray(at).some((id: number): boolean => id !== -1))
    throw new InputError("count", "more ids follow the -1 that ends EDGE_DATA_SECTION");
}

function* triplesOf({ numbers, rowWidths, rowLines }: Section): Generator<number[]> {
  for (const [row, width] of rowWidths.view().entries()) {
    if (row === rowWidths.length - 1 && numbers.items[3 * row] === -1) return;
    if (width !== 3)
      throw new InputError("count", `two ids and a cost expected, ${width} numbers found`, {
        line: rowLines.items[row],
      });
    yield [...numbers.items.subarray(3 * row, 3 * row + 3)];
  }
}

/** `costs` gives the edges their costs. If it is only a count of cities, each edge costs 1, or has its own as the third of its row. */
export function edgeDataInstance(
  section: Section,
  format: string,
  costs: Instance | number | undefined,
  hasOwnCosts: boolean,
  options: ReadOptions,
): Instance {
  if (costs === undefined) throw new InputError("syntax", "the file has no DIMENSION");
  const costed = typeof costs === "number" ? undefined : costs;
  const edges = new EdgeCollector({ ...options, metric: costed ? undefined : options.metric });
  const ids = costed?.ids ?? Array.from({ length: costs as number }, (_: unknown, city: number): number => city + 1);
  return withPlace({ line: section.line }, (): Instance => {
    if (costed) checkPoints(costed);
    for (const id of ids) edges.addVertex(String(id));
    for (const [from, to, own = 1] of hasOwnCosts ? triplesOf(section) : pairsOf(section.numbers.view(), format)) {
      const [u, v] = [from, to].map((id: number): number => cityOfId(ids, id, "EDGE_DATA_SECTION"));
      edges.addEdge(String(from), String(to), costed ? cost(costed, u, v) : own);
    }
    return edges.instance({
      from: `EDGE_DATA_SECTION${costed || hasOwnCosts ? "" : ", at a cost of 1 each"}`,
      directed: costed?.asymmetric ?? false,
      warnings: costed?.warnings.map((text) => ({ text, advice: costed.advice ?? [] })),
    });
  });
}
