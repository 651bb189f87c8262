/**
 * Works out a parity cut's block from its parts, by the rule in cuts/parity/parity-cut.ts. The parts split the vertices
 * into groups that none of them tells apart, and the coefficients are a table on those.
 */

import { mixBits } from "../draws.js";
import {
  type Address,
  byte,
  clearBytes,
  copyBytes,
  flag,
  greaterInt,
  type Int,
  int,
  type Real,
  real,
  setByte,
  setInt,
  setReal,
  setShort,
  short,
} from "../machine.js";
import { clearLists, countIn, placeIn, startLists } from "../sorting.js";
import {
  blockAfter,
  blockBytes,
  GRAIN,
  GREATEST,
  GROUP_COUNT,
  groupsOf,
  HALF_TEETH,
  KEY,
  LISTED_LENGTH,
  listedOf,
  MEMBER_COUNT,
  membersOf,
  SET_LIMITS,
  shiftsOf,
  tableOf,
} from "./blocks.js";
import { grouping, parts, table } from "./frames.js";

/** Shifts are rounded to multiples of one over this. */
const FINEST_GRAIN: Real = 8;

function split(vertices: Address, count: Int): void {
  const firstNew = parts.groupCount;
  for (let at = 0; at < count; at++) {
    const vertex = int(vertices, at);
    const old = int(grouping.groupOf, vertex);
    if (old === 0) setInt(grouping.reached, parts.reachedCount++, vertex);
    if (int(parts.splitTo, old) < firstNew) {
      setInt(parts.splitTo, old, parts.groupCount);
      setInt(parts.splitTo, parts.groupCount++, 0);
    }
    setInt(grouping.groupOf, vertex, int(parts.splitTo, old));
  }
}

/** Returns their number. */
export function findGroups(): Int {
  setInt(parts.splitTo, 0, 0);
  parts.groupCount = 1;
  parts.reachedCount = 0;
  for (let at = 0; at < parts.listedLength; at += 1 + int(parts.listed, at))
    split(parts.listed + 4 * at + 4, int(parts.listed, at));
  for (let parent = parts.parents; parent < parts.parents + parts.parentBytes; parent = blockAfter(parent)) {
    const count = int(parent, MEMBER_COUNT);
    const groups = groupsOf(parent);
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && short(groups, end) === short(groups, start)) end++;
      split(membersOf(parent) + 4 * start, end - start);
    }
  }
  // Groups that have been emptied leave gaps.
  clearBytes(parts.splitTo, 4 * parts.groupCount);
  parts.groupCount = 1;
  for (let at = 0; at < parts.reachedCount; at++) {
    const old = int(grouping.groupOf, int(grouping.reached, at));
    if (int(parts.splitTo, old) === 0) setInt(parts.splitTo, old, parts.groupCount++);
    setInt(grouping.groupOf, int(grouping.reached, at), int(parts.splitTo, old));
  }
  return parts.groupCount;
}

/** After `findGroups`. */
export function bytesOfBlock(): Int {
  return blockBytes(parts.reachedCount, parts.groupCount, parts.listedLength);
}

/** Lists the groups that the part of this number meets, and returns how many. `groups` is 0 but for a parent. */
function meet(part: Int, vertices: Address, length: Int, groups: Address): Int {
  let count = 0;
  for (let at = 0; at < length; at++) {
    const group = int(grouping.groupOf, int(vertices, at));
    setInt(table.met, count, group);
    if (groups !== 0) setInt(table.inParent, count, short(groups, at));
    count += flag(int(table.metBy, group) !== part);
    setInt(table.metBy, group, part);
  }
  return count;
}

function addSet(part: Int, vertices: Address, length: Int): void {
  const count = meet(part, vertices, length, 0);
  for (let i = 0; i < count; i++) {
    const row = table.sums + 4 * parts.groupCount * int(table.met, i);
    for (let j = 0; j < count; j++) setInt(row, int(table.met, j), int(row, int(table.met, j)) + 1);
  }
}

function addParent(part: Int, parent: Address, shifts: Address): void {
  const count = meet(part, membersOf(parent), int(parent, MEMBER_COUNT), groupsOf(parent));
  for (let i = 0; i < count; i++) {
    const row = table.sums + 4 * parts.groupCount * int(table.met, i);
    const parentRow = tableOf(parent) + int(parent, GROUP_COUNT) * int(table.inParent, i);
    for (let j = 0; j < count; j++)
      setInt(row, int(table.met, j), int(row, int(table.met, j)) + byte(parentRow, int(table.inParent, j)));
    setReal(
      shifts,
      int(table.met, i),
      real(shifts, int(table.met, i)) + real(shiftsOf(parent), int(table.inParent, i)) / 2,
    );
  }
}

