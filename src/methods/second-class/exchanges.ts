/** Proposes exchanges for a class of blossoms. They can all be made at once, or any of them alone. */
import { type Comb, CombCut, combKey, isSlim, turnedOver } from "../../cuts/combs/comb.js";
import { separate, type ViolatedCut } from "../../cuts/combs/separation.js";
import type { Random } from "../../instance/random.js";
import { DisjointSets } from "../../matroid/basics/disjoint-sets.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import type { Work } from "../../tree/work.js";
import { Packing } from "./packing.js";

export interface Exchange {
  readonly entering: CombCut[];
  readonly leaving: readonly CombCut[];
}

/** For each member, so many known blossoms are searched for violated ones near them. */
const KNOWN_PER_MEMBER = 3;
const LEAST_VIOLATION = 0.12;
const MOST_LEAVING = 3;
/** A handle with this share of the vertices may fit better from the other side. */
const LARGE_HANDLE = 0.15;
/** What counts against an exchange, beside a violation of at most 1. A size counts by its logarithm. */
const AGAINST = { worthLost: 0.5, earlierTry: 0.5, size: 0.2, chance: 0.2 };
const USUAL_WORTH = 0.5;

const verticesOf = ({ handle, teeth }: Comb): number[] => handle.concat(...teeth);

/** In the pool's border form. */
function violationOf(
  { incidence: { starts, items }, tails, heads, usage }: CandidateGraph,
  { handle, teeth }: Comb,
): number {
  let violation = 1 + 3 * teeth.length;
  for (const set of [handle, ...teeth]) {
    const inside = new Set(set);
    for (const vertex of set)
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
        if (!inside.has(tails[items[at]] ^ heads[items[at]] ^ vertex)) violation -= usage[items[at]];
  }
  return violation;
}

export class Proposer {
  /** A blossom's key to what it added when that was last measured, in units of the common weight. */
  readonly worths: Map<number, number> = new Map();
  private readonly tries: Map<number, number> = new Map();

  /** `known` have had weight, and need not be violated now. */
  constructor(
    private readonly known: readonly CombCut[],
    private readonly shrinkings: number,
    private readonly random: Random,
  ) {}

  /** Each lets in blossoms that the average 1-tree violates, for the members that share an edge with them. */
  *propose(graph: CandidateGraph, members: Packing, isOver: () => boolean): Work<Exchange[]> {
    const { known, random, tries } = this;
    const share = (KNOWN_PER_MEMBER * members.all.length) / known.length;
    const active = [...members.all, ...known.filter(() => random.next() < share)];
    const found = yield* separate(graph, { shrinkings: this.shrinkings, wantsSlim: true, active, random, isOver });
    const options = found
      .concat(known.map((cut) => ({ cut, violation: violationOf(graph, cut) })))
      .filter(({ violation }) => violation >= LEAST_VIOLATION)
      .flatMap((own) =>
        own.cut.handle.length > LARGE_HANDLE * graph.vertexCount && members.clashes(own.cut)?.length !== 0
          ? [own, { ...own, cut: turnedOver(own.cut, graph.vertexCount) }]
          : [own],
      )
      .flatMap((own) => this.rate(own, members))
      .sort((a, b) => b.merit - a.merit);
    const [entering, exchanges, byLeaving] = [new Packing([]), new Set<Exchange>(), new Map<CombCut, Exchange>()];
    for (const { cut, leaving, key } of options) {
      // A blossom may join an exchange that already removes all that are in its way.
      const [joined, ...others] = new Set(leaving.map((member) => byLeaving.get(member)));
      if (others.length > 0 || entering.clashes(cut)?.length) continue;
      const [exchange, blossom] = [joined ?? { entering: [], leaving }, new CombCut(cut)];
      exchange.entering.push(blossom);
      entering.add(blossom);
      exchanges.add(exchange);
      for (const member of leaving) byLeaving.set(member, exchange);
      tries.set(key, (tries.get(key) ?? 0) + 1);
    }
    return [...exchanges];
  }

  private rate(
    { cut, violation }: ViolatedCut,
    members: Packing,
  ): { cut: Comb; leaving: CombCut[]; key: number; merit: number }[] {
    const [leaving, ownKey] = [isSlim(cut) && members.clashes(cut), combKey(cut)];
    if (!leaving || leaving.length > MOST_LEAVING || leaving.some(({ key }) => key === ownKey)) return [];
    const key = leaving.reduce((mixed, member) => mixed ^ (31 * member.key), ownKey);
    const against =
      AGAINST.worthLost * leaving.reduce((sum, member) => sum + (this.worths.get(member.key) ?? USUAL_WORTH), 0) +
      AGAINST.earlierTry * (this.tries.get(key) ?? 0) +
      AGAINST.size * Math.log(cut.teeth.reduce((size, { length }) => size + length, cut.handle.length)) +
      AGAINST.chance * this.random.next();
    return [{ cut, leaving, key, merit: violation - against }];
  }
}

/** The differences between two classes, as one exchange for each region in which they touch. */
export function exchangesBetween(own: readonly CombCut[], other: readonly CombCut[], size: number): Exchange[] {
  const [ownKeys, otherKeys] = [own, other].map((blossoms) => new Set(blossoms.map(({ key }) => key)));
  const differing = [...own, ...other].filter(({ key }) => ownKeys.has(key) !== otherKeys.has(key));
  const regions = new DisjointSets(size);
  for (const blossom of differing) for (const vertex of verticesOf(blossom)) regions.union(vertex, blossom.handle[0]);
  const exchanges = new Map<number, Record<keyof Exchange, CombCut[]>>();
  for (const blossom of differing) {
    const region = regions.find(blossom.handle[0]);
    const exchange = exchanges.get(region) ?? { entering: [], leaving: [] };
    exchanges.set(region, exchange);
    exchange[ownKeys.has(blossom.key) ? "leaving" : "entering"].push(blossom);
  }
  return [...exchanges.values()];
}
