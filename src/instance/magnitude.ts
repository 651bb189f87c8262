/** How large an instance's costs are, and how large those are that a short tour may use. */
import type { Instance } from "./instance.js";
import { type Geometry, greatestCost } from "./metric.js";
import { forEachArc, type SparseCosts } from "./sparse.js";

export interface Magnitudes {
  /** No finite cost is greater in magnitude. */
  readonly greatest: number;
  /** The same without costs, such as 1e12 for "unreachable", that lie far above all that a tour seems to need. */
  readonly relevant: number;
  /** No cost is below minus this. */
  readonly negative: number;
  /** Some edge may be forbidden. */
  readonly forbids: boolean;
}

/** Costs count as relevant up to this multiple of the greatest one that is needed. */
const HEADROOM = 512;

/** The heaviest edge of a lightest spanning forest, by Prim's method. Directions are ignored. */
function bottleneck(matrix: Float64Array, size: number, asymmetric: boolean): number {
  const distances = new Float64Array(size).fill(Infinity);
  const joined = new Uint8Array(size);
  let heaviest = 0;
  for (let u = 0; u >= 0; ) {
    joined[u] = 1;
    if (distances[u] < Infinity) heaviest = Math.max(heaviest, distances[u]);
    let nearest = -1;
    for (let v = 0; v < size; v++) {
      if (joined[v]) continue;
      distances[v] = Math.min(distances[v], matrix[u * size + v], asymmetric ? matrix[v * size + u] : Infinity);
      if (nearest < 0 || distances[v] < distances[nearest]) nearest = v;
    }
    u = nearest;
  }
  return heaviest;
}

function matrixMagnitudes(matrix: Float64Array, size: number, asymmetric: boolean): Magnitudes {
  let greatest = 0;
  let negative = 0;
  let leastPositive = Infinity;
  let needed = 0;
  let forbids = false;
  for (let u = 0; u < size; u++) {
    let least = Infinity;
    let second = Infinity;
    for (let v = 0; v < size; v++) {
      const cost = matrix[u * size + v];
      if (cost === Infinity) forbids = true;
      if (v === u || cost === Infinity) continue;
      if (cost > greatest) greatest = cost;
      if (-cost > negative) negative = -cost;
      if (cost > 0 && cost < leastPositive) leastPositive = cost;
      if (cost >= second) continue;
      second = Math.max(least, cost);
      least = Math.min(least, cost);
    }
    const unavoidable = asymmetric ? least : second;
    if (unavoidable < Infinity) needed = Math.max(needed, unavoidable);
  }
  greatest = Math.max(greatest, negative);
  needed = Math.max(needed, negative, Math.min(leastPositive, greatest));
  if (HEADROOM * needed < greatest) needed = Math.max(needed, bottleneck(matrix, size, asymmetric));
  return { greatest, negative, forbids, relevant: Math.min(greatest, HEADROOM * needed) };
}

/** Every city is left by some arc. If a costlier one turns out to matter, the bound makes room for it then. */
function sparseMagnitudes(sparse: SparseCosts): Magnitudes {
  const cheapest = new Float64Array(sparse.starts.length).fill(Infinity);
  let [greatest, negative, leastPositive] = [0, 0, Infinity];
  forEachArc(sparse, (u: number, _: number, cost: number): void => {
    if (cost === Infinity) return;
    cheapest[u] = Math.min(cheapest[u], cost);
    greatest = Math.max(greatest, Math.abs(cost));
    negative = Math.max(negative, -cost);
    if (cost > 0) leastPositive = Math.min(leastPositive, cost);
  });
  const needed = cheapest
    .filter(Number.isFinite)
    .reduce(
      (most: number, cost: number): number => Math.max(most, cost),
      Math.max(negative, Math.min(leastPositive, greatest)),
    );
  return { greatest, negative, forbids: true, relevant: Math.min(greatest, HEADROOM * needed) };
}

const computed = new WeakMap<Instance["costs"], Magnitudes>();

function pointMagnitudes(geometry: Geometry): Magnitudes {
  // A tour is at least as long as any one distance, so all of them are relevant.
  const greatest = greatestCost(geometry);
  return { greatest, relevant: greatest, negative: 0, forbids: false };
}

export function magnitudesOf({ costs, dimension, asymmetric }: Instance): Magnitudes {
  const magnitudes =
    computed.get(costs) ??
    (costs.kind === "points"
      ? pointMagnitudes(costs.geometry)
      : costs.sparse
        ? sparseMagnitudes(costs.sparse)
        : matrixMagnitudes(costs.matrix, dimension, asymmetric));
  computed.set(costs, magnitudes);
  return magnitudes;
}

/** With the costs of skipping cities. One of several times any edge's only says that its city is to be visited. */
export function magnitudesWith(instance: Instance, skipCosts: readonly number[] = []): Magnitudes {
  const own = magnitudesOf(instance);
  const most = skipCosts.reduce((so, cost) => (cost < Infinity ? Math.max(so, cost) : so), 0);
  const relevant = Math.max(own.relevant, Math.min(most, 4 * own.relevant || most));
  return { ...own, greatest: Math.max(own.greatest, most), relevant };
}
