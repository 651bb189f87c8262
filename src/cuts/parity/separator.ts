/** Feeds the pool with parity cuts, which other threads may help to find. Those that carry weight may become parents. */
import type { Random } from "../../instance/random.js";
import type { Arena } from "../../kernels/arena.js";
import { OF_METHOD, type Separator } from "../separator.js";
import { ParityCut } from "./parity-cut.js";
import { RemoteSeparation, type SeparationLink } from "./remote.js";
import type { CutReserve } from "./reserve.js";
import { type SeparationEffort, separateParity } from "./separation.js";

/** On tied costs very many cuts share the weight, and each slows every iteration. */
const MOST_CUTS_PER_VERTEX = 2;
const SPARE_CUTS = 20;
/** Cuts that come later than this share of a phase would have no time to earn a weight. */
const LAST_SEPARATION = 0.8;

export interface SeparationTools {
  readonly random: Random;
  readonly arena: Arena;
  readonly links?: readonly SeparationLink[] | undefined;
  readonly reserve?: CutReserve | undefined;
}

export function paritySeparator(
  effort: SeparationEffort,
  { random, arena, links = [], reserve }: SeparationTools,
): Separator {
  const remote = links.length > 0 ? new RemoteSeparation(links) : undefined;
  return {
    ...OF_METHOD,
    *separate({ graph: candidates, weights, pool, done, add, isOver }) {
      const { vertexCount, tails, heads, usage } = candidates;
      const graph = { vertexCount, tails, heads, usage, weights: weights() };
      pool.keepHeaviest(MOST_CUTS_PER_VERTEX * graph.vertexCount + SPARE_CUTS);
      const active = pool.active(ParityCut);
      if (remote) for (const cut of yield* remote.collect(isOver)) add(cut);
      if (done >= LAST_SEPARATION || isOver()) return;
      const isKnown = (key: number): boolean => pool.hasKey(key);
      for (const cut of reserve?.violated(arena, graph, isKnown) ?? []) add(cut);
      const plan = { ...effort, active, random, arena, isKnown, isOver };
      const keys = (): Int32Array => Int32Array.from(pool.cuts, ({ cut }) => cut.key);
      for (const cut of yield* remote ? remote.start(graph, plan, effort, keys()) : separateParity(graph, plan))
        add(cut);
    },
  };
}
