/** What the kernels of cuts work on. frame.ts says what a frame is. */
import { bytes, framesOf, INT, INTS, ints, PASSING, REAL, REALS, reals, whole } from "../frame.js";
import { roomToSort } from "../frames.js";

const frame = framesOf("cuts");

/** One block, as blocks.ts describes it. */
export const staged = frame({ byteCount: INT }, ({ byteCount }) => ({ block: bytes(byteCount) }));

// The pool: weighing.ts.

/** The candidate graph as from `listIncidence`, and vertex to its group in the block at hand, or 0. */
export const incidence = frame({ vertexCount: INT, edgeCount: INT }, ({ vertexCount, edgeCount }) => ({
  starts: ints(vertexCount + 2),
  incident: ints(2 * edgeCount),
  across: ints(2 * edgeCount),
  groupOf: ints(vertexCount, 0),
}));

/** The cuts' border forms, end to end. An entry is an edge and its coefficient times the cut's grain. */
export const forms = frame({ capacity: INT }, ({ capacity }) => ({ entries: ints(2 * capacity) }));

/** Cut c has the entries from starts[c] to starts[c + 1] - 1. */
export const pool = frame({ starts: INTS, edgeCount: INT, entryCount: INT }, ({ starts, edgeCount, entryCount }) => {
  const count = Math.max(0, starts.length - 1);
  return {
    count: whole(count),
    multipliers: reals(count),
    /** Each cut's coefficients, summed over the trees that `counted` has for each edge. */
    sums: ints(count, 0),
    counted: bytes(edgeCount, 0),
    /** The same entries by edge, each as its cut and its coefficient. */
    firsts: ints(edgeCount + 2),
    byEdge: ints(2 * entryCount),
  };
});

// The support: window.ts.

/** The whole graph, with the usage and the weight of each edge. */
export const average = frame(
  { vertexCount: INT, tails: INTS, heads: INTS, usage: REALS, weights: REALS },
  ({ vertexCount, tails }) => ({
    edgeCount: whole(tails.length),
    /** Vertex to its node. The entries of vertices outside the window are arbitrary. */
    nodeOf: ints(vertexCount),
  }),
);

/** The nodes of the window. The outside is one more, and has the number `count`. */
export const nodes = frame({ vertices: INTS }, ({ vertices }) => ({ count: whole(vertices.length) }));

export const support = frame({ nodeCount: INT, edgeCount: INT }, ({ nodeCount, edgeCount }) => ({
  /** The lower node comes first. */
  ends: ints(2 * edgeCount),
  values: reals(edgeCount),
  weights: reals(edgeCount),
  /** Edge to a hash of its vector that adds up as the vector does, and to its series, or -1 for the vector 0. */
  signatures: ints(edgeCount),
  seriesOf: ints(edgeCount),
  /** As from `listIncidence`. */
  incidentStarts: ints(nodeCount + 3),
  incident: ints(2 * edgeCount),
  across: ints(2 * edgeCount),
  /** The nodes, each after its parent in the forest, and node to the edge to that parent, or -1. */
  order: ints(nodeCount + 1),
  parentEdges: ints(nodeCount + 1),
  /** By edge, CHORD, IN_FOREST or 0; by node, the side of a border. */
  kinds: bytes(edgeCount),
  sides: bytes(nodeCount + 1),
  keys: reals(edgeCount),
  ...roomToSort(edgeCount),
}));

export const basis = frame(
  { nodeCount: INT, edgeCount: INT, chordCount: INT },
  ({ nodeCount, edgeCount, chordCount }) => {
    const wordCount = 4 * ((chordCount >> 7) + 1);
    const slotCount = 1 << (33 - Math.clz32(edgeCount));
    return {
      /** Each series has a vector of so many words, which come in fours. */
      wordCount: whole(wordCount),
      seriesCount: INT,
      vectors: ints(wordCount * (chordCount + nodeCount + 1)),
      /** By node, the sum of the chords' ends below it, and its signature. */
      below: ints(wordCount * (nodeCount + 1), 0),
      signaturesBelow: ints(nodeCount + 1, 0),
      /** A hash table from a signature to an edge that has it, plus 1. */
      slotMask: whole(slotCount - 1),
      slots: ints(slotCount, 0),
    };
  },
);

// The rows: row-table.ts, known-rows.ts, merging.ts.

/** A chain is three integers (chains.ts). A row has three: its odd edges, and the vertices in the two halves of its domino. */
export const CHAIN_BYTES = 12;
export const CHAINS_PER_ROW = 3;

