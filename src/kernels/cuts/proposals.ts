/** The odd circuits that are violated cuts: those of some greedy bases, polished, and ranked by their violation for their size. */

import { drawShare, mixBits } from "../draws.js";
import { type Address, flag, type Int, int, type Real, real, setInt, setReal } from "../machine.js";
import { sortByWeight } from "../sorting.js";
import { greedyCircuits } from "./circuits.js";
import { circuits, PROPOSED_PER_ROW, proposals, rows, SEEN_SLOTS } from "./frames.js";
import { indexEvenCircuits, polishCircuit } from "./polish.js";
import { listSeries } from "./row-table.js";

/** An even circuit that is this much heavier than the odd ones is no help in polishing them. */
const HEAVIER_EVEN: Real = 0.4;
/** Costs and scores are sorted by their multiples of one over these. */
const COST_STEPS: Real = 480;
const SCORE_STEPS: Real = 250000;
const CUTS_PER_ROW: Int = 3;

function sorted(count: Int, keys: Address): Address {
  return sortByWeight(count, keys, proposals.sortKeys, proposals.sortItems, proposals.sortStarts);
}

/** Polishes an odd circuit, and keeps it if it is new and violated enough. */
function consider(circuit: Int, leastViolation: Real, largestCut: Real): void {
  const list = proposals.lists + 4 * proposals.listsEnd;
  const length = polishCircuit(circuit, list + 4);
  let violation: Real = 1;
  let size: Real = 0;
  let hash = 0;
  for (let at = 1; at <= length; at++) {
    const row = int(list, at);
    violation -= real(rows.weights, row);
    size += real(rows.sizes, row) + flag(real(rows.sizes, row) === 0);
    hash ^= mixBits(row + 1);
  }
  if (violation <= leastViolation || size > largestCut || int(proposals.seen, hash & (SEEN_SLOTS - 1)) === hash) return;
  setInt(proposals.seen, hash & (SEEN_SLOTS - 1), hash);
  setInt(list, 0, length);
  setInt(proposals.starts, proposals.count, proposals.listsEnd);
  setReal(proposals.scores, proposals.count++, -Math.floor((SCORE_STEPS * violation) / size));
  proposals.listsEnd += length + 1;
}

function hasRoom(): boolean {
  return proposals.count < rows.count && proposals.listsEnd <= PROPOSED_PER_ROW * rows.count;
}

/** Returns the number of proposals. SeparationEffort explains the arguments. */
export function propose(bases: Int, leastViolation: Real, largestCut: Real, heaviestOdd: Real, costNoise: Real): Int {
  listSeries(proposals.seriesStarts, proposals.rowSeries, proposals.isOdd, proposals.listed);
  for (let base = 0; base < bases; base++) {
    for (let row = 0; row < rows.count; row++)
      setReal(proposals.keys, row, Math.floor(COST_STEPS * (real(rows.costs, row) + costNoise * drawShare())));
    const order = sorted(rows.count, proposals.keys);
    const count = greedyCircuits(order, proposals.seriesStarts, proposals.rowSeries, heaviestOdd + HEAVIER_EVEN);
    indexEvenCircuits(count);
    for (let circuit = 0; circuit < count && hasRoom(); circuit++)
      if (int(circuits.parities, circuit) === 1 && real(circuits.weights, circuit) <= heaviestOdd)
        consider(circuit, leastViolation, largestCut);
  }
  const order = sorted(proposals.count, proposals.scores);
  for (let rank = 0; rank < proposals.count; rank++)
    setInt(proposals.ranked, rank, int(proposals.starts, int(order, rank)));
  return proposals.count;
}

/** True if more than this share of the parts of the proposal at that place serve several new cuts already. */
export function isCrowded(place: Int, share: Real): boolean {
  const proposal = proposals.lists + 4 * place;
  let parts = 0;
  let crowded = 0;
  for (let at = 1; at <= int(proposal, 0); at++) {
    const isPart = flag(real(rows.sizes, int(proposal, at)) > 0);
    parts += isPart;
    crowded += isPart & flag(int(proposals.uses, int(proposal, at)) >= CUTS_PER_ROW);
  }
  return share * parts - crowded < 0;
}

export function noteUses(place: Int): void {
  const proposal = proposals.lists + 4 * place;
  for (let at = 1; at <= int(proposal, 0); at++)
    setInt(proposals.uses, int(proposal, at), int(proposals.uses, int(proposal, at)) + 1);
}
