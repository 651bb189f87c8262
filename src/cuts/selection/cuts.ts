/**
 * The cuts for tours that leave cities out.
 *
 * A *cluster cut* says that all but one city of a cluster are skipped. Without it, a cycle could enter the cluster twice.
 *
 * A *visit cut* is the subtour inequality for such tours (Balas; Fischetti, Salazar and Toth). Let the tour visit something
 * outside a set S, and at most one city of a part P of S. If it visits t cities of S, it has at most t - 1 legs inside S, or
 * none. So those legs and the skipped cities of S - P number at most |S - P|.
 */
import type { Selection, SymmetricForm } from "../../instance/forms/form.js";
import { type Edge, isVertexSet } from "../../instance/instance.js";
import type { EdgeRow } from "../../tree/candidates/edge-weights.js";
import {
  type Cut,
  type CutBlock,
  type CutFamily,
  hashSet,
  isMultiplier,
  type MultipliedCut,
  type Numbering,
} from "../cut.js";

export interface WeightedClusterCut {
  /** In cities. */
  readonly set: readonly number[];
  readonly multiplier: number;
}

/** S and P, in cities. */
export interface VisitSets {
  readonly set: readonly number[];
  readonly part: readonly number[];
}

export interface WeightedVisitCut extends VisitSets {
  readonly multiplier: number;
}

/** Such a form has no geometry, so its vertices are the model's. */
export class ClusterCut implements Cut {
  readonly blocks: readonly CutBlock[] = [];
  readonly row: EdgeRow;
  readonly limit: number;
  readonly key: number;
  readonly grain: number = 1;
  readonly stepScale: number = 1;
  readonly growth: number = 0.1;
  readonly isCondition: boolean = true;

  constructor(
    readonly set: readonly number[],
    { skipEdges }: Selection,
  ) {
    // Only its own edges are asked about.
    this.row = { edges: set.map((city) => skipEdges[city] as Edge), least: -1, greatest: 1, coefficient: () => -1 };
    this.limit = 1 - set.length;
    this.key = hashSet(set, 0x40000000);
  }
}

/** The groups of a visit cut's vertices. A detour's end has no coefficient, but its shift takes the detour out of the border form. */
const [OTHER, OF_PART, DETOUR_END] = [1, 2, 3];
const INSIDE = Uint8Array.of(0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0);
const SHIFTS = Float64Array.of(0, 1, 1, -1);

export class VisitCut implements Cut {
  readonly blocks: readonly CutBlock[];
  readonly limit: number;
  readonly key: number;
  readonly grain: number = 1;
  readonly stepScale: number = 0.5;
  readonly growth: number = 0.05;
  readonly isCondition: boolean = true;

  /** The sets must keep the rule. */
  constructor(
    readonly sets: VisitSets,
    { selection, doubled, size }: Pick<SymmetricForm, "selection" | "doubled" | "size">,
  ) {
    const { leaving, arriving, skipEdges, detourEnds } = selection as Selection;
    const groupOf = new Map<number, number>();
    for (const city of sets.set) {
      const [group, end] = [sets.part.includes(city) ? OF_PART : OTHER, detourEnds[city]];
      groupOf.set(leaving[city], group).set(arriving[city], group);
      if (group === OTHER && end !== undefined) groupOf.set((skipEdges[city] as Edge)[0], OTHER).set(end, DETOUR_END);
    }
    // Every 1-tree has the links, so they count on both sides.
    let links = 0;
    for (const [vertex, group] of doubled ? groupOf : [])
      links += INSIDE[4 * group + (groupOf.get(vertex + size / 2) ?? 0)];
    const [members, groups] = [Int32Array.from(groupOf.keys()), Uint8Array.from(groupOf.values())];
    this.blocks = [{ members, groups, groupCount: 4, table: INSIDE, greatest: 1, shifts: SHIFTS }];
    this.limit = sets.set.length - sets.part.length + links;
    this.key = hashSet(sets.set, 0x50000000) + 2 ** 32 * (hashSet(sets.part, 0x60000000) >> 12);
  }
}

function areInOneGroup({ groupOf }: Selection, cities: readonly number[]): boolean {
  return cities.every((city) => groupOf[city] === groupOf[cities[0]]);
}

/** A path goes outside any set, to the stop that joins its ends. */
function keepsRule({ selection, routing }: SymmetricForm, { set, part }: VisitSets): boolean {
  const { groups, groupOf, anchor, skipEdges } = selection as Selection;
  const inSet = new Set(set);
  if (!set.every((city) => city < skipEdges.length) || !part.every((city) => inSet.has(city))) return false;
  const isLeft =
    anchor === undefined
      ? routing.path || new Set(set.map((city) => groupOf[city])).size < groups.length
      : !inSet.has(anchor);
  return Boolean(isLeft) && areInOneGroup(selection as Selection, part);
}

/** Those that the call's own clusters and skip costs do not bear out are left out. */
function readWith<Data extends { readonly multiplier: number }>(
  setsOf: (given: Data) => unknown[],
  cutOf: (given: Data, form: SymmetricForm, selection: Selection) => Cut | false,
): CutFamily<Data>["read"] {
  return (listed, { form }: Numbering) => {
    const read: MultipliedCut[] = [];
    for (const given of form?.selection ? listed : []) {
      if (
        !form?.selection ||
        !isMultiplier(given?.multiplier) ||
        !setsOf(given).every((set) => isVertexSet(set, form.size))
      )
        return "a cluster cut or visit cut needs its sets of cities and a finite multiplier from 0";
      const cut = cutOf(given, form, form.selection);
      if (cut) read.push({ cut, multiplier: given.multiplier });
    }
    return read;
  };
}

export const CLUSTER_CUTS: CutFamily<WeightedClusterCut> = {
  read: readWith(
    ({ set }) => [set],
    ({ set }, _, selection) =>
      set.length > 1 &&
      set.every((city) => selection.skipEdges[city]) &&
      areInOneGroup(selection, set) &&
      new ClusterCut(set, selection),
  ),
  write: (cuts) =>
    cuts.flatMap(({ cut, multiplier }) => (cut instanceof ClusterCut ? [{ set: cut.set, multiplier }] : [])),
};

export const VISIT_CUTS: CutFamily<WeightedVisitCut> = {
  read: readWith(
    ({ set, part }) => [set, part],
    ({ set, part }, form) => keepsRule(form, { set, part }) && new VisitCut({ set, part }, form),
  ),
  write: (cuts) =>
    cuts.flatMap(({ cut, multiplier }) => (cut instanceof VisitCut ? [{ ...cut.sets, multiplier }] : [])),
};
