/**
 * Tours in an order, by dynamic programming over the sets of visited stops. After each stop, only the `width` lightest
 * sets go on. The weights are reduced by each stop's cheapest ways in and out, so that a set which has put off the
 * costly stops does not look light.
 */

import type { Candidates, Work } from "../bound/index.js";
import type { Order } from "../instance/conditions/order.js";
import { scramble } from "../instance/random.js";
import { FINE } from "../kernels/tours/weights.js";
import type { TourProblem } from "./problem.js";

/** The last step of a path from the origin. */
interface Way {
  readonly stop: number;
  readonly weight: number;
  readonly before: Way | undefined;
}

interface VisitedSet {
  readonly hash: number;
  readonly visited: Int32Array;
  /** The stops that may come next. */
  readonly open: readonly number[];
  readonly ways: readonly Way[];
}

/** A set of the next layer, before it is known to stay. */
interface Offer {
  readonly from: VisitedSet;
  readonly ways: Way[];
  least: number;
}

const HASH_RANGE = 2 ** 52;
const SETS_PER_PAUSE = 32;

function* reducedWeights(problem: TourProblem): Work<Float64Array[]> {
  const count = problem.size / 2;
  const rows: Float64Array[] = [];
  const leastInto = new Float64Array(count).fill(FINE);
  for (let from = 0; from < count; from++) {
    yield;
    const row = leastInto.map((_, to) => (from === to ? FINE : problem.plainWeight(from, count + to)));
    const least = row.reduce((a, b) => Math.min(a, b));
    for (let to = 0; to < count; to++) {
      if (row[to] < FINE) row[to] -= least;
      leastInto[to] = Math.min(leastInto[to], row[to]);
    }
    rows.push(row);
  }
  for (const row of rows) for (let to = 0; to < count; to++) if (row[to] < FINE) row[to] -= leastInto[to];
  return rows;
}

/** A cycle of the doubled form. An arc is the lighter, the more the guide has used it. */
export function* beamCycle(
  problem: TourProblem,
  order: Order,
  { width, guide }: { width: number; guide?: Candidates },
): Work<Int32Array> {
  const { origin, successors, predecessors } = order;
  const count = successors.length;
  const weights = yield* reducedWeights(problem);
  for (const [edge, share] of guide?.usage.entries() ?? []) {
    const [from, to] = guide?.ends.slice(2 * edge, 2 * edge + 2).sort() ?? [];
    if (weights[from][to - count] < FINE) weights[from][to - count] *= 1 - Math.sqrt(share);
  }
  const hashes = successors.map(
    (_, stop) => (scramble(2 * stop + 1) >>> 12) * 2 ** 32 + (scramble(2 * stop + 2) >>> 0),
  );
  const wayTo = ({ ways }: VisitedSet, stop: number): Way => {
    let best = ways[0];
    for (const way of ways)
      if (way.weight + weights[way.stop][stop] < best.weight + weights[best.stop][stop]) best = way;
    return { stop, weight: best.weight + weights[best.stop][stop], before: best };
  };
  const accept = ([hash, { from, ways }]: [number, Offer]): VisitedSet => {
    const [{ stop }, visited] = [ways[0], from.visited.slice()];
    visited[stop >> 5] |= 1 << stop;
    const freed = successors[stop].filter((later) =>
      predecessors[later].every((each) => (visited[each >> 5] >> each) & 1),
    );
    return { hash, visited, ways, open: from.open.filter((other) => other !== stop).concat(freed) };
  };
  const open = [...successors.keys()].filter((stop) => stop !== origin && predecessors[stop].length === 0);
  let layer: VisitedSet[] = [
    {
      hash: 0,
      visited: new Int32Array((count + 31) >> 5),
      open,
      ways: [{ stop: origin, weight: 0, before: undefined }],
    },
  ];
  for (let step = 1; step < count; step++) {
    const offers = new Map<number, Offer>();
    for (const [index, from] of layer.entries()) {
      if (index % SETS_PER_PAUSE === 0) yield;
      for (const stop of from.open) {
        const [hash, way] = [(from.hash + hashes[stop]) % HASH_RANGE, wayTo(from, stop)];
        const offer = offers.get(hash) ?? { from, ways: [], least: Infinity };
        if (offer.ways.push(way) === 1) offers.set(hash, offer);
        offer.least = Math.min(offer.least, way.weight);
      }
    }
    const kept =
      offers.size <= width ? [...offers] : [...offers].sort((a, b) => a[1].least - b[1].least).slice(0, width);
    layer = kept.map(accept);
  }
  const cycle: number[] = [];
  for (let way = wayTo(layer[0], origin).before; way; way = way.before) cycle.push(way.stop, count + way.stop);
  return Int32Array.from(cycle);
}
