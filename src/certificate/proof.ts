/**
 * What a whole search proves: the odd formats from 3 on. Each node stands for some tours, and its children share those out. A node's
 * duals bound its own tours, and so those of all nodes below it. Every tour ends in a leaf or uses an edge that was
 * ruled out on the way, so the least bound over those holds for all.
 */

import { faultUnder, sideFault } from "../instance/conditions/conditions.js";
import { sidesOf } from "../instance/conditions/crossings.js";
import { onlyCycle } from "../instance/conditions/only-cycle.js";
import { type BoundValue, boundValue, sumOfCosts } from "../instance/grid.js";
import { type Edge, pairKey } from "../instance/instance.js";
import { isOptimal, lengthAlong } from "../instance/tour.js";
import { onlyTourValue, readPenalties, readScale } from "./bound-claim.js";
import { type PrecedenceCut, readPrecedenceCut } from "./conditions/precedence.js";
import { readSets } from "./conditions/read-conditions.js";
import { readClusterCut, readVisitCut, type SelectionCut } from "./conditions/selection.js";
import { type CutRule, type Weighted, weightedRows } from "./conditions/side-weights.js";
import { boundByTimedWays } from "./conditions/timed-ways.js";
import { boundByVisitedSets } from "./conditions/visited-sets.js";
import {
  demand,
  edgeOf,
  type Fields,
  fieldsOf,
  flagOf,
  listOf,
  naturalNumber,
  optional,
  optionalList,
  vertexOf,
  wholeNumber,
} from "./demands.js";
import { choicesOf, type EdgeChoices, type EdgeRules, edgeRules } from "./edge-rules.js";
import { type Inequality, readComb, readParityCut } from "./inequalities.js";
import { type CheckedDuals, lightestOneTree } from "./lagrangian.js";
import { edgesWithin } from "./rule-out.js";
import { type BorderLimit, borderLimitOf, type Scope } from "./scope.js";
import type { TreeNode } from "./search-tree.js";
import { readSearchTree } from "./search-tree.js";

/** The tours of one node, and a bound that holds for them. */
export interface Region extends EdgeChoices {
  readonly position: number;
  readonly crossings: readonly BorderLimit[];
  readonly bound: number;
  /** The splits above the node, and the nearest node on the way to it that has duals, or -1. */
  readonly depth: number;
  readonly dualsAt: number;
}

interface CutLists {
  readonly cuts: Inequality[];
  readonly parityCuts: Inequality[];
  readonly precedenceCuts: PrecedenceCut[];
  readonly clusterCuts: SelectionCut[];
  readonly visitCuts: SelectionCut[];
}

function readCutLists(scope: Scope, fields: Fields): CutLists {
  const { form } = scope;
  const cuts = listOf(fields.cuts, "cuts").map(
    (given: unknown, index: number): Inequality => readComb(given, form.size, `cut ${index}`),
  );
  const parityCuts: Inequality[] = [];
  for (const given of listOf(fields.parityCuts, "parityCuts"))
    parityCuts.push(readParityCut(given, form.size, parityCuts));
  const listed = <Cut>(field: string, noun: string, read: CutRule<Cut>): Cut[] =>
    optionalList(fields[field], field).map((given, index) => read(scope, given, `${noun} ${index}`));
  return {
    cuts,
    parityCuts,
    precedenceCuts: listed("precedenceCuts", "precedence cut", readPrecedenceCut),
    clusterCuts: listed("clusterCuts", "cluster cut", readClusterCut),
    visitCuts: listed("visitCuts", "visit cut", readVisitCut),
  };
}

function readTerms<Item>(fields: Fields, name: string, items: readonly Item[]): Weighted<Item>[] {
  const terms = optionalList(fields[name], `a node's ${name}`);
  demand(terms.length <= items.length, `a node has more terms of ${name} than there are`);
  return terms.map((given: unknown): Weighted<Item> => {
    const [position, multiplier] = listOf(given, `a term of ${name}`).map((part: unknown): number =>
      naturalNumber(part, `a number in ${name}`),
    );
    demand(
      position < items.length && multiplier !== undefined,
      `a term of ${name} must be a position in that list and a multiplier`,
    );
    return { cut: items[position], multiplier };
  });
}

