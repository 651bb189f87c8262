/** The subproblems that are not closed yet. */
import { Footprint } from "./footprint.js";
import type { NodeSelector } from "./node-selector.js";
import { shelve, unshelve } from "./shelf.js";
import type { Subproblem } from "./subproblem.js";

export interface OpenNode {
  readonly node: Subproblem;
  /** Its position in the proof. */
  readonly position: number;
}

/** Past this, the subproblems that have waited longest are shelved. */
const MOST_READY_BYTES = 32 * 2 ** 20;

export class OpenNodes {
  private waiting: OpenNode[];
  private readonly ready: Footprint = new Footprint();
  private readonly shelved: Footprint = new Footprint();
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

  /** Before any is taken. They stay out of the footprints, which must not read a user's duals before the bound has checked them. */
  reviseFirst(change: (node: Subproblem) => Subproblem): void {
    this.waiting = this.waiting.map((open) => ({ ...open, node: change(open.node) }));
  }

  push(open: OpenNode): void {
    this.waiting.push(open);
    this.ready.add(open.node);
  }

  /** It counts as open until it is finished. */
  take(): OpenNode | undefined {
    const { waiting } = this;
    if (waiting.length === 0) return undefined;
    const nodes = waiting.map(({ node }) => node);
    const bytes = this.ready.bytes + this.shelved.bytes;
    const [chosen] = waiting.splice(this.selector(nodes, bytes), 1);
    this.forget(chosen);
    this.shelveOldest();
    const open = { ...chosen, node: unshelve(chosen.node) };
    this.taken.add(open);
    return open;
  }

  private shelveOldest(): void {
    const { waiting, ready } = this;
    for (let at = 0; ready.bytes > MOST_READY_BYTES; at++) {
      if (!ready.remove(waiting[at].node)) continue;
      waiting[at] = { ...waiting[at], node: shelve(waiting[at].node) };
      this.shelved.add(waiting[at].node);
    }
  }

  private forget({ node }: OpenNode): void {
    this.ready.remove(node);
    this.shelved.remove(node);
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
    for (const open of others) this.forget(open);
    return others;
  }
}
