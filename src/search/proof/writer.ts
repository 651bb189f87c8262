/**
 * Keeps the tree of a search as the nodes of a certificate of format 3, or a later one under constraints or an order. A
 * node's duals are dropped once those below it prove more, unless they rule out edges. That saves memory, and checking.
 */

import type { Crossing, WeightedCrossing } from "../../bound/index.js";
import { writeConstraint } from "../../certificate/conditions/constraint-data.js";
import { conditionFields, fromOne, setsFromOne } from "../../certificate/create.js";
import { FAMILIES } from "../../certificate/cut-data.js";
import type { Proof, ProofTerm, VisitedSets } from "../../certificate/format.js";
import { inFittingFormat } from "../../certificate/format.js";
import type { Constraint } from "../../instance/conditions/constraints.js";
import type { SeparationPoint } from "../../instance/conditions/lazy-constraints.js";
import { statedFingerprint } from "../../instance/fingerprint.js";
import type { Edge } from "../../instance/instance.js";
import { isOptimal } from "../../instance/tour.js";
import type { SearchProblem } from "../problem.js";
import type { NodeOutcome, Proved, Subproblem } from "../subproblem.js";
import { type KeptDuals, type KeptNode, NodeWriter, type Spelling } from "./cut-table.js";
import { keepCuts } from "./kept-cuts.js";
import { LazyTables } from "./lazy-tables.js";
import { writePoint } from "./points.js";

function isSameCrossing(first: Crossing, second: Crossing): boolean {
  return (
    first.atMost === second.atMost && first.set.join() === second.set.join() && first.to?.join() === second.to?.join()
  );
}

export class ProofWriter {
  private visitedSets: Proof["visitedSets"];
  /** The latest node that has ruled out edges for all tours. */
  private rulingAt: number = 0;
  private readonly lazy: LazyTables = new LazyTables();
  /** Those that the tables have. */
  private readonly points: Set<SeparationPoint> = new Set();
  private readonly nodes: KeptNode[];
  /** A node's position to that of its parent. */
  private readonly parents: Map<number, number> = new Map();
  /** The nodes that prove more than the ones above them, by their own duals or those below. */
  private readonly standAlone: Set<number> = new Set();

  /** Goes on from `earlier`, which must be valid. */
  constructor(
    private readonly problem: SearchProblem,
    earlier?: Proof,
  ) {
    this.nodes = earlier ? this.lazy.nodesOf(earlier) : [{}];
    this.visitedSets = earlier?.visitedSets;
    // It is remembered. At the end there may be no time left for it.
    if (problem.keepsDuals) statedFingerprint(problem.instance);
  }

  /** Writes what is known of the leaf at `position`. Returns the positions of its children. */
  record(
    position: number,
    node: Subproblem,
    { ruleOutAt, split, children, ...proved }: Omit<NodeOutcome, "trials">,
  ): number[] {
    if (!this.problem.keepsDuals) return children.map((): number => 0);
    const { nodes } = this;
    // A resumed leaf may have duals already. They stay, as they may be the stronger.
    const own = nodes[position].duals ? nodes.push({}) - 1 : position;
    if (own !== position) nodes[position] = { ...nodes[position], children: [own] };
    const positions = children.map((): number => nodes.push({}) - 1);
    nodes[own] = {
      ...this.provedPart(node, proved),
      ...(ruleOutAt !== undefined && { ruleOutAt }),
      ...(split && ("edge" in split ? { edge: fromOne(split.edge) as Edge } : setsFromOne(split))),
      ...(positions.length > 0 && { children: positions }),
    };
    if (node.depth === 0 && ruleOutAt !== undefined) this.rulingAt = own;
    for (const child of positions) this.parents.set(child, own);
    if (proved.bound > node.bound) this.dropDualsAbove(own);
    return positions;
  }

  /** The node at `position` has turned out to stand alone. */
  private dropDualsAbove(position: number): void {
    const { nodes, parents, standAlone } = this;
    for (let at: number | undefined = position; at !== undefined && !standAlone.has(at); ) {
      standAlone.add(at);
      at = parents.get(at);
      if (at === undefined || !nodes[at].children?.every((child) => standAlone.has(child))) return;
      const { duals: _, bound: __, ...rest } = nodes[at];
      if (rest.ruleOutAt === undefined) nodes[at] = rest;
    }
  }

