/** Joins proofs that went on from a common one. At each place where they part, the one that proves more is kept. */
import type { Stated } from "../../certificate/comparison.js";
import { differenceInScope, statementOf } from "../../certificate/comparison.js";
import { Rejection } from "../../certificate/demands.js";
import { isProofFormat, type Proof } from "../../certificate/format.js";
import { Answer } from "../../instance/answer.js";
import { checkConstraints, isBrokenBy, positionsAmong } from "../../instance/conditions/constraints.js";
import { InputError } from "../../instance/errors.js";
import { OPTIMALITY_TOLERANCE } from "../../instance/tour.js";
import { type KeptNode, NodeWriter } from "./cut-table.js";
import { LazyTables } from "./lazy-tables.js";

function boundBy(visitedSets: Proof["visitedSets"]): number {
  return visitedSets ? (visitedSets.bound ?? Infinity) : -Infinity;
}

/** The bound that each node's subtree proves by the search's own notes, where the nodes above prove nothing. */
function subtreeBounds(nodes: readonly KeptNode[]): number[] {
  const bounds = new Array<number>(nodes.length);
  for (let position = nodes.length - 1; position >= 0; position--) {
    const { bound = -Infinity, ruleOutAt = Infinity, children = [], visitedSets } = nodes[position];
    if (!children.every((child: number): boolean => child > position && child < nodes.length))
      throw new TypeError("a child is missing");
    const ofChildren = children.length > 0 ? Math.min(...children.map((child) => bounds[child])) : -Infinity;
    const below = Math.min(ruleOutAt, Math.max(ofChildren, boundBy(visitedSets)));
    bounds[position] = Math.max(bound ?? Infinity, below);
  }
  return bounds;
}

/** One of the trees, and a node's position in it. */
type Source = [tree: number, at: number];

function mergeTrees(trees: readonly (readonly KeptNode[])[]): KeptNode[] {
  const bounds = trees.map(subtreeBounds);
  const writer = new NodeWriter();
  const spell = (node: KeptNode): string => JSON.stringify({ ...writer.write(node), children: node.children?.length });
  const splitOf = ({ edge, set, to, ruleOutAt, children }: KeptNode): string =>
    JSON.stringify([edge, set, to, ruleOutAt, children?.length]);
  const nodeAt = ([tree, at]: Source): KeptNode => trees[tree][at];
  const worth = ([tree, at]: Source): [number, number] => [bounds[tree][at], trees[tree][at].children?.length ?? 0];
  const hasDropped = (source: Source): boolean => !nodeAt(source).duals && "children" in nodeAt(source);
  const merged: KeptNode[] = [];
  // For each merged node in turn, the trees that have it, and its position in each.
  const places: Source[][] = [trees.map((_: unknown, tree: number): Source => [tree, 0])];
  for (const sources of places) {
    const ranked = sources.toSorted((a, b) => worth(b)[0] - worth(a)[0] || worth(b)[1] - worth(a)[1]);
    const splitAlike = ranked.filter((source) => splitOf(nodeAt(source)) === splitOf(nodeAt(ranked[0])));
    // Where one proof has dropped a node's duals, the nodes below need none. Those of another may, so its duals stay.
    const node = nodeAt(splitAlike.find((source) => !hasDropped(source)) ?? ranked[0]);
    const alike = splitAlike.filter(
      (source) => nodeAt(source) === node || hasDropped(source) || spell(nodeAt(source)) === spell(node),
    );
    const children = node.children?.map(
      (_: number, child: number): number =>
        places.push(
          alike.map(([other, position]: Source): Source => [other, trees[other][position].children?.[child] ?? 0]),
        ) - 1,
    );
    merged.push({ ...node, ...(children && { children }) });
  }
  return merged;
}

/** Searches under one `separate` allow each other's tours. Otherwise one's bound could be taken to prove the other's tour. */
function checkLazyConstraints(parts: readonly Proof[], statements: readonly Stated[]): void {
  const lazyConstraints = statements.flatMap(({ conditions }) => conditions.lazyConstraints ?? []);
  const [{ cities, conditions }] = statements;
  for (const { tour } of lazyConstraints.length > 0 ? parts : []) {
    const answer =
      tour &&
      new Answer(
        cities,
        tour.map((city) => city - 1),
        conditions,
      );
    if (answer && checkConstraints(cities, lazyConstraints).some((constraint) => isBrokenBy(constraint, answer)))
      throw new InputError(
        "value",
        "the proofs are not of one search: the tour of one breaks a lazy constraint of another",
      );
  }
}

function merge(parts: readonly Proof[]): Proof {
  const statements = parts.map(statementOf);
  checkLazyConstraints(parts, statements);
  const lengths = parts.map((part) => part.length ?? Infinity);
  const shortest = lengths.indexOf(Math.min(...lengths));
  const { optimal: _, infeasible: __, ...best } = parts[shortest];
  const [lazy, writer] = [new LazyTables(), new NodeWriter()];
  const nodes = mergeTrees(
    parts.map((part, index) => {
      // The same constraints may be listed in another order.
      const [own, kept] = [index, shortest].map((at) => statements[at].conditions.constraints ?? []);
      return lazy.nodesOf(part, positionsAmong(statements[0].cities, own, kept));
    }),
  );
  const { length = Infinity } = best;
  const visitedSets = parts.find((part) => part.visitedSets)?.visitedSets;
  const bound = Math.min(length, Math.max(subtreeBounds(nodes)[0], boundBy(visitedSets)));
  // Without the instance it is not known whether costs are whole, and with whole ones the bound is whole too.
  const slack = Number.isInteger(length) && Number.isInteger(bound) ? 0 : OPTIMALITY_TOLERANCE * Math.abs(length);
  const claims = length < Infinity ? { optimal: length - bound <= slack } : bound === Infinity && { infeasible: true };
  const format = Math.max(...parts.map((part) => part.format));
  const written = nodes.map((node) => writer.write(node));
  const lists = { ...writer.fields, ...lazy.fields };
  return { ...best, format, bound, ...claims, ...lists, ...(visitedSets && { visitedSets }), nodes: written };
}

/** It needs no instance, and so checks nothing: what the result claims is for `verifyCertificate` to confirm. */
export function mergeProofs(given: readonly unknown[]): Proof {
  const parts = given as readonly Proof[];
  if (parts.length === 0 || parts.some((part: Proof): boolean => !isProofFormat(part?.format)))
    throw new InputError(
      "unsupported",
      "only certificates of solve, which have an odd format from 3 on, can be merged",
    );
  try {
    const differing = parts.map((part) => differenceInScope(part, parts[0])).find(Boolean);
    if (differing) throw new InputError("value", `the proofs are not of one search: they differ in ${differing}`);
    return merge(parts);
  } catch (error) {
    throw error instanceof TypeError || error instanceof RangeError || error instanceof Rejection
      ? new InputError("syntax", "a proof is damaged; onetree verify says where")
      : error;
  }
}
