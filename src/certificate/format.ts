/** The certificate, format 1. docs/formats.md defines it. Vertices are numbered from 1, by rising id. */

export const CERTIFICATE_FORMAT = 1;

export type CertificateEdge = [number, number];

export interface CertificateCut {
  handle: number[];
  teeth: number[][];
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

export interface Certificate {
  format: number;
  /** The number of cities. */
  dimension: number;
  root: number;
  scale: number;
  penalties: number[];
  cuts: CertificateCut[];
  bound: number;
  fingerprint?: string;
  /** The root, penalties and cuts are on the 2n vertices of the doubled graph. */
  asymmetric?: boolean;
  /** The instance's own fixed edges, for the reader. The checker takes them from the instance. */
  fixedEdges?: CertificateEdge[];
  /** With any of these five, the bound holds only for the tours that obey them. */
  include?: CertificateEdge[];
  exclude?: CertificateEdge[];
  only?: CertificateEdge[];
  edgeClass?: CertificateClass;
  salesmen?: { depot: number; count: number };
}
