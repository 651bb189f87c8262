/**
 * A 64-bit digest of an instance's data that ignores its name, its ids and the order of its cities: each city gets a
 * hash of its own, and those are added up. It guards against mix-ups, not forgery; no bound's validity rests on it.
 * Certificates and experiment results store it, so it must never change.
 */

import { checkInstance, type Instance, plainCostsOf } from "./instance.js";
import { MAX_MATRIX_CITIES } from "./limits.js";
import { scramble } from "./random.js";
import { forEachArc, type SparseCosts } from "./sparse.js";

const LANE_SEEDS = [0x1b873593, 0x5bd1e995];
const bytes = new DataView(new ArrayBuffer(8));

function absorb(state: number, value: number): number {
  bytes.setFloat64(0, value + 0);
  return scramble(scramble(state ^ bytes.getInt32(0)) + bytes.getInt32(4));
}

/** Each pass hashes a city's row together with the previous hashes of the cities that the costs lead to. */
function refineByRows(matrix: Float64Array, hashes: Int32Array): Int32Array {
  const size = hashes.length;
  return hashes.map((own: number, u: number): number => {
    let sum = own;
    for (let v = 0; v < size; v++) sum = (sum + absorb(hashes[v], matrix[u * size + v])) | 0;
    return scramble(sum);
  });
}

function refineByArcs(sparse: SparseCosts, hashes: Int32Array): Int32Array {
  const sums = hashes.slice();
  forEachArc(sparse, (u: number, v: number, cost: number): void => {
    sums[u] += absorb(hashes[v], cost);
  });
  return sums.map(scramble);
}

function cityHashes({ costs, dimension }: Instance, seed: number): Int32Array {
  const hashes = new Int32Array(dimension);
  if (costs.kind === "matrix" && costs.sparse)
    return refineByArcs(costs.sparse, refineByArcs(costs.sparse, hashes.fill(seed)));
  if (costs.kind === "matrix") return refineByRows(costs.matrix, refineByRows(costs.matrix, hashes.fill(seed)));
  let start = seed;
  for (const letter of costs.metric) start = absorb(start, letter.charCodeAt(0));
  const { coordinates } = costs;
  return hashes.map((_: number, city: number): number =>
    absorb(absorb(absorb(start, coordinates[3 * city]), coordinates[3 * city + 1]), coordinates[3 * city + 2]),
  );
}

const computed = new WeakMap<Instance, string>();

/** What certificates state. It is `fingerprint`, but that strokes always go by their points, which is far quicker. */
export function statedFingerprint(instance: Instance): string {
  const digest =
    computed.get(instance) ??
    LANE_SEEDS.map((seed: number): string => {
      const hashes = cityHashes(checkInstance(instance), seed);
      let sum = absorb(seed, instance.asymmetric ? -instance.dimension : instance.dimension);
      if (instance.isStrokes) sum = scramble(sum);
      for (const hash of hashes) sum = (sum + hash) | 0;
      for (const [u, v] of instance.fixedEdges) {
        sum = (sum + scramble(hashes[u] + (instance.asymmetric ? scramble(hashes[v]) : hashes[v]))) | 0;
      }
      for (const [u, v] of instance.before ?? []) sum = (sum + scramble(scramble(hashes[u]) - hashes[v])) | 0;
      const { windows = [], service, times } = instance.schedule ?? {};
      for (const [city, window] of windows.entries())
        sum = (sum + [...window, service?.[city] ?? 0].reduce(absorb, hashes[city])) | 0;
      for (const cluster of instance.clusters ?? [])
        sum =
          (sum +
            absorb(
              cluster.reduce((so, city) => (so + hashes[city]) | 0, 0),
              cluster.length,
            )) |
          0;
      for (const [city, cost] of instance.skipCosts?.entries() ?? []) sum = (sum + absorb(hashes[city], cost)) | 0;
      if (times) sum = cityHashes(times, seed).reduce((so, hash, city) => (so + absorb(hashes[city], hash)) | 0, sum);
      return (sum >>> 0).toString(16).padStart(8, "0");
    }).join("");
  computed.set(instance, digest);
  return digest;
}

/** Strokes that fit a matrix have that matrix's digest. */
export function fingerprint(instance: Instance): string {
  const isAsMatrix = checkInstance(instance).isStrokes && instance.dimension <= MAX_MATRIX_CITIES;
  if (!isAsMatrix) return statedFingerprint(instance);
  return statedFingerprint({ ...instance, costs: plainCostsOf(instance), isStrokes: false });
}

export function isFingerprintOf(instance: Instance, stated: unknown): boolean {
  return stated === statedFingerprint(instance) || stated === fingerprint(instance);
}
