/** From an odd circuit to the parts of the cut that it stands for. */
import { type Address, byte, clearBytes, copyBytes, type Int, int, setByte, setInt } from "../machine.js";
import { lengthOf, listChain } from "./chains.js";
import { halfOf, oddEdgesOf, parents } from "./row-table.js";
import { edgeCount, listSide, nodeCount } from "./window.js";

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

/**
 * Lists the handle and then the sets, each after its length, and returns the length of that list; 0 if it may need more
 * than `room` integers. `known` receives the number of parents, and then theirs. `work` has 5 bytes per edge.
 */
export function listParts(
  circuit: Address,
  isWhole: boolean,
  list: Address,
  room: Int,
  known: Address,
  work: Address,
): Int {
  const marks = work + 4 * edgeCount;
  let parentCount = 0;
  let needed = nodeCount + 2;
  clearBytes(marks, edgeCount);
  for (let index = 1; index <= int(circuit, 0); index++) {
    const row = int(circuit, index);
    const length = listChain(oddEdgesOf(row), work);
    for (let at = 0; at < length; at++) setByte(marks, int(work, at), 1 - byte(marks, int(work, at)));
    if (int(parents, row) >= 0) setInt(known, ++parentCount, int(parents, row));
    needed += 3 + 2 * (lengthOf(halfOf(row, 0)) + lengthOf(halfOf(row, 1)));
  }
  setInt(known, 0, parentCount);
  if (needed > room) return 0;
  setInt(list, 0, listSide(marks, isWhole, list + 4));
  let end = list + 4 + 4 * int(list, 0);
  for (let index = 1; index <= int(circuit, 0); index++) end = listDomino(int(circuit, index), end);
  return (end - list) >> 2;
}
