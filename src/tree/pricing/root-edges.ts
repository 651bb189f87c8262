/** The edges at the root of a 1-tree, which no scan covers. */

import type { Edge } from "../../instance/instance.js";
import { newInts } from "../../matroid/basics/slab.js";
import { identity } from "../../matroid/basics/weight-sorter.js";
import type { EdgeWeights } from "../candidates/edge-weights.js";
import { type CostScope, weighFree } from "../candidates/listed-edges.js";
import type { Edges } from "../edge-buffer.js";
import type { Restrictions } from "../restrictions.js";

export interface RootScope extends CostScope {
  readonly restrictions: Restrictions;
  readonly root: number;
}

/** Keeps the `count` lightest heads of the edges in `lightest`, each once. Of equals, the earlier stays. */
function keepLightest(lightest: [number, number][], count: number, { heads, values }: Required<Edges>): void {
  let limit = lightest[count - 1]?.[1] ?? Infinity;
  const offer = (v: number, weight: number): void => {
    if (lightest.some((kept: [number, number]): boolean => kept[0] === v)) return;
    lightest.splice(lightest.findLastIndex((kept: [number, number]): boolean => kept[1] <= weight) + 1, 0, [v, weight]);
    lightest.length = Math.min(lightest.length, count);
    limit = lightest[count - 1]?.[1] ?? Infinity;
  };
  for (let edge = 0; edge < values.length; edge++) if (values[edge] < limit) offer(heads[edge], values[edge]);
}

/** The other ends of the edges at the root. */
function neighboursOf(root: number, { count, tails, heads }: Edges): Int32Array {
  const found: number[] = [];
  for (let edge = 0; edge < count; edge++)
    if (tails[edge] === root || heads[edge] === root) found.push(tails[edge] ^ heads[edge] ^ root);
  return Int32Array.from(found);
}

/** The root's `count` lightest edges, fixed ones first. If `complete`, only those of the guess may be used. */
export function lightestAtRoot(
  scope: RootScope,
  { guess, weights, complete }: { guess: Edges; weights: EdgeWeights; complete: boolean },
  count: number,
): [number, number][] {
  const { model, restrictions, root } = scope;
  const lightest = restrictions.forced.flatMap(([u, v]: Edge): [number, number][] =>
    u === root || v === root ? [[u ^ v ^ root, -Infinity]] : [],
  );
  for (const heads of [neighboursOf(root, guess), ...(complete ? [] : [identity(model.size)])]) {
    const star = { count: heads.length, tails: newInts(heads.length).fill(root), heads };
    keepLightest(lightest, count, weighFree(scope, weights, star, -1));
  }
  return lightest;
}
