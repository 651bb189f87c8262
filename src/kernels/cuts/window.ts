/**
 * The *support*: the average 1-tree x inside one window, with the outside as one node, and its edges as vectors over
 * GF(2) modulo the borders of vertex sets.
 *
 * A heaviest forest spans the nodes. Each other edge, a *chord*, is a coordinate, and a forest edge's vector is the set
 * of the chords whose cycles hold it. A set of edges is a border exactly when its vectors add up to 0. Edges with equal
 * vectors, such as those of a path, form one *series*.
 */

import { mixBits } from "../draws.js";
import {
  type Address,
  byte,
  clearBytes,
  copyBytes,
  flag,
  greaterInt,
  head,
  type Int,
  int,
  lesserInt,
  type Real,
  real,
  setByte,
  setEnds,
  setInt,
  setReal,
  setWords,
  tail,
  WORD_LANES,
  words,
  xorWords,
} from "../machine.js";
import { sortByWeight } from "../sorting.js";
import { listIncidence } from "../trees/edge-lists.js";
import { firstOfRun } from "../trees/kruskal.js";
import { average, basis, nodes, support } from "./frames.js";

/** Values below the first are noise. Those below the second count as slack, but have the vector 0. */
const LEAST_VALUE: Real = 0.004;
const LEAST_SPANNED: Real = 0.01;
/** Values are sorted by their multiples of one over this. */
const VALUE_STEPS: Real = 500;
const UNROOTED: Int = -2;
const CHORD: Int = 1;
const IN_FOREST: Int = 2;

export function nodeAt(vertex: Int): Int {
  const node = int(average.nodeOf, vertex);
  return node >= 0 && node < nodes.count && int(nodes.vertices, node) === vertex ? node : nodes.count;
}

function isInWindow(edge: Int): boolean {
  return (
    real(average.usage, edge) >= LEAST_VALUE && nodeAt(int(average.tails, edge)) !== nodeAt(int(average.heads, edge))
  );
}

/** Numbers the nodes, and returns the number of their edges. */
export function enterWindow(): Int {
  for (let node = 0; node < nodes.count; node++) setInt(average.nodeOf, int(nodes.vertices, node), node);
  let count = 0;
  for (let edge = 0; edge < average.edgeCount; edge++) count += flag(isInWindow(edge));
  return count;
}

function gatherEdges(): void {
  for (let edge = 0, count = 0; edge < average.edgeCount; edge++) {
    if (!isInWindow(edge)) continue;
    const u = nodeAt(int(average.tails, edge));
    const v = nodeAt(int(average.heads, edge));
    setEnds(support.ends, count, lesserInt(u, v), greaterInt(u, v));
    setReal(support.weights, count, real(average.weights, edge));
    setReal(support.values, count++, real(average.usage, edge));
  }
  listIncidence(
    nodes.count + 1,
    support.edgeCount,
    support.ends,
    support.incidentStarts,
    support.incident,
    support.across,
  );
}

/** Roots the forest at the outside. */
function rootForest(): void {
  for (let node = 0; node <= nodes.count; node++) setInt(support.parentEdges, node, UNROOTED);
  for (let top = nodes.count, next = 0, length = 0; top >= 0; top--) {
    if (int(support.parentEdges, top) !== UNROOTED) continue;
    setInt(support.parentEdges, top, -1);
    for (setInt(support.order, length++, top); next < length; next++) {
      const u = int(support.order, next);
      for (let at = int(support.incidentStarts, u); at < int(support.incidentStarts, u + 1); at++) {
        const edge = int(support.incident, at);
        if (byte(support.kinds, edge) !== IN_FOREST || edge === int(support.parentEdges, u)) continue;
        setInt(support.order, length++, int(support.across, at));
        setInt(support.parentEdges, int(support.across, at), edge);
      }
    }
  }
}

