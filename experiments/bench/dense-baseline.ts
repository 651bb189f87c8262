/** The baseline when no peer is installed: a textbook ascent with Prim's method on all edges. Prints its best value. */
import { readFileSync } from "node:fs";
import { cost, parseTsplib } from "../../src/index.js";

const ITERATIONS = 300;
const instance = parseTsplib(readFileSync(process.argv[2]));
const size = instance.dimension;
const costs = new Float64Array(size * size).map((_: number, at: number): number =>
  cost(instance, Math.floor(at / size), at % size),
);
const penalties = new Float64Array(size);

/** Returns the value of the lightest 1-tree rooted at city 0, and adds its degrees to `excess`. */
function oneTree(excess: Int32Array): number {
  const distance = new Float64Array(size).fill(Infinity);
  const nearest = new Int32Array(size);
  const weight = (u: number, v: number): number => costs[u * size + v] + penalties[u] + penalties[v];
  let value = 0;
  const take = (u: number, v: number): void => {
    value += weight(u, v);
    excess[u]++;
    excess[v]++;
  };
  const outside = Array.from(distance.keys()).slice(1);
  for (const v of outside.toSorted((a: number, b: number): number => weight(0, a) - weight(0, b)).slice(0, 2))
    take(0, v);
  for (let latest = outside.pop() ?? 0; outside.length > 0; ) {
    let best = 0;
    for (let index = 0; index < outside.length; index++) {
      const v = outside[index];
      if (weight(latest, v) < distance[v]) {
        distance[v] = weight(latest, v);
        nearest[v] = latest;
      }
      if (distance[v] < distance[outside[best]]) best = index;
    }
    [latest] = outside.splice(best, 1);
    take(latest, nearest[latest]);
  }
  return penalties.reduce((sum: number, penalty: number): number => sum - 2 * penalty, value);
}

let best = -Infinity;
for (let iteration = 0; iteration < ITERATIONS; iteration++) {
  const excess = new Int32Array(size).fill(-2);
  best = Math.max(best, oneTree(excess));
  const length = (best / (2 * size)) * (1 - iteration / ITERATIONS) ** 2;
  for (let city = 0; city < size; city++) penalties[city] += length * excess[city];
}
console.log(best);
