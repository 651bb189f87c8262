/** Writes a result's duals as a certificate. The checker does not use this file. */
import { InputError } from "../instance/errors.js";
import { fingerprint } from "../instance/fingerprint.js";
import type { Edge, Instance } from "../instance/instance.js";
import type { Salesmen } from "../instance/symmetric-form.js";
import { CERTIFICATE_FORMAT, type Certificate, type CertificateCut } from "./format.js";

interface ResultCut {
  readonly handle: readonly number[];
  readonly teeth: readonly (readonly number[])[];
  readonly multiplier: number;
}

/** The parts of a BoundResult that prove its bound. */
export interface Provable {
  readonly bound: number;
  readonly root: number;
  readonly scale: number;
  readonly penalties: readonly number[];
  readonly cuts: readonly ResultCut[];
  readonly conditions: { include: Edge[]; exclude: Edge[]; only?: Edge[]; salesmen?: Salesmen };
  readonly secondClass?: {
    kind: string;
    edges?: Edge[];
    costAtLeast?: number;
    atLeast?: number;
    atMost?: number;
    shift: number;
  };
}

function fromOne(vertices: readonly number[]): number[] {
  return vertices.map((vertex: number): number => vertex + 1);
}

function edgesFromOne(edges: readonly Edge[]): Edge[] {
  return edges.map(([u, v]: Edge): Edge => [u + 1, v + 1]);
}

export function certificateOf(instance: Instance, result: Provable): Certificate {
  if (result.bound === Infinity)
    throw new InputError("unsupported", "an infeasible problem has no finite bound to certify");
  const { scale, secondClass } = result;
  const { include, exclude, only, salesmen } = result.conditions;
  const certificate: Certificate = {
    format: CERTIFICATE_FORMAT,
    dimension: instance.dimension,
    fingerprint: fingerprint(instance),
    bound: result.bound,
    root: result.root + 1,
    scale,
    penalties: result.penalties.map((penalty: number): number => penalty * scale),
    cuts: result.cuts.map(
      ({ handle, teeth, multiplier }: ResultCut): CertificateCut => ({
        handle: fromOne(handle),
        teeth: teeth.map(fromOne),
        multiplier: multiplier * scale,
      }),
    ),
  };
  if (instance.asymmetric) certificate.asymmetric = true;
  if (instance.fixedEdges.length > 0) certificate.fixedEdges = edgesFromOne(instance.fixedEdges);
  if (include.length > 0) certificate.include = edgesFromOne(include);
  if (exclude.length > 0) certificate.exclude = edgesFromOne(exclude);
  if (only) certificate.only = edgesFromOne(only);
  if (salesmen) certificate.salesmen = { depot: salesmen.depot + 1, count: salesmen.count };
  if (secondClass?.kind === "user") {
    const { edges, costAtLeast, atLeast, atMost, shift } = secondClass;
    certificate.edgeClass = {
      ...(edges ? { edges: edgesFromOne(edges) } : { costAtLeast }),
      atLeast,
      atMost,
      multiplier: shift * scale,
    };
  }
  return certificate;
}
