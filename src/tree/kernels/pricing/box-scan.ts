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
 * Read from the bottom: `scanBoxes` calls `scanVertex`, `scanSubtree` and `scanLeaf`. WebAssembly has no objects, so the
 * arrays are addresses in variables of the modules, which the `use` functions set before a scan.
 */
import { gapBetween, leastCost, SPHERE_KILOMETRES } from "../../../instance/least-cost.js";
import {
  type Address,
  flag,
  greaterInt,
  hostCost,
  type Int,
  int,
  leadingZeros,
  lesserInt,
  type Real,
  real,
  setInt,
  setReal,
  smaller,
  toInt,
} from "../machine.js";
import { alphaToBeat, offerEdge, penalties, places, seamBetween, startSlots } from "./scan.js";
import { highestSeam } from "./seams.js";
import { extraAt } from "./shared-terms.js";
import { discount, hasTerms, loadTerms, scale, threshold, thresholdShift } from "./terms.js";

export const DEEPEST_STACK: Int = 64;

/** The metric, three coordinates for each vertex, and the k-d tree as tree/kd-tree.ts describes it. */
let formula: Real = 0;
let positions: Address = 0;
let leafCount: Int = 0;
let leafStarts: Address = 0;
let boxes: Address = 0;
/** Node to the least penalty of its vertices, and to the first and last of their places. */
let leastPenalties: Address = 0;
let placeRanges: Address = 0;
/** The nodes that are left to visit, and for each what the terms above it add. */
let stack: Address = 0;
let extras: Address = 0;
/** For each sibling on the way up from the leaf at hand: no edge from that leaf into it has a lower alpha than this. */
let floors: Address = 0;

/** `work` has room for 16 bytes for each node, and 20 for each place on the stack. */
export function useSpace(
  metric: Real,
  points: Address,
  leaves: Int,
  starts: Address,
  corners: Address,
  work: Address,
): void {
  formula = metric;
  positions = points;
  leafCount = leaves;
  leafStarts = starts;
  boxes = corners;
  leastPenalties = work;
  placeRanges = leastPenalties + 16 * leafCount;
  extras = placeRanges + 16 * leafCount;
  floors = extras + 8 * DEEPEST_STACK;
  stack = floors + 8 * DEEPEST_STACK;
}

function widen(node: Int, penalty: Real, firstPlace: Int, lastPlace: Int): void {
  setReal(leastPenalties, node, smaller(real(leastPenalties, node), penalty));
  setInt(placeRanges, 2 * node, lesserInt(int(placeRanges, 2 * node), firstPlace));
  setInt(placeRanges, 2 * node + 1, greaterInt(int(placeRanges, 2 * node + 1), lastPlace));
}

/** Fills in the least penalty and the range of places of each node, from the leaves upwards. */
export function summariseBoxes(): void {
  for (let node = 0; node < 2 * leafCount; node++) {
    setReal(leastPenalties, node, Infinity);
    setInt(placeRanges, 2 * node, int(leafStarts, leafCount));
    setInt(placeRanges, 2 * node + 1, 0);
  }
  for (let leaf = 0; leaf < leafCount; leaf++) {
    for (let v = int(leafStarts, leaf); v < int(leafStarts, leaf + 1); v++)
      if (real(penalties, v) < Infinity) widen(leafCount + leaf, real(penalties, v), int(places, v), int(places, v));
  }
  for (let node = 2 * leafCount - 1; node > 1; node--)
    widen(node >> 1, real(leastPenalties, node), int(placeRanges, 2 * node), int(placeRanges, 2 * node + 1));
}

/** No edge from between the corners `low` and `high` to the node weighs less, without the near end's penalty. */
function leastWeight(low: Address, high: Address, node: Int): Real {
  const box = boxes + 48 * node;
  const cost = leastCost(
    formula,
    gapBetween(real(low, 0), real(high, 0), real(box, 0), real(box, 3)),
    gapBetween(real(low, 1), real(high, 1), real(box, 1), real(box, 4)),
    gapBetween(real(low, 2), real(high, 2), real(box, 2), real(box, 5)),
  );
  const surcharge = cost >= threshold && thresholdShift > 0 ? thresholdShift : 0;
  return Math.floor(scale * cost) + surcharge + discount + real(leastPenalties, node);
}

/** The highest seam between a range of places and those of the node. */
function seamTo(firstPlace: Int, lastPlace: Int, node: Int): Real {
  return highestSeam(
    lesserInt(firstPlace, int(placeRanges, 2 * node)),
    greaterInt(lastPlace, int(placeRanges, 2 * node + 1)),
  );
}

