/**
 * Recomputes the bound that a certificate claims, with none of the solver's code.
 *
 * Edge uv weighs scale * c(uv), rounded down, plus both penalties, plus a cut's multiplier for each of its sets that
 * holds both ends. A tour is a 1-tree, has each penalty twice, and keeps each cut below its right-hand side. So
 *
 *     scale * its length >= lightest 1-tree - 2 sum(penalties) - sum(multiplier * right-hand side)
 *
 * Weights are whole numbers that are checked to be exact in a double, and the sum is taken in BigInt.
 */
import { InputError } from "../instance/errors.js";
import { fingerprint } from "../instance/fingerprint.js";
import { type BoundValue, boundValue } from "../instance/grid.js";
import type { Edge, Instance } from "../instance/instance.js";
import { type SymmetricForm, symmetricForm } from "../instance/symmetric-form.js";
import { type EdgeRules, edgeRules } from "./conditions.js";
import { type CheckedCut, checkCut, demand, Rejection, vertexSet } from "./demands.js";
import { CERTIFICATE_FORMAT, type Certificate, type CertificateCut } from "./format.js";
import { lightestForest, type WeightedGraph } from "./spanning-tree.js";

const CONDITIONS = ["include", "exclude", "only", "edgeClass", "salesmen"] as const;
/** An edge's weight is its scaled cost and each end's share of the duals. With all three below this, it is exact. */
const EXACT_PART = 2 ** 51;

export interface Verdict extends Partial<BoundValue> {
  /** The claimed bound is at most the recomputed `bound`. */
  valid: boolean;
  reason?: string;
  /** The fields that narrow the tours which the bound holds for. If empty, it holds for all. */
  conditions: string[];
}

interface Weighing extends Omit<WeightedGraph, "vertices" | "joined"> {
  /** The weight by the definition, whether or not the edge is free. */
  trueWeight(u: number, v: number): number;
}

function weightedGraph(form: SymmetricForm, certificate: Certificate, cuts: CheckedCut[], rules: EdgeRules): Weighing {
  const { scale } = certificate;
  const penalties = Float64Array.from(certificate.penalties);
  const shift = certificate.edgeClass?.multiplier ?? 0;
  // Vertex to the sets that hold it, in rising order. Vertices in none share one empty list.
  const setsAt: number[][] = new Array(form.size).fill([]);
  const multipliers: number[] = [];
  const load = penalties.map((penalty: number): number => Math.abs(penalty) + Math.abs(shift) / 2);
  for (const { sets, multiplier } of cuts) {
    for (const members of sets) {
      for (const vertex of members) {
        if (setsAt[vertex].length === 0) setsAt[vertex] = [];
        setsAt[vertex].push(multipliers.length);
        load[vertex] += multiplier / 2;
      }
      multipliers.push(multiplier);
    }
  }
  demand(
    load.every((total: number): boolean => total < EXACT_PART),
    "the numbers are too large to check exactly",
  );
  const trueWeight = (u: number, v: number): number => {
    const cost = form.cost(u, v);
    let duals = penalties[u] + penalties[v] + (shift !== 0 && rules.isInClass(u, v, cost) ? shift : 0);
    const [first, second] = [setsAt[u], setsAt[v]];
    for (let i = 0, j = 0; i < first.length && j < second.length; first[i] < second[j] ? i++ : j++) {
      if (first[i] === second[j]) duals += multipliers[first[i]];
    }
    return Math.floor(scale * cost) + duals;
  };
  const least = penalties.map((penalty: number, vertex: number): number =>
    rules.isFull(vertex) ? Infinity : penalty + Math.floor(Math.min(0, shift) / 2),
  );
  const weight = (u: number, v: number, limit: number): number =>
    Math.floor(scale * form.cost(u, v)) + least[u] + least[v] < limit && rules.isFree(u, v)
      ? trueWeight(u, v)
      : Infinity;
  return { geometry: form.geometry, scale, least, weight, trueWeight };
}

