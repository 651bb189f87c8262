import { matrixInstance, pointInstance } from "../create.js";
import { checkChoice, checkWholeNumber } from "../errors.js";
import type { Instance } from "../instance.js";
import { checkCityCount } from "../limits.js";
import { Random } from "../random.js";

export const GENERATORS = ["uniform", "clustered", "matrix"] as const;
export type GeneratorKind = (typeof GENERATORS)[number];

const SIDE = 1_000_000;
const CITIES_PER_CLUSTER = 100;
const LEAST_CLUSTERS = 5;

function uniformPoints(count: number, random: Random): Float64Array {
  return new Float64Array(3 * count).map((_: number, at: number): number => (at % 3 < 2 ? random.below(SIDE) : 0));
}

function clusteredPoints(count: number, random: Random): Float64Array {
  const clusters = Math.max(LEAST_CLUSTERS, Math.round(count / CITIES_PER_CLUSTER));
  const centres = uniformPoints(clusters, random);
  const spread = SIDE / Math.sqrt(CITIES_PER_CLUSTER * clusters);
  const coordinates = new Float64Array(3 * count);
  for (let city = 0; city < count; city++) {
    const centre = random.below(clusters);
    for (let axis = 0; axis < 2; axis++) {
      // Twelve uniform numbers are near enough to normal, and unlike a logarithm the same on every engine.
      let normal = -6;
      for (let draw = 0; draw < 12; draw++) normal += random.next();
      coordinates[3 * city + axis] = Math.round(centres[3 * centre + axis] + spread * normal) + 0;
    }
  }
  return coordinates;
}

/** A random instance that depends on its three arguments alone. */
export function generateInstance(kind: GeneratorKind, cities: number, seed: number = 1): Instance {
  checkChoice("kind", kind, GENERATORS);
  checkWholeNumber("the number of cities", cities, 1);
  checkWholeNumber("seed", seed, 0);
  checkCityCount(cities, kind === "matrix" ? "matrix" : "points");
  const random = new Random(seed);
  const name = `${kind}${cities}${seed === 1 ? "" : `-${seed}`}`;
  if (kind !== "matrix") {
    return pointInstance("EUC_2D", (kind === "uniform" ? uniformPoints : clusteredPoints)(cities, random), { name });
  }
  const matrix = new Float64Array(cities * cities);
  for (let u = 0; u < cities; u++) {
    for (let v = u + 1; v < cities; v++) {
      matrix[u * cities + v] = 1 + random.below(SIDE);
      matrix[v * cities + u] = matrix[u * cities + v];
    }
  }
  return matrixInstance(matrix, cities, { name });
}
