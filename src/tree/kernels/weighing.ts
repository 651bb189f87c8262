/** From dual values to the edges' weights, and from a 1-tree to its subgradient. */
import {
  type Address,
  byte,
  clearBytes,
  flag,
  head,
  type Int,
  int,
  lesserInt,
  type Real,
  real,
  setByte,
  setEnds,
  setInt,
  setReal,
  tail,
  trailingZeros,
} from "./machine.js";

/** Adding and subtracting this rounds a double to a whole number. */
const ROUNDER: Real = 6755399441055744.0;

/** Puts the penalties on the grid, where none may be beyond `limit`. Returns how many had to be changed for that. */
export function roundPenalties(count: Int, penalties: Address, scale: Real, limit: Real, rounded: Address): Int {
  let changed = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    let scaled = real(penalties, vertex) * scale;
    if (!(Math.abs(scaled) <= limit)) {
      scaled = limit * (flag(scaled > 0) - flag(scaled < 0));
      setReal(penalties, vertex, scaled / scale);
      changed++;
    }
    setReal(rounded, vertex, scaled + ROUNDER - ROUNDER);
  }
  return changed;
}

export function weighEdges(count: Int, ends: Address, costs: Address, penalties: Address, weights: Address): void {
  for (let edge = 0; edge < count; edge++) {
    const first = real(penalties, tail(ends, edge));
    setReal(weights, edge, real(costs, edge) + first + real(penalties, head(ends, edge)));
  }
}

/** Cut c has the entries from starts[c] to starts[c + 1] - 1. An entry is an edge and its whole coefficient. */
export function addCutWeights(
  count: Int,
  starts: Address,
  entries: Address,
  multipliers: Address,
  weights: Address,
): void {
  for (let cut = 0; cut < count; cut++) {
    const multiplier = real(multipliers, cut);
    if (multiplier === 0) continue;
    const end = entries + 8 * int(starts, cut + 1);
    for (let entry = entries + 8 * int(starts, cut); entry !== end; entry += 8) {
      const edge = int(entry, 0);
      setReal(weights, edge, real(weights, edge) + multiplier * int(entry, 1));
    }
  }
}

/** Lists the same entries by edge, each as its cut and its coefficient. `firsts` has room for two more than the edges. */
export function listCutsByEdge(
  count: Int,
  starts: Address,
  entries: Address,
  edgeCount: Int,
  firsts: Address,
  byEdge: Address,
): void {
  clearBytes(firsts, 4 * edgeCount + 8);
  for (let entry = entries, end = entries + 8 * int(starts, count); entry !== end; entry += 8)
    setInt(firsts + 8, int(entry, 0), int(firsts + 8, int(entry, 0)) + 1);
  for (let edge = 2; edge <= edgeCount; edge++) setInt(firsts, edge, int(firsts, edge) + int(firsts, edge - 1));
  for (let cut = 0; cut < count; cut++) {
    const end = entries + 8 * int(starts, cut + 1);
    for (let entry = entries + 8 * int(starts, cut); entry !== end; entry += 8) {
      const place = int(firsts + 4, int(entry, 0));
      setInt(firsts + 4, int(entry, 0), place + 1);
      setEnds(byEdge, place, cut, int(entry, 1));
    }
  }
}

/**
 * Gives each cut the sum of its coefficients over some trees. `inTrees` has a byte for each edge that counts them. The
 * sums are those for the counts in `counted`, and few edges have changed since then.
 */
export function countCutEdges(
  edgeCount: Int,
  firsts: Address,
  byEdge: Address,
  inTrees: Address,
  counted: Address,
  sums: Address,
): void {
  for (let first = 0; first < edgeCount; first += 32) {
    let changed = 0;
    for (let edge = lesserInt(edgeCount, first + 32) - 1; edge >= first; edge--)
      changed = (changed << 1) | flag(byte(inTrees, edge) !== byte(counted, edge));
    for (; changed !== 0; changed &= changed - 1) {
      const edge = first + trailingZeros(changed);
      const more = byte(inTrees, edge) - byte(counted, edge);
      setByte(counted, edge, byte(inTrees, edge));
      const end = byEdge + 8 * int(firsts, edge + 1);
      for (let entry = byEdge + 8 * int(firsts, edge); entry !== end; entry += 8)
        setInt(sums, int(entry, 0), int(sums, int(entry, 0)) + more * int(entry, 1));
    }
  }
}

/**
 * Sets each vertex's degree less 2, and counts the tree's edges in `inTrees` and `uses`. `totals` receives the tree's
 * cost, the penalties times those degrees, the sum of their squares, and what the loads add to the cost.
 */
export function measureTree(
  vertexCount: Int,
  tree: Address,
  ends: Address,
  costs: Address,
  loads: Address,
  penalties: Address,
  subgradient: Address,
  inTrees: Address,
  uses: Address,
  totals: Address,
): void {
  for (let vertex = 0; vertex < vertexCount; vertex++) setInt(subgradient, vertex, -2);
  let extra: Real = 0;
  let cost: Real = 0;
  for (let index = 0, edge = int(tree, 0); index < vertexCount; index++) {
    const next = int(tree, index + 1);
    const u = tail(ends, edge);
    const v = head(ends, edge);
    cost += real(costs, edge);
    extra += real(loads, edge) - real(costs, edge);
    setInt(uses, edge, int(uses, edge) + 1);
    setByte(inTrees, edge, byte(inTrees, edge) + 1);
    setInt(subgradient, u, int(subgradient, u) + 1);
    setInt(subgradient, v, int(subgradient, v) + 1);
    edge = next;
  }
  let penaltyTerm: Real = 0;
  let squares: Real = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const excess: Real = int(subgradient, vertex);
    penaltyTerm += excess * real(penalties, vertex);
    squares += excess * excess;
  }
  setReal(totals, 0, cost);
  setReal(totals, 1, penaltyTerm);
  setReal(totals, 2, squares);
  setReal(totals, 3, extra);
}
