/**
 * Lists of numbers that are joined without being copied. A *chain* is three integers: its first cell, its last, and its
 * length. Joining changes only the link out of a last cell, so an earlier copy of a chain keeps its content.
 */

import { type Address, type Int, int, setInt } from "../machine.js";
import { rows } from "./frames.js";

export function hasCells(count: Int): boolean {
  return rows.usedCells + count <= rows.cellCount;
}

export function lengthOf(chain: Address): Int {
  return int(chain, 2);
}

export function clearChain(chain: Address): void {
  setInt(chain, 2, 0);
}

export function copyChain(target: Address, source: Address): void {
  setInt(target, 0, int(source, 0));
  setInt(target, 1, int(source, 1));
  setInt(target, 2, int(source, 2));
}

function extend(chain: Address, first: Int, last: Int, length: Int): void {
  if (length === 0) return;
  if (lengthOf(chain) === 0) setInt(chain, 0, first);
  else setInt(rows.cells, 2 * int(chain, 1) + 1, first);
  setInt(chain, 1, last);
  setInt(chain, 2, lengthOf(chain) + length);
}

export function joinChain(chain: Address, other: Address): void {
  extend(chain, int(other, 0), int(other, 1), lengthOf(other));
}

/** Makes it the chain of this one item. */
export function startChain(chain: Address, item: Int): void {
  const cell = rows.usedCells++;
  setInt(rows.cells, 2 * cell, item);
  clearChain(chain);
  extend(chain, cell, cell, 1);
}

export function appendAll(chain: Address, items: Address, count: Int): void {
  const first = rows.usedCells;
  for (let at = 0; at < count; at++) {
    setInt(rows.cells, 2 * (first + at), int(items, at));
    setInt(rows.cells, 2 * (first + at) + 1, first + at + 1);
  }
  rows.usedCells += count;
  extend(chain, first, first + count - 1, count);
}

/** Writes the items to `listed`, and returns their number. */
export function listChain(chain: Address, listed: Address): Int {
  const length = lengthOf(chain);
  for (let at = 0, cell = int(chain, 0); at < length; at++) {
    setInt(listed, at, int(rows.cells, 2 * cell));
    cell = int(rows.cells, 2 * cell + 1);
  }
  return length;
}
