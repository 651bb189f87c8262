/**
 * The *support*: the average 1-tree x inside one window, with the outside as one node, and its edges as vectors over
 * GF(2) modulo the borders of vertex sets.
 *
 * A heaviest forest spans the nodes. Each other edge, a *chord*, is a coordinate, and a forest edge's vector is the set
 * of the chords whose cycles hold it. A set of edges is a border exactly when its vectors add up to 0. Edges with equal
 * vectors, such as those of a path, form one *series*.
 */
import { listIncidence } from "../edge-lists.js";
import { firstOfRun, sortEdges } from "../kruskal.js";
import { startLayout, take } from "../layout.js";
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
  leadingZeros,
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
import { mixBits } from "./tabulate.js";

/** Values below the first are noise. Those below the second count as slack, but have the vector 0. */
const LEAST_VALUE: Real = 0.004;
const LEAST_SPANNED: Real = 0.01;
/** Values are sorted by their multiples of one over this. */
const VALUE_STEPS: Real = 500;
const UNROOTED: Int = -2;
const CHORD: Int = 1;
const IN_FOREST: Int = 2;

/** The whole graph, with the usage of each edge. */
let graphEdgeCount: Int = 0;
let graphTails: Address = 0;
let graphHeads: Address = 0;
let usage: Address = 0;
/** The nodes of the window. The outside is one more, and has this number. */
export let nodeCount: Int = 0;
export let vertices: Address = 0;
/** Vertex to its node. The entries of vertices outside the window are arbitrary. */
let nodeOf: Address = 0;

export let edgeCount: Int = 0;
/** The lower node comes first. */
export let ends: Address = 0;
export let values: Address = 0;
/** Edge to a hash of its vector that adds up as the vector does, and to its series, or -1 for the vector 0. */
export let signatures: Address = 0;
export let seriesOf: Address = 0;
/** As from `listIncidence`. */
export let incidentStarts: Address = 0;
export let incident: Address = 0;
export let across: Address = 0;
/** The nodes, each after its parent in the forest, and node to the edge to that parent, or -1. */
let order: Address = 0;
let parentEdges: Address = 0;
/** By edge, CHORD, IN_FOREST or 0; by node, the side of a border. */
let kinds: Address = 0;
let sides: Address = 0;

export function useAverageTree(count: Int, tails: Address, heads: Address, shares: Address, places: Address): void {
  graphEdgeCount = count;
  graphTails = tails;
  graphHeads = heads;
  usage = shares;
  nodeOf = places;
}

export function useNodes(count: Int, nodeVertices: Address): void {
  nodeCount = count;
  vertices = nodeVertices;
  for (let node = 0; node < count; node++) setInt(nodeOf, int(vertices, node), node);
}

export function nodeAt(vertex: Int): Int {
  const node = int(nodeOf, vertex);
  return node >= 0 && node < nodeCount && int(vertices, node) === vertex ? node : nodeCount;
}

function isInWindow(edge: Int): boolean {
  return real(usage, edge) >= LEAST_VALUE && nodeAt(int(graphTails, edge)) !== nodeAt(int(graphHeads, edge));
}

export function countWindowEdges(): Int {
  let count = 0;
  for (let edge = 0; edge < graphEdgeCount; edge++) count += flag(isInWindow(edge));
  return count;
}

/** Returns the end of the memory that a support of so many edges takes. */
export function layOutSupport(edges: Int, work: Address): Address {
  edgeCount = edges;
  startLayout(work);
  ends = take(8 * edges);
  values = take(8 * edges);
  signatures = take(4 * edges);
  seriesOf = take(4 * edges);
  incidentStarts = take(4 * nodeCount + 12);
  incident = take(8 * edges);
  across = take(8 * edges);
  order = take(4 * nodeCount + 4);
  parentEdges = take(4 * nodeCount + 4);
  kinds = take(edges);
  sides = take(nodeCount + 1);
  return take(0);
}

function gatherEdges(): void {
  for (let edge = 0, count = 0; edge < graphEdgeCount; edge++) {
    if (!isInWindow(edge)) continue;
    const u = nodeAt(int(graphTails, edge));
    const v = nodeAt(int(graphHeads, edge));
    setEnds(ends, count, lesserInt(u, v), greaterInt(u, v));
    setReal(values, count++, real(usage, edge));
  }
  listIncidence(nodeCount + 1, edgeCount, ends, incidentStarts, incident, across);
}

/** Roots the forest at the outside. */
function rootForest(): void {
  for (let node = 0; node <= nodeCount; node++) setInt(parentEdges, node, UNROOTED);
  for (let top = nodeCount, next = 0, length = 0; top >= 0; top--) {
    if (int(parentEdges, top) !== UNROOTED) continue;
    setInt(parentEdges, top, -1);
    for (setInt(order, length++, top); next < length; next++) {
      const u = int(order, next);
      for (let at = int(incidentStarts, u); at < int(incidentStarts, u + 1); at++) {
        const edge = int(incident, at);
        if (byte(kinds, edge) !== IN_FOREST || edge === int(parentEdges, u)) continue;
        setInt(order, length++, int(across, at));
        setInt(parentEdges, int(across, at), edge);
      }
    }
  }
}

