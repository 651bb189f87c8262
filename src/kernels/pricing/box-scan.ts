/**
 * Finds, for each vertex u, the few edges of least alpha, without looking at most other vertices. An edge's alpha is its
 * weight less the heaviest edge on the tree's path between its ends, which is the highest *seam* between their *places*
 * (tree/one-tree/dendrogram.ts).
 *
 * The vertices lie in the boxes of a k-d tree. From a box's distance, its least penalty and the range of its places
 * follows a number that no alpha from u into the box is below (tree/pricing/spatial-scanner.ts). If that is no better
 * than the worst edge kept so far, the box is skipped. To keep good edges early, the scan begins in u's own leaf, and
 * then takes the sibling of each node on the way to the top:
 *
 *               1
 *           2       3        for u in leaf 4, the order is 4, then 5, then 3 with all below it
 *         4   5   6   7
 *
 * Read from the bottom: `scanBoxes` calls `scanVertex`, `scanSubtree` and `scanLeaf`.
 */

import { gapBetween, leastCost, SPHERE_KILOMETRES } from "../../instance/least-cost.js";
import {
  type Address,
  flag,
  greaterInt,
  type Int,
  int,
  leadingZeros,
  lesserInt,
  type Real,
  real,
  setInt,
  setReal,
  smaller,
  sphericalCost,
  toInt,
} from "../machine.js";
import { duals, scan, slots } from "./frames.js";
import { alphaToBeat, offerEdge, seamBetween, startSlots } from "./scan.js";
import { highestSeam } from "./seams.js";
import { extraAt, shareTerms } from "./shared-terms.js";
import { loadTerms } from "./terms.js";

function widen(node: Int, penalty: Real, firstPlace: Int, lastPlace: Int): void {
  setReal(scan.leastPenalties, node, smaller(real(scan.leastPenalties, node), penalty));
  setInt(scan.placeRanges, 2 * node, lesserInt(int(scan.placeRanges, 2 * node), firstPlace));
  setInt(scan.placeRanges, 2 * node + 1, greaterInt(int(scan.placeRanges, 2 * node + 1), lastPlace));
}

/** Fills in each node's terms, least penalty and range of places, from the leaves upwards. */
export function summariseBoxes(): void {
  if (duals.hasTerms) shareTerms();
  for (let node = 0; node < 2 * scan.leafCount; node++) {
    setReal(scan.leastPenalties, node, Infinity);
    setInt(scan.placeRanges, 2 * node, int(scan.leafStarts, scan.leafCount));
    setInt(scan.placeRanges, 2 * node + 1, 0);
  }
  for (let leaf = 0; leaf < scan.leafCount; leaf++) {
    for (let v = int(scan.leafStarts, leaf); v < int(scan.leafStarts, leaf + 1); v++)
      if (real(scan.penalties, v) < Infinity)
        widen(scan.leafCount + leaf, real(scan.penalties, v), int(scan.places, v), int(scan.places, v));
  }
  for (let node = 2 * scan.leafCount - 1; node > 1; node--)
    widen(
      node >> 1,
      real(scan.leastPenalties, node),
      int(scan.placeRanges, 2 * node),
      int(scan.placeRanges, 2 * node + 1),
    );
}

/** No edge from between the corners `low` and `high` to the node weighs less, without the near end's penalty. */
function leastWeight(low: Address, high: Address, node: Int): Real {
  const box = scan.boxes + 48 * node;
  const cost = leastCost(
    scan.formula,
    gapBetween(real(low, 0), real(high, 0), real(box, 0), real(box, 3)),
    gapBetween(real(low, 1), real(high, 1), real(box, 1), real(box, 4)),
    gapBetween(real(low, 2), real(high, 2), real(box, 2), real(box, 5)),
  );
  const surcharge = cost >= duals.threshold && duals.thresholdShift > 0 ? duals.thresholdShift : 0;
  return Math.floor(duals.scale * cost) + surcharge + duals.discount + real(scan.leastPenalties, node);
}

/** The highest seam between a range of places and those of the node. */
function seamTo(firstPlace: Int, lastPlace: Int, node: Int): Real {
  return highestSeam(
    lesserInt(firstPlace, int(scan.placeRanges, 2 * node)),
    greaterInt(lastPlace, int(scan.placeRanges, 2 * node + 1)),
  );
}

/** These serve all vertices of the leaf `home`, and spare each of them most siblings. */
function findFloors(home: Int): void {
  const box = scan.boxes + 48 * home;
  for (let level = 0; home >> level > 1; level++) {
    const node = (home >> level) ^ 1;
    const seam = seamTo(int(scan.placeRanges, 2 * home), int(scan.placeRanges, 2 * home + 1), node);
    setReal(scan.floors, level, leastWeight(box, box + 24, node) + real(scan.leastPenalties, home) - seam);
  }
}

