/**
 * The lightest spanning forest, by Boruvka's method: every component takes its lightest edge, the components merge, and
 * the edges inside them are dropped. Ties go to the earlier edge, which makes the order total and rules out cycles.
 * An edge's weight and number share one key, so a component's choice is a plain minimum.
 *
 * Kruskal's and Prim's methods, in JavaScript, took 3 to 5 times as long on candidate graphs. Sorting from the previous
 * iteration's order was slower still, as a step moves the edges far among their many near ties, and checking the
 * previous tree costs as much as building a new one.
 *
 * On many cloud machines a load waits until the addresses of all earlier stores are known. So the loops read first, and
 * keep the way to a store's address short: that is why edges are flagged in one pass and moved in the next.
 */
import {
  type Address,
  choose,
  edgeOfKey,
  flag,
  GREATEST_KEY,
  greaterInt,
  head,
  type Int,
  int,
  type Key,
  key,
  keyOf,
  LEAST_EDGE_BITS,
  leadingZeros,
  lesserInt,
  lesserKey,
  type Real,
  real,
  setEnds,
  setInt,
  setKey,
  setReal,
  tail,
  trailingZeros,
} from "../machine.js";
import { sortByWeight } from "../sorting.js";
import { forest, graph, oneTree, ranking } from "./frames.js";

/** What `spanOneTree` returns. */
export const SPANNED: Int = 1;
const NO_TREE: Int = 0;
/** A weight is too great for a key. */
export const TOO_HEAVY: Int = -1;

/** The edges whose fate one word of flags records. */
const BLOCK_BITS: Int = 5;
const BLOCK: Int = 1 << BLOCK_BITS;

/** `lightest` maps a component to the key of its lightest edge so far. */
function offer(lightest: Address, u: Int, v: Int, offered: Key, weights: Address): void {
  const atU = lesserKey(offered, key(lightest, u), weights);
  const atV = lesserKey(offered, key(lightest, v), weights);
  setKey(lightest, u, atU);
  setKey(lightest, v, atV);
}

function clear(lightest: Address, count: Int): void {
  for (let component = 0; component < count; component++) setKey(lightest, component, GREATEST_KEY);
}

/** Makes the keys, and offers each edge to its two vertices. False if a weight reaches the limit. */
function offerAll(
  count: Int,
  ends: Address,
  weights: Address,
  edgeBits: Int,
  limit: Real,
  keys: Address,
  joined: Address,
  lightest: Address,
): boolean {
  for (let edge = 0; edge < count; edge++) {
    const u = tail(ends, edge);
    const v = head(ends, edge);
    let weight = real(weights, edge);
    if (Math.abs(weight) >= limit) {
      if (weight > -Infinity) return false;
      weight = -limit;
    }
    const own = keyOf(weight, edge, edgeBits);
    setKey(keys, edge, own);
    setInt(joined, edge, u ^ v);
    offer(lightest, u, v, own, weights);
  }
  return true;
}

/**
 * Points each component at the one that its lightest edge leads to. Of two that chose each other, the lower one stays.
 * Returns how many stay, and `label` counts those before each.
 */
function chooseTargets(
  count: Int,
  lightest: Address,
  mask: Int,
  joined: Address,
  target: Address,
  label: Address,
): Int {
  let staying = 0;
  for (let component = 0; component < count; component++) {
    const chosen = key(lightest, component);
    const other = chosen === GREATEST_KEY ? component : component ^ int(joined, edgeOfKey(chosen, mask));
    const stays = flag(key(lightest, other) === chosen) & flag(component <= other);
    setInt(target, component, choose(stays !== 0, component, other));
    setInt(label, component, staying);
    staying += stays;
  }
  return staying;
}

/** Lists the edges of the components that do not stay, and gives each the label of the one that its targets lead to. */
function merge(count: Int, lightest: Address, mask: Int, target: Address, label: Address, tree: Address): void {
  for (let component = 0; component < count; component++) {
    const place = component - int(label, component);
    let top = int(target, int(target, int(target, component)));
    while (int(target, top) !== top) {
      setInt(target, top, int(target, int(target, top)));
      top = int(target, top);
    }
    setInt(target, component, top);
    setInt(label, component, int(label, top));
    setInt(tree, place, edgeOfKey(key(lightest, component), mask));
  }
}

