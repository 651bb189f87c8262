/**
 * Finds light dominoes by merging neighbouring sets, those first whose union the average 1-tree spans best. A set's
 * deficiency is |S| - 1 - x(E(S)), and the domino (A, B) has the slack 1 - x(A : B) + 2 def(A) + 2 def(B). Each merged
 * set makes a domino with each of its neighbours, and is a row by itself, whose odd edges are all those inside it.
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
  type Real,
  real,
  setInt,
  setReal,
  tail,
} from "../machine.js";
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

/** One merging, which takes a cell for each node and edge. No domino holds all vertices of the graph. */
export function offerMerged(mostNoise: Real): void {
  sets.noise = mostNoise;
  start();
  while (hasMerges() && int(sets.linkStarts, sets.count) <= (LINKS_PER_EDGE - 1) * support.edgeCount) {
    const entry = popMerge();
    const first = int(entry, 0);
    const second = int(entry, 1);
    const size: Real = sizeOf(first) + sizeOf(second);
    if (sizeOf(first) === 0 || sizeOf(second) === 0 || size > LARGEST_SHARE * nodes.count) continue;
    const merged = merge(first, second, int(entry, 2));
    if (size > 2) offerSet(merged);
    for (let at = int(sets.linkStarts, merged); at < int(sets.linkStarts, merged + 1); at++) {
      const link = int(sets.links, at);
      const other = int(sets.linkEnds, link) ^ merged;
      propose(merged, other, link);
      if (sizeOf(merged) + sizeOf(other) < average.vertexCount) offerDomino(merged, other, link);
    }
  }
}