function readRows({ checked }: Scope, fields: Fields): CheckedDuals["rows"] {
  return Object.entries(checked).flatMap(([name, constraints]) => {
    const terms = optionalList(fields[name], `a node's ${name}`);
    demand(terms.length <= 2 * constraints.length, `a node has more terms of ${name} than there are limits`);
    return terms.flatMap((given) => {
      const [position, multiplier] = listOf(given, `a term of ${name}`);
      const constraint = constraints[naturalNumber(position, `a position in ${name}`)];
      demand(
        constraint && typeof multiplier === "number",
        `a term of ${name} must be a position in that list and a multiplier`,
      );
      return weightedRows(constraint, multiplier < 0 ? "atLeast" : "atMost", Math.abs(multiplier));
    });
  });
}

function readDuals(scope: Scope, lists: CutLists, region: Region, fields: Fields): CheckedDuals {
  return {
    root: vertexOf(fields.root, scope.form.size, "the root"),
    scale: readScale(scope, fields.scale),
    penalties: readPenalties(scope, fields.penalties),
    cuts: [...readTerms(fields, "cuts", lists.cuts), ...readTerms(fields, "parityCuts", lists.parityCuts)],
    crossings: readTerms(fields, "crossings", region.crossings).map(({ cut, multiplier }) => ({ ...cut, multiplier })),
    rows: readRows(scope, fields),
    precedenceCuts: readTerms(fields, "precedenceCuts", lists.precedenceCuts),
    selectionCuts: [
      ...readTerms(fields, "clusterCuts", lists.clusterCuts),
      ...readTerms(fields, "visitCuts", lists.visitCuts),
    ],
    classMultiplier: fields.classMultiplier === undefined ? 0 : wholeNumber(fields.classMultiplier, "classMultiplier"),
  };
}

/** Where the fixed edges leave one cycle at most, its length, or Infinity if it is no tour. No grid has to hold that. */
function onlyCycleLength({ form, instance, conditions }: Scope, { fixed, isFull }: EdgeRules): number {
  if (fixed.length < form.size - 1) return -Infinity;
  const ends = fixed.flat().filter((vertex: number): boolean => !isFull(vertex));
  const costs = [...fixed, ...(ends.length > 0 ? [ends as Edge] : [])].map(([u, v]: Edge): number => form.cost(u, v));
  if (costs.includes(Infinity)) return Infinity;
  const tour = form.tourOf(onlyCycle(fixed, form.size));
  if (sideFault(instance, tour, conditions)) return Infinity;
  return sumOfCosts(costs, form.integral);
}

/** The region as the node's duals narrow it. */
function narrow(scope: Scope, lists: CutLists, region: Region, node: Fields): Region {
  const { integral } = scope.form;
  const rules = edgeRules(scope.form, region);
  if (!rules) return { ...region, bound: Infinity };
  const floor = Math.max(region.bound, onlyCycleLength(scope, rules));
  if (node.duals === undefined) return { ...region, bound: floor };
  const fields = fieldsOf(node.duals, "a node's duals");
  const duals = readDuals(scope, lists, region, fields);
  const tree = lightestOneTree(scope, rules, fields.infeasible === true ? { ...duals, scale: 0 } : duals);
  if (!tree || fields.infeasible === true) return { ...region, bound: !tree || tree.value > 0n ? Infinity : floor };
  const bound = Math.max(floor, boundValue(tree.value, duals.scale, integral).bound);
  const length = node.ruleOutAt as number | undefined;
  if (length === undefined) return { ...region, bound };
  // The least value whose bound reaches that length.
  demand(Number.isFinite(length * duals.scale), "ruleOutAt is too large for the node's scale");
  const fatal = integral
    ? (BigInt(Math.ceil(length)) - 1n) * BigInt(duals.scale) + 1n
    : BigInt(Math.ceil(length * duals.scale));
  return {
    ...region,
    bound,
    listed: fatal > tree.value ? edgesWithin(tree, rules, duals.root, fatal - tree.value) : [],
  };
}

function split(
  { form }: Scope,
  format: unknown,
  region: Region,
  node: Fields,
  childCount: number,
): Omit<Region, "position">[] {
  demand(node.edge === undefined || node.set === undefined, "a node splits on an edge or on a set, not on both");
  const splits = node.edge !== undefined || node.set !== undefined;
  demand(
    splits ? childCount === 2 : childCount < 2,
    `node ${region.position} has ${childCount} children, but needs ${splits ? "two" : "a split for that"}`,
  );
  if (!splits) return childCount === 0 ? [] : [region];
  if (node.set !== undefined) {
    const sides = sidesOf(readSets(node, form.size, format, "a node")).map(borderLimitOf);
    return sides.map((crossing: BorderLimit): Region => ({ ...region, crossings: [...region.crossings, crossing] }));
  }
  const edge = edgeOf(node.edge, form.size, "a node's edge");
  return [
    { ...region, excluded: [...region.excluded, edge] },
    { ...region, fixed: [...region.fixed, edge] },
  ];
}

