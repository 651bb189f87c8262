/**
 * Crosses two members of a population. Of some children, that one is chosen which gains most for the variety of edges
 * that the population loses by it, as a population that has become uniform can find nothing more.
 */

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
import { findAlternatingCycles } from "./alternating-cycles.js";
import { childGain, sumParent } from "./child-gain.js";
import { assemble, startAssembly, takeBack } from "./edge-assembly.js";
import { child, population, problem, view } from "./frames.js";
import { chooseView, fold, linkAlong, takeParent, unfold, walkAlong } from "./view.js";
import { areLinked, objectiveOf } from "./weights.js";

const MOST_CHILDREN: Int = 14;
const LEAST_LOSS: Real = 1e-9;

function stopOf(vertex: Int): Int {
  return vertex < population.stopCount ? vertex : vertex - population.stopCount;
}

function entropyOf(held: Int): Real {
  return real(population.entropies, greaterInt(0, lesserInt(population.memberCount, held)));
}

/** Returns the entropy that is lost. */
function hold(u: Int, v: Int, more: Int): Real {
  const pair = timesWrapped(lesserInt(stopOf(u), stopOf(v)), population.stopCount) + greaterInt(stopOf(u), stopOf(v));
  const slot = timesWrapped(pair, -1640531535) >>> (32 - population.holderBits);
  const held = int(population.holders, slot);
  setInt(population.holders, slot, held + more);
  return entropyOf(held) - entropyOf(held + more);
}

function cycleOf(member: Int): Address {
  return population.members + 4 * problem.size * member;
}

/** Counts a new member's edges. */
export function enrol(member: Int): void {
  const cycle = cycleOf(member);
  for (let at = 0; at < problem.size; at++) hold(int(cycle, at), int(cycle, (at > 0 ? at : problem.size) - 1), 1);
}

/** Counts the child's edges for the parent's, or with -1 the other way round. Returns the entropy that is lost. @noinline */
function recount(sign: Int): Real {
  let loss: Real = 0;
  for (let at = 0; at < child.changeCount; at += 2)
    loss +=
      hold(int(child.added, at), int(child.added, at + 1), sign) +
      hold(int(child.removed, at), int(child.removed, at + 1), -sign);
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
  for (let at = 0; at < problem.size; at++)
    count += flag(areLinked(problem.fixed, int(cycle, at), int(cycle, (at > 0 ? at : problem.size) - 1)));
  return count;
}

/** Replaces the member `own`, whose objective is given, by a better child if it finds one. Returns its objective then. */
export function crossMembers(own: Int, objective: Real, mate: Int, isFolded: boolean): Real {
  const member = cycleOf(own);
  chooseView(isFolded);
  takeParent(member);
  sumParent();
  startAssembly();
  fold(cycleOf(mate), child.walked);
  linkAlong(view.size, child.walked, population.mateLinks);
  const cycle = chooseCycle(findAlternatingCycles(population.mateLinks, MOST_CHILDREN));
  if (cycle < 0) return objective;
  assemble(cycle);
  walkAlong(view.size, child.links, child.walked);
  unfold(child.walked, child.cycle);
  // A folded view minds neither the class, nor the direction of a fixed arc.
  const childObjective = objectiveOf(child.cycle);
  if (childObjective >= objective || countFixed(child.cycle) < countFixed(member)) return objective;
  recount(1);
  copyBytes(member, child.cycle, 4 * problem.size);
  return childObjective;
}
