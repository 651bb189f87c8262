/** What the kernels of pricing work on. frame.ts says what a frame is. */
import {
  bytes,
  FLAG,
  framesOf,
  INT,
  INTS,
  ints,
  PASSING,
  REAL,
  REALS,
  reals,
  SHORTS,
  shorts,
  truth,
  whole,
} from "../frame.js";

const frame = framesOf("pricing");

/** The `EdgeWeights` of tree/candidates/edge-weights.ts. */
export const duals = frame(
  {
    scale: REAL,
    threshold: REAL,
    thresholdShift: REAL,
    discount: REAL,
    penalties: REALS,
    starts: INTS,
    terms: INTS,
    rows: INTS,
    columns: SHORTS,
    tableBytes: INT,
    multipliers: REALS,
  },
  ({ penalties, terms, multipliers, tableBytes }) => ({
    tables: bytes(tableBytes),
    size: whole(penalties.length),
    hasTerms: truth(terms.length > 0),
    termCount: whole(multipliers.length),
    /** Term to the loaded vertex's row; one of zeros if it does not hold that vertex. */
    rowOf: ints(multipliers.length, 0),
  }),
);

export const BLOCK_BITS = 4;
const DEEPEST_STACK = 64;

/** A `ScanTask` (tree/pricing/alpha-scan.ts). A scan of rows has no leaves, and leaves out what belongs to the k-d tree. */
export const scan = frame(
  {
    /** Vertex to its penalty, which is Infinity if it takes no edge, to its place, and to the neighbours that it may not have. */
    penalties: REALS,
    places: INTS,
    blockedStarts: INTS,
    blockedItems: INTS,
    seams: REALS,
    /** The metric, three coordinates for each vertex, and the k-d tree as tree/kd-tree.ts describes it. */
    formula: REAL,
    positions: REALS,
    leafCount: INT,
    leafStarts: INTS,
    boxes: REALS,
    /** Of the duals. */
    entryCount: INT,
    termCount: INT,
    /** The host adds to each edge of a row what the kernels do not know, which is at least the discount. */
    hasSurcharges: FLAG,
  },
  ({ places: { length: size }, leafCount, entryCount, termCount }) => {
    const blockCount = Math.ceil(size / 2 ** BLOCK_BITS);
    const [rowLength, sharedCount] = leafCount > 0 ? [0, entryCount] : [size, 0];
    const ownerCount = sharedCount > 0 ? 2 * leafCount + size : 0;
    return {
      size: whole(size),
      /** Place to the highest seam from its block's start, and to its block's end. */
      fromStart: reals(size),
      toEnd: reals(size),
      /** Level * blockCount + block to the highest seam in 2^level blocks from there. */
      blockCount: whole(blockCount),
      blockSeams: reals(blockCount * (32 - Math.clz32(blockCount))),
      /** The costs from the vertex at hand, which are no higher than the grid allows, and each vertex's seam to the centre. */
      row: reals(rowLength),
      centreSeams: reals(rowLength),
      /** Node to the least penalty of its vertices, and to the first and last of their places. */
      leastPenalties: reals(2 * leafCount),
      placeRanges: ints(4 * leafCount),
      /** The nodes that are left to visit, and for each what the terms above it add. */
      stack: ints(DEEPEST_STACK),
      extras: reals(DEEPEST_STACK),
      /** For each sibling on the way up from the leaf at hand: no edge from that leaf into it has a lower alpha than this. */
      floors: reals(DEEPEST_STACK),
      /** The owners of terms are the nodes, and then the vertices. Owner to its entries. */
      termStarts: ints(ownerCount),
      termEnds: ints(ownerCount),
      /** By entry. A box has at most half of those that it takes from below, so all boxes have no more than the vertices. */
      terms: ints(2 * sharedCount),
      columns: shorts(2 * sharedCount),
      /** By term: its column in the first owner at hand, and how many of them have that. */
      columnOf: ints(termCount, 0),
      tally: ints(termCount, 0),
    };
  },
  PASSING,
);

/** The scanned vertices have `width` slots each, as in `Nearest`. */
export const slots = frame({ vertices: INTS, width: INT, reach: REAL }, ({ vertices: { length }, width }) => ({
  count: whole(length),
  neighbours: ints(length * width),
  alphas: reals(length * width),
  /** Where the slots of the vertex at hand are, and the number of its last. */
  ownNeighbours: INT,
  ownAlphas: INT,
  last: whole(width - 1),
  /** The edges of negative alpha. */
  tails: ints(length * width),
  heads: ints(length * width),
}));

/** Each vertex's `width` neighbours from its latest scan, in which -1 marks an empty slot. */
export const nearest = frame({ size: INT, width: INT }, ({ size, width }) => ({ neighbours: ints(size * width, -1) }));

/** The points, of three reals each, move with their numbers in `order`. */
export const space = frame(
  { points: REALS, order: INTS, leafCount: INT },
  ({ order, leafCount }) => ({ leafStarts: ints(leafCount + 1, order.length), boxes: reals(12 * leafCount, 0) }),
  PASSING,
);