  /** `isOnSurvivors` says that the programme had only the edges which that node leaves. */
  noteVisitedSets(visitedSets: VisitedSets, isOnSurvivors: boolean): void {
    if (isOnSurvivors) this.nodes[this.rulingAt] = { ...this.nodes[this.rulingAt], visitedSets };
    else this.visitedSets = visitedSets;
  }

  proof(tour: readonly number[] | undefined, length: number, bound: number, spell?: Spelling): Proof {
    const { instance, form, conditions, hasSideConditions } = this.problem;
    const writer = new NodeWriter(spell);
    const nodes = this.nodes.map((node) => writer.write(node));
    return inFittingFormat({
      format: hasSideConditions || conditions.directed ? 5 : 3,
      dimension: instance.dimension,
      fingerprint: statedFingerprint(instance),
      ...conditionFields(instance, conditions, 0),
      ...(conditions.constraints?.length && { constraints: conditions.constraints.map(writeConstraint) }),
      bound,
      ...(bound === Infinity && { infeasible: true }),
      ...(tour && { optimal: isOptimal(form, length, bound), length, tour: fromOne(tour) }),
      ...writer.fields,
      ...this.lazy.fields,
      ...(this.visitedSets && { visitedSets: this.visitedSets }),
      nodes,
    });
  }

  private addLazy(constraint: Constraint): number {
    const point = this.problem.lazy?.originOf(constraint);
    if (point && this.points.size < this.points.add(point).size) this.lazy.points.add(writePoint(point));
    return this.lazy.constraints.add(writeConstraint(constraint));
  }

  private provedPart(node: Subproblem, { bound, duals, brokenByOnlyCycle }: Proved): KeptNode {
    if (brokenByOnlyCycle) this.addLazy(brokenByOnlyCycle);
    if (!duals) return bound === Infinity ? { bound: null } : {};
    const { root, scale, penalties, crossings = [], constraints = [], secondClass, status } = duals;
    const terms = (listed: readonly ProofTerm[]): ProofTerm[] => {
      const sums = new Map<number, number>();
      for (const [position, multiplier] of listed)
        if (multiplier > 0) sums.set(position, (sums.get(position) ?? 0) + multiplier * scale);
      return [...sums];
    };
    const cutLists = FAMILIES.flatMap((family) => {
      const listed = duals[family] ?? [];
      const cuts = keepCuts(family, listed, "result").filter((_, index) => listed[index].multiplier > 0);
      const multipliers = listed.flatMap(({ multiplier }) => (multiplier > 0 ? [multiplier * scale] : []));
      return cuts.length > 0 ? [[family, { cuts, multipliers }]] : [];
    });
    // Under three vertices there are no duals, and the checker tries the one tour on the constraints.
    for (const constraint of constraints) if (constraint.lazy && this.problem.form.size < 3) this.addLazy(constraint);
    const signedTerms = (isLazy: boolean): ProofTerm[] =>
      constraints.flatMap((constraint, index) => {
        if (Boolean(constraint.lazy) !== isLazy || constraint.multiplier === 0) return [];
        const position = isLazy ? this.addLazy(constraint) : index;
        const { atLeast = 0, atMost = 0 } = constraint.multipliers;
        return [-atLeast, atMost].filter(Boolean).map((multiplier): ProofTerm => [position, multiplier * scale]);
      });
    const lists = {
      constraints: signedTerms(false),
      lazyConstraints: signedTerms(true),
      crossings: terms(
        crossings.map(
          (own: WeightedCrossing): ProofTerm => [
            node.crossings.findIndex((given: Crossing): boolean => isSameCrossing(given, own)),
            own.multiplier,
          ],
        ),
      ),
    };
    const written: KeptDuals = {
      root: root + 1,
      scale,
      penalties: penalties.map((penalty: number): number => penalty * scale),
      ...Object.fromEntries(
        Object.entries(lists).filter(([, listed]: [string, ProofTerm[]]): boolean => listed.length > 0),
      ),
      ...Object.fromEntries(cutLists),
      ...(secondClass?.kind === "user" && { classMultiplier: secondClass.shift * scale }),
      ...(status === "infeasible" && { infeasible: true }),
    };
    return { duals: written, bound: bound < Infinity ? bound : null };
  }
}
