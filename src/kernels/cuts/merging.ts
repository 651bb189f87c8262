/**
 * Finds light dominoes by merging neighbouring sets, those first whose union the average 1-tree spans best. A set's
 * deficiency is |S| - 1 - x(E(S)), and the domino (A, B) has the slack 1 - x(A : B) + 2 def(A) + 2 def(B). Each merged
 * set makes a domino with each of its neighbours, and is a row by itself, whose odd edges are all those inside it.
 *
 * That order never forms a dense block that is tight only as a whole, as each set on the way to it is far from tight. But the sets
 * that Kruskal's algorithm forms under the current weights are tight in every lightest 1-tree. So a merging may begin with those.
 *
 * Sets are numbered on from the nodes. A *link* is all the edges between two sets, and has the number of one of them.
 */

import { drawShare } from "../draws.js";
import {
  type Address,
  clearBytes,
  copyBytes,
  head,
  type Int,
  int,
  lesserInt,
  type Real,
  real,
  setInt,
  setReal,
  tail,
} from "../machine.js";
import { sortByWeight } from "../sorting.js";
import { firstOfRun } from "../trees/kruskal.js";
import { clearChain, copyChain, joinChain, lengthOf, startChain } from "./chains.js";
import { average, CHAIN_BYTES, LINKS_PER_EDGE, nodes, sets, support } from "./frames.js";
import { hasMerges, popMerge, pushMerge, startQueue } from "./merge-queue.js";
import { COST_PER_VERTEX, halfOf, NO_ROW, oddEdgesOf, offerRow } from "./row-table.js";

const MOST_DEFICIENCY: Real = 0.9;
/** No set grows beyond this share of the window. */
const LARGEST_SHARE: Real = 0.67;

function membersOf(set: Int): Address {
  return sets.members + CHAIN_BYTES * set;
}

function insideOf(set: Int): Address {
  return sets.insides + CHAIN_BYTES * set;
}

function bundleOf(link: Int): Address {
  return sets.bundles + CHAIN_BYTES * link;
}

/** It is 0 for a set that has been merged, and for the outside. */
function sizeOf(set: Int): Int {
  return lengthOf(membersOf(set));
}

function deficiencyOfUnion(first: Int, second: Int, link: Int): Real {
  return 1 - real(sets.linkValues, link) + real(sets.deficiencies, first) + real(sets.deficiencies, second);
}

function propose(first: Int, second: Int, link: Int): void {
  const deficiency = deficiencyOfUnion(first, second, link);
  if (deficiency >= MOST_DEFICIENCY) return;
  pushMerge(deficiency + sets.noise * drawShare(), first, second, link);
}

/** Each node is a set, and each edge within the window a link. */
function start(): void {
  sets.count = nodes.count + 1;
  const most = 2 * nodes.count + 2;
  clearBytes(sets.deficiencies, 8 * most);
  clearBytes(sets.insideSignatures, 4 * most);
  clearBytes(sets.insides, CHAIN_BYTES * most);
  clearBytes(sets.members, CHAIN_BYTES * most);
  clearBytes(sets.linkTo, 4 * most);
  startQueue();
  copyBytes(sets.linkStarts, support.incidentStarts, 4 * (nodes.count + 2));
  copyBytes(sets.links, support.incident, 8 * support.edgeCount);
  copyBytes(sets.linkValues, support.values, 8 * support.edgeCount);
  copyBytes(sets.linkSignatures, support.signatures, 4 * support.edgeCount);
  for (let set = 0; set < most; set++) setInt(sets.holders, set, set);
  for (let node = 0; node < nodes.count; node++) startChain(membersOf(node), int(nodes.vertices, node));
  for (let edge = 0; edge < support.edgeCount; edge++) {
    const isInside = head(support.ends, edge) < nodes.count;
    setInt(sets.linkEnds, edge, isInside ? tail(support.ends, edge) ^ head(support.ends, edge) : 0);
    startChain(bundleOf(edge), edge);
    if (isInside) propose(tail(support.ends, edge), head(support.ends, edge), edge);
  }
}

