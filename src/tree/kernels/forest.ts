/**
 * The lightest spanning forest, by Boruvka's method: every component takes its lightest edge, the components merge, and
 * the edges inside them are dropped. Ties go to the earlier edge, which makes the order total and rules out cycles.
 * Each round reads its arrays front to back.
 */
import {
  type Address,
  choose,
  flag,
  GREATEST_KEY,
  type Int,
  int,
  type Key,
  key,
  keyOfReal,
  lesserKey,
  setInt,
  setKey,
} from "./machine.js";

/** Component to the key of its lightest edge so far, and to that edge. */
function offer(lightest: Address, choices: Address, component: Int, edge: Int, weight: Key): void {
  const best = key(lightest, component);
  setInt(choices, component, choose(weight < best, edge, int(choices, component)));
  setKey(lightest, component, lesserKey(weight, best));
}

function clear(lightest: Address, choices: Address, count: Int): void {
  for (let component = 0; component < count; component++) {
    setKey(lightest, component, GREATEST_KEY);
    setInt(choices, component, -1);
  }
}

/** Gives every component the label of the one that its targets lead to. */
function followTargets(target: Address, label: Address, count: Int): void {
  for (let component = 0; component < count; component++) {
    let top = int(target, int(target, int(target, component)));
    while (int(target, top) !== top) {
      setInt(target, top, int(target, int(target, top)));
      top = int(target, top);
    }
    setInt(target, component, top);
    setInt(label, component, int(label, top));
  }
}

/**
 * Writes the forest's edges to `tree` and returns their number. `ends` has two vertices for each edge, and `numbers`
 * counts from 0. `work` has room for 20 bytes per edge and per vertex, and 64 more.
 */
export function spanningForest(
  vertexCount: Int,
  edgeCount: Int,
  ends: Address,
  weights: Address,
  numbers: Address,
  work: Address,
  tree: Address,
): Int {
  // The edges between different components: their keys, their ends as components, and their own numbers.
  const keys = work;
  const keptEnds = keys + 8 * edgeCount + 8;
  const lightest = keptEnds + 8 * edgeCount + 8;
  const keptNumbers = lightest + 8 * vertexCount;
  const choices = keptNumbers + 4 * edgeCount + 4;
  // Component to the one that it merges into, and to its number in the next round.
  const target = choices + 4 * vertexCount;
  const label = target + 4 * vertexCount;
  clear(lightest, choices, vertexCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    const weight = keyOfReal(weights, edge);
    setKey(keys, edge, weight);
    offer(lightest, choices, int(ends, 2 * edge), edge, weight);
    offer(lightest, choices, int(ends, 2 * edge + 1), edge, weight);
  }
  let treeSize = 0;
  let presentEnds = ends;
  let presentNumbers = numbers;
  for (let count = edgeCount, size = vertexCount; count > 0; ) {
    let merged = 0;
    for (let component = 0; component < size; component++) {
      const chosen = int(choices, component);
      const edge = choose(chosen < 0, 0, chosen);
      const other = choose(
        chosen < 0,
        component,
        int(presentEnds, 2 * edge) ^ int(presentEnds, 2 * edge + 1) ^ component,
      );
      // Of two components that chose each other, the lower one stays.
      const stays = flag(int(choices, other) === chosen) & flag(component <= other);
      setInt(target, component, choose(stays !== 0, component, other));
      setInt(label, component, merged);
      setInt(tree, treeSize, int(presentNumbers, edge));
      merged += stays;
      treeSize += 1 - stays;
    }
    followTargets(target, label, size);
    let kept = 0;
    for (let edge = 0; edge < count; edge++) {
      const u = int(label, int(presentEnds, 2 * edge));
      const v = int(label, int(presentEnds, 2 * edge + 1));
      setKey(keys, kept, key(keys, edge));
      setInt(keptEnds, 2 * kept, u);
      setInt(keptEnds, 2 * kept + 1, v);
      setInt(keptNumbers, kept, int(presentNumbers, edge));
      kept += flag(u !== v);
    }
    clear(lightest, choices, merged);
    for (let edge = 0; edge < kept; edge++) {
      offer(lightest, choices, int(keptEnds, 2 * edge), edge, key(keys, edge));
      offer(lightest, choices, int(keptEnds, 2 * edge + 1), edge, key(keys, edge));
    }
    presentEnds = keptEnds;
    presentNumbers = keptNumbers;
    count = kept;
    size = merged;
  }
  return treeSize;
}
