/** What both alpha scans work on: the vertices of a ScanTask (tree/pricing/alpha-scan.ts), and the edges kept for one of them. */
import { listHolds } from "../listed-edges.js";
import { type Address, greaterInt, type Int, int, lesserInt, type Real, real, setInt, setReal } from "../machine.js";
import { highestSeam } from "./seams.js";

/** Vertex to its penalty, which is Infinity if it takes no edge, to its place, and to the neighbours that it may not have. */
export let penalties: Address = 0;
export let places: Address = 0;
let blockedStarts: Address = 0;
let blockedItems: Address = 0;
/** The slots of the vertex at hand, by rising alpha. */
let neighbours: Address = 0;
let alphas: Address = 0;
let lastSlot: Int = 0;

export function useVertices(open: Address, order: Address, starts: Address, items: Address): void {
  penalties = open;
  places = order;
  blockedStarts = starts;
  blockedItems = items;
}

export function seamBetween(u: Int, v: Int): Real {
  return highestSeam(lesserInt(int(places, u), int(places, v)), greaterInt(int(places, u), int(places, v)));
}

/** Empties the `width` slots of the vertex that is scanned as this number. */
export function startSlots(index: Int, width: Int, reach: Real, allNeighbours: Address, allAlphas: Address): void {
  neighbours = allNeighbours + 4 * width * index;
  alphas = allAlphas + 8 * width * index;
  lastSlot = width - 1;
  for (let slot = 0; slot < width; slot++) {
    setInt(neighbours, slot, -1);
    setReal(alphas, slot, reach);
  }
}

export function alphaToBeat(): Real {
  return real(alphas, lastSlot);
}

/** Inserts the edge among the kept ones if it is usable and better than the worst, which is then dropped. */
export function offerEdge(u: Int, v: Int, alpha: Real): void {
  if (alpha >= alphaToBeat() || listHolds(blockedStarts, blockedItems, u, v)) return;
  let slot = lastSlot;
  for (; slot > 0 && real(alphas, slot - 1) > alpha; slot--) {
    setReal(alphas, slot, real(alphas, slot - 1));
    setInt(neighbours, slot, int(neighbours, slot - 1));
  }
  setReal(alphas, slot, alpha);
  setInt(neighbours, slot, v);
}
