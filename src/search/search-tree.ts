/**
 * The state of a branch and bound. A subproblem is closed only when its bound reaches the cutoff, when it has no tour,
 * or when its shortest tour is known, so the least bound over the closed and the open ones holds for every tour at
 * every moment.
 */

import type { WarmStart } from "../bound/index.js";
import type { Proof, VisitedSets } from "../certificate/format.js";
import type { Incumbent } from "./incumbent.js";
import { firstStage } from "./node/stages.js";
import type { NodeSelector } from "./node-selector.js";
import { type OpenNode, OpenNodes } from "./open-nodes.js";
import type { SearchProblem } from "./problem.js";
import type { Spelling } from "./proof/cut-table.js";
import type { Resumed } from "./proof/resume.js";
import { ProofWriter } from "./proof/writer.js";
import type { NodeOutcome, Stage } from "./subproblem.js";

export class SearchTree {
  /** The edges that the latest pass on the whole problem has left, once one has ruled out any, as from `endsOf`. */
  survivors: Int32Array | undefined;
  private readonly openNodes: OpenNodes;
  private readonly writer: ProofWriter;
  /** No tour in a closed subproblem, in one that is left to another shard, or through a ruled-out edge is shorter. */
  private closedBound: number = Infinity;
  private leftToOthers: number = 0;
  /** A bound on all tours from outside the tree. */
  private floor: number = -Infinity;

  /** `counts` gathers the subproblems that were bounded in full, and the trials. */
  constructor(
    problem: SearchProblem,
    private readonly incumbent: Incumbent,
    private readonly counts: { nodes: number; trials: number },
    selector: NodeSelector,
    resumed?: Resumed,
  ) {
    this.writer = new ProofWriter(problem, resumed?.proof);
    this.closedBound = resumed?.closedBound ?? Infinity;
    const { include, exclude } = problem;
    const whole = {
      include,
      exclude,
      only: undefined,
      crossings: [],
      warmStart: undefined,
      bound: -Infinity,
      estimate: -Infinity,
      depth: 0,
      passes: 0,
      stage: firstStage(problem.method),
    };
    this.openNodes = new OpenNodes(selector, resumed?.open ?? [{ node: whole, position: 0 }]);
  }

  get open(): number {
    return this.openNodes.size;
  }

  get isShared(): boolean {
    return this.leftToOthers > 0;
  }

  /** Holds for every tour. */
  get bound(): number {
    return Math.min(Math.max(this.floor, Math.min(this.closedBound, this.openNodes.leastBound)), this.incumbent.length);
  }

  proof(spell?: Spelling): Proof {
    return this.writer.proof(this.incumbent.tour, this.incumbent.length, this.bound, spell);
  }

  /** A programme that had only the `survivors` says nothing of the tours through other edges. */
  noteVisitedSets(visitedSets: VisitedSets, isOnSurvivors: boolean = false): void {
    this.writer.noteVisitedSets(visitedSets, isOnSurvivors);
    this.floor = Math.max(
      this.floor,
      Math.min(visitedSets.bound ?? Infinity, isOnSurvivors ? this.closedBound : Infinity),
    );
  }

  /** Gives the whole problem, before its first bound, duals to start from, and perhaps a later stage. */
  startFrom(warmStart: WarmStart, stage?: Stage): void {
    this.openNodes.reviseFirst((node) => ({ ...node, warmStart, stage: stage ?? node.stage }));
  }

  /** The next subproblem that the cutoff does not close. Give its outcome to `absorb`. */
  take(): OpenNode | undefined {
    for (let open = this.openNodes.take(); open; open = this.openNodes.take()) {
      if (open.node.bound === -Infinity || Math.max(this.floor, open.node.bound) < this.incumbent.cutoff) return open;
      this.close(open.node.bound);
      this.openNodes.finish(open);
    }
    return undefined;
  }

  absorb(open: OpenNode, outcome: NodeOutcome): void {
    const { writer, openNodes, counts } = this;
    const { children, ruleOutAt, bound } = outcome;
    counts.nodes += +(open.node.passes === 0);
    counts.trials += outcome.trials;
    if (open.node.depth === 0 && ruleOutAt !== undefined) this.survivors = children[0].only;
    openNodes.finish(open);
    this.close(children.length === 0 ? bound : Math.max(bound, ruleOutAt ?? Infinity));
    for (const [index, position] of writer.record(open.position, open.node, outcome).entries())
      openNodes.push({ node: children[index], position });
  }

  /** Keeps the shard's share of the open subproblems. The others stay open in the proof. */
  keepShare(shard: number, shards: number): void {
    for (const { node } of this.openNodes.keepShare(shard, shards)) {
      this.close(node.bound);
      this.leftToOthers++;
    }
  }

  private close(bound: number): void {
    this.closedBound = Math.min(this.closedBound, bound);
  }
}
