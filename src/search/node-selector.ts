/** The contract for node selectors, which say what open subproblem is worked on next. Any order gives a true answer. */

import type { Subproblem } from "./subproblem.js";

/** Gets the waiting subproblems, oldest first and at least one, and the memory that they take unless shelved. Returns the position of one. */
export type NodeSelector = (waiting: readonly Subproblem[], bytes: number) => number;

const [MOST_OPEN, MOST_BYTES] = [5000, 128 * 2 ** 20];

/**
 * The weakest goes first, and among equals the newest, which dives towards a tour. Once `room` are waiting, or by default
 * once they take too much memory, the newest always goes first, and that adds at most one subproblem for each level of the tree.
 */
export function bestFirstWithin(room: number | undefined): NodeSelector {
  return (waiting: readonly Subproblem[], bytes: number): number => {
    const hasRoom = room === undefined ? waiting.length < MOST_OPEN && bytes < MOST_BYTES : waiting.length < room;
    let chosen = waiting.length - 1;
    for (let index = hasRoom ? chosen : -1; index >= 0; index--)
      if (waiting[index].estimate < waiting[chosen].estimate) chosen = index;
    return chosen;
  };
}
