/** What the kernels of tours work on. frame.ts says what a frame is. Each frame's `size` is the problem's. */
import { bytes, FLAG, framesOf, INT, INTS, ints, PASSING, REAL, REALS, reals, whole } from "../frame.js";

const frame = framesOf("tours");

const SLOTS_PER_VERTEX = 48;
const MOST_SLOT_BITS = 20;
/** A slot has the lower end, twice the higher end plus the class, and the weight. */
export const SLOT_BYTES = 16;

/** Vertex v has fixed edges to fixed[2 v] and fixed[2 v + 1], where those are not -1. */
export const problem = frame(
  { size: INT, fixed: INTS, isCounted: FLAG, leastCount: INT, mostCount: INT },
  ({ size }) => {
    const slotCount = 2 ** Math.min(MOST_SLOT_BITS, Math.ceil(Math.log2(SLOTS_PER_VERTEX * size)));
    return { slotMask: whole(slotCount - 1), slots: bytes(SLOT_BYTES * slotCount, 0) };
  },
);

/** One cycle for the host: its vertices in order, and the two neighbours of vertex v at 2 v and 2 v + 1. */
export const given = frame({ size: INT }, ({ size }) => ({ order: ints(size), links: ints(2 * size) }));

// The local search: cycle.ts, k-exchange.ts, local-search.ts.

export const cycle = frame({ size: INT }, ({ size }) => {
  const segmentLength = Math.max(32, Math.ceil(2 * Math.sqrt(size)));
  const mostSegments = 4 * Math.ceil(size / segmentLength) + 16;
  return {
    segmentLength: whole(segmentLength),
    mostSegments: whole(mostSegments),
    segmentCount: INT,
    /** Place to vertex, and vertex to its place and its segment. */
    vertices: ints(size),
    spare: ints(size),
    places: ints(size),
    segmentOf: ints(size),
    /** Segment to the places where the cycle enters and leaves it, to 1 or -1 for the way between, and to its rank. */
    entries: ints(mostSegments),
    exits: ints(mostSegments),
    ways: ints(mostSegments),
    ranks: ints(mostSegments),
    /** Rank to segment. */
    ranked: ints(mostSegments),
  };
});

export const MOST_EDGES = 5;
export const LONGEST_CHAIN = 10;
export const JOURNAL_ROOM = 1 << 16;

export const move = frame({ size: INT }, ({ size }) => ({
  /** The t's. */
  ends: ints(2 * MOST_EDGES),
  /** The t's as indices, in their order along the cycle, and back. Positions 2 i and 2 i + 1 are one removed edge. */
  sorted: ints(2 * MOST_EDGES),
  positions: ints(2 * MOST_EDGES),
  keys: ints(MOST_EDGES),
  /** Vertex v has the neighbours at 2 v and 2 v + 1. Removing that edge saves its weight, or -Infinity if it is fixed. */
  links: ints(2 * size),
  savings: reals(2 * size),
  /** Four vertices for each reversal that has been made, so that it can be taken back. */
  journal: ints(JOURNAL_ROOM),
  journalLength: INT,
}));

/** The neighbours are as in tour/neighbours.ts. A step has up to `depth` edges, and a chain up to `longestChain` steps. */
export const search = frame(
  { size: INT, neighbours: INTS, neighbourWeights: REALS, width: INT, depth: INT, longestChain: INT, classShift: REAL },
  ({ size }) => ({
    /** The class's edges in the cycle. */
    inClass: INT,
    waitingCount: INT,
    waiting: ints(size),
    isWaiting: bytes(size),
    /** The ends of a kick's four edges, in their order along the cycle. */
    kicked: ints(8),
    /** What an edge of the class is taken to weigh more while a chain is looked for. */
    shift: REAL,
    /** The ends of the edges that the present chain has added, which it may not remove again. */
    added: ints(2 * MOST_EDGES * LONGEST_CHAIN),
    addedCount: INT,
    /** The best step that does not close with a gain: its t's, its running gain, and its change of the count. */
    bestEnds: ints(2 * MOST_EDGES),
    bestGain: REAL,
    bestChange: INT,
    closedGain: REAL,
  }),
  PASSING,
);

