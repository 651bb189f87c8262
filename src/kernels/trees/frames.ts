/** What the kernels of 1-trees work on. frame.ts says what a frame is. */
import { BYTES, bytes, FLAG, framesOf, INT, INTS, ints, PASSING, REAL, REALS, reals, whole } from "../frame.js";
import { roomToSort } from "../frames.js";

const frame = framesOf("trees");

/** Some edges with their costs or weights as values, and what tree/restrictions.ts knows of them. */
export const listed = frame(
  { tails: INTS, heads: INTS, positions: REALS, forcedDegrees: BYTES, blockedStarts: INTS, blockedItems: INTS },
  ({ tails }) => ({ count: whole(tails.length), values: reals(tails.length), sums: reals(4) }),
  PASSING,
);

/** Lists of edges end to end, of which the last `valuedCount` have values, and the one list that they are merged into. */
export const merger = frame(
  { vertexCount: INT, count: INT, valuedCount: INT, forcedDegrees: BYTES, blockedStarts: INTS, blockedItems: INTS },
  ({ vertexCount, count, valuedCount }) => ({
    tails: ints(count),
    heads: ints(count),
    values: reals(valuedCount),
    /** The edges by their owners, of which the last two are the root and what is left out. */
    starts: ints(vertexCount + 4),
    /** Vertex to one more than the place in the merged list of the latest edge to it. */
    latest: ints(vertexCount, 0),
    mergedTails: ints(count),
    mergedHeads: ints(count),
    mergedValues: reals(count),
  }),
  PASSING,
);

/** What does not change with the candidate graph. */
export const oneTree = frame({ size: INT }, ({ size }) => ({
  penalties: reals(size),
  gridPenalties: reals(size),
  subgradient: ints(size),
  /** The two at the root come last. */
  edges: ints(size),
  /** Its cost, the penalties times the subgradient, the sum of the squares of that, and what the loads add to the cost. */
  totals: reals(4),
}));

/** The candidate graph, whose first `innerCount` edges avoid the root. */
export const graph = frame({ edgeCount: INT, innerCount: INT, forced: INTS }, ({ edgeCount, forced }) => ({
  forcedCount: whole(forced.length),
  ends: ints(2 * edgeCount),
  costs: reals(edgeCount),
  weights: reals(edgeCount),
  /** The measured trees that held the edge: all, and those since its load was last set. */
  uses: ints(edgeCount, 0),
  inTrees: bytes(edgeCount),
  /** An edge's *load* is its weight without the penalties. Without cuts that is its cost, and these take no memory. */
  hasLoads: FLAG,
  loads: reals(edgeCount),
}));

export const forest = frame(
  { vertexCount: INT, edgeCount: INT },
  ({ vertexCount, edgeCount }) => ({
    /** The edges between different components: their keys, their ends as components, and a bit for each that stays. */
    keys: reals(edgeCount),
    renamed: ints(2 * edgeCount),
    flags: ints((edgeCount >> 5) + 1),
    /** Component to the key of its lightest edge, to the one that it merges into, and to its number in the next round. */
    lightest: reals(vertexCount),
    target: ints(vertexCount),
    label: ints(vertexCount),
    /** Edge to the xor of its components. */
    joined: ints(edgeCount),
  }),
  PASSING,
);

/** Small weights in the order of the graph's, for when those are too great for a key. */
export const ranking = frame({ count: INT }, ({ count }) => ({ ranks: reals(count), ...roomToSort(count) }));

export const picked = frame({ count: INT }, ({ count }) => ({ tails: ints(count), heads: ints(count) }), PASSING);

/** Edges, and their dendrogram as tree/one-tree/dendrogram.ts describes it. */
export const line = frame(
  { size: INT, tails: INTS, heads: INTS, weights: REALS },
  ({ size, tails }) => ({
    count: whole(tails.length),
    ...roomToSort(tails.length),
    /** Where the sorted edges are. */
    rising: INT,
    /** Vertex to one earlier in its run, to the next, and to the seam before that. A run's first vertex to its last. */
    earlier: ints(size),
    next: ints(size),
    seamsAfter: reals(size),
    last: ints(size),
    order: ints(size),
    places: ints(size),
    seams: reals(size),
    forestTails: ints(size),
    forestHeads: ints(size),
    forestWeights: reals(size),
  }),
  PASSING,
);

/** The step rule. Its nodes are the vertices and then the clusters, each before its parent. */
export const steps = frame(
  { parents: INTS, scales: REALS, momentum: REAL, shareOfMomentum: REAL, varianceFloor: REAL },
  ({ parents: { length } }) => ({ nodeCount: whole(length), momenta: reals(length, 0), variances: reals(length, 1) }),
);

/** One step. The slopes start as the subgradient. */
export const step = frame(
  { vertexCount: INT, nodeCount: INT },
  ({ vertexCount, nodeCount }) => ({ slopes: ints(nodeCount), moves: reals(nodeCount), penalties: reals(vertexCount) }),
  PASSING,
);
