/**
 * The alpha scan on one row of a matrix. A filter skips the entries that cannot have a small alpha: seams form an
 * ultrametric, so the seam between u and v is at most the greater of their seams to one fixed centre, and that bound
 * needs one number per vertex.
 */

import {
  add,
  all,
  edgeSurcharge,
  firstBelow,
  greater,
  greaterInt,
  type Int,
  int,
  LANES,
  lanes,
  lesserInt,
  type Real,
  real,
  roundDown,
  setReal,
  subtract,
  times,
} from "../machine.js";
import { duals, scan, slots } from "./frames.js";
import { alphaToBeat, offerEdge, seamBetween, startSlots } from "./scan.js";
import { highestSeam } from "./seams.js";
import { extraTo, loadTerms } from "./terms.js";

/** The middle place is likely to lie in the largest cluster, which makes the filter tight for most pairs. */
export function findCentreSeams(): void {
  for (let vertex = 0; vertex < scan.size; vertex++) {
    const place = int(scan.places, vertex);
    setReal(scan.centreSeams, vertex, highestSeam(lesserInt(place, scan.size >> 1), greaterInt(place, scan.size >> 1)));
  }
}

/** The first vertex from `start` whose alpha may be below `limit`; `end` or more if there is none before it. */
function nextPassing(start: Int, end: Int, own: Real, ownSeam: Real, limit: Real): Int {
  for (let vertex = start; vertex < end; vertex += LANES) {
    const least = add(
      add(roundDown(times(all(duals.scale), lanes(scan.row, vertex))), all(own)),
      lanes(scan.penalties, vertex),
    );
    const lane = firstBelow(subtract(least, greater(all(ownSeam), lanes(scan.centreSeams, vertex))), all(limit));
    if (lane < LANES) return vertex + lane;
  }
  return end;
}

/** @noinline */
function scanRange(u: Int, start: Int, end: Int): void {
  const own = real(scan.penalties, u);
  for (let v = start; ; v++) {
    v = nextPassing(v, end, own + duals.discount, real(scan.centreSeams, u), alphaToBeat());
    if (v >= end) return;
    const plain = Math.floor(duals.scale * real(scan.row, v)) + own + real(scan.penalties, v) - seamBetween(u, v);
    if (plain + duals.discount >= alphaToBeat()) continue;
    const shift = scan.hasSurcharges
      ? edgeSurcharge(u, v)
      : real(scan.row, v) >= duals.threshold
        ? duals.thresholdShift
        : 0;
    offerEdge(u, v, plain + shift + (duals.hasTerms ? extraTo(v) : 0));
  }
}

/** Fills the slots of the scanned vertex of this number, whose costs are in the row. */
export function scanRow(index: Int): void {
  const u = int(slots.vertices, index);
  startSlots(index);
  if (duals.hasTerms) loadTerms(u, 1);
  // Each vertex starts from its own number, so that ties do not make a few vertices everyone's neighbour.
  scanRange(u, u + 1, scan.size);
  scanRange(u, 0, u);
  if (duals.hasTerms) loadTerms(u, 0);
}
