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
import { CHAIN_BYTES, clearChain, copyChain, joinChain, lengthOf, startChain } from "./chains.js";
import { EMPTY_QUEUE_BYTES, ENTRY_BYTES, hasMerges, popMerge, pushMerge, startQueue } from "./merge-queue.js";
import { COST_PER_VERTEX, halfOf, NO_ROW, oddEdgesOf, offerRow } from "./row-table.js";
import { edgeCount, ends, incident, incidentStarts, nodeCount, signatures, values, vertices } from "./window.js";

const MOST_DEFICIENCY: Real = 0.9;
/** No set grows beyond this share of the window. */
const LARGEST_SHARE: Real = 0.67;
/** The sets' lists of links have room for so many entries per edge. They seldom need half of that. */
const LISTED_PER_EDGE: Int = 16;

/** By set: its deficiency, the signature of the edges inside it, and the chains of those and of its vertices. */
let deficiencies: Address = 0;
let insideSignatures: Address = 0;
let insides: Address = 0;
let members: Address = 0;
let setCount: Int = 0;
/** Set s has the links from links[linkStarts[s]] to links[linkStarts[s + 1] - 1]. */
let linkStarts: Address = 0;
let links: Address = 0;
/** Set to the position of the link to it in the newest set's list, if that is in the list. */
let linkTo: Address = 0;
/** By link: the xor of its sets, or 0 once it is a part of another, what its edges add up to, and their chain. */
let linkEnds: Address = 0;
let linkValues: Address = 0;
let linkSignatures: Address = 0;
let bundles: Address = 0;
/** The most that is added to a deficiency in the queue. */
let noise: Real = 0;

export function mergingBytes(nodes: Int, edges: Int): Int {
  const perSet = 20 + 2 * CHAIN_BYTES;
  const perEdge = 16 + CHAIN_BYTES + LISTED_PER_EDGE * (4 + ENTRY_BYTES);
  return perSet * (2 * nodes + 2) + perEdge * edges + EMPTY_QUEUE_BYTES;
}

function layOut(work: Address): void {
  const sets = 2 * nodeCount + 2;
  linkValues = work;
  deficiencies = linkValues + 8 * edgeCount;
  insideSignatures = deficiencies + 8 * sets;
  insides = insideSignatures + 4 * sets;
  members = insides + CHAIN_BYTES * sets;
  linkTo = members + CHAIN_BYTES * sets;
  linkStarts = linkTo + 4 * sets;
  linkEnds = linkStarts + 4 * sets;
  linkSignatures = linkEnds + 4 * edgeCount;
  bundles = linkSignatures + 4 * edgeCount;
  links = bundles + CHAIN_BYTES * edgeCount;
  startQueue(links + 4 * LISTED_PER_EDGE * edgeCount);
}

function membersOf(set: Int): Address {
  return members + CHAIN_BYTES * set;
}

function insideOf(set: Int): Address {
  return insides + CHAIN_BYTES * set;
}

function bundleOf(link: Int): Address {
  return bundles + CHAIN_BYTES * link;
}

/** It is 0 for a set that has been merged, and for the outside. */
function sizeOf(set: Int): Int {
  return lengthOf(membersOf(set));
}

function deficiencyOfUnion(first: Int, second: Int, link: Int): Real {
  return 1 - real(linkValues, link) + real(deficiencies, first) + real(deficiencies, second);
}

function propose(first: Int, second: Int, link: Int): void {
  const deficiency = deficiencyOfUnion(first, second, link);
  if (deficiency >= MOST_DEFICIENCY) return;
  pushMerge(deficiency + noise * drawShare(), first, second, link);
}

/** Each node is a set, and each edge within the window a link. */
function start(): void {
  setCount = nodeCount + 1;
  clearBytes(deficiencies, linkStarts - deficiencies);
  copyBytes(linkStarts, incidentStarts, 4 * (nodeCount + 2));
  copyBytes(links, incident, 8 * edgeCount);
  copyBytes(linkValues, values, 8 * edgeCount);
  copyBytes(linkSignatures, signatures, 4 * edgeCount);
  for (let node = 0; node < nodeCount; node++) startChain(membersOf(node), int(vertices, node));
  for (let edge = 0; edge < edgeCount; edge++) {
    const isInside = head(ends, edge) < nodeCount;
    setInt(linkEnds, edge, isInside ? tail(ends, edge) ^ head(ends, edge) : 0);
    startChain(bundleOf(edge), edge);
    if (isInside) propose(tail(ends, edge), head(ends, edge), edge);
  }
}

