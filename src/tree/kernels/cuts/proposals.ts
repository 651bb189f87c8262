/** The odd circuits that are violated cuts: those of some greedy bases, polished, and ranked by their violation for their size. */
import { drawShare } from "../draws.js";
import { MOST_DIGITS, sortEdges } from "../kruskal.js";
import { startLayout, take } from "../layout.js";
import { type Address, clearBytes, flag, type Int, int, type Real, real, setInt, setReal } from "../machine.js";
import { circuitWeights, greedyCircuits, layOutCircuits, parities } from "./circuits.js";
import { indexEvenCircuits, layOutPolish, polishCircuit } from "./polish.js";
import { costs, countRows, listSeries, sizes, weights } from "./row-table.js";
import { mixBits } from "./tabulate.js";
import { edgeCount } from "./window.js";

/** Heavier odd circuits are not worth polishing. */
const HEAVIEST_ODD: Real = 1.6;
const COST_NOISE: Real = 0.2;
/** Costs and scores are sorted by their multiples of one over these. */
const COST_STEPS: Real = 480;
const SCORE_STEPS: Real = 250000;
const CUTS_PER_ROW: Int = 3;
/** There is room for one proposal per row, and for so many members. */
const MEMBERS_PER_ROW: Int = 40;
const SEEN_SLOTS: Int = 1 << 14;

let seriesCount: Int = 0;
/** The rows' series, and what `listSeries` works with. */
let seriesStarts: Address = 0;
let rowSeries: Address = 0;
let isOdd: Address = 0;
let listed: Address = 0;
/** What is to be sorted, and room for doing it. */
let sortKeys: Address = 0;
let sortWork: Address = 0;
/** A proposal is its length and then its rows. They stand end to end, with room for polishing one more. */
let proposed: Address = 0;
let proposedEnd: Address = 0;
let proposalCount: Int = 0;
/** By proposal, its address and its score. Those addresses, the best first. */
let proposals: Address = 0;
let scores: Address = 0;
let ranked: Address = 0;
/** The hashes of recent proposals, by their lowest bits. */
let seen: Address = 0;
/** Row to the new cuts that it serves. */
let uses: Address = 0;

/** For so many series, whose vectors have so many words. Returns the end of the memory that it takes. */
export function layOutProposals(series: Int, length: Int, oddEdges: Int, work: Address): Address {
  const rowCount = countRows();
  seriesCount = series;
  startLayout(work);
  layOutCircuits(series, length);
  layOutPolish();
  seriesStarts = take(4 * rowCount + 4);
  rowSeries = take(4 * oddEdges + 4);
  isOdd = take(series + 1);
  listed = take(4 * edgeCount);
  sortKeys = take(8 * rowCount);
  sortWork = take(24 * rowCount + 4 * MOST_DIGITS);
  proposed = take(4 * (MEMBERS_PER_ROW + 9) * rowCount + 16);
  proposals = take(4 * rowCount);
  scores = take(8 * rowCount);
  ranked = take(4 * rowCount);
  seen = take(4 * SEEN_SLOTS);
  uses = take(4 * rowCount);
  return take(0);
}

function sorted(count: Int, keys: Address): Address {
  return sortEdges(count, keys, sortWork, sortWork + 16 * count, sortWork + 24 * count);
}

/** Polishes an odd circuit, and keeps it if it is new and violated enough. */
function consider(circuit: Int, leastViolation: Real, largestCut: Real): void {
  const length = polishCircuit(circuit, proposedEnd + 4);
  let violation: Real = 1;
  let size: Real = 0;
  let hash = 0;
  for (let at = 1; at <= length; at++) {
    const row = int(proposedEnd, at);
    violation -= real(weights, row);
    size += real(sizes, row) + flag(real(sizes, row) === 0);
    hash ^= mixBits(row + 1);
  }
  if (violation <= leastViolation || size > largestCut || int(seen, hash & (SEEN_SLOTS - 1)) === hash) return;
  setInt(seen, hash & (SEEN_SLOTS - 1), hash);
  setInt(proposedEnd, 0, length);
  setInt(proposals, proposalCount, proposedEnd);
  setReal(scores, proposalCount++, -Math.floor((SCORE_STEPS * violation) / size));
  proposedEnd += 4 * length + 4;
}

function hasRoom(): boolean {
  return proposalCount < countRows() && proposedEnd - proposed <= 4 * MEMBERS_PER_ROW * countRows();
}

/** Returns the number of proposals. `vectors` are those of the series. */
export function propose(vectors: Address, bases: Int, leastViolation: Real, largestCut: Real): Int {
  clearBytes(isOdd, seriesCount + 1);
  clearBytes(seen, 4 * SEEN_SLOTS);
  clearBytes(uses, 4 * countRows());
  listSeries(seriesStarts, rowSeries, isOdd, listed);
  proposedEnd = proposed;
  proposalCount = 0;
  for (let base = 0; base < bases; base++) {
    for (let row = 0; row < countRows(); row++)
      setReal(sortKeys, row, Math.floor(COST_STEPS * (real(costs, row) + COST_NOISE * drawShare())));
    const count = greedyCircuits(vectors, sorted(countRows(), sortKeys), seriesStarts, rowSeries);
    indexEvenCircuits(count);
    for (let circuit = 0; circuit < count && hasRoom(); circuit++)
      if (int(parities, circuit) === 1 && real(circuitWeights, circuit) <= HEAVIEST_ODD)
        consider(circuit, leastViolation, largestCut);
  }
  const order = sorted(proposalCount, scores);
  for (let rank = 0; rank < proposalCount; rank++) setInt(ranked, rank, int(proposals, int(order, rank)));
  return proposalCount;
}

export function proposalAt(rank: Int): Address {
  return int(ranked, rank);
}

/** True if more than this share of its parts serve several new cuts already. */
export function isCrowded(proposal: Address, share: Real): boolean {
  let parts = 0;
  let crowded = 0;
  for (let at = 1; at <= int(proposal, 0); at++) {
    const isPart = flag(real(sizes, int(proposal, at)) > 0);
    parts += isPart;
    crowded += isPart & flag(int(uses, int(proposal, at)) >= CUTS_PER_ROW);
  }
  return share * parts - crowded < 0;
}

export function noteUses(proposal: Address): void {
  for (let at = 1; at <= int(proposal, 0); at++) setInt(uses, int(proposal, at), int(uses, int(proposal, at)) + 1);
}
