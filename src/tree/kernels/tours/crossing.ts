/**
 * Crosses two members of a population. Of some children, that one is chosen which gains most for the variety of edges
 * that the population loses by it, as a population that has become uniform can find nothing more.
 */
import { startLayout, take } from "../layout.js";
import {
  type Address,
  copyBytes,
  flag,
  greaterInt,
  type Int,
  int,
  larger,
  lesserInt,
  type Real,
  real,
  setInt,
  timesWrapped,
} from "../machine.js";
import { findAlternatingCycles, layOutAlternation } from "./alternating-cycles.js";
import { childGain, layOutGains, sumParent } from "./child-gain.js";
import {
  added,
  assemble,
  changeCount,
  childLinks,
  layOutAssembly,
  removed,
  startAssembly,
  takeBack,
} from "./edge-assembly.js";
import { layOutStretches } from "./stretches.js";
import { fold, layOutView, linkAlong, takeParent, unfold, walkAlong } from "./view.js";
import { areLinked, fixed, objectiveOf, size } from "./weights.js";

const MOST_CHILDREN: Int = 14;
const LEAST_LOSS: Real = 1e-9;

/** By a hash of an edge, the members that hold it. A collision only blurs the measure of variety. */
let holders: Address = 0;
let holderBits: Int = 0;
/** By such a number, what the edge adds to the population's entropy. */
let entropies: Address = 0;
let memberCount: Int = 0;
/** Edges are told apart by their stops, of which there are so many. */
let stopCount: Int = 0;
let mateLinks: Address = 0;
let walked: Address = 0;
let child: Address = 0;

/** Returns the end of the memory that it takes. */
export function layOutCrossing(work: Address): Address {
  startLayout(work);
  layOutView();
  layOutAlternation();
  layOutStretches();
  layOutAssembly();
  layOutGains();
  mateLinks = take(8 * size);
  walked = take(4 * size);
  child = take(4 * size);
  return take(0);
}

/** There are 2 to the power of `bits` counts, which start as zeros. */
export function usePopulation(members: Int, stops: Int, counts: Address, bits: Int, entropyByCount: Address): void {
  memberCount = members;
  stopCount = stops;
  holders = counts;
  holderBits = bits;
  entropies = entropyByCount;
}

function stopOf(vertex: Int): Int {
  return vertex < stopCount ? vertex : vertex - stopCount;
}

function entropyOf(held: Int): Real {
  return real(entropies, greaterInt(0, lesserInt(memberCount, held)));
}

/** Returns the entropy that is lost. */
function hold(u: Int, v: Int, more: Int): Real {
  const pair = timesWrapped(lesserInt(stopOf(u), stopOf(v)), stopCount) + greaterInt(stopOf(u), stopOf(v));
  const slot = timesWrapped(pair, -1640531535) >>> (32 - holderBits);
  const held = int(holders, slot);
  setInt(holders, slot, held + more);
  return entropyOf(held) - entropyOf(held + more);
}

export function enrol(cycle: Address): void {
  for (let at = 0; at < size; at++) hold(int(cycle, at), int(cycle, (at > 0 ? at : size) - 1), 1);
}

/** Counts the child's edges for the parent's, or with -1 the other way round. Returns the entropy that is lost. */
function recount(sign: Int): Real {
  let loss: Real = 0;
  for (let at = 0; at < changeCount; at += 2)
    loss += hold(int(added, at), int(added, at + 1), sign) + hold(int(removed, at), int(removed, at + 1), -sign);
  return loss;
}

/** Of so many alternating cycles, the one that gives the best child; -1 if none is better than its parent. */
function chooseCycle(count: Int): Int {
  let best = -1;
  let bestMerit: Real = 0;
  for (let cycle = 0; cycle < count; cycle++) {
    const gain: Real = assemble(cycle) ? childGain() : 0;
    takeBack();
    if (gain <= 0) continue;
    const merit = gain / larger(LEAST_LOSS, recount(1));
    recount(-1);
    if (merit <= bestMerit) continue;
    best = cycle;
    bestMerit = merit;
  }
  return best;
}

function countFixed(cycle: Address): Int {
  let count = 0;
  for (let at = 0; at < size; at++)
    count += flag(areLinked(fixed, int(cycle, at), int(cycle, (at > 0 ? at : size) - 1)));
  return count;
}

/** Replaces `member`, whose objective is given, by a better child if it finds one. Returns its objective then. */
export function crossMembers(member: Address, objective: Real, mate: Address): Real {
  takeParent(member);
  sumParent();
  startAssembly();
  fold(mate, walked);
  linkAlong(walked, mateLinks);
  const cycle = chooseCycle(findAlternatingCycles(mateLinks, MOST_CHILDREN));
  if (cycle < 0) return objective;
  assemble(cycle);
  walkAlong(childLinks, walked);
  unfold(walked, child);
  // A folded view minds neither the class, nor the direction of a fixed arc.
  const childObjective = objectiveOf(child);
  if (childObjective >= objective || countFixed(child) < countFixed(member)) return objective;
  recount(1);
  copyBytes(member, child, 4 * size);
  return childObjective;
}