export const rows = frame({ capacity: INT, cellCount: INT }, ({ capacity, cellCount }) => {
  const slotCount = 2 ** Math.ceil(Math.log2(1.5 * capacity));
  return {
    count: INT,
    /** A hash table from key to row + 1. */
    slotCount: whole(slotCount),
    slots: ints(slotCount, 0),
    /** By row. The lowest bit of the key is its parity. The cost is the weight, and a little more for a large part. */
    keys: ints(capacity),
    weights: reals(capacity),
    costs: reals(capacity),
    /** The size is 0 for an edge that is left odd. */
    sizes: reals(capacity),
    parents: ints(capacity),
    chains: bytes(CHAINS_PER_ROW * CHAIN_BYTES * capacity),
    /** Cell c is the integers 2 c and 2 c + 1: an item, and the next cell. */
    cells: ints(2 * cellCount),
    usedCells: whole(1),
  };
});

export const DOMINO_GROUPS = 4;

/** The known cut or domino at hand. */
export const part = frame({ nodeCount: INT, edgeCount: INT }, ({ nodeCount, edgeCount }) => ({
  /** Its nodes, node to its group, its odd edges, and their signature. */
  nodes: ints(nodeCount),
  groupOf: ints(nodeCount + 1, 0),
  oddEdges: ints(edgeCount + 1),
  oddCount: INT,
  signature: INT,
  smallerHalf: ints(nodeCount),
  dominoShifts: reals(DOMINO_GROUPS, 0),
  dominoTable: bytes(DOMINO_GROUPS * DOMINO_GROUPS, 0),
}));

/** The sets' lists of links have room for so many entries per edge. They seldom need half of that. */
export const LINKS_PER_EDGE = 16;
export const BUCKET_COUNT = 512;

export const sets = frame(
  { nodeCount: INT, edgeCount: INT },
  ({ nodeCount, edgeCount }) => {
    const most = 2 * nodeCount + 2;
    return {
      count: INT,
      /** By set: its deficiency, the signature of the edges inside it, and the chains of those and of its vertices. */
      deficiencies: reals(most),
      insideSignatures: ints(most),
      insides: bytes(CHAIN_BYTES * most),
      members: bytes(CHAIN_BYTES * most),
      /** Set to one that holds it, or to itself. */
      holders: ints(most),
      /** Set s has the links from links[linkStarts[s]] to links[linkStarts[s + 1] - 1]. */
      linkStarts: ints(most),
      links: ints(LINKS_PER_EDGE * edgeCount),
      /** Set to the position of the link to it in the newest set's list, if that is in the list. */
      linkTo: ints(most),
      /** By link: the xor of its sets, or 0 once it is a part of another, what its edges add up to, and their chain. */
      linkEnds: ints(edgeCount),
      linkValues: reals(edgeCount),
      linkSignatures: ints(edgeCount),
      bundles: bytes(CHAIN_BYTES * edgeCount),
      /** The most that is added to a deficiency in the queue. */
      noise: REAL,
      /** The queue. An entry is the two sets, the link, and the next entry in its bucket. The entries count from 1. */
      buckets: ints(BUCKET_COUNT),
      lowest: INT,
      entryCount: INT,
      entries: ints(4 * (LINKS_PER_EDGE * edgeCount + 1)),
    };
  },
  PASSING,
);

// The circuits: circuits.ts, polish.ts, proposals.ts, parts.ts.

/** The circuits have room for so many members per row. They seldom need a quarter of that. */
const MEMBERS_PER_ROW = 100;

export const circuits = frame(
  { rowCount: INT, seriesCount: INT, wordCount: INT },
  ({ rowCount, seriesCount, wordCount }) => {
    const holderWords = 4 * ((seriesCount >> 7) + 1);
    const memberRoom = MEMBERS_PER_ROW * rowCount + 64 * wordCount;
    return {
      /** The series' vectors in terms of the base so far. */
      vectors: ints(wordCount * seriesCount),
      /** For each chord that has not been replaced, the series whose vectors hold it, as a set of so many words. */
      holderWords: whole(holderWords),
      holders: ints(32 * wordCount * holderWords),
      /** The sum at hand, the coordinates whose chords have been replaced, and coordinate to the row that has done so. */
      sum: ints(wordCount),
      replaced: ints(wordCount),
      owners: ints(32 * wordCount),
      weights: reals(rowCount),
      parities: ints(rowCount),
      /** Circuit c has the rows from members[firsts[c]] to members[firsts[c + 1] - 1]. */
      firsts: ints(rowCount + 1),
      memberRoom: whole(memberRoom),
      members: ints(memberRoom),
    };
  },
);