/** Two links to the same neighbour become one, which that neighbour lists already. */
function absorb(merged: Int, half: Int): void {
  joinChain(membersOf(merged), membersOf(half));
  joinChain(insideOf(merged), insideOf(half));
  clearChain(membersOf(half));
  setInt(insideSignatures, merged, int(insideSignatures, merged) ^ int(insideSignatures, half));
  for (let at = int(linkStarts, half); at < int(linkStarts, half + 1); at++) {
    const link = int(links, at);
    if (int(linkEnds, link) === 0) continue;
    const other = int(linkEnds, link) ^ half;
    if (int(linkTo, other) < int(linkStarts, merged)) {
      const end = int(linkStarts, merged + 1);
      setInt(linkEnds, link, other ^ merged);
      setInt(linkTo, other, end);
      setInt(links, end, link);
      setInt(linkStarts, merged + 1, end + 1);
      continue;
    }
    const kept = int(links, int(linkTo, other));
    joinChain(bundleOf(kept), bundleOf(link));
    setReal(linkValues, kept, real(linkValues, kept) + real(linkValues, link));
    setInt(linkSignatures, kept, int(linkSignatures, kept) ^ int(linkSignatures, link));
    setInt(linkEnds, link, 0);
  }
}

function merge(first: Int, second: Int, link: Int): Int {
  const merged = setCount++;
  setReal(deficiencies, merged, deficiencyOfUnion(first, second, link));
  setInt(insideSignatures, merged, int(linkSignatures, link));
  copyChain(insideOf(merged), bundleOf(link));
  setInt(linkEnds, link, 0);
  setInt(linkStarts, merged + 1, int(linkStarts, merged));
  absorb(merged, first);
  absorb(merged, second);
  return merged;
}

function offerSet(set: Int): void {
  const size = sizeOf(set);
  const row = offerRow(
    int(insideSignatures, set),
    (size - 1) & 1,
    real(deficiencies, set),
    COST_PER_VERTEX * size,
    1,
    -1,
  );
  if (row === NO_ROW) return;
  copyChain(oddEdgesOf(row), insideOf(set));
  copyChain(halfOf(row, 0), membersOf(set));
}

function offerDomino(first: Int, second: Int, link: Int): void {
  const slack = 1 - real(linkValues, link) + 2 * (real(deficiencies, first) + real(deficiencies, second));
  const row = offerRow(int(linkSignatures, link), 1, slack, COST_PER_VERTEX * (sizeOf(first) + sizeOf(second)), 1, -1);
  if (row === NO_ROW) return;
  copyChain(oddEdgesOf(row), bundleOf(link));
  copyChain(halfOf(row, 0), membersOf(first));
  copyChain(halfOf(row, 1), membersOf(second));
}

/** One merging, which takes a cell for each node and edge. No domino holds all `vertexCount` vertices of the graph. */
export function offerMerged(vertexCount: Int, mostNoise: Real, work: Address): void {
  noise = mostNoise;
  layOut(work);
  start();
  while (hasMerges() && int(linkStarts, setCount) <= (LISTED_PER_EDGE - 1) * edgeCount) {
    const entry = popMerge();
    const first = int(entry, 0);
    const second = int(entry, 1);
    const size: Real = sizeOf(first) + sizeOf(second);
    if (sizeOf(first) === 0 || sizeOf(second) === 0 || size > LARGEST_SHARE * nodeCount) continue;
    const merged = merge(first, second, int(entry, 2));
    if (size > 2) offerSet(merged);
    for (let at = int(linkStarts, merged); at < int(linkStarts, merged + 1); at++) {
      const link = int(links, at);
      const other = int(linkEnds, link) ^ merged;
      propose(merged, other, link);
      if (sizeOf(merged) + sizeOf(other) < vertexCount) offerDomino(merged, other, link);
    }
  }
}
