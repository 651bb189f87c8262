/** Turns a proof back into the state of its search. The checker walks it, so nothing in the file is taken on trust. */

import type { Crossing, Method, WarmStart } from "../../bound/index.js";
import type { CutData, Family } from "../../certificate/cut-data.js";
import { FAMILIES, parentsOf, renumbered } from "../../certificate/cut-data.js";
import { Rejection } from "../../certificate/demands.js";
import { isProofFormat, type Proof, type ProofDuals, type ProofTerm } from "../../certificate/format.js";
import { provenBySearch, type Region } from "../../certificate/proof.js";
import { type BorderLimit, readScope, type Scope } from "../../certificate/scope.js";
import { readSearchTree } from "../../certificate/search-tree.js";
import type { Conditions } from "../../instance/conditions/conditions.js";
import { checkConditions, differenceBetween, statesAny } from "../../instance/conditions/conditions.js";
import type { WeightedConstraint } from "../../instance/conditions/constraints.js";
import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { isOptimal } from "../../instance/tour.js";
import { firstStage, stageAfterStart } from "../node/stages.js";
import type { OpenNode } from "../open-nodes.js";
import type { SolveOptions } from "../options.js";
import type { SearchProblem } from "../problem.js";
import { endsOf, type Subproblem } from "../subproblem.js";
import { readPoint } from "./points.js";

export interface Resumed {
  readonly proof: Proof;
  readonly conditions: Conditions;
  readonly tour: number[] | undefined;
  /** The leaves that the proof's own tour does not close. */
  readonly open: OpenNode[];
  /** No tour in another leaf, or through an edge that was ruled out, is shorter. */
  readonly closedBound: number;
}

function fromZero(vertices: readonly number[]): number[] {
  return vertices.map((vertex: number): number => vertex - 1);
}

/** The node's cuts with their ancestors, as a result lists them. */
function cutsOf(family: Family, proof: Proof, duals: ProofDuals): CutData[] {
  const [all = [], multipliers] = [proof[family], new Map(duals[family])];
  // A map visits the entries that are added on the way.
  for (const position of multipliers.keys())
    for (const parent of parentsOf(family, all[position])) multipliers.set(parent, multipliers.get(parent) ?? 0);
  const listed = [...multipliers.keys()].sort((a, b) => a - b);
  const places = new Map(listed.map((position, place) => [position, place]));
  return listed.map((position) => ({
    ...renumbered(family, all[position], -1, (parent) => places.get(parent) ?? 0),
    multiplier: (multipliers.get(position) ?? 0) / duals.scale,
  }));
}

function constraintsOf({ checked }: Scope, duals: ProofDuals): WeightedConstraint[] {
  return (["constraints", "lazyConstraints"] as const).flatMap((name) =>
    checked[name].flatMap(({ given }, index) => {
      const own = duals[name]?.filter(([position]) => position === index) ?? [];
      const entries = own.map(([, signed]) => [signed < 0 ? "atLeast" : "atMost", Math.abs(signed) / duals.scale]);
      const lazy = name === "lazyConstraints";
      return lazy && own.length === 0
        ? []
        : [{ ...given, multiplier: 0, multipliers: Object.fromEntries(entries), lazy }];
    }),
  );
}

function warmStartOf(scope: Scope, proof: Proof, duals: ProofDuals, crossings: readonly Crossing[]): WarmStart {
  const { scale, root, penalties, cuts = [] } = duals;
  return {
    root: root - 1,
    method: duals.parityCuts ? "parity" : cuts.length > 0 ? "cuts" : "greedy",
    penalties: penalties.map((penalty: number): number => penalty / scale),
    ...Object.fromEntries(FAMILIES.map((family) => [family, cutsOf(family, proof, duals)])),
    constraints: constraintsOf(scope, duals),
    crossings: duals.crossings?.map(([position, multiplier]: ProofTerm): Crossing & { multiplier: number } => ({
      ...crossings[position],
      multiplier: multiplier / scale,
    })),
  };
}

