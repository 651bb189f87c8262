/**
 * The state of a branch and bound. A subproblem is closed only when its bound reaches the cutoff, when it has no tour,
 * or when its shortest tour is known, so the least bound over the closed and the open ones holds for every tour at
 * every moment.
 */
import type { Proof } from "../certificate/format.js";
import { Frontier, type Open } from "./frontier.js";
import type { Incumbent } from "./incumbent.js";
import { ProofWriter } from "./proof-writer.js";
import type { Resumed } from "./resume.js";
import type { Expansion } from "./subproblem.js";
import type { Task } from "./task.js";

export class Search {
  private readonly frontier: Frontier;
  private readonly writer: ProofWriter;
  /** No tour in a closed subproblem, in one that is left to another shard, or through a ruled-out edge is shorter. */
  private closedBound: number = Infinity;
  private leftToOthers: number = 0;

  /** `counts` gathers the subproblems that were bounded in full, and the trials. */
  constructor(
    task: Task,
    private readonly incumbent: Incumbent,
    private readonly counts: { nodes: number; trials: number },
    mostOpen: number,
    resumed?: Resumed,
  ) {
    this.frontier = new Frontier(mostOpen);
    this.writer = new ProofWriter(task, resumed?.proof);
    this.closedBound = resumed?.closedBound ?? Infinity;
    const { include, exclude } = task;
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
    };
    for (const open of resumed?.open ?? [{ node: whole, position: 0 }]) this.frontier.push(open);
  }

  get open(): number {
    return this.frontier.size;
  }

  get isShared(): boolean {
    return this.leftToOthers > 0;
  }

  /** Holds for every tour. */
  get bound(): number {
    return Math.min(this.closedBound, this.frontier.leastBound, this.incumbent.length);
  }

  get proof(): Proof {
    return this.writer.proof(this.incumbent.tour, this.incumbent.length, this.bound);
  }

  /** The next subproblem that the cutoff does not close. Give its expansion to `absorb`. */
  take(): Open | undefined {
    for (let open = this.frontier.take(); open; open = this.frontier.take()) {
      if (open.node.bound === -Infinity || open.node.bound < this.incumbent.cutoff) return open;
      this.close(open.node.bound);
      this.frontier.finish(open);
    }
    return undefined;
  }

  absorb(open: Open, expansion: Expansion): void {
    const { writer, frontier, counts } = this;
    const { children, ruleOutAt, bound } = expansion;
    counts.nodes += +(open.node.passes === 0);
    counts.trials += expansion.trials;
    frontier.finish(open);
    this.close(children.length === 0 ? bound : Math.max(bound, ruleOutAt ?? Infinity));
    for (const [index, position] of writer.record(open.position, open.node, expansion).entries()) {
      const { node, closed } = children[index];
      if (!closed) frontier.push({ node, position });
      else {
        this.close(closed.bound);
        writer.record(position, node, { ...closed, children: [] });
      }
    }
  }

  /** Keeps the shard's share of the open subproblems. The others stay open in the proof. */
  keepShare(shard: number, shards: number): void {
    for (const { node } of this.frontier.keepShare(shard, shards)) {
      this.close(node.bound);
      this.leftToOthers++;
    }
  }

  private close(bound: number): void {
    this.closedBound = Math.min(this.closedBound, bound);
  }
}
