/** The pool's cuts on the candidate graph: their border forms, what they add to its edges, and their sums on its trees. */

import {
  type Address,
  byte,
  flag,
  type Int,
  int,
  lesserInt,
  type Real,
  real,
  setByte,
  setEnds,
  setInt,
  setReal,
  short,
  toInt,
  trailingZeros,
} from "../machine.js";
import { clearLists, countIn, placeIn, startLists } from "../sorting.js";
import { listIncidence } from "../trees/edge-lists.js";
import { graph } from "../trees/frames.js";
import { GROUP_COUNT, groupsOf, MEMBER_COUNT, membersOf, shiftsOf, tableOf } from "./blocks.js";
import { forms, incidence, pool, staged } from "./frames.js";

export function listGraph(): void {
  listIncidence(
    incidence.vertexCount,
    graph.edgeCount,
    graph.ends,
    incidence.starts,
    incidence.incident,
    incidence.across,
  );
}

/** Writes the entries of the staged block's border form from the entry `first` on, and returns their number. */
export function listBorderForm(grain: Real, first: Int): Int {
  const block = staged.block;
  const count = int(block, MEMBER_COUNT);
  const members = membersOf(block);
  const shifts = shiftsOf(block);
  const groupOf = incidence.groupOf;
  const entries = forms.entries + 8 * first;
  let size = 0;
  for (let index = 0; index < count; index++) setInt(groupOf, int(members, index), short(groupsOf(block), index));
  for (let index = 0; index < count; index++) {
    const u = int(members, index);
    const own = int(groupOf, u);
    const row = tableOf(block) + own * int(block, GROUP_COUNT);
    for (let at = int(incidence.starts, u), end = int(incidence.starts, u + 1); at < end; at++) {
      const v = int(incidence.across, at);
      const other = int(groupOf, v);
      const twice: Real = 2 * byte(row, other);
      const coefficient = toInt(grain * (twice - real(shifts, own) - real(shifts, other)));
      setEnds(entries, size, int(incidence.incident, at), coefficient);
      size += flag(coefficient !== 0) & (flag(other === 0) | flag(u < v));
    }
  }
  for (let index = 0; index < count; index++) setInt(groupOf, int(members, index), 0);
  return size;
}

function firstEntryOf(cut: Int): Address {
  return forms.entries + 8 * int(pool.starts, cut);
}

export function addCutWeights(): void {
  const loads = graph.loads;
  for (let cut = 0; cut < pool.count; cut++) {
    const multiplier = real(pool.multipliers, cut);
    if (multiplier === 0) continue;
    for (let entry = firstEntryOf(cut), end = firstEntryOf(cut + 1); entry !== end; entry += 8) {
      const edge = int(entry, 0);
      setReal(loads, edge, real(loads, edge) + multiplier * int(entry, 1));
    }
  }
}

export function listCutsByEdge(): void {
  const firsts = pool.firsts;
  clearLists(firsts, pool.edgeCount);
  for (let entry = forms.entries, end = firstEntryOf(pool.count); entry !== end; entry += 8)
    countIn(firsts, int(entry, 0));
  startLists(firsts, pool.edgeCount);
  for (let cut = 0; cut < pool.count; cut++) {
    for (let entry = firstEntryOf(cut), end = firstEntryOf(cut + 1); entry !== end; entry += 8)
      setEnds(pool.byEdge, placeIn(firsts, int(entry, 0)), cut, int(entry, 1));
  }
}

/** Brings the sums up to the graph's measured trees. Few edges have changed since those that were counted last. */
export function countCutEdges(): void {
  const inTrees = graph.inTrees;
  const counted = pool.counted;
  const sums = pool.sums;
  for (let first = 0; first < pool.edgeCount; first += 32) {
    let changed = 0;
    for (let edge = lesserInt(pool.edgeCount, first + 32) - 1; edge >= first; edge--)
      changed = (changed << 1) | flag(byte(inTrees, edge) !== byte(counted, edge));
    for (; changed !== 0; changed &= changed - 1) {
      const edge = first + trailingZeros(changed);
      const more = byte(inTrees, edge) - byte(counted, edge);
      setByte(counted, edge, byte(inTrees, edge));
      const end = pool.byEdge + 8 * int(pool.firsts, edge + 1);
      for (let entry = pool.byEdge + 8 * int(pool.firsts, edge); entry !== end; entry += 8)
        setInt(sums, int(entry, 0), int(sums, int(entry, 0)) + more * int(entry, 1));
    }
  }
}
