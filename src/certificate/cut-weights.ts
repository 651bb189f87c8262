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

/** An edge's sum is exact while it is below both `enough` and 2^53, and is not below the lesser of them otherwise. */
export type Weigher = (u: number, v: number, enough: number) => number;

/** Asked about one vertex twice, it follows the same rule but rounds up. shortcuts.ts has the use for that. */
export function cutWeigher(size: number, given: readonly WeightedInequality[]): Weigher {
  const weighted = given.filter(({ multiplier }: WeightedInequality): boolean => multiplier > 0);
  const positions = lineage(weighted);
  const cuts = [...positions.keys()];
  const multipliers = new Float64Array(cuts.length);
  for (const { cut, multiplier } of weighted) multipliers[positions.get(cut) as number] += multiplier;
  const parents = cuts.map((cut: Inequality): number[] =>
    cut.parents.map((parent: Inequality): number => positions.get(parent) as number),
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

  const coefficients = new Float64Array(cuts.length);
  const shared = new Int32Array(cuts.length);
  const hasParents = parents.some((list: number[]): boolean => list.length > 0);
  let stepsLeft = hasParents ? MOST_STEPS.base + MOST_STEPS.perNumber * numbers : Infinity;
  // The first end's entries are spread out by set and by cut, as one vertex is asked about many times in a row.
  const setHolds = new Int32Array(ownerOf.length).fill(-1);
  const cutReaches = new Int32Array(cuts.length).fill(-1);
  const handleHolds = new Uint8Array(cuts.length);
  let loaded = -1;
  const load = (u: number): void => {
    for (let at = setsAt.starts[u]; at < setsAt.starts[u + 1]; at++, stepsLeft--) setHolds[setsAt.items[at]] = u;
    for (let at = cutsAt.starts[u]; at < cutsAt.starts[u + 1]; at++, stepsLeft--) {
      cutReaches[cutsAt.items[at] >> 1] = u;
      handleHolds[cutsAt.items[at] >> 1] = cutsAt.items[at] & 1;
    }
    loaded = u;
  };
  return (u: number, v: number, enough: number): number => {
    if (u !== loaded) load(u);
    const [lastCut, lastSet] = [cutsAt.starts[v + 1], setsAt.starts[v + 1]];
    let [weight, sharedCount, steps, nextSet] = [0, 0, 0, setsAt.starts[v]];
    for (let at = cutsAt.starts[v]; at < lastCut && weight < enough; at++, steps++) {
      const cut = cutsAt.items[at] >> 1;
      if (cutReaches[cut] !== u) continue;
      let sum = handleHolds[cut] + (cutsAt.items[at] & 1);
      // The sets are in the order of their cuts. One that holds both ends belongs to a cut that reaches both.
      for (; nextSet < lastSet && ownerOf[setsAt.items[nextSet]] <= cut; nextSet++, steps++)
        sum += +(setHolds[setsAt.items[nextSet]] === u);
      const own = parents[cut];
      for (let parent = 0; parent < own.length; parent++, steps++) sum += coefficients[own[parent]];
      coefficients[cut] = Math.floor((sum + +(u === v)) / 2);
      weight += multipliers[cut] * coefficients[cut];
      shared[sharedCount++] = cut;
    }
    while (sharedCount > 0) coefficients[shared[--sharedCount]] = 0;
    stepsLeft -= steps;
    demand(stepsLeft >= 0, "its parity cuts are over the limit on time");
    return weight;
  };
}
