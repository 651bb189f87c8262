/**
 * The alpha scan on one row of a matrix. A filter skips the entries that cannot have a small alpha: seams form an
 * ultrametric, so the seam between u and v is at most the greater of their seams to one fixed centre, and that bound
 * needs one number per vertex.
 */
import {
  type Address,
  add,
  all,
  firstBelow,
  greater,
  greaterInt,
  hostCost,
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
import { alphaToBeat, offerEdge, penalties, places, seamBetween, startSlots } from "./scan.js";
import { highestSeam } from "./seams.js";
import { discount, extraTo, hasTerms, loadTerms, scale, threshold, thresholdShift } from "./terms.js";

let size: Int = 0;
/** The costs from the vertex at hand, which are no higher than the grid allows, and each vertex's seam to the centre. */
let row: Address = 0;
let centreSeams: Address = 0;
/** The host adds to each edge what the kernels do not know, which is at least the discount. */
let asksHost: boolean = false;

export function useRow(vertexCount: Int, costs: Address, seams: Address, hasHostPart: boolean): void {
  size = vertexCount;
  row = costs;
  centreSeams = seams;
  asksHost = hasHostPart;
}

/** The middle place is likely to lie in the largest cluster, which makes the filter tight for most pairs. */
export function findCentreSeams(): void {
  for (let vertex = 0; vertex < size; vertex++) {
    const place = int(places, vertex);
    setReal(centreSeams, vertex, highestSeam(lesserInt(place, size >> 1), greaterInt(place, size >> 1)));
  }
}

/** The first vertex from `start` whose alpha may be below `limit`; `end` or more if there is none before it. */
function nextPassing(start: Int, end: Int, own: Real, ownSeam: Real, limit: Real): Int {
  for (let vertex = start; vertex < end; vertex += LANES) {
    const least = add(add(roundDown(times(all(scale), lanes(row, vertex))), all(own)), lanes(penalties, vertex));
    const lane = firstBelow(subtract(least, greater(all(ownSeam), lanes(centreSeams, vertex))), all(limit));
    if (lane < LANES) return vertex + lane;
  }
  return end;
}

function scanRange(u: Int, start: Int, end: Int): void {
  const own = real(penalties, u);
  for (let v = start; ; v++) {
    v = nextPassing(v, end, own + discount, real(centreSeams, u), alphaToBeat());
    if (v >= end) return;
    const plain = Math.floor(scale * real(row, v)) + own + real(penalties, v) - seamBetween(u, v);
    if (plain + discount >= alphaToBeat()) continue;
    const shift = asksHost ? hostCost(u, v) : real(row, v) >= threshold ? thresholdShift : 0;
    offerEdge(u, v, plain + shift + (hasTerms ? extraTo(v) : 0));
  }
}

/** Fills the slots of u, which is scanned as the number `index`. */
export function scanRow(u: Int, index: Int, width: Int, reach: Real, neighbours: Address, alphas: Address): void {
  startSlots(index, width, reach, neighbours, alphas);
  if (hasTerms) loadTerms(u, 1);
  // Each vertex starts from its own number, so that ties do not make a few vertices everyone's neighbour.
  scanRange(u, u + 1, size);
  scanRange(u, 0, u);
  if (hasTerms) loadTerms(u, 0);
}
