/**
 * Works out a parity cut's block from its parts, by the rule in cuts/parity/parity-cut.ts. The parts split the vertices
 * into groups that none of them tells apart, and the coefficients are a table on those.
 *
 * The parts are the parents' blocks, end to end, and a list: the handle and then the sets, each after its length.
 */
import { startLayout, take } from "../layout.js";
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
  timesWrapped,
} from "../machine.js";
import {
  blockAfter,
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

/** Shifts are rounded to multiples of one over this. */
const FINEST_GRAIN: Real = 8;

let listed: Address = 0;
let listedLength: Int = 0;
let parents: Address = 0;
let parentsEnd: Address = 0;
/** Vertex to its group so far, which is 0 between cuts, and the vertices that have one. */
let groupOf: Address = 0;
let reached: Address = 0;
let reachedCount: Int = 0;
/** Group to the one that has split off it. That dates from the part at hand if it is not below the count before it. */
let splitTo: Address = 0;
let groupCount: Int = 0;

/** Twice the table before it is rounded, and by group whether it lies in the handle. */
let sums: Address = 0;
let inHandle: Address = 0;
/** The groups that the part at hand meets, for a parent their numbers in its own table, and the last part to meet each. */
let met: Address = 0;
let inParent: Address = 0;
let metBy: Address = 0;

/** `vertexWork` has two integers for each vertex, of which the first half are zeros. */
export function useCutParts(
  list: Address,
  length: Int,
  blocks: Address,
  blocksEnd: Address,
  vertexCount: Int,
  vertexWork: Address,
): void {
  listed = list;
  listedLength = length;
  parents = blocks;
  parentsEnd = blocksEnd;
  groupOf = vertexWork;
  reached = vertexWork + 4 * vertexCount;
}

function split(vertices: Address, count: Int): void {
  const firstNew = groupCount;
  for (let at = 0; at < count; at++) {
    const vertex = int(vertices, at);
    const old = int(groupOf, vertex);
    if (old === 0) setInt(reached, reachedCount++, vertex);
    if (int(splitTo, old) < firstNew) {
      setInt(splitTo, old, groupCount);
      setInt(splitTo, groupCount++, 0);
    }
    setInt(groupOf, vertex, int(splitTo, old));
  }
}

/** Writes the first three numbers of the header. `work` has an integer for each vertex of each part, and one more. */
export function findGroups(header: Address, work: Address): void {
  splitTo = work;
  setInt(splitTo, 0, 0);
  groupCount = 1;
  reachedCount = 0;
  for (let at = 0; at < listedLength; at += 1 + int(listed, at)) split(listed + 4 * at + 4, int(listed, at));
  for (let parent = parents; parent < parentsEnd; parent = blockAfter(parent)) {
    const count = int(parent, MEMBER_COUNT);
    const groups = groupsOf(parent);
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && short(groups, end) === short(groups, start)) end++;
      split(membersOf(parent) + 4 * start, end - start);
    }
  }
  // Groups that have been emptied leave gaps.
  clearBytes(splitTo, 4 * groupCount);
  groupCount = 1;
  for (let at = 0; at < reachedCount; at++) {
    const old = int(groupOf, int(reached, at));
    if (int(splitTo, old) === 0) setInt(splitTo, old, groupCount++);
    setInt(groupOf, int(reached, at), int(splitTo, old));
  }
  setInt(header, MEMBER_COUNT, reachedCount);
  setInt(header, GROUP_COUNT, groupCount);
  setInt(header, LISTED_LENGTH, listedLength);
}

/** Lists the groups that the part of this number meets, and returns how many. `groups` is 0 but for a parent. */
function meet(part: Int, vertices: Address, length: Int, groups: Address): Int {
  let count = 0;
  for (let at = 0; at < length; at++) {
    const group = int(groupOf, int(vertices, at));
    setInt(met, count, group);
    if (groups !== 0) setInt(inParent, count, short(groups, at));
    count += flag(int(metBy, group) !== part);
    setInt(metBy, group, part);
  }
  return count;
}

function addSet(part: Int, vertices: Address, length: Int): void {
  const count = meet(part, vertices, length, 0);
  for (let i = 0; i < count; i++) {
    const row = sums + 4 * groupCount * int(met, i);
    for (let j = 0; j < count; j++) setInt(row, int(met, j), int(row, int(met, j)) + 1);
  }
}

function addParent(part: Int, parent: Address, shifts: Address): void {
  const count = meet(part, membersOf(parent), int(parent, MEMBER_COUNT), groupsOf(parent));
  for (let i = 0; i < count; i++) {
    const row = sums + 4 * groupCount * int(met, i);
    const parentRow = tableOf(parent) + int(parent, GROUP_COUNT) * int(inParent, i);
    for (let j = 0; j < count; j++) setInt(row, int(met, j), int(row, int(met, j)) + byte(parentRow, int(inParent, j)));
    setReal(shifts, int(met, i), real(shifts, int(met, i)) + real(shiftsOf(parent), int(inParent, i)) / 2);
  }
}

