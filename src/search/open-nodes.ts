/** The subproblems that are not closed yet. */
import { Footprint } from "./footprint.js";
import type { NodeSelector } from "./node-selector.js";
import type { Subproblem } from "./subproblem.js";

export interface OpenNode {
  readonly node: Subproblem;
  /** Its position in the proof. */
  readonly position: number;
}

export class OpenNodes {
  private waiting: OpenNode[];
  private readonly footprint: Footprint = new Footprint();
  /** Those that are being worked on. */
  private readonly taken: Set<OpenNode> = new Set();

  /** The first ones take next to no memory, as a resumed subproblem reads its duals only when it is taken. */
  constructor(
    private readonly selector: NodeSelector,
    first: readonly OpenNode[],
  ) {
    this.waiting = [...first];
  }

  get size(): number {
    return this.waiting.length + this.taken.size;
  }

  /** Infinity when it is empty. */
  get leastBound(): number {
    return [...this.waiting, ...this.taken].reduce(
      (least: number, { node }: OpenNode): number => Math.min(least, node.bound),
      Infinity,
    );
  }

  push(open: OpenNode): void {
    this.waiting.push(open);
    this.footprint.add(open.node);
  }

  /** It counts as open until it is finished. */
  take(): OpenNode | undefined {
    const { waiting } = this;
    if (waiting.length === 0) return undefined;
    const [open] = waiting.splice(
      this.selector(
        waiting.map(({ node }) => node),
        this.footprint.bytes,
      ),
      1,
    );
    this.footprint.remove(open.node);
    this.taken.add(open);
    return open;
  }

  finish(open: OpenNode): void {
    this.taken.delete(open);
  }

  /** Deals the subproblems out in turn, weakest first, and keeps those of one shard. Returns the others. */
  keepShare(shard: number, shards: number): OpenNode[] {
    const ordered = this.waiting.sort(
      (a: OpenNode, b: OpenNode): number => a.node.bound - b.node.bound || a.position - b.position,
    );
    this.waiting = ordered.filter((_: OpenNode, index: number): boolean => index % shards === shard - 1);
    const others = ordered.filter((_: OpenNode, index: number): boolean => index % shards !== shard - 1);
    for (const { node } of others) this.footprint.remove(node);
    return others;
  }
}