/** These serve all vertices of the leaf `home`, and spare each of them most siblings. */
function findFloors(home: Int): void {
  const box = boxes + 48 * home;
  for (let level = 0; home >> level > 1; level++) {
    const node = (home >> level) ^ 1;
    const seam = seamTo(int(placeRanges, 2 * home), int(placeRanges, 2 * home + 1), node);
    setReal(floors, level, leastWeight(box, box + 24, node) + real(leastPenalties, home) - seam);
  }
}

/**
 * Tries the edges from u into one leaf, with ever closer and dearer estimates of their alpha. `leafSeam` is at least the
 * seam between u and any of its vertices, and `extra` is what the terms add to all of these edges alike.
 */
function scanLeaf(u: Int, leaf: Int, leafSeam: Real, extra: Real): void {
  const own = real(penalties, u) + discount + extra;
  const x = real(positions, 3 * u);
  const y = real(positions, 3 * u + 1);
  const z = real(positions, 3 * u + 2);
  let limit = alphaToBeat();
  for (let v = int(leafStarts, leaf), end = int(leafStarts, leaf + 1); v < end; v++) {
    const point = positions + 24 * v;
    let cost = leastCost(
      formula,
      Math.abs(x - real(point, 0)),
      Math.abs(y - real(point, 1)),
      Math.abs(z - real(point, 2)),
    );
    if (Math.floor(scale * cost) + own + real(penalties, v) - leafSeam >= limit || v === u) continue;
    if (formula >= SPHERE_KILOMETRES) cost = hostCost(u, v);
    const least = Math.floor(scale * cost) + own + real(penalties, v) - seamBetween(u, v);
    if (least >= limit) continue;
    const alpha =
      least - discount + (cost >= threshold ? thresholdShift : 0) + (hasTerms ? extraAt(2 * leafCount + v) : 0);
    offerEdge(u, v, alpha);
    limit = alphaToBeat();
  }
}

/** The child on the point's side is the one whose centre lies that way from the other's. */
function nearerChild(point: Address, node: Int): Int {
  const pair = boxes + 96 * node;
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
  const point = positions + 24 * u;
  for (let height = base; height >= base; height--) {
    const node = int(stack, height);
    const seam = seamTo(int(places, u), int(places, u), node);
    const least = leastWeight(point, point, node) + real(penalties, u) - seam;
    let extra = real(extras, height);
    if (least + extra >= alphaToBeat()) continue;
    if (hasTerms) extra += extraAt(node);
    if (least + extra >= alphaToBeat()) continue;
    if (node >= leafCount) scanLeaf(u, node - leafCount, seam, extra);
    else {
      const nearer = nearerChild(point, node);
      setReal(extras, height, extra);
      setInt(stack, height++, nearer ^ 1);
      setReal(extras, height, extra);
      setInt(stack, height++, nearer);
    }
  }
}

/** Starts in u's own leaf and widens, so that good edges are found early and prune the rest. */
function scanVertex(u: Int, home: Int): void {
  const depth = 31 - leadingZeros(home);
  // On the way down to the leaf, note what the terms of the boxes that are passed add to every edge into them.
  let above: Real = 0;
  if (hasTerms) loadTerms(u, 1);
  for (let height = 0; height < depth; height++) {
    if (hasTerms) above += extraAt(home >> (depth - height));
    setReal(extras, height, above);
  }
  setReal(extras, depth, above);
  for (let level = -1; level < depth; level++) {
    if (level >= 0 && real(floors, level) >= alphaToBeat()) continue;
    setInt(stack, depth - 1 - level, level < 0 ? home : (home >> level) ^ 1);
    scanSubtree(u, depth - 1 - level);
  }
  if (hasTerms) loadTerms(u, 0);
}

/** Fills `width` slots for each of the vertices, which must be in rising order. */
export function scanBoxes(
  count: Int,
  vertices: Address,
  width: Int,
  reach: Real,
  neighbours: Address,
  alphas: Address,
): void {
  const leaves: Real = leafCount;
  const leavesPerVertex = leaves / int(leafStarts, leafCount);
  for (let index = 0, leaf = -1; index < count; index++) {
    const u = int(vertices, index);
    if (int(leafStarts, leaf + 1) <= u) {
      // Halving rounds down, so no leaf starts after its even share.
      leaf = greaterInt(leaf, toInt(Math.floor(leavesPerVertex * u)) - 1);
      while (int(leafStarts, leaf + 1) <= u) leaf++;
      findFloors(leafCount + leaf);
    }
    startSlots(index, width, reach, neighbours, alphas);
    scanVertex(u, leafCount + leaf);
  }
}
