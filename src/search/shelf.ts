/**
 * A subproblem that waits long is *shelved*: it holds its parity cuts as the proof does, and lets go of their lists and
 * tables. Those take ten times the memory, and are made again when it is taken.
 */
import type { WeightedParityCut } from "../bound/index.js";
import { inResult, type KeptCut, keepCuts } from "./proof/kept-cuts.js";
import type { Subproblem } from "./subproblem.js";

export interface ShelvedCut {
  readonly kept: KeptCut;
  readonly parents: readonly number[];
  readonly multiplier: number;
  /** Of its handle and sets. */
  readonly vertexCount: number;
}

/** Its warm start lacks the cuts that are shelved. */
export interface WaitingNode extends Subproblem {
  readonly shelved?: readonly ShelvedCut[];
}

export function countVertices({ handle, sets }: WeightedParityCut): number {
  return sets.reduce((sum, set) => sum + set.length, handle.length);
}

export function shelve(node: Subproblem): WaitingNode {
  if (!node.warmStart?.parityCuts) return node;
  const { parityCuts, ...warmStart } = node.warmStart;
  const kept = keepCuts("parityCuts", parityCuts, "result");
  const shelved = parityCuts.map((cut, index) => ({
    kept: kept[index],
    parents: cut.parents,
    multiplier: cut.multiplier,
    vertexCount: countVertices(cut),
  }));
  return { ...node, warmStart, shelved };
}

export function unshelve(waiting: WaitingNode): Subproblem {
  if (!waiting.shelved || !waiting.warmStart) return waiting;
  const { shelved, ...node } = waiting;
  const parityCuts = shelved.map(({ kept, parents, multiplier }) => ({ ...inResult(kept), parents, multiplier }));
  return { ...node, warmStart: { ...waiting.warmStart, parityCuts } };
}
