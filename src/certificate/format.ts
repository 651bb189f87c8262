/** The certificates. docs/formats.md defines them. Cities and vertices are numbered from 1, cities by rising id. */

/** Format 1 bounds with blossoms and combs. Format 2 adds parity cuts, paths and the proof that there is no tour. */
export const CERTIFICATE_FORMATS: readonly number[] = [1, 2];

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
}

/** The root, penalties and cuts are on the vertices of the symmetric form. */
export interface Certificate extends CertificateScope {
  root: number;
  scale: number;
  penalties: number[];
  cuts: CertificateCut[];
  parityCuts?: CertificateParityCut[];
  /** Infinity, which JSON writes as null, together with `infeasible`. */
  bound: number;
  /** The claim is that there is no tour. */
  infeasible?: boolean;
}