// Edge assembly: the other files.

/** Each view as in tour/view.ts. Without a doubled form, the folded one is empty. */
const VIEW = { fixed: INTS, neighbours: INTS, neighbourWeights: REALS, floors: REALS };
export const plainView = frame(VIEW, () => ({}));
export const foldedView = frame(VIEW, () => ({}));

export const view = frame({ mostSize: INT, width: INT }, ({ mostSize }) => ({
  isFolded: FLAG,
  size: INT,
  /** The addresses of the chosen view's arrays. */
  fixed: INT,
  neighbours: INT,
  neighbourWeights: INT,
  floors: INT,
  /** The first parent: its vertices in order, each one's place, and its two neighbours at 2 v and 2 v + 1. */
  order: ints(mostSize),
  places: ints(mostSize),
  parentLinks: ints(2 * mostSize),
  /** Its edges of the class, and the weight of its first so many arcs, along it and against it. */
  parentCount: INT,
  along: reals(mostSize + 1),
  against: reals(mostSize + 1),
}));

export const alternation = frame({ size: INT }, ({ size }) => ({
  /** Cycle c has the vertices from cycleStarts[c] to cycleStarts[c + 1] - 1, with an edge of the first parent first. */
  cycleStarts: ints(size + 1),
  cycleVertices: ints(2 * size),
  /** The links of both parents that differ and have not been walked yet, the second's from 2 * size on; otherwise -1. */
  unused: ints(4 * size),
  starts: ints(size),
  walk: ints(2 * size + 1),
  /** 2 v + s to the place in the walk at which v is left by an edge of parent s, or -1. */
  placeOf: ints(2 * size),
}));

export const stretches = frame({ size: INT }, ({ size }) => ({
  count: INT,
  subtourCount: INT,
  cuts: ints(size + 1),
  /** A bit for each place, which sorts the cuts. */
  isCut: ints((size >> 5) + 1),
  /** The first and the last place of a stretch to its number. */
  stretchAt: ints(size),
  /** Stretch to one of the same subtour, and to the next in a ring of them all. One that leads to itself has their size. */
  leaders: ints(size),
  rings: ints(size),
  sizes: ints(size),
}));

export const child = frame({ size: INT }, ({ size }) => ({
  links: ints(2 * size),
  /** How it differs from its first parent: so many ends of edges in pairs, in each of two lists. */
  changeCount: INT,
  removed: ints(6 * size),
  added: ints(6 * size),
  /** The vertices of the subtour at hand, as a list and as marks. */
  inside: ints(size),
  isInside: bytes(size),
  /** By link, the latest neighbour there and what removing that edge saves: -Infinity if it is fixed. */
  weighed: ints(2 * size),
  savings: reals(2 * size),
  /** The best exit so far: a link inside the subtour, and one outside it. */
  inner: INT,
  outer: INT,
  /** As a cycle of the view, and of the problem. */
  walked: ints(size),
  cycle: ints(size),
}));

const HOLDERS_PER_VERTEX = 32;

/**
 * Edges are told apart by their stops, of which there are `stopCount`. `entropies` has what an edge adds to the entropy
 * of the population, by the number of members that hold it.
 */
export const population = frame(
  { size: INT, memberCount: INT, stopCount: INT, entropies: REALS },
  ({ size, memberCount }) => {
    const holderBits = Math.ceil(Math.log2(HOLDERS_PER_VERTEX * size));
    return {
      /** The cycles, end to end. */
      members: ints(size * memberCount),
      /** By a hash of an edge, the members that hold it. A collision only blurs the measure of variety. */
      holderBits: whole(holderBits),
      holders: ints(2 ** holderBits, 0),
      mateLinks: ints(2 * size),
    };
  },
  PASSING,
);
