/**
 * Finds visit cuts that the average 1-tree violates. Wherever it visits a group, twice that much must flow from there to a
 * stop or a cluster that every tour visits. If less does, a least cut is the set S. The smallest cuts, of a group and one more
 * city, are looked for apart: many of them are needed, and a least cut would add them all up into one.
 */
import type { Selection, SymmetricForm } from "../../instance/forms/form.js";
import { NO_CITY } from "../../instance/forms/form.js";
import { Random } from "../../instance/random.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import type { Work } from "../../tree/work.js";
import type { Cut } from "../cut.js";
import { FlowNetwork } from "../flow-network.js";
import { OF_CONDITION, type Separator } from "../separator.js";
import { VisitCut, type VisitSets } from "./cuts.js";

const LEAST_USAGE = 0.004;
/** In crossings of the set's border. */
const LEAST_VIOLATION = 0.06;
const LEAST_ROOM = 1e-4;
const [NEW_CUTS_PER_CITY, MOST_CUTS_PER_CITY, SPARE_CUTS] = [0.5, 5, 20];
const CLUSTER_PASSES = 2;
const GROUPS_PER_PAUSE = 64;

/** The average 1-tree on the stops, without directions. */
interface Support {
  readonly legs: readonly { readonly from: number; readonly to: number; readonly usage: number }[];
  /** By stop, half the usage of its legs. */
  readonly visits: Float64Array;
}

interface Violated extends VisitSets {
  readonly violation: number;
}

function supportOf({ tails, heads, usage }: CandidateGraph, { cityOf }: SymmetricForm, selection: Selection): Support {
  const { leaving, arriving, groupOf } = selection;
  const stopOf = new Int32Array(cityOf.length).fill(NO_CITY);
  for (const stop of leaving.keys()) stopOf[leaving[stop]] = stopOf[arriving[stop]] = stop;
  const [legs, visits] = [[] as Support["legs"][number][], new Float64Array(leaving.length)];
  for (let edge = 0; edge < usage.length; edge++) {
    const [from, to] = [stopOf[tails[edge]], stopOf[heads[edge]]];
    if (usage[edge] < LEAST_USAGE || from === NO_CITY || to === NO_CITY || groupOf[from] === groupOf[to]) continue;
    legs.push({ from, to, usage: usage[edge] });
    visits[from] += usage[edge] / 2;
    visits[to] += usage[edge] / 2;
  }
  return { legs, visits };
}

/** The legs between a group and a city outside it are no more than the visits of that city. */
function smallCuts({ legs, visits }: Support, { groups, groupOf, anchor, skipEdges }: Selection): Violated[] {
  const sums = new Map<number, number>();
  const mayBeInside = (stop: number): boolean => stop !== anchor && stop < skipEdges.length;
  for (const { from, to, usage } of legs) {
    if (!mayBeInside(from) || !mayBeInside(to)) continue;
    for (const key of [from * groups.length + groupOf[to], to * groups.length + groupOf[from]])
      sums.set(key, (sums.get(key) ?? 0) + usage);
  }
  const found: Violated[] = [];
  for (const [key, sum] of sums) {
    const [city, part] = [Math.floor(key / groups.length), groups[key % groups.length]];
    const violation = 2 * (sum - visits[city]);
    if (violation > LEAST_VIOLATION) found.push({ set: [...part, city], part, violation });
  }
  return found;
}

/** The flows end at the stops of `sink`, which each group joins once it has had its turn. That keeps most searches short. */
function* leastCuts(
  { legs, visits }: Support,
  { groups }: Selection,
  turns: readonly number[],
  sink: readonly number[],
): Work<Violated[]> {
  const stops = visits.length;
  const network = new FlowNetwork(stops + groups.length, LEAST_ROOM);
  network.reset(stops + groups.length, legs.length + stops);
  for (const { from, to, usage } of legs) network.addEdge(from, to, usage);
  // Each group has a source of its own, which nothing flows into.
  for (const [group, cities] of groups.entries())
    for (const city of cities) network.addEdge(stops + group, city, 2 * visits[city], 0);
  for (const stop of sink) network.groups[stop] = sink[0];
  const found: Violated[] = [];
  for (const [done, group] of turns.entries()) {
    if (done % GROUPS_PER_PAUSE === 0) yield;
    if (groups[group].includes(sink[0])) continue;
    let violation = groups[group].reduce((sum, city) => sum + 2 * visits[city], 0);
    while (violation > LEAST_VIOLATION) {
      const end = network.search(stops + group, sink[0]);
      if (end < 0) break;
      violation -= network.sendTo(end);
    }
    network.drain();
    if (violation > LEAST_VIOLATION) {
      const set = [...visits.keys()].filter(
        (stop) => network.isReached(stop) || (groups[group].includes(stop) && visits[stop] === 0),
      );
      found.push({ set, part: groups[group].filter((city) => set.includes(city)), violation });
    }
    for (const city of groups[group]) network.groups[city] = sink[0];
  }
  return found;
}

export function visitSeparator(form: SymmetricForm, selection: Selection): Separator {
  const { groups, anchor, skipEdges } = selection;
  const cities = skipEdges.length;
  const owns = (cut: Cut): boolean => cut instanceof VisitCut;
  const random = new Random(1);
  const fixedSink = form.routing.path ? cities : anchor;
  return {
    ...OF_CONDITION,
    owns,
    *separate({ graph, pool, add }) {
      const present = pool.cuts.filter(({ cut }) => owns(cut)).length;
      let room = SPARE_CUTS + Math.min(NEW_CUTS_PER_CITY * cities, MOST_CUTS_PER_CITY * cities - present);
      const support = supportOf(graph, form, selection);
      const found = fixedSink !== undefined || groups.length > 2 ? smallCuts(support, selection) : [];
      // A set that holds two optional cities is violated most for the one that is visited more, so that one goes first.
      // No order of the clusters is as good, so several are drawn.
      for (let pass = 0; pass < (anchor === undefined ? CLUSTER_PASSES : 1); pass++) {
        const turns = [...groups.keys()];
        if (anchor === undefined) random.shuffle(turns);
        else turns.sort((a, b) => support.visits[b] - support.visits[a]);
        found.push(
          ...(yield* leastCuts(support, selection, turns, fixedSink === undefined ? groups[turns[0]] : [fixedSink])),
        );
      }
      for (const { set, part } of found.sort((a, b) => b.violation - a.violation)) {
        if (room <= 0) return;
        const cut = new VisitCut({ set, part }, form);
        room -= +!pool.hasKey(cut.key);
        add(cut).idleRounds = 0;
      }
    },
  };
}