/** Fills the table, and returns its greatest coefficient, which may not have fitted. */
function halve(table: Address): Int {
  let greatest = 0;
  clearBytes(table, groupCount);
  for (let i = 1; i < groupCount; i++) {
    const row = i * groupCount;
    const own = int(inHandle, i);
    setByte(table, row, 0);
    for (let j = 1; j < groupCount; j++) {
      const coefficient = (int(sums, row + j) + own + int(inHandle, j)) >> 1;
      setByte(table, row + j, coefficient);
      greatest = greaterInt(greatest, coefficient);
    }
  }
  return greatest;
}

/** Returns the least power of two that makes them all whole. */
function roundShifts(shifts: Address): Int {
  let grain = 1;
  for (let group = 1; group < groupCount; group++) {
    const shift = Math.floor(real(shifts, group) * FINEST_GRAIN + 0.5) / FINEST_GRAIN;
    setReal(shifts, group, shift);
    while (Math.floor(shift * grain) !== shift * grain) grain *= 2;
  }
  return grain;
}

/** Lists the members in the order of their groups, and makes `groupOf` zeros again. */
function sortMembers(block: Address): void {
  const starts = met;
  clearBytes(starts, 4 * groupCount + 4);
  for (let at = 0; at < reachedCount; at++) {
    const next = int(groupOf, int(reached, at)) + 1;
    setInt(starts, next, int(starts, next) + 1);
  }
  for (let group = 1; group < groupCount; group++) setInt(starts, group, int(starts, group) + int(starts, group - 1));
  for (let at = 0; at < reachedCount; at++) {
    const vertex = int(reached, at);
    const group = int(groupOf, vertex);
    setInt(membersOf(block), int(starts, group), vertex);
    setShort(groupsOf(block), int(starts, group), group);
    setInt(starts, group, int(starts, group) + 1);
    setInt(groupOf, vertex, 0);
  }
}

export function mixBits(input: Int): Int {
  const bits = timesWrapped(input ^ (input >>> 15), 739982445);
  return timesWrapped(bits ^ (bits >>> 12), 695872825) ^ (bits >>> 15);
}

/** The key is the same for the same parts in any order. */
function describe(block: Address): void {
  let key = 0;
  let limits = 2 * int(listed, 0);
  let halfTeeth = 0;
  for (let at = 0; at < listedLength; at += 1 + int(listed, at)) {
    const length = int(listed, at);
    let sum = flag(at === 0);
    for (let index = 1; index <= length; index++) sum = (sum + mixBits(int(listed, at + index) + 1)) | 0;
    key = (key + mixBits(sum)) | 0;
    if (at === 0) continue;
    limits += length - 1;
    halfTeeth += length === 2 ? 2 : 1;
  }
  for (let parent = parents; parent < parentsEnd; parent = blockAfter(parent))
    key = (key + mixBits(int(parent, KEY))) | 0;
  setInt(block, SET_LIMITS, limits);
  setInt(block, KEY, key);
  setInt(block, HALF_TEETH, halfTeeth);
}

/** Returns the end of the memory that a table on so many groups takes to make. */
export function layOutTable(groups: Int, work: Address): Address {
  startLayout(work);
  sums = take(4 * groups * groups);
  inHandle = take(4 * groups);
  metBy = take(4 * groups);
  met = take(4 * groups + 4);
  inParent = take(4 * groups + 4);
  return take(0);
}

/** After `findGroups`, whose header it is given, and `layOutTable`. */
export function tabulate(header: Address, block: Address): void {
  copyBytes(block, header, 12);
  groupCount = int(block, GROUP_COUNT);
  reachedCount = int(block, MEMBER_COUNT);
  const shifts = shiftsOf(block);
  clearBytes(sums, met - sums);
  clearBytes(shifts, 8 * groupCount);
  for (let at = 1; at <= int(listed, 0); at++) {
    setInt(inHandle, int(groupOf, int(listed, at)), 1);
    setReal(shifts, int(groupOf, int(listed, at)), 1);
  }
  let part = 0;
  for (let at = 1 + int(listed, 0); at < listedLength; at += 1 + int(listed, at))
    addSet(++part, listed + 4 * at + 4, int(listed, at));
  for (let parent = parents; parent < parentsEnd; parent = blockAfter(parent)) addParent(++part, parent, shifts);
  setInt(block, GREATEST, halve(tableOf(block)));
  setInt(block, GRAIN, roundShifts(shifts));
  copyBytes(listedOf(block), listed, 4 * listedLength);
  sortMembers(block);
  describe(block);
}
