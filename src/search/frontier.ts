/** The open subproblems. The weakest bound goes first, and among equals the newest, which dives towards a tour. Once there is no room, the newest always goes first, and that adds no memory. */
import type { WarmStart } from "../bound/index.js";
import type { Edge } from "../instance/instance.js";

export interface Subproblem {
  readonly include: readonly Edge[];
  readonly exclude: readonly Edge[];
  /** Once known, the only edges that a better tour can use. */
  readonly only: readonly Edge[] | undefined;
  readonly warmStart: WarmStart;
  /** The parent's. */
  readonly bound: number;
  readonly depth: number;
}

export class Frontier {
  private open: Subproblem[] = [];

  /** It holds at most `room` subproblems, plus one for each level of the tree. */
  constructor(private readonly room: number) {}

  get size(): number {
    return this.open.length;
  }

  /** Infinity when it is empty. */
  get leastBound(): number {
    return this.open.reduce((least: number, node: Subproblem): number => Math.min(least, node.bound), Infinity);
  }

  push(node: Subproblem): void {
    this.open.push(node);
  }

  pop(): Subproblem | undefined {
    const { open } = this;
    let chosen = open.length - 1;
    for (let index = open.length < this.room ? chosen : -1; index >= 0; index--)
      if (open[index].bound < open[chosen].bound) chosen = index;
    return open.splice(chosen, 1)[0];
  }
}