/** Writes the labels of the edges' ends to `renamed`, and flags the edges that still join two components. */
function rename(count: Int, ends: Address, label: Address, renamed: Address, flags: Address): void {
  for (let first = 0; first < count; first += BLOCK) {
    let joining = 0;
    for (let at = lesserInt(count, first + BLOCK) - 1; at >= first; at--) {
      const u = int(label, tail(ends, at));
      const v = int(label, head(ends, at));
      setEnds(renamed, at, u, v);
      joining = (joining << 1) | flag(u !== v);
    }
    setInt(flags, first >> BLOCK_BITS, joining);
  }
}

/** Moves the flagged edges to the front and offers them. Returns their number. */
function offerFlagged(
  count: Int,
  flags: Address,
  keys: Address,
  ends: Address,
  mask: Int,
  joined: Address,
  lightest: Address,
  weights: Address,
): Int {
  let kept = 0;
  for (let first = 0; first < count; first += BLOCK) {
    for (let left = int(flags, first >> BLOCK_BITS); left !== 0; left &= left - 1) {
      const at = first + trailingZeros(left);
      const own = key(keys, at);
      const u = tail(ends, at);
      const v = head(ends, at);
      setKey(keys, kept, own);
      setEnds(ends, kept++, u, v);
      offer(lightest, u, v, own, weights);
      setInt(joined, edgeOfKey(own, mask), u ^ v);
    }
  }
  return kept;
}

/** Takes the lightest 1-tree under these weights of the inner edges, which are whole numbers or -Infinity. @noinline */
function spanUnder(weights: Address): Int {
  const vertexCount = oneTree.size;
  const edgeCount = graph.innerCount;
  const ends = graph.ends;
  const tree = oneTree.edges;
  const keys = forest.keys;
  const renamed = forest.renamed;
  const lightest = forest.lightest;
  const target = forest.target;
  const label = forest.label;
  const joined = forest.joined;
  const flags = forest.flags;
  const edgeBits = greaterInt(LEAST_EDGE_BITS, 32 - leadingZeros(edgeCount));
  const spare: Int = 1 << (32 - edgeBits);
  const mask = (1 << edgeBits) - 1;
  clear(lightest, vertexCount);
  if (!offerAll(edgeCount, ends, weights, edgeBits, 2147483648.0 * spare, keys, joined, lightest)) return TOO_HEAVY;
  let size = vertexCount;
  for (let count = edgeCount, present = ends; count > 0; present = renamed) {
    const staying = chooseTargets(size, lightest, mask, joined, target, label);
    merge(size, lightest, mask, target, label, tree + 4 * (vertexCount - size));
    rename(count, present, label, renamed, flags);
    size = staying;
    clear(lightest, size);
    count = offerFlagged(count, flags, keys, renamed, mask, joined, lightest, weights);
  }
  return size === 2 ? joinRoot() : NO_TREE;
}

function joinRoot(): Int {
  let first = -1;
  let second = -1;
  for (let edge = graph.innerCount; edge < graph.edgeCount; edge++) {
    if (first < 0 || real(graph.weights, edge) < real(graph.weights, first)) {
      second = first;
      first = edge;
    } else if (second < 0 || real(graph.weights, edge) < real(graph.weights, second)) second = edge;
  }
  setInt(oneTree.edges, oneTree.size - 2, first);
  setInt(oneTree.edges, oneTree.size - 1, second);
  return second < 0 ? NO_TREE : SPANNED;
}

/** It holds the forced edges, which then weigh -Infinity. */
export function spanOneTree(): Int {
  for (let index = 0; index < graph.forcedCount; index++) setReal(graph.weights, int(graph.forced, index), -Infinity);
  return spanUnder(graph.weights);
}

/** After `spanOneTree` has found the weights too heavy. */
export function spanByRanks(): Int {
  const rising = sortByWeight(ranking.count, graph.weights, ranking.sortKeys, ranking.sortItems, ranking.sortStarts);
  for (let rank = 0; rank < ranking.count; rank++) setReal(ranking.ranks, int(rising, rank), rank);
  return spanUnder(ranking.ranks);
}
