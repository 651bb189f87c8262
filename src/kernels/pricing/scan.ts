/** What both alpha scans work on: the vertices of a ScanTask (tree/pricing/alpha-scan.ts), and the edges kept for one of them. */

import { greaterInt, type Int, int, lesserInt, type Real, real, setInt, setReal } from "../machine.js";
import { listHolds } from "../trees/listed-edges.js";
import { scan, slots } from "./frames.js";
import { highestSeam } from "./seams.js";

export function seamBetween(u: Int, v: Int): Real {
  return highestSeam(
    lesserInt(int(scan.places, u), int(scan.places, v)),
    greaterInt(int(scan.places, u), int(scan.places, v)),
  );
}

/** Empties the slots of the vertex that is scanned as this number. */
export function startSlots(index: Int): void {
  slots.ownNeighbours = slots.neighbours + 4 * slots.width * index;
  slots.ownAlphas = slots.alphas + 8 * slots.width * index;
  for (let slot = 0; slot < slots.width; slot++) {
    setInt(slots.ownNeighbours, slot, -1);
    setReal(slots.ownAlphas, slot, slots.reach);
  }
}

export function alphaToBeat(): Real {
  return real(slots.ownAlphas, slots.last);
}

/** Inserts the edge among the kept ones if it is usable and better than the worst, which is then dropped. */
export function offerEdge(u: Int, v: Int, alpha: Real): void {
  if (alpha >= alphaToBeat() || listHolds(scan.blockedStarts, scan.blockedItems, u, v)) return;
  let slot = slots.last;
  for (; slot > 0 && real(slots.ownAlphas, slot - 1) > alpha; slot--) {
    setReal(slots.ownAlphas, slot, real(slots.ownAlphas, slot - 1));
    setInt(slots.ownNeighbours, slot, int(slots.ownNeighbours, slot - 1));
  }
  setReal(slots.ownAlphas, slot, alpha);
  setInt(slots.ownNeighbours, slot, v);
}