/** Two links to the same neighbour become one, which that neighbour lists already. */
function absorb(merged: Int, half: Int): void {
  joinChain(membersOf(merged), membersOf(half));
  joinChain(insideOf(merged), insideOf(half));
  clearChain(membersOf(half));
  setInt(sets.holders, half, merged);
  setInt(sets.insideSignatures, merged, int(sets.insideSignatures, merged) ^ int(sets.insideSignatures, half));
  for (let at = int(sets.linkStarts, half); at < int(sets.linkStarts, half + 1); at++) {
    const link = int(sets.links, at);
    if (int(sets.linkEnds, link) === 0) continue;
    const other = int(sets.linkEnds, link) ^ half;
    if (int(sets.linkTo, other) < int(sets.linkStarts, merged)) {
      const end = int(sets.linkStarts, merged + 1);
      setInt(sets.linkEnds, link, other ^ merged);
      setInt(sets.linkTo, other, end);
      setInt(sets.links, end, link);
      setInt(sets.linkStarts, merged + 1, end + 1);
      continue;
    }
    const kept = int(sets.links, int(sets.linkTo, other));
    joinChain(bundleOf(kept), bundleOf(link));
    setReal(sets.linkValues, kept, real(sets.linkValues, kept) + real(sets.linkValues, link));
    setInt(sets.linkSignatures, kept, int(sets.linkSignatures, kept) ^ int(sets.linkSignatures, link));
    setInt(sets.linkEnds, link, 0);
  }
}

function merge(first: Int, second: Int, link: Int): Int {
  const merged = sets.count++;
  setReal(sets.deficiencies, merged, deficiencyOfUnion(first, second, link));
  setInt(sets.insideSignatures, merged, int(sets.linkSignatures, link));
  copyChain(insideOf(merged), bundleOf(link));
  setInt(sets.linkEnds, link, 0);
  setInt(sets.linkStarts, merged + 1, int(sets.linkStarts, merged));
  absorb(merged, first);
  absorb(merged, second);
  return merged;
}

function offerSet(set: Int): void {
  const size = sizeOf(set);
  const row = offerRow(
    int(sets.insideSignatures, set),
    (size - 1) & 1,
    real(sets.deficiencies, set),
    COST_PER_VERTEX * size,
    1,
    -1,
  );
  if (row === NO_ROW) return;
  copyChain(oddEdgesOf(row), insideOf(set));
  copyChain(halfOf(row, 0), membersOf(set));
}

function offerDomino(first: Int, second: Int, link: Int): void {
  const slack =
    1 - real(sets.linkValues, link) + 2 * (real(sets.deficiencies, first) + real(sets.deficiencies, second));
  const row = offerRow(
    int(sets.linkSignatures, link),
    1,
    slack,
    COST_PER_VERTEX * (sizeOf(first) + sizeOf(second)),
    1,
    -1,
  );
  if (row === NO_ROW) return;
  copyChain(oddEdgesOf(row), bundleOf(link));
  copyChain(halfOf(row, 0), membersOf(first));
  copyChain(halfOf(row, 1), membersOf(second));
}

function hasRoom(): boolean {
  return int(sets.linkStarts, sets.count) <= (LINKS_PER_EDGE - 1) * support.edgeCount;
}

/** No domino holds all vertices of the graph. */
function mergeAndOffer(first: Int, second: Int, link: Int): void {
  const size: Real = sizeOf(first) + sizeOf(second);
  if (sizeOf(first) === 0 || sizeOf(second) === 0 || size > LARGEST_SHARE * nodes.count) return;
  const merged = merge(first, second, link);
  if (size > 2) offerSet(merged);
  for (let at = int(sets.linkStarts, merged); at < int(sets.linkStarts, merged + 1); at++) {
    const own = int(sets.links, at);
    const other = int(sets.linkEnds, own) ^ merged;
    propose(merged, other, own);
    if (sizeOf(merged) + sizeOf(other) < average.vertexCount) offerDomino(merged, other, own);
  }
}

/** Of two sets that an edge joins. */
function linkBetween(first: Int, second: Int): Int {
  let at = int(sets.linkStarts, lesserInt(first, second));
  while (int(sets.linkEnds, int(sets.links, at)) !== (first ^ second)) at++;
  return int(sets.links, at);
}

/** Kruskal's first so many merges. */
function mergeByWeight(count: Int): void {
  const rising = sortByWeight(
    support.edgeCount,
    support.weights,
    support.sortKeys,
    support.sortItems,
    support.sortStarts,
  );
  for (let index = 0; index < support.edgeCount && sets.count <= nodes.count + count && hasRoom(); index++) {
    const edge = int(rising, index);
    const first = firstOfRun(sets.holders, tail(support.ends, edge));
    const second = firstOfRun(sets.holders, head(support.ends, edge));
    if (first !== second && second !== nodes.count) mergeAndOffer(first, second, linkBetween(first, second));
  }
}

/** One merging, which takes a cell for each node and edge. */
export function offerMerged(mostNoise: Real, mergesByWeight: Int): void {
  sets.noise = mostNoise;
  start();
  if (mergesByWeight > 0) mergeByWeight(mergesByWeight);
  while (hasMerges() && hasRoom()) {
    const entry = popMerge();
    mergeAndOffer(int(entry, 0), int(entry, 1), int(entry, 2));
  }
}
