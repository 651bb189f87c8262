/**
 * Finds precedence cuts that the average 1-tree violates. Where a comes before b, a flow of 1 must get from a to b
 * without the stops before a or after b. If less does, a least cut is the set S. X and Y then grow as far as S allows.
 */

import type { Order } from "../../instance/conditions/order.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import type { Work } from "../../tree/work.js";
import type { Cut, Numbering } from "../cut.js";
import { BARRED, FlowNetwork, NO_GROUP } from "../flow-network.js";
import type { Separator } from "../separator.js";
import { OF_CONDITION } from "../separator.js";
import { PrecedenceCut, type PrecedenceSets, skippedStops } from "./cut.js";

const LEAST_USAGE = 0.004;
const LEAST_VIOLATION = 0.05;
const MOST_PAIRS = 600;
/** Stands for the origin in a pair. */
const NONE = -1;
const LEAST_ROOM = 1e-4;
/** On tied costs very many cuts would share the weight, and each slows every iteration. So only the most violated join. */
const [NEW_CUTS_PER_STOP, MOST_CUTS_PER_STOP, SPARE_CUTS] = [0.5, 5, 20];
/** Many pairs give the same cut, and it takes time to see that. */
const SHARE_OF_REPEAT = 0.25;

/** The arcs in use. The origin is left as itself, and arrived at as one more node. */
function networkOf({ tails, heads, usage }: CandidateGraph, { toForm }: Numbering, origin: number): FlowNetwork {
  const count = toForm.length / 2;
  const network = new FlowNetwork(count + 1, LEAST_ROOM);
  network.reset(count + 1, usage.length);
  for (let edge = usage.length - 1; edge >= 0; edge--) {
    const [u, v] = [toForm[tails[edge]], toForm[heads[edge]]];
    const [from, to] = [Math.min(u, v), Math.max(u, v) - count];
    if (usage[edge] >= LEAST_USAGE && from !== to) network.addEdge(from, to === origin ? count : to, usage[edge], 0);
  }
  return network;
}

/** The two extreme least cuts. None if enough flows. */
function leastCuts(
  network: FlowNetwork,
  [source, sink]: readonly number[],
  skipped: Uint8Array,
): Pick<LeastCut, "flow" | "inside">[] {
  const { groups } = network;
  for (let node = 0; node < groups.length; node++) groups[node] = skipped[node] ? BARRED : node;
  groups[source] = groups[sink] = BARRED;
  network.drain();
  for (let flow = 0; flow < 1 - LEAST_VIOLATION; ) {
    network.search(source, NO_GROUP);
    // One search serves every arc into the sink, as a flow is spread over very many paths where costs tie.
    const sent = network.sendInto(sink);
    flow += sent;
    if (sent > 0) continue;
    const smallest = groups.map((_, node) => +network.isReached(node));
    network.search(sink, NO_GROUP, 1);
    return [smallest, groups.map((_, node) => +!network.isReached(node))].map((inside) => ({ flow, inside }));
  }
  return [];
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
  /** Node to 1 on the source's side. */
  readonly inside: Int32Array;
}

function setsOf({ origin, successors, precedes }: Order, { pair: [a, b], skipped, inside }: LeastCut): PrecedenceSets {
  const [set, outside]: number[][] = [[], []];
  for (let stop = 0; stop < successors.length; stop++)
    if (stop !== origin && !skipped[stop]) (inside[stop] ? set : outside).push(stop);
  const earlier = a === NONE ? [] : set.filter((u) => b === NONE || precedes(u, b));
  return { set, earlier, later: b === NONE ? [] : outside.filter((v) => earlier.every((u) => precedes(u, v))) };
}

/** The most violated first. Where there are many pairs, each `round` takes another share of them. */
function* violatedCuts(graph: CandidateGraph, order: Order, numbering: Numbering, round: number): Work<LeastCut[]> {
  const network = networkOf(graph, numbering, order.origin);
  const found: LeastCut[] = [];
  const pairs = pairsOf(order);
  const shares = Math.ceil(pairs.length / MOST_PAIRS);
  for (let at = round % shares; at < pairs.length; at += shares) {
    yield;
    const [a, b] = pairs[at];
    const skipped = skippedStops(order, { earlier: a === NONE ? [] : [a], later: b === NONE ? [] : [b] });
    const ends = [a === NONE ? order.origin : a, b === NONE ? order.successors.length : b];
    for (const cut of leastCuts(network, ends, skipped)) found.push({ ...cut, pair: pairs[at], skipped });
  }
  return found.sort((a, b) => a.flow - b.flow);
}

export function precedenceSeparator(order: Order, numbering: Numbering): Separator {
  const stops = order.successors.length;
  const owns = (cut: Cut): boolean => cut instanceof PrecedenceCut;
  let rounds = 0;
  return {
    ...OF_CONDITION,
    owns,
    *separate({ graph, pool, add }) {
      const present = pool.cuts.filter(({ cut }) => owns(cut)).length;
      let room = SPARE_CUTS + Math.min(NEW_CUTS_PER_STOP * stops, MOST_CUTS_PER_STOP * stops - present);
      if (room <= 0) return;
      for (const violated of yield* violatedCuts(graph, order, numbering, rounds++)) {
        yield;
        const cut = new PrecedenceCut(setsOf(order, violated), order, numbering);
        room -= pool.hasKey(cut.key) ? SHARE_OF_REPEAT : 1;
        add(cut).idleRounds = 0;
        if (room <= 0) return;
      }
    },
  };
}
