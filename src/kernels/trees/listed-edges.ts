/** The costs and weights of listed edges. tree/candidates/listed-edges.ts stages the lists. */

import { leastCost } from "../../instance/least-cost.js";
import { type Address, byte, type Int, int, type Real, real, setInt, setReal } from "../machine.js";
import { listed } from "./frames.js";

/** Whole numbers below 2^53 are summed in two parts, split here, so that both sums are exact. */
export const SPLIT: Real = 134217728.0;

/** For flat metrics. An edge at the hub costs nothing. */
export function costOnPoints(formula: Real, hub: Int): void {
  for (let edge = 0; edge < listed.count; edge++) {
    const u = int(listed.tails, edge);
    const v = int(listed.heads, edge);
    const from = listed.positions + 24 * u;
    const to = listed.positions + 24 * v;
    const dx = Math.abs(real(from, 0) - real(to, 0));
    const dy = Math.abs(real(from, 1) - real(to, 1));
    const dz = Math.abs(real(from, 2) - real(to, 2));
    setReal(listed.values, edge, u === hub || v === hub ? 0 : leastCost(formula, dx, dy, dz));
  }
}

/** Scaled costs stay below this, 2^47, penalties below 8 times it, and so every edge weight is exact in a double. */
export const GRID_LIMIT: Real = 140737488355328.0;

/** A cost in grid units, rounded down. */
export function onGrid(scale: Real, cost: Real): Real {
  const scaled = Math.floor(scale * cost);
  return scaled > GRID_LIMIT && cost < Infinity ? GRID_LIMIT : scaled;
}

export function putOnGrid(scale: Real): void {
  for (let edge = 0; edge < listed.count; edge++)
    setReal(listed.values, edge, onGrid(scale, real(listed.values, edge)));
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

/** Drops the edges that are not free, are infinitely heavy or touch the vertex `barred`. Returns the number that are left. */
export function dropUnusable(barred: Int): Int {
  loopUnfree(listed.count, listed.tails, listed.heads, listed.forcedDegrees, listed.blockedStarts, listed.blockedItems);
  let kept = 0;
  for (let edge = 0; edge < listed.count; edge++) {
    const u = int(listed.tails, edge);
    const v = int(listed.heads, edge);
    if (u === v || u === barred || v === barred || !(real(listed.values, edge) < Infinity)) continue;
    setInt(listed.tails, kept, u);
    setInt(listed.heads, kept, v);
    setReal(listed.values, kept++, real(listed.values, edge));
  }
  return kept;
}

/** Writes two numbers to `sums`. The values add up to SPLIT times the first, plus the second. */
export function sumInParts(count: Int, values: Address, sums: Address): void {
  let upperSum: Real = 0;
  let lowerSum: Real = 0;
  for (let index = 0; index < count; index++) {
    const upper = Math.floor(real(values, index) * (1 / SPLIT));
    upperSum += upper;
    lowerSum += real(values, index) - SPLIT * upper;
  }
  setReal(sums, 0, upperSum);
  setReal(sums, 1, lowerSum);
}
