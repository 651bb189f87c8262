/**
 * Short trials separate no cuts, and often take a tie for a gain. High in a large tree, one such split doubles all work below
 * it. So there the best few splits go to the *finals*, in which each side gets a whole pass. That pays while the subtree, as
 * the gains so far foretell it, is several times as large as the finals are.
 */
import type { BoundResult, Split, Work } from "../../bound/index.js";
import { childrenOf, type Subproblem, warmStartOf } from "../subproblem.js";
import { type Branching, type Gains, LEAST_GAIN } from "./branching-rule.js";

export interface Finalist {
  readonly split: Split;
  readonly gains: Gains;
}

/** Makes a pass on the node, for its value and its duals alone. Undefined if the search must stop. */
export type Rehearsal = (node: Subproblem) => Work<BoundResult | undefined>;

const MOST_FINALISTS = 6;
/** Deeper down, passes close more of the gap than the splits' gains foretell. */
const DEEPEST = 2;
const LEAVES_PER_FINALIST = 5;
/** A finalist is out if its first side gains no more than this share of what the leader's weaker side has. */
const LEAST_SHARE = 0.8;
const USUAL_MEMORY = 0.6;

export class Finals {
  /** What the winners have gained, as the geometric mean of their sides. */
  private usualGain: number | undefined;

  constructor(private readonly rehearse: Rehearsal) {}

  /** The node's estimate is its value. The finalists come best first. Undefined if no finals were held. */
  *hold(node: Subproblem, gap: number, finalists: readonly Finalist[]): Work<Omit<Branching, "trials"> | undefined> {
    const affords = (count: number, gain: number = 0): boolean => gap >= gain * Math.log2(LEAVES_PER_FINALIST * count);
    if (node.depth > DEEPEST || !affords(2, this.usualGain)) return undefined;
    let leader: { split: Split; children: Subproblem[]; weaker: number; merit: number } | undefined;
    for (const [index, { split, gains }] of finalists.slice(0, MOST_FINALISTS).entries()) {
      if (leader && !affords(index + 1, leader.merit)) break;
      const children = childrenOf(node, split);
      const real: number[] = [];
      for (const side of gains[0] <= gains[1] ? [0, 1] : [1, 0]) {
        const result = yield* this.rehearse(children[side]);
        if (!result) return leader;
        const gain = Math.min(gap, result.value - node.estimate);
        if (leader && gain <= LEAST_SHARE * leader.weaker) break;
        real.push(Math.max(LEAST_GAIN * gap, gain));
        // The duals of a refutation are no start for an ascent.
        const warmStart = result.status === "infeasible" ? node.warmStart : warmStartOf(result);
        children[side] = { ...children[side], warmStart, estimate: node.estimate + gain };
      }
      const merit = real.length === 2 ? Math.sqrt(real[0] * real[1]) : 0;
      if (merit > (leader?.merit ?? 0)) leader = { split, children, weaker: Math.min(...real), merit };
    }
    if (leader) this.usualGain = USUAL_MEMORY * (this.usualGain ?? leader.merit) + (1 - USUAL_MEMORY) * leader.merit;
    return leader;
  }
}