/** Fills the table, and returns its greatest coefficient, which may not have fitted. */
function halve(entries: Address): Int {
  let greatest = 0;
  clearBytes(entries, parts.groupCount);
  for (let i = 1; i < parts.groupCount; i++) {
    const row = i * parts.groupCount;
    const own = int(table.inHandle, i);
    setByte(entries, row, 0);
    for (let j = 1; j < parts.groupCount; j++) {
      const coefficient = (int(table.sums, row + j) + own + int(table.inHandle, j)) >> 1;
      setByte(entries, row + j, coefficient);
      greatest = greaterInt(greatest, coefficient);
    }
  }
  return greatest;
}

/** Returns the least power of two that makes them all whole. */
function roundShifts(shifts: Address): Int {
  let grain = 1;
  for (let group = 1; group < parts.groupCount; group++) {
    const shift = Math.floor(real(shifts, group) * FINEST_GRAIN + 0.5) / FINEST_GRAIN;
    setReal(shifts, group, shift);
    while (Math.floor(shift * grain) !== shift * grain) grain *= 2;
  }
  return grain;
}

/** Lists the members in the order of their groups, and makes `groupOf` zeros again. */
function sortMembers(block: Address): void {
  const starts = table.met;
  clearLists(starts, parts.groupCount);
  for (let at = 0; at < parts.reachedCount; at++) countIn(starts, int(grouping.groupOf, int(grouping.reached, at)));
  startLists(starts, parts.groupCount);
  for (let at = 0; at < parts.reachedCount; at++) {
    const vertex = int(grouping.reached, at);
    const group = int(grouping.groupOf, vertex);
    const place = placeIn(starts, group);
    setInt(membersOf(block), place, vertex);
    setShort(groupsOf(block), place, group);
    setInt(grouping.groupOf, vertex, 0);
  }
}

/** The key is the same for the same parts in any order. */
function describe(block: Address): void {
  let key = 0;
  let limits = 2 * int(parts.listed, 0);
  let halfTeeth = 0;
  for (let at = 0; at < parts.listedLength; at += 1 + int(parts.listed, at)) {
    const length = int(parts.listed, at);
    let sum = flag(at === 0);
    for (let index = 1; index <= length; index++) sum = (sum + mixBits(int(parts.listed, at + index) + 1)) | 0;
    key = (key + mixBits(sum)) | 0;
    if (at === 0) continue;
    limits += length - 1;
    halfTeeth += length === 2 ? 2 : 1;
  }
  for (let parent = parts.parents; parent < parts.parents + parts.parentBytes; parent = blockAfter(parent))
    key = (key + mixBits(int(parent, KEY))) | 0;
  setInt(block, SET_LIMITS, limits);
  setInt(block, KEY, key);
  setInt(block, HALF_TEETH, halfTeeth);
}

/** After `findGroups`. */
export function tabulate(): void {
  const block = table.block;
  setInt(block, MEMBER_COUNT, parts.reachedCount);
  setInt(block, GROUP_COUNT, parts.groupCount);
  setInt(block, LISTED_LENGTH, parts.listedLength);
  const shifts = shiftsOf(block);
  clearBytes(table.sums, 4 * parts.groupCount * parts.groupCount);
  clearBytes(table.inHandle, 4 * parts.groupCount);
  clearBytes(table.metBy, 4 * parts.groupCount);
  clearBytes(shifts, 8 * parts.groupCount);
  for (let at = 1; at <= int(parts.listed, 0); at++) {
    setInt(table.inHandle, int(grouping.groupOf, int(parts.listed, at)), 1);
    setReal(shifts, int(grouping.groupOf, int(parts.listed, at)), 1);
  }
  let part = 0;
  for (let at = 1 + int(parts.listed, 0); at < parts.listedLength; at += 1 + int(parts.listed, at))
    addSet(++part, parts.listed + 4 * at + 4, int(parts.listed, at));
  for (let parent = parts.parents; parent < parts.parents + parts.parentBytes; parent = blockAfter(parent))
    addParent(++part, parent, shifts);
  setInt(block, GREATEST, halve(tableOf(block)));
  setInt(block, GRAIN, roundShifts(shifts));
  copyBytes(listedOf(block), parts.listed, 4 * parts.listedLength);
  sortMembers(block);
  describe(block);
}
