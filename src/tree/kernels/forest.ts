/**
 * The lightest spanning forest, by Boruvka's method: every component takes its lightest edge, the components merge, and
 * the edges inside them are dropped. Ties go to the earlier edge, which makes the order total and rules out cycles.
 * An edge's weight and number share one key, so a component's choice is a plain minimum.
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
  tail,
  trailingZeros,
} from "./machine.js";

/** What `spanningForest` returns if a weight is too great for a key. */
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

/**
 * Writes the forest's edges to `tree` and returns their number. `ends` has two vertices for each edge, and the weights
 * are whole numbers or -Infinity. `work` has room for 21 bytes per edge and per vertex.
 */
export function spanningForest(
  vertexCount: Int,
  edgeCount: Int,
  ends: Address,
  weights: Address,
  work: Address,
  tree: Address,
): Int {
  // The edges between different components: their keys and their ends as components.
  const keys = work;
  const renamed = keys + 8 * edgeCount;
  const lightest = renamed + 8 * edgeCount;
  // Component to the one that it merges into, and to its number in the next round.
  const target = lightest + 8 * vertexCount;
  const label = target + 4 * vertexCount;
  // Edge to the xor of its components.
  const joined = label + 4 * vertexCount;
  const flags = joined + 4 * edgeCount;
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
  return vertexCount - size;
}