function lightestOneTree(form: SymmetricForm, certificate: Certificate, cuts: CheckedCut[], rules: EdgeRules): bigint {
  const [root] = vertexSet([certificate.root], form.size, "the root");
  const graph = weightedGraph(form, certificate, cuts, rules);
  const vertices = new Int32Array(form.size - 1).map((_: number, index: number): number => index + +(index >= root));
  const joined = rules.forced.filter((edge: Edge): boolean => !edge.includes(root));
  const rootWeights = new Float64Array(form.size).map((_: number, v: number): number =>
    graph.weight(root, v, Infinity),
  );
  const atRoot: Edge[] = [];
  for (let degree = rules.forced.length - joined.length; degree < 2; degree++) {
    const nearest = rootWeights.reduce(
      (best: number, weight: number, v: number): number => (weight < rootWeights[best] ? v : best),
      root,
    );
    if (nearest !== root) atRoot.push([root, nearest]);
    rootWeights[nearest] = Infinity;
  }
  const tree = rules.forced.concat(atRoot, lightestForest({ ...graph, vertices, joined }));
  demand(tree.length === form.size, "the usable edges hold no 1-tree, so there is no tour to bound");
  let total = 0n;
  for (const [u, v] of tree) {
    // An edge that is too heavy to be exact is heavier than all of these, and rightly left out.
    demand(
      Math.abs(certificate.scale * form.cost(u, v)) < EXACT_PART,
      "an edge of the 1-tree is too costly to check exactly",
    );
    total += BigInt(graph.trueWeight(u, v));
  }
  return total;
}

/** The multiplier of a user's class, times the limit that it presses against. */
function classTerm({ edgeClass }: Certificate): bigint {
  if (edgeClass === undefined || edgeClass?.multiplier === 0) return 0n;
  demand(Number.isSafeInteger(edgeClass?.multiplier), "the edge class's multiplier is not a whole number");
  const limit = edgeClass.multiplier > 0 ? edgeClass.atMost : edgeClass.atLeast;
  demand(
    limit !== undefined && Number.isSafeInteger(limit),
    "the edge class has no limit on the side of its multiplier",
  );
  return BigInt(edgeClass.multiplier) * BigInt(limit);
}

function recompute(instance: Instance, certificate: Certificate): BoundValue {
  const { dimension, scale, penalties, salesmen } = certificate;
  demand(dimension === instance.dimension, `it is for ${dimension} cities, but the instance has ${instance.dimension}`);
  demand(
    (certificate.fingerprint ?? fingerprint(instance)) === fingerprint(instance),
    "it is for another instance: the fingerprints differ",
  );
  demand(Number.isInteger(scale) && scale > 0, "the scale is not a positive whole number");
  demand(
    instance.integral || 2 ** Math.round(Math.log2(scale)) === scale,
    "for real costs the scale must be a power of two",
  );
  const form = symmetricForm(instance, salesmen && { depot: salesmen.depot - 1, count: salesmen.count });
  demand(Array.isArray(penalties) && penalties.length === form.size, `it must have ${form.size} penalties`);
  demand(penalties.every(Number.isSafeInteger), "a penalty is not a whole number");
  demand(Array.isArray(certificate.cuts ?? []), "the cuts must be a list");
  const cuts = (certificate.cuts ?? []).map(
    (cut: CertificateCut, index: number): CheckedCut => checkCut(cut, form.size, `cut ${index + 1}`),
  );
  if (form.size < 3) {
    const length = dimension === 2 ? 2 * form.cost(0, 1) : 0;
    return { value: length, bound: length };
  }
  let numerator =
    -classTerm(certificate) + lightestOneTree(form, certificate, cuts, edgeRules(instance, form, certificate));
  for (const penalty of penalties) numerator -= 2n * BigInt(penalty);
  for (const { multiplier, rightHandSide } of cuts) numerator -= BigInt(multiplier) * BigInt(rightHandSide);
  return boundValue(numerator, scale, instance.integral);
}

/** `data` is a certificate as parsed from JSON. Throws only if it is no certificate of a known format. */
export function verifyCertificate(instance: Instance, data: unknown): Verdict {
  const certificate = data as Certificate;
  if (certificate?.format !== CERTIFICATE_FORMAT) {
    throw new InputError(
      "unsupported",
      `this is not a certificate of format ${CERTIFICATE_FORMAT}; its "format" is ${JSON.stringify(certificate?.format)}`,
    );
  }
  const conditions = CONDITIONS.filter((field: keyof Certificate): boolean => certificate[field] !== undefined);
  try {
    demand(Number.isFinite(certificate.bound), "it claims no finite bound");
    const proven = recompute(instance, certificate);
    if (certificate.bound <= proven.bound) return { valid: true, ...proven, conditions };
    return {
      valid: false,
      ...proven,
      reason: `it claims ${certificate.bound} but proves only ${proven.bound}`,
      conditions,
    };
  } catch (error) {
    if (!(error instanceof Rejection || error instanceof InputError)) throw error;
    return { valid: false, reason: error.message, conditions };
  }
}
