/**
 * Finds precedence cuts that the average 1-tree violates. Where a comes before b, a flow of 1 must get from a to b
 * without the stops before a or after b. If less does, a least cut is the set S. X and Y then grow as far as S allows.
 */

import type { Order } from "../../instance/conditions/order.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import type { Work } from "../../tree/work.js";
import type { Numbering } from "../cut.js";
import { type PrecedenceSets, skippedStops } from "./cut.js";

const LEAST_USAGE = 0.004;
const LEAST_VIOLATION = 0.05;
const MOST_PAIRS = 600;
/** Stands for the origin in a pair. */
const NONE = -1;
const [UNREACHED, START] = [-1, -2];
const LEAST_ROOM = 1e-4;

/** The arcs in use. The origin is left as itself, and arrived at as one more node. Arc a's reverse is a ^ 1. */
class Network {
  readonly last: number;
  /** What got through in the latest `leastCuts`. */
  flow: number = 0;
  private readonly heads: number[] = [];
  private readonly capacities: Float64Array;
  private readonly arcsAt: number[][];
  private readonly room: Float64Array;
  /** Node to the arc by which the latest search reached it. */
  private readonly arrivals: Int32Array;
  private readonly queue: Int32Array;

  constructor({ tails, heads, usage }: CandidateGraph, { toForm }: Numbering, origin: number) {
    const count = toForm.length / 2;
    this.last = count;
    this.arrivals = new Int32Array(count + 1);
    this.queue = new Int32Array(count + 1);
    this.arcsAt = Array.from({ length: count + 1 }, (): number[] => []);
    const capacities: number[] = [];
    for (let edge = 0; edge < usage.length; edge++) {
      const [u, v] = [toForm[tails[edge]], toForm[heads[edge]]];
      const [from, to] = [Math.min(u, v), Math.max(u, v) - count];
      if (usage[edge] < LEAST_USAGE || from === to) continue;
      const head = to === origin ? count : to;
      this.arcsAt[from].push(this.heads.length);
      this.arcsAt[head].push(this.heads.length + 1);
      this.heads.push(head, from);
      capacities.push(usage[edge], 0);
    }
    this.capacities = Float64Array.from(capacities);
    this.room = this.capacities.slice();
  }

  /** The two extreme least cuts, as the nodes on the source's side. None if enough flows. */
  leastCuts(source: number, sink: number, skipped: Uint8Array): ((node: number) => boolean)[] {
    const { heads, room, arcsAt, arrivals } = this;
    room.set(this.capacities);
    for (this.flow = 0; this.flow < 1 - LEAST_VIOLATION; ) {
      this.search(source, sink, skipped, 0);
      const before = this.flow;
      // One search serves every arc into the sink, as a flow is spread over very many paths where costs tie.
      for (const arc of arcsAt[sink]) if (arrivals[heads[arc]] !== UNREACHED) this.augment(source, arc ^ 1);
      if (this.flow > before) continue;
      const reached = arrivals.slice();
      const leading = this.search(sink, source, skipped, 1).slice();
      return [(node) => reached[node] !== UNREACHED, (node) => leading[node] === UNREACHED];
    }
    return [];
  }

  /** Along the latest search's path to the arc, and then the arc. */
  private augment(source: number, last: number): void {
    const { heads, room, arrivals } = this;
    let amount = room[last];
    for (let node = heads[last ^ 1]; node !== source && amount >= LEAST_ROOM; node = heads[arrivals[node] ^ 1])
      amount = Math.min(amount, room[arrivals[node]]);
    if (amount < LEAST_ROOM) return;
    this.flow += amount;
    for (let arc = last; arc >= 0; arc = arrivals[heads[arc ^ 1]]) {
      room[arc] -= amount;
      room[arc ^ 1] += amount;
    }
  }

  /** Reaches all nodes that it can without `barred`. With `backwards` at 1, arcs are followed against their direction. */
  private search(from: number, barred: number, skipped: Uint8Array, backwards: number): Int32Array {
    const { heads, room, arcsAt, arrivals, queue } = this;
    arrivals.fill(UNREACHED);
    arrivals[from] = START;
    queue[0] = from;
    for (let at = 0, end = 1; at < end; at++) {
      const arcs = arcsAt[queue[at]];
      for (let index = 0; index < arcs.length; index++) {
        const arc = arcs[index];
        const head = heads[arc];
        if (room[arc ^ backwards] < LEAST_ROOM || arrivals[head] !== UNREACHED || skipped[head] || head === barred)
          continue;
        arrivals[head] = arc;
        queue[end++] = head;
      }
    }
    return arrivals;
  }
}

/** The pairs whose flow has some stop to avoid. */
function pairsOf({ successors, predecessors }: Order): [number, number][] {
  return successors.flatMap((later, stop): [number, number][] => [
    ...later.map((next): [number, number] => [stop, next]),
    ...(later.length > 0 ? [[NONE, stop] as [number, number]] : []),
    ...(predecessors[stop].length > 0 ? [[stop, NONE] as [number, number]] : []),
  ]);
}

interface LeastCut {
  readonly pair: readonly [number, number];
  readonly skipped: Uint8Array;
  readonly flow: number;
  isInside(node: number): boolean;
}

function setsOf(
  { origin, successors, precedes }: Order,
  { pair: [a, b], skipped, isInside }: LeastCut,
): PrecedenceSets {
  const [set, outside]: number[][] = [[], []];
  for (let stop = 0; stop < successors.length; stop++)
    if (stop !== origin && !skipped[stop]) (isInside(stop) ? set : outside).push(stop);
  const earlier = a === NONE ? [] : set.filter((u) => b === NONE || precedes(u, b));
  return { set, earlier, later: b === NONE ? [] : outside.filter((v) => earlier.every((u) => precedes(u, v))) };
}

/** The most violated first, each worked out on demand. Where there are many pairs, each `round` takes another share of them. */
export function* separatePrecedence(
  graph: CandidateGraph,
  order: Order,
  numbering: Numbering,
  round: number,
): Work<(() => PrecedenceSets)[]> {
  const network = new Network(graph, numbering, order.origin);
  const found: LeastCut[] = [];
  const pairs = pairsOf(order);
  const shares = Math.ceil(pairs.length / MOST_PAIRS);
  for (let at = round % shares; at < pairs.length; at += shares) {
    yield;
    const [a, b] = pairs[at];
    const skipped = skippedStops(order, { earlier: a === NONE ? [] : [a], later: b === NONE ? [] : [b] });
    for (const isInside of network.leastCuts(a === NONE ? order.origin : a, b === NONE ? network.last : b, skipped))
      found.push({ pair: pairs[at], skipped, isInside, flow: network.flow });
  }
  return found.sort((a, b) => a.flow - b.flow).map((cut) => () => setsOf(order, cut));
}
