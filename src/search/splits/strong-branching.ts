/**
 * Strong branching: short trials show which split raises both children most. A trial is noisy, and a split gains much
 * the same in neighbouring nodes, so the gains of each are remembered, and its promise counts too. The further the cutoff
 * is, as measured in such gains, the larger the tree below a node, and the more splits are tried. Past the most, there are finals.
 */

import type { BoundResult, Work } from "../../bound/index.js";
import type { SymmetricForm } from "../../instance/forms/form.js";
import { childrenOf, type Subproblem } from "../subproblem.js";
import { type Branching, type BranchingRule, type Gains, LEAST_GAIN, type Trials } from "./branching-rule.js";
import { doubtfulBundles } from "./bundles.js";
import { doubtfulEdges, doubtfulSets, type Rated, splitKey } from "./candidates.js";
import { type Finalist, Finals, type Rehearsal } from "./finals.js";

/** The splits to try for each split's gain that fits into the gap, and their limits. Shares of them are on sets and on bundles. */
const TRIED_PER_GAIN = 5;
const [FEWEST_TRIED, MOST_TRIED] = [4, 36];
/** Trials separate no cuts, so they are cheap beside a node as far as that has many. */
const CUTS_PER_TRIED = 10;
const [SHARE_OF_SETS, SHARE_OF_BUNDLES] = [0.25, 0.4];
/** A bundle puts a proof into a format that earlier checkers do not read, which easy instances are not worth. */
const CUTS_FOR_BUNDLES = 300;
/** Sets are too many to run out of, so only splits on edges make sure that a search ends. */
const VERTICES_PER_SET_SPLIT = 8;
/** A split on sets must gain this multiple of the least that counts. */
const LEAST_OF_SET = 1.5;
/** As a multiple of the usual one. */
const LEAST_PROMISE = 0.25;
/** The weight of the earlier trials of a split beside the latest, and that of earlier nodes in the usual gain. */
const MEMORY = 0.3;
const USUAL_MEMORY = 0.7;
/** Before any split has been measured, it is taken to gain this share of the gap. */
const FIRST_GAIN = { narrow: 0.5, wide: 0.1 };

function countCuts({ cuts, parityCuts = [] }: BoundResult): number {
  return cuts.length + parityCuts.length;
}

export class StrongBranching implements BranchingRule {
  private readonly gains: Map<string, Gains> = new Map();
  /** What the chosen splits have gained, as a mean of their sides. */
  private usualGain: number | undefined;
  private readonly finals: Finals;

  constructor(
    private readonly form: SymmetricForm,
    rehearse: Rehearsal,
  ) {
    this.finals = new Finals(rehearse);
  }

  *branch(node: Subproblem, result: BoundResult, cutoff: number, runTrials: Trials): Work<Branching> {
    const gap = cutoff < Infinity ? cutoff - result.value : Math.abs(result.value) + 1;
    const counted = (gain: number): number => Math.max(LEAST_GAIN * gap, Math.min(gap, gain));
    // Trials overrate a side that gains much beside one that gains little, so the weaker counts thrice in this geometric mean.
    const meritOf = (gains: Gains): number => {
      const [weaker, stronger] = [counted(Math.min(...gains)), counted(Math.max(...gains))];
      return weaker * Math.sqrt(Math.sqrt(stronger / weaker));
    };
    const count = this.countToTry(node, result, gap);
    const rated = this.splitsToTry(node, result, count, meritOf);
    const splits = rated.map(({ split }) => split);
    const tried = splits.length > 1 ? yield* runTrials(node, splits) : [];
    const ranked: (Finalist & { score: number })[] = [];
    for (const [index, latest] of tried.entries()) {
      const { split, promise } = rated[index];
      const earlier = this.gains.get(splitKey(split)) ?? latest;
      const blend = (side: number): number => MEMORY * counted(earlier[side]) + (1 - MEMORY) * counted(latest[side]);
      const gains: Gains = [blend(0), blend(1)];
      this.gains.set(splitKey(split), gains);
      // There are too many sets to split on one that gains nothing.
      if ("edge" in split || meritOf(gains) > LEAST_OF_SET * LEAST_GAIN * gap)
        ranked.push({ split, gains, score: meritOf(gains) * Math.sqrt(promise) });
    }
    const [best] = ranked.sort((a, b) => b.score - a.score);
    const merit = best ? meritOf(best.gains) : 0;
    if (merit > 0) this.usualGain = USUAL_MEMORY * (this.usualGain ?? merit) + (1 - USUAL_MEMORY) * merit;
    const trials = 2 * tried.length;
    // Without a list of edges the best tour may still be poor, and the gap then says little of the tree.
    const isLarge = count === FEWEST_TRIED + MOST_TRIED && node.stage === "wide-gap" && node.only !== undefined;
    const winner = isLarge ? yield* this.finals.hold(node, gap, ranked) : undefined;
    if (winner) return { split: winner.split, children: winner.children, trials };
    const split =
      best?.split ?? splits.find((each) => "edge" in each) ?? (result.branchEdge && { edge: result.branchEdge });
    const children = split
      ? childrenOf(node, split).map((child, side) => ({ ...child, estimate: result.value + (best?.gains[side] ?? 0) }))
      : [node];
    return { split, children, trials };
  }

  private countToTry({ stage }: Subproblem, result: BoundResult, gap: number): number {
    const gain = this.usualGain ?? gap * FIRST_GAIN[stage === "wide-gap" ? "wide" : "narrow"];
    const affordable = countCuts(result) / CUTS_PER_TRIED;
    return FEWEST_TRIED + Math.min(MOST_TRIED, (TRIED_PER_GAIN * gap) / gain, affordable);
  }

  /** Each with its promise as a multiple of the usual one. */
  private splitsToTry(
    node: Subproblem,
    result: BoundResult,
    count: number,
    meritOf: (gains: Gains) => number,
  ): Rated[] {
    const { form } = this;
    // Half of those to try have done well before.
    const shortlist = (rated: readonly Rated[], length: number): Rated[] => {
      const earlier = rated.map((each) => ({ ...each, gains: this.gains.get(splitKey(each.split)) }));
      const known = earlier.flatMap(({ gains, ...each }) => (gains ? [{ ...each, merit: meritOf(gains) }] : []));
      const fresh = earlier.filter(({ gains }) => !gains);
      known.sort((a, b) => b.merit - a.merit);
      const half = Math.ceil(length / 2);
      return [...known.slice(0, half), ...fresh, ...known.slice(half)].slice(0, length);
    };
    const maySplitOnSet = VERTICES_PER_SET_SPLIT * (node.crossings.length + 1) <= form.size;
    const sets = maySplitOnSet
      ? shortlist(doubtfulSets(form.size, node, result), Math.round(SHARE_OF_SETS * count))
      : [];
    const hasBundles = maySplitOnSet && countCuts(result) >= CUTS_FOR_BUNDLES;
    const bundles = hasBundles ? doubtfulBundles(form, result.candidates, Math.round(SHARE_OF_BUNDLES * count)) : [];
    const edges = shortlist(doubtfulEdges(form, result), Math.round(count) - sets.length - bundles.length);
    const promises = Float64Array.from([...edges, ...bundles], ({ promise }) => promise).sort();
    const usual = promises[promises.length >> 1];
    // A set's promise has another unit.
    return [...edges, ...bundles, ...sets].map(({ split, promise }, index) => ({
      split,
      promise: index < promises.length && usual > 0 ? Math.max(LEAST_PROMISE, promise / usual) : 1,
    }));
  }
}
