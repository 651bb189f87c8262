/** The certificates. docs/formats.md defines them. Cities and vertices are numbered from 1, cities by rising id. */

/**
 * Format 1 bounds with blossoms and combs. Format 2 adds parity cuts, paths and the proof that there is no tour. Format 3
 * is a whole search. Formats 4 and 5 are 2 and 3 with constraints or an order, which earlier checkers would pass over.
 * Formats 6 and 7 are those with constraints on sets, 8 and 9 those with time windows too, and 10 and 11 those with
 * clusters or skip costs. Formats 12 and 13 count a tour's edges between two sets.
 */
export const CERTIFICATE_FORMATS: readonly number[] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13];

/** The most sets of visited stops that a proof may ask the checker to go through. */
export const MOST_VISITED_SETS = 2 ** 20;

/** The same for the ways that a programme under time windows keeps, and the number of the most urgent stops that it looks ahead to. */
export const MOST_TIMED_WAYS = 2 ** 23;
export const URGENT_STOPS = 4;

export function isProofFormat(format: unknown): boolean {
  return [3, 5, 7, 9, 11, 13].includes(format as number);
}

/** In a format from 6 on if it needs that. */
export function inFittingFormat<Scope extends Certificate | Proof>(certificate: Scope): Scope {
  const { constraints = [], lazyConstraints = [], format } = certificate;
  const hasSets = [constraints, lazyConstraints].some((list) => list.some(({ inside }) => inside));
  const crossings: { to?: number[] }[] = "nodes" in certificate ? certificate.nodes : (certificate.crossings ?? []);
  const needs = [
    crossings.some(({ to }) => to) && 12,
    (certificate.clusters ?? certificate.skipCosts) && 10,
    certificate.windows && 8,
    hasSets && 6,
  ];
  const ofBound = needs.find(Boolean);
  return ofBound ? { ...certificate, format: ofBound + +isProofFormat(format) } : certificate;
}

export type CertificateEdge = [number, number];

export interface CertificateCut {
  handle: number[];
  teeth: number[][];
  multiplier: number;
}

export interface CertificateParityCut {
  handle: number[];
  sets: number[][];
  /** Positions of earlier entries, from 0. */
  parents: number[];
  multiplier: number;
}

export interface CertificateClass {
  edges?: CertificateEdge[];
  costAtLeast?: number;
  atLeast?: number;
  atMost?: number;
  /** Positive against `atMost`, negative against `atLeast`. */
  multiplier: number;
}

/** A second instance. In a matrix, null forbids an edge. */
export type CertificateCosts =
  { metric: string; points: number[][] } | { asymmetric: boolean; matrix: (number | null)[][] };

export interface CertificateConstraint {
  name?: string;
  terms?: number[][];
  inside?: number[];
  costs?: CertificateCosts;
  atLeast?: number;
  atMost?: number;
  /** In formats 4 and 6. They need not be whole. */
  multipliers?: { atLeast?: number; atMost?: number };
}

export interface CertificatePrecedenceCut {
  set: number[];
  earlier: number[];
  later: number[];
  multiplier: number;
}

/** In cities. */
export interface CertificateClusterCut {
  set: number[];
  multiplier: number;
}

export interface CertificateVisitCut extends CertificateClusterCut {
  part: number[];
}

/** Which tours of which instance a certificate speaks of. */
export interface CertificateScope {
  format: number;
  /** The number of cities. */
  dimension: number;
  fingerprint?: string;
  /** The instance is asymmetric. */
  asymmetric?: boolean;
  /** The instance's own fixed edges. */
  fixedEdges?: CertificateEdge[];
  /** With any of the following, the claim holds only for the tours that obey them. */
  include?: CertificateEdge[];
  exclude?: CertificateEdge[];
  only?: CertificateEdge[];
  edgeClass?: CertificateClass;
  salesmen?: { depot: number; count: number };
  path?: { start?: number; end?: number };
  before?: CertificateEdge[];
  first?: number;
  /** By city. A window that never closes ends in null. */
  windows?: (number | null)[][];
  service?: number[];
  times?: CertificateCosts;
  clusters?: number[][];
  /** By city; null if it must be visited. */
  skipCosts?: (number | null)[];
  /** The stops are doubled although no other field says so. It narrows nothing. */
  directed?: boolean;
  constraints?: CertificateConstraint[];
  /** Those that came from `separate`. */
  lazyConstraints?: CertificateConstraint[];
  /** `include`, `exclude` and `only` name vertices of the symmetric form. */
  onVertices?: boolean;
}

