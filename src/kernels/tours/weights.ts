/** The edges as tour/problem.ts defines them. The host weighs an edge when it is first asked for, and a hash table keeps that. */
import {
  type Address,
  flag,
  greaterInt,
  type Int,
  int,
  lesserInt,
  markedWeight,
  type Real,
  real,
  setInt,
  setReal,
  timesWrapped,
} from "../machine.js";
import { given, problem, SLOT_BYTES } from "./frames.js";

/** What a forbidden edge weighs, and half of that each edge by which the class's count is missed. */
export const FINE: Real = 17592186044416.0;
/** Weights are whole. The host adds this to that of an edge of the class. */
export const CLASS_MARK: Real = 0.5;

/** @noinline */
function fillSlot(slot: Address, low: Int, high: Int): void {
  const marked = markedWeight(low, high);
  setInt(slot, 0, low);
  setInt(slot, 1, 2 * high + flag(marked > Math.floor(marked)));
  setReal(slot, 1, Math.floor(marked));
}

function slotOf(u: Int, v: Int): Address {
  const low = lesserInt(u, v);
  const high = u ^ v ^ low;
  const slot = problem.slots + SLOT_BYTES * (((timesWrapped(low, -1640531535) >>> 8) + high) & problem.slotMask);
  if (int(slot, 0) !== low || int(slot, 1) >> 1 !== high) fillSlot(slot, low, high);
  return slot;
}

export function weight(u: Int, v: Int): Real {
  return real(slotOf(u, v), 1);
}

/** 1 for an edge of the class, and otherwise 0. */
export function classOf(u: Int, v: Int): Int {
  return problem.isCounted ? int(slotOf(u, v), 1) & 1 : 0;
}

/** `links` has two neighbours for each vertex, as `fixed` has. */
export function areLinked(links: Address, u: Int, v: Int): boolean {
  return int(links, 2 * u) === v || int(links, 2 * u + 1) === v;
}

/** The place in `links` at which u has the neighbour v. */
export function linkTo(links: Address, u: Int, v: Int): Int {
  return 2 * u + flag(int(links, 2 * u) !== v);
}

/** The fine for a cycle with this many edges of the class. */
export function fineFor(count: Int): Real {
  return problem.isCounted
    ? (FINE / 2) *
        lesserInt(problem.size, greaterInt(0, greaterInt(problem.leastCount - count, count - problem.mostCount)))
    : 0;
}

/** @noinline */
export function countAlong(cycle: Address): Int {
  let count = 0;
  for (let at = 0; problem.isCounted && at < problem.size; at++)
    count += classOf(int(cycle, at), int(cycle, (at > 0 ? at : problem.size) - 1));
  return count;
}

/** What the heuristics minimise. The penalties add the same to every cycle. @noinline */
export function objectiveOf(cycle: Address): Real {
  let total = fineFor(countAlong(cycle));
  for (let at = 0; at < problem.size; at++)
    total += weight(int(cycle, at), int(cycle, (at > 0 ? at : problem.size) - 1));
  return total;
}

export function objectiveOfGiven(): Real {
  return objectiveOf(given.order);
}
