/**
 * The open subproblems. The weakest goes first, and among equals the newest, which dives towards a tour. Once there is
 * no room, the newest always goes first, and that adds no memory.
 */
import type { Subproblem } from "./subproblem.js";

export interface Open {
  readonly node: Subproblem;
  /** Its position in the proof. */
  readonly position: number;
}

export class Frontier {
  private waiting: Open[] = [];
  /** Those that are being worked on. */
  private readonly taken: Set<Open> = new Set();

  /** It holds at most `room` subproblems, plus one for each level of the tree. */
  constructor(private readonly room: number) {}

  get size(): number {
    return this.waiting.length + this.taken.size;
  }

  /** Infinity when it is empty. */
  get leastBound(): number {
    return [...this.waiting, ...this.taken].reduce(
      (least: number, { node }: Open): number => Math.min(least, node.bound),
      Infinity,
    );
  }

  push(open: Open): void {
    this.waiting.push(open);
  }

  /** It counts as open until it is finished. */
  take(): Open | undefined {
    const { waiting } = this;
    let chosen = waiting.length - 1;
    for (let index = waiting.length < this.room ? chosen : -1; index >= 0; index--)
      if (waiting[index].node.estimate < waiting[chosen].node.estimate) chosen = index;
    const [open] = waiting.splice(chosen, 1);
    if (open) this.taken.add(open);
    return open;
  }

  finish(open: Open): void {
    this.taken.delete(open);
  }

  /** Deals the subproblems out in turn, weakest first, and keeps one hand. Returns the others. */
  keepShare(shard: number, shards: number): Open[] {
    const ordered = this.waiting.sort(
      (a: Open, b: Open): number => a.node.bound - b.node.bound || a.position - b.position,
    );
    this.waiting = ordered.filter((_: Open, index: number): boolean => index % shards === shard - 1);
    return ordered.filter((_: Open, index: number): boolean => index % shards !== shard - 1);
  }
}
