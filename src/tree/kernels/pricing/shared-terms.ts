/**
 * The cuts' terms, spread over the k-d tree. A term in which all vertices of a box are in one group is kept at the
 * largest such box, and not at those vertices. On the way down to a vertex, the terms that are passed then add up to
 * its edge's extra weight, and what has been added so far holds for the whole box. Large handles, which lower their
 * vertices' penalties, therefore do not blunt the pruning.
 */
import { startLayout, take } from "../layout.js";
import {
  type Address,
  clearBytes,
  copyBytes,
  flag,
  type Int,
  int,
  type Real,
  setInt,
  setShort,
  short,
} from "../machine.js";
import { extraOver, ownColumns, ownStarts, ownTerms } from "./terms.js";

/** The owners are the tree's nodes, and then the vertices. Owner to its entries, and entry to its term and column. */
let starts: Address = 0;
let ends: Address = 0;
let terms: Address = 0;
let columns: Address = 0;
/** By term: its column in the first owner at hand, and how many of them have that. */
let columnOf: Address = 0;
let tally: Address = 0;

/** Returns the end of the memory that it takes. */
export function layOutSharedTerms(ownerCount: Int, entryCount: Int, termCount: Int, work: Address): Address {
  startLayout(work);
  starts = take(4 * ownerCount);
  ends = take(4 * ownerCount);
  // A box has at most half of the entries that it takes from below, so all boxes have no more than the vertices.
  terms = take(8 * entryCount);
  columns = take(4 * entryCount);
  columnOf = take(4 * termCount);
  tally = take(4 * termCount);
  return take(0);
}

function moveEntry(from: Int, to: Int): void {
  setInt(terms, to, int(terms, from));
  setShort(columns, to, short(columns, from));
}

/** Moves up the entries that all `count` owners from `first` have. Returns the next free entry. */
function lift(node: Int, first: Int, count: Int, start: Int): Int {
  let free = start;
  const from = int(starts, first);
  const to = count < 2 ? from : int(ends, first);
  for (let at = from; at < to; at++) setInt(columnOf, int(terms, at), short(columns, at));
  for (let owner = first; to > from && owner < first + count; owner++) {
    for (let at = int(starts, owner), end = int(ends, owner); at < end; at++) {
      const term = int(terms, at);
      setInt(tally, term, int(tally, term) + flag(int(columnOf, term) === short(columns, at)));
    }
  }
  for (let at = from; at < to; at++) {
    setInt(columnOf, int(terms, at), 0);
    if (int(tally, int(terms, at)) < count) setInt(tally, int(terms, at), 0);
    else moveEntry(at, free++);
  }
  for (let owner = first; free > start && owner < first + count; owner++) {
    let kept = int(starts, owner);
    for (let at = kept, end = int(ends, owner); at < end; at++) {
      moveEntry(at, kept);
      kept += flag(int(tally, int(terms, at)) === 0);
    }
    setInt(ends, owner, kept);
  }
  for (let at = start; at < free; at++) setInt(tally, int(terms, at), 0);
  setInt(starts, node, start);
  setInt(ends, node, free);
  return free;
}

/** For a k-d tree as tree/kd-tree.ts describes it. */
export function shareTerms(leafCount: Int, leafStarts: Address, termCount: Int): void {
  const size = int(leafStarts, leafCount);
  const firstVertex = 2 * leafCount;
  let free = int(ownStarts, size);
  copyBytes(starts + 4 * firstVertex, ownStarts, 4 * size);
  copyBytes(ends + 4 * firstVertex, ownStarts + 4, 4 * size);
  copyBytes(terms, ownTerms, 4 * free);
  copyBytes(columns, ownColumns, 2 * free);
  clearBytes(columnOf, 4 * termCount);
  clearBytes(tally, 4 * termCount);
  for (let node = firstVertex - 1; node > 0; node--) {
    const leaf = node - leafCount;
    const first = leaf < 0 ? 2 * node : firstVertex + int(leafStarts, leaf);
    free = lift(node, first, leaf < 0 ? 2 : int(leafStarts, leaf + 1) - int(leafStarts, leaf), free);
  }
}

/** What the owner's terms add to the edges from the loaded vertex. */
export function extraAt(owner: Int): Real {
  return extraOver(terms, columns, int(starts, owner), int(ends, owner));
}
