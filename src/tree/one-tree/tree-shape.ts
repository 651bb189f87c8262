/** What can be read off a 1-tree's edges alone. */

import { DisjointSets } from "../../matroid/basics/disjoint-sets.js";
import { newInts } from "../../matroid/basics/slab.js";
import type { EdgeBuffer, Edges } from "../edge-buffer.js";

/** A class of edges of which a tour must have from `least` to `most`. */
export interface CountedClass {
  readonly least: number;
  readonly most: number;
  has(u: number, v: number): boolean;
}

export function degreesOf(tree: Edges, size: number): Int32Array {
  const degrees = newInts(size);
  for (let edge = 0; edge < tree.count; edge++) {
    degrees[tree.tails[edge]]++;
    degrees[tree.heads[edge]]++;
  }
  return degrees;
}

/** True if the edges are one cycle through all vertices, and keep the count. */
export function isTour(edges: EdgeBuffer, size: number, counted?: CountedClass): boolean {
  if (degreesOf(edges, size).some((degree: number): boolean => degree !== 2)) return false;
  const parts = new DisjointSets(size);
  let merges = 0;
  let count = 0;
  for (let edge = 0; edge < edges.count; edge++) {
    merges += +parts.union(edges.tails[edge], edges.heads[edge]);
    if (counted?.has(edges.tails[edge], edges.heads[edge])) count++;
  }
  return merges === size - 1 && (!counted || (count >= counted.least && count <= counted.most));
}
