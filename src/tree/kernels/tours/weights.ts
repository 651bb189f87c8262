/** The edges as tour/problem.ts defines them. The host weighs an edge when it is first asked for, and a hash table keeps that. */
import {
  type Address,
  flag,
  greaterInt,
  hostCost,
  type Int,
  int,
  lesserInt,
  type Real,
  real,
  setInt,
  setReal,
  timesWrapped,
} from "../machine.js";

/** What a forbidden edge weighs, and half of that each edge by which the class's count is missed. */
export const FINE: Real = 17592186044416.0;
/** Weights are whole. The host adds this to that of an edge of the class. */
export const CLASS_MARK: Real = 0.5;
/** A slot has the lower end, twice the higher end plus the class, and the weight. It starts as zeros. */
export const SLOT_BYTES: Int = 16;

export let size: Int = 0;
/** Vertex v has fixed edges to fixed[2 v] and fixed[2 v + 1], where those are not -1. */
export let fixed: Address = 0;
let slots: Address = 0;
let slotMask: Int = 0;
export let isCounted: boolean = false;
let leastCount: Int = 0;
let mostCount: Int = 0;

/** `slotCount` is a power of two. */
export function useTourEdges(vertexCount: Int, fixedEnds: Address, table: Address, slotCount: Int): void {
  size = vertexCount;
  fixed = fixedEnds;
  slots = table;
  slotMask = slotCount - 1;
}

export function useTourClass(counted: boolean, least: Int, most: Int): void {
  isCounted = counted;
  leastCount = least;
  mostCount = most;
}

function fillSlot(slot: Address, low: Int, high: Int): void {
  const marked = hostCost(low, high);
  setInt(slot, 0, low);
  setInt(slot, 1, 2 * high + flag(marked > Math.floor(marked)));
  setReal(slot, 1, Math.floor(marked));
}

function slotOf(u: Int, v: Int): Address {
  const low = lesserInt(u, v);
  const high = u ^ v ^ low;
  const slot = slots + SLOT_BYTES * (((timesWrapped(low, -1640531535) >>> 8) + high) & slotMask);
  if (int(slot, 0) !== low || int(slot, 1) >> 1 !== high) fillSlot(slot, low, high);
  return slot;
}

export function weight(u: Int, v: Int): Real {
  return real(slotOf(u, v), 1);
}

/** 1 for an edge of the class, and otherwise 0. */
export function classOf(u: Int, v: Int): Int {
  return isCounted ? int(slotOf(u, v), 1) & 1 : 0;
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
  return isCounted ? (FINE / 2) * lesserInt(size, greaterInt(0, greaterInt(leastCount - count, count - mostCount))) : 0;
}

export function countAlong(cycle: Address): Int {
  let count = 0;
  for (let at = 0; isCounted && at < size; at++) count += classOf(int(cycle, at), int(cycle, (at > 0 ? at : size) - 1));
  return count;
}

/** What the heuristics minimise. The penalties add the same to every cycle. */
export function objectiveOf(cycle: Address): Real {
  let total = fineFor(countAlong(cycle));
  for (let at = 0; at < size; at++) total += weight(int(cycle, at), int(cycle, (at > 0 ? at : size) - 1));
  return total;
}
