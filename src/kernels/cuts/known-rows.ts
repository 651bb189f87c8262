/** The rows that need no search: the support's edges, and known cuts with their dominoes. */

import {
  type Address,
  byte,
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
import { DOMINO_GROUPS, nodes, part, staged, support } from "./frames.js";
import { COST_PER_VERTEX, halfOf, NO_ROW, oddEdgesOf, offerRow } from "./row-table.js";
import { nodeAt } from "./window.js";

/** A domino as a table on groups of nodes: its halves are the groups 1 and 2, and a lone set is group 3. */
const LONE: Int = 3;

export function tabulateDomino(): void {
  for (let row = 1; row < LONE; row++)
    for (let column = 1; column < LONE; column++)
      setByte(part.dominoTable, DOMINO_GROUPS * row + column, 1 + flag(row === column));
  setByte(part.dominoTable, DOMINO_GROUPS * LONE + LONE, 1);
}

/** Each edge e gives two rows: x(e) >= 0, which leaves it odd, and x(e) <= 1. */
export function offerEdges(): void {
  for (let edge = 0; edge < support.edgeCount; edge++) {
    if (int(support.seriesOf, edge) < 0) continue;
    const leftOdd = offerRow(int(support.signatures, edge), 0, real(support.values, edge), 0, 0, -1);
    if (leftOdd !== NO_ROW) startChain(oddEdgesOf(leftOdd), edge);
    if (head(support.ends, edge) === nodes.count) continue;
    const row = offerRow(int(support.signatures, edge), 1, 1 - real(support.values, edge), 2 * COST_PER_VERTEX, 1, -1);
    if (row === NO_ROW) continue;
    startChain(oddEdgesOf(row), edge);
    startChain(halfOf(row, 0), int(nodes.vertices, tail(support.ends, edge)));
    startChain(halfOf(row, 1), int(nodes.vertices, head(support.ends, edge)));
  }
}

/** False if a member lies outside the window. */
function findNodes(members: Address, count: Int): boolean {
  for (let at = 0; at < count; at++) {
    const node = nodeAt(int(members, at));
    if (node === nodes.count) return false;
    setInt(part.nodes, at, node);
  }
  return true;
}

/** The left side of the part at hand, on the border form, which ignores noise in degrees. It notes the odd edges. @noinline */
function leftSide(count: Int, groupCount: Int, table: Address, shifts: Address): Real {
  let twice: Real = 0;
  let odd = 0;
  let sum = 0;
  for (let index = 0; index < count; index++) {
    const u = int(part.nodes, index);
    const shift = real(shifts, int(part.groupOf, u));
    const coefficients = table + groupCount * int(part.groupOf, u);
    const end = int(support.incidentStarts, u + 1);
    twice += 2 * shift;
    for (let at = int(support.incidentStarts, u); at < end; at++) {
      const edge = int(support.incident, at);
      const v = int(support.across, at);
      const coefficient = byte(coefficients, int(part.groupOf, v));
      // An edge inside the part is met from both of its ends, and is listed from the lower.
      const isListed = coefficient & flag(u < v);
      twice += (coefficient - shift) * real(support.values, edge);
      sum ^= int(support.signatures, edge) & -isListed;
      setInt(part.oddEdges, odd, edge);
      odd += isListed;
    }
  }
  for (let index = 0; index < count; index++) setInt(part.groupOf, int(part.nodes, index), 0);
  part.oddCount = odd;
  part.signature = sum;
  return twice / 2;
}

/** Of the staged cut; Infinity if it reaches outside the window. */
export function measureCut(): Real {
  const block = staged.block;
  const count = int(block, MEMBER_COUNT);
  if (!findNodes(membersOf(block), count)) return Infinity;
  for (let at = 0; at < count; at++) setInt(part.groupOf, int(part.nodes, at), short(groupsOf(block), at));
  return leftSide(count, int(block, GROUP_COUNT), tableOf(block), shiftsOf(block));
}

/** Offers the part that was measured last. */
export function offerPart(parity: Int, slack: Real, surcharge: Real, size: Real, parent: Int): Int {
  const row = hasCells(part.oddCount + nodes.count)
    ? offerRow(part.signature, parity, slack, surcharge, size, parent)
    : NO_ROW;
  if (row !== NO_ROW) appendAll(oddEdgesOf(row), part.oddEdges, part.oddCount);
  return row;
}

/** Gives the nodes at hand their groups: the two halves if `larger` is the greater part of them, or else LONE. */
function splitDomino(count: Int, larger: Address, largerCount: Int): boolean {
  for (let at = 0; at < count; at++) setInt(part.groupOf, int(part.nodes, at), 2);
  let splits = largerCount < count && 2 * largerCount >= count;
  for (let at = 0; splits && at < largerCount; at++) {
    const node = nodeAt(int(larger, at));
    splits = int(part.groupOf, node) === 2;
    if (splits) setInt(part.groupOf, node, 1);
  }
  for (let at = 0; !splits && at < count; at++) setInt(part.groupOf, int(part.nodes, at), LONE);
  return splits;
}

/** Offers the dominoes of more than two vertices among the staged cut's sets, which are listed as `listParts` does it. */
export function offerDominoes(): void {
  const block = staged.block;
  const end = listedOf(block) + 4 * int(block, LISTED_LENGTH);
  for (let set = setAfter(listedOf(block)); set < end; set = setAfter(set)) {
    const count = int(set, 0);
    if (count < 3 || !findNodes(set + 4, count)) continue;
    const larger = setAfter(set);
    const splits = splitDomino(count, larger + 4, larger < end ? int(larger, 0) : 0);
    const first = splits ? int(larger, 0) : count;
    for (let at = 0, second = 0; at < count; at++) {
      setInt(part.smallerHalf, second, int(set, at + 1));
      second += flag(int(part.groupOf, int(part.nodes, at)) === 2);
    }
    const limit = splits ? 2 * count - 3 : count - 1;
    const slack = limit - leftSide(count, DOMINO_GROUPS, part.dominoTable, part.dominoShifts);
    const row = offerPart(limit & 1, slack, COST_PER_VERTEX * count, 1, -1);
    if (row !== NO_ROW) {
      appendAll(halfOf(row, 0), (splits ? larger : set) + 4, first);
      appendAll(halfOf(row, 1), part.smallerHalf, count - first);
    }
    if (splits) set = count - first > 1 && setAfter(larger) < end ? setAfter(larger) : larger;
  }
}

function setAfter(set: Address): Address {
  return set + 4 + 4 * int(set, 0);
}
