import { newInts } from "../matroid/basics/slab.js";

/** One list of integers for each owner, in two flat arrays: owner i has items[starts[i]] to items[starts[i + 1] - 1]. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** `enumerate` is run twice, to count and to fill. Each list keeps the order in which its items came. */
export function buildLists(owners: number, enumerate: (add: (owner: number, item: number) => void) => void): Lists {
  const starts = newInts(owners + 2);
  enumerate((owner: number): void => {
    starts[owner + 2]++;
  });
  for (let owner = 2; owner < starts.length; owner++) starts[owner] += starts[owner - 1];
  const items = newInts(starts[owners + 1]);
  enumerate((owner: number, item: number): void => {
    items[starts[owner + 1]++] = item;
  });
  return { starts: starts.subarray(0, owners + 1), items };
}

export function listHas({ starts, items }: Lists, owner: number, item: number): boolean {
  for (let at = starts[owner]; at < starts[owner + 1]; at++) if (items[at] === item) return true;
  return false;
}

/** Vertex to its neighbours. */
export function neighbourLists(size: number, edges: readonly (readonly number[])[]): Lists {
  return buildLists(size, (add: (owner: number, item: number) => void): void => {
    for (const edge of edges) {
      add(edge[0], edge[1]);
      add(edge[1], edge[0]);
    }
  });
}
