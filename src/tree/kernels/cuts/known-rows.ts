/** The rows that need no search: the support's edges, and known cuts with their dominoes. */
import {
  type Address,
  byte,
  clearBytes,
  flag,
  head,
  type Int,
  int,
  type Real,
  real,
  setByte,
  setInt,
  short,
  tail,
} from "../machine.js";
import {
  GROUP_COUNT,
  groupsOf,
  LISTED_LENGTH,
  listedOf,
  MEMBER_COUNT,
  membersOf,
  shiftsOf,
  tableOf,
} from "./blocks.js";
import { appendAll, hasCells, startChain } from "./chains.js";
import { COST_PER_VERTEX, halfOf, NO_ROW, oddEdgesOf, offerRow } from "./row-table.js";
import {
  across,
  edgeCount,
  ends,
  incident,
  incidentStarts,
  nodeAt,
  nodeCount,
  seriesOf,
  signatures,
  values,
  vertices,
} from "./window.js";

/** A domino as a table on groups of nodes: its halves are the groups 1 and 2, and a lone set is group 3. */
const LONE: Int = 3;
const DOMINO_GROUPS: Int = 4;

let dominoShifts: Address = 0;
let dominoTable: Address = 0;
/** The part at hand: its nodes, node to its group, its odd edges, and their signature. */
let nodes: Address = 0;
let groupOf: Address = 0;
let oddEdges: Address = 0;
let smallerHalf: Address = 0;
let oddCount: Int = 0;
let signature: Int = 0;

/** `work` has room for 64 bytes, 12 per node and 4 per edge. */
export function useParts(work: Address): void {
  dominoShifts = work;
  dominoTable = dominoShifts + 8 * DOMINO_GROUPS;
  groupOf = dominoTable + DOMINO_GROUPS * DOMINO_GROUPS;
  nodes = groupOf + 4 * nodeCount + 4;
  smallerHalf = nodes + 4 * nodeCount;
  oddEdges = smallerHalf + 4 * nodeCount;
  clearBytes(work, nodes - work);
  for (let row = 1; row < LONE; row++)
    for (let column = 1; column < LONE; column++)
      setByte(dominoTable, DOMINO_GROUPS * row + column, 1 + flag(row === column));
  setByte(dominoTable, DOMINO_GROUPS * LONE + LONE, 1);
}

/** Each edge e gives two rows: x(e) >= 0, which leaves it odd, and x(e) <= 1. */
export function offerEdges(): void {
  for (let edge = 0; edge < edgeCount; edge++) {
    if (int(seriesOf, edge) < 0) continue;
    const leftOdd = offerRow(int(signatures, edge), 0, real(values, edge), 0, 0, -1);
    if (leftOdd !== NO_ROW) startChain(oddEdgesOf(leftOdd), edge);
    if (head(ends, edge) === nodeCount) continue;
    const row = offerRow(int(signatures, edge), 1, 1 - real(values, edge), 2 * COST_PER_VERTEX, 1, -1);
    if (row === NO_ROW) continue;
    startChain(oddEdgesOf(row), edge);
    startChain(halfOf(row, 0), int(vertices, tail(ends, edge)));
    startChain(halfOf(row, 1), int(vertices, head(ends, edge)));
  }
}

/** False if a member lies outside the window. */
function findNodes(members: Address, count: Int): boolean {
  for (let at = 0; at < count; at++) {
    const node = nodeAt(int(members, at));
    if (node === nodeCount) return false;
    setInt(nodes, at, node);
  }
  return true;
}

/** The left side of the part at hand, on the border form, which ignores noise in degrees. It notes the odd edges. */
function leftSide(count: Int, groupCount: Int, table: Address, shifts: Address): Real {
  let twice: Real = 0;
  let odd = 0;
  let sum = 0;
  for (let index = 0; index < count; index++) {
    const u = int(nodes, index);
    const shift = real(shifts, int(groupOf, u));
    const coefficients = table + groupCount * int(groupOf, u);
    const end = int(incidentStarts, u + 1);
    twice += 2 * shift;
    for (let at = int(incidentStarts, u); at < end; at++) {
      const edge = int(incident, at);
      const v = int(across, at);
      const coefficient = byte(coefficients, int(groupOf, v));
      // An edge inside the part is met from both of its ends, and is listed from the lower.
      const isListed = coefficient & flag(u < v);
      twice += (coefficient - shift) * real(values, edge);
      sum ^= int(signatures, edge) & -isListed;
      setInt(oddEdges, odd, edge);
      odd += isListed;
    }
  }
  for (let index = 0; index < count; index++) setInt(groupOf, int(nodes, index), 0);
  oddCount = odd;
  signature = sum;
  return twice / 2;
}

/** Infinity if the cut reaches outside the window. */
export function measureCut(block: Address): Real {
  const count = int(block, MEMBER_COUNT);
  if (!findNodes(membersOf(block), count)) return Infinity;
  for (let at = 0; at < count; at++) setInt(groupOf, int(nodes, at), short(groupsOf(block), at));
  return leftSide(count, int(block, GROUP_COUNT), tableOf(block), shiftsOf(block));
}

/** Offers the part that was measured last. */
export function offerPart(parity: Int, slack: Real, surcharge: Real, size: Real, parent: Int): Int {
  const row = hasCells(oddCount + nodeCount) ? offerRow(signature, parity, slack, surcharge, size, parent) : NO_ROW;
  if (row !== NO_ROW) appendAll(oddEdgesOf(row), oddEdges, oddCount);
  return row;
}

/** Gives the nodes at hand their groups: the two halves if `larger` is the greater part of them, or else LONE. */
function splitDomino(count: Int, larger: Address, largerCount: Int): boolean {
  for (let at = 0; at < count; at++) setInt(groupOf, int(nodes, at), 2);
  let splits = largerCount < count && 2 * largerCount >= count;
  for (let at = 0; splits && at < largerCount; at++) {
    const node = nodeAt(int(larger, at));
    splits = int(groupOf, node) === 2;
    if (splits) setInt(groupOf, node, 1);
  }
  for (let at = 0; !splits && at < count; at++) setInt(groupOf, int(nodes, at), LONE);
  return splits;
}

/** Offers the dominoes of more than two vertices among a cut's sets, which are listed as `listParts` does it. */
export function offerDominoes(block: Address): void {
  const end = listedOf(block) + 4 * int(block, LISTED_LENGTH);
  for (let set = setAfter(listedOf(block)); set < end; set = setAfter(set)) {
    const count = int(set, 0);
    if (count < 3 || !findNodes(set + 4, count)) continue;
    const larger = setAfter(set);
    const splits = splitDomino(count, larger + 4, larger < end ? int(larger, 0) : 0);
    const first = splits ? int(larger, 0) : count;
    for (let at = 0, second = 0; at < count; at++) {
      setInt(smallerHalf, second, int(set, at + 1));
      second += flag(int(groupOf, int(nodes, at)) === 2);
    }
    const limit = splits ? 2 * count - 3 : count - 1;
    const slack = limit - leftSide(count, DOMINO_GROUPS, dominoTable, dominoShifts);
    const row = offerPart(limit & 1, slack, COST_PER_VERTEX * count, 1, -1);
    if (row !== NO_ROW) {
      appendAll(halfOf(row, 0), (splits ? larger : set) + 4, first);
      appendAll(halfOf(row, 1), smallerHalf, count - first);
    }
    if (splits) set = count - first > 1 && setAfter(larger) < end ? setAfter(larger) : larger;
  }
}

function setAfter(set: Address): Address {
  return set + 4 + 4 * int(set, 0);
}
