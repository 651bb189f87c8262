/** The costs and weights of listed edges. tree/candidates/listed-edges.ts stages the lists. */
import { leastCost } from "../../instance/least-cost.js";
import { type Address, byte, type Int, int, type Real, real, setInt, setReal } from "./machine.js";

/** Whole numbers below 2^53 are summed in two parts, split here, so that both sums are exact. */
export const SPLIT: Real = 134217728.0;

/** For flat metrics. An edge at the hub costs nothing. */
export function costOnPoints(
  count: Int,
  tails: Address,
  heads: Address,
  formula: Real,
  positions: Address,
  hub: Int,
  costs: Address,
): void {
  for (let edge = 0; edge < count; edge++) {
    const u = positions + 24 * int(tails, edge);
    const v = positions + 24 * int(heads, edge);
    const dx = Math.abs(real(u, 0) - real(v, 0));
    const dy = Math.abs(real(u, 1) - real(v, 1));
    const dz = Math.abs(real(u, 2) - real(v, 2));
    setReal(costs, edge, int(tails, edge) === hub || int(heads, edge) === hub ? 0 : leastCost(formula, dx, dy, dz));
  }
}

/** Rounds costs down to the grid and lowers finite ones to `limit`. Those that reach `threshold` then gain `shift`. */
export function putOnGrid(count: Int, costs: Address, scale: Real, limit: Real, threshold: Real, shift: Real): void {
  for (let edge = 0; edge < count; edge++) {
    const cost = real(costs, edge);
    const scaled = Math.floor(scale * cost);
    setReal(costs, edge, (scaled > limit && cost < Infinity ? limit : scaled) + (cost >= threshold ? shift : 0));
  }
}

export function addPenalties(count: Int, tails: Address, heads: Address, penalties: Address, weights: Address): void {
  for (let edge = 0; edge < count; edge++)
    setReal(weights, edge, real(weights, edge) + real(penalties, int(tails, edge)) + real(penalties, int(heads, edge)));
}

export function listHolds(starts: Address, items: Address, owner: Int, item: Int): boolean {
  for (let at = int(starts, owner); at < int(starts, owner + 1); at++) if (int(items, at) === item) return true;
  return false;
}

/** Sets the head of each edge that is not free, in the sense of tree/restrictions.ts, to its tail. */
export function loopUnfree(
  count: Int,
  tails: Address,
  heads: Address,
  forcedDegrees: Address,
  blockedStarts: Address,
  blockedItems: Address,
): void {
  for (let edge = 0; edge < count; edge++) {
    const u = int(tails, edge);
    const v = int(heads, edge);
    if (byte(forcedDegrees, u) >= 2 || byte(forcedDegrees, v) >= 2 || listHolds(blockedStarts, blockedItems, u, v))
      setInt(heads, edge, u);
  }
}

/** Drops loops, and edges that are infinitely heavy or touch the vertex `barred`. Returns the number that are left. */
export function dropUnusable(count: Int, tails: Address, heads: Address, weights: Address, barred: Int): Int {
  let kept = 0;
  for (let edge = 0; edge < count; edge++) {
    const u = int(tails, edge);
    const v = int(heads, edge);
    if (u === v || u === barred || v === barred || !(real(weights, edge) < Infinity)) continue;
    setInt(tails, kept, u);
    setInt(heads, kept, v);
    setReal(weights, kept++, real(weights, edge));
  }
  return kept;
}

/** Writes two numbers to `parts`. The values add up to SPLIT times the first, plus the second. */
export function sumInParts(count: Int, values: Address, parts: Address): void {
  let upperSum: Real = 0;
  let lowerSum: Real = 0;
  for (let index = 0; index < count; index++) {
    const upper = Math.floor(real(values, index) * (1 / SPLIT));
    upperSum += upper;
    lowerSum += real(values, index) - SPLIT * upper;
  }
  setReal(parts, 0, upperSum);
  setReal(parts, 1, lowerSum);
}