/** Checks every node, and returns the bound for all tours. */
function walkSearch(scope: Scope, fields: Fields, takeLeaf: (leaf: Region) => boolean): number {
  demand(scope.crossings.length === 0, `format ${fields.format} has no field crossings`);
  const lists = readCutLists(scope, fields);
  const tree = readSearchTree(fields.nodes);
  let least = Infinity;
  const stack: Region[] = [
    { ...choicesOf(scope), position: 0, crossings: [], bound: -Infinity, depth: 0, dualsAt: -1 },
  ];
  for (let given = stack.pop(); given; given = stack.pop()) {
    const { position } = given;
    const { fields: node, children, depth } = tree.get(position) as TreeNode;
    demand(node.ruleOutAt === undefined || Number.isFinite(node.ruleOutAt), "ruleOutAt is not a number");
    const narrowed = narrow(scope, lists, node.duals === undefined ? given : { ...given, dualsAt: position }, node);
    if (node.ruleOutAt !== undefined) least = Math.min(least, Math.max(narrowed.bound, node.ruleOutAt as number));
    const region = {
      ...narrowed,
      bound: Math.max(narrowed.bound, provenByVisitedSets(scope, node.visitedSets, narrowed)),
    };
    if (children.length === 0 && !takeLeaf(region)) least = Math.min(least, region.bound);
    for (const [index, part] of split(scope, fields.format, region, node, children.length).entries())
      stack.push({ ...part, position: children[index], depth: depth + children.length - 1 });
  }
  return least;
}

/** Under time windows, for the tours on a region's edges if those are listed. */
function provenByVisitedSets(scope: Scope, given: unknown, region?: EdgeChoices): number {
  if (given === undefined) return -Infinity;
  const [{ instance, form }, fields] = [scope, fieldsOf(given, "visitedSets")];
  const scale = readScale(scope, fields.scale);
  const usable =
    region?.listed && new Set([...region.fixed, ...region.listed].map((edge) => pairKey(...edge, form.size)));
  return form.timetable
    ? boundByTimedWays(scope, form.timetable, scale, fields, (u, v) => usable?.has(pairKey(u, v, form.size)) ?? true)
    : boundByVisitedSets(instance, form, scale);
}

export interface SearchClaim extends BoundValue {
  readonly optimal: boolean;
  readonly length?: number;
}

export function readTour({ instance }: Scope, fields: Fields): number[] | undefined {
  return optional(fields.tour, (given) =>
    listOf(given, "the tour").map((city) => vertexOf(city, instance.dimension, "the tour")),
  );
}

/** A search that goes on from the proof may take leaves over. The bound is then for the other tours alone. */
export function provenBySearch(
  scope: Scope,
  fields: Fields,
  takeLeaf?: (leaf: Region, length: number) => boolean,
): SearchClaim {
  const { instance, form, conditions } = scope;
  demand(
    conditions.only === undefined && !conditions.onVertices,
    `format ${fields.format} has no fields only and onVertices`,
  );
  const [claimsOptimal, tour] = [flagOf(fields, "optimal"), readTour(scope, fields)];
  const fault = tour && faultUnder(instance, tour, conditions);
  demand(!fault, String(fault));
  const length = tour && lengthAlong(instance, tour, conditions);
  demand(
    fields.length === undefined || fields.length === length,
    `its tour is not of the length that it states, but of ${length}`,
  );
  const bound = Math.min(
    length ?? Infinity,
    form.size < 3
      ? onlyTourValue(scope).bound
      : Math.max(
          walkSearch(scope, fields, (leaf: Region): boolean => takeLeaf?.(leaf, length ?? Infinity) ?? false),
          provenByVisitedSets(scope, fields.visitedSets),
        ),
  );
  const optimal = length !== undefined && isOptimal(form, length, bound);
  demand(optimal || !claimsOptimal, `it claims that its tour of ${length} is optimal, but proves only ${bound}`);
  return { value: bound, bound, optimal, ...(length !== undefined && { length }) };
}