/**
 * Tries the edges from u into one leaf, with ever closer and dearer estimates of their alpha. `leafSeam` is at least the
 * seam between u and any of its vertices, and `extra` is what the terms add to all of these edges alike.
 */
function scanLeaf(u: Int, leaf: Int, leafSeam: Real, extra: Real): void {
  const own = real(scan.penalties, u) + duals.discount + extra;
  const x = real(scan.positions, 3 * u);
  const y = real(scan.positions, 3 * u + 1);
  const z = real(scan.positions, 3 * u + 2);
  let limit = alphaToBeat();
  for (let v = int(scan.leafStarts, leaf), end = int(scan.leafStarts, leaf + 1); v < end; v++) {
    const point = scan.positions + 24 * v;
    let cost = leastCost(
      scan.formula,
      Math.abs(x - real(point, 0)),
      Math.abs(y - real(point, 1)),
      Math.abs(z - real(point, 2)),
    );
    if (Math.floor(duals.scale * cost) + own + real(scan.penalties, v) - leafSeam >= limit || v === u) continue;
    if (scan.formula >= SPHERE_KILOMETRES) cost = sphericalCost(u, v);
    const least = Math.floor(duals.scale * cost) + own + real(scan.penalties, v) - seamBetween(u, v);
    if (least >= limit) continue;
    const alpha =
      least -
      duals.discount +
      (cost >= duals.threshold ? duals.thresholdShift : 0) +
      (duals.hasTerms ? extraAt(2 * scan.leafCount + v) : 0);
    offerEdge(u, v, alpha);
    limit = alphaToBeat();
  }
}

/** The child on the point's side is the one whose centre lies that way from the other's. */
function nearerChild(point: Address, node: Int): Int {
  const pair = scan.boxes + 96 * node;
  let towardsSecond: Real = 0;
  for (let axis = 0; axis < 3; axis++) {
    const first = real(pair, axis) + real(pair, 3 + axis);
    const second = real(pair, 6 + axis) + real(pair, 9 + axis);
    towardsSecond += (second - first) * (4 * real(point, axis) - first - second);
  }
  return 2 * node + flag(towardsSecond > 0);
}

/** Searches the node at `base` of the stack depth first, the nearer child first. The loop's own decrement pops. */
function scanSubtree(u: Int, base: Int): void {
  const point = scan.positions + 24 * u;
  for (let height = base; height >= base; height--) {
    const node = int(scan.stack, height);
    const seam = seamTo(int(scan.places, u), int(scan.places, u), node);
    const least = leastWeight(point, point, node) + real(scan.penalties, u) - seam;
    let extra = real(scan.extras, height);
    if (least + extra >= alphaToBeat()) continue;
    if (duals.hasTerms) extra += extraAt(node);
    if (least + extra >= alphaToBeat()) continue;
    if (node >= scan.leafCount) scanLeaf(u, node - scan.leafCount, seam, extra);
    else {
      const nearer = nearerChild(point, node);
      setReal(scan.extras, height, extra);
      setInt(scan.stack, height++, nearer ^ 1);
      setReal(scan.extras, height, extra);
      setInt(scan.stack, height++, nearer);
    }
  }
}

/** Starts in u's own leaf and widens, so that good edges are found early and prune the rest. */
function scanVertex(u: Int, home: Int): void {
  const depth = 31 - leadingZeros(home);
  // On the way down to the leaf, note what the terms of the boxes that are passed add to every edge into them.
  let above: Real = 0;
  if (duals.hasTerms) loadTerms(u, 1);
  for (let height = 0; height < depth; height++) {
    if (duals.hasTerms) above += extraAt(home >> (depth - height));
    setReal(scan.extras, height, above);
  }
  setReal(scan.extras, depth, above);
  for (let level = -1; level < depth; level++) {
    if (level >= 0 && real(scan.floors, level) >= alphaToBeat()) continue;
    setInt(scan.stack, depth - 1 - level, level < 0 ? home : (home >> level) ^ 1);
    scanSubtree(u, depth - 1 - level);
  }
  if (duals.hasTerms) loadTerms(u, 0);
}

/** Fills the slots of the vertices, which must be in rising order. */
export function scanBoxes(): void {
  const leaves: Real = scan.leafCount;
  const leavesPerVertex = leaves / int(scan.leafStarts, scan.leafCount);
  for (let index = 0, leaf = -1; index < slots.count; index++) {
    const u = int(slots.vertices, index);
    if (int(scan.leafStarts, leaf + 1) <= u) {
      // Halving rounds down, so no leaf starts after its even share.
      leaf = greaterInt(leaf, toInt(Math.floor(leavesPerVertex * u)) - 1);
      while (int(scan.leafStarts, leaf + 1) <= u) leaf++;
      findFloors(scan.leafCount + leaf);
    }
    startSlots(index);
    scanVertex(u, scan.leafCount + leaf);
  }
}
