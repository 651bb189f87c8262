/**
 * Chooses the second class under the condition that it will work in: one multiplier for all. Each blossom has its own
 * for now, but none may pass a cap. One that stays at the cap is committed to the class and held there, and those that
 * would share an edge with it are dropped. The others then show what they are worth beside the committed ones.
 */

import { ascend, type Phase } from "../ascent/ascent.js";
import type { AscentContext } from "../ascent/context.js";
import type { Timing } from "../ascent/schedule.js";
import type { CombCut } from "../cuts/combs/comb.js";
import { combSeparator } from "../cuts/combs/separator.js";
import type { PooledCut } from "../cuts/pool.js";
import type { Separator } from "../cuts/separator.js";
import type { Work } from "../tree/work.js";
import { isPooledBlossom, Packing, type Selection, smallFirst } from "./choose-classes.js";
import type { MethodInput } from "./method.js";

/** A blossom is committed once its mean weight reaches this share of the cap, which falls as the phase goes on. */
const [HIGHEST_SHARE, LAST_SHARE] = [0.9, 0.5];
/** Graphs searched for combs in each round. */
export const CLASS_SHRINKINGS = 2;
const CAPPED_SHARE = 0.75;

function* commitUnderCap(
  { special, random }: MethodInput,
  context: AscentContext,
  phase: Phase,
  cap: number,
): Work<Selection> {
  const { pool } = context.oracle.relaxation;
  const packing = new Packing(special ?? []);
  const committed = new Set<CombCut>();
  const narrowPool = (): void => {
    pool.keepOnly(
      (pooled: PooledCut): boolean =>
        isPooledBlossom(pooled) && (committed.has(pooled.cut) || packing.fits(pooled.cut)),
    );
    for (const pooled of pool.cuts.filter(isPooledBlossom)) pooled.confine(committed.has(pooled.cut) ? cap : 0, cap);
  };
  const commit = (done: number): void => {
    const share = Math.min(HIGHEST_SHARE, 1 + (LAST_SHARE - 1) * done);
    const deserving = pool.cuts
      .filter(isPooledBlossom)
      .filter((pooled: PooledCut): boolean => pooled.weightSum >= share * cap);
    for (const { cut } of smallFirst(deserving)) if (!committed.has(cut) && packing.add(cut)) committed.add(cut);
  };
  const combs = combSeparator(CLASS_SHRINKINGS, random);
  const separator: Separator = {
    ...combs,
    *separate(round, dropped) {
      commit(round.done);
      yield* combs.separate(round, dropped);
      narrowPool();
    },
  };
  narrowPool();
  yield* ascend(context, { ...phase, name: "selection", separators: [separator] });
  commit(1);
  pool.keepOnly((pooled: PooledCut): boolean => isPooledBlossom(pooled) && committed.has(pooled.cut));
  narrowPool();
  return { blossoms: [...committed], weight: cap };
}

export interface CapPlan {
  /** The caps to try, as multiples of the first choice's weight. */
  readonly factors: readonly number[];
  /** For each, the run that commits blossoms, and the one that shows what they are worth alone. */
  readonly capped: Timing;
  readonly trial: Timing;
}

/** Starts from the pool of a free run, and leaves the penalties of the best class. `first` serves if none is found. */
export function* chooseUnderCaps(
  input: MethodInput,
  context: AscentContext,
  first: Selection,
  plan: CapPlan,
  [start, end]: Phase["span"],
): Work<Selection> {
  const { monitor, oracle } = context;
  const { relaxation } = oracle;
  const free = relaxation.save();
  const share = (end - start) / plan.factors.length;
  let best = { selection: first, value: -Infinity, penalties: free.penalties };
  for (const [index, factor] of plan.factors.entries()) {
    const [from, middle, to] = [0, CAPPED_SHARE, 1].map((part: number): number => start + share * (index + part));
    relaxation.restore(free);
    const selection = yield* commitUnderCap(
      input,
      context,
      { ...plan.capped, span: [from, middle] },
      factor * first.weight,
    );
    if (selection.blossoms.length === 0) continue;
    yield* ascend(context, { ...plan.trial, name: "selection", span: [middle, to] });
    if (monitor.isOver() || !oracle.solve()) break;
    if (relaxation.value > best.value)
      best = { selection, value: relaxation.value, penalties: relaxation.penalties.slice() };
  }
  relaxation.penalties.set(best.penalties);
  return best.selection;
}
