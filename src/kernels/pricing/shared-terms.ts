/**
 * The cuts' terms, spread over the k-d tree. A term in which all vertices of a box are in one group is kept at the
 * largest such box, and not at those vertices. On the way down to a vertex, the terms that are passed then add up to
 * its edge's extra weight, and what has been added so far holds for the whole box. Large handles, which lower their
 * vertices' penalties, therefore do not blunt the pruning.
 */

import { copyBytes, flag, type Int, int, type Real, setInt, setShort, short } from "../machine.js";
import { duals, scan } from "./frames.js";
import { extraOver } from "./terms.js";

function moveEntry(from: Int, to: Int): void {
  setInt(scan.terms, to, int(scan.terms, from));
  setShort(scan.columns, to, short(scan.columns, from));
}

/** Moves up the entries that all `count` owners from `first` have. Returns the next free entry. */
function lift(node: Int, first: Int, count: Int, start: Int): Int {
  let free = start;
  const from = int(scan.termStarts, first);
  const to = count < 2 ? from : int(scan.termEnds, first);
  for (let at = from; at < to; at++) setInt(scan.columnOf, int(scan.terms, at), short(scan.columns, at));
  for (let owner = first; to > from && owner < first + count; owner++) {
    for (let at = int(scan.termStarts, owner), end = int(scan.termEnds, owner); at < end; at++) {
      const term = int(scan.terms, at);
      setInt(scan.tally, term, int(scan.tally, term) + flag(int(scan.columnOf, term) === short(scan.columns, at)));
    }
  }
  for (let at = from; at < to; at++) {
    setInt(scan.columnOf, int(scan.terms, at), 0);
    if (int(scan.tally, int(scan.terms, at)) < count) setInt(scan.tally, int(scan.terms, at), 0);
    else moveEntry(at, free++);
  }
  for (let owner = first; free > start && owner < first + count; owner++) {
    let kept = int(scan.termStarts, owner);
    for (let at = kept, end = int(scan.termEnds, owner); at < end; at++) {
      moveEntry(at, kept);
      kept += flag(int(scan.tally, int(scan.terms, at)) === 0);
    }
    setInt(scan.termEnds, owner, kept);
  }
  for (let at = start; at < free; at++) setInt(scan.tally, int(scan.terms, at), 0);
  setInt(scan.termStarts, node, start);
  setInt(scan.termEnds, node, free);
  return free;
}

export function shareTerms(): void {
  const size = scan.size;
  const leafCount = scan.leafCount;
  const leafStarts = scan.leafStarts;
  const firstVertex = 2 * leafCount;
  let free = int(duals.starts, size);
  copyBytes(scan.termStarts + 4 * firstVertex, duals.starts, 4 * size);
  copyBytes(scan.termEnds + 4 * firstVertex, duals.starts + 4, 4 * size);
  copyBytes(scan.terms, duals.terms, 4 * free);
  copyBytes(scan.columns, duals.columns, 2 * free);
  for (let node = firstVertex - 1; node > 0; node--) {
    const leaf = node - leafCount;
    const first = leaf < 0 ? 2 * node : firstVertex + int(leafStarts, leaf);
    free = lift(node, first, leaf < 0 ? 2 : int(leafStarts, leaf + 1) - int(leafStarts, leaf), free);
  }
}

/** What the owner's terms add to the edges from the loaded vertex. */
export function extraAt(owner: Int): Real {
  return extraOver(scan.terms, scan.columns, int(scan.termStarts, owner), int(scan.termEnds, owner));
}
