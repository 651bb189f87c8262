/** Feeds the pool with violated combs that are spread over the instance. */

import { OF_METHOD, type Separator } from "../separator.js";
import { CombCut, combKey, isSlim } from "./comb.js";
import type { SeparationPlan } from "./separation.js";
import { separate } from "./separation.js";

/** A new cut is passed over if each of its teeth meets this many that were added in the same round. */
const CUTS_PER_VERTEX = 2;
/** Cuts that come later than this share of a phase would have no time to earn a weight. */
const LAST_SEPARATION = 0.85;

export function combSeparator(plan: Omit<SeparationPlan, "active">, interval: number = OF_METHOD.interval): Separator {
  return {
    ...OF_METHOD,
    interval,
    *separate({ graph, pool, done, add, isOver }) {
      if (done >= LAST_SEPARATION) return;
      const load = new Uint8Array(graph.vertexCount);
      const crowded = (tooth: readonly number[]): boolean => tooth.some((vertex) => load[vertex] >= CUTS_PER_VERTEX);
      for (const { cut } of yield* separate(graph, { ...plan, isOver, active: pool.active(CombCut) })) {
        if ((plan.wantsSlim && !isSlim(cut)) || cut.teeth.every(crowded) || pool.hasKey(combKey(cut))) continue;
        for (const vertex of cut.teeth.flat()) load[vertex] = Math.min(CUTS_PER_VERTEX, load[vertex] + 1);
        add(new CombCut(cut));
      }
    },
  };
}