/** The root, penalties and cuts are on the vertices of the symmetric form. */
export interface Certificate extends CertificateScope {
  root: number;
  scale: number;
  penalties: number[];
  cuts: CertificateCut[];
  parityCuts?: CertificateParityCut[];
  precedenceCuts?: CertificatePrecedenceCut[];
  clusterCuts?: CertificateClusterCut[];
  visitCuts?: CertificateVisitCut[];
  /** Conditions too, on vertices. Each has one limit. */
  crossings?: { set: number[]; to?: number[]; atLeast?: number; atMost?: number; multiplier: number }[];
  /** Infinity, which JSON writes as null, together with `infeasible`. */
  bound: number;
  /** The claim is that there is no tour. */
  infeasible?: boolean;
}

/** A position in a list, from 0, and a multiplier. */
export type ProofTerm = [number, number];

export interface ProofDuals {
  root: number;
  scale: number;
  penalties: number[];
  /** Positions in the proof's two lists of cuts, and among the splits on sets above the node, from the top. */
  cuts?: ProofTerm[];
  parityCuts?: ProofTerm[];
  crossings?: ProofTerm[];
  precedenceCuts?: ProofTerm[];
  clusterCuts?: ProofTerm[];
  visitCuts?: ProofTerm[];
  /** A positive multiplier is against `atMost`, and a negative one against `atLeast`. */
  constraints?: ProofTerm[];
  lazyConstraints?: ProofTerm[];
  classMultiplier?: number;
  /** They show that the node has no tour. */
  infeasible?: boolean;
}

/** Dynamic programming on this grid. The checker does not read `bound`, where null is Infinity. */
export interface VisitedSets {
  scale: number;
  bound: number | null;
  prizes?: number[];
  below?: number;
}

export interface ProofNode {
  duals?: ProofDuals;
  /** What the solver found the duals to prove; null for Infinity. The checker does not read it. */
  bound?: number | null;
  /** Below this node, leave out each edge through which the duals bound all tours by this much. */
  ruleOutAt?: number;
  /** Under time windows: the programme of `Proof.visitedSets`, on the edges that are left below this node. */
  visitedSets?: VisitedSets;
  /** The first child has no such edge, or crosses the set's border twice, or has no edge from `set` to `to`. */
  edge?: CertificateEdge;
  set?: number[];
  to?: number[];
  /** Positions of later nodes: two with `edge` or `set`, and otherwise one at most. */
  children?: number[];
}

/** What `separate` was asked about: a tour, or the edges of an average 1-tree with their usages. */
export type ProofPoint = { tour: number[] } | { ends: number[]; usage: number[] };

/** The odd formats from 3 on. The first node stands for all tours. */
export interface Proof extends CertificateScope {
  /** Absent if none was found. */
  tour?: number[];
  length?: number;
  /** Infinity, which JSON writes as null, together with `infeasible`. */
  bound: number;
  infeasible?: boolean;
  optimal?: boolean;
  cuts: Omit<CertificateCut, "multiplier">[];
  parityCuts: Omit<CertificateParityCut, "multiplier">[];
  precedenceCuts?: Omit<CertificatePrecedenceCut, "multiplier">[];
  clusterCuts?: Omit<CertificateClusterCut, "multiplier">[];
  visitCuts?: Omit<CertificateVisitCut, "multiplier">[];
  /** It bounds all tours. */
  visitedSets?: VisitedSets;
  /** Where the lazy constraints came back, for a search that goes on. The checker does not read it. */
  separatedAt?: ProofPoint[];
  nodes: ProofNode[];
}