function openLeaf(
  scope: Scope,
  proof: Proof,
  method: Method,
  { position, fixed, excluded, listed, bound, depth, dualsAt, ...region }: Region,
): OpenNode {
  const crossings = region.crossings.map(
    ({ side, count, ...sets }: BorderLimit): Crossing => ({ ...sets, [side]: count }),
  );
  const duals = proof.nodes[dualsAt]?.duals;
  let warmStart: WarmStart | undefined;
  const node: Subproblem = {
    include: fixed,
    exclude: excluded,
    only: listed && endsOf(listed),
    crossings,
    bound,
    estimate: bound,
    depth,
    passes: 0,
    stage: !duals ? firstStage(method) : duals.parityCuts ? "narrow-gap" : stageAfterStart(method),
    // Made on use, as there may be thousands of leaves.
    get warmStart(): WarmStart | undefined {
      warmStart ??= duals && warmStartOf(scope, proof, duals, crossings);
      return warmStart;
    },
  };
  return { node, position };
}

export function resume(instance: Instance, given: unknown, method: Method): Resumed {
  const proof = given as Proof;
  if (!isProofFormat(proof?.format))
    throw new InputError(
      "unsupported",
      "a search can only go on from a certificate of solve, which has an odd format from 3 on",
    );
  try {
    const fields = given as Record<string, unknown>;
    const scope = readScope(instance, fields);
    const open: OpenNode[] = [];
    const { length = Infinity, bound } = provenBySearch(scope, fields, (leaf: Region, tourLength: number): boolean => {
      const isOpen = leaf.bound < Infinity && !isOptimal(scope.form, tourLength, leaf.bound);
      if (isOpen) open.push(openLeaf(scope, proof, method, leaf));
      return isOpen;
    });
    const tour = length < Infinity ? proof.tour && fromZero(proof.tour) : undefined;
    // A node that nothing leads to has not been checked, so it is not carried on.
    const reached = readSearchTree(proof.nodes ?? [{}]);
    const nodes = proof.nodes?.map((node, position) => (reached.has(position) ? node : {}));
    return {
      proof: { ...proof, nodes },
      conditions: scope.conditions,
      tour,
      open,
      closedBound: bound,
    };
  } catch (error) {
    throw error instanceof Rejection
      ? new InputError("value", `the proof to go on from is not valid: ${error.message}`)
      : error;
  }
}

/** The proof's own conditions, in its order, once those that are given have been found to be the same. */
export function conditionsToResume(instance: Instance, options: SolveOptions, resumed: Resumed): Conditions {
  if (resumed.conditions.lazyConstraints?.length && !options.separate)
    throw new InputError(
      "option",
      "the proof to go on from rests on lazy constraints; give its separate function again",
    );
  const own = checkConditions(instance, resumed.conditions);
  // Without an order, `first` only says from where the tour is listed, and the check drops it.
  const given = statesAny(options, "first") ? options : { ...own, first: options.first ?? own.first };
  const field = differenceBetween(instance, own, checkConditions(instance, given));
  if (!field) return own;
  throw new InputError(
    "option",
    `the proof to go on from has other conditions than those given: they differ in ${field}; give the same, or none`,
  );
}

/** True if this search's `separate` gives the proof's lazy constraints again. If not, they may rule out tours that it allows. */
export function confirmsLazyConstraints({ instance, conditions, lazy }: SearchProblem, resumed: Resumed): boolean {
  const { lazyConstraints = [] } = resumed.conditions;
  if (!lazy || lazyConstraints.length === 0) return true;
  const { separatedAt } = resumed.proof;
  const points = (Array.isArray(separatedAt) ? separatedAt : []).map((point) => readPoint(instance, conditions, point));
  return lazy.confirms(
    lazyConstraints,
    points.filter((point) => point !== undefined),
  );
}
