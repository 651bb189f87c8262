/** What the cuts add to the weight of an edge, worked out from their rule for each edge that is asked about. */
import { demand } from "./demands.js";
import type { Inequality } from "./inequalities.js";

export interface WeightedInequality {
  readonly cut: Inequality;
  readonly multiplier: number;
}

/** A cut reaches all the vertices that its parents do, so a few numbers can ask for much. These are the limits. */
const MOST_ENTRIES = { base: 2 ** 24, perNumber: 64 };
const MOST_STEPS = { base: 2 ** 31, perNumber: 2 ** 16 };

/** Vertex to a rising list: items[starts[v]] to items[starts[v + 1] - 1]. */
interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** The i-th collection gives each of its vertices the item `itemOf(i, position in it)`. */
function listsOf(
  size: number,
  collections: readonly ArrayLike<number>[],
  itemOf: (index: number, at: number) => number,
): Lists {
  const starts = new Int32Array(size + 2);
  for (const vertices of collections) for (let at = 0; at < vertices.length; at++) starts[vertices[at] + 2]++;
  for (let vertex = 2; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const items = new Int32Array(starts[size + 1]);
  for (const [index, vertices] of collections.entries())
    for (let at = 0; at < vertices.length; at++) items[starts[vertices[at] + 1]++] = itemOf(index, at);
  return { starts, items };
}

/** The cuts that have a multiplier and their ancestors, each after its parents. */
function lineage(weighted: readonly WeightedInequality[]): Map<Inequality, number> {
  const positions = new Map<Inequality, number>();
  const opened = new Set<Inequality>();
  const stack = weighted.map(({ cut }: WeightedInequality): Inequality => cut);
  for (let cut = stack.at(-1); cut; cut = stack.at(-1)) {
    if (opened.has(cut)) positions.set(cut, positions.get(stack.pop() as Inequality) ?? positions.size);
    else for (const parent of cut.parents) if (!opened.has(parent)) stack.push(parent);
    opened.add(cut);
  }
  return positions;
}

/** The sum is exact while it is below 2^53, and is not below that otherwise. */
export function cutWeigher(size: number, given: readonly WeightedInequality[]): (u: number, v: number) => number {
  const weighted = given.filter(({ multiplier }: WeightedInequality): boolean => multiplier > 0);
  const positions = lineage(weighted);
  const cuts = [...positions.keys()];
  const multipliers = new Float64Array(cuts.length);
  for (const { cut, multiplier } of weighted) multipliers[positions.get(cut) ?? 0] += multiplier;
  const parents = cuts.map((cut: Inequality): number[] =>
    cut.parents.map((parent: Inequality): number => positions.get(parent) ?? 0),
  );
  const ownParts = cuts.map(({ handle, sets }: Inequality): (readonly number[])[] => [handle, ...sets]);
  const numbers = ownParts.flat().reduce((count: number, part: readonly number[]): number => count + part.length, size);

  // A coefficient is 0 unless the cut reaches both ends. Each reach starts with the handle.
  const reaches: Int32Array[] = [];
  const reachedBy = new Int32Array(size).fill(-1);
  let entriesLeft = MOST_ENTRIES.base + MOST_ENTRIES.perNumber * numbers;
  for (const index of cuts.keys()) {
    const reach: number[] = [];
    for (const part of [...ownParts[index], ...parents[index].map((parent: number): Int32Array => reaches[parent])]) {
      entriesLeft -= part.length;
      demand(entriesLeft >= 0, "its parity cuts are over the limit on memory");
      for (let at = 0; at < part.length; at++) {
        if (reachedBy[part[at]] !== index) reach.push(part[at]);
        reachedBy[part[at]] = index;
      }
    }
    reaches.push(Int32Array.from(reach));
  }
  const cutsAt = listsOf(size, reaches, (cut: number, at: number): number => 2 * cut + +(at < cuts[cut].handle.length));
  // A set of one vertex holds no edge.
  const wideSets = cuts.map(({ sets }: Inequality): (readonly number[])[] =>
    sets.filter((set: readonly number[]): boolean => set.length > 1),
  );
  const ownerOf = Int32Array.from(
    wideSets.flatMap((sets: unknown[], cut: number): number[] => sets.map((): number => cut)),
  );
  const setsAt = listsOf(size, wideSets.flat(), (set: number): number => set);

  const sums = new Float64Array(cuts.length);
  const shared = new Int32Array(cuts.length);
  const hasParents = parents.some((list: number[]): boolean => list.length > 0);
  let stepsLeft = hasParents ? MOST_STEPS.base + MOST_STEPS.perNumber * numbers : Infinity;
  return (u: number, v: number): number => {
    for (
      let i = setsAt.starts[u], j = setsAt.starts[v];
      i < setsAt.starts[u + 1] && j < setsAt.starts[v + 1];
      stepsLeft--
    ) {
      const [first, second] = [setsAt.items[i], setsAt.items[j]];
      if (first === second) sums[ownerOf[first]]++;
      i += +(first <= second);
      j += +(second <= first);
    }
    let weight = 0;
    let sharedCount = 0;
    for (
      let i = cutsAt.starts[u], j = cutsAt.starts[v];
      i < cutsAt.starts[u + 1] && j < cutsAt.starts[v + 1];
      stepsLeft--
    ) {
      const [cut, other] = [cutsAt.items[i] >> 1, cutsAt.items[j] >> 1];
      if (cut === other) {
        let sum = sums[cut] + (cutsAt.items[i] & 1) + (cutsAt.items[j] & 1);
        const own = parents[cut];
        for (let at = 0; at < own.length; at++) sum += sums[own[at]];
        stepsLeft -= own.length;
        // From here on, the cut's entry is its coefficient.
        sums[cut] = Math.floor(sum / 2);
        weight += multipliers[cut] * sums[cut];
        shared[sharedCount++] = cut;
      }
      i += +(cut <= other);
      j += +(other <= cut);
    }
    while (sharedCount > 0) sums[shared[--sharedCount]] = 0;
    demand(stepsLeft >= 0, "its parity cuts are over the limit on time");
    return weight;
  };
}
