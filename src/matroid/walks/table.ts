/**
 * The whole table Z(k1, k2). The feasible counts are connected by steps and each step keeps the base optimal, so a
 * depth-first walk from the greedy base visits every state with one step each.
 */

import { MatroidError } from "../errors.js";
import { baseOf, type Problem, startWalk } from "../problem.js";
import type { BaseWalk, Exchange } from "./base-walk.js";

export interface TableEntry {
  k1: number;
  k2: number;
  weight: number;
  /** The state that this one was reached from, and how. Absent for the greedy base. */
  reachedFrom?: { k1: number; k2: number; exchanges: Exchange[] };
}

interface Visit {
  entry: TableEntry;
  /** The steps to neighbours that are still to be made. */
  pending: Exchange[][];
}

/** Chooses the steps to all neighbours that no earlier state has claimed, while their exchanges are known. */
function claimNeighbours(walk: BaseWalk, claimed: Set<string>): Exchange[][] {
  const steps: Exchange[][] = [];
  for (let from = 0; from < walk.classCount; from++) {
    for (let to = 0; to < walk.classCount; to++) {
      const counts = Array.from(walk.counts);
      counts[from]--;
      counts[to]++;
      const move = claimed.has(counts.join()) ? undefined : walk.lightestMove([from], [to]);
      if (!move) continue;
      claimed.add(counts.join());
      steps.push(move.exchanges);
    }
  }
  return steps;
}

/** The least weight for every pair of counts that some base has, by rising k1 and then k2. */
export function weightTable(problem: Problem): TableEntry[] {
  const walk = startWalk(problem);
  if (walk.classCount > 3) throw new MatroidError("the table is for classes 1 and 2, and this problem has more");
  const claimed = new Set<string>([walk.counts.join()]);
  const table: TableEntry[] = [];
  const path: Visit[] = [];
  const visit = (reachedFrom?: TableEntry["reachedFrom"]): void => {
    // Summed afresh: a running total would gather rounding errors from fractional weights.
    const { k1, k2, weight } = baseOf(walk);
    const entry: TableEntry = reachedFrom ? { k1, k2, weight, reachedFrom } : { k1, k2, weight };
    table.push(entry);
    path.push({ entry, pending: claimNeighbours(walk, claimed) });
  };
  visit();
  while (path.length > 0) {
    const { entry, pending } = path[path.length - 1];
    const exchanges = pending.pop();
    if (exchanges) {
      for (const { drop, add } of exchanges) walk.exchange(drop, add);
      visit({ k1: entry.k1, k2: entry.k2, exchanges });
    } else {
      for (const { drop, add } of entry.reachedFrom?.exchanges ?? []) walk.exchange(add, drop);
      path.pop();
    }
  }
  return table.sort((a: TableEntry, b: TableEntry): number => a.k1 - b.k1 || a.k2 - b.k2);
}