/** Finds the edges and the forest, and returns the number of chords. */
export function spanSupport(): Int {
  gatherEdges();
  for (let edge = 0; edge < support.edgeCount; edge++)
    setReal(support.keys, edge, -Math.floor(VALUE_STEPS * real(support.values, edge)));
  const falling = sortByWeight(
    support.edgeCount,
    support.keys,
    support.sortKeys,
    support.sortItems,
    support.sortStarts,
  );
  const parts = support.order;
  for (let node = 0; node <= nodes.count; node++) setInt(parts, node, node);
  let chords = 0;
  for (let index = 0; index < support.edgeCount; index++) {
    const edge = int(falling, index);
    const first = firstOfRun(parts, tail(support.ends, edge));
    const second = firstOfRun(parts, head(support.ends, edge));
    const kind = real(support.values, edge) < LEAST_SPANNED ? 0 : first === second ? CHORD : IN_FOREST;
    setByte(support.kinds, edge, kind);
    if (kind === IN_FOREST) setInt(parts, first, second);
    chords += flag(kind === CHORD);
  }
  rootForest();
  return chords;
}

/** The slot of an edge that has the signature, or an empty one. */
function slotFor(signature: Int): Int {
  let slot = signature & basis.slotMask;
  while (int(basis.slots, slot) > 0 && int(support.signatures, int(basis.slots, slot) - 1) !== signature)
    slot = (slot + 1) & basis.slotMask;
  return slot;
}

function flipBit(vector: Address, bit: Int): void {
  setInt(vector, bit >> 5, int(vector, bit >> 5) ^ (1 << (bit & 31)));
}

/** Writes the vector of each series, and returns their number. A forest edge's is the sum of the chords' ends below it. */
export function assignVectors(): Int {
  const bytes = 4 * basis.wordCount;
  let count = 0;
  for (let edge = 0; edge < support.edgeCount; edge++) {
    const isChord = byte(support.kinds, edge) === CHORD;
    const signature = isChord ? mixBits(count + 1) >> 1 : 0;
    setInt(support.signatures, edge, signature);
    setInt(support.seriesOf, edge, isChord ? count : -1);
    if (!isChord) continue;
    setInt(basis.slots, slotFor(signature), edge + 1);
    clearBytes(basis.vectors + bytes * count, bytes);
    flipBit(basis.vectors + bytes * count, count);
    for (let at = 2 * edge; at < 2 * edge + 2; at++) {
      flipBit(basis.below + bytes * int(support.ends, at), count);
      setInt(
        basis.signaturesBelow,
        int(support.ends, at),
        int(basis.signaturesBelow, int(support.ends, at)) ^ signature,
      );
    }
    count++;
  }
  for (let index = nodes.count; index >= 0; index--) {
    const node = int(support.order, index);
    const edge = int(support.parentEdges, node);
    const signature = int(basis.signaturesBelow, node);
    if (edge < 0 || signature === 0) continue;
    const parent = tail(support.ends, edge) ^ head(support.ends, edge) ^ node;
    const own = basis.below + bytes * node;
    const above = basis.below + bytes * parent;
    setInt(support.signatures, edge, signature);
    setInt(basis.signaturesBelow, parent, int(basis.signaturesBelow, parent) ^ signature);
    for (let word = 0; word < basis.wordCount; word += WORD_LANES)
      setWords(above, word, xorWords(words(above, word), words(own, word)));
    const slot = slotFor(signature);
    const isNew = int(basis.slots, slot) === 0;
    setInt(support.seriesOf, edge, isNew ? count : int(support.seriesOf, int(basis.slots, slot) - 1));
    if (!isNew) continue;
    setInt(basis.slots, slot, edge + 1);
    copyBytes(basis.vectors + bytes * count++, own, bytes);
  }
  basis.seriesCount = count;
  return count;
}

/**
 * Lists the vertices on one side of the border whose edges are marked, and returns their number. That is the side away
 * from the outside, or the smaller one if the window is the whole graph.
 */
export function listSide(marks: Address, listed: Address): Int {
  let far = 0;
  for (let index = 0; index <= nodes.count; index++) {
    const node = int(support.order, index);
    const edge = int(support.parentEdges, node);
    const side =
      edge < 0
        ? 0
        : byte(support.sides, tail(support.ends, edge) ^ head(support.ends, edge) ^ node) ^ byte(marks, edge);
    setByte(support.sides, node, side);
    far += side;
  }
  const wanted = flag(nodes.count < average.vertexCount || 2 * far <= nodes.count);
  let count = 0;
  for (let node = 0; node < nodes.count; node++) {
    setInt(listed, count, int(nodes.vertices, node));
    count += flag(byte(support.sides, node) === wanted);
  }
  return count;
}
