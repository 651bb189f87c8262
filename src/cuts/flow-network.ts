/** Flows along augmenting paths, for the least cuts that separation looks for. Arc a's reverse is a ^ 1. */

import type { IntList } from "../matroid/basics/number-list.js";
import { intList } from "../matroid/basics/number-list.js";
/** The group of a node that searches pass over, and one that no node has. */
export const BARRED = -1;
export const NO_GROUP = -2;

export class FlowNetwork {
  /** Node to its group, which is at first the node itself. A search ends at any node of the group that it is after. */
  readonly groups: Int32Array;
  private arcCount: number = 0;
  /** Node to its latest arc. Arc to the one before it at its node, to its far end, to its capacity and to what is left. */
  private readonly firstArc: Int32Array;
  private nextArc: Int32Array = new Int32Array(0);
  private farEnd: Int32Array = new Int32Array(0);
  private capacity: Float64Array = new Float64Array(0);
  private room: Float64Array = new Float64Array(0);
  private readonly used: IntList = intList();
  /** Node to the arc by which the latest search reached it, and to the number of the latest search that did. */
  private readonly reachedBy: Int32Array;
  private readonly reachedIn: Int32Array;
  private searches: number = 0;
  private readonly queue: Int32Array;

  /** An arc with less than `leastRoom` left is full. */
  constructor(
    largest: number,
    private readonly leastRoom: number,
  ) {
    [this.groups, this.firstArc, this.reachedBy, this.reachedIn, this.queue] = Array.from(
      { length: 5 },
      () => new Int32Array(largest),
    );
  }

  /** Starts an empty network that will have at most `edgeCount` edges. */
  reset(size: number, edgeCount: number): void {
    if (this.nextArc.length < 2 * edgeCount) {
      [this.nextArc, this.farEnd] = [new Int32Array(4 * edgeCount), new Int32Array(4 * edgeCount)];
      [this.capacity, this.room] = [new Float64Array(4 * edgeCount), new Float64Array(4 * edgeCount)];
    }
    this.arcCount = 0;
    this.firstArc.fill(-1, 0, size);
    for (let node = 0; node < size; node++) this.groups[node] = node;
  }

  addEdge(u: number, v: number, forwards: number, backwards: number = forwards): void {
    this.addArc(u, v, forwards);
    this.addArc(v, u, backwards);
  }

  /** By the latest search. */
  isReached(node: number): boolean {
    return this.reachedIn[node] === this.searches;
  }

  /** The first node of the group that a breadth-first search reaches, or -1. With `backwards` at 1 it goes against the arcs. */
  search(from: number, group: number, backwards: number = 0): number {
    const { firstArc, nextArc, farEnd, room, reachedBy, reachedIn, queue, groups, leastRoom } = this;
    const search = ++this.searches;
    reachedIn[from] = search;
    reachedBy[from] = -1;
    queue[0] = from;
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let arc = firstArc[queue[head]]; arc >= 0; arc = nextArc[arc]) {
        const node = farEnd[arc];
        if (reachedIn[node] === search || room[arc ^ backwards] < leastRoom || groups[node] === BARRED) continue;
        reachedIn[node] = search;
        reachedBy[node] = arc;
        if (groups[node] === group) return node;
        queue[tail++] = node;
      }
    }
    return -1;
  }

  /** Sends what it can along the latest search's path to a node, and returns that amount. */
  sendTo(node: number): number {
    return this.sendThrough(this.reachedBy[node]);
  }

  /** The same for a barred node, through each arc into it that the search has come to. */
  sendInto(node: number): number {
    let total = 0;
    for (let arc = this.firstArc[node]; arc >= 0; arc = this.nextArc[arc])
      if (this.isReached(this.farEnd[arc])) total += this.sendThrough(arc ^ 1);
    return total;
  }

  /** Takes all flow back. The latest search's marks stay. */
  drain(): void {
    const { room, capacity, used } = this;
    for (const arc of used.view()) {
      room[arc] = capacity[arc];
      room[arc ^ 1] = capacity[arc ^ 1];
    }
    used.length = 0;
  }

  private sendThrough(last: number): number {
    const { room, reachedBy, farEnd, leastRoom } = this;
    let amount = Infinity;
    for (let arc = last; arc >= 0 && amount >= leastRoom; arc = reachedBy[farEnd[arc ^ 1]])
      amount = Math.min(amount, room[arc]);
    if (amount < leastRoom) return 0;
    for (let arc = last; arc >= 0; arc = reachedBy[farEnd[arc ^ 1]]) {
      room[arc] -= amount;
      room[arc ^ 1] += amount;
      this.used.push(arc);
    }
    return amount;
  }

  private addArc(u: number, v: number, capacity: number): void {
    const arc = this.arcCount++;
    this.nextArc[arc] = this.firstArc[u];
    this.farEnd[arc] = v;
    this.capacity[arc] = capacity;
    this.room[arc] = capacity;
    this.firstArc[u] = arc;
  }
}