/** Finds the edges and the forest, and returns the number of chords. `work` has 32 bytes per edge, and MOST_DIGITS integers. */
export function spanSupport(work: Address): Int {
  gatherEdges();
  for (let edge = 0; edge < edgeCount; edge++) setReal(work, edge, -Math.floor(VALUE_STEPS * real(values, edge)));
  const falling = sortEdges(edgeCount, work, work + 8 * edgeCount, work + 24 * edgeCount, work + 32 * edgeCount);
  const parts = order;
  for (let node = 0; node <= nodeCount; node++) setInt(parts, node, node);
  let chords = 0;
  for (let index = 0; index < edgeCount; index++) {
    const edge = int(falling, index);
    const first = firstOfRun(parts, tail(ends, edge));
    const second = firstOfRun(parts, head(ends, edge));
    const kind = real(values, edge) < LEAST_SPANNED ? 0 : first === second ? CHORD : IN_FOREST;
    setByte(kinds, edge, kind);
    if (kind === IN_FOREST) setInt(parts, first, second);
    chords += flag(kind === CHORD);
  }
  rootForest();
  return chords;
}

/** The slot of a signature in a hash table of edges plus 1: the one of an edge that has it, or an empty one. */
function slotFor(table: Address, mask: Int, signature: Int): Int {
  let slot = signature & mask;
  while (int(table, slot) > 0 && int(signatures, int(table, slot) - 1) !== signature) slot = (slot + 1) & mask;
  return slot;
}

function flipBit(vector: Address, bit: Int): void {
  setInt(vector, bit >> 5, int(vector, bit >> 5) ^ (1 << (bit & 31)));
}

/**
 * Writes the vector of each series, in so many words, and returns their number. A forest edge's vector is the sum of the
 * chords' ends below it. `work` has room for a vector and an integer per node, and 4 integers per edge and 4 more.
 */
export function assignVectors(length: Int, vectors: Address, work: Address): Int {
  const bytes = 4 * length;
  const signaturesBelow = work + bytes * (nodeCount + 1);
  const table = signaturesBelow + 4 * (nodeCount + 1);
  const mask = (1 << (33 - leadingZeros(edgeCount))) - 1;
  clearBytes(work, table + 4 * (mask + 1) - work);
  let count = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const isChord = byte(kinds, edge) === CHORD;
    const signature = isChord ? mixBits(count + 1) >> 1 : 0;
    setInt(signatures, edge, signature);
    setInt(seriesOf, edge, isChord ? count : -1);
    if (!isChord) continue;
    setInt(table, slotFor(table, mask, signature), edge + 1);
    clearBytes(vectors + bytes * count, bytes);
    flipBit(vectors + bytes * count, count);
    for (let at = 2 * edge; at < 2 * edge + 2; at++) {
      flipBit(work + bytes * int(ends, at), count);
      setInt(signaturesBelow, int(ends, at), int(signaturesBelow, int(ends, at)) ^ signature);
    }
    count++;
  }
  for (let index = nodeCount; index >= 0; index--) {
    const node = int(order, index);
    const edge = int(parentEdges, node);
    const signature = int(signaturesBelow, node);
    if (edge < 0 || signature === 0) continue;
    const parent = tail(ends, edge) ^ head(ends, edge) ^ node;
    const own = work + bytes * node;
    const above = work + bytes * parent;
    setInt(signatures, edge, signature);
    setInt(signaturesBelow, parent, int(signaturesBelow, parent) ^ signature);
    for (let word = 0; word < length; word += WORD_LANES)
      setWords(above, word, xorWords(words(above, word), words(own, word)));
    const slot = slotFor(table, mask, signature);
    const isNew = int(table, slot) === 0;
    setInt(seriesOf, edge, isNew ? count : int(seriesOf, int(table, slot) - 1));
    if (!isNew) continue;
    setInt(table, slot, edge + 1);
    copyBytes(vectors + bytes * count++, own, bytes);
  }
  return count;
}

/**
 * Lists the vertices on one side of the border whose edges are marked, and returns their number. That is the side away
 * from the outside, or the smaller one if the window `isWhole` graph.
 */
export function listSide(marks: Address, isWhole: boolean, listed: Address): Int {
  let far = 0;
  for (let index = 0; index <= nodeCount; index++) {
    const node = int(order, index);
    const edge = int(parentEdges, node);
    const side = edge < 0 ? 0 : byte(sides, tail(ends, edge) ^ head(ends, edge) ^ node) ^ byte(marks, edge);
    setByte(sides, node, side);
    far += side;
  }
  const wanted = flag(!isWhole || 2 * far <= nodeCount);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    setInt(listed, count, int(vertices, node));
    count += flag(byte(sides, node) === wanted);
  }
  return count;
}