export const polish = frame(
  { rowCount: INT, memberRoom: INT },
  ({ rowCount, memberRoom }) => ({
    /** Row to its weight in whole parts. */
    rowParts: ints(rowCount),
    /** By their numbers among the even: the circuit, its gain on an empty one, and its gain on the one at hand. */
    evenCount: INT,
    evens: ints(rowCount),
    firstGains: ints(rowCount),
    gains: ints(rowCount + 4),
    /** The circuit at hand is the rows that are marked here. They are listed, among others, in its first `length` places. */
    isMember: bytes(rowCount),
    length: INT,
    /** Row r is in the even circuits through[starts[r]] to through[starts[r + 1] - 1]. */
    starts: ints(rowCount + 2),
    through: ints(memberRoom),
    /** Those as pairs of a row and a number. */
    heavy: ints(2 * memberRoom + 2),
  }),
  PASSING,
);

/** There is room for one proposal per row, and for so many members. */
export const PROPOSED_PER_ROW = 40;
export const MOST_PASSES = 8;
export const SEEN_SLOTS = 1 << 14;

export const proposals = frame(
  { rowCount: INT, seriesCount: INT, edgeCount: INT, oddEdgeCount: INT },
  ({ rowCount, seriesCount, edgeCount, oddEdgeCount }) => ({
    /** Row r has the series from rowSeries[seriesStarts[r]] on. `listSeries` works with the next two. */
    seriesStarts: ints(rowCount + 1),
    rowSeries: ints(oddEdgeCount + 1),
    isOdd: bytes(seriesCount + 1, 0),
    listed: ints(edgeCount),
    keys: reals(rowCount),
    ...roomToSort(rowCount),
    /** By proposal, its place in `lists` and its score. Those places, the best first. */
    count: INT,
    starts: ints(rowCount),
    scores: reals(rowCount),
    ranked: ints(rowCount),
    /** The hashes of recent proposals, by their lowest bits. */
    seen: ints(SEEN_SLOTS, 0),
    /** Row to the new cuts that it serves. */
    uses: ints(rowCount, 0),
    /** A proposal is its length and then its rows. They stand end to end, with room for polishing one more. */
    listsEnd: INT,
    lists: ints((PROPOSED_PER_ROW + MOST_PASSES + 1) * rowCount + 4),
  }),
);

/** A cut's handle and sets may list so many vertices for each node of the window. */
export const LISTED_PER_NODE = 200;

/** The parts of a proposal. */
export const proposed = frame(
  { nodeCount: INT, edgeCount: INT, knownCount: INT },
  ({ nodeCount, edgeCount, knownCount }) => ({
    /** The number of its parents, and then theirs among the known cuts. */
    parents: ints(knownCount + 1),
    /** One row's odd edges, and a mark on those that are odd in all rows together. */
    oddEdges: ints(edgeCount),
    marks: bytes(edgeCount),
    /** The handle and then the sets, each after its length. */
    listed: ints(LISTED_PER_NODE * nodeCount),
  }),
);

// A new cut's block: tabulate.ts.

/** Vertex to its group so far, which is 0 between cuts, and the vertices that have one. */
export const grouping = frame({ size: INT }, ({ size }) => ({ groupOf: ints(size, 0), reached: ints(size) }));

/** The list of a handle and sets, and the parents' blocks end to end, which have so many members in all. */
export const parts = frame(
  { listed: INTS, parentBytes: INT, memberCount: INT },
  ({ listed, parentBytes, memberCount }) => ({
    listedLength: whole(listed.length),
    parents: bytes(parentBytes),
    reachedCount: INT,
    groupCount: INT,
    /** Group to the one that has split off it. That dates from the part at hand if it is not below the count before it. */
    splitTo: ints(listed.length + memberCount + 1),
  }),
);

export const table = frame({ groupCount: INT, byteCount: INT }, ({ groupCount, byteCount }) => ({
  block: bytes(byteCount),
  /** Twice the table before it is rounded, and by group whether it lies in the handle. */
  sums: ints(groupCount * groupCount),
  inHandle: ints(groupCount),
  /** The groups that the part at hand meets, for a parent their numbers in its own table, and the last part to meet each. */
  met: ints(groupCount + 2),
  inParent: ints(groupCount + 1),
  metBy: ints(groupCount),
}));
