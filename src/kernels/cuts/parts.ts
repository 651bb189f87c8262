/** From an odd circuit to the parts of the cut that it stands for. */

import { type Address, byte, clearBytes, copyBytes, type Int, int, setByte, setInt } from "../machine.js";
import { lengthOf, listChain } from "./chains.js";
import { LISTED_PER_NODE, nodes, proposals, proposed, rows, support } from "./frames.js";
import { halfOf, oddEdgesOf } from "./row-table.js";
import { listSide } from "./window.js";

/** Writes a domino's sets from `list` on, as cuts/parity/domino.ts has them. Returns where they end. */
function listDomino(row: Int, list: Address): Address {
  const largerHalf = lengthOf(halfOf(row, 0)) >= lengthOf(halfOf(row, 1)) ? 0 : 1;
  const larger = listChain(halfOf(row, largerHalf), list + 4);
  const smaller = listChain(halfOf(row, 1 - largerHalf), list + 4 + 4 * larger);
  if (larger === 0) return list;
  setInt(list, 0, larger + smaller);
  let end = list + 4 + 4 * (larger + smaller);
  for (let half = 0; half < 2 && smaller > 0; half++) {
    const length = half === 0 ? larger : smaller;
    if (length < 2) continue;
    setInt(end, 0, length);
    copyBytes(end + 4, list + 4 + 4 * half * larger, 4 * length);
    end += 4 + 4 * length;
  }
  return end;
}

/** Lists the parts of the proposal at this place. Returns the length of the list; 0 if it might not fit. */
export function listParts(place: Int): Int {
  const circuit = proposals.lists + 4 * place;
  const list = proposed.listed;
  const marks = proposed.marks;
  let parentCount = 0;
  let needed = nodes.count + 2;
  clearBytes(marks, support.edgeCount);
  for (let index = 1; index <= int(circuit, 0); index++) {
    const row = int(circuit, index);
    const length = listChain(oddEdgesOf(row), proposed.oddEdges);
    for (let at = 0; at < length; at++)
      setByte(marks, int(proposed.oddEdges, at), 1 - byte(marks, int(proposed.oddEdges, at)));
    if (int(rows.parents, row) >= 0) setInt(proposed.parents, ++parentCount, int(rows.parents, row));
    needed += 3 + 2 * (lengthOf(halfOf(row, 0)) + lengthOf(halfOf(row, 1)));
  }
  setInt(proposed.parents, 0, parentCount);
  if (needed > LISTED_PER_NODE * nodes.count) return 0;
  setInt(list, 0, listSide(marks, list + 4));
  let end = list + 4 + 4 * int(list, 0);
  for (let index = 1; index <= int(circuit, 0); index++) end = listDomino(int(circuit, index), end);
  return (end - list) >> 2;
}
