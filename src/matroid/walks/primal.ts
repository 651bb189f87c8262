/**
 * The primal side (Theorems 1 and 3). A base is optimal for its counts exactly when the graph on the classes,
 * with arc lengths d(i, j), has no negative cycle. The exchanges of a negative cycle fit together as long as no cycle
 * with fewer arcs is negative.
 */

import { type Base, baseOf, type Problem, startWalk } from "../problem.js";
import type { BaseWalk, Exchange } from "./base-walk.js";
import { shortestNegativeCycle } from "./class-paths.js";

export interface Optimality {
  optimal: boolean;
  /** Exchanges, at most one from each class, that together give a lighter base with the same counts; none if it is optimal. */
  exchanges: Exchange[];
}

export interface ImprovedBase extends Base {
  /** The groups of exchanges that were made, in order. */
  trace: Exchange[][];
}

export function improvingExchanges(walk: BaseWalk): Exchange[] {
  return shortestNegativeCycle(walk).map(({ drop, add }) => ({ drop, add }));
}

/** Is `base` a lightest one among the bases with its counts? */
export function testOptimality(problem: Problem, base: readonly number[]): Optimality {
  const exchanges = improvingExchanges(startWalk(problem, base));
  return { optimal: exchanges.length === 0, exchanges };
}

/** Improves `base` until it is a lightest one with its counts. */
export function improveBase(problem: Problem, base: readonly number[]): ImprovedBase {
  const walk = startWalk(problem, base);
  const trace: Exchange[][] = [];
  for (let found = improvingExchanges(walk); found.length > 0; found = improvingExchanges(walk)) {
    for (const { drop, add } of found) walk.exchange(drop, add);
    trace.push(found);
  }
  return { ...baseOf(walk), trace };
}
