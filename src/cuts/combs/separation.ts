/** Finds blossoms and combs that the average 1-tree violates: blossoms as it is, and combs after random shrinking. */

import type { Random } from "../../instance/random.js";
import { DisjointSets } from "../../matroid/basics/disjoint-sets.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import type { Work } from "../../tree/work.js";
import { type Comb, combKey, isValidComb, turnedOver } from "./comb.js";
import { CutTree } from "./cut-tree.js";
import { findHandles } from "./handles.js";
import { ShrunkGraph } from "./shrunk-graph.js";
import { ToothChooser } from "./teeth.js";
import { Tightener } from "./tighten.js";

export interface SeparationPlan {
  /** The number of shrunk graphs to search; with 0, only blossoms are found. */
  readonly shrinkings: number;
  /** The cuts that carry weight now. Their neighbours are likely to be violated. */
  readonly active: readonly Comb[];
  readonly random: Random;
  /** It looks for the combs that `isSlim` describes, though others may turn up. */
  readonly wantsSlim?: boolean;
  /** Asked between searches, so that a time limit holds on large instances. */
  isOver?(): boolean;
}

export interface ViolatedCut {
  readonly cut: Comb;
  /** In the pool's border form, where 1 is the most. */
  readonly violation: number;
}

const LEAST_VIOLATION = 0.1;
const CUTS_PER_PAUSE = 256;
/** The most nodes in one cut tree. The unshrunk graph is searched once a round, so it can afford more. */
const BLOCK_SIZE = 200;
const SHRUNK_BLOCK_SIZE = 40;
/** Shrinkings build on each other this many times before starting again from the whole graph. */
const LEVELS = 4;
const CONTRACTION_CHANCE = 0.4;
/** Each shrinking draws the deficiency that it tolerates in a node, up to about this. */
const MOST_DEFICIENCY = 0.3;

/** Contracts each path of nearly whole edges, as a whole or not at all. */
function contractPaths(graph: ShrunkGraph, random: Random): ShrunkGraph {
  const { size, starts, neighbours } = graph;
  const tolerance = 0.03 + MOST_DEFICIENCY * random.next();
  const groups = new DisjointSets(size);
  const visited = new Uint8Array(size);
  const path: number[] = [];
  for (let first = 0; first < size; first++) {
    if (visited[first]) continue;
    const contracted = random.next() < CONTRACTION_CHANCE;
    visited[first] = 1;
    for (let u: number | undefined = first; u !== undefined; u = path.pop()) {
      for (let arc = starts[u]; arc < starts[u + 1]; arc++) {
        const v = neighbours[arc];
        if (visited[v] || graph.jointDeficiency(u, arc) > tolerance) continue;
        visited[v] = 1;
        path.push(v);
        if (contracted) groups.attach(v, first);
      }
    }
  }
  return graph.shrink(groups);
}

/** Most violated first. */
export function* separate(graph: CandidateGraph, plan: SeparationPlan): Work<ViolatedCut[]> {
  const size = graph.vertexCount;
  const whole = ShrunkGraph.of(graph);
  const cutTree = new CutTree(BLOCK_SIZE + 1);
  const tightener = new Tightener(whole, plan.random, plan.wantsSlim);
  const seen = new Set<number>();
  const found: ViolatedCut[] = [];
  const isNew = (cut: Comb): boolean => seen.size < seen.add(combKey(cut)).size;
  const keep = (cut: Comb, violation: number): void => {
    if (violation < LEAST_VIOLATION) return;
    const small = 2 * cut.handle.length <= size ? cut : turnedOver(cut, size);
    if (isValidComb(small, size)) found.push({ cut: small, violation });
  };
  const improve = (cut: Comb): void => {
    const better = tightener.tighten(cut);
    if (better && isNew(better.cut)) keep(better.cut, better.violation);
  };
  const searchGraph = (shrunk: ShrunkGraph, blockSize: number = SHRUNK_BLOCK_SIZE): Work<void> => {
    const chooser = new ToothChooser(shrunk, plan.wantsSlim);
    const report = (nodes: number[]): void => {
      const violation = chooser.choose(nodes);
      const cut = violation >= LEAST_VIOLATION ? chooser.expand(nodes) : undefined;
      if (cut && isNew(cut)) keep(cut, violation);
    };
    return findHandles(shrunk, { limit: 1 - LEAST_VIOLATION, blockSize, cutTree, report });
  };
  yield* searchGraph(whole, BLOCK_SIZE);
  for (let trial = 0, shrunk = whole; trial < plan.shrinkings && !plan.isOver?.(); trial++) {
    shrunk = contractPaths(trial % LEVELS === 0 ? whole : shrunk, plan.random);
    yield* searchGraph(shrunk);
  }
  for (let index = 0; plan.shrinkings > 0 && index < plan.active.length; index++) {
    improve(plan.active[index]);
    if (index % CUTS_PER_PAUSE > 0) continue;
    yield;
    if (plan.isOver?.()) break;
  }
  return found.sort((a: ViolatedCut, b: ViolatedCut): number => b.violation - a.violation);
}
