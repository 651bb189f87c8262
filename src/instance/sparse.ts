/** The costs of a graph that is too large for a matrix. An arc that is not listed is forbidden. */
export interface SparseCosts {
  /** City u's arcs are from starts[u] to starts[u + 1], by rising target. A symmetric instance has both directions. */
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly costs: Float64Array;
}

export function sparseCost({ starts, targets, costs }: SparseCosts, u: number, v: number): number {
  let low = starts[u];
  let high = starts[u + 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (targets[middle] === v) return costs[middle];
    if (targets[middle] < v) low = middle + 1;
    else high = middle;
  }
  return Infinity;
}

/** From triples of two cities and a cost. Loops are dropped, and of repeated arcs the cheapest stays, even at Infinity. */
export function sparseCosts(size: number, triples: ArrayLike<number>): SparseCosts {
  const keys = new Float64Array(triples.length / 3)
    .map((_: number, arc: number): number => triples[3 * arc] * size + triples[3 * arc + 1])
    .sort();
  const distinct = keys.filter((key: number, at: number): boolean => key !== keys[at - 1] && key % (size + 1) !== 0);
  const starts = new Int32Array(size + 1);
  for (const key of distinct) starts[Math.floor(key / size) + 1]++;
  for (let city = 0; city < size; city++) starts[city + 1] += starts[city];
  const targets = new Int32Array(distinct.length).map((_: number, at: number): number => distinct[at] % size);
  const places = { starts, targets, costs: distinct.map((_: number, at: number): number => at) };
  const costs = new Float64Array(distinct.length).fill(Infinity);
  for (let at = 0; at < triples.length; at += 3) {
    const place = sparseCost(places, triples[at], triples[at + 1]);
    if (place < Infinity) costs[place] = Math.min(costs[place], triples[at + 2]);
  }
  return { starts, targets, costs };
}

/** Calls `visit` for every listed arc. */
export function forEachArc(
  { starts, targets, costs }: SparseCosts,
  visit: (u: number, v: number, cost: number) => void,
): void {
  for (let u = 0; u + 1 < starts.length; u++)
    for (let at = starts[u]; at < starts[u + 1]; at++) visit(u, targets[at], costs[at]);
}
